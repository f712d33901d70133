#include "models/stubs/callbacks.h"

#include "classfile/descriptor.h"
#include "models/stubs/stubs.h"

namespace jpta {
namespace {

constexpr Outsider kOutsiders[] = {Outsider::kJdk, Outsider::kUnseen,
                                   Outsider::kCallers};  // that link types as they appear

bool is_of_library(const RuntimeType& type) {
  return type.klass != nullptr && type.klass->origin == Origin::kLibrary && type.kind == RuntimeType::Kind::kExact;
}

// Through these, outside code gets nothing from a library's collection that it does not through Collection and Map.
bool only_adds_views(const Class& type) {
  constexpr std::string_view kPrefixes[] = {"java/util/Navigable", "java/util/Sorted", "java/util/Sequenced",
                                            "java/util/Abstract", "java/util/ListIterator"};
  return std::ranges::any_of(kPrefixes, [&](std::string_view prefix) { return type.name.starts_with(prefix); });
}

bool knows(Outsider outsider, const RuntimeType& type, const Class& supertype) {
  switch (outsider) {
    case Outsider::kJdk:
      return supertype.origin == Origin::kJdk;
    case Outsider::kUnseen:
      return supertype.origin != Origin::kApplication || type.has_missing_supertype;
    case Outsider::kMembers:
    case Outsider::kInjectors:
    case Outsider::kCallers:
      return true;
    case Outsider::kReflection:
    case Outsider::kGetters:
      break;
  }
  return supertype.origin != Origin::kJdk;
}

}  // namespace

Callbacks::Callbacks(Builder& builder, ModelCatalog& catalog, Constants& constants, Stubs& stubs)
    : builder_(builder),
      unseen_(builder, constants),
      used_(builder, constants),
      reflected_(builder, constants),
      asked_(builder, constants) {
  Types& types = builder.types;
  const auto any_instance = [&types](std::string_view type) { return types.instances_of(type); };
  const auto reflected = [&types](std::string_view type) { return types.reflected_instances_of(type); };
  const CallbackTable::Caller callers[] = {
      {.makes = [&stubs](std::string_view type) { return stubs.made(StubGroup::kGeneral, type); },
       .passes = [&types](std::string_view type) { return types.visible_instances_of(type, /*keep_unseen=*/true); },
       .failures = [&stubs] { return stubs.failures(); }},  // what one callback throws, the JDK may report to another
      {.passes = any_instance},
      {.passes = reflected},
      {.passes = any_instance},
      {.makes = [this](std::string_view type) { return made_by_callers(type); },
       .passes = [&types](std::string_view type) { return types.visible_instances_of(type, /*keep_unseen=*/false); }},
      {.passes = reflected, .boxes_results = true},
      {.passes = reflected, .boxes_results = true},
  };
  for (const CallbackTable::Caller& caller : callers) calls_.push_back({{builder, catalog, caller}});
}

void Callbacks::attach(Outsider outsider, NodeId receivers, NodeId given, NodeId thrown, NodeId results) {
  table(outsider).attach({.thrown = thrown, .role = CallInfo::Role::kCallback}, receivers, given, results);
}

void Callbacks::attach_reflective(const Cursor& at, NodeId receivers, NodeId given, NodeId result) {
  table(given != kNone ? Outsider::kReflection : Outsider::kGetters).attach(at, receivers, given, result);
  (given != kNone ? reflected_ : asked_).add(receivers, kObject);
}

bool Callbacks::waits_for_exposure(Outsider outsider, const RuntimeType& type) const {
  return outsider >= Outsider::kReflection || (outsider == Outsider::kUnseen && is_of_library(type));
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
  for (TypeId type : table(Outsider::kMembers).is_attached() ? used_.take_types() : std::vector<TypeId>()) {
    add_open_members(type);
    any = true;
  }
  for (auto [outsider, exposure] :
       {std::pair(Outsider::kUnseen, &unseen_), {Outsider::kReflection, &reflected_}, {Outsider::kGetters, &asked_}}) {
    if (!table(outsider).is_attached()) continue;
    for (TypeId type : exposure->take_types()) {
      const RuntimeType& exposed = builder_.types[type];
      if (is_of_library(exposed) && !exposure->was_found(type)) {
        if (outsider != Outsider::kUnseen) add_library_fields(outsider, type);
      } else if (waits_for_exposure(outsider, exposed)) {
        add_type(outsider, type);
      }
      any = true;
    }
  }
  return any;
}

// Any Java code can use these, by name or as the properties of a bean. Writing a library's fields stands for calling
// its methods, which would bring in most of it.
void Callbacks::add_open_members(TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.kind != RuntimeType::Kind::kExact && type.kind != RuntimeType::Kind::kStandIn) return;
  for (const Class* owner = type.klass; owner != nullptr && owner->origin != Origin::kJdk; owner = owner->super) {
    const auto is_open = [&](const Field& field) {
      return !field.is(kPrivate) || owner->origin == Origin::kLibrary ||
             !owner->file->annotations(field.attributes).empty();
    };
    table(Outsider::kMembers).add_fields(id, *owner, is_open, [&](const Field& field) {
      return is_open(field) && !field.is(kFinal);
    });
    if (owner->origin == Origin::kApplication) add_bean_members(id, *owner);
  }
}

void Callbacks::add_bean_members(TypeId id, const Class& owner) {
  const auto is_annotated = [&](const Member& member) { return !owner.file->annotations(member.attributes).empty(); };
  CallbackTable& injectors = table(Outsider::kInjectors);
  if (!injectors.is_attached())
    attach(Outsider::kInjectors, builder_.global(), kNone, kNone, kNone);  // a type comes once
  injectors.add_fields(id, owner, is_annotated, is_annotated);
  for (const Method& method : owner.methods) {
    if (method.is(kStatic) || method.name[0] == '<') continue;
    const bool takes = is_annotated(method) || (method.is(kPublic) && method.name.starts_with("set"));
    const bool gives_collection =
        method.is(kPublic) && method.name.starts_with("get") && method.descriptor.starts_with("()Ljava/util/");
    if (takes || gives_collection) table(Outsider::kMembers).add_method(id, method);
    if (takes) injectors.add_method(id, method);
  }
}

// Likewise for reflection, where a library's object is only allowed to get there.
void Callbacks::add_library_fields(Outsider outsider, TypeId id) {
  for (const Class* owner = builder_.types[id].klass; owner != nullptr && owner->origin != Origin::kJdk;
       owner = owner->super) {
    table(outsider).add_fields(
        id, *owner, [](const Field& /*field*/) { return true; },
        [&](const Field& field) { return outsider == Outsider::kReflection && !field.is(kFinal); });
  }
}

void Callbacks::add_type(Outsider outsider, TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.is_array() || type.has_family_rows()) return;  // their contents are exchanged instead
  if (type.kind == RuntimeType::Kind::kUnseen) {
    if (outsider == Outsider::kJdk && id == builder_.types.wild()) table(outsider).add_external(id);
    if (outsider != Outsider::kCallers) return;
  }
  for (const Class* supertype : type.supertypes) {
    if (!knows(outsider, type, *supertype) || (is_of_library(type) && only_adds_views(*supertype))) continue;
    for (const Method& declared : supertype->methods) {
      if (outsider == Outsider::kGetters && !declared.descriptor.starts_with("()")) continue;
      const bool is_named = outsider >= Outsider::kReflection ? !declared.is(kSynthetic) : is_exported(declared);
      if (is_named && !declared.is(kStatic) && declared.name[0] != '<') table(outsider).add_method(id, declared);
    }
  }
  if (outsider != Outsider::kJdk && type.kind == RuntimeType::Kind::kLambda && type.has_missing_supertype) {
    table(outsider).add_lambda(id);
  }
}

}  // namespace jpta
