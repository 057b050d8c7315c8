package dev.dbrguard.scanner.rules.scala;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.scala.CollectionKind;
import dev.dbrguard.scanner.code.scala.ProjectNames;
import dev.dbrguard.scanner.code.scala.ScalaCode;
import dev.dbrguard.scanner.code.scala.ScalaCollections;
import dev.dbrguard.scanner.syntax.tree.Ref;
import java.util.List;
import java.util.Optional;

/**
 * Where a file uses Scala's own Stream, a name that many libraries and projects reuse.
 *
 * @param names the type and its companion
 * @param conversions the calls of {@code toStream}
 */
record StreamUses(List<Ref> names, List<Ref> conversions) {
  private static final String SHARED_MEMBERS =
      "apply|empty|cons|#::|from|continually|iterate|range|fill|tabulate|concat|newBuilder|unfold";
  private static final String LOST_MEMBERS =
      "Empty|Cons|ConsWrapper|consWrapper|StreamBuilder|canBuildFrom";

  static StreamUses of(Code code) {
    ScalaCode scala = ScalaCode.of(code);
    List<Ref> names = scala.uses("Stream").toList();
    // A library's class can come in through a wildcard, so only its uses can give it away.
    boolean isAnother =
        names.stream().anyMatch(StreamUses::cannotBeScalas)
            || names.stream().allMatch(StreamUses::mayBeAPlainClass);
    boolean hasOtherToStream = scala.usesAny("kafka.streams", "fs2", "zio", "monix", "reactor");
    return new StreamUses(
        names.stream()
            .filter(use -> !isAnother || !use.isBare() || !code.names().bindingsOf(use).isEmpty())
            .toList(),
        scala
            .parameterlessCalls("toStream")
            .filter(call -> isScalas(code, call, hasOtherToStream))
            .toList());
  }

  /** Why renaming these uses would leave code that does not compile. */
  Optional<String> obstacle(Code code) {
    ScalaCode scala = ScalaCode.of(code);
    Optional<String> lost =
        names.stream()
            .flatMap(use -> member(use).stream())
            .filter(member -> member.isNamed(LOST_MEMBERS))
            .map(Ref::name)
            .findFirst();
    if (lost.isPresent()) return Optional.of("it has no " + lost.get());
    if (scala.importsMentioning("Stream").anyMatch(name -> name.module().endsWith("Stream")))
      return Optional.of("this file imports members of Stream");
    if (scala.refs("lineStream|lineStream_!").findAny().isPresent())
      return Optional.of("lineStream must become lazyLines");
    return scala
            .refs("append")
            .anyMatch(call -> ScalaCollections.of(code).isOn(call, CollectionKind.LAZY))
        ? Optional.of("append must become lazyAppendedAll")
        : Optional.empty();
  }

  int count() {
    return names.size() + conversions.size();
  }

  /** Where another toStream is about, the receiver must visibly be a standard collection. */
  private static boolean isScalas(Code code, Ref toStream, boolean usesALibraryWithOne) {
    Optional<CollectionKind> receiver = ScalaCollections.of(code).kindOfReceiver(toStream);
    return ProjectNames.hides(code, "Stream", toStream)
        ? receiver.filter(kind -> kind != CollectionKind.LAZY).isPresent()
        : !usesALibraryWithOne || receiver.isPresent();
  }

  private static boolean cannotBeScalas(Ref use) {
    return use.typeArguments().size() > 1
        || use.tokens().first().is("new")
        || use.arguments().stream().anyMatch(argument -> argument.keyword().isPresent())
        || member(use)
            .filter(member -> !member.isNamed(SHARED_MEMBERS) && !member.isNamed(LOST_MEMBERS))
            .isPresent()
        || (mayBeAPlainClass(use) && use.tokens().first().previous().isOneOf(":|extends|with"));
  }

  private static boolean mayBeAPlainClass(Ref use) {

    return use.typeArguments().isEmpty()
        && !use.hasArguments()
        && use.next().isEmpty()
        && Scala213.conversionTo(use).isEmpty();
  }

  private static Optional<Ref> member(Ref companion) {
    return companion.hasArguments() ? Optional.empty() : companion.next();
  }
}
