package dev.dbrguard.scanner.source;

/** The line table of a text. Lines count from 1. */
public final class Lines {
  private final CharSequence text;
  private final IntList starts = new IntList();
  private final IntList lowSurrogates = new IntList();

  /** Lines end at LF, as they do for git. A lone CR ends one only in a text without any LF. */
  public Lines(CharSequence text) {
    this.text = text;
    starts.add(0);
    IntList afterReturns = new IntList();
    int base = 0;
    for (String chunk : ChunkedText.chunksOf(text)) {
      for (int i = nextNotable(chunk, 0); i < chunk.length(); i = nextNotable(chunk, i + 1)) {
        char c = chunk.charAt(i);
        if (c == '\n') starts.add(base + i + 1);
        else if (c == '\r' && starts.size() == 1) afterReturns.add(base + i + 1);
        else if (Character.isLowSurrogate(c)) lowSurrogates.add(base + i);
      }
      base += chunk.length();
    }
    if (starts.size() == 1) {
      for (int i = 0; i < afterReturns.size(); i++) starts.add(afterReturns.get(i));
    }
  }

  private static int nextNotable(String chunk, int from) {
    int length = chunk.length();
    for (int i = from; i < length; i++) {
      char c = chunk.charAt(i);
      if (c <= '\r' || c >= Character.MIN_LOW_SURROGATE) return i;
    }
    return length;
  }

  /** A text that ends with a line break has an empty last line. */
  public int count() {
    return starts.size();
  }

  public int lineAt(int offset) {
    return starts.floorIndex(offset) + 1;
  }

  public int start(int line) {
    return starts.get(line - 1);
  }

  /** The offset of the line's break, or the end of the text. */
  public int end(int line) {
    if (line == count()) return text.length();
    int end = starts.get(line) - 1;
    return end > start(line) && text.charAt(end - 1) == '\r' ? end - 1 : end;
  }

  /** The line without its break. */
  public String text(int line) {
    return text.subSequence(start(line), end(line)).toString();
  }

  public Region region(int start, int end) {
    return new Region(lineAt(start), columnAt(start), lineAt(end), columnAt(end));
  }

  private int columnAt(int offset) {
    int start = start(lineAt(offset));
    int pairs = lowSurrogates.floorIndex(offset - 1) - lowSurrogates.floorIndex(start - 1);
    return offset - start - pairs + 1;
  }
}
