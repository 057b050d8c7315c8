package dev.dbrguard.scanner.code.kinds;

import dev.dbrguard.scanner.code.Code;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The libraries with frames of their own. Which of them a file uses is evidence on its values. */
public enum FrameLibrary {
  SPARK("pyspark|org.apache.spark", "spark"),
  PANDAS("pandas", "pd|toPandas|applyInPandas|mapInPandas"),
  PANDAS_ON_SPARK("pyspark.pandas|databricks.koalas", "pandas_api|to_koalas|to_pandas_on_spark"),
  OTHER("polars|snowflake.snowpark|dask|cudf", "pl");

  private final String modules;
  private final String names;

  FrameLibrary(String modules, String names) {
    this.modules = modules;
    this.names = names;
  }

  private record Verdicts(Map<FrameLibrary, Boolean> isUsed) {}

  public boolean isUsedIn(Code code) {
    return code.shared(Verdicts.class, unused -> new Verdicts(new HashMap<>()))
        .isUsed
        .computeIfAbsent(this, unused -> showsIn(code));
  }

  public boolean isTheOnlyOneIn(Code code) {
    return Stream.of(values()).allMatch(library -> library.isUsedIn(code) == (library == this));
  }

  public static boolean hasNone(Code code) {
    return Stream.of(values()).noneMatch(library -> library.isUsedIn(code));
  }

  private boolean showsIn(Code code) {
    return code.refersTo(names) || code.importsAny(modules);
  }
}
