package dev.dbrguard.scanner.project;

import dev.dbrguard.scanner.finding.Note;
import dev.dbrguard.scanner.project.config.ConfigFile;
import dev.dbrguard.scanner.project.config.Value;
import dev.dbrguard.scanner.source.Snapshot;
import dev.dbrguard.scanner.source.SourceText;
import dev.dbrguard.scanner.source.UnreadableFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds and reads a repository's bundles and exported jobs. */
final class Definitions {
  /** With more JSON files than this, only those whose path speaks of jobs are read. */
  private static final int FEW_JSON_FILES = 50;

  private static final List<String> SPEAKS_OF_JOBS =
      List.of("job", "workflow", "databricks", "deploy");

  private final Snapshot snapshot;
  private final RepositoryPaths paths;
  private final List<Task> tasks = new ArrayList<>();
  private final List<Note> warnings = new ArrayList<>();
  private final Set<String> read = new HashSet<>();
  private final Map<String, String> faults = new HashMap<>();

  Definitions(Snapshot snapshot, RepositoryPaths paths, Predicate<String> isExcluded) {
    this.snapshot = snapshot;
    this.paths = paths;
    List<String> roots = new ArrayList<>();
    List<String> jsonFiles = new ArrayList<>();
    for (String path :
        snapshot.pathsEndingWith(
            Stream.concat(Bundle.ROOT_NAMES.stream(), Stream.of(".json")).toList())) {
      if (Bundle.isRoot(path) && !isExcluded.test(path)) roots.add(path);
      else if (path.endsWith(".json") && !isExcluded.test(path)) jsonFiles.add(path);
    }
    if (jsonFiles.size() > FEW_JSON_FILES)
      jsonFiles.removeIf(
          path -> SPEAKS_OF_JOBS.stream().noneMatch(path.toLowerCase(Locale.ROOT)::contains));
    snapshot.prefetch(Stream.concat(roots.stream(), jsonFiles.stream()).toList());
    roots.stream().sorted().forEach(this::readBundle);
    jsonFiles.stream().filter(path -> !read.contains(path)).sorted().forEach(this::readExport);
  }

  List<Task> tasks() {
    return tasks;
  }

  boolean isPartOfBundle(String path) {
    return read.contains(path);
  }

  Optional<String> faultIn(String path) {
    return Optional.ofNullable(faults.get(path));
  }

  List<Note> warnings() {
    return warnings;
  }

  /**
   * With one part unread, any task might be overridden there, so a bundle is taken whole or not at
   * all.
   */
  private void readBundle(String root) {
    String current = root;
    read.add(root);
    try {
      Bundle bundle = new Bundle(root, mapping(root), paths);
      List<String> includes = bundle.includes();
      snapshot.prefetch(includes);
      read.addAll(includes);
      for (String include : includes) {
        current = include;
        bundle = bundle.with(mapping(include));
      }
      tasks.addAll(bundle.tasks().toList());
    } catch (UnreadableFileException e) {
      faults.put(current, String.valueOf(e.getMessage()));
      warnings.add(
          new Note(
              current,
              e.getMessage()
                  + "; the bundle "
                  + root
                  + " is left out, so its tasks' runtimes and compute are unknown"));
    }
  }

  private Value mapping(String path) {
    Value value = ConfigFile.parse(path, text(path));
    if (value.exists() && !(value instanceof Value.Mapping))
      throw new UnreadableFileException("its top level is not a map");
    return value;
  }

  /** Takes one job, a list of jobs, or the replies of the Jobs API, which wrap them. */
  private void readExport(String path) {
    boolean looksLikeJob = false;
    try {
      String text = text(path);
      looksLikeJob =
          Stream.of("\"notebook_task\"", "\"spark_python_task\"", "\"task_key\"")
              .anyMatch(text::contains);
      Value export = looksLikeJob ? ConfigFile.parse(path, text) : new Value.Missing();
      TaskReader reader = new TaskReader(path, "", Substitutions.NONE, paths, new Value.Missing());
      Stream.of(List.of(export), export.items(), export.at("jobs").items())
          .flatMap(List::stream)
          .map(job -> job.at("settings").exists() ? job.at("settings") : job)
          .forEach(
              job ->
                  reader
                      .job(job.at("name").exists() ? job.at("name").text() : path, job)
                      .forEach(tasks::add));
    } catch (UnreadableFileException e) {
      if (looksLikeJob)
        warnings.add(
            new Note(
                path,
                e.getMessage()
                    + "; this job is left out, so its tasks' runtimes and compute are unknown"));
    }
  }

  private String text(String path) {
    return snapshot.read(path).map(bytes -> SourceText.decode(bytes).chars().toString()).orElse("");
  }
}
