// What a summarised library may do by reflection, beyond what its stub does.
//
// It reads every field of the objects in its escaped set, which so grows to all that they lead to. On those it calls
// any of the application's methods and sets any field; a final field counts only if it has an annotation or the library
// was told its name. A member is *open* if it has an annotation, was named, or is a bean's; only there does the library
// pass objects of the application's classes that it made itself. It makes objects of the classes that it is told of, of
// the declared types of their fields, and of those that annotated members and setters ask for. What it makes comes with
// a marker of its gap.
#pragma once

#include "models/names/class_index.h"
#include "models/names/exposure.h"
#include "models/stubs/library_stub.h"

namespace jpta {

class LibraryReflection {
 public:
  LibraryReflection(Builder& builder, ModelCatalog& catalog, Constants& constants, ClassIndex& classes,
                    LibraryStub& stub);

  std::function<bool(const Class&)> is_made_elsewhere;  // by a model that knows better
  std::function<bool(const Class&)> calls_code_of;      // an analysed library that this one is compiled against

  void make(const Class& type);
  bool settle();  // false if nothing new was exposed

 private:
  void add_type(TypeId type);
  void add_constant(const Symbol& constant);
  void learn_name(std::string_view name);
  void supply(const Class& type);
  void await_names_of_statics(const Class& type);
  void use_statics(const Class& type);
  void call_static(const Method& method);
  void make_types_in(std::string_view signature);
  bool may_write(const Field& field) const;
  bool is_open(const Field& field) const;
  bool is_open(const Method& method) const;

  Builder& builder_;
  ModelCatalog& catalog_;
  ClassIndex& classes_;
  LibraryStub& stub_;
  CallbackTable any_members_, open_members_;
  Exposure exposure_;
  std::vector<const Method*> called_;  // whose results are yet to be exposed
  std::vector<const Class*> unmade_;
  absl::flat_hash_set<const Class*> made_, read_classes_, supplied_, awaited_;
  absl::flat_hash_map<std::string_view, std::vector<const Field*>> unnamed_;  // final fields, until it is told the name
  absl::flat_hash_map<std::string_view, std::vector<const Class*>> statics_;  // by the name of a static member
  absl::flat_hash_set<std::string_view> names_;                               // the strings that it was handed
};

}  // namespace jpta
