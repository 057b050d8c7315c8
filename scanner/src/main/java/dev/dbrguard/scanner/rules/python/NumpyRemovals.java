package dev.dbrguard.scanner.rules.python;

/** What NumPy removed, as {@link RemovalTable} reads it. */
final class NumpyRemovals {
  static final RemovalTable NAMES =
      RemovalTable.parse(
          """
      [1.23] NumPy 1.23.0 release notes, expired deprecations
      numpy.asscalar ; ; ; use the array's item()
      numpy.alen ; ; ; use len
      [1.24] NumPy 1.24.0 release notes, expired deprecations
      numpy.int ; builtins.int
      numpy.float ; builtins.float
      numpy.complex ; builtins.complex
      numpy.object ; builtins.object
      numpy.str|unicode ; builtins.str
      numpy.typeDict ; numpy.sctypeDict
      [1.24 until 2.0] the same notes; NumPy 2 gives both names to types of its own
      numpy.bool ; builtins.bool
      numpy.long ; builtins.int
      [2.0] numpy/_expired_attrs_2_0.py
      numpy.NaN ; numpy.nan
      numpy.Inf|Infinity|infty|PINF ; numpy.inf
      numpy.NINF ; -numpy.inf
      numpy.PZERO ; ; ; use 0.0
      numpy.NZERO ; ; ; use -0.0
      numpy.float_ ; numpy.float64
      numpy.longfloat ; numpy.longdouble
      numpy.complex_|cfloat ; numpy.complex128
      numpy.singlecomplex ; numpy.complex64
      numpy.longcomplex|clongfloat ; numpy.clongdouble
      numpy.string_ ; numpy.bytes_
      numpy.unicode_ ; numpy.str_
      numpy.round_ ; numpy.round
      numpy.mat ; numpy.asmatrix
      numpy.alltrue ; numpy.all
      numpy.sometrue ; numpy.any
      numpy.compare_chararrays ; numpy.char.compare_chararrays
      numpy.format_parser ; numpy.rec.format_parser
      numpy.DataSource ; numpy.lib.npyio.DataSource
      numpy.asfarray ; ; ; use numpy.asarray with a float dtype
      numpy.cast ; ; ; use numpy.asarray with a dtype
      numpy.find_common_type ; ; ; use numpy.result_type or numpy.promote_types
      numpy.issubsctype ; ; ; use numpy.issubdtype
      numpy.issubclass_|issctype ; ; ; use issubclass
      numpy.obj2sctype|sctype2char|nbytes ; ; ; ask numpy.dtype for the type, char or itemsize
      numpy.sctypes|maximum_sctype ; ; ; name the dtypes that you mean
      numpy.recfromcsv|recfromtxt ; ; ; use numpy.genfromtxt
      numpy.safe_eval ; ; ; use ast.literal_eval
      numpy.set_string_function ; ; ; use numpy.set_printoptions with a formatter
      numpy.geterrobj|seterrobj ; ; ; use numpy.errstate
      numpy.deprecate|deprecate_with_doc ; ; ; use warnings.warn
      numpy.byte_bounds ; ; ; use numpy.lib.array_utils.byte_bounds
      numpy.fastCopyAndTranspose ; ; ; use the array's T.copy()
      numpy.source|lookfor|who ; ; ; use inspect, or the notebook's help
      [2.0] the names of numpy 1.26.4 that numpy 2.0.0 lacks
      numpy.NAN ; numpy.nan
      numpy.product ; numpy.prod
      numpy.cumproduct ; numpy.cumprod
      numpy.bool8 ; numpy.bool_
      numpy.int0 ; numpy.intp
      numpy.uint0 ; numpy.uintp
      numpy.object0 ; numpy.object_
      numpy.str0 ; numpy.str_
      numpy.bytes0 ; numpy.bytes_
      numpy.void0 ; numpy.void
      numpy.math ; math
      numpy.msort ; ; ; use numpy.sort with axis=0
      numpy.AxisError ; numpy.exceptions.AxisError ; 1.25
      numpy.ComplexWarning ; numpy.exceptions.ComplexWarning ; 1.25
      numpy.VisibleDeprecationWarning ; numpy.exceptions.VisibleDeprecationWarning ; 1.25
      numpy.RankWarning ; numpy.exceptions.RankWarning ; 2.0
      """);

  private NumpyRemovals() {}
}
