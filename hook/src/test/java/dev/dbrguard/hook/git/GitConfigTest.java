package dev.dbrguard.hook.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbrguard.hook.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitConfigTest {
  @Test
  void anEmptyConfigHomeCountsAsUnset(@TempDir Path temporary) throws IOException {
    Sandbox sandbox = Sandbox.repositoryIn(temporary).with("XDG_CONFIG_HOME", "");
    try (GitRepository repository = GitRepository.open(sandbox.path("."), sandbox.environment())) {
      assertThat(repository.config().excludeFiles())
          .contains(sandbox.path("../home/.config/git/ignore"));
    }
  }
}
