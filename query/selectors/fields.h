// Resolves and spells `Foo.name`, which may go on with a path. Only bytecode can give two fields of a class one name;
// the later ones are `name#2`, `name#3` and so on.
#pragma once

#include <string>
#include <string_view>

#include "query/selectors/class_finder.h"
#include "query/selectors/selectors.h"

namespace jpta::selectors {

Expected<ValueSelection> select_field(ClassFinder& classes, std::string_view selector);
std::string spell(const Field& field);

}  // namespace jpta::selectors
