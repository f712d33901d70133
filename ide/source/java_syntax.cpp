#include "ide/source/java_syntax.h"

#include <algorithm>

namespace jpta::ide::java {

bool Syntax::is(std::size_t i, std::initializer_list<std::string_view> texts) const {
  return std::ranges::find(texts, (*this)[i].text) != texts.end();
}

std::size_t Syntax::after(std::size_t i) const { return std::max(i, (*this)[i].partner) + 1; }

std::size_t Syntax::after_dimensions(std::size_t i) const {
  while (is(i, {"["}) && is(i + 1, {"]"})) i += 2;
  return i;
}

std::size_t Syntax::end_of_expression(std::size_t first) const {
  int open_conditionals = 0;
  for (std::size_t i = first; i < tokens_.size(); i = after(i)) {
    const Token& token = tokens_[i];
    if (token.in_type_arguments) continue;
    if (token.text == "?") ++open_conditionals;
    if (token.closes() || is(i, {",", ";"}) || (token.text == ":" && open_conditionals-- == 0)) return i;
  }
  return tokens_.size();
}

std::size_t Syntax::end_of_header(std::size_t first) const {
  std::size_t i = first;
  while (i < tokens_.size() && !is(i, {"{", ";", "}"})) i = after(i);
  return std::min(i, tokens_.size() - 1);
}

bool Syntax::declares_class(std::size_t keyword) const {
  if (!(*this)[keyword + 1].is_name() || is(keyword - 1, {"."})) return false;
  return is(keyword, {"class", "interface", "enum"}) || (is(keyword, {"record"}) && is(keyword + 2, {"(", "<"}));
}

bool Syntax::follows_type(std::size_t name) const {
  const Token& before = (*this)[name - 1];
  if (before.is_name()) return !is(name - 1, {"yield", "when"});
  return is_primitive_type(before.text) || before.in_type_arguments || before.text == "..." ||
         (before.text == "]" && is(name - 2, {"["}));
}

bool Syntax::is_type(std::size_t name) const {
  const std::size_t next = after_dimensions(name + 1);
  if ((*this)[name].in_type_arguments || (*this)[next].in_type_arguments || is(next, {"..."})) return true;
  return ((*this)[next].is_name() && !is(next, {"when"})) || (next != name + 1 && !follows_type(name));
}

bool Syntax::is_label(std::size_t name) const {
  return is(name - 1, {"break", "continue"}) || (is(name + 1, {":"}) && is(name - 1, {";", "{", "}"}));
}

std::optional<Syntax::Creation> Syntax::creation(std::size_t keyword) const {
  Creation found{.type = keyword, .bracket = keyword + 1, .last_size = keyword};
  for (; !is(found.bracket, {"(", "["}) || (*this)[found.bracket].in_type_arguments; ++found.bracket) {
    const Token& token = (*this)[found.bracket];
    if (token.in_type_arguments || token.text == ".") continue;
    if (!token.is_name() && !is_primitive_type(token.text)) return std::nullopt;
    found.type = found.bracket;
  }
  for (std::size_t i = found.bracket; is(i, {"["}) && !is(i + 1, {"]"}); i = after(i)) found.last_size = after(i) - 1;
  if (is(found.bracket, {"("}) && is(after(found.bracket), {"{"})) found.class_body = after(found.bracket);
  return found;
}

std::optional<Syntax::ForLoop> Syntax::for_loop(std::size_t keyword) const {
  ForLoop loop{.update = 0, .close = after(keyword + 1) - 1};
  for (std::size_t i = keyword + 2; i < loop.close; i = after(i)) {
    if (is(i, {";"})) loop.update = i;
  }
  if (loop.update == 0) return std::nullopt;
  const std::size_t body = loop.close + 1;
  if (is(body, {"{"})) {
    loop.last = tokens_[body].partner;
  } else if (!is(body, {"if", "for", "while", "do", "try", "switch", "synchronized"}) && !is(body + 1, {":"})) {
    loop.last = end_of_expression(body);
  }
  return loop;
}

}  // namespace jpta::ide::java
