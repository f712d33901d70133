#include "models/language/script.h"

#include <fmt/core.h>

#include <cctype>
#include <stdexcept>

namespace jpta {
namespace {

using Syntax = Expression::Kind;

class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text), rest_(text) {}

  Script script() {
    Script script;
    while (skip_spaces(), !rest_.empty()) {
      if (take_word("shared")) {
        script.is_shared = true;
      } else if (take_word("safe")) {
        script.is_safe = true;
      } else {
        script.statements.push_back(statement());
      }
      if (!take(";") && !rest_.empty()) fail("';'");
    }
    return script;
  }

 private:
  ScriptStatement statement() {
    if (take_word("return")) return {ScriptStatement::Kind::kReturn, {}, expression()};
    if (take_word("throw")) return {ScriptStatement::Kind::kThrow, {}, expression()};
    Expression first = expression();
    if (!take("=")) return {ScriptStatement::Kind::kEvaluate, {}, std::move(first)};
    return {ScriptStatement::Kind::kAssign, std::move(first), expression()};
  }

  Expression expression() {
    Expression either{Syntax::kEither};
    do {
      either.operands.push_back(suffixed(primary()));
    } while (take("|"));
    if (either.operands.size() == 1) return std::move(either.operands[0]);
    return either;
  }

  Expression primary() {
    if (take("(")) {
      Expression inner = expression();
      expect(")");
      return inner;
    }
    if (take("$")) return {Syntax::kGlobal, name()};
    bool is_by_type = take("@");
    Expression named{Syntax::kName, name()};
    if (is_by_type) {
      named = {Syntax::kDeclaredAs, {}, named.name};
    } else if (take("::")) {
      named = {Syntax::kStaticCall, name(), named.name};
    } else if (take("<")) {
      named.type = name();
      expect(">");
    }
    arguments(named);
    return named;
  }

  Expression suffixed(Expression base) {
    for (;;) {
      Expression outer{Syntax::kField, "[]"};
      bool is_own_code = take("?.");
      if (is_own_code || take(".")) {
        outer.name = name();
        if (take("::")) outer = {is_own_code ? Syntax::kOwnCodeCall : Syntax::kVirtualCall, name(), outer.name};
      } else if (!take("[]")) {
        return base;
      }
      outer.operands.push_back(std::move(base));
      if (outer.kind != Syntax::kField) arguments(outer);
      base = std::move(outer);
    }
  }

  void arguments(Expression& call) {
    call.is_applied = take("(");
    if (!call.is_applied || take(")")) return;
    do {
      call.operands.push_back(expression());
    } while (take(","));
    expect(")");
  }

  std::size_t name_length() const {
    std::size_t length = 0;
    auto belongs = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '/' || c == '$';
    };
    while (length < rest_.size() && belongs(rest_[length])) ++length;
    return length;
  }

  std::string_view name() {
    skip_spaces();
    std::string_view found = rest_.substr(0, name_length());
    if (found.empty()) fail("a name");
    rest_.remove_prefix(found.size());
    return found;
  }

  bool take_word(std::string_view word) { return skip_spaces(), rest_.substr(0, name_length()) == word && take(word); }

  bool take(std::string_view symbol) {
    skip_spaces();
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  void expect(std::string_view symbol) {
    if (!take(symbol)) fail(symbol);
  }

  void skip_spaces() {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    throw std::logic_error(fmt::format("model \"{}\": expected {} before \"{}\"", text_, wanted, rest_));
  }

  std::string_view text_, rest_;
};

}  // namespace

Script parse_script(std::string_view text) { return Parser(text).script(); }

}  // namespace jpta
