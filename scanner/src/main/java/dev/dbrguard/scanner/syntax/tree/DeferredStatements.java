package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The content of a long block. Each statement is parsed when someone first looks at it. */
final class DeferredStatements {
  private final StatementRanges ranges;
  private final Function<TokenRange, List<Node>> parser;

  private final Map<Integer, List<Node>> parsed = new HashMap<>();
  private BiConsumer<TokenRange, List<Node>> listener = (range, statements) -> {};

  DeferredStatements(StatementRanges ranges, Function<TokenRange, List<Node>> parser) {
    this.ranges = ranges;
    this.parser = parser;
  }

  TokenRange tokens() {
    return ranges.whole();
  }

  void afterParsing(BiConsumer<TokenRange, List<Node>> action) {
    listener = action;
  }

  /** Parses the statement around a token. False if there was nothing left to parse there. */
  boolean parseAt(Token token) {
    return tokens().holds(token) && parse(ranges.indexOf(token));
  }

  List<Node> all() {
    List<Node> all = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      parse(i);
      all.addAll(parsed.getOrDefault(i, List.of()));
    }
    return all;
  }

  private boolean parse(int index) {
    if (parsed.containsKey(index)) return false;

    TokenRange range = ranges.get(index);
    List<Node> statements = parser.apply(range);
    parsed.put(index, statements);
    listener.accept(range, statements);
    return true;
  }
}
