package dev.dbrguard.scanner.rules.python;

/** What pandas removed, as {@link RemovalTable} reads it. */
final class PandasRemovals {
  static final RemovalTable NAMES =
      RemovalTable.parse(
          """
      [2.0] pandas' doc/source/whatsnew/v2.0.0.rst
      pandas.np ; numpy
      pandas.datetime ; datetime.datetime
      pandas.SparseArray ; pandas.arrays.SparseArray
      pandas.io.json.json_normalize ; pandas.json_normalize
      pandas.util.testing.assert_frame_equal ; pandas.testing.assert_frame_equal
      pandas.util.testing.assert_series_equal ; pandas.testing.assert_series_equal
      pandas.util.testing.assert_index_equal ; pandas.testing.assert_index_equal
      pandas.util.testing ; ; ; use pandas.testing
      pandas.Int64Index|UInt64Index|Float64Index ; ; ; use pandas.Index with a dtype
      pandas.api.types.is_categorical ; ; ; test the dtype for pandas.CategoricalDtype
      pandas.api.types.is_extension_type ; ; ; use is_extension_array_dtype
      """);

  static final RemovalTable MEMBERS =
      RemovalTable.parse(
          """
      [2.0] pandas' doc/source/whatsnew/v2.0.0.rst
      frame.append() ; ; ; use pandas.concat
      frame.iteritems() ; items
      frame.is_monotonic ; is_monotonic_increasing
      frame.lookup() ; ; ; index to_numpy() with the positions from get_indexer
      frame.mad() ; ; ; use (x - x.mean()).abs().mean()
      frame.tshift() ; ; ; use shift with a freq
      frame.slice_shift() ; ; ; use shift
      index.is_monotonic ; is_monotonic_increasing
      index.is_all_dates ; ; ; test inferred_type
      index.to_native_types() ; ; ; use astype(str)
      index.week|weekofyear ; ; ; use isocalendar().week, which gives a series
      dt.week|weekofyear ; isocalendar().week ; ; The weeks are now UInt32, with NA in place of NaN.
      groups.pad() ; ffill
      groups.backfill() ; bfill
      groups.mad() ; ; ; apply (x - x.mean()).abs().mean()
      writer.save() ; close
      style.render() ; ; ; use to_html
      style.hide_index|hide_columns() ; ; ; use hide with an axis
      style.set_precision|set_na_rep() ; ; ; use format with precision or na_rep
      """);

  static final RemovalTable ARGUMENTS =
      RemovalTable.parse(
          """
      [2.0] pandas' doc/source/whatsnew/v2.0.0.rst, and the signatures of 1.5.3 and 2.2.3
      module.read_csv|read_table(error_bad_lines=|warn_bad_lines=) ; on_bad_lines
      module.read_csv|read_table|read_excel(squeeze=) ; ; ; call squeeze("columns") on the result
      module.read_csv|read_table|read_excel(mangle_dupe_cols=) ; -
      module.read_csv|read_table(prefix=) ; ; ; call add_prefix on the result
      module.read_excel(convert_float=) ; ; ; give a dtype, or convert the result
      module.read_json(numpy=) ; ; ; leave it out, and check the column types
      module.date_range|bdate_range(closed=) ; inclusive
      module.ExcelWriter(options=) ; ; ; pass it inside engine_kwargs
      module.factorize(na_sentinel=) ; ; ; use use_na_sentinel
      module.Grouper(base=|loffset=) ; ; ; use offset or origin
      module.Timestamp(freq=) ; ; ; keep the frequency beside the timestamp
      frame.to_csv(line_terminator=) ; lineterminator ; 1.5
      frame.to_excel(encoding=|verbose=) ; -
      frame.to_parquet|to_feather|to_stata(fname=) ; path
      frame.info(null_counts=) ; show_counts
      frame.describe(datetime_is_numeric=) ; ; ; leave it out: dates now always count as numeric
      frame.groupby(squeeze=) ; ; ; call squeeze on the result
      frame.set_axis(inplace=) ; ; ; assign the result
      frame.resample(base=|loffset=) ; ; ; use offset or origin
      frame.between_time(include_start=|include_end=) ; ; ; use inclusive
      frame.where|mask(errors=|try_cast=) ; ; ; leave it out, and cast the result if need be
      frame.factorize(na_sentinel=) ; ; ; use use_na_sentinel
      frame.all|any|count|max|mean|median|min|prod|sem|skew|std|sum|var(level=) ; ; ; call groupby(level=...) first
      index.get_loc(method=|tolerance=) ; ; ; use get_indexer
      frame.astype(dtype=datetime64) ; datetime64[ns]
      frame.astype(dtype=datetime64[D]|dtype=datetime64[M]|dtype=datetime64[Y]) ; ; ; use dt.floor or dt.to_period
      frame.between(left,right,inclusive=True) ; both
      frame.between(left,right,inclusive=False) ; neither
      frame.to_dict(orient=r|orient=record|orient=rows|orient=row) ; records
      module.concat(objs,*,axis,join,ignore_index) ; ; ; pass them by keyword
      module.read_csv|read_table(filepath_or_buffer,*,sep) ; ; ; pass them by keyword
      module.read_excel(io,sheet_name,*,header,names,index_col) ; ; ; pass them by keyword
      module.read_json(path_or_buf,*,orient,typ) ; ; ; pass them by keyword
      frame.drop(labels,*,axis) ; ; ; pass them by keyword
      frame.pivot(*,index,columns,values) ; ; ; pass them by keyword
      frame.any|dropna|sort_index(*,axis) ; ; ; pass them by keyword
      frame.fillna(value,*,method,axis) ; ; ; pass them by keyword
      frame.set_index(keys,*,drop,append) ; ; ; pass them by keyword
      frame.reset_index(level,*,drop) ; ; ; pass them by keyword
      frame.sort_values(by,*) ; ; ; pass them by keyword
      frame.drop_duplicates(subset,*) ; ; ; pass them by keyword
      str.split|rsplit(pat,*,n,expand) ; ; ; pass them by keyword
      """);

  private PandasRemovals() {}
}
