package jpta.oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Records which objects a real run puts in the application's variables, which of its dereferences meet null, and which
 * of its objects come within reach of a static field.
 *
 * <p>The agent's argument is a folder. It reads the class names in application.txt and library.txt there, and writes
 * run.json when the JVM exits. Both kinds of class tag what they allocate; only the application's report what they
 * hold. Any other class, the JDK's or one generated during the run, is left alone.
 */
public final class Agent implements ClassFileTransformer {
  private static final int STRING_TAG = 8; // JVMS 4.4

  private static final Set<String> application = new HashSet<>();

  private final Set<String> library;

  private Agent(Path folder) throws IOException {
    application.addAll(Files.readAllLines(folder.resolve("application.txt")));
    library = new HashSet<>(Files.readAllLines(folder.resolve("library.txt")));
  }

  public static void premain(String argument, Instrumentation instrumentation) throws IOException {
    Path folder = Path.of(argument);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> save(folder.resolve("run.json"))));
    Agent agent = new Agent(folder);
    HeapWalk.watch(instrumentation, type -> agent.watches(type.getClassLoader(), type.getName().replace('.', '/')));
    instrumentation.addTransformer(agent);
  }

  static boolean isApplication(Class<?> type) {
    return application.contains(type.getName().replace('.', '/'));
  }

  private boolean watches(ClassLoader loader, String name) {
    return !Origin.isJdk(loader) && (application.contains(name) || library.contains(name));
  }

  private static void save(Path file) {
    HeapWalk.noteNewClass();
    HeapWalk.walk();
    try {
      Files.writeString(file, Recorder.toJson());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    if (!watches(loader, name)) return null;
    HeapWalk.noteNewClass();
    try {
      return instrument(new ClassReader(bytes), application.contains(name));
    } catch (AnalyzerException | RuntimeException e) {
      Recorder.skip(name + ": " + e); // the JVM would drop the exception without a word
      return null;
    }
  }

  private static byte[] instrument(ClassReader reader, boolean inApplication) throws AnalyzerException {
    tagLiterals(reader);
    int[][] offsets = Offsets.byMethod(reader);
    Set<String> large = new HashSet<>(); // these get no probes at dereferences
    Set<String> tooLarge = new HashSet<>();
    while (true) {
      ClassNode type = new ClassNode();
      reader.accept(type, 0);
      for (int i = 0; i < offsets.length; i++) {
        MethodNode method = type.methods.get(i);
        if (offsets[i] == null || tooLarge.contains(method.name + method.desc)) continue;
        new Probes(type.name, method, inApplication).insert(offsets[i], !large.contains(method.name + method.desc));
      }
      try {
        ClassWriter writer = new ClassWriter(reader, 0);
        type.accept(writer);
        return writer.toByteArray();
      } catch (MethodTooLargeException e) {
        String method = e.getMethodName() + e.getDescriptor();
        if (large.add(method)) continue;
        if (!tooLarge.add(method)) throw e;
        Recorder.skip(type.name + "." + e.getMethodName() + ": too large for probes");
      }
    }
  }

  // Equal literals are one object, so they can be tagged before any instruction loads them.
  private static void tagLiterals(ClassReader reader) {
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int i = 1; i < reader.getItemCount(); i++) {
      int start = reader.getItem(i); // 0 for the second half of a long or a double
      if (start > 0 && reader.readByte(start - 1) == STRING_TAG) {
        Recorder.literal(reader.readUTF8(start, buffer).intern());
      }
    }
  }
}
