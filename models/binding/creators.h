// Which constructors and factories a data binder may call to make an object of a class. Libraries and their settings
// differ in which one they pick, so these are all that one of them could.
#pragma once

#include "models/binding/binder.h"

namespace jpta {

std::vector<const Method*> creators_of(Toolkit& kit, const Binder& binder, const Class& type);

// The property that each parameter stands for, in lower case; empty where that is not known.
std::vector<std::string> properties_taken_by(const Binder& binder, const Method& creator);

// For each parameter, its own annotations and those of the property that it stands for.
std::vector<AnnotationList> annotations_of_parameters(Toolkit& kit, const Binder& binder, const Method& creator);

}  // namespace jpta
