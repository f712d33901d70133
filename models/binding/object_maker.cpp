// How a data binder makes an object of one of the program's classes, and sets its properties.
#include <algorithm>

#include "models/binding/creators.h"
#include "models/binding/object_reader.h"

namespace jpta {
namespace {

// An application has hundreds of calls and of classes, and nobody tells their deepest objects apart.
constexpr int kDeepestOwnObject = 2;
// A generic class may have ever more types inside.
constexpr int kMostInstantiations = 64;

bool takes_arguments(const Method& method) { return !method.descriptor.starts_with("()"); }

bool gives_collection(Toolkit& kit, const Method& getter) {
  const std::string_view result = value_type(getter.descriptor);
  const Class* type = result[0] == 'L' ? kit.hierarchy.find(type_name_of(result)) : nullptr;
  return type != nullptr && is_container(*type);
}

// Adds the elements of one collection, or the entries of one map, to another.
void merge_into(Toolkit& kit, const Cursor& at, NodeId target, NodeId source) {
  static const Row kMerge("safe; insert_any(as<Collection>(a0), a1.elem); fill_map(as<Map>(a0), a1.key, a1.value)");
  const MemberRef ref{kObject, "merge", "(Ljava/lang/Object;Ljava/lang/Object;)V"};
  kit.expander.expand(at, kMerge, {ref, nullptr, {target, source}, false, kNone});
}

}  // namespace

NodeId ObjectReader::objects_of(Context context, const Class& type, std::string_view signature) {
  if (auto known = context.read->objects.find(signature); known != context.read->objects.end()) return known->second;
  if (context.depth > kDeepestOwnObject && !(shared_ && context.read == &*shared_)) {
    if (!shared_) {
      const Cursor& first = context.read->at;
      shared_ = Read{.at = library_cursor(kit_, first.site, first.made_by), .all = builder_.global()};
      builder_.assign({}, shared_->all, everything_);
    }
    return objects_of({&*shared_, context.depth}, type, signature);
  }
  Read& read = *context.read;
  const NodeId objects = read.objects[signature] = builder_.node(read.at);
  builder_.assign(read.at, objects, read.all);
  if (++read.instantiations[&type] <= kMostInstantiations) {
    unmade_.push_back({{&read, context.depth + 1}, &type, signature, objects});
  } else {
    builder_.assign(read.at, value_of(context, kUnknownType, {}), objects, kit_.types.instances_of(type.name));
  }
  return objects;
}

void ObjectReader::make(const Unmade& unmade) {
  const auto [context, klass, signature, objects] = unmade;
  const Cursor& at = context.read->at;
  const ClosedClass type(*klass, signature);
  const FilterId filter = kit_.types.instances_of(klass->name);
  const Hints hints = hints_from(context, inherited_annotations(kit_, *klass), klass);
  builder_.assign(at, hints.alternatives, objects, filter);
  if (hints.is_unknown) builder_.assign(at, value_of(context, kUnknownType, {}), objects, filter);

  const NodeId blank = builder_.node(at);
  builder_.assign(at, blank, objects, filter);
  const std::vector<const Method*> creators = creators_of(kit_, binder_, *klass);
  for (const Method* creator : creators) create(context, type, *creator, blank);
  if (is_enum_class(*klass)) {
    for (const Field& field : klass->fields) {
      if (field.is(kEnum) && field.is(kStatic)) builder_.get_field(at, ref_to(field), true, kNone, objects);
    }
    const Method* values = klass->declared_method("values", "()[" + descriptor_of(klass->name));
    if (values != nullptr && values->is(kStatic)) builder_.call_method(at, *values, {}, kNone);
    return builder_.assign(at, objects, binder_.written);  // it asks each constant for its name
  }
  builder_.assign(at, binder_.instances, blank, filter);
  if (binder_.by_fields && creators.empty() && is_concrete(*klass)) {
    builder_.instantiate(at, klass->name, blank, ObjectInfo::Kind::kModel);
    // No constructor has run. A store that none explains tells the analysis of nulls so.
    for (const Property& property : properties_of(kit_, *klass)) {
      for (const Field* field : property.fields) {
        if (is_reference(field->descriptor)) builder_.put(at, blank, builder_.field(*field), builder_.node(at));
      }
    }
  }
  if (is_record(*klass) || (!is_concrete(*klass) && creators.empty())) return;
  fill(context, type, blank,
       creators.size() == 1 ? properties_taken_by(binder_, *creators[0]) : std::vector<std::string>{});
}

void ObjectReader::create(Context context, const ClosedClass& type, const Method& creator, NodeId objects) {
  const Cursor& at = context.read->at;
  const Operands values = values_for(context, type, creator, {});
  if (creator.is(kStatic)) return builder_.call_method(at, creator, values, objects);
  builder_.assign(at, builder_.construct(at, creator, values, ObjectInfo::Kind::kModel), objects);
}

Operands ObjectReader::values_for(Context context, const ClosedClass& type, const Method& method, const Hints& hints) {
  const bool is_creator = method.name == "<init>" || method.is(kStatic);
  const std::vector<AnnotationList> annotations =
      is_creator ? annotations_of_parameters(kit_, binder_, method) : std::vector<AnnotationList>{};
  Operands values;
  for (const std::string& parameter : type.as(*method.owner).parameters_of(method)) {
    values.push_back(
        value_of(context, parameter, is_creator ? hints_from(context, annotations[values.size()]) : hints));
  }
  return values;
}

NodeId ObjectReader::call_with_values(Context context, const ClosedClass& type, NodeId objects, const Method& method,
                                      const Hints& hints) {
  const Cursor& at = context.read->at;
  Operands arguments = values_for(context, type, method, hints);
  arguments.insert(arguments.begin(), objects);
  const NodeId result = is_reference(value_type(method.descriptor)) ? builder_.node(at) : NodeId{kNone};
  builder_.invoke(at, Invoke::kVirtual, ref_to(method), arguments, result);
  return result;
}

void ObjectReader::fill(Context context, const ClosedClass& type, NodeId objects,
                        const std::vector<std::string>& taken) {
  fill_contents(context, type, objects);
  const bool is_exposed = has_marker(inherited_annotations(kit_, type.type()), binder_.exposing);
  for (const Property& property : properties_of(kit_, type.type())) {
    if (std::ranges::count(taken, property.name) > 0 || binder_.is_ignored(property)) continue;
    fill_property(context, type, objects, property, is_exposed);
  }
}

void ObjectReader::fill_contents(Context context, const ClosedClass& type, NodeId objects) {
  for (const Class* supertype : type.type().supertypes) {
    if (supertype->name != "java/util/Collection" && supertype->name != "java/util/Map") continue;
    merge_into(kit_, context.read->at, objects, jdk_value(context, type.as(*supertype), {}));
  }
}

void ObjectReader::fill_property(Context context, const ClosedClass& type, NodeId objects, const Property& property,
                                 bool is_exposed) {
  const Hints hints = hints_from(context, property.annotations);
  const bool is_marked = binder_.is_marked(property.annotations);
  const bool has_getter =
      std::ranges::any_of(property.getters, [](const Method* getter) { return getter->is(kPublic); });
  for (const Field* field : property.fields) {
    const bool is_visible = field->is(kPublic) || has_getter || is_exposed;
    const bool is_usual = !field->is(kTransient) && (binder_.by_fields || (is_visible && property.setters.empty()));
    const bool has_mark = binder_.is_marked(annotations_of(kit_, *field->owner, field->attributes));
    if (is_usual || has_mark || (is_marked && property.setters.empty())) {
      set_field(context, type, objects, *field, hints);
    } else {
      binder_.if_all_members([=, this] { set_field(context, type, objects, *field, hints); });
    }
  }
  if (binder_.by_fields) return;
  for (const Method* setter : property.setters) call_with_values(context, type, objects, *setter, hints);
  for (const Method* method : property.others) {
    if (is_marked && takes_arguments(*method)) call_with_values(context, type, objects, *method, hints);
  }
  // With no setter, the collection that a getter returns may be added to.
  for (const Method* getter : property.getters) {
    if (!property.setters.empty() || !property.fields.empty() || !gives_collection(kit_, *getter)) continue;
    const NodeId existing = call_with_values(context, type, objects, *getter, hints);
    merge_into(kit_, context.read->at, existing, value_of(context, type.as(*getter->owner).result_of(*getter), hints));
  }
}

void ObjectReader::set_field(Context context, const ClosedClass& type, NodeId objects, const Field& field,
                             const Hints& hints) {
  const NodeId value = value_of(context, type.as(*field.owner).type_of(field), hints);
  if (value != kNone) builder_.put(context.read->at, objects, builder_.field(field), value);
}

// What a named class is for shows in its shape, so no library's names for the elements are needed.
ObjectReader::Hints ObjectReader::hints_from(Context context, const AnnotationList& annotations, const Class* target) {
  const Cursor& at = context.read->at;
  Hints hints{.is_polymorphic = has_marker(annotations, binder_.polymorphic),
              .is_reference = has_marker(annotations, binder_.references)};
  for (const Class* named : binder_.named_in(annotations)) {
    if (binder_.is_helper(*named)) {
      const NodeId helper = binder_.helper(at.site, *named);
      hints.is_unknown |= helper == kNone;
      convert(context, *named, helper);
      continue;
    }
    if (hints.alternatives == kNone) hints.alternatives = builder_.node(at);
    const bool is_builder = target != nullptr && !named->inherits(*target) && !target->inherits(*named);
    const NodeId made = objects_of(context, *named, builder_.intern(descriptor_of(named->name)));
    builder_.assign(at, is_builder ? build_with(context, *named, *target) : made, hints.alternatives);
  }
  return hints;
}

void ObjectReader::convert(Context context, const Class& converter, NodeId object) {
  if (object == kNone || !converters_.insert(&converter).second) return;
  for (const Class* base : binder_.converters) {
    for (const Method& method : converter.inherits(*base) ? base->methods : std::span<const Method>()) {
      if (method.descriptor != "(Ljava/lang/Object;)Ljava/lang/Object;") continue;
      const NodeId result = call_with_values(context, ClosedClass(converter, {}), object, method, {});
      builder_.assign(context.read->at, result, binder_.results);
    }
  }
}

// Any method of a builder that takes one value may be given it, and any that returns the target may be asked for that.
NodeId ObjectReader::build_with(Context context, const Class& builder, const Class& target) {
  const Cursor& at = context.read->at;
  const NodeId builders = builder_.node(at);
  const NodeId built = builder_.node(at);
  builder_.assign(at, objects_of(context, builder, builder_.intern(descriptor_of(builder.name))), builders);
  const ClosedClass type(builder, {});
  for (const Property& property : properties_of(kit_, builder)) {
    const Hints hints = hints_from(context, property.annotations);
    for (const auto* methods : {&property.setters, &property.getters, &property.others}) {
      for (const Method* method : *methods) {
        const MethodDescriptor parts = split_descriptor(method->descriptor);
        const bool builds = parts.parameters.empty() && parts.result[0] == 'L' && method->name != "toString";
        if (method->name == "equals" || (parts.parameters.size() != 1 && !builds)) continue;
        const NodeId result = call_with_values(context, type, builders, *method, hints);
        builder_.assign(at, result, builds ? built : builders,
                        kit_.types.instances_of((builds ? target : builder).name));
      }
    }
  }
  return built;
}

}  // namespace jpta
