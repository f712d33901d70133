import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import java.util.stream.Stream;
import java.util.zip.*;
import org.objectweb.asm.*;
import org.objectweb.asm.tree.*;

/**
 * Copies an application into one jar, for the peers. They rename and drop locals, so the Nth variable on standard input
 * is passed to an empty method of its own, JptaProbes.pN, whose parameter they keep.
 *
 * <p>usage: Probes OUTPUT_JAR INPUT...
 */
final class Probes implements Opcodes {
  private static final String CLASS = "JptaProbes";
  private static final String DESCRIPTOR = "(Ljava/lang/Object;)V";
  // The selectors of a recording.
  private static final Pattern SELECTOR =
      Pattern.compile("(?<owner>.*)\\.(?<method>.*):(?<kind>this|return|arg|slot)(?<index>\\d+)?(@(?<line>\\d+))?");

  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<String, ClassNode> changed = new HashMap<>();
  private final ClassNode holder = new ClassNode();

  public static void main(String[] arguments) throws IOException {
    Probes probes = new Probes();
    for (int i = 1; i < arguments.length; i++) probes.read(Path.of(arguments[i]));
    new BufferedReader(new InputStreamReader(System.in, "UTF-8")).lines().forEach(probes::add);
    probes.write(Path.of(arguments[0]));
  }

  private Probes() {
    holder.visit(V1_8, ACC_PUBLIC, CLASS, null, "java/lang/Object", null);
    changed.put(CLASS + ".class", holder);
  }

  private void read(Path input) throws IOException {
    Path root = Files.isDirectory(input) ? input : FileSystems.newFileSystem(input).getPath("/");
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString();
        if (name.matches("META-INF/(versions/.*|[^/]*)|module-info.class")) continue;
        files.putIfAbsent(name, Files.readAllBytes(file));
      }
    }
  }

  private void add(String selector) {
    Matcher parts = SELECTOR.matcher(selector);
    if (!parts.matches()) throw new IllegalArgumentException("cannot read the selector " + selector);
    String probe = "p" + holder.methods.size();
    holder.visitMethod(ACC_PUBLIC | ACC_STATIC, probe, DESCRIPTOR, null, null).visitInsn(RETURN);
    ClassNode owner = changed.computeIfAbsent(parts.group("owner").replace('.', '/') + ".class", file -> {
      ClassNode node = new ClassNode();
      new ClassReader(files.get(file)).accept(node, 0);
      return node;
    });
    MethodNode method = owner.methods.stream().filter(m -> parts.group("method").equals(m.name + m.desc))
        .findFirst().orElseThrow();
    int size = method.instructions.size();
    insert(method, parts, probe);
    if (method.instructions.size() == size) throw new IllegalArgumentException("found no place for " + selector);
  }

  private static void insert(MethodNode method, Matcher parts, String probe) {
    InsnList code = method.instructions;
    String kind = parts.group("kind");
    int index = parts.group("index") == null ? 0 : Integer.parseInt(parts.group("index"));
    int wantedLine = parts.group("line") == null ? 0 : Integer.parseInt(parts.group("line"));
    int slot = kind.equals("arg") ? slotOfParameter(method, index) : index;
    int line = 0;
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof LineNumberNode number) line = number.line;
      if (kind.equals("return") && instruction.getOpcode() == ARETURN) {
        code.insertBefore(instruction, call(new InsnNode(DUP), probe));
      } else if (kind.equals("slot") && line == wantedLine && instruction.getOpcode() == ASTORE
          && ((VarInsnNode) instruction).var == slot) {
        code.insert(instruction, call(new VarInsnNode(ALOAD, slot), probe));
      }
    }
    boolean isParameter = slot < slotOfParameter(method, Type.getArgumentTypes(method.desc).length);
    if (!kind.equals("return") && wantedLine == 0 && isParameter) {
      code.insert(call(new VarInsnNode(ALOAD, slot), probe));
    }
  }

  private static int slotOfParameter(MethodNode method, int index) {
    int first = (method.access & ACC_STATIC) == 0 ? 1 : 0;
    return first + Arrays.stream(Type.getArgumentTypes(method.desc), 0, index).mapToInt(Type::getSize).sum();
  }

  private static InsnList call(AbstractInsnNode push, String probe) {
    InsnList code = new InsnList();
    code.add(push);
    code.add(new MethodInsnNode(INVOKESTATIC, CLASS, probe, DESCRIPTOR));
    return code;
  }

  private void write(Path jar) throws IOException {
    changed.forEach((file, node) -> {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      files.put(file, writer.toByteArray());
    });
    try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (var file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }
}
