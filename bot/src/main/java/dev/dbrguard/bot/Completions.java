package dev.dbrguard.bot;

import dev.dbrguard.bot.http.Timing;
import dev.dbrguard.bot.job.Environment;
import dev.dbrguard.bot.job.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import picocli.AutoComplete;
import picocli.CommandLine;

/**
 * Writes the shell completions to a file, for the build. Picocli's own tool sees only annotated
 * options.
 */
public final class Completions {
  private Completions() {}

  public static void main(String[] args) throws IOException {
    Log log = new Log(System.out, System.err);
    CommandLine grammar = Main.grammar(new Environment(Map.of()), Timing.real(log::warn), log);
    Files.writeString(Path.of(args[0]), AutoComplete.bash(grammar.getCommandName(), grammar));
  }
}
