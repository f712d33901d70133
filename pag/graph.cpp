#include "pag/graph.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <utility>

#include "pag/groups.h"

namespace jpta {
namespace {

// The vertices are the nodes, then the objects. Edges of one vertex lie side by side, so they can be lent as a span.
using Rows = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Edge, boost::no_property,
                                                std::uint32_t, std::uint32_t>;

struct Link {
  std::uint32_t from, to;
  std::uint32_t label;
  EdgeKind kind;
};

bool is_direct(const Call& call) { return !call.is_virtual() && call.target != kNone; }

// Rows keep this order, on which edge_runs.h relies.
std::vector<Link> links_of(const GraphData& data) {
  std::size_t most = data.allocations.size() + data.assignments.size() + data.accesses.size();
  for (const Call& call : data.calls) most += is_direct(call) ? call.arguments.size() + 2 : 0;
  std::vector<Link> links;
  links.reserve(most);
  const auto link = [&](NodeId from, NodeId to, auto label, EdgeKind kind) {
    if (from != kNone && to != kNone) links.push_back({index_of(from), index_of(to), index_of(label), kind});
  };

  for (const Allocation& allocation : data.allocations) {
    const auto object_vertex = id_at<NodeId>(data.nodes.size() + index_of(allocation.object));
    link(object_vertex, allocation.to, allocation.object, EdgeKind::kNew);
  }
  for (const Assignment& assignment : data.assignments) {
    link(assignment.from, assignment.to, assignment.filter, EdgeKind::kAssign);
  }
  for (CallId id : data.calls.ids()) {
    const Call& call = data.calls[id];
    if (!is_direct(call)) continue;
    const Procedure& target = data.procedures[call.target];
    const std::size_t paired = std::min(call.arguments.size(), target.parameters.size());
    for (std::size_t i = 0; i < paired; ++i) link(call.arguments[i], target.parameters[i], id, EdgeKind::kEnter);
    link(target.result, call.result, id, EdgeKind::kExit);
    link(target.thrown, call.thrown, id, EdgeKind::kExit);
  }
  for (AccessId id : data.accesses.ids()) {
    const FieldAccess& access = data.accesses[id];
    if (access.is_put) {
      link(access.value, access.base, id, EdgeKind::kPut);
    } else {
      link(access.base, access.value, id, EdgeKind::kGet);
    }
  }
  return links;
}

// Sorts the links by their `kNear` end.
template <std::uint32_t Link::*kNear, std::uint32_t Link::*kFar>
Rows rows_of(const std::vector<Link>& links, const GraphData& data) {
  struct Ends {
    std::pair<std::uint32_t, std::uint32_t> operator()(const Link& link) const { return {link.*kNear, link.*kFar}; }
  };
  struct Label {
    std::size_t node_count;
    Edge operator()(const Link& link) const {
      return {link.*kFar < node_count ? id_at<NodeId>(link.*kFar) : NodeId{kNone}, link.label, link.kind};
    }
  };
  return {boost::edges_are_unsorted_multi_pass, boost::make_transform_iterator(links.begin(), Ends{}),
          boost::make_transform_iterator(links.end(), Ends{}),
          boost::make_transform_iterator(links.begin(), Label{data.nodes.size()}),
          static_cast<std::uint32_t>(data.nodes.size() + data.objects.size())};
}

std::span<const Edge> row(const Rows& rows, std::size_t vertex) {
  const auto [first, last] = boost::out_edges(static_cast<std::uint32_t>(vertex), rows);
  if (first == last) return {};
  return {&rows[*first], static_cast<std::size_t>(last - first)};
}

Groups<FieldId, AccessId> accesses_by_field(const GraphData& data, bool is_put) {
  return {data.field_count, [&](auto add) {
            for (AccessId id : data.accesses.ids()) {
              const FieldAccess& access = data.accesses[id];
              if (access.is_put == is_put && access.base != kNone && access.value != kNone) add(access.field, id);
            }
          }};
}

Groups<NodeId, CallId> virtual_calls_by_node(const GraphData& data) {
  return {data.nodes.size(), [&](auto add) {
            for (CallId id : data.calls.ids()) {
              const Call& call = data.calls[id];
              if (!call.is_virtual()) continue;
              const auto add_unless_before = [&](NodeId node, auto end) {
                if (node != kNone && std::find(call.arguments.begin(), end, node) == end) add(node, id);
              };
              for (auto it = call.arguments.begin(); it != call.arguments.end(); ++it) add_unless_before(*it, it);
              add_unless_before(call.result, call.arguments.end());
              if (call.thrown != call.result) add_unless_before(call.thrown, call.arguments.end());
            }
          }};
}

Groups<ProcedureId, CallId> calls_by_caller(const GraphData& data) {
  return {data.procedures.size(), [&](auto add) {
            for (CallId id : data.calls.ids()) add(data.calls[id].caller, id);
          }};
}

Groups<ProcedureId, CallId> calls_by_target(const GraphData& data) {
  return {data.procedures.size(), [&](auto add) {
            for (CallId id : data.calls.ids()) {
              if (data.calls[id].target != kNone) add(data.calls[id].target, id);
            }
          }};
}

Groups<TableId, CallId> calls_by_table(const GraphData& data) {
  return {data.tables.size(), [&](auto add) {
            for (CallId id : data.calls.ids()) {
              const Call& call = data.calls[id];
              if (call.is_virtual() && call.target == kNone) add(call.table, id);
            }
          }};
}

Groups<ProcedureId, TableId> tables_by_target(const GraphData& data) {
  return {data.procedures.size(), [&](auto add) {
            IdVector<ProcedureId, TableId> last_table(data.procedures.size(), kNone);
            for (TableId id : data.tables.ids()) {
              for (const Dispatch& entry : data.tables[id]) {
                if (entry.target != kNone && std::exchange(last_table[entry.target], id) != id) add(entry.target, id);
              }
            }
          }};
}

IdVector<TypeId, IdRange<ObjectId>> objects_by_type(const GraphData& data) {
  IdVector<TypeId, IdRange<ObjectId>> ranges(data.types.size());
  for (ObjectId object : data.objects.ids()) {
    IdRange<ObjectId>& range = ranges[data.objects[object].type];
    if (range.size() == 0) range.first = index_of(object);
    range.last = index_of(object) + 1;
  }
  return ranges;
}

}  // namespace

struct Graph::Index {
  Index(const GraphData& data, const std::vector<Link>& links)
      : edges(rows_of<&Link::from, &Link::to>(links, data)),
        inverse_edges(rows_of<&Link::to, &Link::from>(links, data)),
        puts(accesses_by_field(data, true)),
        gets(accesses_by_field(data, false)),
        virtual_calls(virtual_calls_by_node(data)),
        calls_in(calls_by_caller(data)),
        calls_naming(calls_by_target(data)),
        calls_through(calls_by_table(data)),
        tables_naming(tables_by_target(data)),
        objects(objects_by_type(data)) {}

  Rows edges, inverse_edges;
  Groups<FieldId, AccessId> puts, gets;
  Groups<NodeId, CallId> virtual_calls;
  Groups<ProcedureId, CallId> calls_in, calls_naming;
  Groups<TableId, CallId> calls_through;
  Groups<ProcedureId, TableId> tables_naming;
  IdVector<TypeId, IdRange<ObjectId>> objects;
};

Graph::Graph(GraphData data) : data_(std::move(data)), index_(std::make_unique<Index>(data_, links_of(data_))) {
  for (TypeId type : data_.types.ids()) {
    const TypeId leader = data_.types[type].leader;
    if (leader == kNone || leader == type) continue;
    auto led = std::ranges::find(led_objects_, leader, &Led::leader);
    if (led == led_objects_.end()) led = led_objects_.insert(led, {leader, {objects_of(leader)}});
    led->objects.push_back(objects_of(type));
  }
  for (auto& [leader, ranges] : led_objects_) {
    std::erase_if(ranges, [](IdRange<ObjectId> range) { return range.size() == 0; });
    std::ranges::sort(ranges, {}, &IdRange<ObjectId>::first);
    for (std::size_t next = ranges.size(); next-- > 1;) {
      if (ranges[next - 1].last != ranges[next].first) continue;
      ranges[next - 1].last = ranges[next].last;
      ranges.erase(ranges.begin() + static_cast<std::ptrdiff_t>(next));
    }
  }
}
Graph::Graph(Graph&&) noexcept = default;
Graph& Graph::operator=(Graph&&) noexcept = default;
Graph::~Graph() = default;

std::size_t Graph::edge_count() const { return boost::num_edges(index_->edges); }

std::span<const Edge> Graph::out_edges(NodeId node) const { return row(index_->edges, index_of(node)); }
std::span<const Edge> Graph::in_edges(NodeId node) const { return row(index_->inverse_edges, index_of(node)); }
std::span<const Edge> Graph::new_edges(ObjectId object) const {
  return row(index_->edges, node_count() + index_of(object));
}

std::span<const AccessId> Graph::puts_of(FieldId field) const { return index_->puts[field]; }
std::span<const AccessId> Graph::gets_of(FieldId field) const { return index_->gets[field]; }
std::span<const CallId> Graph::virtual_calls_at(NodeId node) const { return index_->virtual_calls[node]; }
std::span<const CallId> Graph::calls_in(ProcedureId caller) const { return index_->calls_in[caller]; }
std::span<const CallId> Graph::calls_naming(ProcedureId target) const { return index_->calls_naming[target]; }
std::span<const TableId> Graph::tables_naming(ProcedureId target) const { return index_->tables_naming[target]; }
std::span<const CallId> Graph::calls_through(TableId table) const { return index_->calls_through[table]; }
IdRange<ObjectId> Graph::objects_of(TypeId type) const { return index_->objects[type]; }

Graph Graph::restricted_to(const IdVector<ProcedureId, bool>& live) const {
  const auto is_dead = [&](ProcedureId procedure) { return procedure != kNone && !live[procedure]; };
  GraphData data = data_;
  std::erase_if(data.allocations, [&](const Allocation& allocation) { return is_dead(allocation.procedure); });
  std::erase_if(data.assignments, [&](const Assignment& assignment) { return is_dead(assignment.procedure); });
  for (FieldAccess& access : data.accesses) {
    if (is_dead(access.procedure)) access.base = access.value = kNone;
  }
  for (Call& call : data.calls) {
    if (!is_dead(call.caller)) continue;
    call.arguments.clear();
    call.result = call.thrown = kNone;
    call.target = kNone;
    call.table = kNone;
  }
  return Graph(std::move(data));
}

}  // namespace jpta
