// Finds what each instruction of a method stands for in the source (api::Mention), seeing through what compilers add:
// accessors, fields for captured variables, and variables that a debug table names late or not at all.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <vector>

#include "classfile/hierarchy.h"
#include "classfile/instructions.h"
#include "query/outline.h"

namespace jpta::query {

// The methods of one source file.
struct FileMethods {
  absl::flat_hash_map<const Method*, std::size_t> indices;  // in Outline::methods
  // For each lambda whose maker has been read, what it captures. Eclipse's compiler names these only in the maker.
  absl::flat_hash_map<std::size_t, std::vector<LocalVariable>> captures;
};

// `code` has its debug information. This adds the captures of the method's lambdas to `file`.
std::vector<api::Mention> mentions_of(Hierarchy& hierarchy, FileMethods& file, const Method& method, const Code& code,
                                      const Instructions& instructions);

}  // namespace jpta::query
