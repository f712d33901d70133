// Files of questions, one a line, as editors and shells save them: UTF-8 or UTF-16, with any line ending.
//
// Invariant: every line but blanks and comments gives one request, so that a script can pair lines with results.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "query/analysis.h"
#include "support/expected.h"

namespace jpta::cli {

using Request = std::variant<api::Question, api::Failure>;  // a Failure is a line that is no question

// `name` is for messages.
std::vector<Request> parse_queries(std::string_view bytes, std::string_view name);

// "-" is standard input.
Expected<std::vector<Request>> read_queries(const std::string& path);

}  // namespace jpta::cli
