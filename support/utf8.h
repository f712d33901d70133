// Code points, for those who turn UTF-16 or the JVM's modified UTF-8 into standard UTF-8.
#pragma once

#include <string>

namespace jpta {

inline constexpr char32_t kReplacementCharacter = 0xfffd;

constexpr bool is_high_surrogate(char32_t c) { return c >= 0xd800 && c < 0xdc00; }
constexpr bool is_low_surrogate(char32_t c) { return c >= 0xdc00 && c < 0xe000; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

// Half a surrogate pair is appended as U+FFFD.
inline void append_utf8(std::string& out, char32_t c) {
  if (is_high_surrogate(c) || is_low_surrogate(c)) c = kReplacementCharacter;
  const int following = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  constexpr char32_t kLead[] = {0, 0xc0, 0xe0, 0xf0};
  out += static_cast<char>(kLead[following] | c >> (6 * following));
  for (int i = following - 1; i >= 0; --i) out += static_cast<char>(0x80 | (c >> (6 * i) & 0x3f));
}

}  // namespace jpta
