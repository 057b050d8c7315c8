package dev.dbrguard.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbrguard.scanner.report.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launchers, with stand-ins for Maven and for old Javas. */
class LauncherIT {
  private Sandbox shell;
  private Distribution distribution;

  @BeforeEach
  void unpack(@TempDir Path temporary) throws IOException {
    Sandbox plain = Sandbox.in(temporary);
    distribution = Distribution.beside(plain);
    shell = plain.with("PATH", plain.path("tools") + ":" + plain.environment().get("PATH"));
  }

  private void tool(String path, String script) throws IOException {
    shell.write(path, "#!/bin/sh\n" + script + "\n").run("chmod +x " + path);
  }

  private Sandbox checkout() throws IOException {
    tool(
        "tools/mvn",
        "echo built >> builds; echo 'from maven'; sleep 0.3; mkdir -p hook/target; cp lib/dbr-guard.jar hook/target");
    return shell
        .cd(distribution.home().toString())
        .write("hook/pom.xml", "")
        .write("scanner/src/main/A.java", "");
  }

  @Test
  void runsADistribution() throws IOException {
    assertThat(shell.sh(distribution.command() + " --version").exits(0).all())
        .matches("dbr-guard \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void refusesAFolderWithAColon() throws IOException {
    Files.move(distribution.home(), shell.path("a:b"));
    shell.sh("a:b/bin/dbr-guard scan").failsWith("colon");
  }

  @Test
  void namesAMissingJar() throws IOException {
    shell.sh(distribution.command() + "-bot review").failsWith("lib/dbr-guard-bot.jar is missing");
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402, is Java 8", "11.0.22, is Java 11", "'', none was found"})
  void refusesAnOldOrMissingJava(String version, String cause) throws IOException {
    tool("tools/java", "echo 'openjdk version \"" + version + "\"' >&2");
    shell
        .with("JAVA_HOME", "")
        .sh(distribution.command() + " scan")
        .failsWith("Java 17 or newer", cause);
  }

  @Test
  void passesOverAnOldJavaHome() throws IOException {
    tool("old/bin/java", "exit 1");
    shell
        .write("old/release", "JAVA_VERSION=\"11.0.2\"\n")
        .run("mkdir tools; ln -s \"$JAVA_HOME/bin/java\" tools");
    assertThat(
            shell
                .with("JAVA_HOME", shell.path("old").toString())
                .output(distribution.command() + " --version"))
        .startsWith("dbr-guard ");
  }

  @Test
  void aCheckoutIsBuiltOnceForAllCallersAndAgainWhenASourceChanges() throws IOException {
    Sandbox checkout = checkout();
    Outcome both = checkout.sh("bin/dbr-guard -V & bin/dbr-guard -V; wait").exits(0);
    assertThat(both.out()).hasLineCount(2).doesNotContain("maven");
    assertThat(both.err()).containsOnlyOnce("from maven");
    checkout.run("rm scanner/src/main/A.java; bin/dbr-guard -V");
    assertThat(checkout.read("builds")).hasLineCount(2);
  }

  @Test
  void theLockOfAKilledBuildIsTakenOver() throws IOException {
    assertThat(
            checkout()
                .output("mkdir target; sh -c 'echo $$' > target/launcher.lock; bin/dbr-guard -V"))
        .startsWith("dbr-guard ");
  }

  @Test
  void aFailedBuildIsAFailureAndLeavesNoLock() throws IOException {
    Sandbox checkout = checkout();
    tool("tools/mvn", "exit 1");
    assertThat(checkout.sh("bin/dbr-guard -V").exits(2).err()).contains("the build failed");
    assertThat(checkout.path("target")).isEmptyDirectory();
  }

  @Test
  void theHooksCommandDoesNotLoadTheParserOrAnObjectMapper() throws IOException {
    shell
        .run("git init -q")
        .stage("new.sql", Sandbox.BROKEN)
        .stage(".dbr-guard.toml", "source = \"13.3\"\n");
    String classes =
        shell
            .with("DBR_GUARD_JAVA_OPTS", "-verbose:class")
            .sh(distribution.command() + " staged")
            .exits(1)
            .out();
    assertThat(classes.lines())
        .anyMatch(line -> line.contains("DirCache"))
        .noneMatch(line -> line.contains("picocli") || line.contains("ObjectMapper"));
  }

  @ParameterizedTest
  @CsvSource({
    "DBR_GUARD_JAVA_OPTS, -XX:+UseG1GC, scan",
    "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, scan",
    "DBR_GUARD_JAVA_OPTS, -XX:TieredStopAtLevel=4, staged"
  })
  void theUsersTuningDoesNotClashWithOurs(String variable, String option, String command)
      throws IOException {
    shell.run("git init -q").stage("new.sql", Sandbox.BROKEN);
    assertThat(
            shell.with(variable, option).sh(distribution.command() + " " + command).exits(1).out())
        .contains("BC-15.4-003");
  }

  @Test
  void theDemoBlocksFixesAndCommits() throws IOException {
    String transcript =
        shell
            .sh(
                Shell.quote(Distribution.CHECKOUT.resolve("examples/demo/run").toString())
                    + " 2>&1")
            .exits(0)
            .out();
    assertThat(transcript)
        .containsSubsequence(
            "$ git commit",
            "BC-17.3-001",
            "BC-15.4-003",
            "$ dbr-guard staged --fix",
            "Fixed 2 findings",
            "$ git commit",
            "2 files changed",
            "load.py:6:",
            "F.input_file_name()",
            "_metadata.file_path",
            "IS NOT NULL");
  }
}
