// The abstract heap: objects, the fields that they have, and the nodes of static fields.
#pragma once

#include "pag/builder/draft.h"
#include "pag/builder/plugin.h"
#include "pag/builder/types.h"

namespace jpta {

class Parts;

class Heap {
 public:
  explicit Heap(Parts& builder) : builder_(builder) {}

  // What `new` makes of a class or array. Library code gets one object for all its strings, and for each type
  // that the models merge.
  ObjectId instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind = ObjectInfo::Kind::kNew);
  NodeId any_array(const Cursor& at, std::string_view bound);  // holds those that may pass for a type, or for none
  NodeId boxed(const Cursor& at, std::string_view primitive);
  ObjectId class_constant(const Cursor& at, std::string_view type_name);
  void load_constant(const Cursor& at, std::uint16_t constant, NodeId result);

  NodeId static_field(const Field& field);
  Type layout(TypeId type);

 private:
  ObjectId string_constant(const Cursor& at, std::string_view text);
  void announce(const Cursor& at, const LoadedConstant& constant, NodeId holder);

  Parts& builder_;
  absl::flat_hash_map<TypeId, ObjectId> merged_;
  absl::flat_hash_map<std::string_view, ObjectId> strings_, classes_;
};

}  // namespace jpta
