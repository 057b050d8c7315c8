package dev.dbrguard.scanner.code.kinds;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.Library;
import dev.dbrguard.scanner.code.kinds.Kinds.Kind;
import dev.dbrguard.scanner.source.Language;
import dev.dbrguard.scanner.syntax.names.Binding;
import dev.dbrguard.scanner.syntax.tree.Apply;
import dev.dbrguard.scanner.syntax.tree.Argument;
import dev.dbrguard.scanner.syntax.tree.Assignment;
import dev.dbrguard.scanner.syntax.tree.Binary;
import dev.dbrguard.scanner.syntax.tree.Definition;
import dev.dbrguard.scanner.syntax.tree.Group;
import dev.dbrguard.scanner.syntax.tree.Literal;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Ref;
import dev.dbrguard.scanner.syntax.tree.Str;
import java.util.IdentityHashMap;
import java.util.Optional;

/** The kind of a name, from its declared type or from what the file does with it. */
final class KindsByBinding {
  private static final String ONLY_ON_FRAMES =
      "createOrReplaceTempView|createTempView|createOrReplaceGlobalTempView|createGlobalTempView|registerTempTable|printSchema|toPandas|writeStream|writeTo|isStreaming";
  private static final String TAKES_COLUMNS = "select|filter|where|groupBy|agg|orderBy|sort";
  private static final String WRITER_STEPS =
      "format|mode|option|options|partitionBy|saveAsTable|insertInto|parquet";
  private static final String ONLY_ON_PANDAS = "iloc|iterrows|itertuples|sort_values";
  private static final int STEPS_LOOKED_AT = 8;

  private final Code code;
  private final IdentityHashMap<Binding, Optional<Kind>> known = new IdentityHashMap<>();

  KindsByBinding(Code code) {
    this.code = code;
  }

  Optional<Kind> of(Ref ref) {
    return code.names().bindingsOf(ref).stream()
        .flatMap(binding -> through(binding, ref).stream())
        .findFirst();
  }

  private Optional<Kind> through(Binding binding, Ref ref) {
    if (binding.node() instanceof Definition function)
      return function
          .returnType()
          .filter(type -> ref.isCall() || isProperty(function))
          .flatMap(this::named);
    Optional<Kind> kind = known.computeIfAbsent(binding, this::ofVariable);
    // Scala writes a frame's column as df("name").
    return ref.hasArguments()
        ? kind.filter(Kind.SPARK_FRAME::equals).map(frame -> Kind.SPARK_COLUMN)
        : kind;
  }

  private static boolean isProperty(Definition function) {
    return function.decorators().stream()
        .anyMatch(decorator -> decorator.tokens().last().isOneOf("property|cached_property"));
  }

  private Optional<Kind> ofVariable(Binding binding) {
    if (binding.asImport().isPresent()) return Optional.empty();
    if (isPartOfASplit(binding)) return Optional.of(Kind.SPARK_FRAME);
    // A read that several bindings reach may be meant for another of them.
    return binding
        .type()
        .flatMap(this::named)
        .or(
            () ->
                code.names().readsOf(binding.node()).stream()
                    .filter(
                        read -> !read.hasArguments() && code.names().bindingsOf(read).size() == 1)
                    .flatMap(read -> shownByUse(read).stream())
                    .findFirst());
  }

  private boolean isPartOfASplit(Binding binding) {
    return binding
        .node()
        .parentAs(Group.class)
        .flatMap(parts -> parts.parentAs(Assignment.class))
        .flatMap(Assignment::value)
        .filter(
            value ->
                value instanceof Ref split
                    && split.isNamed("randomSplit")
                    && !code.refersTo("rdd|parallelize|textFile"))
        .isPresent();
  }

  private Optional<Kind> named(Node type) {
    if (type instanceof Binary union && union.is("|") && union.right() instanceof Literal)
      return named(union.left());
    if (type instanceof Apply generic && generic.target().tokens().last().is("Optional"))
      return generic.arguments().stream().findFirst().flatMap(argument -> named(argument.value()));
    if (code.is(type, Library.PANDAS, "DataFrame|Series")) return Optional.of(Kind.PANDAS);
    if (code.is(type, Library.PANDAS_ON_SPARK, "DataFrame|Series"))
      return Optional.of(Kind.PANDAS_ON_SPARK);
    if (code.is(type, Library.SPARK_SQL, "DataFrame")
        || (type.language() == Language.SCALA && code.is(type, Library.SPARK_SQL, "Dataset")))
      return Optional.of(Kind.SPARK_FRAME);
    if (code.is(type, Library.SPARK_SQL, "Column")) return Optional.of(Kind.SPARK_COLUMN);
    return type.as(Ref.class).filter(name -> name.isNamed("RDD")).map(name -> Kind.RDD);
  }

  private Optional<Kind> shownByUse(Ref read) {
    if (read.isFollowedBy(ONLY_ON_PANDAS))
      return FrameLibrary.PANDAS.isUsedIn(code) && !FrameLibrary.PANDAS_ON_SPARK.isUsedIn(code)
          ? Optional.of(Kind.PANDAS)
          : Optional.empty();
    Optional<Ref> step = read.next();
    for (int steps = 0; steps < STEPS_LOOKED_AT && step.isPresent(); steps++) {
      if (needsAFrame(step.get())) return Optional.of(Kind.SPARK_FRAME);
      // A model's transform gives a frame too.
      step =
          step.filter(
                  call ->
                      call.isNamed(KindSteps.KEEPS_FRAME)
                          && !call.isNamed("transform|map|flatMap|summary"))
              .flatMap(Ref::next);
    }
    return Optional.empty();
  }

  private boolean needsAFrame(Ref step) {
    if (step.isNamed("write")) return !step.hasArguments() && step.isFollowedBy(WRITER_STEPS);
    return step.isNamed(KindMakers.FRAME_TO_FRAME)
        || step.isNamed(ONLY_ON_FRAMES)
        || (step.isNamed(TAKES_COLUMNS)
            && step.arguments().stream().anyMatch(this::beginsWithAColumn));
  }

  private boolean beginsWithAColumn(Argument argument) {
    Optional<Node> part = Optional.of(argument.value());
    while (part.isPresent()) {
      Node node = part.get();
      if ((node instanceof Str string && string.isColumn())
          || (node instanceof Ref call && KindMakers.isColumnFunction(code, call))) return true;
      part =
          node instanceof Binary operation
              ? Optional.of(operation.left())
              : node.as(Ref.class).flatMap(Ref::receiver);
    }
    return false;
  }
}
