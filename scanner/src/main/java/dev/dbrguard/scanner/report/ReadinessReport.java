package dev.dbrguard.scanner.report;

import dev.dbrguard.scanner.Labels;
import dev.dbrguard.scanner.finding.Category;
import dev.dbrguard.scanner.finding.Report;
import java.util.Locale;
import java.util.stream.Collectors;

/** The forms of a {@link Readiness}. */
final class ReadinessReport {
  private ReadinessReport() {}

  static String text(Readiness readiness, boolean colour) {
    Report report = readiness.report();
    StringBuilder out =
        new StringBuilder(
            "Readiness for DBR "
                + report.target()
                + " ("
                + Words.count(report.filesScanned(), "file")
                + " checked)\n\n");
    out.append(Ink.BOLD.paint("Family      Result  Findings  Blocking", colour)).append('\n');
    for (Readiness.Family family : readiness.families()) {
      String result = (family.blocking() == 0 ? Ink.ADDED : Ink.RED).paint(family.result(), colour);
      out.append(
              String.format(
                  Locale.ROOT,
                  "%-11s %s    %8d  %8d",
                  family.name(),
                  result,
                  family.findings(),
                  family.blocking()))
          .append('\n');
    }
    out.append("\nBy category: ")
        .append(Words.countsByCategory(report))
        .append("\n\n")
        .append((readiness.isReady() ? Ink.ADDED : Ink.RED).paint(readiness.verdict(), colour))
        .append('\n');
    return out
        + (report.findings().isEmpty()
            ? ""
            : "`dbr-guard scan` shows each finding, and `dbr-guard fix` applies the safe fixes.\n");
  }

  static String markdown(Readiness readiness) {
    return "# Readiness for DBR "
        + readiness.report().target()
        + "\n\n**"
        + readiness.verdict()
        + "**\n\nBy category: "
        + Words.countsByCategory(readiness.report())
        + ".\n\n| Family | Result | Findings | Blocking |\n|---|---|--:|--:|\n"
        + readiness.families().stream()
            .map(
                family ->
                    "| "
                        + family.name()
                        + " | "
                        + family.result()
                        + " | "
                        + family.findings()
                        + " | "
                        + family.blocking()
                        + " |\n")
            .collect(Collectors.joining())
        + MarkdownReport.body(readiness.report());
  }

  /** The JSON report, with three more fields. */
  static Printout json(Readiness readiness) {
    return JsonReport.render(
        readiness.report(),
        json -> {
          json.writeBooleanField("ready", readiness.isReady());
          json.writeArrayFieldStart("families");
          for (Readiness.Family family : readiness.families()) {
            json.writeStartObject();
            json.writeStringField("family", family.name());
            json.writeStringField("result", family.result());
            json.writeNumberField("findings", family.findings());
            json.writeNumberField("blocking", family.blocking());
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeObjectFieldStart("categories");
          for (Category category : Category.values())
            json.writeNumberField(
                Labels.of(category), readiness.report().findingsIn(category).size());
          json.writeEndObject();
        });
  }
}
