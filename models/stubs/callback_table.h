// Code that is not in the graph uses the objects that it is handed. That is one virtual call on all of them, through a
// table that sends each type to an *adapter* for each method or field which that code could use.
//
// An adapter takes the receiver, what the code was given, and the objects of its own making. Those come as an argument
// because an allocation in the adapter would reach the method even if no receiver did.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <functional>

#include "models/language/catalog.h"
#include "pag/builder/plugin.h"

namespace jpta {

class CallbackTable {
 public:
  struct Caller {
    // What it makes of a type, to pass it; kNone where it can pass only what it holds.
    std::function<ObjectId(std::string_view type_name)> makes;
    std::function<FilterId(std::string_view type_name)> passes;  // which of what it was given
    std::function<NodeId()> failures;                            // exceptions that it may pass too
    std::function<void(const Method&)> on_linked;
    bool boxes_results = false;
  };

  CallbackTable(Builder& builder, ModelCatalog& catalog, Caller caller)
      : builder_(builder), catalog_(catalog), caller_(std::move(caller)) {}

  void attach(const Cursor& at, NodeId receivers, NodeId given, NodeId results);
  bool is_attached() const { return table_ != kNone; }

  void add_method(TypeId type, const Method& declared);
  void add_lambda(TypeId type);  // whose interface is missing
  using FieldTest = std::function<bool(const Field&)>;
  void add_fields(TypeId type, const Class& owner, const FieldTest& is_read,
                  const FieldTest& is_written);  // that `owner` declares
  void add_external(TypeId type);                // it exchanges what it holds with the code behind that type

 private:
  bool is_worth_calling(const Method& declared, const Method& selected);
  Cursor open_adapter();
  // Calls `method` if there is one, else `body`.
  ProcedureId adapter(std::string_view descriptor, const Method* method, ProcedureId body);
  NodeId argument(const Cursor& at, std::string_view type);
  void add_target(TypeId type, ProcedureId target);

  Builder& builder_;
  ModelCatalog& catalog_;
  Caller caller_;
  TableId table_ = kNone;
  NodeId own_ = kNone;  // the objects that the caller makes as arguments
  absl::flat_hash_map<const Method*, ProcedureId> adapters_;
  absl::flat_hash_map<const Class*, ProcedureId> field_adapters_;
  absl::flat_hash_set<ObjectId> offered_;
  absl::flat_hash_set<std::uint64_t> targets_;
};

}  // namespace jpta
