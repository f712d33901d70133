#include "models/binding/properties.h"

#include <algorithm>
#include <map>

namespace jpta {
namespace {

void add_method(std::map<std::string, Property>& found, AnnotationList annotations, const Method& method) {
  const MethodDescriptor parts = split_descriptor(method.descriptor);
  const auto follows = [&](std::string_view prefix) {
    return method.name.size() > prefix.size() && method.name.starts_with(prefix) ? prefix.size() : 0;
  };
  const bool gives = parts.parameters.empty() && parts.result != "V";
  const bool is_component =
      gives && is_record(*method.owner) && std::ranges::count(method.owner->fields, method.name, &Field::name) > 0;
  const std::size_t getter = gives && !is_component ? follows("get") + follows("is") : 0;
  const std::size_t setter = parts.parameters.size() == 1 ? follows("set") : 0;
  Property& property = found[lower_case(method.name.substr(getter + setter))];
  (setter > 0 ? property.setters : getter > 0 || is_component ? property.getters : property.others).push_back(&method);
  std::ranges::move(annotations, std::back_inserter(property.annotations));
}

}  // namespace

bool has_own_members(Toolkit& kit, const Class& type) {
  return type.origin != Origin::kJdk && !kit.catalog.is_summarised(type);
}

bool is_record(const Class& type) { return type.super != nullptr && type.super->name == "java/lang/Record"; }
bool is_enum_class(const Class& type) { return inherits(type, "java/lang/Enum"); }

std::string lower_case(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::vector<Property> properties_of(Toolkit& kit, const Class& type) {
  std::map<std::string, Property> found;
  for (const Class* owner : type.supertypes) {
    if (!has_own_members(kit, *owner)) continue;
    for (const Field& field : owner->fields) {
      if (field.is(kStatic) || field.is(kSynthetic)) continue;
      Property& property = found[lower_case(field.name)];
      property.fields.push_back(&field);
      std::ranges::move(annotations_of(kit, *owner, field.attributes), std::back_inserter(property.annotations));
    }
    for (const Method& method : owner->methods) {
      if (method.is(kStatic) || method.is(kSynthetic) || method.name.starts_with('<')) continue;
      add_method(found, annotations_of(kit, *owner, method.attributes), method);
    }
  }
  std::vector<Property> properties;
  for (auto& [name, property] : found) properties.emplace_back(std::move(property)).name = name;
  return properties;
}

AnnotationList with_bundled(Toolkit& kit, AnnotationList annotations) {
  absl::flat_hash_set<const Class*> opened;
  for (std::size_t index = 0; index < annotations.size(); ++index) {  // NOLINT: it grows
    const Class* type = kit.hierarchy.find(annotations[index].type);
    if (type == nullptr || !has_own_members(kit, *type) || !opened.insert(type).second) continue;
    std::ranges::move(type->file->annotation_values(type->file->attributes), std::back_inserter(annotations));
  }
  return annotations;
}

AnnotationList annotations_of(Toolkit& kit, const Class& owner, Attributes attributes) {
  return with_bundled(kit, owner.file->annotation_values(attributes));
}

AnnotationList inherited_annotations(Toolkit& kit, const Class& type) {
  AnnotationList all;
  for (const Class* owner : type.supertypes) {
    if (!has_own_members(kit, *owner)) continue;
    std::ranges::move(annotations_of(kit, *owner, owner->file->attributes), std::back_inserter(all));
  }
  return all;
}

bool has_marker(std::span<const Annotation> annotations, const Markers& markers) {
  return std::ranges::any_of(
      annotations, [&](const Annotation& annotation) { return std::ranges::count(markers, annotation.type) > 0; });
}

}  // namespace jpta
