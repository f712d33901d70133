#include "models/binding/binder.h"

#include <algorithm>

namespace jpta {

Binder::Binder(Toolkit& kit) : kit_(kit) {
  for (NodeId* node : {&written, &results, &instances, &helper_objects}) *node = kit.builder.global();
}

bool Binder::is_marked(std::span<const Annotation> annotations) const {
  return has_marker(annotations, properties) || has_marker(annotations, helpers) ||
         has_marker(annotations, polymorphic) || has_marker(annotations, references);
}

bool Binder::is_ignored(const Property& property) const {
  return !is_marked(property.annotations) && std::ranges::any_of(property.annotations, [&](const Annotation& each) {
    return each.elements.empty() && has_marker({&each, 1}, ignored);
  });
}

std::vector<const Class*> Binder::named_in(std::span<const Annotation> annotations) const {
  std::vector<const Class*> named;
  for (const Annotation& annotation : annotations) {
    if (!has_marker({&annotation, 1}, helpers)) continue;
    for (const ElementValue& element : annotation.elements) {
      for (std::string_view name : annotation.classes(element.name)) {
        const Class* type = is_array(name) ? nullptr : kit_.hierarchy.find(name);
        if (type != nullptr && has_own_members(kit_, *type)) named.push_back(type);
      }
    }
  }
  return named;
}

bool Binder::is_helper(const Class& type) const {
  return std::ranges::any_of(type.supertypes, [&](const Class* supertype) {
    return supertype->origin != Origin::kJdk && !has_own_members(kit_, *supertype);
  });
}

NodeId Binder::helper(Site site, const Class& type) {
  if (auto known = helpers_.find(&type); known != helpers_.end()) return known->second;
  const Method* constructor = is_concrete(type) ? type.declared_method("<init>", "()V") : nullptr;
  if (constructor == nullptr) return helpers_[&type] = kNone;
  const Cursor at = library_cursor(kit_, site, "a data binder, for an annotation");
  const NodeId made = kit_.builder.construct(at, *constructor, {}, ObjectInfo::Kind::kModel);
  kit_.builder.assign(at, made, helper_objects);
  return helpers_[&type] = made;
}

void Binder::settle() {
  if (!uses_all_members_) return;
  for (const auto& action : std::exchange(waiting_, {})) action();
}

Cursor library_cursor(Toolkit& kit, Site site, std::string_view made_by) {
  return {.site = site,
          .thrown = kit.expander.global("library_failures"),
          .role = CallInfo::Role::kLibrary,
          .made_by = made_by};
}

NodeId kept_by_library(Toolkit& kit, const Class& owner, std::string_view type_name) {
  LibraryStub* stub = kit.libraries.stub_of(owner);
  return stub != nullptr ? stub->results(kit.builder.intern(descriptor_of(type_name))) : NodeId{kNone};
}

}  // namespace jpta
