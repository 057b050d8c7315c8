package dev.dbrguard.hook.git;

import dev.dbrguard.scanner.GuardException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The places that git's settings name. Git itself is asked, since it alone reads every include. */
public final class GitConfig {
  private final GitCommand git;
  private final Layout layout;
  private final Map<String, String> environment;

  /**
   * Where git looks for hooks.
   *
   * @param isShared whether a global or system setting names it, for other repositories too
   */
  public record HooksFolder(Path path, boolean isShared) {}

  GitConfig(GitCommand git, Layout layout, Map<String, String> environment) {
    this.git = git;
    this.layout = layout;
    this.environment = environment;
  }

  public Path defaultHooksFolder() {
    return layout.commonDir().resolve("hooks");
  }

  public HooksFolder hooksFolder() {
    Optional<Path> setting = path("core.hooksPath");
    if (setting.isEmpty()) return new HooksFolder(defaultHooksFolder(), false);
    String scope = git.run("config", "--show-scope", "--get", "core.hooksPath");
    boolean isOutside = !setting.get().startsWith(layout.workTree());
    return new HooksFolder(
        setting.get(), isOutside && (scope.startsWith("global") || scope.startsWith("system")));
  }

  /** The ignore files that hold for the whole work tree, weakest first. They may not exist. */
  public List<Path> excludeFiles() {
    Path local = layout.commonDir().resolve("info/exclude");
    try {
      return List.of(path("core.excludesFile").orElseGet(this::defaultExcludeFile), local);
    } catch (GuardException gitIsUnusable) {
      // A scan needs no git, and one that ignores less loses no finding.
      return List.of(local);
    }
  }

  private Path defaultExcludeFile() {
    String settings = environment.getOrDefault("XDG_CONFIG_HOME", "");
    if (settings.isEmpty()) settings = environment.getOrDefault("HOME", "") + "/.config";
    return Path.of(settings, "git", "ignore");
  }

  private Optional<Path> path(String key) {
    return git.query("config", "--type=path", "--get", key)
        .map(value -> layout.workTree().resolve(value).normalize());
  }
}
