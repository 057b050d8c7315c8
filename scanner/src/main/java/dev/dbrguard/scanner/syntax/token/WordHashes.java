package dev.dbrguard.scanner.syntax.token;

/** A set of words, known by hashes that ignore letter case. It errs only toward holding a word. */
final class WordHashes {
  private static final int MOST_EXPECTED = 512;
  private static final int MOST_SLOTS = 1 << 20;

  /** Open addressing, in which 0 is a free slot. */
  private int[] slots;

  private int filled;

  WordHashes(int expectedSize) {
    slots = new int[Integer.highestOneBit(4 * Math.min(expectedSize, MOST_EXPECTED) + 16)];
  }

  static int hash(String chars, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) hash = mix(hash, chars.charAt(i));
    return finish(hash);
  }

  static int mix(int hash, int c) {
    return (hash ^ (c | 0x20)) * 0x01000193;
  }

  /** Never 0. */
  static int finish(int hash) {
    return (hash ^ (hash >>> 15)) | Integer.MIN_VALUE;
  }

  boolean mayHold(int hash) {
    return slots[slotOf(hash)] != 0 || isFull();
  }

  void add(int hash) {
    if (slots[hash & (slots.length - 1)] != hash) insert(hash);
  }

  private void insert(int hash) {
    int slot = slotOf(hash);
    if (slots[slot] != 0 || isFull()) return;
    slots[slot] = hash;
    if (2 * ++filled > slots.length && !isFull()) {
      int[] old = slots;
      slots = new int[2 * old.length];
      for (int kept : old) if (kept != 0) slots[slotOf(kept)] = kept;
    }
  }

  /** Text with this many different words is taken to hold any word. */
  private boolean isFull() {
    return 2 * filled > MOST_SLOTS;
  }

  private int slotOf(int hash) {
    int[] all = slots;
    int slot = hash & (all.length - 1);
    while (all[slot] != 0 && all[slot] != hash) slot = (slot + 1) & (all.length - 1);
    return slot;
  }
}
