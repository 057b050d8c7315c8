package dev.dbrguard.scanner.rules.delta;

import dev.dbrguard.scanner.code.Code;
import dev.dbrguard.scanner.code.Facts;
import dev.dbrguard.scanner.code.Repository;
import dev.dbrguard.scanner.code.spark.SparkSetting;
import dev.dbrguard.scanner.source.FileKind;
import dev.dbrguard.scanner.syntax.sql.TableName;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables that a repository creates, and the features it gives them. Making this reads every
 * file.
 */
final class Tables {
  private static final List<String> SETTINGS_FILES =
      List.of(
          ".yml",
          ".yaml",
          ".json",
          ".conf",
          ".properties",
          ".toml",
          ".ini",
          ".cfg",
          ".tf",
          ".tfvars",
          ".sh",
          ".xml",
          ".j2",
          ".jinja",
          ".tmpl",
          ".ddl",
          ".hql",
          ".java",
          ".r");
  private static final String DEFAULT_FORMAT = "spark.sql.sources.default";

  private record InFile(
      List<Creation> creations, List<Grant> grants, boolean changesDefaultFormat) {}

  private final Facts<InFile> files;
  private final Facts<Creation> inScripts;
  private final Grants grants;
  private final boolean defaultsToDelta;

  private Tables(Repository repository) {
    files = new Facts<>(repository, code -> Stream.of(read(code)));
    inScripts = new Facts<>(repository, Creation::inSql, ".sql");
    defaultsToDelta =
        files.inFilesMentioning(DEFAULT_FORMAT).stream().noneMatch(InFile::changesDefaultFormat);
    Stream<InFile> granting =
        files
            .inFilesMentioning(
                Stream.of(Feature.values())
                    .flatMap(Feature::words)
                    .collect(Collectors.joining("|")))
            .stream();
    Stream<Grant> inSettings =
        repository
            .texts(path -> !repository.isChecked(path) && maySetProperties(path))
            .entrySet()
            .stream()
            .flatMap(file -> Grant.inText(file.getKey(), file.getValue()));
    grants =
        new Grants(
            Stream.concat(granting.flatMap(file -> file.grants.stream()), inSettings).toList());
  }

  static Tables around(Code code) {
    return code.repository().shared(Tables.class, Tables::new);
  }

  boolean isDelta(Creation.Format format) {
    return format == Creation.Format.DELTA
        || (format == Creation.Format.DEFAULT && defaultsToDelta);
  }

  /** Whether a new table may have a feature without asking for it. */
  static boolean mayDefaultTo(Code code, Feature feature) {
    return Stream.concat(
            Grants.in(code).byDefault(feature),
            elsewhere(code, around(code).grants.byDefault(feature)))
        .findAny()
        .isPresent();
  }

  /** While a file is being fixed, the repository still has its old text. */
  private static Stream<Grant> elsewhere(Code code, Stream<Grant> grants) {
    return grants.filter(grant -> !grant.path().equals(code.path()));
  }

  /** Whether the repository creates a table of this name in a format other than Delta. */
  boolean hasOtherFormat(TableName table) {
    return creationsOf(table)
        .map(Creation::format)
        .anyMatch(format -> format != Creation.Format.ANY_DATABASE && !isDelta(format));
  }

  /**
   * Whether the repository creates this table, and always as Delta.
   *
   * @param isForSpark whether the statement that asks is, so that another database's table of that
   *     name is not meant
   */
  boolean createsAsDelta(TableName table, boolean isForSpark) {
    // The scripts of another database usually settle it, and its tables have names such as "users"
    // that half of all files mention.
    if (!isForSpark
        && table.isConstant()
        && inScripts.inFilesMentioning(table.last(), "CREATE").stream()
            .anyMatch(creation -> table.matches(creation.table()) && !isDelta(creation.format())))
      return false;
    List<Creation.Format> formats =
        creationsOf(table)
            .map(Creation::format)
            .filter(format -> !isForSpark || format != Creation.Format.ANY_DATABASE)
            .toList();
    return !formats.isEmpty() && formats.stream().allMatch(this::isDelta);
  }

  /**
   * Whether the repository creates the altered table as Delta, and nothing in it can give that a
   * feature.
   */
  static boolean certainlyLack(Code code, Ddl.Alter alter, Feature feature) {
    TableName table = alter.table();
    if (!table.isConstant() || Grants.in(code).giving(table, feature).findAny().isPresent())
      return false;
    Tables tables = around(code);
    return tables.createsAsDelta(table, Ddl.in(code).engine().isSpark(alter.head().first()))
        && tables.creationsOf(table).allMatch(Creation::isPlain)
        && elsewhere(code, tables.grants.giving(table, feature)).findAny().isEmpty();
  }

  /** A table's name, and the paths at which it is stored. */
  Stream<TableName> namesOf(TableName table) {
    return Stream.concat(
            Stream.of(table), creationsOf(table).flatMap(creation -> creation.location().stream()))
        .distinct();
  }

  private Stream<Creation> creationsOf(TableName table) {
    if (!table.isConstant()) return Stream.empty();
    return files.inFilesMentioning(table.last()).stream()
        .flatMap(file -> file.creations.stream())
        .filter(creation -> table.matches(creation.table()))
        .distinct();
  }

  private static InFile read(Code code) {
    List<TableWrite> writes = TableWrite.in(code);
    return new InFile(
        Stream.concat(
                Creation.inSql(code), writes.stream().flatMap(write -> write.creations().stream()))
            .toList(),
        Grant.in(code, writes).toList(),
        SparkSetting.of(code, DEFAULT_FORMAT).anyMatch(setting -> !setting.hasValue("delta")));
  }

  /**
   * Bundles, cluster definitions and templates, and code that is excluded from checking but still
   * runs.
   */
  private static boolean maySetProperties(String path) {
    return !path.contains("_delta_log/")
        && (FileKind.of(path).isPresent()
            || SETTINGS_FILES.stream().anyMatch(path.toLowerCase(Locale.ROOT)::endsWith));
  }
}
