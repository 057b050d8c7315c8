package dev.dbrguard.scanner.code;

import dev.dbrguard.scanner.project.Project;
import dev.dbrguard.scanner.source.Workers;
import dev.dbrguard.scanner.syntax.Skim;
import dev.dbrguard.scanner.syntax.token.Mentions;
import dev.dbrguard.scanner.syntax.token.Spellings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which files of a repository may hold a phrase. One pass over a file serves all later searches.
 */
final class WordIndex {
  private static final Mentions NOTHING = new Mentions(List.of());

  private final Project project;
  private final Map<String, Mentions> byPath = new HashMap<>();

  WordIndex(Project project) {
    this.project = project;
  }

  /** Those of the files that may hold one of the phrases "a.b|c". An unreadable one holds none. */
  synchronized List<String> mentioning(String phrases, List<String> paths) {
    Spellings wanted = Spellings.of(phrases);
    List<String> unread = paths.stream().filter(path -> !byPath.containsKey(path)).toList();
    project.snapshot().prefetch(unread);
    List<Mentions> found =
        Workers.map(
            unread,
            path -> project.skims().readAndKeep(path).map(Skim::mentions).orElse(NOTHING),
            (path, reason) -> NOTHING);
    for (int i = 0; i < unread.size(); i++) byPath.put(unread.get(i), found.get(i));
    return paths.stream()
        .filter(path -> !byPath.getOrDefault(path, NOTHING).among(wanted).isEmpty())
        .toList();
  }
}
