package dev.dbrguard.scanner.code;

import java.util.stream.Stream;

/** The folders of a repository's paths. Each ends in its slash, and the root's name is empty. */
public final class Folders {
  private Folders() {}

  public static String of(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** Whether one of two folders is the other, or lies in it. */
  public static boolean areNested(String one, String other) {
    return one.startsWith(other) || other.startsWith(one);
  }

  /** Innermost first, down to the root. */
  public static Stream<String> around(String path) {
    return Stream.concat(
        Stream.iterate(of(path), folder -> !folder.isEmpty(), Folders::parentOf), Stream.of(""));
  }

  public static String parentOf(String folder) {
    return of(folder.substring(0, folder.length() - 1));
  }
}
