// The properties of a class: its fields, getters and setters, grouped by the name that they share.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "models/toolkit/toolkit.h"

namespace jpta {

using AnnotationList = std::vector<Annotation>;
using Markers = std::vector<std::string_view>;  // names of annotations that mean one thing to a library

struct Property {
  std::string name;  // in lower case, since libraries differ on what `getURL` is called
  std::vector<const Field*> fields;
  std::vector<const Method*> getters, setters;  // an overridden one is listed too
  // Instance methods of that name which are neither. An annotation may make one an accessor.
  std::vector<const Method*> others;
  AnnotationList annotations;  // of all of these
};

// Of the class and its supertypes, as far as they are neither the JDK's nor a stub's. Sorted by name.
std::vector<Property> properties_of(Toolkit& kit, const Class& type);

bool has_own_members(Toolkit& kit, const Class& type);  // it is neither the JDK's nor a stub's
bool is_record(const Class& type);
bool is_enum_class(const Class& type);
std::string lower_case(std::string_view name);

// With the annotations that these have in turn, since a library lets users bundle its own.
AnnotationList annotations_of(Toolkit& kit, const Class& owner, Attributes attributes);
AnnotationList with_bundled(Toolkit& kit, AnnotationList annotations);
AnnotationList inherited_annotations(Toolkit& kit, const Class& type);  // of the class and of its supertypes
bool has_marker(std::span<const Annotation> annotations, const Markers& markers);

}  // namespace jpta
