package dev.dbrguard.hook.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** New members of nests. A class reaches another's private methods only if their host lists it. */
final class Nests {
  private final Map<String, List<String>> membersByFile = new HashMap<>();

  void add(String host, String member) {
    membersByFile.computeIfAbsent(host + ".class", unused -> new ArrayList<>()).add(member);
  }

  /** The file with its new members, if it has any. */
  byte[] listedIn(String name, byte[] file) {
    List<String> members = membersByFile.get(name);
    if (members == null) return file;

    ClassWriter writer = new ClassWriter(0);
    new ClassReader(file).accept(writer, 0);
    members.forEach(writer::visitNestMember);
    return writer.toByteArray();
  }
}
