#include "tests/solvers/random_graph.h"

#include <random>
#include <utility>
#include <vector>

namespace jpta::test {
namespace {

class Generator {
 public:
  Generator(std::uint64_t seed, const GraphShape& shape) : random_(seed), shape_(shape) {}

  GraphData run() && {
    data_.field_count = kReservedFields + 1 + below(3);
    data_.types.resize(2 + below(8));
    data_.procedures.resize(1 + below(2 + shape_.statements / 8));
    add_filters();
    describe_types();
    add_nodes();
    add_objects();
    describe_procedures();
    add_tables();
    for (std::uint32_t i = 0; i < shape_.statements; ++i) add_statement(chance(15) ? kNone : any(data_.procedures));
    return std::move(data_);
  }

 private:
  std::uint32_t below(std::size_t limit) { return static_cast<std::uint32_t>(random_() % limit); }
  bool chance(std::uint32_t percent) { return below(100) < percent; }

  template <Id I, typename T>
  I any(const IdVector<I, T>& items) {
    return id_at<I>(below(items.size()));
  }
  template <typename T>
  T one_of(const std::vector<T>& items) {
    return items[below(items.size())];
  }

  FilterId maybe_filter() { return chance(30) ? any(data_.filters) : kNone; }

  NodeId node_in(ProcedureId procedure) {
    if (!shape_.is_scoped && chance(30)) return any(data_.nodes);
    return one_of(procedure == kNone || chance(15) ? globals_ : locals_[procedure]);
  }
  NodeId operand_in(ProcedureId procedure) { return chance(15) ? kNone : node_in(procedure); }

  FieldId any_field() {
    if (chance(20)) return kElement;
    if (chance(12)) return kAnyField;
    if (chance(10)) return chance(50) ? kUnknownRead : kUnknownWritten;
    return id_at<FieldId>(kReservedFields + below(data_.field_count - kReservedFields));
  }

  void add_filters() {
    for (std::uint32_t count = 1 + below(4); count > 0; --count) {
      Filter filter{.is_complement = chance(40)};
      for (TypeId type : data_.types.ids()) {
        if (chance(50)) filter.types.push_back(type);
      }
      data_.filters.add(std::move(filter));
    }
  }

  void describe_types() {
    for (Type& type : data_.types) {
      type.is_opaque = chance(15);
      if (chance(15)) type.leader = any(data_.types);
      type.is_array = chance(35);
      if (type.is_array) type.element_filter = maybe_filter();
      for (std::uint32_t field = kReservedFields; field < data_.field_count && !type.is_array; ++field) {
        if (chance(60)) type.fields.push_back({id_at<FieldId>(field), maybe_filter()});
      }
    }
  }

  // Few nodes give dense graphs with many cycles; many give sparse ones, in which one lost object shows.
  void add_nodes() {
    const std::size_t most_each = 2 + shape_.statements * (1 + below(3)) / (2 * data_.procedures.size() + 2);
    const auto nodes_of = [&](ProcedureId owner) {
      std::vector<NodeId> nodes(1 + below(most_each));
      for (NodeId& node : nodes) node = data_.nodes.add(owner);
      return nodes;
    };
    globals_ = nodes_of(kNone);
    for (ProcedureId procedure : data_.procedures.ids()) locals_.add(nodes_of(procedure));
  }

  // The types take their ranges of objects in an order of their own.
  void add_objects() {
    std::vector<TypeId> order;
    for (TypeId type : data_.types.ids()) order.insert(order.begin() + below(order.size() + 1), type);
    for (TypeId type : order) {
      const std::uint32_t count = type == order.front() ? 1 : below(3 + shape_.statements / 30);
      for (std::uint32_t i = 0; i < count; ++i) {
        for (std::uint32_t gap = below(shape_.padding + 1); gap > 0; --gap) data_.objects.add({.type = type});
        allocated_.push_back(data_.objects.add({.type = type, .is_empty = data_.types[type].is_array && chance(25)}));
      }
    }
  }

  void describe_procedures() {
    for (ProcedureId id : data_.procedures.ids()) {
      const auto operand = [&]() -> NodeId { return chance(15) ? kNone : one_of(locals_[id]); };
      Procedure& procedure = data_.procedures[id];
      for (std::uint32_t count = below(4); count > 0; --count) procedure.parameters.push_back(operand());
      procedure.result = operand();
      procedure.thrown = operand();
    }
  }

  // The last table serves only calls with a target of their own.
  void add_tables() {
    for (std::uint32_t count = 2 + below(3); count > 0; --count) {
      Table table;
      for (TypeId type : data_.types.ids()) {
        if (chance(25)) continue;
        table.push_back({type, count == 1 ? kNone : any(data_.procedures)});
        if (count != 1 && chance(15)) table.push_back({type, any(data_.procedures)});
      }
      data_.tables.add(std::move(table));
    }
  }

  void add_statement(ProcedureId in) {
    const std::uint32_t kind = below(100);
    if (kind < 25) {
      data_.allocations.push_back({in, one_of(allocated_), node_in(in)});
    } else if (kind < 50) {
      data_.assignments.push_back({in, node_in(in), node_in(in), maybe_filter()});
    } else if (kind < 80) {
      data_.accesses.add({in, node_in(in), any_field(), node_in(in), chance(50)});
    } else {
      add_call(in);
    }
  }

  void add_call(ProcedureId in) {
    Call call;
    call.caller = in;
    if (chance(35)) {
      call.target = any(data_.procedures);
    } else if (chance(25)) {
      call.target = any(data_.procedures);
      call.table = any(data_.tables);
    } else {
      call.table = id_at<TableId>(below(data_.tables.size() - 1));
    }
    for (std::uint32_t count = below(3) + (call.is_virtual() ? 1 : 0); count > 0; --count) {
      call.arguments.push_back(operand_in(in));
    }
    call.result = operand_in(in);
    call.thrown = operand_in(in);
    data_.calls.add(std::move(call));
  }

  std::mt19937_64 random_;
  GraphShape shape_;
  GraphData data_;
  std::vector<NodeId> globals_;
  IdVector<ProcedureId, std::vector<NodeId>> locals_;
  std::vector<ObjectId> allocated_;
};

}  // namespace

GraphData random_graph(std::uint64_t seed, const GraphShape& shape) { return Generator(seed, shape).run(); }

}  // namespace jpta::test
