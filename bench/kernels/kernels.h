// Google Benchmark kernels for the loops in which a cold query spends its time. Each function registers some.
#pragma once

#include <filesystem>
#include <optional>

#include "support/expected.h"

namespace jpta::kernels {

// Inflating, parsing and lowering all that is in a jar. Fails if any of it cannot be read.
std::optional<Error> add_class_file_kernels(const std::filesystem::path& jar);

// Operations on bitmaps, with the portable instructions and with the fastest.
void add_set_kernels();

}  // namespace jpta::kernels
