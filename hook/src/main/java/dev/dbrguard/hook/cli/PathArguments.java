package dev.dbrguard.hook.cli;

import dev.dbrguard.hook.worktree.Listing;
import dev.dbrguard.hook.worktree.Selection;
import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.finding.Report;
import dev.dbrguard.scanner.scan.Scan;
import dev.dbrguard.scanner.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The PATH arguments of the commands that read the work tree. */
final class PathArguments {
  @Parameters(
      paramLabel = "PATH",
      description = "Files and folders. The default is the current folder.")
  List<File> paths = new ArrayList<>();

  /** Arguments are declared as files, so that the shell completes them. */
  static List<String> namesOf(List<File> files) {
    return files.stream().map(File::getPath).toList();
  }

  List<String> names() {
    return namesOf(paths);
  }

  Selection select(Invocation invocation) throws IOException {
    return Selection.of(names(), invocation.folder(), invocation.environment());
  }

  /** The report also names what the user would otherwise take for checked. */
  static Report scan(Selection selection, Settings settings, Invocation invocation)
      throws IOException {
    Listing listing = selection.list();
    List<Note> uncovered =
        selection.namedFiles().stream()
            .filter(path -> !settings.covers(path))
            .map(
                path ->
                    new Note(
                        path, "not checked: it is excluded, or not a kind of file that is checked"))
            .toList();
    try (Progress progress = invocation.progress()) {
      return Scan.of(settings, selection.tree(), listing.files(), progress::fileDone)
          .withMoreNotes(listing.unreadable(), uncovered);
    }
  }
}
