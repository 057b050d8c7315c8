package dev.dbrguard.scanner.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbrguard.scanner.Samples;
import dev.dbrguard.scanner.source.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SkimsTest {
  private final Snapshot files =
      Samples.snapshot(
          "batch.py", "spark.table('Visits')",
          "stream.py", "spark.readStream.table('visits')",
          "main.py",
              "# Databricks notebook source\n# MAGIC %md visits\n\n# COMMAND ----------\n\n# MAGIC %run ./stream\n",
          "binary.py", "visits\0");
  private final List<String> reads = new CopyOnWriteArrayList<>();
  private final Skims skims =
      new Skims(
          new Snapshot() {
            @Override
            public List<String> paths() {
              return files.paths();
            }

            @Override
            public Optional<byte[]> read(String path) {
              reads.add(path);
              return files.read(path);
            }
          });

  @Test
  void aFileMustHoldAPhraseOfEachList() {
    assertThat(skims.mentioning(List.of("visits"), files.paths()))
        .containsExactly("batch.py", "stream.py");
    assertThat(skims.mentioning(List.of("visits", "STREAM|readStream"), files.paths()))
        .containsExactly("stream.py");
    assertThat(skims.mentioning(List.of("%run"), files.paths())).containsExactly("main.py");
  }

  @Test
  void searchesAndTheFilesOwnCheckShareOneRead() {
    skims.mentioning(List.of("visits"), files.paths());
    skims.mentioning(List.of("orders"), files.paths());
    assertThat(skims.read("stream.py")).isPresent();
    assertThat(reads).containsExactlyInAnyOrderElementsOf(files.paths());
  }

  @Test
  void aFileThatASearchCouldNotReadStillFailsItsOwnCheck() {
    skims.mentioning(List.of("visits"), files.paths());
    assertThatThrownBy(() -> skims.read("binary.py")).hasMessageContaining("binary");
  }
}
