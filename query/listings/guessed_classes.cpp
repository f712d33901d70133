#include "query/listings/guessed_classes.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

struct GuessingCall {
  std::string_view owner;  // empty for any, since the call may name a subclass
  std::string_view name;
};

constexpr GuessingCall kGuessingCalls[] = {
    {"java/lang/Class", "newInstance"},
    {"java/lang/reflect/Constructor", "newInstance"},
    {"java/lang/reflect/Array", "newInstance"},
    {"java/lang/invoke/MethodHandle", "invoke"},
    {"java/lang/invoke/MethodHandle", "invokeExact"},
    {"java/lang/invoke/MethodHandle", "invokeWithArguments"},
    {"", "allocateInstance"},
    {"", "readObject"},
    {"", "readUnshared"},
};

std::vector<NodeId> results_of_guessing_calls(const View& view) {
  const auto may_guess = [](const Invocation& invocation) {
    return std::ranges::count(kGuessingCalls, invocation.name, &GuessingCall::name) > 0;
  };
  std::vector<NodeId> results;
  for (const auto& [procedure, invocations] : view.legend().invocations) {
    if (std::ranges::none_of(invocations, may_guess)) continue;
    const Method& method = *view.legend().procedures[procedure].method;
    const Expected<Body> body = lower(method);
    if (!body) continue;
    for (const Statement& call : body->statements) {
      if (call.op < Op::kInvokeVirtual || call.op > Op::kInvokeStatic || call.result == kNone) continue;
      const MemberRef callee = method.owner->file->member(call.constant);
      const auto is_callee = [&](const GuessingCall& row) {
        return row.name == callee.name && (row.owner.empty() || row.owner == callee.owner);
      };
      if (std::ranges::none_of(kGuessingCalls, is_callee)) continue;
      for (NodeId node : view.nodes_of({&method, {call.result}})) results.push_back(node);
    }
  }
  return results;
}

// Fields go by declaration, and a virtual call goes to all its possible targets.
template <typename Visit>
void for_each_uncast_successor(const View& view, NodeId node, Visit visit) {
  const Graph& graph = view.graph();
  const GraphData& data = graph.data();
  for (const Edge& edge : graph.out_edges(node)) {
    if (edge.kind == EdgeKind::kPut) {
      const FieldId field = data.accesses[edge.access()].field;
      if (index_of(field) < kReservedFields) continue;
      for (AccessId get : graph.gets_of(field)) visit(data.accesses[get].value);
    } else if (edge.kind != EdgeKind::kGet) {
      if (edge.filter() == kNone || view.legend().filters[edge.filter()].empty()) visit(edge.node);
    }
  }
  for (CallId id : graph.virtual_calls_at(node)) {
    const Call& call = data.calls[id];
    for (std::size_t i = 1; i < call.arguments.size(); ++i) {
      if (call.arguments[i] != node) continue;
      for (const Dispatch& entry : data.tables[call.table]) {
        const Operands& parameters = data.procedures[call.target != kNone ? call.target : entry.target].parameters;
        if (i < parameters.size()) visit(parameters[i]);
      }
    }
  }
  if (const ProcedureId owner = data.nodes[node]; owner != kNone && data.procedures[owner].result == node) {
    graph.for_each_possible_call(owner, [&](CallId call) { visit(data.calls[call].result); });
  }
}

}  // namespace

IdVector<NodeId, bool> nodes_with_guessed_classes(const View& view) {
  IdVector<NodeId, bool> is_reached(view.graph().node_count());
  std::vector<NodeId> pending;
  const auto reach = [&](NodeId node) {
    if (node == kNone || is_reached[node]) return;
    is_reached[node] = true;
    pending.push_back(node);
  };
  for (NodeId result : results_of_guessing_calls(view)) reach(result);
  while (!pending.empty()) {
    const NodeId node = pending.back();
    pending.pop_back();
    const bool is_pool =
        view.graph().data().nodes[node] == kNone && view.legend().nodes[node].kind != NodeInfo::Kind::kStaticField;
    if (!is_pool) for_each_uncast_successor(view, node, reach);  // no cast behind a pool is taken as a bound
  }
  return is_reached;
}

bool has_guessed_class(const View& view, ObjectId object) {
  const ObjectInfo& info = view.legend().objects[object];
  if (info.kind != ObjectInfo::Kind::kModel) return false;
  const Class* type = is_array(info.type) ? nullptr : view.workspace().hierarchy.find(info.type);
  if (type != nullptr && type->origin == Origin::kJdk) return false;
  if (info.site.method == nullptr) return true;
  const auto calls = view.legend().invocations.find(view.procedure_of(*info.site.method));
  if (calls == view.legend().invocations.end()) return true;
  const auto call = std::ranges::find(calls->second, info.site.offset, &Invocation::offset);
  return call == calls->second.end() || call->name != "clone";
}

}  // namespace jpta::query
