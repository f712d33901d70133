// Splits Java source into tokens (JLS chapter 3), and finds which brackets and type arguments belong together. Comments
// and annotations are dropped, since no code comes from them.
//
// Invariant: any text gives tokens, however much of it is yet to be typed.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "ide/source/cursor.h"

namespace jpta::ide::java {

struct Token {
  enum class Kind { kName, kKeyword, kLiteral, kSymbol };
  Kind kind = Kind::kSymbol;
  std::string_view text;
  Range range;
  int first_line = 0;  // its own, or that of the annotations before it
  // Of an opening bracket, the token that closes it, or the last one before it is given up. Otherwise itself.
  std::size_t partner = 0;
  bool in_type_arguments = false;  // their angle brackets too

  bool is_name() const { return kind == Kind::kName; }
  bool opens() const { return text == "(" || text == "[" || text == "{"; }
  bool closes() const { return text == ")" || text == "]" || text == "}"; }
};

// The tokens point into the text. `>>` is two of them.
std::vector<Token> tokenize(std::string_view text);

bool is_primitive_type(std::string_view word);

}  // namespace jpta::ide::java
