package dev.dbrguard.scanner.code;

import dev.dbrguard.scanner.source.FileKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the checked files of a repository say, found file by file as it is asked for. Facts hold no
 * syntax, so that files need not stay in memory, and finding them must not ask the repository in
 * turn.
 */
public final class Facts<T> {
  private static final int FILES_AT_ONCE = 32;

  private final Repository repository;
  private final Function<Code, Stream<T>> finder;
  private final List<String> endings;
  private final Comparator<String> order;

  private final Map<String, List<T>> byPath = new HashMap<>();
  private final Map<List<String>, List<String>> byPhrases = new HashMap<>();

  /** With endings such as ".scala", no other file is read. */
  public Facts(Repository repository, Function<Code, Stream<T>> finder, String... endings) {
    this(repository, finder, List.of(endings), Comparator.naturalOrder());
  }

  private Facts(
      Repository repository,
      Function<Code, Stream<T>> finder,
      List<String> endings,
      Comparator<String> order) {
    this.endings = endings;
    this.order = order;
    this.repository = repository;
    this.finder = finder;
  }

  /** The same facts, beginning with the files that are likeliest to end a search. */
  public Facts<T> startingWith(FileKind kind) {
    return new Facts<>(
        repository, finder, endings, Comparator.comparing(path -> !path.endsWith(kind.suffix())));
  }

  /**
   * Those of the files that hold a phrase of each list "a.b|c", in the order of their paths. A
   * search that ends early spares the later files.
   */
  public Stream<T> inFilesMentioning(String... eachOf) {
    List<String> paths = pathsMentioning(List.of(eachOf));
    return Stream.iterate(0, from -> from < paths.size(), from -> from + FILES_AT_ONCE)
        .flatMap(
            from -> in(paths.subList(from, Math.min(from + FILES_AT_ONCE, paths.size()))).stream());
  }

  private synchronized List<String> pathsMentioning(List<String> eachOf) {
    return byPhrases.computeIfAbsent(
        eachOf,
        unused -> repository.index(endings).mentioning(eachOf).stream().sorted(order).toList());
  }

  private synchronized List<T> in(List<String> paths) {
    List<String> unread = paths.stream().filter(path -> !byPath.containsKey(path)).toList();
    List<List<T>> found = repository.inEach(unread, finder);
    for (int i = 0; i < unread.size(); i++) byPath.put(unread.get(i), found.get(i));
    return paths.stream().flatMap(path -> byPath.getOrDefault(path, List.of()).stream()).toList();
  }
}
