package dev.dbrguard.hook.cli;

import dev.dbrguard.hook.fixing.FixLog;
import dev.dbrguard.hook.fixing.SummaryCells;
import dev.dbrguard.hook.worktree.Selection;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.settings.Settings;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "scan",
    description = {
      "Report every finding, old or new.",
      "It honours .gitignore, and works outside a repository too."
    })
final class ScanCommand implements Subcommand {
  @Mixin SummaryCellOption summaryCell = new SummaryCellOption();
  @Mixin PathArguments paths = new PathArguments();
  @Mixin ReportOptions reporting = new ReportOptions();
  @Mixin SettingsOptions options = new SettingsOptions();

  @Override
  public int run(Invocation invocation) throws IOException {
    try (Selection selection = paths.select(invocation)) {
      Settings settings = options.load(selection.tree());
      Report report = PathArguments.scan(selection, settings, invocation);
      FixLog log = new FixLog();
      summaryCell.write(selection, settings, report, SummaryCells.Run.SCAN, log);
      log.failures().forEach(note -> invocation.console().warn("cannot write " + note));
      reporting.printWithVerdict(
          report,
          new FixHints(invocation, options, selection.tree().root()).inWorkTree(paths.names()),
          invocation);
      return Cli.exitCode(report, log);
    }
  }
}
