package dev.dbrguard.scanner.rules.delta;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.Facts;
import dev.dbrguard.scanner.code.Repository;
import dev.dbrguard.scanner.code.control.TestCases;
import dev.dbrguard.scanner.code.spark.ViewCreation;
import dev.dbrguard.scanner.rules.Flag;
import dev.dbrguard.scanner.source.Span;
import dev.dbrguard.scanner.syntax.sql.TableName;
import dev.dbrguard.scanner.syntax.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reads of tables in a repository. */
final class Readers {
  /** Delta takes the second as another name for the first. */
  static final String TRACKING_OPTIONS = "schemaTrackingLocation|schemaLocation";

  /** No file starts a stream without one of these. */
  static final String STREAM_WORDS =
      "readStream|read_stream|STREAM|apply_changes|create_auto_cdc_flow";

  private record InFile(ByTable<Reader> readers) {}

  private final Facts<Reader> readers;

  private Readers(Repository repository) {
    readers = new Facts<>(repository, Readers::in);
  }

  /**
   * A flag on a change for each reader of its table that has a message. A reader is known by its
   * file and its rank among those flagged there, so that moving or editing it makes no finding new.
   * Only files with one of the {@code words} "a|b" are analysed.
   */
  static Stream<Flag> flag(
      Code code, ColumnChange change, String words, Function<Reader, Optional<String>> message) {

    Map<String, Integer> ranks = new HashMap<>();
    List<Flag> flags = new ArrayList<>();
    for (Reader reader : affectedBy(code, change, words).toList())
      message
          .apply(reader)
          .ifPresent(
              text ->
                  flags.add(
                      Flag.at(change.alter().head(), text)
                          .about(
                              reader.path() + "#" + ranks.merge(reader.path(), 1, Integer::sum))));
    return flags.stream();
  }

  private static Stream<Reader> affectedBy(Code code, ColumnChange change, String words) {
    Optional<Span> test = testAround(code, change);
    if (test.isPresent())
      return code.shared(
              InFile.class, file -> new InFile(new ByTable<>(in(file).toList(), Reader::table)))
          .readers
          .about(change.table())
          .filter(reader -> reader.liesIn(code, test.get()));

    Readers all = code.repository().shared(Readers.class, Readers::new);
    return Tables.around(code).namesOf(change.table()).flatMap(name -> all.about(name, words));
  }

  /** A test alters a scratch table, and other tests give theirs the same name. */
  private static Optional<Span> testAround(Code code, ColumnChange change) {
    return code.sql()
        .runsAt(change.alter().head().first())
        .filter(
            place -> TestCases.isTestFile(code) && code.repository().runsOf(code.path()).isEmpty())
        .map(place -> TestCases.around(place).map(Node::span).orElse(place.span().cell().whole()));
  }

  private Stream<Reader> about(TableName table, String words) {
    if (!table.isConstant()) return Stream.empty();
    return readers
        .inFilesMentioning(table.last(), words)
        .filter(reader -> table.matches(reader.table()));
  }

  private static Stream<Reader> in(Code code) {
    Set<String> views =
        ViewCreation.all(code)
            .filter(ViewCreation::isTemporary)
            .map(view -> view.name().toString())
            .collect(Collectors.toSet());
    return Stream.concat(ApiReaders.in(code), SqlReaders.in(code))
        .filter(reader -> reader.table().isConstant() && !views.contains(reader.table().toString()))
        .sorted(Comparator.comparingInt(Reader::line));
  }
}
