package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.source.IntList;
import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.function.UnaryOperator;

/** Tokens cut into statements by their layout alone, when someone first asks. */
final class StatementRanges {
  private final TokenRange tokens;
  private final UnaryOperator<Token> statementEnd;
  private final IntList starts = new IntList();

  StatementRanges(TokenRange tokens, UnaryOperator<Token> statementEnd) {
    this.tokens = tokens;
    this.statementEnd = statementEnd;
  }

  TokenRange whole() {
    return tokens;
  }

  int count() {
    return starts().size();
  }

  /** For a token that the whole holds. */
  int indexOf(Token token) {
    return starts().floorIndex(token.index());
  }

  TokenRange get(int index) {
    int end = index + 1 < count() ? starts().get(index + 1) : tokens.to();
    return new TokenRange(tokens.all(), starts().get(index), end);
  }

  private IntList starts() {
    if (starts.size() == 0)
      for (Token first = tokens.first(); tokens.holds(first); first = statementEnd.apply(first))
        starts.add(first.index());
    return starts;
  }
}
