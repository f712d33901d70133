// Which types may get to some code that is not in the graph, with all that their fields lead to. Only for those is it
// worth linking what that code could call. The solver decides later which objects really get there.
//
// Invariant: where a walk gives up, every instantiated type that the declared type allows is exposed.
#pragma once

#include <absl/container/flat_hash_set.h>

#include "models/names/walks.h"

namespace jpta {

class Exposure {
 public:
  Exposure(Builder& builder, Constants& constants, bool wants_constants = false)
      : builder_(builder), constants_(constants), wants_constants_(wants_constants) {}

  void add(NodeId node, std::string_view declared_type);

  // Only while the scope is settled. Each gives what has been exposed since it was last called.
  std::vector<TypeId> take_types();
  bool was_found(TypeId type) const { return found_types_.contains(type); }           // by a walk, and not only allowed
  std::vector<Symbol> take_constants() { return std::exchange(new_constants_, {}); }  // strings and classes

 private:
  bool is_total() const { return seen_bounds_.contains(kObject); }
  bool is_thorough() const { return !is_total() && nodes_.size() + fields_.size() + containers_.size() < 64; }
  void follow(const Origins& origins, std::string_view declared_type);
  void expose(TypeId type);
  void expose_subtypes();

  Builder& builder_;
  Constants& constants_;
  bool wants_constants_;
  std::size_t walked_nodes_ = 0;
  std::vector<std::pair<NodeId, std::string_view>> nodes_;
  std::vector<const Field*> fields_;
  std::vector<ObjectId> containers_;
  std::vector<std::pair<std::string_view, std::size_t>> bounds_;  // each with the number of types tested
  std::vector<TypeId> new_types_;
  std::vector<Symbol> new_constants_;
  absl::flat_hash_set<NodeId> seen_nodes_;
  absl::flat_hash_set<TypeId> seen_types_, found_types_;
  absl::flat_hash_set<ObjectId> seen_objects_;
  absl::flat_hash_set<const Class*> seen_classes_;
  absl::flat_hash_set<std::string_view> seen_bounds_;
  absl::flat_hash_set<Symbol> seen_constants_;
};

}  // namespace jpta
