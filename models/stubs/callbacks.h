// What the JDK, unseen code, a library's callers and reflection call on the objects that they hold.
#pragma once

#include "models/names/exposure.h"
#include "models/stubs/callback_table.h"

namespace jpta {

class Stubs;

enum class Outsider {
  kJdk,        // summarised: knows the methods that the JDK declares
  kUnseen,     // missing or native: knows those that any library declares
  kMembers,    // any Java code: knows a bean's methods, annotated members, and the fields that are not private
  kInjectors,  // a missing library: passes the application's objects of its own making to setters and annotated members
  kCallers,    // of a library: know whatever is public or protected
  kReflection,  // knows every method outside the JDK
  kGetters,     // reflection that passes no arguments
};

class Callbacks final : public Plugin {
 public:
  Callbacks(Builder& builder, ModelCatalog& catalog, Constants& constants, Stubs& stubs);

  // What unknown callers make of a type, to pass it; kNone where they can pass only what they hold.
  std::function<ObjectId(std::string_view type_name)> made_by_callers;

  // The arguments come from `given`.
  void attach(Outsider outsider, NodeId receivers, NodeId given, NodeId thrown, NodeId results);
  void attach_reflective(const Cursor& at, NodeId receivers, NodeId given, NodeId result);  // `given` may be kNone
  // The code of libraries is linked for unseen code only on the types that may get there.
  void expose_to_unseen(NodeId objects) {
    unseen_.add(objects, kObject);
    used_.add(objects, kObject);
  }

  void on_new_type(TypeId /*type*/) override { catch_up(); }
  bool on_settled() override;

 private:
  struct Calls {
    CallbackTable table;
    std::size_t seen_types = 0;
  };

  bool catch_up();  // false if no table lacked a type
  void add_type(Outsider outsider, TypeId type);
  void add_open_members(TypeId type);
  void add_bean_members(TypeId type, const Class& owner);
  void add_library_fields(Outsider outsider, TypeId type);
  bool waits_for_exposure(Outsider outsider, const RuntimeType& type) const;
  CallbackTable& table(Outsider outsider) { return calls_[static_cast<std::size_t>(outsider)].table; }

  Builder& builder_;
  std::vector<Calls> calls_;  // by Outsider
  Exposure unseen_, used_, reflected_, asked_;
};

}  // namespace jpta
