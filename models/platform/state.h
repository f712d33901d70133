// What the models of the platform remember while one graph is built.
#pragma once

#include "models/frameworks/injector.h"
#include "models/platform/bundles.h"
#include "models/platform/deserialization.h"
#include "models/platform/serialization.h"
#include "models/platform/services.h"

namespace jpta {

struct Platform {
  explicit Platform(Builder& builder)
      : services(builder), bundles(builder), writing(builder), reading(builder), container(builder) {}

  Services services;
  Bundles bundles;
  Serialization writing;
  Deserialization reading;
  Container container;
};

}  // namespace jpta
