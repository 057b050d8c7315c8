package dev.dbrguard.scanner.change;

import static java.util.Objects.requireNonNull;

import dev.dbrguard.scanner.diff.LineDiff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says where the lines of a file's old version went in the new one. */
final class LineHistory {
  /** How many lines around its likely place are compared with an edited line. */
  private static final int WINDOW = 40;

  private static final int LONGEST_COMPARED_LINE = 2_000;

  /**
   * A construct of this many words, such as a setting's key, is what tells its line from the
   * others.
   */
  private static final int WORDS_OF_A_KEY = 3;

  private final CodeLines before;
  private final CodeLines after;
  private final NavigableMap<Integer, LineDiff.Hunk> hunksByOldStart = new TreeMap<>();

  LineHistory(CodeLines before, CodeLines after) {
    this.before = before;
    this.after = after;
    LineDiff.hunks(before.all(), after.all())
        .forEach(hunk -> hunksByOldStart.put(hunk.oldStart(), hunk));
  }

  /** Where an old line stands now, if it was not touched. */
  OptionalInt unchanged(int oldLine) {
    Map.Entry<Integer, LineDiff.Hunk> entry = hunksByOldStart.floorEntry(oldLine);
    if (entry == null) return OptionalInt.of(oldLine);
    LineDiff.Hunk hunk = entry.getValue();
    return oldLine < hunk.oldEnd()
        ? OptionalInt.empty()
        : OptionalInt.of(hunk.newEnd() + oldLine - hunk.oldEnd());
  }

  /**
   * The new lines that an old line may have become: itself, or the lines of its hunk that keep the
   * most of its words, and then those that it was split into. A flagged name does not count, so
   * that a line whose finding was fixed is matched with its fixed form, and not with a new finding
   * beside it.
   */
  List<Integer> successors(int oldLine, String flagged) {
    OptionalInt same = unchanged(oldLine);
    if (same.isPresent()) return List.of(same.getAsInt());
    LineDiff.Hunk hunk = requireNonNull(hunksByOldStart.floorEntry(oldLine)).getValue();
    Set<String> oldWords = words(before.all().get(oldLine));
    Set<String> flaggedWords = words(flagged);
    if (flaggedWords.size() < WORDS_OF_A_KEY) oldWords.removeAll(flaggedWords);
    int likely =
        hunk.newStart()
            + (int)
                ((long) (oldLine - hunk.oldStart())
                    * (hunk.newEnd() - hunk.newStart())
                    / (hunk.oldEnd() - hunk.oldStart()));
    Map<Integer, Set<String>> nearby = new TreeMap<>();
    for (int line = Math.max(hunk.newStart(), likely - WINDOW);
        line < Math.min(hunk.newEnd(), likely + WINDOW);
        line++) nearby.put(line, words(after.all().get(line)));
    List<Integer> heirs = keepingMost(oldWords, nearby);
    heirs.sort(Comparator.comparingInt(line -> Math.abs(line - likely)));
    if (heirs.isEmpty()) return heirs;
    Split split =
        new Split(
            words(before.all().get(oldLine)), oldWords, requireNonNull(nearby.get(heirs.get(0))));
    return Stream.concat(
            heirs.stream(),
            nearby.entrySet().stream()
                .filter(line -> split.hasPart(line.getValue()))
                .map(Map.Entry::getKey))
        .distinct()
        .toList();
  }

  private static List<Integer> keepingMost(Set<String> oldWords, Map<Integer, Set<String>> lines) {
    List<Integer> best = new ArrayList<>();
    long mostKept = oldWords.isEmpty() ? 0 : 1;
    for (Map.Entry<Integer, Set<String>> line : lines.entrySet()) {
      long kept = line.getValue().stream().filter(oldWords::contains).count();
      if (kept > mostKept) best.clear();
      if (kept >= mostKept) best.add(line.getKey());
      mostKept = Math.max(mostKept, kept);
    }
    return best;
  }

  /**
   * The words of a line that may have been cut into several statements.
   *
   * @param unflagged the old words without the flagged name
   * @param main those of the new line that keeps the most
   */
  private record Split(Set<String> old, Set<String> unflagged, Set<String> main) {
    /** A part names the variable that it reads, and the one that it sets. */
    private static final int MOST_NEW_NAMES = 2;

    /** Whether a line has words that the main one lost, or has only the same new names. */
    boolean hasPart(Set<String> line) {
      Set<String> names = newIn(line);
      return names.size() <= MOST_NEW_NAMES
          && (names.equals(newIn(main))
              || line.stream().anyMatch(word -> unflagged.contains(word) && !main.contains(word)));
    }

    private Set<String> newIn(Set<String> line) {
      return line.stream().filter(word -> !old.contains(word)).collect(Collectors.toSet());
    }
  }

  private static Set<String> words(String line) {
    Set<String> words = new HashSet<>();
    int end = Math.min(line.length(), LONGEST_COMPARED_LINE);
    int start = 0;
    for (int at = 0; at <= end; at++) {
      if (at == end || !Character.isJavaIdentifierPart(line.charAt(at))) {
        if (start < at) words.add(line.substring(start, at).toLowerCase(Locale.ROOT));
        start = at + 1;
      }
    }
    return words;
  }
}
