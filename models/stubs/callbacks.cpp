#include "models/stubs/callbacks.h"

#include "classfile/descriptor.h"
#include "models/stubs/stubs.h"

namespace jpta {
namespace {

constexpr Outsider kOutsiders[] = {Outsider::kJdk, Outsider::kUnseen, Outsider::kCallers, Outsider::kReflection};

bool knows(Outsider outsider, const RuntimeType& type, const Class& supertype) {
  switch (outsider) {
    case Outsider::kJdk:
      return supertype.origin == Origin::kJdk;
    case Outsider::kUnseen:
      return supertype.origin != Origin::kApplication || type.has_missing_supertype;
    case Outsider::kCallers:
      return true;
    case Outsider::kReflection:
      break;
  }
  return supertype.origin != Origin::kJdk;
}

}  // namespace

Callbacks::Callbacks(Builder& builder, ModelCatalog& catalog, Constants& constants, Stubs& stubs)
    : builder_(builder), unseen_(builder, constants), reflected_(builder, constants) {
  Types& types = builder.types;
  const auto any_instance = [&types](std::string_view type) { return types.instances_of(type); };
  const CallbackTable::Caller callers[] = {
      {.makes = [&stubs](std::string_view type) { return stubs.made(Area::kGeneral, type); },
       .passes = [&types](std::string_view type) { return types.visible_instances_of(type, /*keep_unseen=*/true); },
       .failures = [&stubs] { return stubs.failures(); }},  // what one callback throws, the JDK may report to another
      {.passes = any_instance},
      {.makes = [this](std::string_view type) { return made_by_callers(type); },
       .passes = [&types](std::string_view type) { return types.visible_instances_of(type, /*keep_unseen=*/false); }},
      {.passes = any_instance, .boxes_results = true},
  };
  for (const CallbackTable::Caller& caller : callers) calls_.push_back({{builder, catalog, caller}});
}

void Callbacks::attach(Outsider outsider, NodeId receivers, NodeId given, NodeId thrown, NodeId results) {
  table(outsider).attach({.thrown = thrown, .role = CallInfo::Role::kCallback}, receivers, given, results);
}

void Callbacks::attach_reflective(const Cursor& at, NodeId receivers, NodeId given, NodeId result) {
  table(Outsider::kReflection).attach(at, receivers, given, result);
  reflected_.add(receivers, kObject);
}

bool Callbacks::waits_for_exposure(Outsider outsider, const RuntimeType& type) const {
  const bool is_of_library =
      type.klass != nullptr && type.klass->origin == Origin::kLibrary && type.kind == RuntimeType::Kind::kExact;
  return outsider == Outsider::kReflection || (outsider == Outsider::kUnseen && is_of_library);
}

bool Callbacks::catch_up() {
  bool any = false;
  for (Outsider outsider : kOutsiders) {
    Calls& calls = calls_[static_cast<std::size_t>(outsider)];
    for (; calls.table.is_attached() && calls.seen_types < builder_.types.size(); any = true) {
      const auto type = id_at<TypeId>(calls.seen_types++);
      if (!waits_for_exposure(outsider, builder_.types[type])) add_type(outsider, type);
    }
  }
  return any;
}

bool Callbacks::on_settled() {
  bool any = catch_up();
  for (auto [outsider, exposure] : {std::pair(Outsider::kUnseen, &unseen_), {Outsider::kReflection, &reflected_}}) {
    if (!table(outsider).is_attached()) continue;
    for (TypeId type : exposure->take_types()) {
      if (!waits_for_exposure(outsider, builder_.types[type])) continue;
      add_type(outsider, type);
      any = true;
    }
  }
  return any;
}

void Callbacks::add_type(Outsider outsider, TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.is_array() || type.has_family_rows()) return;  // their contents are exchanged instead
  if (type.kind == RuntimeType::Kind::kUnseen) {
    if (outsider == Outsider::kJdk && id == builder_.types.wild()) table(outsider).add_external(id);
    if (outsider != Outsider::kCallers) return;
  }
  for (const Class* supertype : type.supertypes) {
    if (!knows(outsider, type, *supertype)) continue;
    for (const Method& declared : supertype->methods) {
      const bool is_named = outsider == Outsider::kReflection ? !declared.is(kSynthetic) : is_exported(declared);
      if (is_named && !declared.is(kStatic) && declared.name[0] != '<') table(outsider).add_method(id, declared);
    }
  }
  if (outsider != Outsider::kJdk && type.kind == RuntimeType::Kind::kLambda && type.has_missing_supertype) {
    table(outsider).add_lambda(id);
  }
}

}  // namespace jpta
