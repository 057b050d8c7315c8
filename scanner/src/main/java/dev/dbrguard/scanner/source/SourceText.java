package dev.dbrguard.scanner.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's decoded text, which can be edited and stored again with every other byte unchanged. */
public final class SourceText {
  private final Encoding encoding;
  private final CharSequence chars;
  private final boolean mayHaveReturns;
  private @Nullable Lines lines;

  private SourceText(Encoding.Decoded decoded, boolean mayHaveReturns) {
    this.mayHaveReturns = mayHaveReturns;
    this.encoding = decoded.encoding();
    this.chars = decoded.chars();
  }

  public static SourceText decode(byte[] bytes) {
    ByteSurvey survey = ByteSurvey.of(bytes);
    return new SourceText(Encoding.decode(bytes, survey), survey.hasReturn());
  }

  /** The text without its byte-order mark. */
  public CharSequence chars() {
    return chars;
  }

  /** Legacy 8-bit text is read as ISO-8859-1, unless it must be Shift JIS. */
  public Charset charset() {
    return encoding.charset();
  }

  public boolean hasByteOrderMark() {
    return encoding.markLength() > 0;
  }

  public Lines lines() {
    if (lines == null) lines = new Lines(chars);
    return lines;
  }

  /** The line break that the first line uses. */
  public String lineBreak() {
    return lines().count() == 1
        ? "\n"
        : chars.subSequence(lines().end(1), lines().start(2)).toString();
  }

  /** A part of the text, with each line break read as LF. */
  MappedText slice(int start, int end) {
    String slice = chars.subSequence(start, end).toString();
    return mayHaveReturns
        ? new MappedText.Builder(start).copyLines(slice, start).build()
        : MappedText.plain(slice, start);
  }

  public Edit edit(int start, int end, String text) {
    return new Edit(start, end, lines().region(start, end), text);
  }

  /** The file's bytes after edits that do not overlap. */
  public byte[] apply(List<Edit> edits) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(chars.length() + chars.length() / 16);
    bytes.writeBytes(encoding.mark());
    try (Writer out = new OutputStreamWriter(bytes, encoding.charset())) {
      int done = 0;
      for (Edit edit : edits.stream().sorted(Edit.IN_FILE_ORDER).toList()) {
        if (edit.start() < done)
          throw new IllegalArgumentException("edits overlap on line " + edit.region().line());
        copy(done, edit.start(), out);
        out.write(edit.text());
        done = edit.end();
      }
      copy(done, chars.length(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void copy(int start, int end, Writer out) throws IOException {
    for (int at = start; at < end; at += ChunkedText.CHUNK) {
      out.append(chars, at, Math.min(end, at + ChunkedText.CHUNK));
    }
  }
}
