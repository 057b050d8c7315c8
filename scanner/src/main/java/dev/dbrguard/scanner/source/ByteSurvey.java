package dev.dbrguard.scanner.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/**
 * What one pass over a file's bytes, eight at a time, tells the slower passes over its characters.
 */
record ByteSurvey(boolean isAscii, boolean hasNul, boolean hasReturn) {
  private static final int BLOCK = 256;
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  static ByteSurvey of(byte[] bytes) {
    LongBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] block = new long[Math.min(buffer.remaining(), BLOCK) + 1];
    long tail = lastOf(bytes, bytes.length - bytes.length % Long.BYTES);
    long all = 0;
    long nuls = 0;
    long returns = 0;
    do {
      int count = Math.min(buffer.remaining(), BLOCK);
      buffer.get(block, 0, count);
      block[count] = tail;
      for (int i = 0; i <= count; i++) {
        all |= block[i];
        nuls |= zerosIn(block[i]);
        returns |= zerosIn(block[i] ^ ('\r' * LOW_BITS));
      }
    } while (buffer.hasRemaining());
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
