package dev.dbrguard.hook.build;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A step of the build, which is not shipped. It rewrites the jar so that lambdas, string
 * concatenations and the comparisons of records are linked now and not in each run: a commit uses
 * some 700 of them, and linking those took a third of its time even with a class-data archive.
 */
public final class Prelink {
  private static final String OWN_FOLDER = Prelink.class.getPackageName().replace('.', '/');
  private static final List<String> REWRITTEN_FOLDERS =
      List.of("dev/dbrguard/", "org/eclipse/jgit/");

  private Prelink() {}

  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    Path rewritten = Path.of(jar + ".tmp");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(rewritten)))) {
      for (ZipEntry entry :
          in.stream().filter(each -> !each.getName().startsWith(OWN_FOLDER)).toList()) {
        for (Map.Entry<String, byte[]> file :
            rewrite(entry.getName(), in.getInputStream(entry).readAllBytes()).entrySet()) {
          ZipEntry copy = new ZipEntry(file.getKey());
          copy.setTime(entry.getTime());
          out.putNextEntry(copy);
          out.write(file.getValue());
        }
      }
    }
    Files.move(rewritten, jar, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Map<String, byte[]> rewrite(String name, byte[] content) {
    return name.endsWith(".class") && REWRITTEN_FOLDERS.stream().anyMatch(name::startsWith)
        ? CallSites.replaceIn(content)
        : Map.of(name, content);
  }
}
