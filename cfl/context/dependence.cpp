#include "cfl/context/dependence.h"

#include <algorithm>
#include <vector>

namespace jpta::context {
namespace {

constexpr std::size_t kLastBit = 30;        // stands for all later parameters too
constexpr std::size_t kLargestSlice = 100;  // beyond this it is taken to depend on everything

Dependence bit_of(std::size_t parameter) { return 1U << std::min(parameter, kLastBit); }

}  // namespace

bool Dependences::has_contents(ObjectId id) const {
  const Object& object = graph_.data().objects[id];
  const Type& type = graph_.data().types[object.type];
  return object.allocator != kNone && !object.is_empty && (type.is_array || !type.fields.empty());
}

Dependence Dependences::of(NodeId start) {
  const GraphData& data = graph_.data();
  if (start == kNone || data.nodes[start] == kNone) return 0;
  if (auto known = known_.find(start); known != known_.end()) return known->second;
  const ProcedureId owner = data.nodes[start];
  const Operands& parameters = data.procedures[owner].parameters;
  Dependence found = 0;
  std::vector<NodeId> slice = {start};
  auto add = [&](NodeId node) {
    if (node != kNone && data.nodes[node] == owner && std::find(slice.begin(), slice.end(), node) == slice.end())
      slice.push_back(node);
  };
  auto add_call = [&](const Call& call) {
    found |= kFresh;
    for (NodeId argument : call.arguments) add(argument);
  };
  for (std::size_t next = 0; next < slice.size(); ++next) {
    if (slice.size() > kLargestSlice) return known_[start] = ~Dependence{0};
    const NodeId node = slice[next];
    if (const auto* place = std::find(parameters.begin(), parameters.end(), node); place != parameters.end()) {
      found |= bit_of(place - parameters.begin());
      continue;
    }
    for (const Edge& edge : graph_.in_edges(node)) {
      if (edge.kind == EdgeKind::kNew && has_contents(edge.object())) found |= kFresh;
      if (edge.kind == EdgeKind::kAssign || edge.kind == EdgeKind::kGet) add(edge.node);
      if (edge.kind == EdgeKind::kExit) add_call(data.calls[edge.call()]);
    }
    for (CallId call : graph_.virtual_calls_at(node)) {
      if (data.calls[call].result == node) add_call(data.calls[call]);
    }
  }
  return known_[start] = found;
}

Dependence Dependences::in_caller(Dependence in_callee, const Call& call) {
  Dependence found = call.caller == kNone ? 0 : in_callee & kFresh;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    if ((in_callee & bit_of(index)) != 0) found |= of(call.arguments[index]);
  }
  return found;
}

}  // namespace jpta::context
