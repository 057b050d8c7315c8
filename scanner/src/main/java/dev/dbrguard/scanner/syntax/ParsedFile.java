package dev.dbrguard.scanner.syntax;

import dev.dbrguard.scanner.source.Cell;
import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.source.SourceFile;
import dev.dbrguard.scanner.source.Span;
import dev.dbrguard.scanner.source.Text;
import dev.dbrguard.scanner.syntax.sql.SqlScript;
import dev.dbrguard.scanner.syntax.token.Mentions;
import dev.dbrguard.scanner.syntax.token.Spellings;
import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.Tokens;
import dev.dbrguard.scanner.syntax.tree.Import;
import dev.dbrguard.scanner.syntax.tree.ImportedName;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The syntax of a file's cells, each tokenized when a search first needs it. Not thread-safe. */
public final class ParsedFile {
  private final SourceFile source;
  private final List<Cell> codeCells;
  private final Mentions mentions;
  private final boolean takesShortcuts;
  private final Map<Cell, List<Span>> onlyParts;
  private final IdentityHashMap<Cell, Tree> trees = new IdentityHashMap<>();
  private final IdentityHashMap<Text, SqlScript> scripts = new IdentityHashMap<>();
  private @Nullable Mentions inSql;
  private @Nullable List<Tokens> hostTokens;

  private ParsedFile(
      SourceFile source,
      List<Cell> codeCells,
      Mentions mentions,
      boolean takesShortcuts,
      Map<Cell, List<Span>> onlyParts) {
    this.onlyParts = onlyParts;
    this.source = source;
    this.codeCells = codeCells;
    this.mentions = mentions;
    this.takesShortcuts = takesShortcuts;
  }

  /** Throws {@link UnreadableFileException} for a file that nests too deeply. */
  public static ParsedFile of(SourceFile source) {
    return of(Skim.of(source));
  }

  public static ParsedFile of(Skim skim) {
    SourceFile source = skim.source();
    Mentions mentions = skim.mentions();
    List<Cell> codeCells =
        source.cells().stream().filter(cell -> cell.language() != Language.OTHER).toList();

    ParsedFile file = new ParsedFile(source, codeCells, mentions, true, Map.of());
    if (mentions.mayNestTooDeeply()) codeCells.forEach(file::tokens);
    return file;
  }

  /**
   * The same file without the shortcuts that spare tokenizing and parsing, to prove that they lose
   * nothing.
   */
  public ParsedFile withoutShortcut() {
    return new ParsedFile(source, codeCells, mentions, false, onlyParts);
  }

  /**
   * The same file with only these parts of its code in sight. They are in order, and SQL cells are
   * whole.
   */
  public ParsedFile limitedTo(List<Span> parts) {
    Map<Cell, List<Span>> byCell =
        parts.stream()
            .collect(Collectors.groupingBy(Span::cell, LinkedHashMap::new, Collectors.toList()));
    return new ParsedFile(source, List.copyOf(byCell.keySet()), mentions, takesShortcuts, byCell);
  }

  public boolean isWhole() {
    return onlyParts.isEmpty();
  }

  public SourceFile source() {
    return source;
  }

  /** False only if the code certainly lacks a word or sign of the phrase. */
  public boolean mentions(String phrase) {
    return !takesShortcuts || mentions.mayHold(phrase);
  }

  /** Those of the phrases "a.b|c" that it {@link #mentions}. */
  public List<String> mentioned(String phrases) {
    return takesShortcuts ? mentions.among(Spellings.of(phrases)) : Spellings.of(phrases).asList();
  }

  /**
   * As {@link #mentioned}, in SQL cells and string literals alone. It tokenizes, but does not
   * parse.
   */
  public List<String> mentionedInSql(String phrases) {
    List<String> anywhere = mentioned(phrases);
    if (anywhere.isEmpty() || !takesShortcuts) return anywhere;
    if (inSql == null)
      inSql =
          codeCells.stream().allMatch(cell -> cell.language() == Language.SQL)
              ? mentions
              : new Mentions(placesForSql());
    return inSql.among(Spellings.of(phrases));
  }

  private List<Span> placesForSql() {
    List<Span> places = new ArrayList<>();
    for (Cell cell : codeCells) {
      if (cell.language() == Language.SQL) places.add(cell.whole());
      else
        for (Token first : tokens(cell).literals())
          places.add(cell.span(first.start(), first.partner().end()));
    }
    return places;
  }

  public List<Cell> codeCells() {
    return codeCells;
  }

  public Stream<Tree> trees() {
    return codeCells.stream().filter(cell -> cell.language() != Language.SQL).map(this::tree);
  }

  public Tree tree(Cell cell) {
    return trees.computeIfAbsent(
        cell, unused -> new Tree(cell, onlyParts.getOrDefault(cell, List.of(cell.whole()))));
  }

  public SqlScript script(Text text) {
    return scripts.computeIfAbsent(text, SqlScript::new);
  }

  /** The script for a SQL cell, or for a string that has been read as SQL. */
  public Optional<SqlScript> scriptIfSql(Text text) {
    return text instanceof Cell cell && cell.language() == Language.SQL
        ? Optional.of(script(cell))
        : Optional.ofNullable(scripts.get(text));
  }

  public Tokens tokens(Cell cell) {
    return cell.language() == Language.SQL ? script(cell).tokens() : tree(cell).tokens();
  }

  /** The nodes that a word of Python or Scala stands for, in order. See {@link Tree#nodeAt}. */
  public List<Node> nodes(String word) {
    return nodes(word, token -> true);
  }

  /**
   * As {@link #nodes(String)}, where occurrences that fail a test may be left out, and then cause
   * no parsing.
   */
  public List<Node> nodes(String word, Predicate<Token> mayMatter) {
    List<Node> found = new ArrayList<>();
    for (Token token : words(word))
      if (!takesShortcuts || mayMatter.test(token))
        tree(token.all().text().cell()).nodeAt(token).ifPresent(found::add);
    return found;
  }

  /** False only if no occurrence of a word in Python or Scala passes a test. Nothing is parsed. */
  public boolean mayHave(String word, Predicate<Token> test) {
    if (!takesShortcuts) return true;
    for (Token token : words(word)) if (test.test(token)) return true;
    return false;
  }

  private List<Token> words(String word) {
    if (!mentions(word)) return List.of();
    if (hostTokens == null) hostTokens = trees().map(Tree::tokens).toList();
    return Tokens.words(hostTokens, word);
  }

  /** Every imported name, in order. */
  public Stream<ImportedName> imports() {
    return words("import").stream()
        .flatMap(word -> tree(word.all().text().cell()).statementAt(word).stream())
        .flatMap(statement -> statement.as(Import.class).stream())
        .flatMap(statement -> statement.names().stream());
  }
}
