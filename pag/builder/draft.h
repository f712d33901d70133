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
  GapId gap = kNone;  // if these statements stand for the code behind it

  Origin origin() const { return site.method == nullptr ? Origin::kJdk : site.method->owner->origin; }
};

class Draft {
 public:
  Draft();

  GraphData graph;
  Legend legend;

  NodeId node(const Cursor& at, NodeInfo::Kind kind = NodeInfo::Kind::kModel);
  NodeId global() { return node({}); }
  FieldId field(FieldInfo info);
  ProcedureId procedure(ProcedureInfo info);
  // A procedure that is not bytecode, with a node for each parameter that `is_reference`, and a cursor inside it.
  Cursor open_procedure(const Method* method, Site site, std::span<const bool> is_reference, bool has_result);

  void allocate(const Cursor& at, ObjectId object, NodeId to);
  void assign(const Cursor& at, NodeId from, NodeId to, FilterId filter = kNone);
  void assign_once(const Cursor& at, NodeId from, NodeId to);  // for edges that many statements would repeat
  void get(const Cursor& at, NodeId base, FieldId field, NodeId result);
  void put(const Cursor& at, NodeId base, FieldId field, NodeId value);
  void call(const Cursor& at, const Operands& arguments, NodeId result, ProcedureId target, TableId table = kNone);

  // The same, into a new node.
  NodeId holding(const Cursor& at, ObjectId object);
  NodeId filtered(const Cursor& at, NodeId from, FilterId filter);
  NodeId loaded(const Cursor& at, NodeId base, FieldId field);

  std::string_view intern(std::string text);

 private:
  absl::flat_hash_set<std::string_view> interned_;
  absl::flat_hash_set<std::uint64_t> assigned_once_;
};

}  // namespace jpta
