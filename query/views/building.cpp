#include "query/views/building.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace jpta::query {
namespace {

struct LibrariesTooLarge {
  std::string progress;
};

LibraryCode library_code_of(const Workspace& workspace) {
  const api::LibraryCode chosen = workspace.options.library_code;
  if (workspace.has_given_up_libraries || chosen == api::LibraryCode::kSummarised) return LibraryCode::kSummarised;
  return chosen == api::LibraryCode::kFull ? LibraryCode::kFull : LibraryCode::kAuto;
}

ModelOptions model_options(const Workspace& workspace, const Needs& needs) {
  ModelOptions options{.summarise_jdk = summarises_jdk(workspace.options, needs),
                       .library_code = library_code_of(workspace),
                       .models = workspace.users_models.get()};
  for (const auto& [library, class_name] : needs.libraries) options.analysed_classes.push_back(class_name);
  options.lone_classes.assign(needs.lone_classes.begin(), needs.lone_classes.end());
  for (const auto& [call, owner, name, descriptor, caller_class, caller_name] : workspace.options.reflection_log) {
    options.reflection_log.push_back({call, owner, name, descriptor, caller_class, caller_name});
  }
  return options;
}

void watch_growth(const Workspace& workspace, const BuildProgress& progress) {
  if (!workspace.is_watched()) return;
  const bool is_library = progress.growing != kNone;
  const std::string text =
      fmt::format("{} methods{}", progress.methods,
                  is_library ? ", growing in " + workspace.class_path->jars()[progress.growing].name : "");
  workspace.report("building the graph: " + text);
  if (is_library && library_code_of(workspace) != LibraryCode::kSummarised &&
      workspace.bounds.is_past(Bounds::kAnalysingLibraries)) {
    throw LibrariesTooLarge{text};
  }
}

std::string size_and_largest_library(const ClassPath& class_path, const Legend& legend) {
  IdVector<JarId, std::size_t> methods(class_path.jars().size(), 0);
  for (const auto& [method, procedure] : legend.bytecode) {
    if (method->owner->jar != kNone) ++methods[method->owner->jar];
  }
  const std::string size = fmt::format("; the graph has {} methods", legend.bytecode.size());
  const auto largest = std::max_element(methods.begin(), methods.end());
  if (largest == methods.end() || *largest == 0) return size;
  return fmt::format("{}, {} of them in {}", size, *largest,
                     class_path.jars()[id_at<JarId>(largest - methods.begin())].name);
}

void give_bound_as_reason(const ClassPath& class_path, Treatments& treatments) {
  for (JarId jar : class_path.jars().ids()) {
    const LibraryId library = id_at<LibraryId>(index_of(jar));
    if (treatments[library].treatment == Treatment::kSummarised)
      treatments.summarise(library, "the run neared a bound");
  }
}

}  // namespace

bool summarises_jdk(const api::Options& options, const Needs& needs) {
  return !needs.jdk_code && options.jdk_code == api::JdkCode::kSummarised;
}

ModelledProgram build_graph(Workspace& workspace, Roots roots, const Needs& needs, std::vector<const Method*> enough) {
  const Stopwatch stopwatch(workspace.graph_seconds);
  workspace.last_graph.clear();
  workspace.report("building the graph");
  const BuildOptions options{.roots = std::move(roots),
                             .heartbeat = [&](const BuildProgress& progress) { watch_growth(workspace, progress); },
                             .enough = std::move(enough)};
  const auto build = [&] {
    ModelledProgram built =
        build_with_models(workspace.hierarchy, workspace.threads, options, model_options(workspace, needs));
    if (workspace.has_given_up_libraries) give_bound_as_reason(*workspace.class_path, built.treatments);
    if (workspace.bounds.is_set()) {
      workspace.last_graph = size_and_largest_library(*workspace.class_path, built.program->legend);
    }
    return built;
  };
  try {
    return build();
  } catch (const LibrariesTooLarge& cause) {
    workspace.class_path->warn(fmt::format("the graph neared {} at {}, so every library is summarised",
                                           workspace.bounds.nearest(), cause.progress));
  }
  workspace.has_given_up_libraries = true;
  workspace.bounds.give_back_memory();
  return build();
}

}  // namespace jpta::query
