import static org.objectweb.asm.Opcodes.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes versions of post.Sender that javac does not, into the current folder. */
public class Senders {
  private static final String SEND = "()Ljava/lang/Object;";

  public static void main(String[] args) throws IOException {
    Files.write(Path.of("subroutine.class"), withSubroutine());
    Files.write(Path.of("constant.class"), withDynamicConstant());
  }

  /** As old compilers wrote `finally`: the subroutine has two callers, one of them dead, and sets the result. */
  private static byte[] withSubroutine() {
    ClassWriter sender = sender(V1_1);
    MethodVisitor send = sender.visitMethod(ACC_STATIC, "send", SEND, null, null);
    Label subroutine = new Label();
    for (int caller = 0; caller < 2; caller++) {
      send.visitJumpInsn(JSR, subroutine);
      send.visitVarInsn(ALOAD, 1);
      send.visitInsn(ARETURN);
    }
    send.visitLabel(subroutine);
    send.visitVarInsn(ASTORE, 0);
    makeParcel(send);
    send.visitVarInsn(ASTORE, 1);
    send.visitVarInsn(RET, 0);
    send.visitMaxs(2, 2);
    return sender.toByteArray();
  }

  private static byte[] withDynamicConstant() {
    ClassWriter sender = sender(V11);
    String descriptor = "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)Lpost/Parcel;";
    MethodVisitor wrap = sender.visitMethod(ACC_STATIC, "wrap", descriptor, null, null);
    makeParcel(wrap);
    wrap.visitInsn(ARETURN);
    wrap.visitMaxs(2, 3);

    MethodVisitor send = sender.visitMethod(ACC_STATIC, "send", SEND, null, null);
    Handle bootstrap = new Handle(H_INVOKESTATIC, "post/Sender", "wrap", descriptor, false);
    send.visitLdcInsn(new ConstantDynamic("parcel", "Lpost/Parcel;", bootstrap));
    send.visitInsn(ARETURN);
    send.visitMaxs(1, 0);
    return sender.toByteArray();
  }

  private static ClassWriter sender(int version) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(version, ACC_SUPER, "post/Sender", null, "java/lang/Object", null);
    return writer;
  }

  private static void makeParcel(MethodVisitor method) {
    method.visitTypeInsn(NEW, "post/Parcel");
    method.visitInsn(DUP);
    method.visitMethodInsn(INVOKESPECIAL, "post/Parcel", "<init>", "()V", false);
  }
}
