package dev.dbrguard.scanner.rules.python;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.Library;
import dev.dbrguard.scanner.syntax.token.Spellings;
import dev.dbrguard.scanner.syntax.tree.ImportedName;
import java.util.Optional;

/**
 * Where renaming the package of Koalas is not enough, since PySpark rearranged its inner modules.
 */
final class Koalas {
  static final String PACKAGE = "databricks.koalas";

  private static final String KEPT_MODULES = "config|extensions|frame|series|mlflow";
  private static final String LOST_NAMES = "ml|testing|version|__version__";

  private final boolean asksForItsVersion;

  private Koalas(Code code) {
    asksForItsVersion = code.uses(Library.of(PACKAGE), "__version__").findAny().isPresent();
  }

  /** What to check after an import is renamed, if anything. */
  static Optional<String> doubtAbout(Code code, ImportedName name) {
    String[] inside = name.qualifiedName().substring(PACKAGE.length()).split("\\.", 0);
    if (inside.length < 2)
      return code.shared(Koalas.class, Koalas::new).asksForItsVersion
          ? Optional.of("pyspark.pandas has no __version__; use that of pyspark.")
          : Optional.empty();
    boolean isInAModule = inside.length > 2 || name.module().isEmpty();
    boolean mayBeGone =
        isInAModule
            ? !Spellings.of(KEPT_MODULES).has(inside[1])
            : Spellings.of(LOST_NAMES).has(inside[1]);
    return mayBeGone
        ? Optional.of("Check that pyspark.pandas has this name: not all of Koalas was kept.")
        : Optional.empty();
  }
}
