package dev.dbrguard.scanner.source;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;

/**
 * A long text in pieces. Each piece is as compact as its own characters allow, so one emoji in a
 * notebook does not double the memory that its embedded images take.
 */
final class ChunkedText implements CharSequence {
  static final int CHUNK = 1 << 17;

  private final List<String> chunks;

  private ChunkedText(List<String> chunks) {
    this.chunks = chunks;
  }

  /** Every chunk but the last holds exactly {@link #CHUNK} characters. */
  static CharSequence of(List<String> chunks) {
    return chunks.size() == 1 ? chunks.get(0) : new ChunkedText(chunks);
  }

  static List<String> chunksOf(CharSequence text) {
    return text instanceof ChunkedText chunked ? chunked.chunks : List.of(text.toString());
  }

  @Override
  public int length() {
    return (chunks.size() - 1) * CHUNK + chunks.get(chunks.size() - 1).length();
  }

  @Override
  public char charAt(int index) {
    return chunks.get(index / CHUNK).charAt(index % CHUNK);
  }

  @Override
  public String subSequence(int start, int end) {
    int first = start / CHUNK;
    if (start < end && first == (end - 1) / CHUNK)
      return chunks.get(first).substring(start % CHUNK, end - first * CHUNK);
    List<String> parts = new ArrayList<>();
    for (int base = start - start % CHUNK; base < end; base += CHUNK) {
      parts.add(
          chunks.get(base / CHUNK).substring(Math.max(start - base, 0), min(end - base, CHUNK)));
    }
    return String.join("", parts);
  }

  @Override
  public String toString() {
    return String.join("", chunks);
  }
}
