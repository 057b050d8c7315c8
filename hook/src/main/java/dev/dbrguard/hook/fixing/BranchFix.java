package dev.dbrguard.hook.fixing;

import dev.dbrguard.hook.worktree.WorkTree;
import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.fix.FixedFile;
import dev.dbrguard.scanner.fix.Fixer;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Applies the safe fixes of a commit's findings to the work tree, where old code and other edits
 * stay.
 */
public final class BranchFix {
  private final WorkTree tree;
  private final Fixer fixer;
  private final FixLog log;

  /** The fixer reads the commit. */
  public BranchFix(WorkTree tree, Fixer fixer, FixLog log) {
    this.tree = tree;
    this.fixer = fixer;
    this.log = log;
  }

  /** Gives the findings that are left. */
  public List<Finding> apply(List<Finding> findings) {
    Set<String> fixedPaths = new HashSet<>();
    Finding.byPath(findings.stream().filter(Finding::hasSafeFix))
        .forEach(
            (path, inFile) ->
                log.attempt(
                    path,
                    () -> {
                      if (fixesAll(path, inFile)) fixedPaths.add(path);
                    }));
    return findings.stream()
        .filter(finding -> !finding.hasSafeFix() || !fixedPaths.contains(finding.path()))
        .toList();
  }

  private boolean fixesAll(String path, List<Finding> findings) throws IOException {
    FixedFile file =
        fixer.fixCounterparts(
            path, findings, tree.read(path).orElseThrow(() -> new NoSuchFileException(path)));
    if (file.isChanged()) tree.replace(path, file.before(), file.after());
    log.add(file);
    boolean isWhole = file.fixed().size() >= findings.size();
    if (!isWhole && file.problems().isEmpty())
      log.warnings()
          .add(
              new Note(
                  path,
                  "uncommitted edits have changed the flagged code; commit them, then check again"));
    return isWhole;
  }
}
