package dev.dbrguard.scanner.rules.python;

/** What PySpark removed of Koalas and pandas on Spark, as {@link RemovalTable} reads it. */
final class PandasOnSparkRemovals {
  static final RemovalTable NAMES =
      RemovalTable.parse(
          """
      [4.0] PySpark's migration_guide/pyspark_upgrade.rst and koalas_to_pyspark.rst
      databricks.koalas ; pyspark.pandas
      pyspark.pandas.Int64Index|Float64Index ; ; ; use pyspark.pandas.Index
      pyspark.testing.assertPandasOnSparkEqual ; ; ; use pyspark.pandas.testing.assert_frame_equal
      """);

  /** No other library has the members of {@code any}, so they need no known receiver. */
  static final RemovalTable MEMBERS =
      RemovalTable.parse(
          """
      [4.0] PySpark's migration_guide/pyspark_upgrade.rst
      any.to_koalas|to_pandas_on_spark() ; pandas_api ; 3.3
      frame.koalas ; pandas_on_spark
      frame.append() ; ; ; use pyspark.pandas.concat
      frame.iteritems() ; items
      frame.is_monotonic ; is_monotonic_increasing
      frame.mad() ; ; ; use (x - x.mean()).abs().mean()
      frame.to_spark_io() ; spark.to_spark_io
      frame.get_dtype_counts() ; dtypes.value_counts ; ; The result is now indexed by dtypes, not by their names.
      index.is_monotonic ; is_monotonic_increasing
      index.asi8 ; ; ; use astype
      index.is_all_dates ; ; ; test inferred_type
      index.is_type_compatible() ; ; ; use isin
      index.week|weekofyear ; ; ; use isocalendar().week
      dt.week|weekofyear ; isocalendar().week ; 4.0 ; Check the type of the weeks.
      groups.pad() ; ffill
      groups.backfill() ; bfill
      """);

  static final RemovalTable ARGUMENTS =
      RemovalTable.parse(
          """
      [4.0] PySpark's migration_guide/pyspark_upgrade.rst
      module.date_range(closed=) ; inclusive ; 4.0
      module.read_excel(squeeze=|convert_float=|mangle_dupe_cols=) ; ; ; leave it out, and check the result
      frame.info(null_counts=) ; show_counts ; 4.0
      frame.to_excel(encoding=|verbose=) ; -
      frame.to_latex(col_space=) ; ; ; leave it out
      frame.between_time(include_start=|include_end=) ; ; ; use inclusive
      frame.factorize(na_sentinel=) ; ; ; use use_na_sentinel
      frame.between(left,right,inclusive=True) ; both ; 3.5
      frame.between(left,right,inclusive=False) ; neither ; 3.5
      """);

  private PandasOnSparkRemovals() {}
}
