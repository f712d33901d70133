#pragma once

#include <span>

#include "models/language/names.h"

namespace jpta {

struct RowText {
  std::string_view owners, members, script;
};

}  // namespace jpta
