package org.chordal.cli.build;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for one call site: a field
 * for each captured value, and one method that passes them on with its arguments.
 */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type CHARACTER = Type.getType(Character.class);

  private final ClassNode made = new ClassNode();
  private final Type self;
  private final InvokeDynamicInsnNode site;
  private final Type[] captured;
  private final Method constructor;

  LambdaClass(String name, InvokeDynamicInsnNode site) {
    self = Type.getObjectType(name);
    this.site = site;
    captured = Type.getArgumentTypes(site.desc);
    constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /** Those that are serializable or need bridges have another factory, and are left to it. */
  static boolean canReplace(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory");
  }

  /** The instruction that takes the place of the call site. */
  MethodInsnNode creation() {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), "of", site.desc, false);
  }

  ClassNode inNestOf(ClassNode host) {
    made.visit(
        host.version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    made.visitNestHost(host.name);
    host.visitNestMember(made.name);
    addConstructor();
    addFactory();
    addCall((Type) site.bsmArgs[0], (Handle) site.bsmArgs[1], (Type) site.bsmArgs[2]);
    return made;
  }

  private GeneratorAdapter begin(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, made);
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }

  private void addConstructor() {
    GeneratorAdapter code = begin(Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int k = 0; k < captured.length; k++) {
      made.visitField(Opcodes.ACC_FINAL, "value" + k, captured[k].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(k);
      code.putField(self, "value" + k, captured[k]);
    }
    end(code);
  }

  /**
   * A lambda that captures nothing is kept, so a hot loop that names it allocates nothing. It is
   * made on demand, since a static initialiser could form a cycle with its interface's.
   */
  private void addFactory() {
    GeneratorAdapter code = begin(Opcodes.ACC_STATIC, new Method("of", site.desc));
    if (captured.length == 0) {
      made.visitField(Opcodes.ACC_STATIC, "kept", self.getDescriptor(), null, null);
      Label isMissing = code.newLabel();
      code.getStatic(self, "kept", self);
      code.dup();
      code.ifNull(isMissing);
      code.returnValue();
      code.mark(isMissing);
      code.visitFrame(Opcodes.F_NEW, 0, null, 1, new Object[] {self.getInternalName()});
      code.pop();
    }
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
    if (captured.length == 0) {
      code.dup();
      code.putStatic(self, "kept", self);
    }
    end(code);
  }

  /** The interface's method has the erased signature, and is called with the actual one. */
  private void addCall(Type erased, Handle body, Type actual) {
    GeneratorAdapter code =
        begin(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    int opcode = Opcodes.INVOKESTATIC;
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      opcode = Opcodes.INVOKESPECIAL;
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      opcode = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      parameters.add(0, owner);
    }
    for (int k = 0; k < captured.length; k++) {
      code.loadThis();
      code.getField(self, "value" + k, captured[k]);
    }
    for (int k = 0; k < erased.getArgumentCount(); k++) {
      code.loadArg(k);
      convert(code, erased.getArgumentTypes()[k], actual.getArgumentTypes()[k]);
      convert(code, actual.getArgumentTypes()[k], parameters.get(captured.length + k));
    }
    code.visitMethodInsn(
        opcode, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, result, erased.getReturnType());
    }
    end(code);
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (isPrimitive(to)) {
      // A character is the one box that widens without being a Number.
      Type unboxed = from.equals(CHARACTER) ? Type.CHAR_TYPE : to;
      code.unbox(unboxed);
      code.cast(unboxed, to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
