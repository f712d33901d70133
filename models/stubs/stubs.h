// Stands in for the JDK's code, of which a program reaches ten times its own size and asks nothing.
//
// Summarised code can only move objects that it was handed, or make its own (Ali and Lhoták, Averroes, ECOOP 2013). So
// each group of the JDK has a pool of all that it was handed. Its methods return what is in the pool, or an object that
// stands for all that the group makes; and it calls back the objects in the pool. models/language/stub_groups.h says
// how the groups depart from that.
#pragma once

#include <array>

#include "models/language/expander.h"
#include "models/language/stub_groups.h"
#include "models/stubs/callbacks.h"
#include "models/stubs/libraries.h"
#include "pag/builder/plugin.h"

namespace jpta {

class Stubs {
 public:
  Stubs(Builder& builder, ModelCatalog& catalog, Expander& expander, Constants& constants, ClassIndex& classes);

  Libraries& libraries() { return libraries_; }

  Callbacks& callbacks() { return callbacks_; }
  static StubId stub_of(StubGroup group);
  static StubGroup group_of_stub(StubId stub);

  void call(const Cursor& at, StubGroup group, const Method* method, const MemberRef& ref, const Operands& arguments,
            NodeId result);
  ProcedureId procedure(StubGroup group, const Method& method);  // the same, for virtual calls
  void get_field(const Cursor& at, const Field& field, NodeId result);
  // A constructor of `superclass` runs on an object of a subclass, which its code may then call back.
  void subclassed(const Cursor& at, const Class& superclass, NodeId object);

  void hand(const Cursor& at, StubGroup group, NodeId objects);
  void hand(const Cursor& at, const Class& summarised, NodeId objects);  // of the JDK or of a library
  bool is_plain(std::string_view type_name);  // it has no references inside, so it is the same whoever makes it
  ObjectId made(StubGroup group, std::string_view type_name);
  NodeId results(StubGroup group, std::string_view type_name);  // all that the group may return as that type

  void fail(const Cursor& at, const Method* method);  // throws what a method of the JDK may, and what it declares
  void throw_deferred(const Cursor& at) { builder_.assign_once(at, deferred(), at.thrown); }
  void rethrow(const Cursor& at, StubGroup group);                 // throws what its callbacks do
  NodeId failures() { return pool(StubGroup::kFailures).handed; }  // takes exceptions that the JDK catches or wraps
  NodeId deferred();  // takes exceptions of callbacks that a model makes elsewhere than the JDK does
  void raise_jvm_errors(const Cursor& at, std::string_view catch_type, NodeId caught);

 private:
  struct Pool {
    NodeId handed = kNone;
    NodeId given = kNone;   // what it may pass on
    NodeId thrown = kNone;  // by its callbacks
    NodeId opaque = kNone;  // the opaque objects that it makes
  };

  const Pool& pool(StubGroup group);
  void open_pools();
  ObjectId make_array(StubGroup group, std::string_view type_name);
  ObjectId make_opaque(StubGroup group, std::string_view type_name);

  Builder& builder_;
  ModelCatalog& catalog_;
  Callbacks callbacks_;
  Libraries libraries_;
  std::array<Pool, kStubGroupCount> pools_;
  absl::flat_hash_map<std::pair<StubGroup, std::string_view>, ObjectId> made_;
  absl::flat_hash_map<std::pair<StubGroup, std::string_view>, NodeId> results_;
  absl::flat_hash_map<std::pair<StubGroup, const Method*>, ProcedureId> procedures_;
  absl::flat_hash_map<std::string_view, NodeId> declared_;
  NodeId unchecked_ = kNone, jvm_errors_ = kNone;
};

Intrinsics<Stubs> stub_intrinsics();

bool keeps_nothing(const MemberRef& method);
bool only_looks(const MemberRef& method, bool has_receiver);  // the same, outside the JDK

}  // namespace jpta
