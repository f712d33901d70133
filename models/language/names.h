// How a model file names classes and members. Every look-up in the models matches names with these functions.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace jpta {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n'; }

// The names in a list. Blanks, commas, backslashes and comments come between them.
std::vector<std::string_view> listed_names(std::string_view text);

// `java.util.Map.Entry` as `java/util/Map$Entry`. A name with a slash in it is taken as it is.
std::string internal_spelling(std::string_view written);

// The pattern may have one `*`. At its end that is any text; elsewhere, any text without a slash.
bool matches_name(std::string_view pattern, std::string_view name);

// A method's pattern may go on with the start of its descriptor: `remove(I`. A field's has a dot before it: `.out`.
// `(primitives)` is the overloads that take no reference; `(plain)` those that take none but strings and the owner's
// class. An empty descriptor counts as a method's.
bool matches_member(std::string_view pattern, std::string_view name, std::string_view descriptor,
                    std::string_view owner = {});

// Whether the class is in that package or in one below it.
bool is_under_package(std::string_view class_name, std::string_view package);

inline std::string_view without_package(std::string_view name) { return name.substr(name.rfind('/') + 1); }

}  // namespace jpta
