// What a summarised library may do by reflection, beyond what its stub does.
//
// On the objects that it is handed, or makes, it calls any of the application's methods and sets any field; a final
// field counts only if it has an annotation or the library was told its name. From them it reads every field, to any
// depth. On the objects that it *finds* there, it uses the members of a bean and those that have an annotation. It
// makes objects of the classes that it is told of, and of the declared types of their fields. Whatever it passes or
// stores comes with a marker of its gap.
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
  void use_statics(const Class& type);
  void make_types_in(std::string_view signature);
  bool may_write(const Field& field) const;
  bool is_open(const Field& field) const;  // on an object that it finds
  bool is_open(const Method& method) const;

  Builder& builder_;
  ModelCatalog& catalog_;
  ClassIndex& classes_;
  LibraryStub& stub_;
  CallbackTable on_handed_, on_found_;
  Exposure exposure_;
  std::vector<const Method*> called_;  // whose results are yet to be exposed
  std::vector<const Class*> unmade_;
  absl::flat_hash_set<const Class*> made_, read_classes_;
  absl::flat_hash_set<std::string_view> names_;  // the strings that it was handed
};

}  // namespace jpta
