import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.zip.*;

/**
 * Runs a peer analyzer, and prints the lines that bench/runs.py describes. Only the work before "solved" is timed.
 *
 * <p>usage: Peer DRIVER MAIN PROBE_COUNT APPLICATION_JAR LIBRARY_JAR...
 */
public abstract class Peer {
  /** As Probes writes it. */
  static final String PROBES = "JptaProbes";

  static final PrintStream OUT =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);

  /** Class names are as Class.getTypeName() spells them; the signature is a name and a descriptor. */
  record Method(String owner, String signature) {}

  /** Analyses the whole program, without contexts. */
  abstract void solve(String main, String application, List<String> libraries) throws Exception;

  abstract Set<Method> reachable();

  /** Pairs of a call instruction in the method and a target, without the calls of probes. */
  abstract long callEdges(Method method);

  abstract long failingCasts(Method method);

  /** The types of the objects that reach the parameter of a reachable probe. A lambda's is its interface. */
  abstract Set<String> typesAt(Method probe);

  /** A peer with a demand solver prints how long it takes over each of the reachable probes. */
  void timeQueries(List<Method> probes) {}

  public static void main(String[] arguments) throws Exception {
    System.setOut(System.err);
    Peer peer = (Peer) Class.forName(arguments[0]).getDeclaredConstructor().newInstance();
    peer.solve(arguments[1], arguments[3], List.of(arguments).subList(4, arguments.length));
    double cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    OUT.println("solved\t" + cpu + "\t" + peakKilobytes());

    Set<Method> reachable = peer.reachable();
    peer.printCounts(reachable, classesIn(arguments[3]));
    List<Method> probes = new ArrayList<>();
    for (int i = 0; i < Integer.parseInt(arguments[2]); i++) {
      Method probe = new Method(PROBES, "p" + i + "(Ljava/lang/Object;)V");
      if (reachable.contains(probe)) probes.add(probe);
      OUT.println("holds\t" + (reachable.contains(probe) ? String.join("\t", peer.typesAt(probe)) : ""));
    }
    peer.timeQueries(probes);
    System.exit(0);
  }

  private void printCounts(Set<Method> reachable, Set<String> application) {
    List<Method> real = reachable.stream().filter(method -> !method.owner.equals(PROBES)).toList();
    List<Method> own = real.stream().filter(method -> application.contains(method.owner)).toList();
    own.forEach(method -> OUT.println("reached\t" + method.owner + "." + method.signature));
    OUT.println("methods\t" + real.size());
    OUT.println("edges\t" + own.stream().mapToLong(this::callEdges).sum());
    OUT.println("casts\t" + own.stream().mapToLong(this::failingCasts).sum());
  }

  private static Set<String> classesIn(String jar) throws IOException {
    Set<String> classes = new HashSet<>();
    try (ZipFile archive = new ZipFile(jar)) {
      archive.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class"))
          .forEach(name -> classes.add(name.replaceFirst("\\.class$", "").replace('/', '.')));
    }
    return classes;
  }

  private static String peakKilobytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream().filter(line -> line.startsWith("VmHWM:"))
        .findFirst().orElseThrow().replaceAll("\\D", "");
  }
}
