// Selectors: the names by which people ask about values and allocation sites (docs/usage.md). This resolves them to
// methods and SSA values, and spells values as selectors. It needs classes, but no graph.
//
// Invariant: every selector that it spells resolves to the value that it was spelt from, together with any variable of
// the same name in the method's lambdas.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/lowering/body.h"
#include "support/expected.h"

namespace jpta {

struct MethodValues {
  const Method* method = nullptr;
  std::vector<ValueId> values;  // of `lower(*method)`; none where the variable is only ever null
  bool is_result = false;       // `:return`, in place of values
};

// One SSA value at one point of a method. Casts are seen through. Two equal ones are the same object.
struct ValueAtPoint {
  const Method* method;
  int line;
  std::uint32_t value;  // a number of the selectors' own

  bool operator==(const ValueAtPoint&) const = default;
};

struct ValueSelection {
  std::vector<MethodValues> locals;  // either these
  const Field* field = nullptr;      // or this
  std::vector<std::string> path;     // then fields by name, and "[]" for elements; not checked here
  std::string declared_type;         // a type name, before `path`; empty if unknown or not unique
  std::optional<ValueAtPoint> identity;
};

struct CodeRange {
  const Method* method;
  std::uint32_t first, last;  // offsets in [first, last)
};

struct SourceFile {
  std::string path;  // "shop/Shop.java"
  std::vector<const Class*> classes;
};

struct Variable {
  std::string selector;  // fully qualified, and unambiguous
  std::string name;
  int line = 0;  // where it is first given a value; 0 if unknown
  MethodValues values;
};

class Selectors {
 public:
  explicit Selectors(Hierarchy& hierarchy);
  ~Selectors();

  // Errors give the cause and the nearest names. Values in methods, and sites, can be joined by `|`.
  Expected<ValueSelection> value(std::string_view selector);
  // `Foo.java:12`, `Foo.bar@12`, and `Foo.bar(…)#8` for the instruction at one offset.
  Expected<std::vector<CodeRange>> site(std::string_view selector);
  Expected<std::vector<const Method*>> methods(std::string_view selector);  // `Foo.bar`, `Foo.bar(int)`
  Expected<const Class*> class_named(std::string_view name);
  Expected<const SourceFile*> source_file(std::string_view name);  // with all of its classes, and at least one
  // The methods and fields that an `--in` pattern names; with an empty pattern, all of the application's.
  struct Members {
    std::vector<const Method*> methods;
    std::vector<const Field*> fields;
  };
  Expected<Members> members(std::string_view pattern);

  // The method's reference variables, one for each name: locals, parameters, `this` and `return`. Without debug
  // information they are `this`, `argN`, `slotN` and `return`. Empty if the method cannot be lowered.
  std::vector<Variable> variables(const Method& method);
  // The source name of one value, for explanations; empty for a temporary.
  std::string name_of(const Method& method, ValueId value);
  int line_at(const Method& method, std::uint32_t offset);  // 0 if unknown

  std::string spell(const Method& method) const;  // "shop.Shop.main", with the descriptor if it is overloaded
  std::string spell(const Field& field) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Up to three of `candidates` that look like `name`, the nearest first.
std::vector<std::string> nearest_names(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace jpta
