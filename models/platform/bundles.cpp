#include "models/platform/bundles.h"

#include <algorithm>

#include "classfile/text_files.h"
#include "models/toolkit/toolkit.h"

namespace jpta {
namespace {

constexpr std::string_view kBundle = "java/util/ResourceBundle";

}  // namespace

NodeId Bundles::find(const Cursor& at, NodeId name, bool has_control) {
  if (name == kNone) return kNone;
  Builder& draft = kit_.builder;
  if (lookups_.empty()) {
    class_names_ = kit_.hierarchy.class_path().class_names(Origin::kApplication);
    std::ranges::copy(kit_.hierarchy.class_path().class_names(Origin::kLibrary), std::back_inserter(class_names_));
    std::ranges::sort(class_names_);
  }
  NodeId found = draft.global();
  TypeId properties = kit_.types.named(RuntimeType::Kind::kExact, "java/util/PropertyResourceBundle");
  draft.allocate({}, kit_.builder.shared({.kind = ObjectInfo::Kind::kJdkView, .site = at.site}, properties), found);
  if (kit_.builder.options.roots.library) draft.assign({}, kit_.callers.made(kBundle), found);
  lookups_.push_back({at.site, name, found, has_control});
  return found;
}

bool Bundles::on_settled() {
  for (std::size_t index = 0; index < lookups_.size(); ++index) {  // NOLINT(modernize-loop-convert): it may grow
    Lookup& lookup = lookups_[index];
    if (lookup.done.contains(kObject)) continue;
    Symbols names = kit_.constants.strings(lookup.name);
    if (lookup.is_any || !names.is_complete()) {
      lookup.done.insert(kObject);
      add_all(lookup);
      continue;
    }
    for (const Symbol& name : names.known) {
      if (lookup.done.insert(name.text).second) add_family(lookup, name.text);
    }
  }
  return false;
}

void Bundles::add_family(const Lookup& lookup, std::string_view base_name) {
  std::string base = internal_name(base_name);
  if (kit_.hierarchy.class_path().origin_of(base) == Origin::kJdk) {
    kit_.builder.assign({}, made_by_jdk(kit_, kBundle), lookup.found);
  }
  auto name = std::ranges::lower_bound(class_names_, std::string_view(base));
  for (; name != class_names_.end() && name->starts_with(base); ++name) {
    if (name->size() == base.size() || (*name)[base.size()] == '_') add_class(lookup, kit_.hierarchy.find(*name));
  }
}

void Bundles::add_all(const Lookup& lookup) {
  for (const Class* type : kit_.classes.subtypes(*kit_.hierarchy.find(kBundle))) add_class(lookup, type);
}

void Bundles::add_class(const Lookup& lookup, const Class* type) {
  if (type == nullptr || !is_concrete(*type) || !inherits(*type, kBundle)) return;
  const Method* constructor = type->declared_method("<init>", "()V");
  if (constructor == nullptr) return;
  if (!bundles_.contains(type)) {
    NodeId bundle = kit_.builder.construct(platform_cursor(kit_, lookup.site, CallInfo::Role::kLookup), *constructor,
                                           {}, ObjectInfo::Kind::kModel);
    bundles_[type] = bundle;
  }
  kit_.builder.assign({}, bundles_[type], lookup.found);
}

}  // namespace jpta
