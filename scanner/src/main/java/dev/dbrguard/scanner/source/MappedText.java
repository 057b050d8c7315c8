package dev.dbrguard.scanner.source;

/**
 * Text lifted out of a container (a file, a JSON string, a string literal), with the place that
 * each character came from.
 *
 * <p>The map is a list of runs. A run is copied one for one, except that its last character may
 * stand for several: an escape, a CRLF, an interpolation.
 */
public final class MappedText {
  private final String chars;
  private final IntList innerStarts;
  private final IntList outerStarts;
  private final IntList outerEnds;

  private MappedText(String chars, Builder runs) {
    this.chars = chars;
    this.innerStarts = runs.innerStarts;
    this.outerStarts = runs.outerStarts;
    this.outerEnds = runs.outerEnds;
  }

  /** Text that stands in its container as it is, from an offset on. */
  static MappedText plain(String chars, int outerStart) {
    Builder runs = new Builder(outerStart);
    runs.outerEnds.set(0, outerStart + chars.length());
    return new MappedText(chars, runs);
  }

  public String chars() {
    return chars;
  }

  /** Where the character at this offset begins in the container. */
  public int outerStart(int offset) {
    if (offset == chars.length()) return outerEnds.last();
    int run = innerStarts.floorIndex(offset);
    return outerStarts.get(run) + offset - innerStarts.get(run);
  }

  /** Where the character before this offset ends in the container. */
  public int outerEnd(int offset) {
    if (offset == 0 || offset == chars.length()) return outerStart(offset);
    int run = innerStarts.floorIndex(offset);
    return innerStarts.get(run) == offset ? outerEnds.get(run - 1) : outerStart(offset);
  }

  /** Whether nothing of the container's own lies between these characters. */
  boolean isUnbroken(int start, int end) {
    for (int run = innerStarts.floorIndex(start); run < innerStarts.floorIndex(end - 1); run++) {
      if (outerEnds.get(run) != outerStarts.get(run + 1)) return false;
    }
    return true;
  }

  /** Collects characters in the container's order. */
  public static final class Builder {
    private final StringBuilder chars = new StringBuilder();
    private final IntList innerStarts = new IntList();
    private final IntList outerStarts = new IntList();
    private final IntList outerEnds = new IntList();

    /** An empty text maps to the given origin. */
    public Builder(int origin) {
      innerStarts.add(0);
      outerStarts.add(origin);
      outerEnds.add(origin);
    }

    public int length() {
      return chars.length();
    }

    /** Adds one character that stands for a range of the container. */
    public void add(char c, int outerStart, int outerEnd) {
      map(outerStart, outerEnd);
      chars.append(c);
    }

    /** Adds characters that stand in the container as they are, from an offset on. */
    public void copy(String plain, int outerStart) {
      if (plain.isEmpty()) return;
      map(outerStart, outerStart + plain.length());
      chars.append(plain);
    }

    /** As {@link #copy}, with each line break read as LF. */
    Builder copyLines(String lines, int outerStart) {
      int at = 0;
      for (int cr = lines.indexOf('\r'); cr >= 0; cr = lines.indexOf('\r', at)) {
        copy(lines.substring(at, cr), outerStart + at);
        at = cr + (lines.startsWith("\r\n", cr) ? 2 : 1);
        add('\n', outerStart + cr, outerStart + at);
      }
      copy(lines.substring(at), outerStart + at);
      return this;
    }

    private void map(int outerStart, int outerEnd) {
      int last = innerStarts.size() - 1;
      if (chars.isEmpty()) {
        outerStarts.set(0, outerStart);
        outerEnds.set(0, outerEnd);
      } else if (outerEnds.get(last) == outerStart
          && outerStart - outerStarts.get(last) == length() - innerStarts.get(last)) {
        outerEnds.set(last, outerEnd);
      } else {
        innerStarts.add(length());
        outerStarts.add(outerStart);
        outerEnds.add(outerEnd);
      }
    }

    /** Turns each margin mark that begins a line into a space. */
    public void blankMargins(char mark) {
      boolean inMargin = true;
      for (int i = 0; i < chars.length(); i++) {
        char c = chars.charAt(i);
        if (inMargin && c == mark) chars.setCharAt(i, ' ');
        inMargin = c == '\n' || (inMargin && c <= ' ');
      }
    }

    public MappedText build() {
      return new MappedText(chars.toString(), this);
    }
  }
}
