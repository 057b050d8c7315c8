package dev.dbrguard.scanner.rules.scala;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.Facts;
import dev.dbrguard.scanner.code.Repository;
import dev.dbrguard.scanner.code.scala.ScalaCode;
import dev.dbrguard.scanner.syntax.tree.Definition;
import dev.dbrguard.scanner.syntax.tree.Ref;
import java.util.List;
import java.util.stream.Stream;

/** The members that any file overrides with a Stream in the signature. All versions must agree. */
final class StreamOverrides {
  private final Facts<String> names;

  private StreamOverrides(Repository repository) {
    names = new Facts<>(repository, StreamOverrides::namesIn, ".scala");
  }

  /**
   * Whether one of these uses is in an override, or in a member that has one. This may read the
   * repository.
   */
  static boolean involve(Code code, List<Ref> uses) {
    if (uses.stream().anyMatch(StreamOverrides::isInAnOverride)) return true;
    Facts<String> overridden =
        code.repository().shared(StreamOverrides.class, StreamOverrides::new).names;
    return uses.stream()
        .filter(StreamOverrides::canBeOverridden)
        .flatMap(StreamOverrides::memberOf)
        .distinct()
        .anyMatch(
            member ->
                overridden.inFilesMentioning("override Stream", member).anyMatch(member::equals));
  }

  private static Stream<String> namesIn(Code code) {
    return ScalaCode.of(code)
        .refs("Stream")
        .filter(StreamOverrides::isInAnOverride)
        .flatMap(StreamOverrides::memberOf);
  }

  private static boolean isInAnOverride(Ref use) {
    return use.statement().tokens().first().is("override");
  }

  private static boolean canBeOverridden(Ref use) {
    return use.statement()
        .enclosing(Definition.class)
        .filter(owner -> owner.isClass() && !owner.isObject())
        .isPresent();
  }

  private static Stream<String> memberOf(Ref use) {
    return use
        .statement()
        .tokens()
        .after("def|val|var")
        .map(rest -> rest.first().source())
        .stream();
  }
}
