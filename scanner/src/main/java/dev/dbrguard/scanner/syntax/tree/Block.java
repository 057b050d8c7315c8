package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Statements in a row. Those of a long block are parsed only when someone looks inside. */
public final class Block extends Node {
  private @Nullable DeferredStatements deferred;
  private List<Node> statements = List.of();

  Block(TokenRange tokens, List<Node> statements) {
    super(tokens);
    this.statements = statements;
  }

  Block(TokenRange tokens, DeferredStatements deferred) {
    super(tokens);
    this.deferred = deferred;
  }

  public List<Node> statements() {
    if (deferred != null) {
      statements = deferred.all();
      deferred = null;
    }
    return statements;
  }

  public Optional<Node> last() {
    List<Node> all = statements();
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(all.size() - 1));
  }

  public boolean endsWith(Node statement) {
    return last().orElse(null) == statement;
  }

  /** A file's top level is parsed piece by piece, and each piece is such a block. */
  public boolean isTopLevel() {
    return parent().isEmpty();
  }

  /** Null once all the statements have been asked for. */
  @Nullable DeferredStatements deferred() {
    return deferred;
  }

  @Override
  public List<Node> children() {
    return statements();
  }
}
