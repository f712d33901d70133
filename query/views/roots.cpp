#include "query/views/roots.h"

#include <fmt/core.h>

#include <algorithm>

#include "classfile/byte_reader.h"
#include "classfile/descriptor.h"
#include "classfile/text_files.h"

namespace jpta::query {
namespace {

constexpr std::string_view kWithArguments = "([Ljava/lang/String;)V";
constexpr std::string_view kWithoutArguments = "()V";
constexpr std::uint16_t kJava21 = 65;  // the first class version whose `main` need not be public and static

const Method* declared_or_inherited_main(Hierarchy& hierarchy, const Class& type, std::string_view descriptor) {
  for (const Class* owner = &type; owner != nullptr; owner = owner->super) {
    if (const Method* method = owner->declared_method("main", descriptor)) return method;
  }
  const bool may_have_default = std::ranges::any_of(
      type.supertypes, [&](const Class* super) { return super->declared_method("main", descriptor) != nullptr; });
  return may_have_default ? hierarchy.select(type, "main", descriptor) : nullptr;
}

bool launcher_can_instantiate(const Class& type) {
  const Method* constructor = type.declared_method("<init>", "()V");
  return !type.is(kAbstract) && constructor != nullptr && !constructor->is(kPrivate);
}

// The method that `java` would run for this class, or null.
const Method* main_of(Hierarchy& hierarchy, const Class& type) {
  for (std::string_view descriptor : {kWithArguments, kWithoutArguments}) {
    const Method* method = declared_or_inherited_main(hierarchy, type, descriptor);
    if (method == nullptr || method->is(kPrivate) || method->is(kAbstract)) continue;
    if (method->is(kStatic) || launcher_can_instantiate(type)) return method;
  }
  return nullptr;
}

// In a class compiled before Java 21, any other method named `main` has that name by chance.
bool is_meant_as_main(const Class& type, const Method& main) {
  return type.file->major_version >= kJava21 ||
         (main.is(kPublic) && main.is(kStatic) && main.descriptor == kWithArguments);
}

void add_every_main(Workspace& workspace, Roots& roots) {
  const std::vector<std::string_view> names = workspace.class_path->class_names(Origin::kApplication);
  workspace.threads.for_each(names.size(), [&](std::size_t i) { workspace.class_path->find(names[i]); });
  for (std::string_view name : names) {
    const Class* type = workspace.hierarchy.find(name);
    if (type == nullptr) continue;
    const Method* main = main_of(workspace.hierarchy, *type);
    if (main != nullptr && is_meant_as_main(*type, *main)) roots.mains.emplace_back(type, main);
  }
}

// `java -jar` runs it before `main`.
void add_launcher_agent(Workspace& workspace, Roots& roots) {
  for (const Resource& resource : workspace.class_path->resources("META-INF/MANIFEST.MF")) {
    if (resource.origin != Origin::kApplication) continue;
    const std::string name = parse_manifest(as_text(resource.bytes.data)).agent_class;
    const Class* agent = name.empty() ? nullptr : workspace.hierarchy.find(name);
    if (agent == nullptr) return;
    for (const Method& method : agent->methods) {
      if (method.name == "agentmain" && method.is(kStatic)) roots.entries.push_back(&method);
    }
    return;
  }
}

void add_manifest_main(Workspace& workspace, Roots& roots) {
  const std::optional<std::string> name = workspace.class_path->main_class();
  if (!name) return;
  const Class* type = workspace.hierarchy.find(*name);
  if (const Method* main = type != nullptr ? main_of(workspace.hierarchy, *type) : nullptr) {
    roots.mains.emplace_back(type, main);
    return add_launcher_agent(workspace, roots);
  }
  workspace.class_path->warn(fmt::format("{}: the manifest's main class {} {}, so it is not a root",
                                         workspace.options.inputs.front().string(), java_name(*name),
                                         type == nullptr ? "is missing" : "has no main method"));
}

Expected<Roots> named_roots(Workspace& workspace) {
  Roots roots{.library = workspace.options.library};
  for (const std::string& name : workspace.options.main_classes) {
    const Expected<const Class*> type = workspace.selectors.class_named(name);
    if (!type) return Error{fmt::format("--main {}: {}", name, type.error().message), type.error().help};
    const std::pair launch{*type, main_of(workspace.hierarchy, **type)};
    if (launch.second == nullptr) {
      return Error{fmt::format("--main {}: {} has no main method", name, java_name((*type)->name)),
                   "name any other method with --entry, or use --library"};
    }
    if (std::ranges::find(roots.mains, launch) == roots.mains.end()) roots.mains.push_back(launch);
  }
  for (const std::string& name : workspace.options.entries) {
    const Expected<std::vector<const Method*>> methods = workspace.selectors.methods(name);
    if (!methods) return Error{fmt::format("--entry {}: {}", name, methods.error().message), methods.error().help};
    for (const Method* method : *methods) {
      if (std::ranges::find(roots.entries, method) == roots.entries.end()) roots.entries.push_back(method);
    }
  }
  return roots;
}

}  // namespace

Expected<Roots> find_roots(Workspace& workspace) {
  const api::Options& options = workspace.options;
  if (options.library || !options.main_classes.empty() || !options.entries.empty()) return named_roots(workspace);
  Roots roots;
  add_manifest_main(workspace, roots);
  if (roots.mains.empty()) add_every_main(workspace, roots);
  roots.library = roots.mains.empty();
  return roots;
}

}  // namespace jpta::query
