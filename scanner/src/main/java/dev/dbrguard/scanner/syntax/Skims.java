package dev.dbrguard.scanner.syntax;

import dev.dbrguard.scanner.source.Snapshot;
import dev.dbrguard.scanner.source.SourceFile;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads the files of a snapshot. What a search across files has read is kept as far as memory
 * allows, because later searches and the file's own check want it again. Thread-safe.
 */
public final class Skims {
  /** A skim takes some three times the bytes of its file, so this is under a third of the heap. */
  private static final long MOST_BYTES_KEPT =
      Math.min(Runtime.getRuntime().maxMemory() / 10, 100_000_000);

  private final Snapshot snapshot;
  private final Map<String, SoftReference<Skim>> kept = new ConcurrentHashMap<>();
  private final AtomicLong bytesOffered = new AtomicLong();

  public Skims(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Empty where there is no regular file. */
  public Optional<Skim> read(String path) {
    return known(path)
        .or(() -> snapshot.read(path).map(bytes -> Skim.of(SourceFile.read(path, bytes))));
  }

  /** As {@link #read}, for a file that is likely to be asked for again. */
  public Optional<Skim> readAndKeep(String path) {
    Optional<Skim> skim = read(path);
    if (skim.isPresent() && !kept.containsKey(path)) keep(path, skim.get());
    return skim;
  }

  private void keep(String path, Skim skim) {
    int size = skim.source().text().chars().length();
    if (size <= MOST_BYTES_KEPT / 100 && bytesOffered.addAndGet(size) <= MOST_BYTES_KEPT)
      kept.put(path, new SoftReference<>(skim));
  }

  private Optional<Skim> known(String path) {
    return Optional.ofNullable(kept.get(path)).map(SoftReference::get);
  }
}
