package dev.dbrguard.scanner.syntax.names;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbrguard.scanner.Probe;
import dev.dbrguard.scanner.Samples;
import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.syntax.tree.ImportedName;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @Test
  void aLaterAssignmentHidesAnEarlierOne() {
    assertThat(valuesSeen("a.py", "x = 1\nx = 2\nprobe(x)\nx = 3")).containsExactly("2");
  }

  @Test
  void anAssignmentInABranchHidesNothing() {
    assertThat(valuesSeen("a.py", "x = 1\nif a:\n  x = 2\nprobe(x)")).containsExactly("2", "1");
  }

  @Test
  void oneArmDoesNotSeeAnother() {
    assertThat(valuesSeen("a.py", "x = 1\nif a:\n  x = 2\nelse:\n  probe(x)")).containsExactly("1");
  }

  @Test
  void aFunctionSeesAGlobalThatIsSetAfterIt() {
    assertThat(valuesSeen("a.py", "def f():\n  probe(x)\nx = 1")).containsExactly("1");
  }

  @Test
  void anAttributeOfSelfIsSharedByTheMethods() {
    assertThat(
            valuesSeen(
                "a.py",
                "class A:\n  def f(self):\n    self.x = 1\n  def g(self):\n    probe(self.x)"))
        .containsExactly("1");
  }

  @Test
  void aScalaBlockKeepsItsValuesToItself() {
    assertThat(valuesSeen("A.scala", "val x = 1\nrun { val x = 2 }\nprobe(x)"))
        .containsExactly("1");
  }

  @ParameterizedTest
  @CsvSource({
    "a.py, import lib as x",
    "a.py, from lib import x",
    "a.py, import x.part",
    "A.scala, import lib.x"
  })
  void anImportBindsThoughTheNextStatementBeginsWithABracket(String path, String line) {
    Code code = Samples.code(path, line + "\n\n(probe(x))");
    assertThat(code.refs("x")).singleElement().matches(code.names()::isImported);
  }

  @Test
  void theHistoryHoldsOneVariableOnly() {
    Code code =
        Samples.code(
            "a.py", "x = 1\nprobe(x)\ndef f():\n  x = 2\ndef g():\n  global x\n  x = 3\nx = 4");
    assertThat(values(code.names().historyOf(Probe.refIn(code)))).containsExactly("1", "3", "4");
  }

  @Test
  void qualifiedNamesFollowImportsAndAliases() {
    assertThat(qualified("import a.b as c\nd = c.e\nprobe(d.f)")).contains("a.b.e.f");
    assertThat(qualified("probe(unknown.f)")).contains("unknown.f");
    assertThat(qualified("from a import f\ndef g(f):\n  probe(f)")).isEmpty();
  }

  @Test
  void importsAreInForceFromTheirLineToTheEndOfTheirScope() {
    Code code =
        Samples.code(
            "a.scala",
            "import a._\ndef f = { import b._; 1 }\ndef g = { import c._; import d.e; probe(x); import h._ }");
    assertThat(code.names().wildcardsAt(Probe.in(code)))
        .extracting(ImportedName::module)
        .containsExactly("a", "c");
    assertThat(code.names().importsAt(Probe.in(code)))
        .extracting(ImportedName::module)
        .containsExactly("a", "c", "d");
  }

  @Test
  void aPlaceSeesOnlyTheNearestOfVeryManyWildcards() {
    Code code =
        Samples.code("a.scala", "import far._\n" + "import near._\n".repeat(200) + "probe(x)");
    assertThat(code.names().wildcardsAt(Probe.in(code)))
        .extracting(ImportedName::module)
        .containsOnly("near");
  }

  private static Optional<String> qualified(String source) {
    Code code = Samples.code("a.py", source);
    return code.names().qualifiedName(Probe.refIn(code));
  }

  private static List<String> valuesSeen(String path, String source) {
    Code code = Samples.code(path, source);
    return values(code.names().bindingsOf(Probe.refIn(code)));
  }

  private static List<String> values(List<Binding> bindings) {
    return bindings.stream().map(binding -> binding.value().orElseThrow().source()).toList();
  }
}
