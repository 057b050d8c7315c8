package dev.dbrguard.scanner.project;

import static java.util.Objects.requireNonNull;

import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.source.FileKind;
import dev.dbrguard.scanner.source.Snapshot;
import dev.dbrguard.scanner.source.Workers;
import dev.dbrguard.scanner.syntax.ParsedFile;
import dev.dbrguard.scanner.syntax.Skims;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a repository says about where its files run. Nothing is read until someone asks.
 * Thread-safe.
 */
public final class Project {
  private final Snapshot snapshot;
  private final Skims skims;
  private final Predicate<String> isExcluded;
  private final Map<String, Links> links = new HashMap<>();
  private final RepositoryPaths paths;
  private @Nullable Definitions definitions;
  private volatile @Nullable Map<String, List<Run>> runsByPath;

  public Project(Snapshot snapshot, Predicate<String> isExcluded) {
    this.snapshot = snapshot;
    this.skims = new Skims(snapshot);
    this.isExcluded = isExcluded;
    this.paths = new RepositoryPaths(snapshot);
  }

  /** Whether a file of this name can be part of a bundle, or an exported job. */
  public static boolean mayDefineTasks(String path) {
    return FileKind.isYaml(path) || path.endsWith(".json");
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Skims skims() {
    return skims;
  }

  public List<String> paths() {
    return paths.all();
  }

  public List<Task> tasks() {
    return definitions().tasks();
  }

  public boolean isPartOfBundle(String path) {
    return definitions().isPartOfBundle(path);
  }

  /** Why a file of a bundle could not be read, if it could not. */
  public Optional<String> faultIn(String path) {
    return FileKind.isYaml(path) ? definitions().faultIn(path) : Optional.empty();
  }

  /** The definitions that could not be read, if any have been asked for. */
  public synchronized List<Note> warnings() {
    return definitions == null ? List.of() : definitions.warnings();
  }

  /** Whether {@link #runsOf(String)} can answer without reading anything. */
  public boolean isLoaded() {
    return runsByPath != null;
  }

  public synchronized void load() {
    if (runsByPath == null)
      runsByPath = runsOf(tasks()).stream().collect(Collectors.groupingBy(Run::path));
  }

  public List<Run> runsOf(String path) {
    load();
    return requireNonNull(runsByPath).getOrDefault(path, List.of());
  }

  /** Every file that these tasks run, through {@code %run} and local imports. */
  public synchronized List<Run> runsOf(List<Task> tasks) {
    List<Run> all = new ArrayList<>();
    IdentityHashMap<Task, Set<String>> reached = new IdentityHashMap<>();
    List<Run> level =
        tasks.stream()
            .flatMap(
                task -> task.files().stream().map(path -> new Run(task, path, Optional.empty())))
            .toList();
    // A level at a time for all tasks, so that a remote snapshot can fetch each level in bulk.
    while (!level.isEmpty()) {
      List<Run> fresh =
          level.stream()
              .filter(
                  run ->
                      FileKind.isProgram(run.path())
                          && reached
                              .computeIfAbsent(run.task(), unused -> new HashSet<>())
                              .add(run.path()))
              .toList();
      all.addAll(fresh);
      readLinks(
          fresh.stream()
              .map(Run::path)
              .filter(path -> !links.containsKey(path))
              .distinct()
              .toList());
      level = fresh.stream().flatMap(this::next).toList();
    }
    return all;
  }

  private Stream<Run> next(Run run) {
    List<String> roots =
        Stream.concat(
                Stream.concat(Stream.of(run.path()), run.task().files().stream().limit(1))
                    .map(RepositoryPaths::folderOf),
                run.task().importRoots().stream())
            .distinct()
            .toList();
    return links
        .getOrDefault(run.path(), Links.NONE)
        .resolve(run.path(), roots, paths)
        .map(path -> new Run(run.task(), path, Optional.of(run.path())));
  }

  /** A file that cannot be read is reported when it is checked itself. */
  private void readLinks(List<String> unread) {
    snapshot.prefetch(unread);
    List<Links> found =
        Workers.map(
            unread,
            path -> skims.readAndKeep(path).map(ParsedFile::of).map(Links::of).orElse(Links.NONE),
            (path, reason) -> Links.NONE);
    for (int i = 0; i < unread.size(); i++) links.put(unread.get(i), found.get(i));
  }

  private synchronized Definitions definitions() {
    if (definitions == null) definitions = new Definitions(snapshot, paths, isExcluded);
    return definitions;
  }
}
