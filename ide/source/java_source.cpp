#include "ide/source/java_source.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "ide/source/java_syntax.h"
#include "ide/source/java_tokens.h"

namespace jpta::ide::java {
namespace {

struct OpenBracket {
  std::size_t last;
  bool is_block;  // it holds statements or members, and is not inside an expression
  // Where a variable that is declared directly in it goes out of scope. Of parentheses, only the first part of a `for`.
  std::optional<std::size_t> end_of_scope;
};

// What is known of a body while its tokens are read.
struct OpenBody {
  std::size_t body = 0;
  std::size_t code = 0, last = 0;  // the token that ends its header, and its last
  std::vector<OpenBracket> brackets;
  std::vector<Syntax::ForLoop> loops;      // those whose headers are open
  std::optional<std::size_t> label_depth;  // within `case …`, the number of brackets around it
  std::size_t statement = 0;               // the first token of the latest
  std::size_t initializer_end = 0;         // of the latest field
  bool in_constants = false;               // of an enum
  bool ends_statement = true;              // the next token starts one

  bool in_block() const { return brackets.empty() || brackets.back().is_block; }
};

class SourceReader {
 public:
  explicit SourceReader(std::string_view text) : tokens_(tokenize(text)), syntax_(tokens_) {}

  Source run() && {
    for (std::size_t i = 1; syntax_.is(0, {"package"}) && (syntax_[i].is_name() || syntax_.is(i, {"."})); ++i) {
      source_.package += tokens_[i].text;
    }
    source_.bodies.push_back({.lines = {1, tokens_.empty() ? 1 : line(tokens_.size() - 1)}});
    open_.push_back({.last = tokens_.size()});
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      while (top().last < i) leave();
      while (!top().brackets.empty() && top().brackets.back().last < i) top().brackets.pop_back();
      add_to_group(i);
      enter_body_at(i);
      if (i < top().code) {
        read_header(i);
      } else if (i >= end_of_type_) {
        read_code(i);
      }
      follow_structure(i);
    }
    return std::move(source_);
  }

 private:
  OpenBody& top() { return open_.back(); }
  Body& body() { return source_.bodies[top().body]; }
  int line(std::size_t i) const { return tokens_[i].range.start.line + 1; }

  bool is_among_members(std::size_t i) {
    const std::size_t own_braces = open_.size() == 1 ? 0 : 1;
    return body().is_class() && top().brackets.size() == own_braces && i >= top().initializer_end;
  }
  bool is_in_label() { return top().label_depth == top().brackets.size(); }

  std::string_view class_name() const {  // of the innermost
    std::size_t i = open_.back().body;
    while (!source_.bodies[i].is_class()) i = source_.bodies[i].parent;
    return source_.bodies[i].name;
  }

  void add_to_group(std::size_t i) {
    std::vector<Group>& groups = body().groups;
    if (std::exchange(top().ends_statement, false)) {
      top().statement = i;
      const int first = tokens_[i].first_line + 1;
      if (groups.empty() || groups.back().lines.last < first) groups.push_back({{first}});
    }
    groups.back().lines.last = tokens_[i].range.end.line + 1;
  }

  // Its code comes once that of token `done` has. Of two that end together, the later is inside the earlier.
  Use& add_use(Use::Kind kind, std::size_t i, std::size_t done) {
    std::size_t turn = 2 * done;
    for (const Syntax::ForLoop& loop : top().loops) {  // an update follows the loop's body
      if (loop.update < i && i < loop.close && loop.last) turn = 2 * *loop.last + 1;
    }
    return body().uses.emplace_back(Use{.kind = kind,
                                        .name = std::string(tokens_[i].text),
                                        .range = tokens_[i].range,
                                        .group = body().groups.size() - 1,
                                        .order = {turn, done, SIZE_MAX - i},
                                        .is_qualified = syntax_.is(i - 1, {"."})});
  }

  void enter(Body child, std::size_t first, std::size_t code, std::size_t last) {
    last = std::clamp(last, first, std::min(top().last, tokens_.size() - 1));
    child.parent = top().body;
    child.lines = {line(first), line(last)};
    open_.push_back({.body = source_.bodies.size(), .code = code, .last = last});
    source_.bodies.push_back(std::move(child));
    add_to_group(first);
  }

  void enter_with_header(Body::Kind kind, std::string_view name, std::size_t first) {
    const std::size_t brace = syntax_.end_of_header(first);
    enter({kind, std::string(name)}, first, brace, tokens_[brace].partner - (syntax_.is(brace, {"}"}) ? 1 : 0));
  }

  void leave() {
    const bool is_statement = body().kind != Body::Kind::kLambda && body().kind != Body::Kind::kAnonymousClass;
    const int last_line = body().lines.last;
    open_.pop_back();
    top().ends_statement = is_statement && top().in_block();
    if (!top().ends_statement) body().groups.back().lines.last = last_line;
  }

  void enter_body_at(std::size_t i) {
    if (i < top().code) return;
    const Token& token = tokens_[i];
    if (syntax_.declares_class(i)) {
      const Body::Kind kind = is_among_members(i) ? Body::Kind::kMemberClass : Body::Kind::kLocalClass;
      enter_with_header(kind, syntax_[i + 1].text, i);
      top().in_constants = token.text == "enum";
    } else if (const auto made = token.text == "{" ? makers_.find(i) : makers_.end(); made != makers_.end()) {
      const auto [maker_body, use] = made->second;
      enter(
          {.kind = Body::Kind::kAnonymousClass, .maker = maker_body == top().body ? std::optional(use) : std::nullopt},
          i, i, token.partner);
    } else if (is_among_members(i)) {
      enter_member_at(i);
    } else if ((token.is_name() || token.text == "(") && syntax_.is(syntax_.after(i), {"->"}) && !is_in_label()) {
      const std::size_t arrow = syntax_.after(i);
      add_use(Use::Kind::kLambda, arrow, arrow).name = "lambda";
      const std::size_t end =
          syntax_.is(arrow + 1, {"{"}) ? syntax_.after(arrow + 1) : syntax_.end_of_expression(arrow + 1);
      enter({.kind = Body::Kind::kLambda, .maker = body().uses.size() - 1}, i, arrow + 1, end - 1);
    }
  }

  void enter_member_at(std::size_t i) {
    const Token& token = tokens_[i];
    if (top().in_constants) {
      if (token.text == "{") enter({Body::Kind::kAnonymousClass}, i, i, token.partner);
      return;
    }
    if (!token.is_name()) return;
    const bool is_constructor = token.text == body().name && !syntax_.follows_type(i) && !syntax_.is(i - 1, {"void"});
    const bool is_generic_constructor = token.text == body().name && syntax_[i - 1].in_type_arguments;
    if (syntax_.is(i + 1, {"("}) || (is_constructor && syntax_.is(i + 1, {"{"}))) {
      enter_with_header(Body::Kind::kMethod, is_constructor || is_generic_constructor ? "<init>" : token.text, i);
    }
  }

  // A class has parameters only if it is a record.
  void read_header(std::size_t i) {
    if (!tokens_[i].is_name() || tokens_[i].in_type_arguments) return;
    if (!syntax_.is(syntax_.after_dimensions(i + 1), {",", ")", "->"})) return;
    if (body().kind != Body::Kind::kLambda && top().brackets.empty()) return;
    add_use(body().is_class() ? Use::Kind::kField : Use::Kind::kParameter, i, i);
  }

  void read_code(std::size_t i) {
    const Token& token = tokens_[i];
    if (token.in_type_arguments || syntax_.is(i - 1, {"::"})) return;
    if (token.is_name()) {
      is_among_members(i) ? read_member_name(i) : read_name(i);
    } else if (token.text == "new") {
      read_creation(i);
    } else if (token.text == "::") {
      Use& use = add_use(Use::Kind::kLambda, i, i);
      use.name = "method reference";
      if (syntax_[i + 1].is_name() || syntax_.is(i + 1, {"new"})) use.range.end = tokens_[i + 1].range.end;
    } else if (token.text == "this" && syntax_.is(i - 1, {"."}) && syntax_[i - 2].text != class_name()) {
      Use& use = add_use(Use::Kind::kRead, i, i);
      use.name = std::string(syntax_[i - 2].text) + ".this";
    } else if (syntax_.is(i, {"this", "super"})) {
      add_use(Use::Kind::kThis, i, i);
    }
  }

  void read_member_name(std::size_t i) {
    const std::size_t next = syntax_.after_dimensions(i + 1);
    if (!top().in_constants && (!syntax_.is(next, {"=", ",", ";"}) || syntax_.is(i - 1, {"."}))) return;
    add_use(Use::Kind::kField, i, i);
    if (!syntax_.is(next, {"="})) return;
    top().initializer_end = syntax_.end_of_expression(next + 1);
    add_use(Use::Kind::kWrite, i, top().initializer_end);
  }

  // Where one name has two uses, a cursor on it means the first.
  void read_name(std::size_t i) {
    if (syntax_.is(i + 1, {"("})) {
      add_use(Use::Kind::kCall, i, tokens_[i + 1].partner);
      return;
    }
    if (syntax_.is_type(i) || syntax_.is_label(i) || (is_in_label() && syntax_.is(i - 1, {"case", ","}))) return;
    const std::size_t next = syntax_.after_dimensions(i + 1);
    const std::optional<std::size_t> scope = top().brackets.empty() ? std::nullopt : top().brackets.back().end_of_scope;
    const bool is_declarator = scope && syntax_.is(next, {"=", ",", ";"});
    const bool is_declared = syntax_.follows_type(i) || (is_declarator && syntax_.is(i - 1, {","}));
    if (syntax_.is(next, {"="})) {
      add_use(Use::Kind::kWrite, i, syntax_.end_of_expression(next + 1)).is_declaration = is_declared;
    } else if (is_declared && is_declarator && !binds_pattern(i)) {
      add_use(Use::Kind::kVariable, i, i).end_of_block = line(std::min(*scope, tokens_.size() - 1));
    } else if (is_declared) {  // by a loop, a handler or a pattern
      add_use(Use::Kind::kWrite, i, i).is_declaration = true;
    } else {
      if (syntax_.is(next, {"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="})) {
        add_use(Use::Kind::kWrite, i, syntax_.end_of_expression(next + 1));
      }
      add_use(Use::Kind::kRead, i, i);
    }
  }

  bool binds_pattern(std::size_t name) const {
    std::size_t i = name - 1;
    while (syntax_[i].is_name() || syntax_[i].in_type_arguments || syntax_.is(i, {".", "[", "]", "final"})) --i;
    return syntax_.is(i, {"instanceof"});
  }

  // An object is made before its arguments are evaluated, and an array after its lengths.
  void read_creation(std::size_t i) {
    const std::optional<Syntax::Creation> creation = syntax_.creation(i);
    if (!creation) return;
    Use& use = add_use(Use::Kind::kNew, i, creation->last_size);
    use.name = std::string(tokens_[creation->type].text) + (syntax_.is(creation->bracket, {"["}) ? "[]" : "");
    use.range.end = tokens_[creation->type].range.end;
    use.is_qualified = false;
    use.is_anonymous = creation->class_body != 0;
    if (use.is_anonymous) makers_[creation->class_body] = {top().body, body().uses.size() - 1};
    end_of_type_ = creation->bracket;
  }

  // The braces of an array's elements, and of a switch that gives a value, lie within one statement.
  bool opens_block(std::size_t brace) {
    if (brace == top().code) return true;
    if (!top().in_block() || syntax_.is(brace - 1, {"]", "="})) return false;
    return brace != switch_value_brace_;
  }

  std::optional<std::size_t> end_of_scope(std::size_t bracket) {
    if (syntax_.is(bracket, {"{"}) && (syntax_.is(bracket - 1, {")", "->"}) || opens_block(bracket))) {
      return tokens_[bracket].partner;
    }
    if (!syntax_.is(bracket - 1, {"for"}) || top().loops.empty() || top().loops.back().update < bracket)
      return std::nullopt;
    return top().loops.back().last.value_or(top().last);
  }

  void follow_structure(std::size_t i) {
    OpenBody& open = top();
    const Token& token = tokens_[i];
    if (token.opens()) {
      const bool is_block = token.text == "{" && opens_block(i);
      open.brackets.push_back({token.partner, is_block, end_of_scope(i)});
      open.ends_statement = is_block;
    } else if (is_in_label() && syntax_.is(i, {":", "->"})) {
      open.label_depth.reset();
      open.ends_statement = open.in_block();
    } else if (syntax_.is(i, {";", "}"})) {
      open.ends_statement = open.in_block();
      if (token.text != ";") return;
      open.in_constants = false;
      if (!open.brackets.empty() && !syntax_.is(open.brackets.back().last, {"}"}))
        open.brackets.back().end_of_scope.reset();
    } else if (token.text == "case" || (token.text == "default" && syntax_.is(i + 1, {":", "->"}))) {
      open.label_depth = open.brackets.size();
    } else if (token.text == "switch" && (i != open.statement || i == open.code) && open.in_block()) {
      switch_value_brace_ = syntax_.after(i + 1);
    } else if (syntax_.is(i, {"for", "while"})) {
      follow_loop(i);
    }
  }

  void follow_loop(std::size_t i) {
    Group& group = body().groups.back();
    group.has_loop = true;
    std::erase_if(top().loops, [&](const Syntax::ForLoop& loop) { return loop.close < i; });
    if (const std::optional<Syntax::ForLoop> loop = syntax_.is(i, {"for"}) ? syntax_.for_loop(i) : std::nullopt) {
      top().loops.push_back(*loop);
      group.is_ordered &= loop->last.has_value();
    }
  }

  std::vector<Token> tokens_;
  Syntax syntax_;
  Source source_;
  std::vector<OpenBody> open_;
  absl::flat_hash_map<std::size_t, std::pair<std::size_t, std::size_t>> makers_;  // a class's `{`: a body, and its use
  std::size_t end_of_type_ = 0;                                                   // of the latest `new`
  std::size_t switch_value_brace_ = 0;
};

}  // namespace

Source read_source(std::string_view text) { return SourceReader(text).run(); }

}  // namespace jpta::ide::java
