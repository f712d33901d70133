// Pairs the uses of a name in the source with the instructions that mention it, and the bodies with their methods. A
// lambda or an anonymous class is found through the instruction that makes it, so several can share a line.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "ide/source/java_source.h"
#include "query/outline.h"

namespace jpta::ide {

// What a body was compiled to. There are several where an initializer is copied into each constructor, and where the
// lines do not tell.
struct CompiledBody {
  std::vector<const api::ClassOutline*> classes;
  std::vector<const api::MethodOutline*> methods;
  bool is_union = false;
};

struct MethodMention {
  const api::MethodOutline* method;
  const api::Mention* mention;
};

struct Pairing {
  std::vector<MethodMention> mentions;
  bool is_union = false;
  bool is_short = false;  // there are fewer instructions than uses, so this one may have none of them
};

CompiledBody compiled_body(const java::Source& source, std::size_t body, const api::Outline& outline);
Pairing pair_use(const java::Body& body, const java::Use& use, const CompiledBody& compiled, bool has_variable_names);

// The stores to locals of this name on these lines.
Pairing stores_to(std::string_view name, java::Lines lines, const CompiledBody& compiled);
bool has_code_on(const api::MethodOutline& method, java::Lines lines);

}  // namespace jpta::ide
