#include "models/language/catalog.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <string>

#include "classfile/descriptor.h"

namespace jpta {

bool ModelCatalog::is_summarised(const Class& type) {
  if (type.origin != Origin::kJdk) return treatments_.hides_code_of(type);
  if (!summarise_jdk_) return false;
  if (summarised_.size() <= index_of(type.id)) summarised_.resize(index_of(type.id) + 1);
  std::optional<bool>& known = summarised_[index_of(type.id)];
  if (!known) known = stub_group_of(type) != StubGroup::kAnalysed;
  return known.value_or(false);
}

bool ModelCatalog::is_modelled_from(std::string_view class_name, const Method* maker) const {
  if (!is_modelled(class_name)) return false;
  return maker == nullptr || !is_modelled(maker->owner->name.substr(0, maker->owner->name.find('$')));
}

LibraryId ModelCatalog::library_above(const Class& type) const {
  for (const Class* super = &type; super != nullptr && super->origin != Origin::kJdk; super = super->super) {
    if (treatments_.hides_code_of(*super)) return treatments_.id_of(*super);
  }
  return kNone;
}

// A row holds for the library's own overrides too. A class has a higher id than its supertypes.
const Row* ModelCatalog::library_row(const Class& owner, const Member& member) const {
  const LibraryId id = treatments_.id_of(owner);
  if (treatments_[id].is_named && (member.access & kNative) == 0) return nullptr;
  const LibraryModel* model = treatments_[id].model;
  const bool is_inherited =
      (member.access & (kStatic | kPrivate)) == 0 && member.name[0] != '<' && treatments_.hides_code_of(owner);
  for (auto super = owner.supertypes.rbegin(); super != owner.supertypes.rend(); ++super) {
    const Class* type = *super;
    if (type != &owner && (!is_inherited || treatments_.id_of(*type) != id)) continue;
    const std::string_view name = treatments_.unrelocated(*type);
    const Row* row = models_.users_rows().class_row(name, member.name, member.descriptor);
    if (row == nullptr && model != nullptr)
      row = models_.rows_of(*model).class_row(name, member.name, member.descriptor);
    if (row != nullptr) return row;
  }
  return nullptr;
}

const Row* ModelCatalog::written_row(const Class& owner, const Member& member) const {
  if (owner.origin == Origin::kLibrary) return library_row(owner, member);
  if (owner.origin == Origin::kApplication)
    return models_.users_rows().class_row(owner.name, member.name, member.descriptor);
  const Row* row = models_.row_for(owner.name, member.name, member.descriptor);
  if (row == nullptr || row->source().is_users) return row;
  return row->source().always || summarise_jdk_ || (member.access & kNative) != 0 ? row : nullptr;
}

const Row* ModelCatalog::row_for(const Method& method) {
  if (method.owner->origin == Origin::kApplication) {
    const Row* row = written_row(*method.owner, method);
    return row == nullptr && method.is(kNative) ? &native_row() : row;
  }
  auto [entry, is_new] = rows_.try_emplace(&method);
  if (is_new) entry->second = find_row(method);
  return entry->second;
}

const Row* ModelCatalog::find_row(const Method& method) {
  if (const Row* row = written_row(*method.owner, method)) return row;
  if (is_summarised(*method.owner)) {
    if (stub_group_of(*method.owner) != StubGroup::kValues) return &summary_row();
    return method.name == "equals" || method.name == "compareTo" ? &inert_row() : &value_row();
  }
  if (!method.is(kNative)) return nullptr;
  return method.owner->origin != Origin::kJdk || passes_references(method.descriptor) ? &native_row() : &inert_row();
}

const Row* ModelCatalog::row_for(const Field& field) {
  return field.is(kStatic) ? written_row(*field.owner, field) : nullptr;
}

const Row* ModelCatalog::family_row(const Class& receiver, const Class& named, const MemberRef& ref) {
  absl::InlinedVector<const RowTable*, 4> tables = {&models_.users_rows()};
  for (const Class* type : {&receiver, &named}) {
    if (type->origin == Origin::kJdk) continue;
    for (const Class* supertype : type->supertypes) {
      const LibraryId library = treatments_.id_of(*supertype);
      if (library != kNone && treatments_[library].model != nullptr)
        tables.push_back(&models_.rows_of(*treatments_[library].model));
    }
  }
  tables.push_back(&models_.jdk_rows());
  for (const RowTable* table : tables) {
    if (table->families().empty()) continue;
    for (auto [owner, row] : family_rows(*table, ref)) {
      if (receiver.inherits(*owner) || named.inherits(*owner)) return row;
    }
  }
  return nullptr;
}

const ModelCatalog::FamilyRows& ModelCatalog::family_rows(const RowTable& table, const MemberRef& ref) {
  auto [rows, is_new] = families_.try_emplace({&table, ref.name, ref.descriptor});
  if (!is_new) return rows->second;
  for (const RowEntry& entry : table.families()) {
    if (!entry.names_member(ref.name, ref.descriptor)) continue;
    if (const Class* owner = class_named(entry.owner, entry.row->source().file))
      rows->second.emplace_back(owner, entry.row);
  }
  return rows->second;
}

const Row* ModelCatalog::bootstrap_row(std::string_view owner, std::string_view name) {
  return ModelSet::built_in().bootstrap_row(owner, name);
}

const Row* ModelCatalog::macro(std::string_view name) { return ModelSet::built_in().macro(name); }

const Class* ModelCatalog::class_named(std::string_view name, const ModelFile* file) {
  auto [entry, is_new] = classes_.try_emplace({name, file});
  if (!is_new) return entry->second;
  const auto as_packed = [&](std::string_view full) -> const Class* {  // in an uber jar, it may be relocated
    if (const Class* type = hierarchy_.class_path().origin_of(full) ? hierarchy_.find(full) : nullptr) return type;
    const std::string relocated = treatments_.relocated(full);
    return relocated.empty() ? nullptr : hierarchy_.find(relocated);
  };
  if (name.find('/') != std::string_view::npos) return entry->second = as_packed(name);
  for (const std::string& imported : file != nullptr ? file->imported_as(name) : std::vector<std::string>()) {
    if (const Class* type = as_packed(imported)) return entry->second = type;
  }
  for (std::string_view package : kImplicitPackages) {
    std::string qualified = std::string(package) + '/' + std::string(name);
    if (hierarchy_.class_path().origin_of(qualified) == Origin::kJdk) return entry->second = hierarchy_.find(qualified);
  }
  const bool is_in_unnamed_package = file != nullptr && file->is_users() && hierarchy_.class_path().origin_of(name);
  return entry->second = is_in_unnamed_package ? hierarchy_.find(name) : nullptr;
}

const Row& ModelCatalog::summary_row() { return *macro("(summary)"); }
const Row& ModelCatalog::value_row() { return *macro("(value)"); }
const Row& ModelCatalog::native_row() { return *macro("(native)"); }
const Row& ModelCatalog::inert_row() { return *macro("(inert)"); }
const Row& ModelCatalog::missing_row() { return *macro("(missing)"); }
const Row& ModelCatalog::overridden_row() { return *macro("(overridden)"); }
const Row& ModelCatalog::unseen_receiver_row() { return *macro("(unseen receiver)"); }

}  // namespace jpta
