package dev.dbrguard.scanner.syntax.token;

/** A set of words, known by hashes that ignore letter case. It errs only toward holding a word. */
final class WordHashes {
  /** The bit of a hash that marks a word which an opening parenthesis may follow. */
  static final int CALLED = 1 << 30;

  private static final int MOST_EXPECTED = 512;
  private static final int MOST_SLOTS = 1 << 20;

  /** Open addressing, in which 0 is a free slot. */
  private int[] slots;

  private int filled;

  WordHashes(int expectedSize) {
    slots = new int[Integer.highestOneBit(4 * Math.min(expectedSize, MOST_EXPECTED) + 16)];
  }

  private WordHashes(WordHashes full) {
    slots = full.slots;
    filled = full.filled;
    int needed = Integer.highestOneBit(filled + filled / 4 + 1) * 2;
    if (needed < slots.length) resize(needed);
  }

  WordHashes compact() {
    return new WordHashes(this);
  }

  static int hash(String chars, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) hash = mix(hash, chars.charAt(i));
    return finish(hash);
  }

  static int mix(int hash, int c) {
    return (hash ^ (c | 0x20)) * 0x01000193;
  }

  /** Always negative, and without the mark of a call. */
  static int finish(int hash) {
    return ((hash ^ (hash >>> 15)) | Integer.MIN_VALUE) & ~CALLED;
  }

  /** With {@link #CALLED} in the hash, the word must have been added so. */
  boolean mayHold(int hash) {
    return (slots[slotOf(hash)] & hash) == hash || isFull();
  }

  /**
   * Has one branch for a known word and a new one, because no processor can predict which it is.
   */
  void addAll(int[] hashes, int count) {
    while (2 * (filled + count) > slots.length && slots.length < MOST_SLOTS)
      resize(2 * slots.length);
    if (isFull()) return;

    int[] all = slots;
    int added = 0;
    for (int i = 0; i < count; i++) {
      int hash = hashes[i];
      int slot = hash & (all.length - 1);
      if (((all[slot] ^ hash) & ~CALLED & (all[slot] >> 31)) != 0) slot = slotOf(hash);
      added += ~all[slot] >>> 31;
      all[slot] |= hash;
    }
    filled += added;
  }

  /** The index of the next of some hashes that is 0 or held with a mark; else their number. */
  int nextHeld(int[] hashes, int from, int mark) {
    int[] all = slots;
    if (isFull()) return from;
    int i = from;
    for (; i < hashes.length; i++) {
      int hash = hashes[i];
      if (hash == 0 || (all[hash & (all.length - 1)] != 0 && mayHold(hash | mark))) break;
    }
    return i;
  }

  private void resize(int size) {
    int[] old = slots;
    slots = new int[size];
    for (int kept : old) if (kept != 0) slots[slotOf(kept)] = kept;
  }

  /** Text with this many different words is taken to hold any word. */
  private boolean isFull() {
    return 2 * filled > MOST_SLOTS;
  }

  private int slotOf(int hash) {
    int[] all = slots;
    int slot = hash & (all.length - 1);
    while (all[slot] != 0 && ((all[slot] ^ hash) & ~CALLED) != 0)
      slot = (slot + 1) & (all.length - 1);
    return slot;
  }
}
