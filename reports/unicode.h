// Names come from class files, which may hold any bytes: the JVM's modified UTF-8 (JVMS §4.4.7), halves of surrogate
// pairs, terminal escape sequences. These functions make them safe to print.
//
// Invariant: every string returned is valid UTF-8, and ordinary text comes back unchanged.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/utf8.h"

namespace jpta::reports {

// Modified UTF-8 becomes standard, and whatever is in neither becomes U+FFFD.
std::string valid_utf8(std::string_view text);

// As valid_utf8, with control characters and those that reorder text written as Java escapes.
std::string printable(std::string_view text);

// Quoted, and valid UTF-8. What `printable` escapes is escaped here too, since JSON is also shown on terminals.
std::string json_string(std::string_view text);
bool is_printable_ascii(std::string_view text);

std::size_t count_characters(std::string_view utf8);

// The printable text as one word of a POSIX shell.
std::string shell_word(std::string_view text);

}  // namespace jpta::reports
