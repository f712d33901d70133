#include "models/language/script.h"

#include <fmt/core.h>

#include <cctype>

#include "models/language/names.h"

namespace jpta {
namespace {

using Syntax = Expression::Kind;

// Whoever walks a script recurses as deep as it nests.
constexpr int kDeepestExpression = 64;

class Parser {
 public:
  Parser(std::string_view text, const ModelFile* file) : rest_(text), file_(file) {}

  Script script() {
    Script& script = script_;
    while (skip_spaces(), !rest_.empty()) {
      if (take_word("shared")) {
        script.is_shared = true;
      } else if (take_word("safe")) {
        script.is_safe = true;
      } else {
        script.statements.push_back(statement());
      }
      if (!take(";") && !rest_.empty() && !starts_line_) fail("';' or a new line");
    }
    return std::move(script);
  }

 private:
  ScriptStatement statement() {
    if (take_word("return")) return {ScriptStatement::Kind::kReturn, {}, expression()};
    if (take_word("throw")) return {ScriptStatement::Kind::kThrow, {}, expression()};
    Expression first = expression();
    if (!take("=")) return {ScriptStatement::Kind::kEvaluate, {}, std::move(first)};
    const bool is_variable = first.kind == Syntax::kName && !first.is_applied && first.type.empty();
    if (!is_variable && first.kind != Syntax::kGlobal && first.kind != Syntax::kField) {
      throw ModelError(first.text, "only a name, a global, a field or an element can be assigned to");
    }
    return {ScriptStatement::Kind::kAssign, std::move(first), expression()};
  }

  Expression expression() {
    Expression either{Syntax::kEither};
    const int outer_depth = depth_;
    do {
      skip_spaces();
      const std::string_view start = rest_;
      if (either.operands.empty()) either.text = start;
      descend();
      either.operands.push_back(suffixed(placed(primary(), start)));
      depth_ = outer_depth;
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
      named.type = class_name();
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
      descend();
      const std::string_view start = base.text;
      outer.operands.push_back(std::move(base));
      if (outer.kind != Syntax::kField) arguments(outer);
      base = placed(std::move(outer), start);
    }
  }

  Expression placed(Expression expression, std::string_view start) const {
    expression.text = start;
    expression.file = file_;
    return expression;
  }

  void descend() {
    if (++depth_ > kDeepestExpression) {
      throw ModelError(rest_, fmt::format("an expression may nest at most {} deep", kDeepestExpression));
    }
  }

  void arguments(Expression& call) {
    skip_spaces();
    call.is_applied = !starts_line_ && take("(");
    if (!call.is_applied || take(")")) return;
    do {
      call.operands.push_back(expression());
    } while (take(","));
    expect(")");
  }

  std::size_t name_length() const {
    std::size_t length = 0;
    auto belongs = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '/' || c == '$' || (c & 0x80) != 0;
    };
    while (length < rest_.size() && belongs(rest_[length])) ++length;
    return length;
  }

  std::string_view name() {
    skip_spaces();
    std::string_view found = rest_.substr(0, name_length());
    if (found.empty()) fail("a name");
    advance(found.size());
    return found;
  }

  // Between angle brackets a dot cannot start a field, so it may stand for a slash.
  std::string_view class_name() {
    const std::string_view first = name();
    if (!rest_.starts_with('.')) return first;
    std::string dotted(first);
    while (take(".")) dotted.append(".").append(name());
    return script_.respelt.emplace_front(internal_spelling(dotted));
  }

  bool take_word(std::string_view word) { return skip_spaces(), rest_.substr(0, name_length()) == word && take(word); }

  bool take(std::string_view symbol) {
    skip_spaces();
    if (!rest_.starts_with(symbol)) return false;
    advance(symbol.size());
    return true;
  }

  void expect(std::string_view symbol) {
    if (!take(symbol)) fail(fmt::format("'{}'", symbol));
  }

  void advance(std::size_t length) {
    rest_.remove_prefix(length);
    starts_line_ = false;
    last_end_ = rest_;
  }

  void skip_spaces() {
    while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == '#')) {
      starts_line_ |= rest_[0] == '\n';
      rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
  }

  [[noreturn]] void fail(std::string_view wanted) const {
    if (rest_.empty()) throw ModelError(last_end_, fmt::format("expected {} at the end of the script", wanted));
    throw ModelError(rest_, fmt::format("expected {} before {}", wanted, excerpt_of(rest_)));
  }

  std::string_view rest_, last_end_ = rest_;
  const ModelFile* file_;
  Script script_;
  int depth_ = 0;
  bool starts_line_ = false;  // whether a line ends between the last token and the next
};

}  // namespace

std::string excerpt_of(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  const std::string_view line = text.substr(0, text.find('\n'));
  return fmt::format("\"{}{}\"", line.substr(0, kLongest), line.size() > kLongest ? "..." : "");
}

Script parse_script(std::string_view text, const ModelFile* file) { return Parser(text, file).script(); }

}  // namespace jpta
