// The grammar of selectors. Parsing looks at no class, so it leaves open where a dotted class name ends.
//
//   union    ::= value ('|' value)*  |  site ('|' site)*
//   value    ::= method ':' operand ('@' line)?  |  file ':' line ':' operand  |  class '.' field path
//   site     ::= method '@' line  |  method '#' offset  |  file ':' line
//   method   ::= class '.' name ('(' types ')' | descriptor)?
//   operand  ::= (variable '#entry'? | '#' offset | callee '/' (index | 'this' | 'return')) path
//   path     ::= ('.' field | '[]')*
//
// Invariant: all views point into the text that was parsed.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/expected.h"

namespace jpta::selectors {

struct MethodSyntax {
  std::string_view class_name;
  std::string_view name;
  std::string_view overload;  // from the opening parenthesis on, or empty
};

struct OperandSyntax {
  std::string_view name;  // of the variable, or of the method called
  std::string_view role;  // what follows the slash; empty for a variable
  std::vector<std::string> path;
};

struct LocalSyntax {
  std::string_view file;    // either this
  std::string_view method;  // or this
  std::optional<int> line;
  OperandSyntax operand;
};

struct SiteSyntax {
  std::string_view file;
  std::string_view method;
  std::optional<int> line;    // either this
  std::optional<int> offset;  // or this
};

std::optional<int> parse_number(std::string_view digits);
std::optional<int> number_after(std::string_view prefix, std::string_view text);  // ("arg", "arg3") gives 3

Expected<MethodSyntax> parse_method(std::string_view text);
Expected<LocalSyntax> parse_local(std::string_view text);  // a value with a colon in it
Expected<SiteSyntax> parse_site(std::string_view text);
// "a.b[].c" gives a, b, [] and c; nothing if a step is empty or malformed.
std::optional<std::vector<std::string>> parse_steps(std::string_view text);

// Whether `written` spells a class's internal name, or an end of it that follows one of the `boundaries`. A dot stands
// for a slash or a dollar sign.
bool spells_class(std::string_view written, std::string_view class_name, std::string_view boundaries);
// Whether `overload`, written as in Java or as a descriptor, fits the descriptor.
bool spells_overload(std::string_view overload, std::string_view descriptor);
// The same dots, and `*` for any run of characters.
bool matches_pattern(std::string_view pattern, std::string_view name);

}  // namespace jpta::selectors
