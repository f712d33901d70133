#include "classfile/modified_utf8.h"

#include <cstdint>
#include <cstring>

namespace jpta {
namespace {

// Removes one UTF-16 code unit from the front of `text`, which is not empty.
std::optional<char32_t> take_unit(std::string_view& text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const std::size_t length = lead < 0x80 ? 1 : lead >> 5 == 0b110 ? 2 : lead >> 4 == 0b1110 ? 3 : 0;
  if (length == 0 || length > text.size()) return std::nullopt;
  char32_t unit = length == 1 ? lead : lead & (0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((text[i] & 0xc0) != 0x80) return std::nullopt;
    unit = unit << 6 | (text[i] & 0x3f);
  }
  text.remove_prefix(length);
  return unit;
}

void append_utf8(char32_t c, std::string& out) {
  constexpr std::uint8_t kLeads[] = {0x00, 0xc0, 0xe0, 0xf0};
  const int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>(kLeads[more] | c >> (6 * more));
  for (int i = more - 1; i >= 0; --i) out += static_cast<char>(0x80 | (c >> (6 * i) & 0x3f));
}

bool is_high_surrogate(char32_t unit) { return unit >= 0xd800 && unit < 0xdc00; }
bool is_low_surrogate(char32_t unit) { return unit >= 0xdc00 && unit < 0xe000; }

}  // namespace

bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0;
  for (; text.size() >= sizeof seen; text.remove_prefix(sizeof seen)) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data(), sizeof word);
    seen |= word;
  }
  for (const char c : text) seen |= static_cast<std::uint8_t>(c);
  return (seen & 0x8080808080808080) == 0;
}

std::optional<std::string> from_modified_utf8(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const std::optional<char32_t> unit = take_unit(text);
    if (!unit) return std::nullopt;
    char32_t c = *unit;
    if (std::string_view rest = text; is_high_surrogate(c) && !rest.empty()) {
      if (const char32_t low = take_unit(rest).value_or(0); is_low_surrogate(low)) {
        c = 0x10000 + ((c - 0xd800) << 10) + (low - 0xdc00);
        text = rest;
      }
    }
    append_utf8(is_high_surrogate(c) || is_low_surrogate(c) ? 0xfffd : c, out);
  }
  return out;
}

}  // namespace jpta
