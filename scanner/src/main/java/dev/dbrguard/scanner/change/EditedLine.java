package dev.dbrguard.scanner.change;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An old line with a finding, beside the new lines that may have come from it, each as its words.
 *
 * @param unflagged its words without the flagged name. That name does not count, so that a line
 *     whose finding was fixed is matched with its fixed form, and not with a new finding beside it
 * @param likely where it would stand if its hunk had changed evenly
 */
record EditedLine(
    Set<String> words, Set<String> unflagged, Map<Integer, Set<String>> nearby, int likely) {
  /** A part of a line names the variable that it reads, and the one that it sets. */
  private static final int MOST_NEW_NAMES = 2;

  /** The lines that keep the most of its words, the likeliest first. */
  List<Integer> successors() {
    List<Integer> best = new ArrayList<>();
    long mostKept = unflagged.isEmpty() ? 0 : 1;
    for (Map.Entry<Integer, Set<String>> line : nearby.entrySet()) {
      long kept = line.getValue().stream().filter(unflagged::contains).count();
      if (kept > mostKept) best.clear();
      if (kept >= mostKept) best.add(line.getKey());
      mostKept = Math.max(mostKept, kept);
    }
    best.sort(Comparator.comparingInt(line -> Math.abs(line - likely)));
    return best;
  }

  /** The lines that may have been split off from its likeliest successor. */
  List<Integer> parts() {
    return successors().stream()
        .limit(1)
        .map(main -> requireNonNull(nearby.get(main)))
        .flatMap(
            main -> nearby.entrySet().stream().filter(line -> isSplitOff(line.getValue(), main)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A part has words that the main line lost, or else only the names that join the two. */
  private boolean isSplitOff(Set<String> part, Set<String> main) {
    Set<String> names = newIn(part);
    return names.size() <= MOST_NEW_NAMES
        && (names.equals(newIn(main))
            || part.stream().anyMatch(word -> unflagged.contains(word) && !main.contains(word)));
  }

  private Set<String> newIn(Set<String> line) {
    return line.stream().filter(word -> !words.contains(word)).collect(Collectors.toSet());
  }
}
