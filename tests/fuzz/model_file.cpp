// The bytes as a user's file of models. If that is accepted, its scripts are expanded for the sample program.
#include <algorithm>

#include "models/build.h"
#include "models/language/model_set.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {

void model_file(std::string_view bytes) {
  static const std::vector<std::string_view> kIntrinsics = intrinsic_names();
  static const auto kClassPath = ClassPath::open({{JPTA_FUZZ_CLASSES}});
  const ModelText text{"input", bytes};
  const auto models =
      ModelSet::with_texts({&text, 1}, [](auto name) { return std::ranges::count(kIntrinsics, name) > 0; });
  if (!models) return require(models.error().message.starts_with("input:"), "an error names its file");

  Hierarchy hierarchy(**kClassPath);
  ThreadPool threads(1);
  const Class* depot = hierarchy.find("sample/Depot");
  BuildOptions options;
  options.roots.mains = {{depot, depot->declared_method("main", "([Ljava/lang/String;)V")}};
  const ModelledProgram built = build_with_models(hierarchy, threads, options, {.models = models->get()});
  require(check_invariants(built.program->graph.data()).empty(), "any script gives a graph that solvers may be given");
}

}  // namespace jpta::fuzz
