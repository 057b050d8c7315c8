package dev.dbrguard.scanner.syntax;

import dev.dbrguard.scanner.source.Snapshot;
import dev.dbrguard.scanner.source.SourceFile;
import dev.dbrguard.scanner.source.Workers;
import dev.dbrguard.scanner.syntax.token.Mentions;
import dev.dbrguard.scanner.syntax.token.Spellings;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads the files of a snapshot, and searches them by word. What a search has read is kept as far
 * as memory allows, because later searches and the file's own check want it again. Thread-safe.
 */
public final class Skims {
  private static final Mentions NOTHING = new Mentions(List.of());

  /** A skim takes some three bytes a character, so this is under a third of the heap. */
  private static final long MOST_CHARACTERS_KEPT =
      Math.min(Runtime.getRuntime().maxMemory() / 10, 100_000_000);

  private final Snapshot snapshot;
  private final Map<String, Mentions> index = new ConcurrentHashMap<>();
  private final Map<String, SoftReference<Skim>> kept = new ConcurrentHashMap<>();
  private final AtomicLong charactersOffered = new AtomicLong();

  public Skims(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Empty where there is no regular file. */
  public Optional<Skim> read(String path) {
    return Optional.ofNullable(kept.get(path))
        .map(SoftReference::get)
        .or(() -> snapshot.read(path).map(bytes -> skim(SourceFile.read(path, bytes))));
  }

  /** As {@link #read}, for a file that is likely to be asked for again. */
  public Optional<Skim> readAndKeep(String path) {
    Optional<Skim> skim = read(path);
    if (skim.isPresent() && !kept.containsKey(path)) keep(path, skim.get());
    return skim;
  }

  /**
   * Those of the files that may hold a phrase of each list "a.b|c". An unreadable file holds none.
   */
  public synchronized List<String> mentioning(List<String> eachOf, List<String> paths) {
    List<String> unread = paths.stream().filter(path -> !index.containsKey(path)).toList();
    snapshot.prefetch(unread);
    List<Mentions> read =
        Workers.map(
            unread,
            path -> readAndKeep(path).map(Skim::mentions).orElse(NOTHING),
            (path, reason) -> NOTHING);
    for (int i = 0; i < unread.size(); i++) index.put(unread.get(i), read.get(i));
    List<String> found = paths;
    for (String phrases : eachOf) {
      Spellings wanted = Spellings.of(phrases);
      found =
          found.stream()
              .filter(path -> !index.getOrDefault(path, NOTHING).among(wanted).isEmpty())
              .toList();
    }
    return found;
  }

  private Skim skim(SourceFile source) {
    Mentions known = index.getOrDefault(source.path(), NOTHING);
    return known == NOTHING ? Skim.of(source) : new Skim(source, known);
  }

  private void keep(String path, Skim skim) {
    int size = skim.source().text().chars().length();
    if (size <= MOST_CHARACTERS_KEPT / 100
        && charactersOffered.addAndGet(size) <= MOST_CHARACTERS_KEPT)
      kept.put(path, new SoftReference<>(skim));
  }
}
