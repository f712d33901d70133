// The program in tests/fuzz/program, opened once. It has no JDK, whose thousands of names would slow every suggestion.
#pragma once

#include <memory>
#include <stdexcept>
#include <variant>

#include "query/analysis.h"

namespace jpta::fuzz {

inline api::Analysis& sample_analysis() {
  static const auto opened = api::Analysis::open({.inputs = {JPTA_FUZZ_CLASSES}, .no_jdk = true, .threads = 1});
  if (const auto* error = std::get_if<api::OpenError>(&opened)) throw std::runtime_error(error->message);
  return *std::get<0>(opened);
}

}  // namespace jpta::fuzz
