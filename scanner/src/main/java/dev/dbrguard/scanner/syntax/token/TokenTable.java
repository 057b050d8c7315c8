package dev.dbrguard.scanner.syntax.token;

import java.util.Arrays;

/**
 * A shape and a link for each token. It grows by pages, so that the millions of tokens of a 16 MB
 * file are never copied and need no block of free heap.
 */
final class TokenTable {
  private static final int PAGE_BITS = 15;
  private static final int PAGE = 1 << PAGE_BITS;

  private long[][] shapes;
  private int[][] links;
  private int size;
  private int capacity;

  TokenTable(int expectedSize) {
    capacity = Math.min(expectedSize, PAGE);
    shapes = new long[][] {new long[capacity]};
    links = new int[][] {new int[capacity]};
  }

  int size() {
    return size;
  }

  int add(long shape, int link) {
    if (size == capacity) grow();
    setShape(size, shape);
    setLink(size, link);
    return size++;
  }

  long shape(int index) {
    return shapes[index >>> PAGE_BITS][index & (PAGE - 1)];
  }

  void setShape(int index, long shape) {
    shapes[index >>> PAGE_BITS][index & (PAGE - 1)] = shape;
  }

  /**
   * For a bracket, its partner. For a word, its hash; once indexed, the next word in its bucket, or
   * -1.
   */
  int link(int index) {
    return links[index >>> PAGE_BITS][index & (PAGE - 1)];
  }

  void setLink(int index, int link) {
    links[index >>> PAGE_BITS][index & (PAGE - 1)] = link;
  }

  private void grow() {
    if (capacity < PAGE) {
      capacity = Math.min(2 * capacity + 1, PAGE);
      shapes[0] = Arrays.copyOf(shapes[0], capacity);
      links[0] = Arrays.copyOf(links[0], capacity);
      return;
    }
    int page = shapes.length;
    shapes = Arrays.copyOf(shapes, page + 1);
    links = Arrays.copyOf(links, page + 1);
    shapes[page] = new long[PAGE];
    links[page] = new int[PAGE];
    capacity += PAGE;
  }
}
