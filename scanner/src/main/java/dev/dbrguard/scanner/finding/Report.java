package dev.dbrguard.scanner.finding;

import dev.dbrguard.scanner.platform.DatabricksRuntime;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of a check. Every list is sorted by path.
 *
 * @param skipped files that could not be read, and why
 * @param crashes rules that threw an exception; the run is then no pass
 * @param warnings whatever else the user should hear, such as a suppression that suppresses nothing
 * @param addedSuppressions suppression comments that a change adds; empty in a scan
 */
public record Report(
    DatabricksRuntime target,
    int filesScanned,
    List<Finding> findings,
    List<Note> skipped,
    List<Note> crashes,
    List<Note> warnings,
    List<Note> addedSuppressions) {
  public long blockingCount() {
    return findings.stream().filter(Finding::blocking).count();
  }

  public List<Finding> findingsIn(Category category) {
    return findings.stream().filter(finding -> finding.rule().category() == category).toList();
  }

  /** 0: nothing blocks. 1: something blocks. 2: the check is incomplete through our own fault. */
  public int exitCode() {
    if (!crashes.isEmpty()) return 2;
    return blockingCount() > 0 ? 1 : 0;
  }

  public Report withFindings(List<Finding> others) {
    return new Report(target, filesScanned, others, skipped, crashes, warnings, addedSuppressions);
  }

  public Report withMoreNotes(List<Note> moreSkipped, List<Note> moreWarnings) {
    return new Report(
        target,
        filesScanned,
        findings,
        merged(skipped, moreSkipped),
        crashes,
        merged(warnings, moreWarnings),
        addedSuppressions);
  }

  private static List<Note> merged(List<Note> first, List<Note> second) {
    return Stream.concat(first.stream(), second.stream())
        .sorted(Comparator.comparing(Note::path))
        .toList();
  }
}
