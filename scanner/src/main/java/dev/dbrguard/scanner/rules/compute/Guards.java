package dev.dbrguard.scanner.rules.compute;

import dev.dbrguard.scanner.Streams;
import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.control.Conditions;
import dev.dbrguard.scanner.code.control.Exits;
import dev.dbrguard.scanner.code.control.Handlers;
import dev.dbrguard.scanner.syntax.tree.Clause;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Try;
import dev.dbrguard.scanner.syntax.tree.Unary;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the tests and handlers by which code copes with compute that lacks a feature. */
final class Guards {
  private static final String LIMIT_ERRORS =
      "AttributeError|NameError|NotImplementedError|PySparkAttributeError|PySparkNotImplementedError|PySparkException|AnalysisException|Py4JError|Py4JJavaError|SparkConnectException|SparkConnectGrpcException|UnsupportedOperationException";

  private static final Pattern NAMES_COMPUTE =
      Pattern.compile(
          "(?i)serverless|is_?remote|spark[_.]?connect|sql\\.connect|(is|use|using)_?connect(?![a-z])|(is|on)_?(classic|dedicated|shared_?cluster)");
  private static final Pattern NAMES_A_FEATURE =
      Pattern.compile(
          "[\"'](sparkContext|sc|sqlContext|rdd|_sc|_j\\w+|cache|persist|unpersist|toJson|currentRunId)[\"']");
  private static final Pattern NAMES_A_PLACE =
      Pattern.compile(
          "(?i)(is|in|on|run|running)_?(local|databricks)|DATABRICKS_RUNTIME_VERSION|local_?mode|\"local\"|'local'");
  private static final Pattern NAMES_A_VERSION = Pattern.compile("(?i)spark[\\w.]{0,16}version");

  private final Code code;
  private final Conditions<Exposure> conditions;
  private final Conditions<Exposure> versionTests =
      new Conditions<>(block -> Stream.empty(), Guards::inTheBranchOf);

  Guards(Code code) {
    this.code = code;
    this.conditions =
        new Conditions<>(block -> Exits.earlyIn(block, "return|raise|throw|continue"), this::after);
  }

  Exposure around(Node place) {
    return Streams.concat(
            conditions.before(place),
            versionTests.around(place),
            place.constructs().stream().map(outer -> within(outer, place)))
        .reduce(
            Handlers.isGivenToTry(place) ? Exposure.SWALLOWED : Exposure.CERTAIN, Exposure::orLess);
  }

  private Optional<Exposure> after(Node condition) {
    Node tested = condition instanceof Unary negated ? negated.operand() : condition;
    String words = condition.source() + " " + code.flow().resolve(tested).source();
    if (NAMES_COMPUTE.matcher(words).find() || NAMES_A_FEATURE.matcher(words).find())
      return Optional.of(Exposure.NONE);
    return NAMES_A_PLACE.matcher(words).find() ? Optional.of(Exposure.POSSIBLE) : Optional.empty();
  }

  private static Exposure within(Node outer, Node place) {
    if (outer instanceof Try attempt) return inTry(attempt, place);

    return Handlers.managing(outer, "suppress").findAny().isPresent()
        ? Exposure.SWALLOWED
        : Exposure.CERTAIN;
  }

  /** An arm may be meant for an older Spark. Code after the branch is not in doubt. */
  private static Optional<Exposure> inTheBranchOf(Node condition) {
    return condition
        .parentAs(Clause.class)
        .filter(arm -> NAMES_A_VERSION.matcher(condition.source()).find())
        .map(arm -> Exposure.POSSIBLE);
  }

  private static Exposure inTry(Try attempt, Node place) {
    if (attempt.handlers().stream().anyMatch(handler -> handler.contains(place)))
      return Exposure.POSSIBLE;
    boolean recovers =
        attempt.body().contains(place)
            && attempt.handlers().stream().anyMatch(Guards::recoversFromLimits);
    return recovers ? Exposure.SWALLOWED : Exposure.CERTAIN;
  }

  private static boolean recoversFromLimits(Clause handler) {
    return (Handlers.catchesAll(handler) || Handlers.catches(handler, LIMIT_ERRORS))
        && Handlers.mayRecover(handler);
  }
}
