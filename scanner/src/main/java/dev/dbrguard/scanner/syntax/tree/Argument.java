package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One argument of a call. A spread one has a {@link Unary} star as its value. */
public final class Argument extends Node {
  private final @Nullable Token keyword;
  private final Node value;

  Argument(TokenRange tokens, @Nullable Token keyword, Node value) {
    super(tokens);
    this.keyword = keyword;
    this.value = value;
  }

  /** The call that is given this node directly as an argument. */
  public static Optional<Ref> callTaking(Node value) {
    return value.parentAs(Argument.class).flatMap(argument -> argument.parentAs(Ref.class));
  }

  /** Whether a node is directly an argument of one of the calls "a|b". */
  public static boolean isGivenTo(Node value, String calls) {
    return callTaking(value).filter(call -> call.isNamed(calls)).isPresent();
  }

  public Optional<Token> keyword() {
    return Optional.ofNullable(keyword);
  }

  public Node value() {
    return value;
  }

  @Override
  @Nullable Token anchor() {
    return keyword;
  }

  @Override
  public List<Node> children() {
    return List.of(value);
  }
}
