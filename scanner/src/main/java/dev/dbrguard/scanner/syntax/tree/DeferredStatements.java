package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.source.IntList;
import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The content of a long block. Each statement is parsed when someone first looks at it. */
final class DeferredStatements {
  private final TokenRange tokens;
  private final UnaryOperator<Token> statementEnd;
  private final Function<TokenRange, List<Node>> parser;
  private final IntList starts = new IntList();
  private final Map<Integer, List<Node>> parsed = new HashMap<>();
  private BiConsumer<TokenRange, List<Node>> listener = (range, statements) -> {};

  DeferredStatements(
      TokenRange tokens,
      UnaryOperator<Token> statementEnd,
      Function<TokenRange, List<Node>> parser) {
    this.tokens = tokens;
    this.statementEnd = statementEnd;
    this.parser = parser;
  }

  TokenRange tokens() {
    return tokens;
  }

  void afterParsing(BiConsumer<TokenRange, List<Node>> action) {
    listener = action;
  }

  /** Parses the statement around a token. False if there was nothing left to parse there. */
  boolean parseAt(Token token) {
    return tokens.holds(token) && parse(starts().floorIndex(token.index()));
  }

  List<Node> all() {
    List<Node> all = new ArrayList<>();
    for (int i = 0; i < starts().size(); i++) {
      parse(i);
      all.addAll(parsed.getOrDefault(i, List.of()));
    }
    return all;
  }

  private boolean parse(int index) {
    if (parsed.containsKey(index)) return false;

    int end = index + 1 < starts.size() ? starts.get(index + 1) : tokens.to();
    TokenRange range = new TokenRange(tokens.all(), starts.get(index), end);
    List<Node> statements = parser.apply(range);
    parsed.put(index, statements);
    listener.accept(range, statements);
    return true;
  }

  private IntList starts() {
    if (starts.size() == 0)
      for (Token first = tokens.first(); tokens.holds(first); first = statementEnd.apply(first))
        starts.add(first.index());
    return starts;
  }
}
