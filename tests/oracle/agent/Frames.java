package jpta.oracle;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/**
 * Follows objects from {@code new} to their constructor call. The verifier lets no probe touch them in between, and
 * compilers other than javac keep them in locals meanwhile.
 */
final class Frames {
  /** An object before its constructor call. Its type is a made-up name that is equal only for one instruction. */
  static final class Blank extends BasicValue {
    static final int THIS = -1;
    final int instruction; // the index of its `new`, or THIS

    Blank(int instruction) {
      super(Type.getObjectType("blank" + instruction));
      this.instruction = instruction;
    }
  }

  private Frames() {}

  /** The frame before each instruction; null where it is dead. */
  static Frame<BasicValue>[] of(String owner, MethodNode method) throws AnalyzerException {
    return new Analyzer<>(new Values(method)) {
      @Override
      protected Frame<BasicValue> newFrame(int locals, int stack) {
        return new InitializingFrame(locals, stack);
      }

      @Override
      protected Frame<BasicValue> newFrame(Frame<? extends BasicValue> frame) {
        return new InitializingFrame(frame.getLocals(), frame.getMaxStackSize()).init(frame);
      }
    }.analyze(owner, method);
  }

  /** The stack position of the object that the instruction constructs, or -1 if it calls no constructor. */
  static int constructedAt(AbstractInsnNode instruction, Frame<BasicValue> before) {
    if (!(instruction instanceof MethodInsnNode call) || !call.name.equals("<init>")) return -1;
    return before.getStackSize() - 1 - Type.getArgumentTypes(call.desc).length;
  }

  private static final class Values extends BasicInterpreter {
    private final MethodNode method;

    Values(MethodNode method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      return local == 0 && method.name.equals("<init>") ? new Blank(Blank.THIS) : newValue(type);
    }

    @Override
    public BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
      if (instruction.getOpcode() == Opcodes.NEW) return new Blank(method.instructions.indexOf(instruction));
      return super.newOperation(instruction);
    }
  }

  private static final class InitializingFrame extends Frame<BasicValue> {
    InitializingFrame(int locals, int stack) {
      super(locals, stack);
    }

    @Override
    public void execute(AbstractInsnNode instruction, Interpreter<BasicValue> values) throws AnalyzerException {
      int position = constructedAt(instruction, this);
      BasicValue blank = position < 0 ? null : getStack(position);
      super.execute(instruction, values);
      if (blank == null) return;
      for (int i = 0; i < getLocals(); i++) {
        if (blank.equals(getLocal(i))) setLocal(i, BasicValue.REFERENCE_VALUE);
      }
      for (int i = 0; i < getStackSize(); i++) {
        if (blank.equals(getStack(i))) setStack(i, BasicValue.REFERENCE_VALUE);
      }
    }
  }
}
