// Which strings, classes and members a value may be, found while the graph still grows (after Livshits, Whaley and Lam,
// APLAS 2005). Reflection decides what is in scope, so it cannot wait for a solver: this is a short walk back through
// assignments, calls and fields, which ignores receivers and gives up early.
//
// Invariant: an answer only grows with the graph, and says so if there may be more.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "pag/builder/plugin.h"

namespace jpta {

struct Symbol {
  enum class Kind : std::uint8_t { kString, kClass, kMethod, kConstructor, kField, kElements, kGenericType };
  Kind kind;
  // A string's text, a class's type name, or a generic type's signature. For a member of a class that is not known, its
  // name, if that is known.
  std::string_view text;
  const Method* method = nullptr;
  const Field* field = nullptr;
  bool is_adapted = false;  // a method handle whose arguments have been bound, dropped or moved

  bool operator==(const Symbol&) const = default;
  template <typename H>
  friend H AbslHashValue(H state, const Symbol& s) {
    return H::combine(std::move(state), s.kind, s.text, s.method, s.field, s.is_adapted);
  }
};

struct Symbols {
  std::vector<Symbol> known;  // in the order found
  bool is_open = false;       // it may also be something that the program computes or reads
  bool is_partial = false;    // the walk gave up, so it may also be anything that is defined elsewhere

  bool may_be_defined = false;  // a class that is on no class path

  bool is_complete() const { return !is_open && !is_partial; }
  void add(const Symbol& symbol);
  void add(const Symbols& others);
};

struct Casts {
  std::vector<std::string_view> types;  // the first cast on each path
  bool has_uncast_path = false;         // it gets where the walk cannot follow, or no cast follows at all
};

class Walks;
struct Origins;

class Constants final : public Plugin {
 public:
  explicit Constants(Builder& builder);
  ~Constants() override;

  void on_constant(const Cursor& at, const LoadedConstant& constant, NodeId holder) override;
  bool on_settled() override { return has_changed(); }

  // A walk stops at a defined node. A rule's `value` is asked for again as the graph grows.

  void define(NodeId node, std::function<Symbols()> value);
  void define_member(NodeId node, std::function<Symbols()> value);  // the result of a look-up

  // Only while the scope is settled. An answer may grow in the next round, so this plugin hears of each round last.
  Symbols strings(NodeId node);
  Symbols classes(NodeId node);
  Symbols members(NodeId node);  // of Method, Field and Constructor objects, handles, updaters and offsets
  Symbols classes_in(NodeId array);
  // The classes and generic types that a value, or an array's element, stands for. `named_by` says what an object of
  // another class stands for; empty if that is not known.
  Symbols types(NodeId node, bool of_elements, const std::function<std::string_view(const Class&)>& named_by);
  Symbols classes_of_objects(NodeId node);
  bool is_empty_array(NodeId node);
  Casts casts_after(NodeId node);
  Walks& walks();
  Symbols strings_and_classes(const Origins& origins);

  struct Literal {
    std::string_view text;
    JarId jar;  // kNone outside the libraries
  };
  const std::vector<Literal>& class_literals() const;
  const std::vector<Literal>& literals() const;  // every string literal in scope

 private:
  bool has_changed() const;

  class State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta
