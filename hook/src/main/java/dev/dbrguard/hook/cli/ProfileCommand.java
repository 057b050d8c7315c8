package dev.dbrguard.hook.cli;

import dev.dbrguard.hook.worktree.Selection;
import dev.dbrguard.scanner.GuardException;
import dev.dbrguard.scanner.Labels;
import dev.dbrguard.scanner.project.Project;
import dev.dbrguard.scanner.report.Format;
import dev.dbrguard.scanner.report.ProfileReport;
import dev.dbrguard.scanner.scan.Checker;
import dev.dbrguard.scanner.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "profile",
    description = "Show which runtime and compute a file is checked for, and why.")
final class ProfileCommand implements Subcommand {
  @Parameters(paramLabel = "PATH", description = "A source file or notebook.")
  File path = new File("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = ReportOptions.FormatNames.class,
      completionCandidates = Candidates.ProfileFormats.class,
      description = "text (the default) or json.")
  Format format = Format.TEXT;

  @Mixin SettingsOptions options = new SettingsOptions();

  @Override
  public int run(Invocation invocation) throws IOException {
    if (format != Format.TEXT && format != Format.JSON)
      throw new GuardException("profile has no " + Labels.of(format) + " form; use text or json");
    try (Selection selection =
        Selection.of(List.of(path.getPath()), invocation.folder(), invocation.environment())) {
      String file =
          selection.namedFiles().stream()
              .findFirst()
              .orElseThrow(() -> new GuardException(path + " is a folder; name one file"));
      Settings settings = options.load(selection.tree());
      Project project = new Checker(settings, selection.tree()).project();
      ProfileReport report = new ProfileReport(file, settings.profile(), project.runsOf(file));
      project.warnings().forEach(note -> invocation.console().warn("warning: " + note));
      invocation.console().print(format == Format.JSON ? report.json() : report.text());
      return 0;
    }
  }
}
