package dev.dbrguard.scanner.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Text that is made as it is written, so that a long report need not fit the heap. */
public interface Printout {
  void writeTo(Writer out) throws IOException;

  static Printout of(String text) {
    return out -> out.write(text);
  }

  default String text() {
    StringWriter text = new StringWriter();
    try {
      writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
