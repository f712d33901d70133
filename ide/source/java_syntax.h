// Small questions about the tokens around one place in Java source. None needs to know what a name means.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

#include "ide/source/java_tokens.h"

namespace jpta::ide::java {

class Syntax {
 public:
  explicit Syntax(std::span<const Token> tokens) : tokens_(tokens) {}

  // An index before the first token or after the last gives an empty one.
  const Token& operator[](std::size_t i) const { return i < tokens_.size() ? tokens_[i] : outside_; }
  bool is(std::size_t i, std::initializer_list<std::string_view> texts) const;
  std::size_t after(std::size_t i) const;  // the next token, or the one after the brackets that this one opens
  std::size_t after_dimensions(std::size_t i) const;  // the first from here on that is not part of a `[]`

  std::size_t end_of_expression(std::size_t first) const;  // the token after it
  std::size_t end_of_header(std::size_t first) const;      // the `{`, `;` or `}` that comes next outside parentheses

  bool declares_class(std::size_t keyword) const;
  bool follows_type(std::size_t name) const;  // so it is being declared
  bool is_type(std::size_t name) const;       // as far as what follows it shows
  bool is_label(std::size_t name) const;      // of a statement

  struct Creation {          // what follows `new`
    std::size_t type;        // the last name of the type
    std::size_t bracket;     // the `(` or `[` after the type
    std::size_t last_size;   // the `]` that ends the last length of an array; otherwise `new` itself
    std::size_t class_body;  // the `{` of an anonymous class; otherwise 0
  };
  std::optional<Creation> creation(std::size_t keyword) const;

  struct ForLoop {
    std::size_t update, close;        // the second `;`, and the `)`
    std::optional<std::size_t> last;  // of the body, unless that is another compound statement without braces
  };
  std::optional<ForLoop> for_loop(std::size_t keyword) const;  // nothing for a loop over elements

 private:
  std::span<const Token> tokens_;
  Token outside_;
};

}  // namespace jpta::ide::java
