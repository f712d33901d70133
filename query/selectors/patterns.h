// `--in` patterns: a package with those below it, a class with those nested in it, or a member with its lambdas. A `*`
// stands for any run of characters, dots included.
//
// Invariant: a pattern with a star names library code only if it matches nothing in the application.
#pragma once

#include <string_view>

#include "query/selectors/class_finder.h"
#include "query/selectors/method_finder.h"
#include "query/selectors/selectors.h"

namespace jpta::selectors {

// By the name of the class, then in the order of its class file.
Expected<Selectors::Members> select_members(ClassFinder& classes, MethodFinder& methods, std::string_view pattern);

}  // namespace jpta::selectors
