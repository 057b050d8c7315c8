package dev.dbrguard.scanner.code.scala;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.syntax.names.Binding;
import dev.dbrguard.scanner.syntax.tree.Argument;
import dev.dbrguard.scanner.syntax.tree.Assignment;
import dev.dbrguard.scanner.syntax.tree.Binary;
import dev.dbrguard.scanner.syntax.tree.Block;
import dev.dbrguard.scanner.syntax.tree.Branch;
import dev.dbrguard.scanner.syntax.tree.Clause;
import dev.dbrguard.scanner.syntax.tree.Definition;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Parameter;
import dev.dbrguard.scanner.syntax.tree.Ref;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The type that Scala code visibly asks of a value. */
public final class ExpectedType {
  private static final String HOLDERS =
      "Seq|List|Vector|Array|Set|Iterable|Iterator|Option|Try|Future|RDD|Dataset";

  private ExpectedType() {}

  /**
   * That of its {@code val}, its function, its ascription, or the parameter that it is given to. A
   * function given to {@code map} owes the type of the result's elements.
   */
  public static Optional<Node> of(Code code, Node value) {
    Node whole = outermost(value);
    return Assignment.storing(whole)
        .flatMap(Assignment::type)
        .or(() -> functionGiving(whole).flatMap(Definition::returnType))
        .or(
            () ->
                whole
                    .parentAs(Binary.class)
                    .filter(typed -> typed.is(":") && typed.left() == whole)
                    .map(Binary::right))
        .or(
            () ->
                whole
                    .parentAs(Argument.class)
                    .flatMap(argument -> parameterFor(code, argument))
                    .flatMap(Parameter::type))
        .or(() -> mapGiving(whole).flatMap(map -> elementOf(code, map)));
  }

  /** The call of {@code map} whose function ends in a value. */
  private static Optional<Ref> mapGiving(Node value) {
    Optional<Node> function =
        value.tokens().startsWith("_", ".")
            ? Optional.of(value)
            : functionGiving(value)
                .filter(lambda -> lambda.kind() == Definition.Kind.LAMBDA)
                .map(ExpectedType::outermost);
    return function
        .flatMap(Argument::callTaking)
        .filter(call -> call.isNamed("map") && !call.isBare());
  }

  private static Optional<Node> elementOf(Code code, Ref collection) {
    return of(code, collection)
        .flatMap(type -> type.as(Ref.class))
        .filter(type -> type.isNamed(HOLDERS) && type.typeArguments().size() == 1)
        .map(type -> type.typeArguments().get(0));
  }

  /** Whether a value becomes that of a variable, or a function's result. */
  public static boolean isKept(Node value) {
    Node whole = outermost(value);
    boolean isAShortLambda =
        value.tokens().startsWith("_", ".") && whole.parentAs(Argument.class).isPresent();
    return isAShortLambda
        || Assignment.storing(whole).isPresent()
        || functionGiving(whole).isPresent();
  }

  private static Optional<Definition> functionGiving(Node body) {
    return body.parentAs(Definition.class)
        .filter(function -> !function.isClass() && function.body() == body);
  }

  /** The blocks and branches that end in a value have that value too. */
  private static Node outermost(Node value) {
    Node whole = value;
    for (Node outer : value.constructs()) {
      boolean passesItOn =
          (outer instanceof Block block && !block.isTopLevel() && block.endsWith(whole))
              || (outer instanceof Clause arm && arm.body() == whole)
              || (outer instanceof Branch && whole instanceof Clause);
      if (!passesItOn) break;
      whole = outer;
    }
    return whole;
  }

  /** Only for a function or class that the file defines once: an overload may take anything. */
  private static Optional<Parameter> parameterFor(Code code, Argument argument) {
    return argument
        .parentAs(Ref.class)
        .filter(Ref::isBare)
        .flatMap(
            call -> {
              List<Binding> callees =
                  code.names().everyBinding(call.name(), call).stream()
                      .filter(binding -> !isMereCompanion(code, binding.node()))
                      .limit(2)
                      .toList();
              if (callees.size() != 1 || !(callees.get(0).node() instanceof Definition callee))
                return Optional.empty();
              return argument.keyword().isPresent()
                  ? callee.parameters().stream()
                      .filter(parameter -> argument.keyword().get().is(parameter.name()))
                      .findFirst()
                  : callee.parameters().stream()
                      .skip(call.arguments().indexOf(argument))
                      .findFirst();
            });
  }

  /** Without an {@code apply} of its own, an object leaves calls to its case class. */
  private static boolean isMereCompanion(Code code, Node node) {
    return node instanceof Definition type
        && type.isObject()
        && !code.shared(WithApply.class, WithApply::in).owners.contains(type);
  }

  private record WithApply(Set<Definition> owners) {
    static WithApply in(Code code) {
      return new WithApply(
          code.nodes(Definition.class, "apply")
              .flatMap(apply -> apply.enclosing(Definition.class).stream())
              .collect(Collectors.toSet()));
    }
  }
}
