// The abstract heap: objects, the fields that they have, and the nodes of static fields.
#pragma once

#include "pag/builder/draft.h"
#include "pag/builder/types.h"

namespace jpta {

struct Builder;

class Heap {
 public:
  explicit Heap(Builder& builder) : builder_(builder) {}

  // An object of which each run of the cursor's procedure makes its own.
  ObjectId at_site(const Cursor& at, ObjectInfo::Kind kind, TypeId type);
  // One that stands for the same run-time objects wherever it appears.
  ObjectId shared(ObjectInfo info, TypeId type);

  // What `new` makes of a class or array. Library code gets one object for all its strings, builders and exceptions
  // of each type: they are many, and nobody asks which.
  ObjectId instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind = ObjectInfo::Kind::kNew);
  ObjectId some_array(const Cursor& at, std::string_view type_name);  // a model's, of that type or a subtype
  NodeId any_array(const Cursor& at, std::string_view bound);  // holds those that may pass for a type, or for none
  ObjectId string_constant(const Cursor& at, std::string_view text);
  ObjectId class_constant(const Cursor& at, std::string_view type_name);

  FieldId field(const Field& field);
  FieldId model_field(std::string_view name);
  NodeId static_field(const Field& field);
  Type layout(TypeId type);

 private:
  ObjectId add(ObjectInfo info, TypeId type, ProcedureId allocator);
  bool is_merged(std::string_view type_name);

  Builder& builder_;
  absl::flat_hash_map<TypeId, ObjectId> merged_;
  absl::flat_hash_map<std::string_view, ObjectId> strings_, classes_;
  absl::flat_hash_map<std::string_view, FieldId> model_fields_;
  std::vector<Slot> model_slots_;
};

}  // namespace jpta
