#include "models/platform/bundles.h"

#include <algorithm>

#include "classfile/text_files.h"
#include "models/platform/support.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

constexpr std::string_view kBundle = "java/util/ResourceBundle";

}  // namespace

NodeId Bundles::find(const Cursor& at, NodeId name, bool has_control) {
  if (name == kNone) return kNone;
  Draft& draft = builder_.draft;
  if (lookups_.empty()) {
    class_names_ = builder_.hierarchy.class_path().class_names(Origin::kApplication);
    std::ranges::copy(builder_.hierarchy.class_path().class_names(Origin::kLibrary), std::back_inserter(class_names_));
    std::ranges::sort(class_names_);
  }
  NodeId found = draft.global();
  TypeId properties = builder_.types.named(RuntimeType::Kind::kExact, "java/util/PropertyResourceBundle");
  draft.allocate({}, builder_.heap.shared({.kind = ObjectInfo::Kind::kJdkView, .site = at.site}, properties), found);
  if (builder_.options.roots.library) draft.assign({}, builder_.unseen.external_of_callers(kBundle), found);
  lookups_.push_back({at.site, name, found, has_control});
  return found;
}

void Bundles::settle() {
  for (std::size_t index = 0; index < lookups_.size(); ++index) {  // NOLINT(modernize-loop-convert): it may grow
    Lookup& lookup = lookups_[index];
    if (lookup.done.contains(kObject)) continue;
    Symbols names = builder_.constants.strings(lookup.name);
    if (lookup.is_any || !names.is_complete()) {
      lookup.done.insert(kObject);
      add_all(lookup);
      continue;
    }
    for (const Symbol& name : names.known) {
      if (lookup.done.insert(name.text).second) add_family(lookup, name.text);
    }
  }
}

void Bundles::add_family(const Lookup& lookup, std::string_view base_name) {
  std::string base = internal_name(base_name);
  if (builder_.hierarchy.class_path().origin_of(base) == Origin::kJdk) {
    builder_.draft.assign({}, made_by_jdk(builder_, kBundle), lookup.found);
  }
  auto name = std::ranges::lower_bound(class_names_, std::string_view(base));
  for (; name != class_names_.end() && name->starts_with(base); ++name) {
    if (name->size() == base.size() || (*name)[base.size()] == '_') add_class(lookup, builder_.hierarchy.find(*name));
  }
}

void Bundles::add_all(const Lookup& lookup) {
  for (const Class* type : builder_.classes.subtypes(*builder_.hierarchy.find(kBundle))) add_class(lookup, type);
}

void Bundles::add_class(const Lookup& lookup, const Class* type) {
  if (type == nullptr || !is_concrete(*type) || !inherits(*type, kBundle)) return;
  const Method* constructor = type->declared_method("<init>", "()V");
  if (constructor == nullptr) return;
  if (!bundles_.contains(type)) {
    NodeId bundle =
        builder_.linker.construct(platform_cursor(builder_, lookup.site), *constructor, {}, ObjectInfo::Kind::kModel);
    bundles_[type] = bundle;
  }
  builder_.draft.assign({}, bundles_[type], lookup.found);
}

}  // namespace jpta
