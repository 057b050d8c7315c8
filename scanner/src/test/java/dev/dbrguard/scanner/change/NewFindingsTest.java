package dev.dbrguard.scanner.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbrguard.scanner.Samples;
import dev.dbrguard.scanner.finding.CellLine;
import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.settings.Settings;
import dev.dbrguard.scanner.source.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewFindingsTest {
  private static final String VISITS = "SELECT id, input_file_name() AS path FROM visits;\n";
  private static final String CHAIN =
      "df = spark.read.json(path).withColumn('file', F.input_file_name())";
  private static final String PAGES = "SELECT title, input_file_name() AS source FROM pages;\n";

  @Test
  void aCopyInTheSameFileIsNewOnTheLineThatWasAdded() {
    assertThat(newIn("q.sql", "SELECT 1;\n" + VISITS, VISITS + "SELECT 1;\n" + VISITS))
        .containsExactly("q.sql:1");
  }

  @Test
  void reorderedStatementsAreOld() {
    assertThat(
            newIn(
                "q.sql",
                VISITS + PAGES,
                PAGES + VISITS.toLowerCase(Locale.ROOT).replace(" ", "\n  ")))
        .isEmpty();
  }

  @Test
  void fixingAUseDoesNotPayForANewOneBesideIt() {
    String fixed = VISITS.replace("input_file_name()", "_metadata.file_path");
    assertThat(newIn("q.sql", VISITS, fixed + PAGES)).containsExactly("q.sql:2");
    assertThat(newIn("q.sql", VISITS, PAGES + fixed)).containsExactly("q.sql:1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "df = spark.read.json(path); df = df.withColumn('file', F.input_file_name())",
        "raw = spark.read.json(path); out = raw.withColumn('file', F.input_file_name())",
        "origin = F.input_file_name(); df = spark.read.json(path).withColumn('file', origin)"
      })
  void aChainThatIsSplitIntoStatementsIsOld(String statements) {
    assertThat(newIn("a.py", CHAIN, statements.replace("; ", "\n"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "df = spark.read.json(path).withColumn('file', F.col('_metadata.file_path')); df = df.withColumn('file', F.input_file_name())",
        "df = spark.read.json(path); logs = pages.join(days).withColumn('file', F.input_file_name())",
        "df = spark.read.json(path); logs = pages.withColumn('origin', F.input_file_name())"
      })
  void aUseBesideWhatIsLeftOfAChainIsNew(String statements) {
    assertThat(newIn("a.py", CHAIN, statements.replace("; ", "\n"))).containsExactly("a.py:2");
  }

  @Test
  void ofAnEditedAndAnAddedStatementOnlyTheAddedOneIsNew() {
    assertThat(newIn("q.sql", VISITS, PAGES + VISITS.replace("id,", "id, day,")))
        .containsExactly("q.sql:1");
  }

  @Test
  void aSettingWhoseValueChangesIsOldThoughItsNeighbourTakesThatValue() {
    String set = "spark.conf.set('spark.sql.legacy.avro.datetimeRebaseModeInRead', '%s')\n";
    assertThat(
            newIn(
                "a.py",
                set.formatted("LEGACY"),
                set.formatted("EXCEPTION")
                    + "spark.conf.set('spark.sql.legacy.timeParserPolicy', 'LEGACY')\n"))
        .isEmpty();
  }

  @Test
  void aMissingImportStaysOldWhenItsFirstUseIsDeleted() {
    String head = "from pyspark.sql.functions import *\n";
    String tail = "def trim(rows: DataFrame): pass\n";
    assertThat(newIn("a.py", head + "def load() -> DataFrame: pass\n" + tail, head + tail))
        .isEmpty();
  }

  @Test
  void aSecondUseInAnEditedStatementIsNew() {
    assertThat(
            newIn(
                "q.sql",
                "SELECT *\nFROM t\nWHERE a IS ! NULL",
                "SELECT *, b IS ! NULL\nFROM t\nWHERE a IS ! NULL"))
        .containsExactly("q.sql:1");
  }

  @Test
  void anotherConstructInTheSamePlaceIsNew() {
    assertThat(
            newIn("q.sql", "SELECT * FROM t WHERE a IS ! NULL", "SELECT * FROM t WHERE a ! IN (1)"))
        .containsExactly("q.sql:1");
  }

  @Test
  void aStatementThatIsEditedAndWrappedAtOnceIsOld() {
    assertThat(
            newIn(
                "a.py",
                "logs = spark.read.text(a).withColumn('path', F.input_file_name())\n",
                "logs = (\n    spark.read.text(b)\n    .limit(9)\n    .withColumn(\n        'path',\n        F.input_file_name(),\n    )\n)\n"))
        .isEmpty();
  }

  @Test
  void anEditInAOneLineNotebookIsSeenByCellLines() {
    String notebook = "{\"cells\":[{\"cell_type\":\"code\",\"source\":\"%%sql\\n%s\"}]}";
    Report report =
        NewFindings.of(
            Samples.twoRules(),
            List.of(
                change(
                    "n.ipynb",
                    notebook.formatted(VISITS.strip()),
                    notebook.formatted(
                        PAGES.strip() + "\\n" + VISITS.strip().replace("id,", "id, day,")))));
    assertThat(report.findings()).extracting(Finding::cell).containsExactly(new CellLine(1, 2));
  }

  @Test
  void aNotebookThatChangesItsFormatIsOld() {
    Snapshot before =
        Samples.snapshot("n.py", "# Databricks notebook source\n# MAGIC %sql\n# MAGIC " + VISITS);
    Snapshot after =
        Samples.snapshot(
            "n.ipynb",
            "{\"cells\":[{\"cell_type\":\"code\",\"source\":\"%sql\\n" + VISITS.strip() + "\"}]}");
    Change change =
        new Change(
            before,
            after,
            List.of(new ChangedFile("n.py", null), new ChangedFile(null, "n.ipynb")));
    assertThat(NewFindings.of(Samples.twoRules(), List.of(change)).findings()).isEmpty();
  }

  @Test
  void codeThatMovesPaysForOneCopyOnly() {
    Change change =
        new Change(
            Samples.snapshot("a.sql", VISITS),
            Samples.snapshot("a.sql", "", "b.sql", VISITS, "c.sql", VISITS),
            List.of(
                new ChangedFile("a.sql", "a.sql"),
                new ChangedFile(null, "b.sql"),
                new ChangedFile(null, "c.sql")));
    assertThat(Samples.places(NewFindings.of(Samples.twoRules(), List.of(change))))
        .containsExactly("c.sql:1");
  }

  @Test
  void inAMergeOnlyWhatNoParentHasIsNew() {
    String merged = VISITS + PAGES + "SELECT a IS ! NULL;\n";
    assertThat(
            Samples.places(
                NewFindings.of(
                    Samples.twoRules(),
                    List.of(change("q.sql", VISITS, merged), change("q.sql", PAGES, merged)))))
        .containsExactly("q.sql:3");
  }

  @Test
  void theOldVersionOfACleanFileIsNotRead() {
    Snapshot untouchable =
        new Snapshot() {
          @Override
          public List<String> paths() {
            throw new AssertionError("listed");
          }

          @Override
          public Optional<byte[]> read(String path) {
            throw new AssertionError("read " + path);
          }
        };
    Change change =
        new Change(
            untouchable,
            Samples.snapshot("q.sql", "SELECT 1"),
            List.of(new ChangedFile("q.sql", "q.sql")));
    assertThat(NewFindings.of(Samples.twoRules(), List.of(change)).filesScanned()).isOne();
  }

  @Test
  void onlyAddedSuppressionsAreNamed() {
    String old = "-- dbr-guard: ignore BC-17.3-001\n" + VISITS;
    Report report =
        NewFindings.of(
            Samples.twoRules(),
            List.of(
                change("q.sql", old, old + "-- dbr-guard: ignore BC-17.3-001 for now\n" + PAGES)));
    assertThat(report.addedSuppressions())
        .containsExactly(new Note("q.sql", 3, "ignore BC-17.3-001"));
  }

  @Test
  void anUnreadableOldVersionIsMentioned() {
    Report report =
        NewFindings.of(Samples.twoRules(), List.of(change("q.sql", "\0\0\0\0", VISITS)));
    assertThat(report.findings()).hasSize(1);
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("previous version could not be read");
  }

  private static List<String> newIn(String path, String before, String after) {
    return Samples.places(NewFindings.of(Samples.twoRules(), List.of(change(path, before, after))));
  }

  private static Change change(String path, String before, String after) {
    return new Change(
        Samples.snapshot(path, before),
        Samples.snapshot(path, after),
        List.of(new ChangedFile(path, path)));
  }

  @Test
  void ofTwoCellsWithTheSameMagicTheAddedOneIsNew() {
    Settings settings = Samples.settings("compute = 'serverless'\nselect = ['BC-SL-005']");
    String header = "# Databricks notebook source\n";
    String old = "# MAGIC %scala\n# MAGIC val a = 1\n";
    Change added =
        change(
            "n.py",
            header + old,
            header + "# MAGIC %scala\n# MAGIC val b = 2\n\n# COMMAND ----------\n\n" + old);
    assertThat(Samples.places(NewFindings.of(settings, List.of(added)))).containsExactly("n.py:2");
    assertThat(
            NewFindings.of(
                    settings, List.of(change("n.py", header + old, header + old.replace("1", "2"))))
                .findings())
        .isEmpty();
  }
}
