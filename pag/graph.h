// The pointer assignment graph, frozen: all that a solver knows of a program (Lhoták and Hendren, CC 2003).
//
// Its meaning is the least solution of these rules, where o.f ranges over `for_each_slot`:
//
//   new      x = new o                          o ∈ pts(x)
//   assign   x = (T) y                          pts(y) ∩ T ⊆ pts(x)
//   put[f]   x.f = y,  o ∈ pts(x)               pts(y) ∩ filter of the slot ⊆ pts(o.f)
//   get[f]   x = y.f,  o ∈ pts(y)               pts(o.f) ⊆ pts(x)
//   call     r = m(a0, a1, …)                   pts(ai) ⊆ pts(parameter i of m), pts(result of m) ⊆ pts(r), and the
//                                               same for what m throws
//   virtual  r = a0.n(a1, …),  o ∈ pts(a0),     o ∈ pts(parameter 0 of m), and the rest as for a call of m
//            the table sends o's type to m
//
// Direct calls are edges. Virtual calls stay in tables, since their possible edges outnumber all the others.
// Invariant: the objects of one type have consecutive ids, so a type is a range of bits in a set.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "support/ids.h"

namespace jpta {

enum class NodeId : std::uint32_t {};       // an SSA value, a static field, or a variable of a model
enum class ObjectId : std::uint32_t {};     // an allocation site
enum class TypeId : std::uint32_t {};       // what decides how an object is dispatched on and filtered
enum class FieldId : std::uint32_t {};      // an instance field
enum class FilterId : std::uint32_t {};     // a set of types; kNone lets all pass
enum class ProcedureId : std::uint32_t {};  // a method's body, or a model's
enum class CallId : std::uint32_t {};
enum class TableId : std::uint32_t {};
enum class AccessId : std::uint32_t {};  // a get or a put

inline constexpr FieldId kElement{0};   // all elements of an array
inline constexpr FieldId kAnyField{1};  // every field and element of the base: reflection and Unsafe
// An object whose insides are unknown has two slots only: every get reads one, and every put writes the other. Edges
// that name these two fields reach them directly, and join them to whatever stands for the unknown code.
inline constexpr FieldId kUnknownRead{2};
inline constexpr FieldId kUnknownWritten{3};
inline constexpr std::uint32_t kReservedFields = 4;

struct Slot {
  FieldId field;
  FilterId filter = kNone;  // what a put lets in
};

struct Type {
  bool is_array = false;  // of references
  bool is_opaque = false;
  bool is_of_jdk = false;  // opaque, but surely without the fields that the program declares
  TypeId leader = kNone;   // a table's entries for that type hold for this one too: opaque types would fill the tables
  FilterId element_filter = kNone;
  std::vector<Slot> fields;  // what kAnyField means, beside the elements
};

struct Object {
  TypeId type{};
  ProcedureId allocator = kNone;  // kNone unless each run of that procedure makes objects of its own
  bool is_empty = false;          // a zero-length array, which holds nothing
};

struct Filter {
  std::vector<TypeId> types;
  bool is_complement = false;  // lets pass all but `types`
};

using Operands = absl::InlinedVector<NodeId, 4>;  // kNone for primitives and null

struct Procedure {
  Operands parameters;
  NodeId result = kNone;
  NodeId thrown = kNone;
  bool is_inlined = false;  // a model expanded for one call, whose context it shares
};

struct Call {
  ProcedureId caller = kNone;
  Operands arguments;  // paired with the target's parameters as far as both go
  NodeId result = kNone;
  NodeId thrown = kNone;
  // Direct: only `target`. Virtual: only `table`. With both, the table only says which receivers go to `target`.
  ProcedureId target = kNone;
  TableId table = kNone;

  bool is_virtual() const { return table != kNone; }
};

struct Dispatch {
  TypeId type;
  ProcedureId target;  // kNone in a table that serves only calls with a `target` of their own
};
using Table = std::vector<Dispatch>;  // sorted by type, which may occur more than once

// Statements name their procedure, or kNone if they always hold.
struct Allocation {
  ProcedureId procedure;
  ObjectId object;
  NodeId to;
};

struct Assignment {
  ProcedureId procedure;
  NodeId from, to;
  FilterId filter = kNone;
};

struct FieldAccess {
  ProcedureId procedure;
  NodeId base;
  FieldId field;
  NodeId value;
  bool is_put;
};

struct GraphData {
  IdVector<NodeId, ProcedureId> nodes;  // the owner of each; kNone for static fields and their like
  IdVector<ObjectId, Object> objects;
  IdVector<TypeId, Type> types;
  TypeId wild_type = kNone;  // the leader of the external objects
  IdVector<FilterId, Filter> filters;
  std::uint32_t field_count = kReservedFields;
  std::vector<bool> is_program_field;  // by FieldId; may be short
  IdVector<ProcedureId, Procedure> procedures;
  IdVector<TableId, Table> tables;
  std::vector<Allocation> allocations;
  std::vector<Assignment> assignments;
  IdVector<AccessId, FieldAccess> accesses;
  IdVector<CallId, Call> calls;  // a call with no caller is a root
};

enum class EdgeKind : std::uint8_t {
  kNew,     // object → value
  kAssign,  // value → value
  kEnter,   // an assign from an argument to a parameter, of a direct call
  kExit,    // an assign from what a directly called procedure returns or throws
  kPut,     // value → base
  kGet,     // base → value
};

struct Edge {
  NodeId node;  // the far end; kNone for kNew
  std::uint32_t label;
  EdgeKind kind;

  ObjectId object() const { return id_at<ObjectId>(label); }
  FilterId filter() const { return kind == EdgeKind::kAssign ? id_at<FilterId>(label) : FilterId{kNone}; }
  CallId call() const { return id_at<CallId>(label); }
  AccessId access() const { return id_at<AccessId>(label); }
};

class Graph {
 public:
  explicit Graph(GraphData data);
  Graph(Graph&&) noexcept;
  Graph& operator=(Graph&&) noexcept;
  ~Graph();

  const GraphData& data() const { return data_; }
  std::size_t node_count() const { return data_.nodes.size(); }
  std::size_t edge_count() const;

  std::span<const Edge> out_edges(NodeId node) const;
  std::span<const Edge> in_edges(NodeId node) const;       // the inverse edges
  std::span<const Edge> new_edges(ObjectId object) const;  // `node` is where the object is put

  std::span<const AccessId> puts_of(FieldId field) const;
  std::span<const AccessId> gets_of(FieldId field) const;
  std::span<const CallId> virtual_calls_at(NodeId node) const;  // where it is any operand or result, each once
  std::span<const CallId> calls_in(ProcedureId caller) const;
  std::span<const CallId> calls_naming(ProcedureId target) const;  // those whose `target` it is, virtual or not
  std::span<const TableId> tables_naming(ProcedureId target) const;
  std::span<const CallId> calls_through(TableId table) const;  // those without a `target` of their own
  IdRange<ObjectId> objects_of(TypeId type) const;
  bool is_program_field(FieldId field) const {
    return index_of(field) < data_.is_program_field.size() && data_.is_program_field[index_of(field)];
  }

  // Calls visit(CallId) for each call that runs `target` for some receiver.
  template <typename Visit>
  void for_each_possible_call(ProcedureId target, Visit visit) const {
    for (CallId call : calls_naming(target)) visit(call);
    for (TableId table : tables_naming(target)) {
      for (CallId call : calls_through(table)) visit(call);
    }
  }

  // Calls visit(IdRange<ObjectId>) for the objects that a table's entry for `type` holds for.
  template <typename Visit>
  void for_each_receiver_range(TypeId type, Visit visit) const {
    const auto led = std::ranges::find(led_objects_, type, &Led::leader);
    if (led == led_objects_.end()) return visit(objects_of(type));
    for (IdRange<ObjectId> range : led->objects) visit(range);
  }

  // Calls visit(Slot) for each slot of `object` that a get or put of `field` touches.
  template <typename Visit>
  void for_each_slot(ObjectId object, FieldId field, bool is_put, Visit visit) const {
    const Type& type = data_.types[data_.objects[object].type];
    if (field == kUnknownRead || field == kUnknownWritten) {
      if (type.is_opaque) visit(Slot{field});
    } else if (type.is_opaque) {
      if (!type.is_of_jdk || !is_program_field(field)) visit(Slot{is_put ? kUnknownWritten : kUnknownRead});
    } else if (field == kElement || field == kAnyField) {
      if (type.is_array && !data_.objects[object].is_empty) visit(Slot{kElement, type.element_filter});
      if (field == kAnyField) {
        for (Slot slot : type.fields) visit(slot);
      }
    } else {
      visit(Slot{field});
    }
  }

  // The same graph, with the same ids, without the statements of the other procedures. Their calls keep their ids
  // but lose operands, target and table; so do their accesses, whose base and value become kNone.
  Graph restricted_to(const IdVector<ProcedureId, bool>& live) const;

 private:
  struct Index;
  struct Led {
    TypeId leader;
    std::vector<IdRange<ObjectId>> objects;  // ascending
  };
  GraphData data_;
  std::unique_ptr<const Index> index_;
  std::vector<Led> led_objects_;  // a program has two leaders at most
};

// Describes each broken invariant; none in a graph that solvers may be given.
std::vector<std::string> check_invariants(const GraphData& data);

}  // namespace jpta
