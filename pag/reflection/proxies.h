// Dynamic proxies: each method of one packs its arguments into an array and calls the handler. Annotations are
// proxies too, whose methods return constants.
#pragma once

#include "pag/builder/draft.h"

namespace jpta {

struct Builder;

class Proxies {
 public:
  explicit Proxies(Builder& builder) : builder_(builder) {}

  // With `any_interface`, it passes every cast to one.
  void make(const Cursor& at, std::span<const std::string_view> interfaces, bool any_interface, NodeId handler,
            NodeId result);
  ObjectId annotation(const Class* type);  // of any type, if that is null
  ProcedureId body_for(TypeId proxy, const MemberRef& ref, const Method* resolved);

 private:
  NodeId annotation_value(const Cursor& at, std::string_view type_name);

  Builder& builder_;
  absl::flat_hash_map<const Class*, ObjectId> annotations_;
  absl::flat_hash_set<TypeId> annotation_types_;
  absl::flat_hash_map<std::tuple<TypeId, std::string_view, std::string_view>, ProcedureId> bodies_;
};

}  // namespace jpta
