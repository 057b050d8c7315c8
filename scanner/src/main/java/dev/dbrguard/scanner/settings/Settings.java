package dev.dbrguard.scanner.settings;

import dev.dbrguard.scanner.GuardException;
import dev.dbrguard.scanner.Nearest;
import dev.dbrguard.scanner.code.RuleOptions;
import dev.dbrguard.scanner.platform.Compute;
import dev.dbrguard.scanner.platform.DatabricksRuntime;
import dev.dbrguard.scanner.platform.Profile;
import dev.dbrguard.scanner.platform.Version;
import dev.dbrguard.scanner.rules.Catalogue;
import dev.dbrguard.scanner.rules.Rule;
import dev.dbrguard.scanner.source.FileKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What to check and what blocks.
 *
 * @param rules those that {@code select} and {@code ignore} leave
 */
public record Settings(
    DatabricksRuntime target,
    @Nullable DatabricksRuntime source,
    @Nullable Compute compute,
    FailOn failOn,
    List<Rule> rules,
    Exclusions exclusions,
    RuleOptions ruleOptions) {
  public static final String FILE_NAME = ".dbr-guard.toml";

  public static final List<String> KEYS =
      List.of(
          "target",
          "source",
          "compute",
          "fail-on",
          "select",
          "ignore",
          "exclude",
          "input-file-name");
  public static final List<String> METADATA_FIELDS = List.of("file_path", "file_name");
  private static final Version DEFAULT_TARGET = Version.of("17.3");

  /**
   * Reads the settings file, if there is one, under options that outrank it.
   *
   * @param options values by key; commas part a list
   * @throws GuardException for an unknown key, value or rule
   */
  public static Settings load(Optional<byte[]> file, Map<String, String> options) {
    Map<String, Given> given =
        new LinkedHashMap<>(file.isPresent() ? SettingsFile.read(file.get()) : Map.of());
    options.forEach(
        (key, value) -> given.put(key, new Given("--" + key, List.of(value.split(",", -1)))));
    for (String key : given.keySet()) {
      if (!KEYS.contains(key))
        throw new GuardException(
            FILE_NAME
                + ": unknown key \""
                + key
                + "\"; did you mean \""
                + Nearest.to(key, KEYS)
                + "\"?");
    }
    Function<String, Optional<Given>> setting = key -> Optional.ofNullable(given.get(key));
    DatabricksRuntime source = setting.apply("source").map(Given::runtime).orElse(null);
    return new Settings(
        target(setting.apply("target").map(Given::runtime), source),
        source,
        setting.apply("compute").map(value -> value.constant(Compute.class)).orElse(null),
        setting.apply("fail-on").map(value -> value.constant(FailOn.class)).orElse(FailOn.FAILURES),
        rules(
            setting.apply("select").map(Given::ruleSelectors).orElse(List.of()),
            setting.apply("ignore").map(Given::ruleSelectors).orElse(List.of())),
        new Exclusions(setting.apply("exclude").map(Given::values).orElse(List.of())),
        new RuleOptions(
            setting
                .apply("input-file-name")
                .map(value -> value.oneOf(METADATA_FIELDS))
                .orElse(METADATA_FIELDS.get(0))));
  }

  public Settings withRules(List<Rule> others) {
    return new Settings(target, source, compute, failOn, others, exclusions, ruleOptions);
  }

  public Profile profile() {
    return new Profile(target, source, compute);
  }

  /** Whether a path is of a kind that is checked, and is not excluded. */
  public boolean covers(String path) {
    return FileKind.of(path).isPresent() && !exclusions.excludes(path);
  }

  /** Code that already runs on a runtime newer than the default target is checked for that one. */
  private static DatabricksRuntime target(
      Optional<DatabricksRuntime> given, @Nullable DatabricksRuntime source) {
    DatabricksRuntime target = given.orElse(DatabricksRuntime.of(DEFAULT_TARGET));
    if (source == null || target.version().isAtLeast(source.version())) return target;
    if (given.isEmpty()) return source;
    throw new GuardException(
        "source "
            + source
            + " is newer than target "
            + target
            + "; source is the runtime of today, and target the one you move to");
  }

  private static List<Rule> rules(List<String> select, List<String> ignore) {
    return Catalogue.rules().stream()
        .filter(rule -> select.isEmpty() || select.stream().anyMatch(rule.info()::isNamedBy))
        .filter(rule -> ignore.stream().noneMatch(rule.info()::isNamedBy))
        .toList();
  }
}
