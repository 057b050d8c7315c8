package dev.dbrguard.scanner.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  private static final int SNIFFED_BYTES = 512;

  record Decoded(Encoding encoding, CharSequence chars) {}

  static Decoded decode(byte[] bytes) {
    if (isPlainAscii(bytes)) return new Decoded(new Encoding(UTF_8, 0), asciiText(bytes));
    Encoding declared = sniff(bytes);
    Optional<Decoded> decoded = declared.tryDecode(bytes);
    if (decoded.isEmpty() && declared.charset.equals(UTF_8)) {
      // The code page is unknown, but code is ASCII and Latin-1 keeps every other byte as it is.
      decoded = new Encoding(ISO_8859_1, declared.markLength).tryDecode(bytes);
    }
    return decoded.orElseThrow(
        () -> new UnreadableFileException("not valid " + declared.charset + " text"));
  }

  /** Whether each byte lies between 1 and 127. Eight are tested at once. */
  private static boolean isPlainAscii(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    int at = 0;
    for (; at + Long.BYTES <= bytes.length; at += Long.BYTES) {
      long eight = buffer.getLong(at);
      if (((eight | (eight - 0x0101010101010101L)) & 0x8080808080808080L) != 0) return false;
    }
    while (at < bytes.length && bytes[at] > 0) at++;
    return at == bytes.length;
  }

  private static CharSequence asciiText(byte[] bytes) {
    if (bytes.length <= QUICKLY_DECODED) return new String(bytes, ISO_8859_1);
    List<String> chunks = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += ChunkedText.CHUNK)
      chunks.add(new String(bytes, at, Math.min(ChunkedText.CHUNK, bytes.length - at), ISO_8859_1));
    return ChunkedText.of(chunks);
  }

  private static Encoding sniff(byte[] bytes) {
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) return new Encoding(UTF_8, 3);
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) return new Encoding(Charset.forName("UTF-32LE"), 4);
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) return new Encoding(Charset.forName("UTF-32BE"), 4);
    if (startsWith(bytes, 0xFF, 0xFE)) return new Encoding(UTF_16LE, 2);
    if (startsWith(bytes, 0xFE, 0xFF)) return new Encoding(UTF_16BE, 2);
    if (isMostlyAsciiPairs(bytes, 0)) return new Encoding(UTF_16LE, 0);
    return new Encoding(isMostlyAsciiPairs(bytes, 1) ? UTF_16BE : UTF_8, 0);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) return false;
    }
    return true;
  }

  /** UTF-16 without a mark shows itself by a zero byte beside each ASCII character. */
  private static boolean isMostlyAsciiPairs(byte[] bytes, int lowByte) {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int ascii = 0;
    for (int i = 0; i < pairs; i++) {
      if (bytes[2 * i + lowByte] >= '\t' && bytes[2 * i + 1 - lowByte] == 0) ascii++;
    }
    return ascii * 2 > pairs;
  }

  private Optional<Decoded> tryDecode(byte[] bytes) {
    if (charset.equals(UTF_8) && bytes.length <= QUICKLY_DECODED) {
      String whole = new String(bytes, markLength, bytes.length - markLength, UTF_8);
      if (whole.indexOf('\uFFFD') < 0 && whole.indexOf('\0') < 0)
        return Optional.of(new Decoded(this, whole));
    }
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
