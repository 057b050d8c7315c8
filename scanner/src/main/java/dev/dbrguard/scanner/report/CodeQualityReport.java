package dev.dbrguard.scanner.report;

import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Report;

/** The report in GitLab's Code Quality format, which merge requests show. */
final class CodeQualityReport {
  private CodeQualityReport() {}

  static Printout render(Report report) {
    return JsonText.of(
        json -> {
          json.writeStartArray();
          for (Finding finding : report.findings()) {
            json.writeStartObject();
            json.writeStringField("description", finding.id() + ": " + finding.message());
            json.writeStringField("check_name", finding.id());
            json.writeStringField("fingerprint", finding.fingerprint());
            json.writeStringField("severity", severity(finding));
            json.writeObjectFieldStart("location");
            json.writeStringField("path", finding.path());
            json.writeObjectFieldStart("lines");
            json.writeNumberField("begin", finding.region().line());
            json.writeNumberField("end", finding.region().endLine());
            json.writeEndObject();
            json.writeEndObject();
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static String severity(Finding finding) {
    if (finding.blocking()) return "blocker";
    return switch (finding.rule().severity()) {
      case HIGH -> "major";
      case MEDIUM -> "minor";
      case LOW -> "info";
    };
  }
}
