package dev.dbrguard.scanner.fix;

import dev.dbrguard.scanner.code.edit.NeededImport;
import dev.dbrguard.scanner.finding.Safety;
import dev.dbrguard.scanner.rules.Repair;
import dev.dbrguard.scanner.scan.Fixes;
import dev.dbrguard.scanner.scan.Hit;
import dev.dbrguard.scanner.scan.Inspection;
import dev.dbrguard.scanner.source.Edit;
import dev.dbrguard.scanner.source.IntList;
import dev.dbrguard.scanner.source.Rewrite;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** One pass of fixing: every wanted fix that does not clash with an earlier one. */
record Round(List<Hit> fixed, List<Edit> edits) {
  static Round plan(Inspection file, Safety upTo, Predicate<Hit> isWanted) {
    Edits taken = new Edits();
    List<Hit> fixed = new ArrayList<>();
    NavigableMap<Edit, Rewrite> rewrites = new TreeMap<>(Edit.IN_FILE_ORDER);
    List<NeededImport> imports = new ArrayList<>();
    IdentityHashMap<Repair, Boolean> isTaken = new IdentityHashMap<>();
    for (Hit hit : file.hits()) {
      Repair repair = hit.flag().repair();
      if (repair == null || repair.safety().compareTo(upTo) > 0 || !isWanted.test(hit)) continue;
      if (!isTaken.containsKey(repair)) {
        Optional<List<Rewrite>> offered = file.fixOf(hit).flatMap(fix -> Fixes.inCells(repair));
        List<Rewrite> own = offered.orElse(List.of());
        List<Edit> ownEdits = Fixes.edits(file.code(), own);
        boolean fits = offered.isPresent() && taken.add(ownEdits);
        isTaken.put(repair, fits);
        for (int i = 0; fits && i < own.size(); i++) rewrites.put(ownEdits.get(i), own.get(i));
        if (fits) imports.addAll(repair.imports());
      }
      if (isTaken.get(repair)) fixed.add(hit);
    }
    // Imports are settled for the round as a whole: only together may fixes orphan one.
    List<Edit> edits =
        Fixes.edits(
            file.code(), Fixes.withImports(file.code(), List.copyOf(rewrites.values()), imports));
    return Fixes.isDisjoint(edits) ? new Round(fixed, edits) : new Round(List.of(), List.of());
  }

  /** Where each offset lies after the edits; one inside an edit moves to its start. */
  IntUnaryOperator shift() {
    IntList ends = new IntList();
    int[] growthBefore = new int[edits.size() + 1];
    for (int i = 0; i < edits.size(); i++) {
      Edit edit = edits.get(i);
      ends.add(edit.end());
      growthBefore[i + 1] = growthBefore[i] + edit.text().length() - (edit.end() - edit.start());
    }
    return offset -> {
      int next = ends.floorIndex(offset) + 1;
      return growthBefore[next]
          + (next < edits.size() ? Math.min(offset, edits.get(next).start()) : offset);
    };
  }
}
