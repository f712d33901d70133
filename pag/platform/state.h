// What the models of the platform remember while one graph is built.
#pragma once

#include "pag/platform/bundles.h"
#include "pag/platform/container.h"
#include "pag/platform/deserialization.h"
#include "pag/platform/serialization.h"
#include "pag/platform/services.h"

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
