#include "models/binding/creators.h"

#include <algorithm>

#include "support/sorting.h"

namespace jpta {
namespace {

const Method* canonical_constructor(const Class& record) {
  std::string descriptor = "(";
  for (const Field& field : record.fields) descriptor += field.is(kStatic) ? "" : field.descriptor;
  return record.declared_method("<init>", descriptor + ")V");
}

bool has_marked_parameter(const Binder& binder, const Method& method) {
  return std::ranges::any_of(method.owner->file->parameter_annotations(method),
                             [&](const AnnotationList& annotations) { return binder.is_marked(annotations); });
}

// Makes an object of a string or a number, with no annotation.
bool takes_scalar(const Method& method) {
  const MethodDescriptor parts = split_descriptor(method.descriptor);
  if (parts.parameters.size() != 1 || !method.is(kPublic)) return false;
  if (method.name != "<init>" && method.name != "valueOf" && method.name != "fromString") return false;
  const std::string_view type = parts.parameters[0];
  return !is_reference(type) || (type.starts_with("Ljava/lang/") && type != "Ljava/lang/Object;") ||
         type.starts_with("Ljava/math/");
}

}  // namespace

std::vector<const Method*> creators_of(Toolkit& kit, const Binder& binder, const Class& type) {
  const bool can_construct = is_concrete(type) && !is_enum_class(type);
  const Method* usual = is_record(type) ? canonical_constructor(type) : type.declared_method("<init>", "()V");
  if (!can_construct) usual = nullptr;
  if (binder.by_fields) return usual != nullptr ? std::vector{usual} : std::vector<const Method*>{};

  std::vector<const Method*> creators, constructors;
  bool takes_properties = false;  // a marked creator does, so the usual constructor is not needed
  for (const Method& method : type.methods) {
    const bool is_constructor = method.name == "<init>" && can_construct;
    if (!is_constructor && !(method.is(kStatic) && is_reference(value_type(method.descriptor)))) continue;
    const bool is_marked = has_marker(annotations_of(kit, type, method.attributes), binder.creators);
    const bool has_properties = has_marked_parameter(binder, method);
    takes_properties |= is_marked && has_properties;
    if (is_constructor) constructors.push_back(&method);
    if (is_marked || (is_constructor && has_properties) || (takes_scalar(method) && !is_enum_class(type))) {
      creators.push_back(&method);
    }
  }
  const bool has_marked = std::ranges::any_of(creators, std::not_fn([](const Method* m) { return takes_scalar(*m); }));
  if ((usual == nullptr && !has_marked) ||
      has_marker(annotations_of(kit, type, type.file->attributes), binder.creators)) {
    creators.insert(creators.end(), constructors.begin(), constructors.end());
  } else if (usual != nullptr && !takes_properties) {
    creators.push_back(usual);
  }
  sort_unique(creators);  // they lie in one array, so this is the order of the class file
  return creators;
}

std::vector<std::string> properties_taken_by(const Binder& binder, const Method& creator) {
  std::vector<std::string> names;
  for (const AnnotationList& annotations : creator.owner->file->parameter_annotations(creator)) {
    std::string& name = names.emplace_back();
    for (const Annotation& annotation : annotations) {
      const std::vector<std::string_view> texts = annotation.texts("value");
      if (texts.size() == 1 && name.empty() && has_marker({&annotation, 1}, binder.properties))
        name = lower_case(texts[0]);
    }
  }
  return names;
}

std::vector<AnnotationList> annotations_of_parameters(Toolkit& kit, const Binder& binder, const Method& creator) {
  const Class& type = *creator.owner;
  std::vector<AnnotationList> all = type.file->parameter_annotations(creator);
  all.resize(split_descriptor(creator.descriptor).parameters.size());
  std::vector<std::string> names = properties_taken_by(binder, creator);
  std::vector<std::string_view> declared = type.file->parameter_names(creator);
  if (is_record(type) && &creator == canonical_constructor(type)) {
    declared.clear();
    for (const Field& field : type.fields) {
      if (!field.is(kStatic)) declared.push_back(field.name);
    }
  }
  names.resize(all.size());
  declared.resize(all.size());
  const std::vector<Property> properties = all.empty() ? std::vector<Property>{} : properties_of(kit, type);
  for (std::size_t index = 0; index < all.size(); ++index) {
    all[index] = with_bundled(kit, std::move(all[index]));
    for (const Property& property : properties) {
      if (property.name != names[index] && property.name != lower_case(declared[index])) continue;
      std::ranges::copy(property.annotations, std::back_inserter(all[index]));
    }
  }
  return all;
}

}  // namespace jpta
