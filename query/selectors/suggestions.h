// The wording that errors share: lists of names, and what a mistyped one may have meant.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace jpta::selectors {

// "a, b or c", given "or". A long list is cut short.
std::string list_of(const std::vector<std::string>& names, std::string_view conjunction);
// "; did you mean a or b?", or nothing if there are no names.
std::string did_you_mean(const std::vector<std::string>& names);
// The nearest of `known` if some are near, else "; it has a, b and c".
std::string alternatives(std::string_view name, std::vector<std::string> known);

}  // namespace jpta::selectors
