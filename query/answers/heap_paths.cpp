#include "query/answers/heap_paths.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "classfile/descriptor.h"
#include "query/answers/own_fields.h"

namespace jpta::query {
namespace {

const Class* class_named(Hierarchy& hierarchy, std::string_view type_name) {
  return type_name.empty() || is_array(type_name) ? nullptr : hierarchy.find(type_name);
}

const Field* instance_field(const Class* type, std::string_view name) {
  for (; type != nullptr; type = type->super) {
    for (const Field& field : type->fields) {
      if (field.name == name && !field.is(kStatic)) return &field;
    }
  }
  return nullptr;
}

bool is_from_jdk(const ObjectInfo& info) {
  return info.kind == ObjectInfo::Kind::kJdkMade || info.kind == ObjectInfo::Kind::kJdkView;
}

bool is_from_outside(const ObjectInfo& info) {
  return info.kind == ObjectInfo::Kind::kExternal || info.kind == ObjectInfo::Kind::kLibraryMade;
}

bool is_opaque(const Graph& graph, ObjectId object) {
  return graph.data().types[graph.data().objects[object].type].is_opaque;
}

// An object that jpta does not see made may be of any subtype of its type.
bool may_have(Hierarchy& hierarchy, const ObjectInfo& info, const Field& field) {
  if (hierarchy.is_subtype(info.type, field.owner->name) != Subtype::kNo) return true;
  const bool may_be_subtype = is_from_outside(info) || (is_from_jdk(info) && field.owner->origin == Origin::kJdk);
  if (!may_be_subtype) return false;
  const Class* type = class_named(hierarchy, info.type);
  if (type != nullptr && type->is(kInterface) && !field.owner->is(kFinal)) return true;
  return hierarchy.is_subtype(field.owner->name, info.type) != Subtype::kNo;
}

void add_cells(const View& view, ObjectId base, FieldId field, Holders& holders) {
  view.graph().for_each_slot(base, field, false, [&](Slot slot) { holders.cells.emplace_back(base, slot.field); });
}

void add_cells(const View& view, ObjectId base, const Field& field, Holders& holders) {
  if (const auto found = view.legend().instance_fields.find(&field); found != view.legend().instance_fields.end()) {
    add_cells(view, base, found->second, holders);
  } else if (is_opaque(view.graph(), base)) {
    add_cells(view, base, kUnknownRead, holders);
  }
}

void add_opaque_cells(View& view, std::span<const ObjectId> bases, const Field& field, Holders& holders) {
  if (bases.empty()) return;
  OwnField own(view, field);
  bool covers_any = false;
  for (ObjectId base : bases) {
    const bool is_covered = own.covers(base);
    covers_any |= is_covered;
    if (!is_covered) add_cells(view, base, field, holders);
  }
  if (covers_any) holders.nodes.insert(holders.nodes.end(), own.stored().begin(), own.stored().end());
}

Expected<HeapStep> step_to_elements(View& view, std::span<const ObjectId> bases, std::string_view declared_type) {
  HeapStep step;
  if (is_array(declared_type)) {
    if (!is_reference(declared_type.substr(1))) {
      return Error{fmt::format("the elements of {} are primitives, which point to nothing", java_name(declared_type))};
    }
    step.declared_type = type_name_of(declared_type.substr(1));
  } else if (!declared_type.empty() &&
             view.workspace().hierarchy.is_subtype("[Ljava/lang/Object;", declared_type) == Subtype::kNo) {
    return Error{fmt::format("{} is not an array, so it has no []", java_name(declared_type))};
  }
  for (ObjectId base : bases) add_cells(view, base, kElement, step.holders);
  return step;
}

// The field of that name in some application class that an external object may be of.
const Field* field_of_external(Workspace& workspace, const ObjectInfo& info, std::string_view name) {
  for (std::string_view class_name : workspace.class_path->class_names(Origin::kApplication)) {
    const Field* field = instance_field(workspace.hierarchy.find(class_name), name);
    if (field != nullptr && workspace.hierarchy.is_subtype(class_name, info.type) != Subtype::kNo) return field;
  }
  return nullptr;
}

Error no_such_field(View& view, std::span<const ObjectId> bases, std::string_view declared_type,
                    std::string_view name) {
  std::vector<std::string_view> types{declared_type};
  for (ObjectId base : bases) types.push_back(view.legend().objects[base].type);
  sort_unique(types);
  std::vector<std::string> names;
  for (std::string_view type_name : types) {
    for (const Class* type = class_named(view.workspace().hierarchy, type_name); type != nullptr; type = type->super) {
      for (const Field& field : type->fields) {
        if (!field.is(kStatic) && is_reference(field.descriptor)) names.emplace_back(field.name);
      }
    }
  }
  sort_unique(names);
  const std::vector<std::string> nearest = nearest_names(name, names);
  return {declared_type.empty()
              ? fmt::format("none of the objects there has a field {}", name)
              : fmt::format("{} has no field {}, nor has any of the objects there", java_name(declared_type), name),
          nearest.empty() ? "" : fmt::format("did you mean {}?", fmt::join(nearest, ", "))};
}

// Where no class is known to have the field, it may be in the unknown class of an object that hidden code made.
Needs needs_of_step(View& view, std::span<const ObjectId> bases, std::span<const Field* const> fields) {
  Needs needs;
  const bool are_seen_made = std::ranges::all_of(
      bases, [&](ObjectId base) { return view.legend().objects[base].kind == ObjectInfo::Kind::kNew; });
  for (const Field* field : fields) {
    if (!are_seen_made || !view.sees_all_stores_to(*field)) needs.add(view.needs_for(*field->owner));
  }
  if (!fields.empty()) return needs;
  for (ObjectId base : bases) {
    const ObjectInfo& info = view.legend().objects[base];
    const Class* type = class_named(view.workspace().hierarchy, info.type);
    if (type != nullptr && type->origin == Origin::kLibrary) {
      needs.add(view.needs_for(*type));
    } else {
      needs.jdk_code |= is_from_jdk(info) && view.summarises_jdk();
    }
  }
  return needs;
}

Expected<HeapStep> step_to_field(View& view, std::span<const ObjectId> bases, std::string_view declared_type,
                                 std::string_view name) {
  Hierarchy& hierarchy = view.workspace().hierarchy;
  const Field* declared = instance_field(class_named(hierarchy, declared_type), name);
  HeapStep step;
  std::vector<const Field*> fields;
  if (declared != nullptr) fields.push_back(declared);
  std::map<std::string_view, const Field*> of_externals;
  std::vector<ObjectId> opaque;  // those that have the declared field
  for (ObjectId base : bases) {
    const ObjectInfo& info = view.legend().objects[base];
    const Field* field = declared != nullptr ? declared : instance_field(class_named(hierarchy, info.type), name);
    if (field == nullptr && is_from_outside(info)) {
      const auto [entry, is_new] = of_externals.try_emplace(info.type);
      if (is_new) entry->second = field_of_external(view.workspace(), info, name);
      field = entry->second;
    }
    if (field == nullptr) continue;
    fields.push_back(field);
    if (!is_reference(field->descriptor)) continue;
    if (field == declared && is_opaque(view.graph(), base)) {
      opaque.push_back(base);
    } else {
      add_cells(view, base, *field, step.holders);
    }
  }
  if (declared != nullptr) add_opaque_cells(view, opaque, *declared, step.holders);
  if (!fields.empty() && std::ranges::none_of(fields, [](auto* f) { return is_reference(f->descriptor); })) {
    return Error{view.workspace().selectors.spell(*fields.front()) + " is a primitive, which points to nothing"};
  }
  if (Needs needs = needs_of_step(view, bases, fields); !needs.empty()) return HeapStep{.needs = std::move(needs)};
  if (fields.empty() && !(bases.empty() && declared_type.empty())) {
    return no_such_field(view, bases, declared_type, name);
  }
  sort_unique(fields);
  if (fields.size() == 1 && is_reference(fields.front()->descriptor))
    step.declared_type = type_name_of(fields.front()->descriptor);
  return step;
}

// By its type, nearly any opaque object may have the field, so only those count that the program accesses it on.
void add_opaque_holders(View& view, const Field& field, FieldId id, Holders& holders) {
  const auto may_be_base = [&](ObjectId object) {
    return is_opaque(view.graph(), object) &&
           may_have(view.workspace().hierarchy, view.legend().objects[object], field);
  };
  std::vector<ObjectId> bases;
  const auto add_bases = [&](const FieldAccess& access) {
    const std::size_t before = bases.size();
    if (access.base == kNone) return false;
    for (ObjectId object : view.points_to({{access.base}}).objects) {
      if (may_be_base(object)) bases.push_back(object);
    }
    return bases.size() > before;
  };
  for (AccessId get : view.graph().gets_of(id)) add_bases(view.graph().data().accesses[get]);
  for (AccessId access : view.graph().puts_of(id)) {
    // What is put in an opaque object goes to a slot that all its fields share, so take it from the put itself.
    const FieldAccess& put = view.graph().data().accesses[access];
    if (add_bases(put) && put.value != kNone) holders.nodes.push_back(put.value);
  }
  sort_unique(bases);
  add_opaque_cells(view, bases, field, holders);
}

}  // namespace

Expected<HeapStep> step_through(View& view, std::span<const ObjectId> bases, std::string_view declared_type,
                                std::string_view name) {
  return name == "[]" ? step_to_elements(view, bases, declared_type) : step_to_field(view, bases, declared_type, name);
}

Holders holders_of_field(View& view, const Field& field) {
  Holders holders;
  std::map<std::pair<ObjectInfo::Kind, std::string_view>, bool> has_field;
  for (ObjectId object : view.legend().objects.ids()) {
    if (is_opaque(view.graph(), object)) continue;
    const ObjectInfo& info = view.legend().objects[object];
    const auto [entry, is_new] = has_field.try_emplace({info.kind, info.type});
    if (is_new) entry->second = may_have(view.workspace().hierarchy, info, field);
    if (entry->second) add_cells(view, object, field, holders);
  }
  const auto id = view.legend().instance_fields.find(&field);
  if (id != view.legend().instance_fields.end()) add_opaque_holders(view, field, id->second, holders);
  return holders;
}

}  // namespace jpta::query
