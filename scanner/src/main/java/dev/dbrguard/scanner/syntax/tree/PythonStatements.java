package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenKind;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses Python statements. */
final class PythonStatements {
  private final Cursor cursor;
  private final PythonExpressions expressions;

  PythonStatements(Cursor cursor) {
    this.cursor = cursor;
    this.expressions = new PythonExpressions(cursor);
  }

  /** The lines that are indented further than the given width. */
  Block block(int outerIndentation) {
    Token first = cursor.here();
    List<Node> statements = new ArrayList<>();
    while (cursor.hasMore() && PythonLayout.indentation(cursor.here()) > outerIndentation) {
      if (PythonLayout.indentation(cursor.here()) != PythonLayout.indentation(first))
        cursor.missing();
      statements.addAll(line());
    }
    return new Block(cursor.since(first), statements);
  }

  private List<Node> line() {
    Token first = cursor.here();
    Token keyword = first.is("async") ? first.next() : first;
    if (keyword.isOneOf("@|def|class")) return List.of(definition());
    if (keyword.is("if")) return List.of(branch());
    if (keyword.isOneOf("for|while")) return List.of(loop());
    if (keyword.is("try")) return List.of(attempt());
    if (keyword.is("match") && first.nextLine().previous().is(":")) return List.of(match());
    if (keyword.isOneOf("with|elif|else|except|finally")) {
      Clause clause = clause();
      return List.of(new Other(clause.tokens(), clause.children()));
    }
    return simpleStatements();
  }

  private List<Node> simpleStatements() {
    return restOfLine(cursor.here(), () -> cursor.list(";", this::simpleStatement));
  }

  private Node simpleStatement() {
    Token first = cursor.here();
    if (cursor.sees("import|from")) return Imports.python(cursor);
    if (cursor.sees(TokenKind.MAGIC_LINE) || cursor.sees("pass|break|continue"))
      return new Other(cursor.since(cursor.take()), List.of());
    if (cursor.sees("return|raise|assert|del|global|nonlocal"))
      return expressions.unary(this::keywordOperand);
    Node value = expressions.tuple();
    Node type = cursor.accept(":") ? expressions.expression() : null;
    if (cursor.sees(TokenKind.OPERATOR)
        && !cursor.sees("=")
        && cursor.here().source().endsWith("=")) {
      cursor.take();
      Node operand = expressions.tuple();
      return new Assignment(
          cursor.since(first),
          Assignment.Kind.AUGMENTED,
          List.of(Patterns.bind(value)),
          null,
          operand);
    }
    List<Node> targets = new ArrayList<>();
    while (cursor.accept("=")) {
      targets.add(Patterns.bind(value));
      value = expressions.tuple();
    }
    if (!targets.isEmpty())
      return new Assignment(cursor.since(first), Assignment.Kind.PLAIN, targets, type, value);
    return type == null
        ? value
        : new Assignment(
            cursor.since(first), Assignment.Kind.PLAIN, List.of(Patterns.bind(value)), type, null);
  }

  private Node keywordOperand() {
    Token first = cursor.here();
    Node value = cursor.sees(";") ? cursor.nothing() : expressions.tuple();
    if (!cursor.accept("from")) return value;
    Node cause = expressions.expression();
    return new Binary(cursor.since(first), value, "from", cause);
  }

  private Node definition() {
    Token first = cursor.here();
    List<Node> decorators = new ArrayList<>();
    while (cursor.sees("@")) decorators.add(restOfLine(cursor.take(), expressions::expression));
    Token line = cursor.here();
    cursor.accept("async");
    if (!cursor.sees("def|class"))
      return new Other(cursor.since(first), Node.joined(decorators, List.of(cursor.missing())));
    boolean isClass = cursor.take().is("class");
    Token name = cursor.sees(TokenKind.WORD) ? cursor.take() : null;
    if (cursor.seesGroup("[")) cursor.take();
    List<Parameter> parameters =
        !isClass && cursor.seesGroup("(")
            ? cursor.inside(() -> expressions.parameters(true))
            : List.of();
    List<Node> types = new ArrayList<>();
    if (cursor.seesGroup("("))
      expressions.arguments(expressions::expression).forEach(base -> types.add(base.value()));
    if (cursor.accept("->")) types.add(header(line, expressions::expression));
    Block body = body(line);
    return new Definition(
        cursor.since(first),
        new Definition.Header(
            isClass ? Definition.Kind.CLASS : Definition.Kind.FUNCTION,
            name,
            decorators,
            parameters,
            types),
        body);
  }

  private Node branch() {
    Token first = cursor.here();
    List<Clause> arms = new ArrayList<>(List.of(clause()));
    arms.addAll(laterClauses(first, "elif|else"));
    return new Branch(cursor.since(first), null, arms);
  }

  private Node match() {
    Token first = cursor.take();
    Node subject = header(first, expressions::tuple);
    cursor.expect(":");
    List<Clause> arms = new ArrayList<>();
    while (cursor.sees("case") && cursor.here().startsLine()) arms.add(cursor.nested(this::clause));
    return new Branch(cursor.since(first), subject, arms);
  }

  private Node loop() {
    Token first = cursor.here();
    cursor.accept("async");
    boolean isFor = cursor.take().is("for");
    List<Loop.Generator> generators =
        isFor ? List.of(header(first, () -> expressions.generator(false))) : List.of();
    List<Node> condition = isFor ? List.of() : List.of(header(first, expressions::expression));
    List<Node> repeated = Node.joined(condition, List.of(body(first)));
    List<Node> afterwards = List.copyOf(laterClauses(first, "else"));
    return new Loop(cursor.since(first), generators, repeated, afterwards);
  }

  private Node attempt() {
    Token first = cursor.take();
    Block body = body(first);
    List<Clause> handlers = laterClauses(first, "except");
    List<Node> afterwards = laterClauses(first, "else|finally").stream().map(Clause::body).toList();
    return new Try(cursor.since(first), body, handlers, afterwards);
  }

  private List<Clause> laterClauses(Token opener, String keywords) {
    List<Clause> clauses = new ArrayList<>();
    while (cursor.sees(keywords)
        && PythonLayout.indentation(cursor.here()) == PythonLayout.indentation(opener))
      clauses.add(clause());
    return clauses;
  }

  /** A keyword, what stands before the colon, and the block. */
  private Clause clause() {
    Token first = cursor.here();
    cursor.accept("async");
    cursor.take();
    List<Node> head =
        header(
            first,
            () ->
                cursor.list(
                    ",|as",
                    () ->
                        cursor.here().previous().is("as")
                            ? expressions.target()
                            : expressions.expression()));
    Block body = body(first);
    return new Clause(cursor.since(first), head, body);
  }

  /** Parses up to the colon that opens the block. */
  private <T> T header(Token line, Supplier<T> parser) {
    TokenRange rest = cursor.here().until(line.nextLine());
    return cursor.upTo(rest.last().is(":") ? rest.to() - 1 : rest.before(":").to(), parser);
  }

  private Block body(Token line) {
    cursor.expect(":");
    Token first = cursor.here();
    if (cursor.hasMore() && !first.startsLine()) {
      List<Node> statements = simpleStatements();
      return new Block(cursor.since(first), statements);
    }
    int indentation = PythonLayout.indentation(line);
    Token end = first;
    while (cursor.rest().holds(end) && PythonLayout.indentation(end) > indentation)
      end = end.nextLine();
    if (end.equals(first)) cursor.missing();
    return cursor.block(
        end,
        first.until(end),
        PythonLayout::statementEnd,
        inner -> inner.nested(() -> new PythonStatements(inner).block(indentation)).statements());
  }

  private <T> T restOfLine(Token line, Supplier<T> parser) {
    return cursor.upTo(line.nextLine().index(), parser);
  }
}
