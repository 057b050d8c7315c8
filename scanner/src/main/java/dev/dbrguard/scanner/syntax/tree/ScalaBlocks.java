package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Parses Scala's blocks, lambdas and cases. */
final class ScalaBlocks {
  private final Cursor cursor;
  private final ScalaExpressions expressions;
  private final ScalaDefinitions definitions;
  private final ScalaControlFlow controlFlow;

  ScalaBlocks(Cursor cursor) {
    this.cursor = cursor;
    this.expressions = new ScalaExpressions(cursor, this);
    this.definitions = new ScalaDefinitions(cursor, expressions, this);
    this.controlFlow = new ScalaControlFlow(cursor, expressions, this);
  }

  /** The statements up to the cursor's end. */
  Block statements() {
    Token first = cursor.here();
    List<Node> statements = eachStatement(ScalaLayout::statementEnd, definitions::statement);
    return new Block(cursor.since(first), statements);
  }

  <T> List<T> eachStatement(UnaryOperator<Token> end, Supplier<T> parser) {
    List<T> parsed = new ArrayList<>();
    while (cursor.hasMore()) {
      if (!cursor.accept(";"))
        parsed.addAll(
            cursor.upTo(end.apply(cursor.here()).index(), () -> cursor.list(";", parser)));
    }
    return parsed;
  }

  /** Braces that hold statements. */
  Block block() {
    return block(cursor.here().after(), cursor.here().inside());
  }

  /** The body of a class. Its self type, if it has one, stands as the first statement. */
  Block template() {
    Token open = cursor.here();
    if (!startsLambda(open.inside())) return block();

    List<Node> members =
        cursor.inside(() -> Node.joined(lambdaParameters(), statements().statements()));
    return new Block(cursor.since(open), members);
  }

  private Block block(Token after, TokenRange content) {
    return cursor.block(
        after, content, ScalaLayout::statementEnd, inner -> on(inner).statements().statements());
  }

  private ScalaBlocks on(Cursor other) {
    return other == cursor ? this : new ScalaBlocks(other);
  }

  /** The braces of an interpolation: one expression as itself, or else a block. */
  Node interpolated() {
    Block block = block();
    return block.statements().size() == 1 ? block.statements().get(0) : block;
  }

  /** Braces that hold statements, a lambda or cases. */
  Node braces() {
    Token open = cursor.here();
    if (isCase(open.next())) {
      List<Clause> cases = cases();
      return new Definition(
          cursor.since(open),
          Definition.Header.lambda(List.of()),
          new Branch(open.inside(), null, cases));
    }
    if (!startsLambda(open.inside())) return block();
    Node lambda = cursor.inside(() -> lambda(this::body));
    lambda.parenthesize(cursor.since(open));
    return lambda;
  }

  /** Whether statements begin with parameters, which need no parentheses there. */
  private static boolean startsLambda(TokenRange statements) {
    TokenRange head = statements.skip("implicit");
    return head.startsWith(TokenRange.ANY, ScalaExpressions.ARROW)
        || (head.startsWith(TokenRange.ANY, ":")
            && head.first()
                .until(ScalaLayout.statementEnd(head.first()))
                .before("=")
                .has(ScalaExpressions.ARROW));
  }

  /** The body of a lambda or a case, which may itself be a lambda that runs to the end. */
  private Block body() {
    if (!startsLambda(cursor.rest()))
      return block(cursor.rest().all().get(cursor.rest().to()), cursor.rest());
    Token first = cursor.here();
    Node lambda = cursor.nested(() -> lambda(this::body));
    return new Block(cursor.since(first), List.of(lambda));
  }

  private Node lambda(Supplier<Node> bodyParser) {
    Token first = cursor.here();
    List<Parameter> parameters = lambdaParameters();
    Node body = bodyParser.get();
    return new Definition(cursor.since(first), Definition.Header.lambda(parameters), body);
  }

  /** Takes the arrow too. */
  private List<Parameter> lambdaParameters() {
    List<Parameter> parameters =
        cursor.upTo(
            cursor.rest().before(ScalaExpressions.ARROW).to(),
            () ->
                cursor.seesGroup("(")
                    ? cursor.inside(definitions::parameters)
                    : definitions.parameters());
    cursor.take();
    return parameters;
  }

  /** Braces that hold cases. */
  List<Clause> cases() {
    if (!cursor.seesGroup("{")) return List.of();
    return cursor.inside(
        () -> {
          List<Clause> cases = new ArrayList<>();
          while (cursor.hasMore()) {
            Token end = cursor.here().after();
            while (cursor.rest().holds(end) && !isCase(end)) end = end.after();
            cases.add(cursor.upTo(end.index(), this::oneCase));
          }
          return cases;
        });
  }

  static boolean isCase(Token token) {
    return token.is("case") && !token.next().isOneOf("class|object");
  }

  private Clause oneCase() {
    Token first = cursor.here();
    cursor.expect("case");
    List<Node> head =
        cursor.upTo(
            cursor.rest().before(ScalaExpressions.ARROW).to(),
            () -> cursor.list("if", expressions::expression));
    if (!head.isEmpty()) Patterns.bindCase(head.get(0));
    cursor.expect(ScalaExpressions.ARROW);
    Block body = body();
    return new Clause(cursor.since(first), head, body);
  }

  /** A lambda, or an expression that begins with a keyword, if one stands here. */
  Optional<Node> control() {
    Token arrow = (cursor.sees("implicit") ? cursor.here().next() : cursor.here()).after();
    boolean isLambda = arrow.isOneOf(ScalaExpressions.ARROW) && cursor.rest().holds(arrow);
    return isLambda ? Optional.of(lambda(expressions::expression)) : controlFlow.parse();
  }
}
