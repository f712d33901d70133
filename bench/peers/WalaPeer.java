import com.ibm.wala.classLoader.*;
import com.ibm.wala.core.util.config.AnalysisScopeReader;
import com.ibm.wala.ipa.callgraph.*;
import com.ibm.wala.ipa.callgraph.impl.Util;
import com.ibm.wala.ipa.callgraph.propagation.*;
import com.ibm.wala.ipa.cha.*;
import com.ibm.wala.ssa.*;
import com.ibm.wala.types.TypeReference;
import java.io.File;
import java.util.*;

/** 0-1-CFA without reflection: WALA's fastest setting that keeps allocation sites apart. */
public class WalaPeer extends Peer {
  private static final Map<String, String> PRIMITIVES = Map.of(
      "Z", "boolean", "B", "byte", "C", "char", "S", "short", "I", "int", "J", "long", "F", "float", "D", "double");

  private IClassHierarchy hierarchy;
  private CallGraph graph;
  private PointerAnalysis<InstanceKey> analysis;
  private final Map<Method, List<CGNode>> nodes = new HashMap<>();

  @Override void solve(String main, String application, List<String> libraries) throws Exception {
    List<String> path = new ArrayList<>(List.of(application));
    path.addAll(libraries);
    AnalysisScope scope =
        AnalysisScopeReader.instance.makeJavaBinaryAnalysisScope(String.join(File.pathSeparator, path), null);
    hierarchy = ClassHierarchyFactory.makeWithRoot(scope);
    var options = new AnalysisOptions(scope, Util.makeMainEntrypoints(hierarchy, "L" + main.replace('.', '/')));
    options.setReflectionOptions(AnalysisOptions.ReflectionOptions.NONE);
    var builder = Util.makeZeroOneCFABuilder(Language.JAVA, options, new AnalysisCacheImpl(), hierarchy);
    graph = builder.makeCallGraph(options, null);
    analysis = builder.getPointerAnalysis();
  }

  @Override Set<Method> reachable() {
    for (CGNode node : graph) nodes.computeIfAbsent(methodOf(node), method -> new ArrayList<>()).add(node);
    return nodes.keySet();
  }

  @Override long callEdges(Method method) {
    Set<Map.Entry<Integer, Method>> edges = new HashSet<>();
    for (CGNode node : nodes.get(method)) {
      node.iterateCallSites().forEachRemaining(site -> graph.getPossibleTargets(node, site)
          .forEach(target -> edges.add(Map.entry(site.getProgramCounter(), methodOf(target)))));
    }
    return edges.stream().filter(edge -> !edge.getValue().owner().equals(PROBES)).count();
  }

  @Override long failingCasts(Method method) {
    Set<Integer> failing = new HashSet<>();
    for (CGNode node : nodes.get(method)) {
      if (node.getIR() == null) continue;
      for (SSAInstruction instruction : node.getIR().getInstructions()) {
        if (instruction instanceof SSACheckCastInstruction cast && mayFail(node, cast)) failing.add(cast.iIndex());
      }
    }
    return failing.size();
  }

  private boolean mayFail(CGNode node, SSACheckCastInstruction cast) {
    IClass target = hierarchy.lookupClass(cast.getDeclaredResultTypes()[0]);
    for (InstanceKey object : objectsAt(node, cast.getVal())) {
      if (target == null || !hierarchy.isAssignableFrom(target, object.getConcreteType())) return true;
    }
    return false;
  }

  @Override Set<String> typesAt(Method probe) {
    Set<String> types = new HashSet<>();
    for (CGNode node : nodes.get(probe)) {
      for (InstanceKey object : objectsAt(node, 1)) {
        IClass type = object.getConcreteType();
        boolean isLambda = name(type.getReference()).startsWith("wala.lambda");
        for (IClass named : isLambda ? type.getDirectInterfaces() : List.of(type)) {
          if (named != null) types.add(name(named.getReference()));
        }
      }
    }
    return types;
  }

  private Iterable<InstanceKey> objectsAt(CGNode node, int value) {
    return analysis.getPointsToSet(analysis.getHeapModel().getPointerKeyForLocal(node, value));
  }

  private static Method methodOf(CGNode node) {
    IMethod method = node.getMethod();
    return new Method(name(method.getDeclaringClass().getReference()), method.getSelector().toString());
  }

  private static String name(TypeReference type) {
    if (type.isArrayType()) return name(type.getArrayElementType()) + "[]";
    String name = type.getName().toString();
    return PRIMITIVES.getOrDefault(name, name.substring(1).replace('/', '.'));
  }
}
