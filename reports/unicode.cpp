#include "reports/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace jpta::reports {
namespace {

bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }
bool is_plain(char byte) { return byte >= ' ' && byte <= '~'; }

// Removes one encoded value, perhaps a surrogate, from the front of `text`; or one byte, if no value starts there.
char32_t take_unit(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const auto following = static_cast<std::size_t>(std::countl_one(lead) - 1);
  if (following < 1 || following > 3 || following > text.size()) return kReplacementCharacter;

  char32_t c = lead & (0x3fU >> following);
  for (char byte : text.substr(0, following)) {
    if (!is_continuation(byte)) return kReplacementCharacter;
    c = c << 6 | (byte & 0x3fU);
  }
  constexpr char32_t kSmallest[] = {0, 0x80, 0x800, 0x10000};
  const bool is_modified_null = following == 1 && c == 0;
  if ((c < kSmallest[following] && !is_modified_null) || c > 0x10ffff) return kReplacementCharacter;
  text.remove_prefix(following);
  return c;
}

char32_t take_character(std::string_view& text) {
  const char32_t first = take_unit(text);
  if (!is_high_surrogate(first) || text.empty()) return first;
  std::string_view rest = text;
  const char32_t second = take_unit(rest);
  if (!is_low_surrogate(second)) return first;
  text = rest;
  return join_surrogates(first, second);
}

bool moves_the_cursor(char32_t c) {
  const bool is_control = c < 0x20 || (c >= 0x7f && c < 0xa0);
  const bool breaks_or_reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  const bool marks_direction = c == 0x61c || c == 0x200e || c == 0x200f;
  return is_control || breaks_or_reorders || marks_direction;
}

}  // namespace

std::string valid_utf8(std::string_view text) {
  if (is_printable_ascii(text)) return std::string(text);
  std::string out;
  while (!text.empty()) append_utf8(out, take_character(text));
  return out;
}

std::string printable(std::string_view text) {
  if (is_printable_ascii(text)) return std::string(text);
  std::string out;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (c == '\n') {
      out += "\\n";
    } else if (c == '\r') {
      out += "\\r";
    } else if (c == '\t') {
      out += "\\t";
    } else if (moves_the_cursor(c)) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
    } else {
      append_utf8(out, c);
    }
  }
  return out;
}

std::string json_string(std::string_view text) {
  constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t", kLetters = "\"\\bfnrt";
  std::string out = "\"";
  while (!text.empty()) {
    const char32_t c = take_character(text);
    if (const std::size_t at = c < 0x80 ? kEscaped.find(static_cast<char>(c)) : kEscaped.npos; at != kEscaped.npos) {
      out += {'\\', kLetters[at]};
    } else if (moves_the_cursor(c)) {
      out += fmt::format("\\u{:04X}", static_cast<unsigned>(c));
    } else {
      append_utf8(out, c);
    }
  }
  return out + '"';
}

bool is_printable_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char byte) { return is_plain(byte); });
}

std::size_t count_characters(std::string_view utf8) {
  return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, is_continuation));
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view kSafe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!text.empty() && text.find_first_not_of(kSafe) == std::string_view::npos) return std::string(text);
  std::string out = "'";
  for (char c : printable(text)) out += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return out + "'";
}

}  // namespace jpta::reports
