package dev.dbrguard.bot.text;

import dev.dbrguard.bot.patch.WebPatch;
import dev.dbrguard.scanner.finding.Finding;
import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.report.Markdown;
import dev.dbrguard.scanner.report.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One rule's part of the summary: its findings and its patch. */
final class RuleSection {
  private final List<Finding> findings;
  private final Checked checked;
  private final Map<String, WebPatch> patchesByPath = new HashMap<>();

  RuleSection(List<Finding> findings, Checked checked) {
    this.findings = findings;
    this.checked = checked;
  }

  /** How much is said of each finding. */
  enum Detail {
    LINK_AND_CODE,
    PLACE_ONLY
  }

  /** The first {@code mostRows} findings, under their messages. */
  Blocks findings(int mostRows, Detail detail) {
    Blocks blocks =
        new Blocks()
            .add(
                "#### "
                    + Phrases.label(findings)
                    + " · "
                    + Words.count(findings.size(), "finding"));
    for (List<Finding> alike :
        Phrases.groups(findings.stream().limit(mostRows).toList(), Finding::message)) {
      blocks
          .add(Markdown.text(alike.get(0).message()))
          .list(alike, alike.size(), finding -> row(finding, detail));
    }
    return findings.size() > mostRows
        ? blocks.add(
            Words.count(findings.size() - mostRows, "more finding")
                + " left out for space; the job's log has them all.")
        : blocks;
  }

  /**
   * The patch of as many files as fit into {@code room} bytes, and the command that fixes the rest.
   */
  Blocks patch(int room) {
    List<Finding> fixable = findings.stream().filter(finding -> finding.fix() != null).toList();
    Collection<List<Finding>> files = Phrases.groups(fixable, Finding::path);
    List<WebPatch> patches = new ArrayList<>();
    List<Finding> patched = new ArrayList<>();
    int left = room;
    for (List<Finding> ofFile : files) {
      if (left <= 0) break;
      WebPatch patch =
          patchesByPath.computeIfAbsent(
              ofFile.get(0).path(), path -> WebPatch.of(ofFile, checked.head()));
      int size = Blocks.sizeOf(patch.text());
      if (size > 0 && size <= left) {
        left -= size;
        patches.add(patch);
        patched.addAll(ofFile);
      }
    }
    Blocks blocks =
        patches.isEmpty()
            ? new Blocks()
            : new Blocks().fold("Patch for " + findings.get(0).id(), explained(patches, patched));
    if (patches.size() == files.size()) return blocks;
    return blocks.add(
        "The patch for "
            + Words.count(files.size() - patches.size(), "file")
            + " is left out for space. "
            + Markdown.code(checked.fixCommand().of(fixable))
            + " applies these fixes, to older findings too.");
  }

  private Blocks explained(List<WebPatch> patches, List<Finding> patched) {
    Blocks blocks =
        new Blocks().add("Save it to a file and run `git apply` on " + checked.shortCommit() + ".");
    if (patches.stream().anyMatch(WebPatch::isBinary)) {
      blocks.add(
          "Files with CRLF or an encoding other than UTF-8 are in git's binary form, because a web page would alter them.");
    }
    Phrases.cautions(patched).forEach(blocks::add);
    return blocks.code("diff", patches.stream().map(WebPatch::text).collect(Collectors.joining()));
  }

  private String row(Finding finding, Detail detail) {
    if (detail == Detail.PLACE_ONLY) return Phrases.place(finding);
    Note cause = finding.cause();
    return Phrases.link(finding, checked)
        + " "
        + Markdown.code(finding.excerpt().text().strip())
        + (cause == null ? "" : ", because of " + Markdown.text(cause.toString()));
  }
}
