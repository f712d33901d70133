import java.util.*;
import java.util.stream.Collectors;
import pascal.taie.World;
import pascal.taie.analysis.pta.PointerAnalysisResult;
import pascal.taie.ir.exp.CastExp;
import pascal.taie.ir.stmt.Cast;
import pascal.taie.language.classes.JMethod;
import pascal.taie.language.type.*;

/** Tai-e's pointer analysis without contexts, and otherwise with its defaults. */
public class TaiePeer extends Peer {
  private PointerAnalysisResult result;
  private final Map<Method, JMethod> methods = new HashMap<>();

  @Override void solve(String main, String application, List<String> libraries) {
    List<String> arguments = new ArrayList<>(List.of("-pp", "-ap", "-acp", application, "-m", main, "-a", "pta=cs:ci"));
    libraries.forEach(library -> arguments.addAll(List.of("-cp", library)));
    pascal.taie.Main.main(arguments.toArray(String[]::new));
    result = World.get().getResult("pta");
  }

  @Override Set<Method> reachable() {
    result.getCallGraph().reachableMethods().forEach(method -> methods.put(
        new Method(method.getDeclaringClass().getName(), method.getName() + descriptor(method)), method));
    return methods.keySet();
  }

  @Override long callEdges(Method method) {
    var graph = result.getCallGraph();
    return graph.callSitesIn(methods.get(method)).flatMap(site -> graph.getCalleesOf(site).stream())
        .filter(target -> !target.getDeclaringClass().getName().equals(PROBES)).count();
  }

  @Override long failingCasts(Method method) {
    if (methods.get(method).isAbstract()) return 0;
    return methods.get(method).getIR().stmts()
        .filter(statement -> statement instanceof Cast cast && mayFail(cast.getRValue())).count();
  }

  private boolean mayFail(CastExp cast) {
    TypeSystem types = World.get().getTypeSystem();
    return cast.getCastType() instanceof ReferenceType && result.getPointsToSet(cast.getValue()).stream()
        .anyMatch(object -> !types.isSubtype(cast.getCastType(), object.getType()));
  }

  @Override Set<String> typesAt(Method probe) {
    return result.getPointsToSet(methods.get(probe).getIR().getParam(0)).stream()
        .map(object -> object.getType().getName()).collect(Collectors.toSet());
  }

  private static String descriptor(JMethod method) {
    return method.getParamTypes().stream().map(TaiePeer::descriptor).collect(Collectors.joining("", "(", ")"))
        + descriptor(method.getReturnType());
  }

  private static String descriptor(Type type) {
    if (type instanceof ArrayType array) return "[" + descriptor(array.elementType());
    String name = type.getName();
    if (type instanceof ClassType) return "L" + name.replace('.', '/') + ";";
    return Map.of("boolean", "Z", "long", "J").getOrDefault(name, name.substring(0, 1).toUpperCase(Locale.ROOT));
  }
}
