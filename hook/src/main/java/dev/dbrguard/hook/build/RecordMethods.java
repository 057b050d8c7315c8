package dev.dbrguard.hook.build;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A record's {@code equals} and {@code hashCode}, as static methods with the JDK's results. */
record RecordMethods(Type owner, List<Handle> fields) {
  private static final Type OBJECTS = Type.getType(Objects.class);

  /** The constants are the record's class, the names of its fields, and a handle on each. */
  static RecordMethods of(Object... constants) {
    return new RecordMethods(
        (Type) constants[0], Stream.of(constants).skip(2).map(Handle.class::cast).toList());
  }

  void writeEquals(GeneratorAdapter code) {
    Label differs = code.newLabel();
    code.loadArg(1);
    code.instanceOf(owner);
    code.ifZCmp(GeneratorAdapter.EQ, differs);
    for (Handle field : fields) {
      load(0, field, code);
      load(1, field, code);
      code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
      code.ifZCmp(GeneratorAdapter.EQ, differs);
    }
    code.push(true);
    code.returnValue();
    code.mark(differs);
    Object[] locals = {owner.getInternalName(), "java/lang/Object"};
    code.visitFrame(Opcodes.F_NEW, locals.length, locals, 0, new Object[0]);
    code.push(false);
  }

  void writeHashCode(GeneratorAdapter code) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      load(0, field, code);
      code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  private void load(int argument, Handle field, GeneratorAdapter code) {
    Type type = Type.getType(field.getDesc());
    code.loadArg(argument);
    code.checkCast(owner);
    code.getField(owner, field.getName(), type);
    code.valueOf(type);
  }
}
