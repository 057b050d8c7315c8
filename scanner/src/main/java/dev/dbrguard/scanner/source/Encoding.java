package dev.dbrguard.scanner.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a file's text is stored. Decoding is strict, so encoding the text again gives the same bytes.
 *
 * @param markLength the number of bytes in the byte-order mark
 */
record Encoding(Charset charset, int markLength) {
  private static final int QUICKLY_DECODED = 1 << 22;

  record Decoded(Encoding encoding, CharSequence chars) {}

  static Decoded decode(byte[] bytes, ByteSurvey survey) {
    if (survey.isAscii() && !survey.hasNul())
      return new Decoded(new Encoding(UTF_8, 0), asciiText(bytes));
    Encoding declared = Sniffer.unicodeForm(bytes);
    if (declared.charset.equals(UTF_8) && !survey.hasNul() && bytes.length <= QUICKLY_DECODED) {
      String whole =
          new String(bytes, declared.markLength, bytes.length - declared.markLength, UTF_8);
      if (whole.indexOf('\uFFFD') < 0) return new Decoded(declared, whole);
    }
    if (!declared.charset.equals(UTF_8) && Sniffer.endsInAnAsciiLine(bytes))
      throw new UnreadableFileException(
          declared.charset + " with 8-bit text appended; save it in one encoding");
    Optional<Decoded> decoded = declared.tryDecode(bytes);
    if (decoded.isEmpty() && declared.charset.equals(UTF_8)) {
      decoded =
          new Encoding(
                  declared.markLength > 0 ? ISO_8859_1 : Sniffer.codePage(bytes),
                  declared.markLength)
              .tryDecode(bytes);
    }
    return decoded.orElseThrow(
        () -> new UnreadableFileException("not valid " + declared.charset + " text"));
  }

  private static CharSequence asciiText(byte[] bytes) {
    if (bytes.length <= QUICKLY_DECODED) return new String(bytes, ISO_8859_1);
    List<String> chunks = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += ChunkedText.CHUNK)
      chunks.add(new String(bytes, at, Math.min(ChunkedText.CHUNK, bytes.length - at), ISO_8859_1));
    return ChunkedText.of(chunks);
  }

  private Optional<Decoded> tryDecode(byte[] bytes) {
    List<String> chunks = new ArrayList<>();
    char[] buffer = new char[Math.min(ChunkedText.CHUNK, bytes.length + 1)];
    InputStream in = new ByteArrayInputStream(bytes, markLength, bytes.length - markLength);
    try (Reader reader = new InputStreamReader(in, charset.newDecoder())) {
      int filled;
      do {
        filled = fill(buffer, reader);
        String chunk = new String(buffer, 0, filled);
        if (chunk.indexOf('\0') >= 0)
          throw new UnreadableFileException("binary content (it holds NUL bytes)");
        chunks.add(chunk);
      } while (filled == buffer.length);
    } catch (IOException malformed) {
      return Optional.empty();
    }
    return Optional.of(new Decoded(this, ChunkedText.of(chunks)));
  }

  private static int fill(char[] buffer, Reader reader) throws IOException {
    int filled = 0;
    while (filled < buffer.length) {
      int read = reader.read(buffer, filled, buffer.length - filled);
      if (read < 0) break;
      filled += read;
    }
    return filled;
  }

  byte[] mark() {
    return markLength == 0 ? new byte[0] : "\uFEFF".getBytes(markLength == 3 ? UTF_8 : charset);
  }
}
