package dev.dbrguard.hook.build;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * One lambda or method reference, as an ordinary class.
 *
 * @param site takes the captured values, and gives the interface
 * @param method the interface's method, erased
 * @param target the code that it runs
 * @param instantiated the method's type before erasure
 */
record Lambda(String name, Type site, Method method, Handle target, Type instantiated) {
  private static final String FACTORY = "of";
  private static final String INSTANCE = "INSTANCE";

  private static final Type OBJECT = Type.getType(Object.class);

  /** Hands the captured values, and then the method's own arguments, to the target. */
  private void writeBody(GeneratorAdapter code) {
    Type owner = Type.getObjectType(target.getOwner());
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) parameters.add(0, owner);
    int captured = site.getArgumentCount();
    for (int i = 0; i < parameters.size(); i++) {
      if (i < captured) {
        code.loadThis();
        code.getField(Type.getObjectType(name), "captured" + i, site.getArgumentTypes()[i]);
      } else {
        Type given = instantiated.getArgumentTypes()[i - captured];
        code.loadArg(i - captured);
        convert(method.getArgumentTypes()[i - captured], given, code);
        convert(given, parameters.get(i), code);
      }
    }
    code.visitMethodInsn(
        opcode(), target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    // A void method may return with a value left on the stack.
    if (method.getReturnType().getSort() != Type.VOID)
      convert(
          constructs ? owner : Type.getReturnType(target.getDesc()), method.getReturnType(), code);
  }

  /** The class keeps the captured values in fields. In its nest, a private target is in reach. */
  byte[] classFile(String nestHost) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {site.getReturnType().getInternalName()});
    writer.visitNestHost(nestHost);
    Type self = Type.getObjectType(name);
    Type[] captured = site.getArgumentTypes();
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter init = new GeneratorAdapter(0, constructor, null, null, writer);
    GeneratorAdapter call = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, writer);
    GeneratorAdapter factory =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC,
            isConstant()
                ? new Method("<clinit>", "()V")
                : new Method(FACTORY, site.getDescriptor()),
            null,
            null,
            writer);
    init.loadThis();
    init.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      writer.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          "captured" + i,
          captured[i].getDescriptor(),
          null,
          null);
      init.loadThis();
      init.loadArg(i);
      init.putField(self, "captured" + i, captured[i]);
    }
    writeBody(call);
    factory.newInstance(self);
    factory.dup();
    factory.loadArgs();
    factory.invokeConstructor(self, constructor);
    if (isConstant()) {
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          INSTANCE,
          site.getReturnType().getDescriptor(),
          null,
          null);
      factory.putStatic(self, INSTANCE, site.getReturnType());
    }
    for (GeneratorAdapter code : List.of(init, call, factory)) {
      code.returnValue();
      code.endMethod();
    }
    return writer.toByteArray();
  }

  /** Takes the captured values from the stack, and leaves the lambda there. */
  void writeCreation(MethodVisitor code) {
    if (isConstant())
      code.visitFieldInsn(Opcodes.GETSTATIC, name, INSTANCE, site.getReturnType().getDescriptor());
    else code.visitMethodInsn(Opcodes.INVOKESTATIC, name, FACTORY, site.getDescriptor(), false);
  }

  private boolean isConstant() {
    return site.getArgumentCount() == 0;
  }

  static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private int opcode() {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> target.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    };
  }

  private static void convert(Type from, Type to, GeneratorAdapter code) {
    if (from.equals(to)) return;
    if (isPrimitive(from) && isPrimitive(to)) code.cast(from, to);
    else if (isPrimitive(from)) code.valueOf(from);
    else if (isPrimitive(to)) code.unbox(to);
    else code.checkCast(to);
  }
}
