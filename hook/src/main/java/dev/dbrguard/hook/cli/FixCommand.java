package dev.dbrguard.hook.cli;

import dev.dbrguard.hook.fixing.FixLog;
import dev.dbrguard.hook.fixing.SummaryCells;
import dev.dbrguard.hook.fixing.TreeFix;
import dev.dbrguard.hook.worktree.Selection;
import dev.dbrguard.hook.worktree.WorkTree;
import dev.dbrguard.scanner.GuardException;
import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.finding.Safety;
import dev.dbrguard.scanner.fix.Fixer;
import dev.dbrguard.scanner.fix.Patch;
import dev.dbrguard.scanner.settings.Settings;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fix",
    description = {
      "Apply the safe fixes, to old code too.",
      "It lists each change, and then the findings that are left."
    })
final class FixCommand implements Subcommand {
  @Option(
      names = "--diff",
      order = 1,
      description = "Change nothing, and print a patch for `git apply`.")
  boolean diff;

  @Option(
      names = "--unsafe-fixes",
      order = 2,
      description = "Also apply the fixes that need a check afterwards.")
  boolean unsafeFixes;

  @Mixin SummaryCellOption summaryCell = new SummaryCellOption();
  @Mixin PathArguments paths = new PathArguments();
  @Mixin ReportOptions reporting = new ReportOptions();
  @Mixin SettingsOptions options = new SettingsOptions();

  @Override
  public int run(Invocation invocation) throws IOException {
    if (diff && !reporting.isText())
      throw new GuardException("--diff prints a patch, not a report; leave out --format");
    if (diff && summaryCell.isWanted)
      throw new GuardException("--diff changes no file; leave out --summary-cell");
    try (Selection selection = paths.select(invocation)) {
      WorkTree tree = selection.tree();
      Settings settings = options.load(tree);
      Report found = PathArguments.scan(selection, settings, invocation);
      FixLog log = new FixLog();
      TreeFix fix =
          new TreeFix(new Fixer(settings, tree), unsafeFixes ? Safety.UNSAFE : Safety.SAFE, log);
      if (diff) {
        Console console = invocation.console();
        List<Finding> left =
            fix.apply(
                found.findings(),
                file -> console.write(Patch.between(file.path(), file.before(), file.after())));
        ReportOptions.printNotes(found, console);
        new FixPrinter(log, console.onlyStderr()).printPreview(left.size());
        return Cli.exitCode(found, log);
      }
      Report left =
          found.withFindings(
              fix.apply(
                  found.findings(),
                  file -> tree.replace(file.path(), file.before(), file.after())));
      summaryCell.write(selection, settings, left, SummaryCells.Run.FIX, log);
      new FixPrinter(log, reporting.forRemarks(invocation)).printChanges(settings.target());
      if (reporting.isText() && !left.findings().isEmpty())
        invocation.console().print("\nLeft for you to review:\n\n");
      reporting.print(
          left,
          new FixHints(invocation, options, tree.root()).inWorkTree(paths.names()),
          invocation);
      return Cli.exitCode(left, log);
    }
  }
}
