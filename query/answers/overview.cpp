#include "query/answers/overview.h"

#include <algorithm>
#include <tuple>

namespace jpta::query {
namespace {

constexpr int kMostTries = 50;  // variables, once one with any answer is known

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

// Preferably a variable that holds an object which the application allocates, and not `this`, whose answer shows
// little.
std::string example_selector(View& view, const Roots& roots) {
  const auto is_own = [&](ObjectId object) {
    const ObjectInfo& info = view.legend().objects[object];
    return info.kind == ObjectInfo::Kind::kNew && in_application(info.site.method);
  };
  std::string fallback;
  int tries = 0;
  for (const Method* method : methods_to_try(view, roots)) {
    for (const Variable& variable : view.workspace().selectors.variables(*method)) {
      const Held held = view.points_to({view.nodes_of(variable.values)});
      if (!variable.selector.ends_with(":this") && std::ranges::any_of(held.objects, is_own)) return variable.selector;
      if (fallback.empty() && !held.objects.empty()) fallback = variable.selector;
      if (!fallback.empty() && ++tries == kMostTries) return fallback;
    }
  }
  return fallback;
}

}  // namespace

api::Overview make_overview(Views& views) {
  const Workspace& workspace = views.workspace();
  const ClassPath& class_path = *workspace.class_path;
  api::Overview overview{.application_classes = class_path.class_names(Origin::kApplication).size(),
                         .library_classes = class_path.class_names(Origin::kLibrary).size(),
                         .jdk_home = class_path.jdk_home().string(),
                         .jdk_release = class_path.jdk_release()};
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
