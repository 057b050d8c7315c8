package dev.dbrguard.scanner.report;

import dev.dbrguard.scanner.Labels;
import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.platform.Profile;
import dev.dbrguard.scanner.project.FileProfile;
import dev.dbrguard.scanner.project.Placement;
import dev.dbrguard.scanner.project.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which runtime and compute a file was given, and why. */
public record ProfileReport(String path, Profile settings, List<Run> runs) {
  public String text() {
    Profile profile = FileProfile.of(settings, runs);
    List<String> lines = new ArrayList<>(List.of(path));
    lines.add(
        setting(
            "target",
            profile.target(),
            profile.target().equals(settings.target())
                ? "as set, or the default"
                : "raised by a task on a newer runtime"));
    lines.add(
        setting(
            "source",
            profile.source(),
            settings.source() != null ? "from the settings" : "the oldest runtime of its tasks"));
    lines.add(
        setting(
            "compute",
            profile.compute() == null ? null : Labels.of(profile.compute()),
            settings.compute() != null ? "from the settings" : "the strictest of its tasks"));
    if (runs.isEmpty()) lines.add("  No task of a bundle or an exported job runs this file.");
    // Most targets of a bundle place a task alike, so those are shown together.
    Map<List<String>, List<String>> targetsByAccount =
        runs.stream()
            .collect(
                Collectors.groupingBy(
                    ProfileReport::account,
                    LinkedHashMap::new,
                    Collectors.mapping(run -> run.task().target(), Collectors.toList())));
    targetsByAccount.forEach(
        (account, targets) -> {
          lines.add("");
          lines.add(
              account.get(0)
                  + (targets.contains("")
                      ? ""
                      : " ("
                          + (targets.size() == 1 ? "target " : "targets ")
                          + String.join(", ", targets)
                          + ")"));
          lines.addAll(account.subList(1, account.size()));
        });
    return lines.stream().map(line -> Printable.of(line) + "\n").collect(Collectors.joining());
  }

  public String json() {
    Profile profile = FileProfile.of(settings, runs);
    return JsonText.of(
            json -> {
              json.writeStartObject();
              json.writeNumberField("version", 1);
              json.writeStringField("path", path);
              json.writeStringField("target", profile.target().toString());
              json.writeStringField("source", Objects.toString(profile.source(), null));
              json.writeStringField(
                  "compute", profile.compute() == null ? null : Labels.of(profile.compute()));
              json.writeArrayFieldStart("tasks");
              for (Run run : runs) {
                Placement placement = run.task().placement();
                json.writeStartObject();
                json.writeStringField("definition", run.task().origin());
                json.writeStringField("name", run.task().name());
                json.writeStringField(
                    "bundleTarget", run.task().target().isEmpty() ? null : run.task().target());
                json.writeStringField("runtime", Objects.toString(placement.runtime(), null));
                json.writeStringField(
                    "compute", placement.compute() == null ? null : Labels.of(placement.compute()));
                json.writeStringField("reachedFrom", run.reachedFrom().orElse(null));
                json.writeEndObject();
              }
              json.writeEndArray();
              json.writeEndObject();
            })
        .text();
  }

  private static List<String> account(Run run) {
    Placement placement = run.task().placement();
    List<String> lines =
        new ArrayList<>(List.of("  " + run.task().name() + " in " + run.task().origin()));
    run.reachedFrom().ifPresent(from -> lines.add("    reached from " + from));
    if (!placement.runtimeTrail().isEmpty())
      lines.add(decision("runtime", placement.runtime(), placement.runtimeTrail()));
    lines.add(
        decision(
            "compute",
            placement.compute() == null ? null : Labels.of(placement.compute()),
            placement.computeTrail()));
    return lines;
  }

  private static String setting(String name, @Nullable Object value, String reason) {
    return String.format(
        Locale.ROOT, "  %-8s %s", name, value == null ? "unknown" : value + " (" + reason + ")");
  }

  private static String decision(String name, @Nullable Object value, List<Note> trail) {
    return "    "
        + name
        + " "
        + Objects.toString(value, "unknown")
        + (trail.isEmpty()
            ? ""
            : trail.stream().map(Note::toString).collect(Collectors.joining(" -> ", " (", ")")));
  }
}
