#include "query/answers/overview.h"

#include <algorithm>
#include <tuple>

#include "query/answers/locality.h"

namespace jpta::query {
namespace {

constexpr int kMostTries = 200;  // variables

std::vector<const Method*> methods_to_try(const View& view, const Roots& roots) {
  std::vector<const Method*> others;
  for (const auto& [method, procedure] : view.legend().bytecode) {
    if (in_application(method) && !method->is(kSynthetic)) others.push_back(method);
  }
  std::ranges::sort(others, {}, [](const Method* m) { return std::tie(m->owner->name, m->name, m->descriptor); });
  std::vector<const Method*> methods;
  for (const auto& [type, main] : roots.mains) methods.push_back(main);
  methods.insert(methods.end(), roots.entries.begin(), roots.entries.end());
  methods.insert(methods.end(), others.begin(), others.end());
  return methods;
}

// Preferably a variable that its own method fills by `new`: that surely has an answer, and a quick one. Else any but
// `this`, whose answer shows little.
std::string example_selector(View& view, const Roots& roots) {
  std::string fallback;
  int tries = 0;
  for (const Method* method : methods_to_try(view, roots)) {
    for (const Variable& variable : view.workspace().selectors.variables(*method)) {
      if (view.nodes_of(variable.values).empty()) continue;
      if (stays_in_its_methods({.locals = {variable.values}})) return variable.selector;
      if (fallback.empty() || fallback.ends_with(":this")) fallback = variable.selector;
      if (++tries == kMostTries) return fallback;
    }
  }
  return fallback;
}

}  // namespace

api::Overview make_overview(Views& views) {
  const Workspace& workspace = views.workspace();
  const ClassPath& class_path = *workspace.class_path;
  api::Overview overview{.application_classes = class_path.class_names(Origin::kApplication).size(),
                         .jdk_home = class_path.jdk_home().string(),
                         .jdk_release = class_path.jdk_release()};
  for (JarId jar : class_path.jars().ids()) overview.library_classes += class_path.class_count(jar);
  const Roots& roots = views.roots();
  if (!roots.library) {
    for (const auto& [type, main] : roots.mains) overview.roots.push_back(workspace.selectors.spell(*main));
    for (const Method* entry : roots.entries) overview.roots.push_back(workspace.selectors.spell(*entry));
    sort_unique(overview.roots);
  }
  View& view = views.from_roots();
  overview.methods_in_scope = view.method_count();
  overview.example_selector = example_selector(view, roots);
  return overview;
}

}  // namespace jpta::query
