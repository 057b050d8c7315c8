package dev.dbrguard.scanner.project;

import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.syntax.ParsedFile;
import dev.dbrguard.scanner.syntax.tree.ImportedName;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Ref;
import dev.dbrguard.scanner.syntax.tree.Str;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The other files that one file pulls in.
 *
 * @param notebooks the paths after {@code %run} and in {@code dbutils.notebook.run}
 * @param modules dotted Python names; a relative one keeps its leading dots
 */
record Links(List<String> notebooks, List<String> modules) {
  static final Links NONE = new Links(List.of(), List.of());

  static Links of(ParsedFile file) {
    Stream<String> started =
        file.nodes("notebook").stream().flatMap(word -> pathRunBy(word).stream());
    Stream<String> modules =
        file.imports()
            .filter(name -> name.language() == Language.PYTHON)
            .map(ImportedName::qualifiedName);
    return new Links(
        Stream.concat(RunMagic.pathsIn(file), started).toList(), modules.distinct().toList());
  }

  private static Optional<String> pathRunBy(Node notebook) {
    return notebook
        .as(Ref.class)
        .flatMap(Ref::next)
        .filter(call -> call.isNamed("run"))
        .flatMap(call -> call.argument(0, "path"))
        .flatMap(path -> path.as(Str.class))
        .flatMap(Str::value);
  }

  /** The files that these links lead to, from the file that has them. */
  Stream<String> resolve(String from, List<String> importRoots, RepositoryPaths paths) {
    String folder = RepositoryPaths.folderOf(from);
    return Stream.concat(
        notebooks.stream()
            .flatMap(
                path ->
                    paths
                        .find(path, path.startsWith("/") ? importRoots : List.of(folder))
                        .stream()),
        modules.stream()
            .flatMap(module -> moduleFiles(module, folder, importRoots, paths).stream()));
  }

  /**
   * Importing a.b.c runs each package on the way, and the last name may be a member and no module.
   */
  private static List<String> moduleFiles(
      String module, String folder, List<String> importRoots, RepositoryPaths paths) {
    String dotted = module.replaceFirst("^\\.+", "");
    int dots = module.length() - dotted.length();
    for (String root :
        dots == 0 ? importRoots : List.of(RepositoryPaths.join(folder, "../".repeat(dots - 1)))) {
      List<String> candidates =
          new ArrayList<>(
              dots == 0 ? List.of() : List.of(RepositoryPaths.join(root, "__init__.py")));
      String path = root;
      for (String name : dotted.split("\\.", 0)) {
        path = RepositoryPaths.join(path, name);
        candidates.addAll(List.of(path + ".py", path + "/__init__.py"));
      }
      candidates.removeIf(candidate -> !paths.exists(candidate));
      if (!candidates.isEmpty()) return candidates;
    }
    return List.of();
  }
}
