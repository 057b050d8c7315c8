package dev.dbrguard.hook.git;

import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.internal.util.CleanupService;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.storage.file.FileBasedConfig;
import org.eclipse.jgit.util.FS;
import org.eclipse.jgit.util.SystemReader;

/**
 * Keeps JGit to the repository. Left alone, it starts git twice to find the system's settings,
 * measures the file system's clock for seconds, and stores the result in the home folder.
 */
final class QuietSystemReader extends SystemReader.Delegate {
  private QuietSystemReader(SystemReader standard) {
    super(standard);
  }

  static synchronized void install() {
    SystemReader current = SystemReader.getInstance();
    if (current instanceof QuietSystemReader) return;
    SystemReader.setInstance(new QuietSystemReader(current));
    // This replaces a shutdown hook, for which JGit would load all its messages. It only reads
    // here, so it has nothing to clean up.
    CleanupService unused = new CleanupService();
  }

  @Override
  public FileBasedConfig openUserConfig(Config parent, FS fs) {
    return new UnstoredConfig(parent, fs);
  }

  @Override
  public FileBasedConfig openSystemConfig(Config parent, FS fs) {
    return new UnstoredConfig(parent, fs);
  }

  @Override
  public FileBasedConfig openJGitConfig(Config parent, FS fs) {
    return new UnstoredConfig(parent, fs);
  }

  /** Empty, but for an answer about the clock. It only decides when JGit reads a file again. */
  private static final class UnstoredConfig extends FileBasedConfig {
    UnstoredConfig(Config parent, FS fs) {
      super(parent, null, fs);
    }

    @Override
    public long getTimeUnit(
        String section, String subsection, String name, long fallback, TimeUnit unit) {
      return section.equals("filesystem") ? unit.convert(10, TimeUnit.MILLISECONDS) : fallback;
    }

    @Override
    public void load() {}

    @Override
    public void save() {}

    @Override
    public boolean isOutdated() {
      return false;
    }
  }
}
