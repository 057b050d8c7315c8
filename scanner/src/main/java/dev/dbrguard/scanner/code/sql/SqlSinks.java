package dev.dbrguard.scanner.code.sql;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.DottedNames;
import dev.dbrguard.scanner.code.Library;
import dev.dbrguard.scanner.syntax.token.Spellings;
import dev.dbrguard.scanner.syntax.tree.Node;
import dev.dbrguard.scanner.syntax.tree.Ref;
import dev.dbrguard.scanner.syntax.tree.StringValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The calls that take SQL text, and the arguments that hold it. */
final class SqlSinks {
  /** An argument that a call reads as SQL. */
  record Sink(Ref call, Node argument) {}

  private static final String EXPECTATIONS = "expect|expect_or_drop|expect_or_fail";
  private static final String MERGE_CLAUSES =
      "whenMatched|whenNotMatched|whenNotMatchedBySource|whenMatchedUpdate|whenMatchedUpdateAll|whenMatchedDelete|whenNotMatchedInsert|whenNotMatchedInsertAll|whenNotMatchedBySourceUpdate|whenNotMatchedBySourceDelete|updateExpr|insertExpr";
  private static final String OTHER_ENGINES = "duckdb|polars|ibis|daft|sqlalchemy|snowflake";
  private static final String OTHER_DRIVERS =
      "cx_Oracle|duckdb|mysql|oracledb|psycopg|psycopg2|pymssql|pymysql|pyodbc|snowflake|sqlite3";

  private SqlSinks() {}

  static List<Sink> in(Code code) {
    List<Sink> sinks = new ArrayList<>();
    code.nodes(Ref.class, "sql", word -> !word.next().is("."))
        .filter(call -> !isForAnotherEngine(code, call))
        .forEach(call -> add(sinks, call, call.argument(0, "sqlQuery|sqlText")));
    code.sparkFunctionCalls("expr").forEach(call -> add(sinks, call, call.argument(0, "str")));
    code.methodCalls("filter|where")
        .filter(call -> call.arguments().size() == 1)
        .forEach(call -> add(sinks, call, call.argument(0, "condition")));
    Stream.concat(
            code.methodCalls("selectExpr|" + MERGE_CLAUSES),
            code.uses(Library.PIPELINES, "expect_all|expect_all_or_drop|expect_all_or_fail"))
        .forEach(
            call ->
                call.arguments().forEach(argument -> sinks.add(new Sink(call, argument.value()))));
    code.uses(Library.PIPELINES, EXPECTATIONS).forEach(call -> add(sinks, call, call.argument(1)));
    if (code.mentions("DeltaTable")) {
      code.methodCalls("merge").forEach(call -> add(sinks, call, call.argument(1, "condition")));
      code.methodCalls("delete|update")
          .forEach(
              call ->
                  add(
                      sinks,
                      call,
                      call.argument(0, "condition").filter(StringValue::isStringExpression)));
    }
    optionCalls(code, "replaceWhere").forEach(call -> add(sinks, call, call.argument(1)));
    return sinks;
  }

  /** Whether a call hands its text to a database other than Spark. */
  static boolean sendsElsewhere(Code code, Ref call) {
    return call.isNamed("jdbc|read_sql|read_sql_query|executeQuery|executeUpdate|prepareStatement")
        || isOption(code, call, "query|dbtable")
        || isForAnotherEngine(code, call)
        || (call.isNamed("execute|executemany|executescript")
            && !call.isBare()
            && usesOnlyOtherDrivers(code));
  }

  /** Databricks' own connector has cursors too. */
  private static boolean usesOnlyOtherDrivers(Code code) {
    return code.importsAny(OTHER_DRIVERS) && !code.importsAny("databricks.sql");
  }

  private static Stream<Ref> optionCalls(Code code, String keys) {
    return code.mentions(keys)
        ? code.methodCalls("option").filter(call -> isOption(code, call, keys))
        : Stream.empty();
  }

  private static boolean isOption(Code code, Ref call, String keys) {
    return call.isNamed("option")
        && call.argument(0)
            .flatMap(code.flow()::constant)
            .filter(key -> Spellings.of(keys).hasInAnyCase(key))
            .isPresent();
  }

  /**
   * Looks at {@code duckdb.sql(...)}, and at {@code con.sql(...)} after {@code con =
   * duckdb.connect()}.
   */
  private static boolean isForAnotherEngine(Code code, Ref call) {
    return code.mentions(OTHER_ENGINES)
        && Stream.concat(
                Stream.of(call),
                call
                    .receiver()
                    .map(code.flow()::resolve)
                    .flatMap(made -> made.as(Ref.class))
                    .stream())
            .flatMap(ref -> code.names().qualifiedName(ref).stream())
            .anyMatch(name -> Spellings.of(OTHER_ENGINES).has(DottedNames.first(name)));
  }

  private static void add(List<Sink> sinks, Ref call, Optional<Node> argument) {
    argument.ifPresent(sql -> sinks.add(new Sink(call, sql)));
  }
}
