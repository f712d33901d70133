#include "query/answers/overview.h"

#include <algorithm>
#include <map>
#include <tuple>

#include "classfile/descriptor.h"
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

// Models go by package, so one library may span several jars, and one jar hold several libraries.
std::vector<api::Library> libraries_of(const View& view) {
  const ClassPath& class_path = *view.workspace().class_path;
  std::map<const Library*, std::size_t> positions;
  std::vector<api::Library> libraries;
  const auto entry_for = [&](std::string_view class_name) -> api::Library& {
    const Library& library = *view.treatments().of(class_name);
    const auto [position, is_new] = positions.try_emplace(&library, libraries.size());
    if (is_new) libraries.push_back({library.name, public_treatment(library.treatment), library.reason});
    return libraries[position->second];
  };
  for (JarId jar : class_path.jars().ids()) {
    for (const auto& [a_class, count] : class_path.packages(jar)) {
      api::Library& library = entry_for(a_class);
      const std::string& name = class_path.jars()[jar].name;
      if (library.jars.empty() || library.jars.back() != name) library.jars.push_back(name);
      library.classes += count;
    }
  }
  for (const auto& [method, procedure] : view.legend().bytecode) {
    if (method->owner->jar == kNone || view.procedure_of(*method) == kNone) continue;
    ++entry_for(method->owner->name).methods_in_scope;
  }
  for (const Method* method : view.modelled_methods()) {
    if (method->owner->jar != kNone) ++entry_for(method->owner->name).modelled_methods;
  }
  std::ranges::stable_sort(libraries, [](const api::Library& a, const api::Library& b) {
    return std::tie(b.methods_in_scope, b.modelled_methods, a.name) <
           std::tie(a.methods_in_scope, a.modelled_methods, b.name);
  });
  return libraries;
}

}  // namespace

api::Overview make_overview(Views& views) {
  const Workspace& workspace = views.workspace();
  const ClassPath& class_path = *workspace.class_path;
  api::Overview overview{.application_classes = class_path.class_names(Origin::kApplication).size(),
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
  overview.libraries = libraries_of(view);
  for (const api::Library& library : overview.libraries) overview.library_classes += library.classes;
  for (std::string_view name : view.legend().missing_classes) overview.missing_classes.push_back(java_name(name));
  sort_unique(overview.missing_classes);
  return overview;
}

}  // namespace jpta::query
