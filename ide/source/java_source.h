// As much of a Java file's structure as it takes to find its bytecode: the classes, methods and lambdas, and in each
// the uses of names. It is read from the tokens in one pass, without a grammar, so broken code around a use does no
// harm.
//
// Invariant: a compiler may give an instruction any line of its statement, but no other. So all instructions of a
// group's uses have lines of that group.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "ide/source/cursor.h"

namespace jpta::ide::java {

struct Lines {  // from 1, as in class files, and inclusive
  int first = 0, last = 0;

  bool covers(int line) const { return first <= line && line <= last; }
};

struct Use {
  enum class Kind {
    kRead,
    kWrite,
    kCall,
    kNew,
    kLambda,  // or a method reference; the rest have no instruction
    kThis,
    kParameter,
    kField,     // its declaration
    kVariable,  // the declaration of a local, without a value
  };
  Kind kind = Kind::kRead;
  std::string name;  // of a `new`, the simple name of the type, with one "[]" for an array
  Range range;
  std::size_t group = 0;
  std::tuple<std::size_t, std::size_t, std::size_t> order;  // in which the code of one kind of use is laid out
  bool is_qualified = false;                                // it follows a dot, so it is no local
  bool is_declaration = false;
  bool is_anonymous = false;  // a `new` with a class body
  int end_of_block = 0;       // the line on which a kVariable goes out of scope
};

// Statements that share lines with each other, and with no others of their body.
struct Group {
  Lines lines;
  bool has_loop = false;
  bool is_ordered = true;  // false if Use::order is not to be trusted
};

// The code of a class is its initializers.
struct Body {
  enum class Kind { kMemberClass, kLocalClass, kAnonymousClass, kMethod, kLambda };
  Kind kind = Kind::kMemberClass;
  std::string name;  // "<init>" for a constructor
  std::size_t parent = 0;
  std::optional<std::size_t> maker;  // the `new` or the arrow, among the parent's uses
  Lines lines;
  std::vector<Group> groups;
  std::vector<Use> uses;

  bool is_class() const { return kind != Kind::kMethod && kind != Kind::kLambda; }
};

struct Source {
  std::string package;       // "a.b", or empty
  std::vector<Body> bodies;  // the first is the file, which may be a class itself; a parent comes before its children
};

Source read_source(std::string_view text);

}  // namespace jpta::ide::java
