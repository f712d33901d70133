// What the platform does for a program behind its back: service look-ups, resource bundles, and serialization.
// Each makes or calls classes that no instruction names.
#pragma once

#include <span>
#include <string_view>

#include "models/platform/bundles.h"
#include "models/platform/deserialization.h"
#include "models/platform/services.h"

namespace jpta {

struct Platform : Toolkit {
  explicit Platform(const Toolkit& kit);

  Services services{*this};
  Bundles bundles{*this};
  Serialization writing{*this};
  Deserialization reading{*this, writing};
};

Intrinsics<Platform> platform_intrinsics();

}  // namespace jpta
