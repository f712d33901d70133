// Text files as editors and shells save them: UTF-8 or UTF-16, with any line ending.
#pragma once

#include <string>
#include <string_view>

#include "support/expected.h"

namespace jpta {

// Gives the bytes. "-" is standard input. `contents` is for messages, and plural: "queries".
Expected<std::string> read_text_file(const std::string& path, std::string_view contents);
std::string name_of_file(const std::string& path);  // for messages

std::string decode(std::string_view bytes);  // to UTF-8; a byte-order mark stays
std::string_view take_line(std::string_view& text);

}  // namespace jpta
