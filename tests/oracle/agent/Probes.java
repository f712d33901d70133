package jpta.oracle;

import static org.objectweb.asm.Opcodes.*;

import org.objectweb.asm.Type;
import org.objectweb.asm.tree.*;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Puts probes into one method. They add no branch, and no local that outlives them, so its stack maps stay valid. */
final class Probes {
  private static final String RECORDER = "jpta/oracle/Recorder";
  private static final String DEREFERENCES = "jpta/oracle/Dereferences";
  private static final String HEAP_WALK = "jpta/oracle/HeapWalk";

  private final String owner;
  private final MethodNode method;
  private final boolean inApplication;
  private final InsnList code;
  private final AbstractInsnNode[] original;
  private final int[] offsets;
  private final int[] lines;
  private final int firstFreeSlot;

  Probes(String owner, MethodNode method, boolean inApplication) {
    this.owner = owner;
    this.method = method;
    this.inApplication = inApplication;
    code = method.instructions;
    original = code.toArray();
    offsets = new int[original.length];
    lines = new int[original.length];
    firstFreeSlot = method.maxLocals;
  }

  void insert(int[] instructionOffsets, boolean watchesDereferences) throws AnalyzerException {
    locate(instructionOffsets);
    Frame<BasicValue>[] frames = Frames.of(owner, method);
    for (int i = 0; i < original.length; i++) {
      if (frames[i] == null) continue;
      probeAllocation(i, frames[i]);
      if (inApplication) probeVariable(i, frames[i]);
      if (inApplication && watchesDereferences) probeDereference(i, frames[i]);
    }
    if (inApplication) probeEntry();
    method.maxStack += 2;
  }

  // ASM's list also holds labels, lines and frames, which take no bytes.
  private void locate(int[] instructionOffsets) {
    int next = 0;
    int line = 0;
    for (int i = 0; i < original.length; i++) {
      if (original[i] instanceof LineNumberNode number) line = number.line;
      if (original[i].getOpcode() >= 0) offsets[i] = instructionOffsets[next++];
      lines[i] = line;
    }
    if (next != instructionOffsets.length) throw new IllegalStateException("miscounted the code of " + method.name);
  }

  private void probeEntry() {
    InsnList entry = call("entered", null, Recorder.addMethod(place()));
    entry.add(new MethodInsnNode(INVOKESTATIC, HEAP_WALK, "tick", "()V"));
    int slot = 0;
    if ((method.access & ACC_STATIC) == 0) {
      if (!method.name.equals("<init>")) entry.add(call("held", load(0), variable("this")));
      slot++;
    }
    Type[] parameters = Type.getArgumentTypes(method.desc);
    for (int i = 0; i < parameters.length; slot += parameters[i++].getSize()) {
      if (parameters[i].getSort() < Type.ARRAY) continue;
      entry.add(call("held", load(slot), variable(declares("arg" + i) ? "slot" + slot : "arg" + i)));
    }
    code.insert(entry);
  }

  // In a selector, a local's real name wins over a position.
  private boolean declares(String name) {
    return method.localVariables != null && method.localVariables.stream().anyMatch(local -> local.name.equals(name));
  }

  private void probeVariable(int i, Frame<BasicValue> before) {
    int opcode = original[i].getOpcode();
    if (opcode == ARETURN) {
      code.insertBefore(original[i], call("held", new InsnNode(DUP), variable("return")));
    } else if (opcode == ASTORE && BasicValue.REFERENCE_VALUE.equals(before.getStack(before.getStackSize() - 1))) {
      String name = "slot" + ((VarInsnNode) original[i]).var + (lines[i] > 0 ? "@" + lines[i] : "");
      code.insertBefore(original[i], call("held", new InsnNode(DUP), variable(name)));
    }
  }

  // The operands above the base wait in spare locals.
  private void probeDereference(int i, Frame<BasicValue> before) {
    int above = operandsAboveBase(original[i]);
    int top = before.getStackSize() - 1;
    if (above < 0 || before.getStack(top - above) instanceof Frames.Blank) return;
    InsnList probe = call(DEREFERENCES, "reached", new InsnNode(DUP), Dereferences.add(site(i)));
    int slot = firstFreeSlot;
    for (int position = top - above + 1; position <= top; position++) {
      Type type = before.getStack(position).getType();
      probe.insert(new VarInsnNode(type.getOpcode(ISTORE), slot));
      probe.add(new VarInsnNode(type.getOpcode(ILOAD), slot));
      slot += type.getSize();
    }
    method.maxLocals = Math.max(method.maxLocals, slot);
    code.insertBefore(original[i], probe);
  }

  // -1 if the instruction dereferences nothing.
  private static int operandsAboveBase(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= IALOAD && opcode <= SALOAD) return 1;
    if (opcode >= IASTORE && opcode <= SASTORE) return 2;
    return switch (opcode) {
      case GETFIELD, ARRAYLENGTH, ATHROW, MONITORENTER, MONITOREXIT -> 0;
      case PUTFIELD -> 1;
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKEINTERFACE ->
          Type.getArgumentTypes(((MethodInsnNode) instruction).desc).length;
      default -> -1;
    };
  }

  private void probeAllocation(int i, Frame<BasicValue> before) {
    AbstractInsnNode instruction = original[i];
    int opcode = instruction.getOpcode();
    int position = Frames.constructedAt(instruction, before);
    if (position >= 0) {
      probeConstruction(instruction, before, position);
    } else if (opcode == NEWARRAY || opcode == ANEWARRAY) {
      code.insert(instruction, call("allocated", new InsnNode(DUP), site(i, null)));
    } else if (instruction instanceof MultiANewArrayInsnNode array) {
      int outermost = Recorder.addSites(site(i), inApplication, null, array.dims);
      code.insert(instruction, call("allocatedLevels", new InsnNode(DUP), outermost));
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic
        && dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      String type = Type.getReturnType(dynamic.desc).getClassName();
      code.insert(instruction, call("allocated", new InsnNode(DUP), site(i, type)));
    }
  }

  private void probeConstruction(AbstractInsnNode constructorCall, Frame<BasicValue> before, int position) {
    Frames.Blank blank = (Frames.Blank) before.getStack(position);
    AbstractInsnNode copy = copyAfterCall(before, position);
    if (blank.instruction == Frames.Blank.THIS) {
      if (inApplication && copy != null) code.insert(constructorCall, call("held", copy, variable("this")));
      return;
    }
    int site = site(blank.instruction, ((TypeInsnNode) original[blank.instruction]).desc.replace('/', '.'));
    code.insertBefore(constructorCall, call("constructing", null, site));
    if (copy != null) code.insert(constructorCall, call("constructed", copy, site));
  }

  // An instruction that pushes the object once the constructor has returned; null if the code drops it.
  private static AbstractInsnNode copyAfterCall(Frame<BasicValue> before, int position) {
    BasicValue blank = before.getStack(position);
    if (position > 0 && blank.equals(before.getStack(position - 1))) return new InsnNode(DUP);
    for (int slot = 0; slot < before.getLocals(); slot++) {
      if (blank.equals(before.getLocal(slot))) return load(slot);
    }
    return null;
  }

  private String place() {
    return "\"class\":" + Json.quote(owner.replace('/', '.')) + ",\"method\":" + Json.quote(method.name)
        + ",\"descriptor\":" + Json.quote(method.desc);
  }

  private String site(int i) {
    return place() + ",\"offset\":" + offsets[i] + ",\"line\":" + lines[i];
  }

  private int site(int i, String type) {
    return Recorder.addSites(site(i), inApplication, type, 1);
  }

  private int variable(String name) {
    return Recorder.addVariable(owner.replace('/', '.') + "." + method.name + method.desc + ":" + name);
  }

  private static AbstractInsnNode load(int slot) {
    return new VarInsnNode(ALOAD, slot);
  }

  private static InsnList call(String name, AbstractInsnNode pushObject, int id) {
    return call(RECORDER, name, pushObject, id);
  }

  private static InsnList call(String receiver, String name, AbstractInsnNode pushObject, int id) {
    InsnList probe = new InsnList();
    if (pushObject != null) probe.add(pushObject);
    probe.add(id <= Short.MAX_VALUE ? new IntInsnNode(SIPUSH, id) : new LdcInsnNode(id));
    probe.add(new MethodInsnNode(INVOKESTATIC, receiver, name, pushObject == null ? "(I)V" : "(Ljava/lang/Object;I)V"));
    return probe;
  }
}
