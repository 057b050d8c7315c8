package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.ScalaKeywords;
import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenKind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses Scala's operators and chains. */
final class ScalaExpressions extends Expressions {
  static final String ARROW = "=>|⇒";

  private static final int ASSIGNING = 1;
  private static final int NAMED = 2;
  private static final List<String> FIRST_CHARACTERS_BY_PRECEDENCE =
      List.of("|", "^", "&", "=!", "<>", ":", "+-", "*/%");

  private final ScalaBlocks blocks;
  private final ScalaTypes types;

  ScalaExpressions(Cursor cursor, ScalaBlocks blocks) {
    super(cursor);
    this.blocks = blocks;
    this.types = new ScalaTypes(cursor, this, blocks);
  }

  ScalaTypes types() {
    return types;
  }

  @Override
  Node expression() {
    return cursor.nested(() -> blocks.control().orElseGet(this::plainExpression));
  }

  private Node plainExpression() {
    Token first = cursor.here();
    Node value = operators(0);
    while (cursor.accept("match")) {
      List<Clause> cases = blocks.cases();
      value = new Branch(cursor.since(first), value, cases);
    }
    if (cursor.accept(":")) {
      Node type = types.type();
      value = new Binary(cursor.since(first), value, ":", type);
    }
    if (cursor.accept("|")) {
      Node alternative = expression();
      return new Binary(cursor.since(first), value, "|", alternative);
    }
    if (!cursor.accept("=")) return value;
    if (value instanceof Ref ref && !ref.hasArguments()) ref.markAsTarget();
    Node assigned = expression();
    return new Assignment(
        cursor.since(first), Assignment.Kind.PLAIN, List.of(value), null, assigned);
  }

  @Override
  Node operand() {
    if (cursor.sees("-|+|!|~")) return unary(this::operand);
    Token first = cursor.here();
    return chain(first, atom(first));
  }

  private Node atom(Token first) {
    if (seesString()) {
      List<Node> interpolations = stringLiteral();
      return new Str(cursor.since(first), interpolations);
    }
    if (cursor.seesGroup("{")) return blocks.braces();
    if (cursor.sees(TokenKind.PLACEHOLDER)) return xml(first);
    if (cursor.sees(TokenKind.OPEN)) return group(this::expression);
    if (cursor.sees(".") && first.next().is(TokenKind.NUMBER)) cursor.take();
    if (cursor.sees(TokenKind.NUMBER)
        || cursor.sees(TokenKind.SYMBOL)
        || cursor.sees(TokenKind.CHARACTER)
        || cursor.sees("true|false|null|???|*")) return literal();
    if (cursor.accept("new") && cursor.sees(TokenKind.OPEN)) return types.simpleType();
    if (seesName() || seesSymbolicName()) return ref(first, null);
    return blocks.control().orElseGet(cursor::missing);
  }

  /** XML elements in a row are one literal. The code that they embed is not read. */
  private Node xml(Token first) {
    while (cursor.sees(TokenKind.PLACEHOLDER)) cursor.take();
    return new Other(cursor.since(first), List.of());
  }

  private boolean seesName() {
    return cursor.hasMore() && ScalaKeywords.isName(cursor.here());
  }

  private boolean seesSymbolicName() {
    return cursor.hasMore() && ScalaKeywords.isSymbolicName(cursor.here());
  }

  @Override
  Ref ref(Token first, @Nullable Node receiver) {
    Token name = cursor.take();
    List<Node> typeArguments = types.arguments();
    List<Argument> arguments = brackets().orElse(null);
    return new Ref(cursor.since(first), receiver, name, typeArguments, arguments);
  }

  @Override
  Optional<List<Argument>> brackets() {
    if (cursor.seesGroup("(")) return Optional.of(arguments(this::expression));
    if (cursor.seesGroup("[")) return Optional.of(arguments(types::type));
    return cursor.seesGroup("{") ? Optional.of(soleArgument(blocks.braces())) : Optional.empty();
  }

  private static List<Argument> soleArgument(Node value) {
    return List.of(new Argument(value.withParentheses(), null, value));
  }

  @Override
  int precedence() {
    if (cursor.sees(TokenKind.WORD)) return seesName() || cursor.sees("with") ? NAMED : 0;

    if (!seesSymbolicName() && !cursor.sees("@")) return 0;
    String operator = cursor.here().source();
    if (operator.endsWith("=") && !operator.startsWith("=") && !cursor.sees("<=|>=|!="))
      return ASSIGNING;
    int rank = 0;
    while (rank < FIRST_CHARACTERS_BY_PRECEDENCE.size()
        && FIRST_CHARACTERS_BY_PRECEDENCE.get(rank).indexOf(operator.charAt(0)) < 0) rank++;
    return NAMED + 1 + rank;
  }

  @Override
  Node infix(Token first, Node left, int precedence) {
    Token operator = cursor.take();
    List<Node> typeArguments = types.arguments();
    boolean isPostfix =
        !cursor.hasMore() || cursor.sees(",|;|=>|⇒|:|=|<-|else|match|catch|finally|yield");
    if (precedence != NAMED) {
      Node right = isPostfix ? cursor.nothing() : operators(precedence);
      return new Binary(cursor.since(first), left, operator.source(), right);
    }
    List<Argument> arguments = isPostfix ? null : soleArgument(operators(precedence));
    return new Ref(cursor.since(first), left, operator, typeArguments, arguments);
  }

  @Override
  Node interpolation() {
    return blocks.interpolated();
  }
}
