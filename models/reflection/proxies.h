// Dynamic proxies: each method of one packs its arguments into an array and calls the handler. Annotations are
// proxies too, whose methods return constants.
//
// A proxy whose interfaces are not known has every interface method of the program. Past the first few hundred, all
// methods of one shape share a body, and those share one array and one call of the handler, which is told
// of no method in particular.
#pragma once

#include "models/names/constants.h"
#include "models/toolkit/toolkit.h"

namespace jpta {

class Proxies {
 public:
  explicit Proxies(Toolkit& kit) : kit_(kit) {}

  // With `any_interface`, it passes every cast to one.
  void make(const Cursor& at, std::span<const std::string_view> interfaces, bool any_interface, NodeId handler,
            NodeId result);
  ObjectId annotation(const Class* type);                                            // of any type, if that is null
  ProcedureId body_for(TypeId proxy, const MemberRef& ref, const Method* resolved);  // kNone for a type of others

 private:
  struct Funnel {
    NodeId proxies, packed, returned, thrown;
  };

  NodeId annotation_value(const Cursor& at, std::string_view type_name);
  ProcedureId element_body(const MemberRef& ref, const Method* resolved);
  ProcedureId shared_body(std::string_view descriptor);
  NodeId new_array(const Cursor& at);
  NodeId call_handler(const Cursor& at, NodeId proxy, const Symbol& called, NodeId packed);
  void pack_and_return(const Cursor& at, std::string_view descriptor, NodeId packed, NodeId returned);

  Toolkit& kit_;
  absl::flat_hash_map<const Class*, ObjectId> annotations_;
  absl::flat_hash_set<TypeId> types_, annotation_types_;
  absl::flat_hash_map<std::tuple<TypeId, std::string_view, std::string_view>, ProcedureId> bodies_;
  absl::flat_hash_map<TypeId, std::size_t> body_counts_;

  std::optional<Funnel> funnel_;
  absl::flat_hash_map<std::string_view, ProcedureId> shared_bodies_;
};

}  // namespace jpta
