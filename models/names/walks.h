// The two walks over the draft: back to where a value comes from, and on to where it goes.
//
// A field of a class stands for that field of every object, which is near enough for names and handles. Arrays and
// containers all share their fields, so there the walk finds the base's objects, and follows each to its puts.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>

#include "models/names/constants.h"
#include "models/names/draft_index.h"

namespace jpta {

struct Origins {
  std::vector<ObjectId> objects;
  std::vector<NodeId> definitions;
  bool is_open = false;  // it may come out of an opaque object
  bool is_partial = false;
  bool is_spent = false;  // partial because the walk itself grew too long
};

class Walks {
 public:
  Walks(Builder& builder, std::function<bool(NodeId)> is_defined)
      : builder_(builder), is_defined_(std::move(is_defined)) {}

  void catch_up();  // forgets what it found in a smaller graph
  Origins origins(NodeId node);
  Origins origins_of_elements(NodeId array);
  // A short walk, for callers that ask about very many nodes. It gives up at a container unless `is_thorough`.
  Origins origins_of_any(std::span<const NodeId> nodes, bool is_thorough);
  void add_values_of(const Field& field, std::vector<NodeId>& values) const;  // that are put there in any object
  bool add_contents_of(ObjectId container, std::vector<NodeId>& values);      // false if it is lost from sight
  Casts casts_after(NodeId node);  // to be taken as bounds, which it notes on the nodes before them

 private:
  class Frontier;
  struct Stored {
    std::vector<NodeId> values;
    bool is_partial = false;
  };

  Origins walk_back(Frontier& frontier, Origins found, int depth);
  void step_back(NodeId node, Frontier& frontier, Origins& found, int depth);
  void step_into_container(NodeId base, FieldId field, Frontier& frontier, Origins& found, int depth);
  bool step_on(NodeId node, TypeId type, Frontier& frontier);  // false if it is lost from sight
  const Stored& stored_in(ObjectId object, FieldId field);
  void add_values_put(FieldId field, Frontier& frontier) const;
  NodeId value_of(std::uint32_t access) const { return builder_.graph().accesses[id_at<AccessId>(access)].value; }
  bool is_escaped_set(NodeId node) const;
  bool is_shared_field(FieldId field) const;
  template <typename Visit>
  void for_each_caller(ProcedureId procedure, const Frontier& frontier, Visit visit) const;
  template <typename Visit>
  void for_each_target(const Call& call, TypeId receiver, Visit visit) const;

  Builder& builder_;
  std::function<bool(NodeId)> is_defined_;
  DraftIndex index_;
  absl::flat_hash_map<std::pair<ObjectId, FieldId>, Stored> stored_;
  absl::flat_hash_map<NodeId, Origins> bases_, origins_;
  absl::flat_hash_map<NodeId, Casts> spent_casts_;
};

}  // namespace jpta
