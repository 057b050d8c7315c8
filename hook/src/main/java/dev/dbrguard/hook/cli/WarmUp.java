package dev.dbrguard.hook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbrguard.scanner.report.Format;
import dev.dbrguard.scanner.report.Presentation;
import dev.dbrguard.scanner.scan.Scan;
import dev.dbrguard.scanner.settings.Settings;
import dev.dbrguard.scanner.source.Snapshot;
import java.util.Map;
import java.util.Optional;

/** Loads and links the engine on another core, in the time that picocli and JGit take to start. */
final class WarmUp implements Runnable {
  private static final String SAMPLE =
      """
      from pyspark.sql import functions as F
      def load(day):
          visits = spark.read.format("json").option("mode", "FAILFAST").load(f"/landing/{day}")
          return visits.filter("id IS ! NULL").withColumn("path", F.input_file_name())
      spark.sql("CREATE TABLE pages AS SELECT page FROM visits")
      """;

  private WarmUp() {}

  static void start() {
    Thread thread = new Thread(new WarmUp());
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    Snapshot sample = Snapshot.of(Map.of("sample.py", SAMPLE.getBytes(UTF_8)));
    Format.TEXT
        .render(
            Scan.of(Settings.load(Optional.empty(), Map.of()), sample, sample.paths()),
            Presentation.PLAIN)
        .text();
  }
}
