package dev.dbrguard.hook.cli;

import dev.dbrguard.scanner.GuardException;
import dev.dbrguard.scanner.settings.Settings;
import dev.dbrguard.scanner.source.Snapshot;
import dev.dbrguard.scanner.source.UnreadableFileException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** An option for each key of the settings file, which it outranks. The engine checks the values. */
final class SettingsOptions {
  private final Map<String, String> given = new LinkedHashMap<>();

  @Option(
      names = "--target",
      paramLabel = "DBR",
      order = 10,
      description = "The runtime to move to, such as 17.3 (the default) or 16.4.x-scala2.12.")
  void target(String value) {
    given.put("target", value);
  }

  @Option(
      names = "--source",
      paramLabel = "DBR",
      order = 11,
      description = "The runtime that the code runs on today. Fixes then run on both.")
  void source(String value) {
    given.put("source", value);
  }

  @Option(
      names = "--compute",
      paramLabel = "KIND",
      completionCandidates = Candidates.Computes.class,
      order = 12,
      description = "dedicated, standard or serverless.")
  void compute(String value) {
    given.put("compute", value);
  }

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      completionCandidates = Candidates.Levels.class,
      order = 13,
      description = "What blocks: failures (the default), high, medium, low or never.")
  void failOn(String value) {
    given.put("fail-on", value);
  }

  @Option(
      names = "--select",
      paramLabel = "IDS",
      order = 14,
      completionCandidates = Candidates.RuleIds.class,
      description = "Check only these rules or families, separated by commas.")
  void select(List<String> values) {
    putList("select", values);
  }

  @Option(
      names = "--ignore",
      paramLabel = "IDS",
      order = 15,
      completionCandidates = Candidates.RuleIds.class,
      description = "Leave out these rules or families.")
  void ignore(List<String> values) {
    putList("ignore", values);
  }

  @Option(
      names = "--exclude",
      paramLabel = "PATTERNS",
      order = 16,
      description = "Leave out files that match these gitignore patterns.")
  void exclude(List<String> values) {
    putList("exclude", values);
  }

  @Option(
      names = "--input-file-name",
      paramLabel = "FIELD",
      order = 17,
      completionCandidates = Candidates.MetadataFields.class,
      description =
          "The _metadata field that replaces input_file_name(): file_path (the default) or file_name.")
  void inputFileName(String value) {
    given.put("input-file-name", value);
  }

  /** Reads the settings file from the first of these that has one. */
  Settings load(Snapshot... places) {
    try {
      return Settings.load(
          Stream.of(places).flatMap(place -> place.read(Settings.FILE_NAME).stream()).findFirst(),
          given);
    } catch (UnreadableFileException e) {
      throw new GuardException("cannot read " + Settings.FILE_NAME + ": " + e.getMessage(), e);
    }
  }

  /** The words that repeat these options in another command. */
  List<String> words() {
    return given.entrySet().stream()
        .flatMap(option -> Stream.of("--" + option.getKey(), option.getValue()))
        .toList();
  }

  /** A repeated option adds to its list. */
  private void putList(String key, List<String> values) {
    if (!values.isEmpty()) given.put(key, String.join(",", values));
  }
}
