package dev.dbrguard.scanner.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbrguard.scanner.Samples;
import dev.dbrguard.scanner.TestRule;
import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.rules.Flag;
import dev.dbrguard.scanner.source.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScanTest {
  private static final TestRule FLAGS_OLD =
      TestRule.of("BC-T-001", code -> code.refs("old").map(ref -> Flag.at(ref, "old")));

  @Test
  void aRuleThatThrowsIsNamedLosesNoOtherFindingAndIsNoPass() {
    TestRule broken =
        TestRule.of(
            "BC-T-000",
            code -> {
              throw new IllegalStateException("boom");
            });
    Report report =
        Samples.scan(TestRule.settings("", broken, FLAGS_OLD), Samples.snapshot("a.py", "old()"));
    assertThat(report.findings()).hasSize(1);
    assertThat(report.crashes()).singleElement().asString().contains("a.py", "BC-T-000", "boom");
    assertThat(report.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, 0",
    "source = 14.3, 1, 0",
    "source = 15.4, 0, 0",
    "target = 14.3, 0, 0",
    "fail-on = \"medium\", 1, 0",
    "fail-on = \"low\", 1, 1"
  })
  void settingsDecideWhatIsFoundAndWhatBlocks(String toml, int findings, int exitCode) {
    Report report =
        Samples.scan(TestRule.settings(toml, FLAGS_OLD), Samples.snapshot("a.py", "old()"));
    assertThat(report.findings()).hasSize(findings);
    assertThat(report.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void aFingerprintSurvivesLayoutAndTellsCopiesApart() {
    List<String> plain = fingerprints("a.select('x', F.input_file_name())\n".repeat(2));
    assertThat(plain).doesNotHaveDuplicates();
    assertThat(
            fingerprints(
                "def f():\n"
                    + "  a.select(\n    \"x\",  # y\n    F.input_file_name(),\n  )\n".repeat(2)))
        .isEqualTo(plain);
  }

  @Test
  void fingerprintsNeverChangeBecausePostedCommentsHoldThem() {
    assertThat(fingerprints("a.select(F.input_file_name())")).containsExactly("213e35fae9a62b69");
  }

  private static List<String> fingerprints(String code) {
    return Samples.scan("a.py", code).findings().stream().map(Finding::fingerprint).toList();
  }

  @Test
  void aNotebookInTheFolderOfAnSbtBuildIsAProgram() {
    Snapshot files =
        Samples.snapshot(
            "build.sbt",
            "",
            "project/Deps.scala",
            "old",
            "project/etl.scala",
            "// Databricks notebook source\nold");
    assertThat(Samples.places(Samples.scan(TestRule.settings("", FLAGS_OLD), files)))
        .containsExactly("project/etl.scala:2");
  }

  @Test
  void buildFilesAndProgramsHaveRulesOfTheirOwn() {
    Snapshot files =
        Samples.snapshot(
            "build.sbt",
            "old",
            "project/Deps.scala",
            "old",
            "project/build.properties",
            "",
            "src/project/Job.scala",
            "old",
            "databricks.yml",
            "a: old",
            "ci.yml",
            "\0");
    Report report = Samples.scan(TestRule.settings("", FLAGS_OLD), files);
    assertThat(Samples.places(report)).containsExactly("src/project/Job.scala:1");
    assertThat(report.skipped()).as("YAML outside bundles is not read").isEmpty();
  }

  @Test
  void aVeryLargeFileGivesTheFindingsAndFixesOfASmallOne() {
    String head = "from pyspark.sql.functions import col, input_file_name as origin\n";
    String filler =
        "rows = rows.withColumn('a', col('%s'))\n"
            .formatted("b".repeat(1_000))
            .repeat(Sections.LARGEST_WHOLE / 1_000);
    String code = head + filler + "rows.select(origin())\n" + filler;
    assertThat(Samples.scan("a.py", code).findings()).hasSize(1);
    assertThat(Samples.fix("a.py", code))
        .isEqualTo(code.replace("origin()", "col(\"_metadata.file_path\")"));
  }

  @Test
  void aStepAfterABackslashIsFlaggedOnItsOwnLine() {
    assertThat(
            Samples.places(
                Samples.scan(
                    TestRule.settings("", FLAGS_OLD), Samples.snapshot("a.py", "a \\\n  .old()"))))
        .containsExactly("a.py:2");
  }

  @Test
  void aCellOfAnUnknownTypeIsNotTakenForClean() {
    String notebook =
        "{\"cells\": [{\"cell_type\": \"Code\", \"source\": \"%sql SELECT a IS ! NULL\"}]}";
    assertThat(Samples.scan("a.ipynb", notebook).skipped())
        .singleElement()
        .asString()
        .contains("cell 1 has an unknown cell_type");
  }
}
