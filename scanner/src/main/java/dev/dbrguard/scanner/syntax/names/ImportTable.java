package dev.dbrguard.scanner.syntax.names;

import dev.dbrguard.scanner.source.IntList;
import dev.dbrguard.scanner.syntax.tree.ImportedName;
import dev.dbrguard.scanner.syntax.tree.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some imports of a file, by the scope that each stands in. */
final class ImportTable {
  private record Row(List<ImportedName> names, IntList starts) {}

  private final IdentityHashMap<@Nullable Node, Row> byScope = new IdentityHashMap<>();
  private final int mostOfAScope;

  /**
   * The imports are in file order. A place sees only the nearest of each scope, which keeps
   * generated files linear.
   */
  ImportTable(Stream<ImportedName> imports, int mostOfAScope) {
    this.mostOfAScope = mostOfAScope;
    imports.forEach(
        name -> {
          Node scope = Scopes.around(name).stream().findFirst().orElse(null);
          Row row =
              byScope.computeIfAbsent(scope, unused -> new Row(new ArrayList<>(), new IntList()));
          row.names.add(name);
          row.starts.add(name.span().fileStart());
        });
  }

  /** Those in force at a place, from the outermost scope inward. */
  List<ImportedName> at(Node place) {
    List<ImportedName> found = new ArrayList<>(before(place, null));
    List<Node> scopes = Scopes.around(place);
    for (int i = scopes.size() - 1; i >= 0; i--) found.addAll(before(place, scopes.get(i)));
    found.removeIf(name -> name.language() != place.language() || name.isExclusiveWith(place));
    return found;
  }

  private List<ImportedName> before(Node place, @Nullable Node scope) {
    Row row = byScope.get(scope);
    if (row == null) return List.of();
    int end = row.starts.floorIndex(place.span().fileStart() - 1) + 1;
    return row.names.subList(Math.max(0, end - mostOfAScope), end);
  }
}
