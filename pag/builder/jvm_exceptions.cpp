#include "pag/builder/jvm_exceptions.h"

#include <algorithm>

#include "pag/builder/parts.h"
#include "pag/groups.h"

namespace jpta {

// Where an exception may go from each node. A table is a vertex too, between its targets and its calls.
class JvmExceptions::Routes {
 public:
  Routes(const Parts& builder, std::span<const ObjectId> objects)
      : builder_(builder), graph_(builder.graph()), passing_(graph_.filters.size()) {
    for (const FilterId filter : graph_.filters.ids()) {
      const Filter& types = graph_.filters[filter];
      for (std::size_t bit = 0; bit < objects.size(); ++bit) {
        const bool is_listed = std::ranges::binary_search(types.types, graph_.objects[objects[bit]].type);
        if (is_listed != types.is_complement) passing_[filter] |= 1 << bit;
      }
    }
    std::vector<std::pair<NodeId, Route>> routes;
    list([&](NodeId from, Route route) { routes.emplace_back(from, route); });
    routes_ = {vertex_count(), [&](auto add) {
                 for (const auto& [from, route] : routes) add(from, route);
               }};
  }

  // Breadth first, so that the bits which reach a vertex mostly leave it together.
  IdVector<NodeId, Faults> spread(std::span<const std::pair<NodeId, Faults>> raised) const {
    IdVector<NodeId, Faults> reached(vertex_count()), sent(vertex_count());
    std::vector<NodeId> queue;
    const auto reach = [&](NodeId vertex, Faults faults) {
      if ((faults & ~reached[vertex]) == 0) return;
      if (reached[vertex] == sent[vertex]) queue.push_back(vertex);
      reached[vertex] |= faults;
    };
    for (const auto& [thrown, faults] : raised) reach(thrown, faults);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const NodeId vertex = queue[next];
      const Faults faults = sent[vertex] = reached[vertex];
      for (const auto& [to, passing] : routes_[vertex]) reach(to, faults & passing);
    }
    return reached;
  }

 private:
  using Route = std::pair<NodeId, Faults>;
  static constexpr Faults kAll = 0xff;

  std::size_t vertex_count() const { return graph_.nodes.size() + graph_.tables.size(); }
  NodeId vertex_of(TableId table) const { return id_at<NodeId>(graph_.nodes.size() + index_of(table)); }

  // A call on one of these throws an open exception, which covers the JVM's, if it really gets that receiver. As a
  // mere possibility it would let the constructor of every exception raise anything.
  bool throws_for_itself(const Dispatch& entry) const {
    const RuntimeType& type = builder_.types[entry.type];
    return type.kind == RuntimeType::Kind::kUnseen || (type.is_opaque() && type.is_exception);
  }

  void list(auto add) const {
    const auto leave = [&](ProcedureId callee, NodeId to) {
      const NodeId thrown = callee == kNone ? NodeId{kNone} : graph_.procedures[callee].thrown;
      if (thrown != kNone) add(thrown, Route{to, kAll});
    };
    for (const Assignment& edge : graph_.assignments) {
      if (builder_.legend().nodes[edge.from].kind == NodeInfo::Kind::kValue) continue;
      add(edge.from, Route{edge.to, edge.filter == kNone ? kAll : passing_[edge.filter]});
    }
    for (const TableId table : graph_.tables.ids()) {
      ProcedureId last = kNone;
      for (const Dispatch& entry : graph_.tables[table]) {
        if (entry.target != last && !throws_for_itself(entry)) leave(last = entry.target, vertex_of(table));
      }
    }
    for (const Call& call : graph_.calls) {
      if (call.thrown == kNone) continue;
      if (call.target == kNone) {
        if (call.is_virtual()) add(vertex_of(call.table), Route{call.thrown, kAll});
      } else if (!call.is_virtual() || !std::ranges::all_of(graph_.tables[call.table], [&](const Dispatch& entry) {
                   return throws_for_itself(entry);
                 })) {
        leave(call.target, call.thrown);
      }
    }
  }

  const Parts& builder_;
  const GraphData& graph_;
  IdVector<FilterId, Faults> passing_;
  Groups<NodeId, Route> routes_;
};

void JvmExceptions::add_handler(const Cursor& at, std::string_view catch_type, NodeId caught) {
  const std::optional<Origin> origin =
      catch_type.empty() ? Origin::kJdk : builder_.hierarchy.class_path().origin_of(catch_type);
  if (caught == kNone || origin.value_or(Origin::kJdk) != Origin::kJdk) return;
  builder_.outside->raise(at, catch_type, caught);
  if (objects_.empty()) make_objects();
  handlers_.push_back(caught);
}

void JvmExceptions::make_objects() {
  const NodeId message = builder_.holding({}, builder_.outside->made(kString));
  for (const std::string_view name : kFaultClasses) {
    const TypeId type = builder_.types.named(RuntimeType::Kind::kExact, name);
    const NodeId holder =
        builder_.holding({}, objects_.emplace_back(builder_.shared({.kind = ObjectInfo::Kind::kModel}, type)));
    if (builder_.hierarchy.find(name) == nullptr) continue;
    builder_.invoke({}, Invoke::kConstruct, {name, "<init>", "(Ljava/lang/String;)V"}, {holder, message}, kNone);
  }
}

void JvmExceptions::deliver() {
  if (handlers_.empty()) return;
  const IdVector<NodeId, Faults> reached = Routes(builder_, objects_).spread(raised_);
  absl::flat_hash_map<Faults, NodeId> holders;
  for (const NodeId caught : handlers_) {
    if (reached[caught] == 0) continue;
    const auto [holder, is_new] = holders.try_emplace(reached[caught]);
    if (is_new) holder->second = builder_.global();
    for (std::size_t bit = 0; is_new && bit < objects_.size(); ++bit) {
      if ((reached[caught] >> bit & 1) != 0) builder_.allocate({}, objects_[bit], holder->second);
    }
    builder_.assign({.procedure = builder_.graph().nodes[caught]}, holder->second, caught);
  }
}

Faults faults_of_modelled_call(const MemberRef& method, bool passes_null) {
  Faults faults = passes_null ? kNullFault : 0;
  const std::string_view parameters = method.descriptor.substr(0, method.descriptor.find(')'));
  if (parameters.find('[') != std::string_view::npos || method.owner.ends_with("Array"))
    faults |= kNullFault | kIndexFault;
  if (method.name == "arraycopy" || method.owner.starts_with("java/lang/invoke/") ||
      method.owner.ends_with("FieldUpdater")) {
    faults |= kNullFault | kIndexFault | kStoreFault | kCastFault;
  }
  if (method.name == "notify" || method.name == "notifyAll" || method.name == "wait") faults |= kMonitorFault;
  return faults;
}

}  // namespace jpta
