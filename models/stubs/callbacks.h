// Code that is not in the graph calls methods of the objects that it is handed. That is one virtual call on all of
// them, through a table that sends each type to every method which such code could know of.
#pragma once

#include <array>

#include "models/language/catalog.h"
#include "pag/builder/plugin.h"

namespace jpta {

class Stubs;

enum class Outsider {
  kJdk,         // summarised: knows the methods that the JDK declares
  kUnseen,      // missing or native: knows those that any library declares
  kCallers,     // of a library: know whatever is public or protected
  kReflection,  // knows every method outside the JDK
};

class Callbacks final : public Plugin {
 public:
  Callbacks(Builder& builder, ModelCatalog& catalog, Stubs& stubs)
      : builder_(builder), catalog_(catalog), stubs_(stubs) {}

  // What unknown callers make of a type, to pass it; kNone where they can pass only what they hold.
  std::function<ObjectId(std::string_view type_name)> made_by_callers;

  // The arguments come from `given`.
  void attach(Outsider outsider, NodeId receivers, NodeId given, NodeId thrown, NodeId results);
  void attach_reflective(const Cursor& at, NodeId receivers, NodeId given, NodeId result);
  void on_new_type(TypeId /*type*/) override { catch_up(); }
  bool on_settled() override { return catch_up(); }

 private:
  struct Calls {
    TableId table = kNone;
    std::size_t seen_types = 0;
    absl::flat_hash_map<const Method*, ProcedureId> adapters;
    ProcedureId to_unseen = kNone;
    NodeId own = kNone;  // the objects that the outsider makes as arguments
    absl::flat_hash_set<ObjectId> offered;
  };

  bool catch_up();  // false if no table lacked a type
  void add_type(Outsider outsider, TypeId type);
  void add_method(Outsider outsider, TypeId type, const Method& declared);
  bool is_worth_calling(const Method& declared, const Method& selected);
  // Calls `method` if there is one, else `body`.
  ProcedureId adapter(Outsider outsider, std::string_view descriptor, const Method* method, ProcedureId body);
  ProcedureId adapter_to_unseen(Outsider outsider);
  NodeId argument(const Cursor& at, Outsider outsider, const Procedure& adapter, std::string_view type);
  TableId table(Outsider outsider);
  Calls& calls(Outsider outsider) { return calls_[static_cast<std::size_t>(outsider)]; }

  Builder& builder_;
  ModelCatalog& catalog_;
  Stubs& stubs_;
  std::array<Calls, 4> calls_;
};

}  // namespace jpta
