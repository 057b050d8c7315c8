package dev.dbrguard.scanner.rules.scala;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.scala.ScalaCode;
import dev.dbrguard.scanner.code.scala.ScalaCollections;
import dev.dbrguard.scanner.finding.Category;
import dev.dbrguard.scanner.finding.Effect;
import dev.dbrguard.scanner.finding.RuleInfo;
import dev.dbrguard.scanner.finding.Severity;
import dev.dbrguard.scanner.rules.Flag;
import dev.dbrguard.scanner.rules.Repair;
import dev.dbrguard.scanner.rules.Rule;
import dev.dbrguard.scanner.syntax.tree.Ref;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

final class ToWithTypeArgument implements Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "BC-16.4-001b",
          ".to[Collection] does not compile in Scala 2.13",
          Severity.MEDIUM,
          Category.AUTO_FIX,
          Effect.FAILS,
          Scala213.GATE);

  /**
   * Where {@code .toX} builds what {@code .to[X]} did. {@code toSet} hinders inference, and {@code
   * toSeq} can be lazy.
   */
  private static final Set<String> HAVE_A_METHOD = Set.of("List", "Vector", "Array");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Stream<Flag> check(Code code) {
    ScalaCode scala = ScalaCode.of(code);
    List<Ref> calls =
        scala
            .typedRefs("to")
            .filter(
                call -> !call.isBare() && !call.hasArguments() && call.typeArguments().size() == 1)
            .toList();
    if (calls.isEmpty() || scala.usesAny("shapeless")) return Stream.empty();
    ScalaCollections collections = ScalaCollections.of(code);
    boolean hasOtherTo =
        scala.usesAny("doobie", "slick", "profile.api", "fs2", "scalaz", "scalikejdbc")
            || scala.defines("to");
    return calls.stream()
        .filter(call -> hasOtherTo ? collections.kindOfReceiver(call).isPresent() : !isQuery(call))
        .flatMap(call -> collectionOf(code, call).map(type -> flag(code, call, type)).stream());
  }

  /** The {@code to} of doobie and fs2, whose imports a package object may hide. */
  private static boolean isQuery(Ref call) {
    return call.isOn("query|compile");
  }

  private static Optional<Ref> collectionOf(Code code, Ref call) {
    return call.typeArguments()
        .get(0)
        .as(Ref.class)
        .filter(type -> type.typeArguments().isEmpty())
        .filter(type -> ScalaCollections.of(code).kindNamedBy(type).isPresent())
        .filter(type -> !ScalaCode.of(code).isTheProjects(type));
  }

  private static Flag flag(Code code, Ref call, Ref type) {
    String name = ScalaCode.of(code).standardName(type).orElseThrow();
    boolean usesMethod = Scala213.isStillAhead(code) && HAVE_A_METHOD.contains(name);
    Repair repair =
        usesMethod
            ? Repair.safe(call.step().replaceWith("to" + name))
            : Scala213.only(
                code,
                Repair.safe(
                    call.nameToken().next().replaceWith("("),
                    call.tokens().last().replaceWith(")")));
    String advice = usesMethod ? ".to" + name : ".to(" + type.name() + ")";
    return Flag.at(
            call.step(),
            ".to["
                + type.name()
                + "] does not compile in Scala 2.13 (DBR 16.4 and later); write "
                + advice)
        .fixedBy(repair);
  }
}
