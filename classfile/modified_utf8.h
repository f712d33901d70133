// Class files hold text in modified UTF-8 (JVMS §4.4.7): NUL takes two bytes, and a character beyond U+FFFF is a pair
// of three-byte surrogates. ASCII, which nearly all of it is, reads the same in both encodings.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace jpta {

bool is_ascii(std::string_view text);

// Standard UTF-8, with U+FFFD for a lone surrogate. Nothing if the text is malformed.
std::optional<std::string> from_modified_utf8(std::string_view text);

}  // namespace jpta
