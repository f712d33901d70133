// The fuzz targets: one function for each parser of outside data. libFuzzer calls them through entry.cpp, and the tests
// call them with what it has found.
//
// Invariant: a target returns for any bytes, and throws only if the parser has broken a promise of its header.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace jpta::fuzz {

void class_file(std::string_view bytes);
void java_source(std::string_view text);
void jdk_image(std::string_view bytes);
void manifest(std::string_view bytes);
void model_file(std::string_view bytes);
void protocol(std::string_view bytes);
void selector(std::string_view bytes);
void zip_archive(std::string_view bytes);

inline void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(std::string("broken promise: ") + promise);
}

// Reads every byte, so that AddressSanitizer sees a view that reaches too far or has outlived its text.
inline void touch(std::string_view text) {
  const volatile char* bytes = text.data();
  for (std::size_t i = 0; i < text.size(); ++i) [[maybe_unused]] const char byte = bytes[i];
}

}  // namespace jpta::fuzz
