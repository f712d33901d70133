import java.io.File;
import java.util.*;
import soot.*;
import soot.jimple.*;
import soot.jimple.spark.ondemand.DemandCSPointsTo;
import soot.jimple.toolkits.callgraph.Edge;
import soot.options.Options;

/** Spark with its call graph built on the fly, and then DemandCSPointsTo over Spark's result. */
public class SootPeer extends Peer {
  private DemandCSPointsTo solver;
  private final Map<Method, SootMethod> methods = new HashMap<>();

  @Override void solve(String main, String application, List<String> libraries) {
    List<String> path = new ArrayList<>(List.of("VIRTUAL_FS_FOR_JDK", application));
    path.addAll(libraries);
    Options options = Options.v();
    options.set_whole_program(true);
    options.set_allow_phantom_refs(true);
    options.set_include_all(true);
    options.set_output_format(Options.output_format_none);
    options.set_process_dir(List.of(application));
    options.set_soot_classpath(String.join(File.pathSeparator, path));
    options.set_main_class(main);
    options.setPhaseOption("cg.spark", "enabled:true");
    options.setPhaseOption("cg.spark", "cs-demand:true");
    options.setPhaseOption("cg.spark", "lazy-pts:false"); // a lazy set puts a query's work off until after it is timed
    Scene.v().loadNecessaryClasses();
    PackManager.v().getPack("cg").apply();
    solver = (DemandCSPointsTo) Scene.v().getPointsToAnalysis();
  }

  @Override Set<Method> reachable() {
    Scene.v().getReachableMethods().listener().forEachRemaining(reached -> {
      SootMethod method = reached.method();
      String signature = method.getName() + AbstractJasminClass.jasminDescriptorOf(method.makeRef());
      methods.put(new Method(method.getDeclaringClass().getName(), signature), method);
    });
    return methods.keySet();
  }

  @Override long callEdges(Method method) {
    long count = 0;
    for (Iterator<Edge> edges = Scene.v().getCallGraph().edgesOutOf(methods.get(method)); edges.hasNext();) {
      Edge edge = edges.next();
      if (edge.isExplicit() && !edge.tgt().getDeclaringClass().getName().equals(PROBES)) count++;
    }
    return count;
  }

  @Override long failingCasts(Method method) {
    if (!methods.get(method).hasActiveBody()) return 0;
    return methods.get(method).getActiveBody().getUnits().stream().filter(
        unit -> unit instanceof AssignStmt assign && assign.getRightOp() instanceof CastExpr cast && mayFail(cast))
        .count();
  }

  private boolean mayFail(CastExpr cast) {
    FastHierarchy hierarchy = Scene.v().getOrMakeFastHierarchy();
    return cast.getCastType() instanceof RefLikeType && cast.getOp() instanceof Local source
        && typesOf(source).stream().anyMatch(type -> !hierarchy.canStoreType(type, cast.getCastType()));
  }

  @Override Set<String> typesAt(Method probe) {
    Set<String> names = new HashSet<>();
    for (Type type : typesOf(parameterOf(probe))) {
      if (type instanceof RefType lambda && lambda.getClassName().matches(".*__\\d+")) {
        lambda.getSootClass().getInterfaces().forEach(implemented -> names.add(implemented.getName()));
      } else {
        names.add(type.toString());
      }
    }
    return names;
  }

  @Override void timeQueries(List<Method> probes) {
    for (Method probe : probes) {
      Local parameter = parameterOf(probe);
      long start = System.nanoTime();
      solver.reachingObjects(parameter);
      OUT.println("timed\t" + (System.nanoTime() - start) / 1e9);
    }
  }

  private Local parameterOf(Method probe) {
    return methods.get(probe).getActiveBody().getParameterLocal(0);
  }

  /** By Spark alone. */
  private Set<Type> typesOf(Local local) {
    return solver.getPAG().reachingObjects(local).possibleTypes();
  }
}
