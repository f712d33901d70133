// What solvers take for granted about a graph, checked.
#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "pag/graph.h"

namespace jpta {
namespace {

class Checker {
 public:
  explicit Checker(const GraphData& data) : data_(data) {}

  std::vector<std::string> run() && {
    if (data_.field_count < kReservedFields) problems_.emplace_back("the field count leaves out the reserved fields");
    has_objects_.resize(data_.types.size());
    check_each("node", data_.nodes);
    check_each("object", data_.objects);
    check_each("type", data_.types);
    check_each("filter", data_.filters);
    check_each("procedure", data_.procedures);
    check_each("table", data_.tables);
    check_each("allocation", data_.allocations);
    check_each("assignment", data_.assignments);
    check_each("access", data_.accesses);
    check_each("call", data_.calls);
    return std::move(problems_);
  }

 private:
  template <typename Items>
  void check_each(std::string_view kind, const Items& items) {
    kind_ = kind;
    index_ = 0;
    for (const auto& item : items) {
      check(item);
      ++index_;
    }
  }

  void report(std::string_view problem) { problems_.push_back(fmt::format("{} {}: {}", kind_, index_, problem)); }

  std::size_t count_of(NodeId /*id*/) const { return data_.nodes.size(); }
  std::size_t count_of(ObjectId /*id*/) const { return data_.objects.size(); }
  std::size_t count_of(TypeId /*id*/) const { return data_.types.size(); }
  std::size_t count_of(FieldId /*id*/) const { return data_.field_count; }
  std::size_t count_of(FilterId /*id*/) const { return data_.filters.size(); }
  std::size_t count_of(ProcedureId /*id*/) const { return data_.procedures.size(); }
  std::size_t count_of(TableId /*id*/) const { return data_.tables.size(); }

  // Both return whether the id can be looked up.
  template <Id I>
  bool required(std::string_view role, I id) {
    if (id == kNone) report(fmt::format("has no {}", role));
    return optional(role, id);
  }
  template <Id I>
  bool optional(std::string_view role, I id) {
    if (id == kNone) return false;
    if (index_of(id) < count_of(id)) return true;
    report(fmt::format("{} {} does not exist", role, index_of(id)));
    return false;
  }

  void check(ProcedureId owner) { optional("owner", owner); }

  void check(const Object& object) {
    optional("allocator", object.allocator);
    if (!required("type", object.type)) return;
    if (has_objects_[object.type] && object.type != previous_type_) {
      report(fmt::format("is apart from the other objects of type {}", index_of(object.type)));
    }
    has_objects_[object.type] = true;
    previous_type_ = object.type;
  }

  void check(const Type& type) {
    optional("element filter", type.element_filter);
    for (Slot slot : type.fields) {
      optional("filter", slot.filter);
      if (required("field", slot.field) && index_of(slot.field) < kReservedFields) {
        report(fmt::format("declares the reserved field {}", index_of(slot.field)));
      }
    }
  }

  void check(const Filter& filter) {
    for (TypeId type : filter.types) required("type", type);
  }

  void check(const Procedure& procedure) {
    for (NodeId parameter : procedure.parameters) optional("parameter", parameter);
    optional("result", procedure.result);
    optional("thrown", procedure.thrown);
  }

  void check(const Table& table) {
    for (const Dispatch& entry : table) {
      required("type", entry.type);
      optional("target", entry.target);
    }
    if (!std::is_sorted(table.begin(), table.end(), [](Dispatch a, Dispatch b) { return a.type < b.type; }))
      report("is not sorted by type");
    is_only_guard_.add(
        std::any_of(table.begin(), table.end(), [](const Dispatch& entry) { return entry.target == kNone; }));
  }

  void check(const Allocation& allocation) {
    optional("procedure", allocation.procedure);
    required("object", allocation.object);
    required("destination", allocation.to);
  }

  void check(const Assignment& assignment) {
    optional("procedure", assignment.procedure);
    required("source", assignment.from);
    required("destination", assignment.to);
    optional("filter", assignment.filter);
  }

  void check(const FieldAccess& access) {
    optional("procedure", access.procedure);
    required("field", access.field);
    if (access.base == kNone && access.value == kNone) return;  // as Graph::restricted_to leaves it
    required("base", access.base);
    required("value", access.value);
  }

  void check(const Call& call) {
    optional("caller", call.caller);
    for (NodeId argument : call.arguments) optional("argument", argument);
    optional("result", call.result);
    optional("thrown", call.thrown);
    optional("target", call.target);
    if (!optional("table", call.table)) return;
    if (call.arguments.empty()) report("is virtual, but has no receiver");
    if (call.target == kNone && is_only_guard_[call.table]) {
      report(fmt::format("has no target, and neither has an entry of table {}", index_of(call.table)));
    }
  }

  const GraphData& data_;
  std::vector<std::string> problems_;
  std::string_view kind_;  // with index_, the item being checked
  std::size_t index_ = 0;
  IdVector<TypeId, bool> has_objects_;
  TypeId previous_type_ = kNone;
  IdVector<TableId, bool> is_only_guard_;
};

}  // namespace

std::vector<std::string> check_invariants(const GraphData& data) { return Checker(data).run(); }

}  // namespace jpta
