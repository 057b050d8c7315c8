package dev.dbrguard.scanner.syntax.names;

import dev.dbrguard.scanner.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A search upstream from a value, through its {@link Flow#inputs}, for the nearest node that a
 * judge has a verdict on. Verdicts are remembered, so that many searches over one long chain stay
 * linear.
 */
public final class Trace<T> {
  private final Function<Node, List<Node>> inputs;
  private final Function<Node, Optional<T>> judge;
  private final BiFunction<Node, T, Optional<T>> carry;
  private final IdentityHashMap<Node, Optional<T>> verdicts = new IdentityHashMap<>();

  /** A node whose inputs are being searched. */
  private record Visit(Node node, Iterator<Node> inputs) {}

  /** The judge gives no verdict to let the search go on. */
  public Trace(Flow flow, Function<Node, Optional<T>> judge) {
    this(flow, judge, (node, verdict) -> Optional.of(verdict));
  }

  /** {@code carry} turns the verdict on an input into that on the node it feeds, or drops it. */
  public Trace(
      Flow flow, Function<Node, Optional<T>> judge, BiFunction<Node, T, Optional<T>> carry) {
    this(flow::inputs, judge, carry);
  }

  private Trace(
      Function<Node, List<Node>> inputs,
      Function<Node, Optional<T>> judge,
      BiFunction<Node, T, Optional<T>> carry) {
    this.inputs = inputs;
    this.judge = judge;
    this.carry = carry;
  }

  /** A search that also looks into the likes of {@code Some(x)}. */
  public static <T> Trace<T> intoWrappers(Flow flow, Function<Node, Optional<T>> judge) {
    return new Trace<>(flow::inputsOrContent, judge, (node, verdict) -> Optional.of(verdict));
  }

  /** Where a value has several sources, the first verdict on any of them. */
  public Optional<T> from(Node start) {
    Deque<Visit> path = new ArrayDeque<>();
    Optional<T> verdict = enter(start, path);
    while (!path.isEmpty()) {
      Iterator<Node> unseen = path.getFirst().inputs;
      if (verdict.isEmpty() && unseen.hasNext()) {
        verdict = enter(unseen.next(), path);
      } else {
        Node node = path.pop().node;
        verdict = verdict.flatMap(onInput -> carry.apply(node, onInput));
        verdicts.put(node, verdict);
      }
    }
    return verdict;
  }

  private Optional<T> enter(Node node, Deque<Visit> path) {
    Optional<T> known = verdicts.putIfAbsent(node, Optional.empty());
    if (known != null) return known;
    Optional<T> verdict = judge.apply(node);
    verdicts.put(node, verdict);
    if (verdict.isEmpty()) path.push(new Visit(node, inputs.apply(node).iterator()));
    return verdict;
  }
}
