#include "ide/source/java_tokens.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

namespace jpta::ide::java {
namespace {

// Words such as `var`, `record` and `yield` can be names as well, so they are left as names.
bool is_reserved_word(std::string_view word) {
  static const absl::flat_hash_set<std::string_view> kWords = {
      "abstract", "assert",     "break",     "case",     "catch", "class",    "continue",     "default", "do",
      "else",     "enum",       "extends",   "false",    "final", "finally",  "for",          "if",      "implements",
      "import",   "instanceof", "interface", "native",   "new",   "null",     "package",      "private", "protected",
      "public",   "return",     "static",    "strictfp", "super", "switch",   "synchronized", "this",    "throw",
      "throws",   "transient",  "true",      "try",      "void",  "volatile", "while"};
  return kWords.contains(word) || is_primitive_type(word);
}

bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }

// A backslash can only start a Unicode escape, which is not decoded.
bool is_part_of_word(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_decimal_digit(c) || c == '_' || c == '$' || c == '\\' ||
         static_cast<unsigned char>(c) >= 0x80;
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  std::vector<Token> run() {
    constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
    if (text_.starts_with(kByteOrderMark)) advance_to(kByteOrderMark.size());
    std::vector<Token> tokens;
    while (at_ < text_.size()) {
      if (const std::size_t end = end_of_space(); end != at_) {
        advance_to(end);
      } else {
        tokens.push_back(read_token());
      }
    }
    return tokens;
  }

 private:
  char peek(std::size_t index) const { return index < text_.size() ? text_[index] : '\0'; }

  void advance_to(std::size_t end) {
    for (end = std::min(end, text_.size()); at_ < end; ++at_) {
      const auto byte = static_cast<unsigned char>(text_[at_]);
      if (byte == '\n' || (byte == '\r' && peek(at_ + 1) != '\n')) {
        position_ = {position_.line + 1, 0};
      } else if ((byte & 0xc0) != 0x80) {
        position_.character += byte >= 0xf0 ? 2 : 1;  // four bytes make a surrogate pair
      }
    }
  }

  // Of one blank or comment.
  std::size_t end_of_space() const {
    if (static_cast<unsigned char>(text_[at_]) <= ' ') return at_ + 1;
    if (text_[at_] != '/') return at_;
    if (peek(at_ + 1) == '/') return text_.find_first_of("\r\n", at_);
    return peek(at_ + 1) == '*' ? std::min(text_.find("*/", at_ + 2), text_.size()) + 2 : at_;
  }

  // Only a text block goes on past the end of its line.
  std::size_t end_of_quoted() const {
    const bool is_block = text_.substr(at_).starts_with(R"(""")");
    const std::string_view quote = text_.substr(at_, is_block ? 3 : 1);
    for (std::size_t end = at_ + quote.size(); end < text_.size(); end += text_[end] == '\\' ? 2 : 1) {
      if (text_.substr(end).starts_with(quote)) return end + quote.size();
      if (!is_block && (text_[end] == '\n' || text_[end] == '\r')) return end;
    }
    return text_.size();
  }

  std::size_t end_of_symbol() const {
    const char first = text_[at_];
    const char second = peek(at_ + 1);
    if (first == '.' && second == '.' && peek(at_ + 2) == '.') return at_ + 3;
    const auto is_among = [&](std::string_view symbols) { return symbols.find(first) != std::string_view::npos; };
    const bool is_pair = (second == '=' && is_among("=!<>+-*/%&|^")) || (second == first && is_among("+-&|:")) ||
                         (first == '-' && second == '>');
    return at_ + (is_pair ? 2 : 1);
  }

  Token read_token() {
    const char first = text_[at_];
    Token token{.kind = Token::Kind::kLiteral, .range = {position_}, .first_line = position_.line};
    std::size_t end = at_;
    if (first == '"' || first == '\'') {
      end = end_of_quoted();
    } else if (is_decimal_digit(first)) {
      while (is_part_of_word(peek(end)) || peek(end) == '.') ++end;
    } else if (is_part_of_word(first)) {
      while (is_part_of_word(peek(end))) ++end;
      token.kind = is_reserved_word(text_.substr(at_, end - at_)) ? Token::Kind::kKeyword : Token::Kind::kName;
    } else {
      end = end_of_symbol();
      token.kind = Token::Kind::kSymbol;
    }
    token.text = text_.substr(at_, end - at_);
    advance_to(end);
    token.range.end = position_;
    return token;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Position position_;
};

// A closing brace gives up any parentheses that are still open, so a half-typed statement spoils only its own block.
void match_brackets(std::vector<Token>& tokens) {
  std::vector<std::size_t> open;
  const auto close_last = [&](std::size_t at) {
    tokens[open.back()].partner = at;
    open.pop_back();
  };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    tokens[i].partner = i;
    if (tokens[i].opens()) open.push_back(i);
    if (!tokens[i].closes()) continue;
    const std::string_view opener = tokens[i].text == ")" ? "(" : tokens[i].text == "]" ? "[" : "{";
    while (opener == "{" && !open.empty() && tokens[open.back()].text != opener) close_last(i - 1);
    if (!open.empty() && tokens[open.back()].text == opener) close_last(i);
  }
  while (!open.empty()) close_last(tokens.size() - 1);
}

// Leaves the partners stale.
void drop_annotations(std::vector<Token>& tokens) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].text != "@") {
      tokens[kept++] = tokens[i];
      continue;
    }
    const int first_line = tokens[i].first_line;
    if (i + 1 < tokens.size() && tokens[i + 1].is_name()) {
      for (++i; i + 2 < tokens.size() && tokens[i + 1].text == "." && tokens[i + 2].is_name();) i += 2;
      if (i + 1 < tokens.size() && tokens[i + 1].text == "(") i = tokens[i + 1].partner;
    }
    if (i + 1 < tokens.size()) tokens[i + 1].first_line = first_line;
  }
  tokens.resize(kept);
}

// The `>` that closes the `<` at `first`, if only a type could lie between them; otherwise `first`.
std::size_t end_of_type_arguments(const std::vector<Token>& tokens, std::size_t first) {
  constexpr std::size_t kLongestList = 256;
  static constexpr std::array<std::string_view, 8> kParts = {".", ",", "?", "&", "[", "]", "extends", "super"};
  int depth = 0;
  for (std::size_t i = first; i < std::min(tokens.size(), first + kLongestList); ++i) {
    const std::string_view text = tokens[i].text;
    if (text == "<" || text == ">") {
      depth += text == "<" ? 1 : -1;
      if (depth == 0) return i;
    } else if (!tokens[i].is_name() && !is_primitive_type(text) && std::ranges::find(kParts, text) == kParts.end()) {
      break;
    }
  }
  return first;
}

// `f(a < b, c > d)` has the shape of a declaration. Custom tells them apart: a type does not start in lower case.
void mark_type_arguments(std::vector<Token>& tokens) {
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i].text != "<") continue;
    const Token& before = tokens[i - 1];
    const bool is_operand = before.kind == Token::Kind::kLiteral || before.text == ")" || before.text == "]" ||
                            (before.is_name() && before.text[0] >= 'a' && before.text[0] <= 'z');
    const std::size_t last = is_operand ? i : end_of_type_arguments(tokens, i);
    if (last == i) continue;
    for (std::size_t inside = i; inside <= last; ++inside) tokens[inside].in_type_arguments = true;
    i = last;
  }
}

}  // namespace

bool is_primitive_type(std::string_view word) {
  static constexpr std::array<std::string_view, 8> kTypes = {"boolean", "byte", "char", "double",
                                                             "float",   "int",  "long", "short"};
  return std::ranges::find(kTypes, word) != kTypes.end();
}

std::vector<Token> tokenize(std::string_view text) {
  std::vector<Token> tokens = Lexer(text).run();
  match_brackets(tokens);
  drop_annotations(tokens);
  match_brackets(tokens);
  mark_type_arguments(tokens);
  return tokens;
}

}  // namespace jpta::ide::java
