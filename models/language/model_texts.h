// The files models/**/*.model, which cmake/models.cmake builds into jpta.
#pragma once

#include <span>
#include <string_view>

namespace jpta {

struct ModelText {
  std::string_view name, text;
};

std::span<const ModelText> built_in_model_texts();  // sorted by name

}  // namespace jpta
