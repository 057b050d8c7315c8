package dev.dbrguard.scanner.scan;

import dev.dbrguard.scanner.source.Cell;
import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.source.Span;
import dev.dbrguard.scanner.syntax.ParsedFile;
import dev.dbrguard.scanner.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Bounds the memory that a very large file takes. The syntax of dense code is some thirty times its
 * size, so such a file is first checked a section at a time, and only sections with flags are kept.
 */
final class Sections {
  static final int LARGEST_WHOLE = 2 * 1024 * 1024;

  private static final int SIZE = 128 * 1024;
  private static final Comparator<Span> IN_FILE_ORDER = Comparator.comparingInt(Span::fileStart);

  private final List<List<Span>> sections = new ArrayList<>();
  private final List<Span> imports = new ArrayList<>();
  private int filled = SIZE;

  private Sections() {}

  /** A file of ordinary size is kept whole. Of any other, imports and SQL cells are always kept. */
  static ParsedFile worthKeeping(ParsedFile file, Function<ParsedFile, Inspection> check) {
    if (file.source().text().chars().length() <= LARGEST_WHOLE) return file;
    List<Cell> cells =
        file.codeCells().stream().filter(cell -> cell.language() != Language.SQL).toList();
    if (cells.stream().mapToLong(cell -> cell.chars().length()).sum() <= LARGEST_WHOLE) return file;
    Sections all = new Sections();
    cells.forEach(all::cut);
    // Settings stand in the first section, and values flow into any other from the one before it.
    BitSet kept = new BitSet();
    kept.set(0);
    for (int i = 1; i < all.sections.size(); i++) {
      if (check
          .apply(file.limitedTo(all.withImports(all.sections.get(i).stream())))
          .hasAnythingToSay()) kept.set(i - 1, i + 1);
    }
    Stream<Span> sql =
        file.codeCells().stream().filter(cell -> cell.language() == Language.SQL).map(Cell::whole);
    return file.limitedTo(
        all.withImports(
            Stream.concat(sql, kept.stream().boxed().flatMap(i -> all.sections.get(i).stream()))));
  }

  private List<Span> withImports(Stream<Span> parts) {
    return Stream.concat(parts, imports.stream()).sorted(IN_FILE_ORDER).toList();
  }

  private void cut(Cell cell) {
    int start = 0;
    for (Span piece :
        (Iterable<Span>) new Tree(cell, List.of(cell.whole())).pieces(SIZE)::iterator) {
      if (cell.chars().startsWith("import ", piece.start())
          || cell.chars().startsWith("from ", piece.start())) imports.add(piece);
      if (piece.end() - start >= SIZE) {
        add(cell.span(start, piece.end()));
        start = piece.end();
      }
    }
    add(cell.span(start, cell.chars().length()));
  }

  private void add(Span part) {
    if (filled >= SIZE) {
      sections.add(new ArrayList<>());
      filled = 0;
    }
    sections.get(sections.size() - 1).add(part);
    filled += part.end() - part.start();
  }
}
