package dev.dbrguard.scanner.code;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the checked files of a repository say, found file by file as it is asked for. Facts hold no
 * syntax, so that files need not stay in memory, and finding them must not ask the repository in
 * turn.
 */
public final class Facts<T> {
  private final Repository repository;
  private final Function<Code, Stream<T>> finder;
  private final List<String> endings;
  private @Nullable List<String> candidates;
  private final Map<String, List<T>> byPath = new HashMap<>();
  private final Map<List<String>, List<T>> byPhrases = new HashMap<>();

  /** With endings such as ".scala", no other file is read. */
  public Facts(Repository repository, Function<Code, Stream<T>> finder, String... endings) {
    this.endings = List.of(endings);
    this.repository = repository;
    this.finder = finder;
  }

  /** Those of the files that hold a phrase of each list "a.b|c", in the order of their paths. */
  public synchronized List<T> inFilesMentioning(String... eachOf) {
    return byPhrases.computeIfAbsent(
        List.of(eachOf),
        phrases -> {
          if (candidates == null) candidates = repository.checkedPaths(endings);
          List<String> paths = repository.skims().mentioning(phrases, candidates);
          List<String> unread = paths.stream().filter(path -> !byPath.containsKey(path)).toList();
          List<List<T>> found = repository.inEach(unread, finder);
          for (int i = 0; i < unread.size(); i++) byPath.put(unread.get(i), found.get(i));
          return paths.stream()
              .flatMap(path -> byPath.getOrDefault(path, List.of()).stream())
              .toList();
        });
  }
}
