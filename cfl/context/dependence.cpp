#include "cfl/context/dependence.h"

#include <algorithm>
#include <vector>

namespace jpta::context {
namespace {

constexpr std::size_t kLastBit = 30;        // stands for all later parameters too
constexpr std::size_t kLargestSlice = 100;  // a value that is computed from more is not followed

Dependence bit_of(std::size_t parameter) { return 1U << std::min(parameter, kLastBit); }

}  // namespace

bool holds_anything(const Type& type, FieldId slot) {
  if (slot == kElement) return type.element_filter == kNone;
  auto found = std::find_if(type.fields.begin(), type.fields.end(), [&](Slot known) { return known.field == slot; });
  return found != type.fields.end() && found->filter == kNone;
}

bool Dependences::is_hub(FieldId field) const {
  return field != kElement && graph_.gets_of(field).size() > limits_.gets;
}

std::uint32_t Dependences::variety_of(ObjectId id) {
  const Object& object = graph_.data().objects[id];
  if (object.allocator == kNone || object.is_empty) return 0;
  auto [entry, is_new] = varieties_.try_emplace(object.type);
  if (!is_new) return entry->second;
  const Type& type = graph_.data().types[object.type];
  bool is_collection = type.is_array && type.element_filter == kNone;
  std::size_t gets = 0;
  for (Slot slot : type.fields) {
    is_collection |= slot.filter == kNone;
    gets += slot.filter == kNone ? 0 : graph_.gets_of(slot.field).size();
  }
  if ((!type.is_array && type.fields.empty()) || gets > 2 * limits_.gets) return 0;
  return entry->second = is_collection ? limits_.collection_variety : limits_.variety;
}

bool Dependences::has_many_targets(CallId call) {
  if (!graph_.data().calls[call].is_virtual()) return false;
  auto [entry, is_new] = has_many_targets_.try_emplace(call);
  if (is_new) entry->second = coarse_.targets(call).size() > limits_.few_receivers;
  return entry->second;
}

bool Dependences::may_be_fresh(NodeId node) {
  SetId held = coarse_.points_to(node);
  if (coarse_.sets().size(held) > limits_.objects_with_contexts) return false;
  std::vector<ObjectId> objects = coarse_.sets().objects(held);
  return std::any_of(objects.begin(), objects.end(), [&](ObjectId object) { return variety_of(object) > 0; });
}

bool Dependences::is_general(FieldId field, NodeId base) {
  std::vector<ObjectId> bases = coarse_.sets().objects(coarse_.points_to(base));
  return std::any_of(bases.begin(), bases.end(), [&](ObjectId object) {
    return holds_anything(graph_.data().types[graph_.data().objects[object].type], field);
  });
}

bool Dependences::is_new_object(NodeId node) {
  return std::ranges::any_of(graph_.in_edges(node), [&](const Edge& edge) {
    return edge.kind == EdgeKind::kNew && variety_of(edge.object()) > 0;
  });
}

// What its own procedure stores there, or passes to its constructor.
std::vector<NodeId> Dependences::contents_of(NodeId made) const {
  std::vector<NodeId> contents;
  for (const Edge& edge : graph_.in_edges(made)) {
    if (edge.kind == EdgeKind::kPut) contents.push_back(edge.node);
  }
  for (const Edge& edge : graph_.out_edges(made)) {
    if (edge.kind != EdgeKind::kEnter) continue;
    const Operands& arguments = graph_.data().calls[edge.call()].arguments;
    if (arguments[0] == made) contents.insert(contents.end(), arguments.begin() + 1, arguments.end());
  }
  return contents;
}

Dependences::Slice Dependences::slice(NodeId start) {
  if (start == kNone || graph_.data().nodes[start] == kNone) return {};
  if (auto known = known_.find(start); known != known_.end()) return known->second;
  bool uses_new_object = false;
  Slice found = walk_back(start, /*sees_contents=*/false, uses_new_object);
  if (found.dependence == 0 && uses_new_object && found.size < kLargestSlice) {
    found.dependence = walk_back(start, /*sees_contents=*/true, uses_new_object).dependence;
  }
  return known_[start] = found;
}

Dependences::Slice Dependences::walk_back(NodeId start, bool sees_contents, bool& uses_new_object) {
  const GraphData& data = graph_.data();
  const ProcedureId owner = data.nodes[start];
  const Operands& parameters = data.procedures[owner].parameters;
  Dependence found = 0;
  std::vector<NodeId> slice = {start};
  auto add = [&](NodeId node) {
    if (node != kNone && data.nodes[node] == owner && std::find(slice.begin(), slice.end(), node) == slice.end())
      slice.push_back(node);
  };
  auto add_holder = [&](NodeId node) {
    add(node);
    if (node == kNone || data.nodes[node] != owner || !is_new_object(node)) return;
    uses_new_object = true;
    if (sees_contents) std::ranges::for_each(contents_of(node), add);
  };
  auto add_call = [&](CallId id) {
    if (has_many_targets(id)) return;
    found |= kFresh;
    for (NodeId argument : data.calls[id].arguments) add_holder(argument);
  };
  for (std::size_t next = 0; next < slice.size(); ++next) {
    if (slice.size() > kLargestSlice) return {0, kLargestSlice};
    const NodeId node = slice[next];
    if (const auto* place = std::find(parameters.begin(), parameters.end(), node); place != parameters.end()) {
      found |= bit_of(place - parameters.begin());
      continue;
    }
    for (const Edge& edge : graph_.in_edges(node)) {
      if (edge.kind == EdgeKind::kNew && variety_of(edge.object()) > 0) found |= kFresh;
      if (edge.kind == EdgeKind::kAssign) add(edge.node);
      if (edge.kind == EdgeKind::kGet) {
        FieldId field = data.accesses[edge.access()].field;
        if (!is_hub(field) || is_general(field, edge.node)) add_holder(edge.node);
      }
      if (edge.kind == EdgeKind::kExit) add_call(edge.call());
    }
    for (CallId call : graph_.virtual_calls_at(node)) {
      if (data.calls[call].result == node) add_call(call);
    }
  }
  if (!may_be_fresh(start)) found &= ~kFresh;
  return {found, static_cast<std::uint32_t>(slice.size())};
}

Dependence Dependences::in_caller(Dependence in_callee, const Call& call) {
  Dependence found = call.caller == kNone ? 0 : in_callee & kFresh;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    if ((in_callee & bit_of(index)) != 0) found |= of(call.arguments[index]);
  }
  return found;
}

}  // namespace jpta::context
