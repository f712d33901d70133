#include "models/language/effect_catalog.h"

#include "models/language/model_set.h"

namespace jpta {

namespace {

// As with scripts, a library's row holds for the library's own overrides.
bool may_override_in_library(const Method& method, const Class& supertype) {
  return method.owner->origin == Origin::kLibrary && method.owner->jar == supertype.jar && !method.is(kStatic) &&
         !method.is(kPrivate) && method.name[0] != '<';
}

}  // namespace

// The tables are those of the method's owner, so the JDK's word on `Map.keySet` says nothing of a library's maps.
CallEffects EffectCatalog::of(const Method& method) const {
  const auto [entry, is_new] = known_.try_emplace(&method);
  if (!is_new) return entry->second;
  const Class& owner = *method.owner;
  CallEffects effects;
  for (const RowTable* table : models_.tables_for(owner.name)) {
    if (table == &models_.jdk_rows() && owner.origin != Origin::kJdk) continue;
    effects.complete_with(table->effects(ModelBlock::Kind::kClass, owner.name, method.name, method.descriptor));
    const auto add_inherited = [&](const Class* type) {
      if (may_override_in_library(method, *type)) {
        effects.complete_with(table->effects(ModelBlock::Kind::kClass, type->name, method.name, method.descriptor));
      }
      effects.complete_with(table->effects(ModelBlock::Kind::kFamily, type->name, method.name, method.descriptor));
    };
    add_inherited(&owner);
    std::for_each(owner.supertypes.rbegin(), owner.supertypes.rend(), add_inherited);  // loaded after their supertypes
  }
  return entry->second = effects;
}

bool EffectCatalog::has_script(const Method& method) const {
  return models_.row_for(method.owner->name, method.name, method.descriptor) != nullptr;
}

CallEffects EffectCatalog::of(const Field& field) const {
  return of(MemberRef{field.owner->name, field.name, field.descriptor});
}

CallEffects EffectCatalog::of(const MemberRef& ref) const {
  CallEffects effects;
  for (const RowTable* table : models_.tables_for(ref.owner)) {
    effects.complete_with(table->effects(ModelBlock::Kind::kClass, ref.owner, ref.name, ref.descriptor));
  }
  return effects;
}

CallEffects EffectCatalog::of(const DynamicRef& site) const {
  const MemberRef& bootstrap = site.bootstrap.member;
  CallEffects effects;
  for (const RowTable* table : models_.tables_for(bootstrap.owner)) {
    effects.complete_with(
        table->effects(ModelBlock::Kind::kBootstrap, bootstrap.owner, bootstrap.name, site.descriptor));
  }
  return effects;
}

}  // namespace jpta
