// The graph while it grows. Everything that adds to it goes through here, so the graph and its legend stay in step.
//
// An operand may be kNone, for null or a primitive; a statement that needs such an operand is left out.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <string>
#include <string_view>

#include "pag/program.h"

namespace jpta {

// Where statements are being added.
struct Cursor {
  ProcedureId procedure = kNone;  // kNone for statements that always hold
  Site site;
  NodeId thrown = kNone;  // takes what is thrown here
  bool in_loop = true;
  int depth = 0;          // how many models this lies inside
  int reflections = 0;    // how many reflective calls lead here
  std::string_view cast;  // the type that the instruction's result is cast to, if it is
  CallInfo::Role role = CallInfo::Role::kCode;
  GapId gap = kNone;         // if these statements stand for the code behind it
  std::string_view made_by;  // see ObjectInfo

  Origin origin() const { return site.method == nullptr ? Origin::kJdk : site.method->owner->origin; }
};

// Which element of an array, or which value of a map, an access is to.
struct Key {
  int index = -1;
  NodeId node = kNone;
};

class Draft {
 public:
  Draft();

  const GraphData& graph() const { return graph_; }
  const Legend& legend() const { return legend_; }
  const std::vector<std::pair<AccessId, Key>>& keyed_accesses() const { return keyed_accesses_; }

  NodeId node(const Cursor& at, NodeInfo::Kind kind = NodeInfo::Kind::kModel);
  NodeId global(NodeInfo::Role role = NodeInfo::Role::kEscaped);  // the state of code that is not in the graph
  ObjectId object(const ObjectInfo& info, TypeId type, ProcedureId allocator);
  FieldId field(const Field& declared);
  FieldId model_field(std::string_view name);
  const std::vector<Slot>& model_slots() const { return model_slots_; }
  TableId table() { return graph_.tables.add({}); }
  void add_target(TableId table, Dispatch entry) { graph_.tables[table].push_back(entry); }
  GapId add_gap(GapInfo gap) { return legend_.gaps.add(std::move(gap)); }
  void set_escaped(GapId gap, NodeId objects) { legend_.gaps[gap].handed = objects; }
  void reword(GapId gap, std::string message) { legend_.gaps[gap].message = std::move(message); }
  void note_making(ObjectId object, ObjectInfo::Making making) { legend_.objects[object].making = making; }
  void note_visited(NodeId node) { legend_.nodes[node].role = NodeInfo::Role::kVisited; }
  void note_guessed_classes(NodeId node) { legend_.nodes[node].has_guessed_classes = true; }
  void note_modelled(const Method& method);  // it is in scope, but its code is not
  ProcedureId procedure(ProcedureInfo info);
  // A procedure that is not bytecode, with a node for each parameter of reference type, and a cursor inside it.
  Cursor open_procedure(const Method* method, Site site, std::string_view descriptor, bool has_receiver);

  void allocate(const Cursor& at, ObjectId object, NodeId to);
  void assign(const Cursor& at, NodeId from, NodeId to, FilterId filter = kNone);
  void assign_once(const Cursor& at, NodeId from, NodeId to);  // for edges that many statements would repeat
  void get(const Cursor& at, NodeId base, FieldId field, NodeId result, Key key = {});
  void put(const Cursor& at, NodeId base, FieldId field, NodeId value, Key key = {});
  void call(const Cursor& at, const Operands& arguments, NodeId result, ProcedureId target, TableId table = kNone);

  // The same, into a new node.
  NodeId holding(const Cursor& at, ObjectId object);
  NodeId filtered(const Cursor& at, NodeId from, FilterId filter);
  NodeId loaded(const Cursor& at, NodeId base, FieldId field, Key key = {});

  std::string_view intern(std::string text);

 protected:
  GraphData graph_;
  Legend legend_;

 private:
  void add_access(const Cursor& at, const FieldAccess& access, Key key);

  std::vector<std::pair<AccessId, Key>> keyed_accesses_;
  absl::flat_hash_map<std::string_view, FieldId> model_fields_;
  std::vector<Slot> model_slots_;
  absl::flat_hash_set<const Method*> modelled_;
  absl::flat_hash_set<std::string_view> interned_;
  absl::flat_hash_set<std::uint64_t> assigned_once_;
};

}  // namespace jpta
