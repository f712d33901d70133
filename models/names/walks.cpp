#include "models/names/walks.h"

#include <algorithm>

namespace jpta {
namespace {

// Names and handles that programs use lie within a few dozen steps; a longer walk has strayed into general code.
constexpr std::size_t kLongestWalk = 1500, kShortWalk = 100;
constexpr int kDeepestContainer = 3;
constexpr std::size_t kMostContainers = 32;

template <typename T>
void add_once(std::vector<T>& items, const T& item) {
  if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
}

}  // namespace

class Walks::Frontier {
 public:
  explicit Frontier(std::size_t longest = kLongestWalk) : longest_(longest) {}

  void add(NodeId node) {
    ++tries_;
    if (node != kNone && !is_spent() && seen_.insert(node).second) nodes_.push_back(node);
  }
  bool has_next() const { return next_ < nodes_.size(); }
  NodeId take() { return nodes_[next_++]; }
  auto until_spent() const {
    return [this] { return is_spent(); };
  }
  bool is_spent() const { return nodes_.size() >= longest_ || tries_ >= 4 * longest_; }

 private:
  absl::flat_hash_set<NodeId> seen_;
  std::vector<NodeId> nodes_;
  std::size_t longest_, next_ = 0, tries_ = 0;
};

void Walks::catch_up() {
  index_.catch_up(builder_.graph());
  // A walk that gave up would give up again.
  absl::erase_if(stored_, [](const auto& entry) { return !entry.second.is_partial; });
  absl::erase_if(bases_, [](const auto& entry) { return !entry.second.is_partial; });
  absl::erase_if(origins_, [](const auto& entry) { return !entry.second.is_spent; });
}

// Of some code that is not in the graph; not worth following.
bool Walks::is_escaped_set(NodeId node) const {
  return builder_.legend().nodes[node].role != NodeInfo::Role::kLocal && index_.assignments_into.has_many(node);
}

bool Walks::is_shared_field(FieldId field) const {
  const FieldInfo& info = builder_.legend().fields[field];
  return info.is_of_model() || info.role == FieldInfo::Role::kReserved;
}

template <typename Visit>
void Walks::for_each_caller(ProcedureId procedure, const Frontier& frontier, Visit visit) const {
  auto visit_call = [&](std::uint32_t call) { visit(builder_.graph().calls[id_at<CallId>(call)]); };
  index_.calls_naming.for_each(procedure, visit_call, frontier.until_spent());
  absl::flat_hash_set<std::uint32_t> tables;
  index_.tables_naming.for_each(
      procedure,
      [&](std::uint32_t table) {
        if (tables.insert(table).second)
          index_.calls_through.for_each(id_at<TableId>(table), visit_call, frontier.until_spent());
      },
      frontier.until_spent());
}

template <typename Visit>
void Walks::for_each_target(const Call& call, TypeId receiver, Visit visit) const {
  const GraphData& graph = builder_.graph();
  if (!call.is_virtual() || (call.target != kNone && receiver == kNone)) return visit(graph.procedures[call.target]);
  for (const Dispatch& entry : graph.tables[call.table]) {
    if (receiver == kNone || entry.type == receiver)
      visit(graph.procedures[call.target != kNone ? call.target : entry.target]);
  }
}

Origins Walks::origins(NodeId node) {
  if (auto known = origins_.find(node); known != origins_.end()) return known->second;
  Frontier frontier;
  frontier.add(node);
  Origins found = walk_back(frontier, {}, 0);
  return origins_[node] = std::move(found);
}

Origins Walks::origins_of_elements(NodeId array) {
  Frontier frontier;
  Origins found;
  if (array != kNone) step_into_container(array, kElement, frontier, found, 0);
  return walk_back(frontier, std::move(found), 0);
}

Origins Walks::origins_of_any(std::span<const NodeId> nodes, bool is_thorough) {
  Frontier frontier(kShortWalk);
  for (NodeId node : nodes) frontier.add(node);
  return walk_back(frontier, {}, is_thorough ? 0 : kDeepestContainer);
}

void Walks::add_values_of(const Field& field, std::vector<NodeId>& values) const {
  const auto used = builder_.legend().instance_fields.find(&field);
  if (used == builder_.legend().instance_fields.end()) return;
  index_.puts_of.for_each(used->second, [&](std::uint32_t at) { values.push_back(value_of(at)); });
}

bool Walks::add_contents_of(ObjectId container, std::vector<NodeId>& values) {
  const Stored& stored = stored_in(container, kAnyField);
  values.insert(values.end(), stored.values.begin(), stored.values.end());
  return !stored.is_partial;
}

void Walks::add_values_put(FieldId field, Frontier& frontier) const {
  index_.puts_of.for_each(
      field, [&](std::uint32_t at) { frontier.add(value_of(at)); }, frontier.until_spent());
}

Origins Walks::walk_back(Frontier& frontier, Origins found, int depth) {
  while (frontier.has_next()) {
    NodeId node = frontier.take();
    if (is_defined_(node)) {
      found.definitions.push_back(node);
    } else {
      step_back(node, frontier, found, depth);
    }
  }
  found.is_spent = frontier.is_spent();
  found.is_partial |= found.is_spent;
  std::sort(found.objects.begin(), found.objects.end());
  found.objects.erase(std::unique(found.objects.begin(), found.objects.end()), found.objects.end());
  return found;
}

void Walks::step_back(NodeId node, Frontier& frontier, Origins& found, int depth) {
  const GraphData& graph = builder_.graph();
  index_.allocations_into.for_each(node,
                                   [&](std::uint32_t at) { found.objects.push_back(graph.allocations[at].object); });
  if (frontier.is_spent()) return;
  if (is_escaped_set(node)) {
    found.is_partial = true;
    return;
  }
  index_.assignments_into.for_each(node, [&](std::uint32_t at) { frontier.add(graph.assignments[at].from); });
  index_.gets_into.for_each(node, [&](std::uint32_t at) {
    const FieldAccess& get = graph.accesses[id_at<AccessId>(at)];
    if (is_shared_field(get.field)) return step_into_container(get.base, get.field, frontier, found, depth);
    add_values_put(get.field, frontier);
  });
  index_.calls_into.for_each(
      node,
      [&](std::uint32_t at) {
        for_each_target(graph.calls[id_at<CallId>(at)], kNone,
                        [&](const Procedure& target) { frontier.add(target.result); });
      },
      frontier.until_spent());
  ProcedureId owner = graph.nodes[node];
  if (owner == kNone) return;
  const Operands& parameters = graph.procedures[owner].parameters;
  auto position = static_cast<std::size_t>(std::find(parameters.begin(), parameters.end(), node) - parameters.begin());
  if (position == parameters.size()) return;
  for_each_caller(owner, frontier, [&](const Call& call) {
    if (position < call.arguments.size()) frontier.add(call.arguments[position]);
  });
}

void Walks::step_into_container(NodeId base, FieldId field, Frontier& frontier, Origins& found, int depth) {
  if (depth >= kDeepestContainer || field == kAnyField || field == kUnknownWritten) {
    found.is_partial = true;
    return;
  }
  if (!bases_.contains(base)) {
    Frontier nested;
    nested.add(base);
    Origins walked = walk_back(nested, {}, depth + 1);
    bases_[base] = std::move(walked);
  }
  const Origins& containers = bases_[base];
  found.is_open |= containers.is_open;
  found.is_partial |= containers.is_partial || containers.objects.size() > kMostContainers;
  for (ObjectId container : std::span(containers.objects).first(std::min(containers.objects.size(), kMostContainers))) {
    const RuntimeType& type = builder_.types[builder_.graph().objects[container].type];
    found.is_open |= field == kUnknownRead ? type.kind == RuntimeType::Kind::kUnseen : type.is_opaque();
    if (field == kUnknownRead || type.is_opaque()) continue;
    const Stored& stored = stored_in(container, field);
    found.is_partial |= stored.is_partial;
    for (NodeId value : stored.values) frontier.add(value);
  }
}

const Walks::Stored& Walks::stored_in(ObjectId object, FieldId field) {
  auto [entry, is_new] = stored_.try_emplace({object, field});
  Stored& stored = entry->second;
  const GraphData& graph = builder_.graph();
  if (!is_new || graph.objects[object].is_empty) return stored;
  Frontier frontier;
  index_.allocations_of.for_each(object, [&](std::uint32_t at) { frontier.add(graph.allocations[at].to); });
  while (frontier.has_next()) {
    NodeId node = frontier.take();
    if (frontier.is_spent() || is_escaped_set(node)) {
      stored.is_partial = true;
      continue;
    }
    index_.puts_at.for_each(node, [&](std::uint32_t at) {
      const FieldAccess& put = graph.accesses[id_at<AccessId>(at)];
      if (put.base == node && (put.field == field || put.field == kAnyField || field == kAnyField))
        stored.values.push_back(put.value);
    });
    index_.assignments_from.for_each(node, [&](std::uint32_t at) { frontier.add(graph.assignments[at].to); });
    stored.is_partial |= !step_on(node, graph.objects[object].type, frontier);
  }
  stored.is_partial |= frontier.is_spent();
  return stored;
}

// All but assignments. With no `type`, it does not go into the methods that it is the receiver of.
bool Walks::step_on(NodeId node, TypeId type, Frontier& frontier) {
  const GraphData& graph = builder_.graph();
  bool is_in_sight = true;
  index_.puts_at.for_each(node, [&](std::uint32_t at) {
    const FieldAccess& put = graph.accesses[id_at<AccessId>(at)];
    if (put.value != node) return;
    if (is_shared_field(put.field)) {
      is_in_sight = false;
      return;
    }
    index_.gets_of.for_each(
        put.field, [&](std::uint32_t get) { frontier.add(value_of(get)); }, frontier.until_spent());
  });
  index_.calls_at.for_each(
      node,
      [&](std::uint32_t at) {
        const Call& call = graph.calls[id_at<CallId>(at)];
        for (std::size_t position = 0; position < call.arguments.size(); ++position) {
          bool is_receiver = position == 0 && call.is_virtual();
          if (call.arguments[position] != node || (is_receiver && type == kNone)) continue;
          for_each_target(call, is_receiver ? type : TypeId{kNone}, [&](const Procedure& target) {
            if (position < target.parameters.size()) frontier.add(target.parameters[position]);
          });
        }
      },
      frontier.until_spent());
  if (ProcedureId owner = graph.nodes[node]; owner != kNone && graph.procedures[owner].result == node) {
    for_each_caller(owner, frontier, [&](const Call& call) { frontier.add(call.result); });
  }
  return is_in_sight;
}

Casts Walks::casts_after(NodeId start) {
  if (auto known = spent_casts_.find(start); known != spent_casts_.end()) return known->second;
  const GraphData& graph = builder_.graph();
  Casts casts;
  Frontier frontier;
  frontier.add(start);
  while (frontier.has_next() && !frontier.is_spent()) {
    NodeId node = frontier.take();
    if (builder_.legend().nodes[node].role != NodeInfo::Role::kLocal) {
      casts.has_uncast_path = true;  // the escaped set of some code that is not in the graph
      continue;
    }
    builder_.note_guessed_classes(node);
    index_.assignments_from.for_each(node, [&](std::uint32_t at) {
      const Assignment& assignment = graph.assignments[at];
      std::string_view type = assignment.filter == kNone ? "" : builder_.types.name_of(assignment.filter);
      if (type.empty() || type == kObject) return frontier.add(assignment.to);
      add_once(casts.types, type);
    });
    casts.has_uncast_path |= !step_on(node, kNone, frontier);
  }
  casts.has_uncast_path |= frontier.is_spent() || casts.types.empty();
  if (frontier.is_spent()) spent_casts_[start] = casts;
  return casts;
}

}  // namespace jpta
