// What the classes compiled from one source file say about it: which instructions stand for which names, on which
// lines. An editor pairs this with the text. It is part of the public API, and takes no graph to make.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "query/results.h"

namespace jpta::api {

// An instruction that a name or an operator in the source may stand for. Its value is `METHOD:#OFFSET`, and the objects
// that it makes are `METHOD#OFFSET`.
struct Mention {
  enum class Kind { kRead, kWrite, kCall, kNew, kLambda };
  Kind kind = Kind::kRead;
  // Of the variable, field or method; empty for a local that has none. An enclosing instance is "Outer.this". Of a
  // `new`, the type: "shop.Cart$Line", "int[]".
  std::string name;
  bool is_field = false;  // a variable that an inner class captures does not count as one
  bool is_reference = false;
  int line = 0, offset = 0;
  std::optional<std::size_t> body;  // of a lambda, in Outline::methods
};

struct MethodOutline {
  struct Parameter {
    std::string name, selector;  // of what callers pass
  };

  Place place;
  std::string selector;
  bool is_static = false;
  bool is_synthetic = false;
  bool tests_loops_last = false;      // a loop's condition follows its body, as Eclipse's compiler has it
  std::vector<int> lines;             // those that have code, ascending
  std::vector<Parameter> parameters;  // the named references
  std::vector<Mention> mentions;      // by offset
};

struct ClassOutline {
  struct Field {
    std::string name, selector;
    bool is_constant = false;  // the compiler copies its value to each use
  };

  std::string name;
  std::vector<Field> fields;  // the references
};

struct Outline {
  std::string file;  // "shop/Shop.java"
  bool in_application = false;
  bool has_lines = false, has_variable_names = false;
  std::vector<ClassOutline> classes;
  std::vector<MethodOutline> methods;  // those that have code
};

// Where a class was read from.
struct CompiledClass {
  std::string name;
  std::filesystem::path path;                // its class file, or the archive that holds it
  std::filesystem::file_time_type modified;  // with Options::reloadable, as it was when the file was read
};

}  // namespace jpta::api
