#include "query/views/view.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "query/views/flow_facts.h"

namespace jpta::query {
namespace {

Heartbeat reporting(const Workspace& workspace, std::string_view activity) {
  if (!workspace.is_watched()) return {};
  return [&workspace, activity] { workspace.report(activity); };
}

}  // namespace

View::View(Workspace& workspace, Roots roots, Needs needs, std::vector<const Method*> enough)
    : workspace_(workspace),
      needs_(std::move(needs)),
      is_library_(roots.library),
      built_(build_graph(workspace, std::move(roots), needs_, std::move(enough))),
      describer_(workspace, *built_.program),
      types_(*built_.program, workspace.hierarchy),
      ladder_(workspace, *built_.program,
              [this](std::span<const NodeId> nodes, Held& held) { flow().narrow(nodes, held); }) {
  for (const Method* method : legend().modelled_methods) {
    if (!method->is(kNative)) modelled_libraries_.insert(treatments().id_of(*method->owner));
  }
  if (workspace.options.scope == api::Scope::kPointsTo) drop_dead_procedures();
}

View::~View() = default;

FlowFacts& View::flow() {
  if (!flow_) flow_ = std::make_unique<FlowFacts>(*this);
  return *flow_;
}

std::size_t View::summarised_methods() const { return flow_ ? flow_->summaries().computed() : 0; }

Held View::points_to(const Holders& holders, std::string_view type) {
  Held held = points_to(holders);
  ladder_.keep_only(held, types_.admitted(type, held.objects));
  return held;
}

std::vector<api::ObjectRef> View::describe(std::span<const ObjectId> objects, std::string_view type) {
  std::vector<api::ObjectRef> described;
  for (ObjectId object : describer_.in_print_order(types_.without_repeats(type, objects))) {
    api::ObjectRef& own = described.emplace_back(describer_.object(object));
    const std::string_view narrowed = types_.narrowed(type, object);
    if (narrowed == legend().objects[object].type) continue;
    api::Object copy = *own;
    copy.type = java_name(narrowed);
    own = std::make_shared<const api::Object>(std::move(copy));
  }
  return described;
}

void View::drop_dead_procedures() {
  const Stopwatch stopwatch(workspace_.graph_seconds);
  live_ = Andersen(graph(), Andersen::Scope::kLiveProcedures, reporting(workspace_, "finding the live methods"))
              .live_procedures();
  built_.program->graph = graph().restricted_to(live_);
}

bool View::hides(const Class& type) const {
  if (type.origin == Origin::kJdk) return summarises_jdk() && is_summarised(type);
  return treatments().hides_code_of(type);
}

Needs View::needs_for(const Class& type) const {
  if (type.origin != Origin::kLibrary) return {.jdk_code = hides(type)};
  // Where the rest of a library is analysed, what only the modelled methods would run is still not in the graph.
  const bool is_partial = modelled_libraries_.contains(treatments().id_of(type));
  return hides(type) || is_partial ? needs_library_of(type) : Needs();
}

bool View::sees_all_stores_to(const Field& field) const {
  if (hides(*field.owner)) return false;
  return field.owner->origin != Origin::kLibrary ||
         std::ranges::none_of(legend().modelled_methods, [&](auto* m) { return m->owner->inherits(*field.owner); });
}

Needs View::needs_library_of(const Class& type) const {
  const LibraryId library = treatments().id_of(type);
  if (library == kNone || needs_.libraries.contains(library) || needs_.lone_classes.contains(type.name)) return {};
  return {.libraries = {{library, type.name}}};
}

Needs View::needs_for(const Method& method) const {
  if (!method.has_code()) return {};
  if (method.owner->origin != Origin::kJdk) return needs_for(*method.owner);
  return {.jdk_code = summarises_jdk() && (hides(*method.owner) || models(method))};
}

ProcedureId View::procedure_of(const Method& method) const {
  const auto found = legend().bytecode.find(&method);
  return found != legend().bytecode.end() && is_live(found->second) ? found->second : ProcedureId{kNone};
}

bool View::models(const Method& method) const {
  return std::ranges::find(legend().modelled_methods, &method) != legend().modelled_methods.end();
}

std::vector<const Method*> View::modelled_methods() const {
  std::vector<const Method*> methods = legend().modelled_methods;
  if (live_.empty()) return methods;
  // A model that is only edges in its callers has no procedure to prove it dead.
  absl::flat_hash_set<const Method*> live, dead;
  for (ProcedureId procedure : live_.ids()) {
    (live_[procedure] ? live : dead).insert(legend().procedures[procedure].method);
  }
  std::erase_if(methods, [&](const Method* method) { return dead.contains(method) && !live.contains(method); });
  return methods;
}

std::size_t View::method_count() const {
  return std::ranges::count_if(legend().bytecode, [&](const auto& entry) { return is_live(entry.second); });
}

std::vector<NodeId> View::nodes_of(const MethodValues& values) const {
  std::vector<NodeId> nodes;
  const ProcedureId procedure = procedure_of(*values.method);
  if (procedure == kNone) return nodes;
  const NodeId result = graph().data().procedures[procedure].result;
  if (values.is_result && result != kNone) nodes.push_back(result);
  const ProcedureInfo& info = legend().procedures[procedure];
  for (ValueId value : values.values) {
    if (const NodeId node = info.node_of(value); node != kNone) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace jpta::query
