package jpta.oracle;

import java.util.Arrays;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The offset of each instruction in the class file as it was loaded, which ASM does not report. */
final class Offsets {
  private static final int WIDE = 0xc4;

  // Sixteen opcodes to a group (JVMS 6.5); 0 where the operands decide.
  private static final String LENGTHS =
      "1111111111111111" + "2323322222111111" + "1111111111111111" + "1111112222211111"
          + "1111111111111111" + "1111111111111111" + "1111111111111111" + "1111111111111111"
          + "1111311111111111" + "1111111113333333" + "3333333332001111" + "1133333335532311"
          + "3311043355";

  private Offsets() {}

  /** One array for each method, in the file's order; null for a method without code. */
  static int[][] byMethod(ClassReader in) {
    char[] buffer = new char[in.getMaxStringLength()];
    int at = in.header + 6;
    at += 2 + 2 * in.readUnsignedShort(at); // interfaces
    int[][] members = null;
    for (int table = 0; table < 2; table++) { // fields and then methods, which have one layout
      members = new int[in.readUnsignedShort(at)][];
      at += 2;
      for (int member = 0; member < members.length; member++) {
        int attributes = in.readUnsignedShort(at + 6);
        at += 8;
        for (int i = 0; i < attributes; i++) {
          if (in.readUTF8(at, buffer).equals("Code")) members[member] = scan(in, at + 14, in.readInt(at + 10));
          at += 6 + in.readInt(at + 2);
        }
      }
    }
    return members;
  }

  private static int[] scan(ClassReader in, int code, int size) {
    int[] offsets = new int[size];
    int count = 0;
    for (int offset = 0; offset < size; offset += length(in, code, offset)) offsets[count++] = offset;
    return Arrays.copyOf(offsets, count);
  }

  private static int length(ClassReader in, int code, int offset) {
    int opcode = in.readByte(code + offset);
    int padded = 4 - offset % 4;
    int table = code + offset + padded;
    return switch (opcode) {
      case Opcodes.TABLESWITCH -> padded + 12 + 4 * (in.readInt(table + 8) - in.readInt(table + 4) + 1);
      case Opcodes.LOOKUPSWITCH -> padded + 8 + 8 * in.readInt(table + 4);
      case WIDE -> in.readByte(code + offset + 1) == Opcodes.IINC ? 6 : 4;
      default -> LENGTHS.charAt(opcode) - '0';
    };
  }
}
