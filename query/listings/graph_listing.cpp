// The graph as text. An SSA value is `%3`, or `item%3` where the source names it; `$n` is a variable of a model.
#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "query/listings/listings.h"

namespace jpta::query {
namespace {

struct Statements {
  std::vector<const Allocation*> allocations;
  std::vector<const Assignment*> assignments;
  std::vector<AccessId> accesses;
};

absl::flat_hash_map<ProcedureId, Statements> statements_of(const View& view, std::span<const Method* const> methods) {
  absl::flat_hash_map<ProcedureId, Statements> grouped;
  for (const Method* method : methods) grouped.try_emplace(view.procedure_of(*method));
  const auto add = [&](ProcedureId procedure, auto list, auto statement) {
    if (const auto found = grouped.find(procedure); found != grouped.end()) (found->second.*list).push_back(statement);
  };
  const GraphData& data = view.graph().data();
  for (const Allocation& each : data.allocations) add(each.procedure, &Statements::allocations, &each);
  for (const Assignment& each : data.assignments) add(each.procedure, &Statements::assignments, &each);
  for (AccessId each : data.accesses.ids()) add(data.accesses[each].procedure, &Statements::accesses, each);
  return grouped;
}

class MethodLister {
 public:
  MethodLister(View& view, const Method& method)
      : view_(view), describer_(view.describer()), method_(method), procedure_(view.procedure_of(method)) {}

  api::GraphMethod list(const Statements& statements) {
    api::GraphMethod listed{view_.workspace().selectors.spell(method_)};
    for (const Allocation* each : statements.allocations) {
      const api::ObjectRef object = describer_.object(each->object);
      listed.edges.push_back({"new", object->id, name(each->to), object->type});
    }
    for (const Assignment* each : statements.assignments) {
      listed.edges.push_back({"assign", name(each->from), name(each->to), describer_.filter_name(each->filter)});
    }
    for (AccessId id : statements.accesses) {
      const FieldAccess& access = view_.graph().data().accesses[id];
      api::GraphEdge edge{access.is_put ? "put" : "get", name(access.base), name(access.value),
                          describer_.field_name(access.field)};
      if (access.is_put) std::swap(edge.from, edge.to);
      listed.edges.push_back(std::move(edge));
    }
    for (CallId id : view_.graph().calls_in(procedure_)) {
      const Call& call = view_.graph().data().calls[id];
      std::vector<std::string> arguments;
      for (NodeId argument : call.arguments) arguments.push_back(name(argument));
      listed.edges.push_back({"call", fmt::format("({})", fmt::join(arguments, ", ")), name(call.result), callee(id)});
    }
    return listed;
  }

 private:
  std::string name(NodeId node) {
    if (node == kNone) return "_";
    const Selectors& selectors = view_.workspace().selectors;
    if (const Field* field = describer_.static_field_at(node)) return selectors.spell(*field);
    if (const auto [method, value] = describer_.value_at(node); method != nullptr) {
      const std::string local = fmt::format("{}%{}", describer_.variable_name(node), index_of(value));
      return method == &method_ ? local : selectors.spell(*method) + ":" + local;
    }
    const Procedure& procedure = view_.graph().data().procedures[procedure_];
    if (node == procedure.result) return "return";
    if (node == procedure.thrown) return "throw";
    return fmt::format("${}", model_variables_.try_emplace(node, model_variables_.size()).first->second);
  }

  std::string callee(CallId id) const {
    const Call& call = view_.graph().data().calls[id];
    if (call.target != kNone) {
      const ProcedureInfo& target = view_.legend().procedures[call.target];
      if (target.method == nullptr) return "model";
      return (target.is_bytecode ? "" : "model of ") + view_.workspace().selectors.spell(*target.method);
    }
    const auto invocations = view_.legend().invocations.find(procedure_);
    if (invocations == view_.legend().invocations.end()) return "virtual";
    const auto found =
        std::ranges::find(invocations->second, view_.legend().calls[id].site.offset, &Invocation::offset);
    return found == invocations->second.end() ? "virtual" : fmt::format("virtual {}", found->name);
  }

  View& view_;
  Describer& describer_;
  const Method& method_;
  ProcedureId procedure_;
  absl::flat_hash_map<NodeId, std::size_t> model_variables_;
};

}  // namespace

api::GraphListing list_graph(View& view, std::vector<const Method*> methods) {
  std::erase_if(methods, [&](const Method* method) { return view.procedure_of(*method) == kNone; });
  return {[&view, methods = std::move(methods)](const auto& emit) {
    const auto statements = statements_of(view, methods);
    for (const Method* method : methods) {
      emit(MethodLister(view, *method).list(statements.at(view.procedure_of(*method))));
    }
  }};
}

}  // namespace jpta::query
