package dev.dbrguard.scanner.code.control;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.syntax.tree.Apply;
import dev.dbrguard.scanner.syntax.tree.Definition;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Ref;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells tests from other code. One case does not use another's DataFrames or tables. */
public final class TestCases {
  /** Enough to see through a fixture, as in {@code "x" in withSession { session => ... }}. */
  private static final int DEEPEST_WRAPPER = 5;

  private static final Pattern TEST_PATH =
      Pattern.compile("(.*/)?((unit_?)?tests?/.*|test_[^/]*\\.py|[^/]*_test\\.py|conftest\\.py)");

  private TestCases() {}

  /** By its path. A notebook never is one. */
  public static boolean isTestFile(Code code) {
    return !code.isNotebook() && TEST_PATH.matcher(code.path()).matches();
  }

  /** A Python function named "test...", or the block of ScalaTest's {@code test} or {@code in}. */
  public static Optional<Node> around(Node node) {
    return node.constructs().stream().filter(TestCases::isCase).findFirst();
  }

  private static boolean isCase(Node construct) {
    if (construct.language() == Language.PYTHON)
      return construct
          .as(Definition.class)
          .flatMap(Definition::name)
          .filter(name -> name.source().startsWith("test_"))
          .isPresent();
    return construct.ancestorsInStatement().limit(DEEPEST_WRAPPER).anyMatch(TestCases::opensACase);
  }

  private static boolean opensACase(Node call) {
    return call instanceof Apply curried
        ? curried.target() instanceof Ref opener
            && opener.isBare()
            && (opener.isNamed("it") || opener.name().startsWith("test"))
        : call instanceof Ref infix && infix.isNamed("in");
  }
}
