package dev.dbrguard.scanner.report;

import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.rules.Rule;
import dev.dbrguard.scanner.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Whether code is ready for the target: nothing blocks, and every file could be checked. */
public record Readiness(Report report, List<Family> families) {
  /** The rules whose ids differ only in their last part. */
  public record Family(String name, long findings, long blocking) {
    String result() {
      return blocking == 0 ? "pass" : "fail";
    }
  }

  /** Lists each family that has a rule on, or a finding. */
  public static Readiness of(Settings settings, Report report) {
    Map<String, List<Finding>> byFamily =
        new TreeMap<>(
            report.findings().stream()
                .collect(Collectors.groupingBy(finding -> finding.rule().family())));
    settings.rules().stream()
        .map(Rule::info)
        .filter(rule -> rule.gate().isOn(settings.profile()))
        .forEach(rule -> byFamily.putIfAbsent(rule.family(), List.of()));
    return new Readiness(
        report,
        byFamily.entrySet().stream()
            .map(
                family ->
                    new Family(
                        family.getKey(),
                        family.getValue().size(),
                        family.getValue().stream().filter(Finding::blocking).count()))
            .toList());
  }

  public int exitCode() {
    return Math.max(report.exitCode(), report.skipped().isEmpty() ? 0 : 1);
  }

  boolean isReady() {
    return exitCode() == 0;
  }

  String verdict() {
    List<String> reasons = new ArrayList<>();
    if (report.blockingCount() > 0)
      reasons.add(Words.count(report.blockingCount(), "blocking finding"));
    if (!report.skipped().isEmpty())
      reasons.add(Words.count(report.skipped().size(), "skipped file"));
    if (!report.crashes().isEmpty())
      reasons.add(Words.count(report.crashes().size(), "rule error"));
    if (!isReady())
      return "NOT READY for DBR " + report.target() + ": " + String.join(", ", reasons) + ".";
    return "READY for DBR "
        + report.target()
        + (report.findings().isEmpty()
            ? "."
            : ", with " + Words.count(report.findings().size(), "finding") + " to look at.");
  }
}
