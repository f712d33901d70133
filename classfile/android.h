// Tells Android's formats from the JVM's. An app holds dex code, which jpta does not read. A library (an aar) holds
// ordinary jars: its own classes in classes.jar, and what they depend on in libs/.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "classfile/store.h"
#include "support/expected.h"

namespace jpta::android {

inline constexpr std::string_view kOwnJar = "classes.jar";

// An error if these bytes are a dex file, or one of its optimised forms.
std::optional<Error> refuse_file(std::string_view bytes, const std::string& label);
// An error if the store is an app, or has dex code and no class. A jar may carry dex code as a resource.
std::optional<Error> refuse_store(const ListedStore& store);

bool is_library(const ListedStore& store);
bool is_jar_of_library(std::string_view name);

}  // namespace jpta::android
