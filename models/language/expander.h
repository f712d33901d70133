// Expands a model's script at one call, into ordinary nodes, edges and calls.
//
// What scripts cannot say themselves is an *intrinsic*, written in C++. Each part of the models brings its own.
#pragma once

#include <absl/container/node_hash_map.h>

#include <functional>

#include "classfile/descriptor.h"
#include "models/language/catalog.h"
#include "pag/builder/plugin.h"

namespace jpta {

struct ModelValue {
  NodeId node = kNone;
  std::string_view type;  // the declared one, of a parameter
};

// One script being expanded.
struct Expansion {
  Builder& builder;
  Cursor at;
  const CallSite& call;
  MethodDescriptor descriptor;
  std::vector<ModelValue> parameters;     // those of reference type
  const LibraryModel* library = nullptr;  // that the row is written under

  NodeId receiver() const { return call.has_receiver ? call.arguments[0] : NodeId{kNone}; }
  std::string_view returned_type() const {
    return is_reference(descriptor.result) ? type_name_of(descriptor.result) : "";
  }
  std::string called_name() const;  // "java.util.List.add"
};

struct IntrinsicCall {
  std::string_view type;  // between the angle brackets, as a type name; empty if there are none
  std::vector<ModelValue> operands;

  NodeId operand(std::size_t index) const { return index < operands.size() ? operands[index].node : NodeId{kNone}; }
  std::string_view type_or_returned(const Expansion& e) const { return type.empty() ? e.returned_type() : type; }
};

// `Part` is the state that the intrinsic works on.
template <typename Part>
struct NamedIntrinsic {
  std::string_view name;
  NodeId (*run)(Part&, Expansion&, const IntrinsicCall&);
};
template <typename Part>
using Intrinsics = std::span<const NamedIntrinsic<Part>>;

Intrinsics<Builder> language_intrinsics();

class Expander {
 public:
  using Intrinsic = std::function<NodeId(Expansion&, const IntrinsicCall&)>;

  Expander(Builder& builder, ModelCatalog& catalog) : builder_(builder), catalog_(catalog) {
    define(builder, language_intrinsics());
  }

  template <typename Part>
  void define(Part& part, Intrinsics<Part> table) {
    for (auto [name, run] : table) intrinsics_[name] = std::bind_front(run, std::ref(part));
  }
  void define_global(std::string_view name, std::function<NodeId()> node) { provided_[name] = std::move(node); }
  // Throws what a method may of its own, unless its row is `safe`.
  std::function<void(const Cursor&, const Method*)> fail;

  void expand(const Cursor& at, const Row& row, const CallSite& call);
  const Model& model(const Row& row) { return models_.try_emplace(&row, *this, row).first->second; }
  NodeId global(std::string_view name);  // `$name`

 private:
  class Evaluator;
  class RowModel final : public Model {
   public:
    RowModel(Expander& expander, const Row& row) : expander_(expander), row_(row) {}
    void expand(const Cursor& at, const CallSite& call) const override { expander_.expand(at, row_, call); }
    bool is_shared() const override { return row_.is_shared(); }
    bool has_gap() const override { return &row_ == &expander_.catalog_.missing_row(); }
    bool has_effect(std::string_view descriptor) const override;

   private:
    Expander& expander_;
    const Row& row_;
  };

  // Of the scripts outside the JDK's files that are being expanded inside one another.
  struct Nesting {
    int depth = 0, count = 0;
  };

  void run(const Cursor& at, const Row& row, const CallSite& call);
  void note_feeders(NodeId visited, std::size_t first_assignment);

  Builder& builder_;
  ModelCatalog& catalog_;
  Nesting nesting_;
  absl::flat_hash_map<std::string_view, Intrinsic> intrinsics_;
  absl::flat_hash_map<std::string_view, std::function<NodeId()>> provided_;
  absl::flat_hash_map<std::string_view, NodeId> globals_;
  absl::node_hash_map<const Row*, RowModel> models_;
};

}  // namespace jpta
