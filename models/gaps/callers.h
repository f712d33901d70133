// The roots that are called by code which jpta does not have: `--entry` methods, and in library mode all that is public
// or protected. Library mode has all application code in scope, so what nothing calls is taken to be called from
// outside.
//
// The callers keep to public and protected members, so private fields stay exact. In library mode they get an object of
// the application's classes only from it or through its constructors, so their external objects are of no such class.
#pragma once

#include "models/gaps/gaps.h"

namespace jpta {

class Callers final : public Plugin {
 public:
  Callers(Builder& builder, Expander& expander, Gaps& gaps);

  NodeId escaped();                         // all that they hold
  NodeId held(std::string_view type_name);  // what they may pass as that type
  NodeId made(std::string_view type_name);  // an object of their own making

  void on_start() override;
  void on_closed() override;

 private:
  void open();
  ObjectId external(std::string_view type_name);
  ObjectId own_object(std::string_view type_name);  // kNone where they can pass only what they hold
  NodeId stand_in(const Class& type);               // an object of the class, or of a subclass that they wrote
  void call_from_outside(const Method& method, NodeId receiver, bool anything);
  void add_entry(const Method& entry);
  void export_field(const Field& field);
  void export_class(const Class& type);

  Builder& builder_;
  Gaps& gaps_;
  GapId gap_ = kNone;
  NodeId escaped_ = kNone, externals_ = kNone;
  absl::flat_hash_map<std::string_view, NodeId> held_;
  absl::flat_hash_map<std::string_view, ObjectId> objects_;
  absl::flat_hash_map<const Class*, NodeId> stand_ins_;
  bool has_all_methods_ = false;
};

Intrinsics<Callers> caller_intrinsics();

}  // namespace jpta
