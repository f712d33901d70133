// Tells the application from the libraries that were merged into its jar, perhaps under a relocation prefix:
// wiremock/com/fasterxml/jackson is Jackson. Each library found becomes a Jar of its own.
//
// Invariant: in doubt a class stays the application's. That costs time, whereas the opposite would hide it from the
// reports, and from the frameworks that look for the application's components.
#pragma once

#include <string_view>

#include "classfile/catalog.h"

namespace jpta {

// With `options.application`, the classes of the inputs that it names are the application, and no others. Without it,
// each plain jar among the inputs is searched for `options.known_libraries`.
void split_uber_jars(Catalog& catalog, const ClassPathOptions& options);

// A pattern is a package with those below it, or a class with those nested in it. A `*` stands for any characters.
bool matches_application(std::string_view pattern, std::string_view class_name);

}  // namespace jpta
