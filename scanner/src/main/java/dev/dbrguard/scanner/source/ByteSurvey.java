package dev.dbrguard.scanner.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What one pass over a file's bytes, eight at a time, tells the slower passes over its characters.
 */
record ByteSurvey(boolean isAscii, boolean hasNul, boolean hasReturn) {
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  static ByteSurvey of(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    long all = 0;
    long nuls = 0;
    long returns = 0;
    for (int at = 0; at < bytes.length; at += Long.BYTES) {
      long eight = at + Long.BYTES <= bytes.length ? buffer.getLong(at) : lastOf(bytes, at);
      all |= eight;
      nuls |= zerosIn(eight);
      returns |= zerosIn(eight ^ ('\r' * LOW_BITS));
    }
    return new ByteSurvey((all & HIGH_BITS) == 0, nuls != 0, returns != 0);
  }

  /** Not 0 if any of the eight bytes is. */
  private static long zerosIn(long eight) {
    return (eight - LOW_BITS) & ~eight & HIGH_BITS;
  }

  private static long lastOf(byte[] bytes, int from) {
    long eight = ' ' * LOW_BITS;
    for (int i = from; i < bytes.length; i++) eight = eight << Byte.SIZE | (bytes[i] & 0xFF);
    return eight;
  }
}
