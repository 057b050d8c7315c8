package dev.dbrguard.scanner.syntax.tree;

import dev.dbrguard.scanner.syntax.token.Token;
import dev.dbrguard.scanner.syntax.token.TokenRange;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One top-level statement, with the node that each token anchors and the statement it lies in. */
final class Piece {
  private final TokenRange range;
  private final @Nullable Node[] anchored;

  /** Inside a block that is not parsed yet, that block. */
  private final @Nullable Node[] statements;

  Piece(TokenRange range, Block root) {
    this.range = range;
    this.anchored = new Node[range.to() - range.from()];
    this.statements = new Node[anchored.length];
    register(root, root.statements());
  }

  Optional<Node> nodeAt(Token token) {
    return Optional.ofNullable(anchored[parseDownTo(token)]);
  }

  Optional<Node> statementAt(Token token) {
    return Optional.ofNullable(statements[parseDownTo(token)]);
  }

  private int parseDownTo(Token token) {
    int slot = token.index() - range.from();
    while (statements[slot] instanceof Block block) {
      DeferredStatements rest = block.deferred();
      if (rest == null || !rest.parseAt(token)) break;
    }
    return slot;
  }

  private void register(Node parent, List<Node> nodes) {
    ArrayDeque<Node> pending = new ArrayDeque<>();
    adopt(parent, nodes, pending);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      Token anchor = node.anchor();
      if (anchor != null && range.holds(anchor)) anchored[anchor.index() - range.from()] = node;
      if (node.isStatement()) fill(node.withParentheses(), node);

      DeferredStatements content = node instanceof Block block ? block.deferred() : null;
      if (content == null) {
        adopt(node, node.children(), pending);
      } else {
        fill(content.tokens(), node);
        content.afterParsing(
            (tokens, parsed) -> {
              fill(tokens, node.statement());
              register(node, parsed);
            });
      }
    }
  }

  private static void adopt(Node parent, List<Node> children, ArrayDeque<Node> pending) {
    for (int i = 0, size = children.size(); i < size; i++) {
      Node child = children.get(i);
      parent.adopt(child);
      pending.push(child);
    }
  }

  private void fill(TokenRange tokens, Node statement) {
    Arrays.fill(statements, tokens.from() - range.from(), tokens.to() - range.from(), statement);
  }
}
