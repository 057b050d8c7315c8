package dev.dbrguard.scanner.rules.spark;

import dev.dbrguard.scanner.code.sql.Sql;
import dev.dbrguard.scanner.syntax.sql.SqlCall;
import dev.dbrguard.scanner.syntax.token.Token;
import java.util.stream.Stream;

/**
 * Tells a {@code !} that stands for the keyword NOT from the prefix operator, which stays valid.
 */
final class Bangs {

  private static final String PREDICATES = "IN|BETWEEN|LIKE|ILIKE|RLIKE|REGEXP";
  private static final String KEYWORDS =
      "EXISTS|NULL|TRUE|FALSE|UNKNOWN|DISTINCT|MATCHED|" + PREDICATES;

  /**
   * After these, ! is the prefix operator, as in {@code WHERE !like(a, b)} and {@code SELECT
   * !NULL}.
   */
  private static final String BEFORE_AN_OPERAND =
      "SELECT|WHERE|HAVING|QUALIFY|ON|AND|OR|NOT|CASE|WHEN|THEN|ELSE|BY|RETURN|DISTINCT|DEFAULT|IF|ELSEIF|WHILE|UNTIL";

  private Bangs() {}

  static Stream<Token> forNot(Sql sql) {
    if (!sql.mayHaveBefore("!", KEYWORDS)) return Stream.empty();
    return sql.words(KEYWORDS).map(Token::previous).filter(token -> standsForNot(token, sql));
  }

  private static boolean standsForNot(Token bang, Sql sql) {
    Token before = bang.previous();
    Token after = bang.next();
    if (!bang.is("!")) return false;
    if (after.is("EXISTS")) return before.is("IF") && !after.next().is("(");
    if (after.is("MATCHED"))
      return before.is("WHEN")
          && sql.statementOf(bang).tokens().has("MERGE", "INTO|WITH")
          && after.next().isOneOf("THEN|BY|AND");
    if (before.is("IS")) return true;
    if (after.is("NULL")) return endsAnOperand(before) || before.isOneOf(">|>>|>>>");
    return after.isOneOf(PREDICATES) && endsAnOperand(before) && !isFunctionCall(after);
  }

  private static boolean endsAnOperand(Token token) {
    return switch (token.kind()) {
      case END, OPEN -> false;
      case OPERATOR -> token.is("?");
      default -> !token.isOneOf(BEFORE_AN_OPERAND) || token.previous().is(".");
    };
  }

  /** As in {@code {condition} !rlike(a, b)}, where a placeholder hides what precedes it. */
  private static boolean isFunctionCall(Token word) {
    return !word.is("IN")
        && SqlCall.at(word).filter(call -> call.arguments().size() > 1).isPresent();
  }
}
