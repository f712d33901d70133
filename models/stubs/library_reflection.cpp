#include "models/stubs/library_reflection.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "classfile/signature.h"

namespace jpta {
namespace {

bool is_annotated(const Class& owner, const Member& member) {
  return !owner.file->annotations(member.attributes).empty();
}

bool is_public_setter(const Method& method) { return method.name.starts_with("set") && method.is(kPublic); }

// It makes the application's objects for the members of a bean, and not for just any method.
CallbackTable::Caller passing_no_classes(LibraryStub& stub, const Builder& builder) {
  CallbackTable::Caller caller = stub.caller();
  caller.makes = [&](std::string_view type) {
    return builder.hierarchy.class_path().origin_of(type) == Origin::kApplication ? ObjectId{kNone} : stub.made(type);
  };
  return caller;
}

void add_classes_in(std::span<const ElementValue> values, std::vector<std::string_view>& names) {
  for (const ElementValue& value : values) {
    if (value.kind == ElementValue::Kind::kClass) names.push_back(value.type);
    add_classes_in(value.parts, names);
  }
}

// As in `@Convert(converter = Money.class)`.
std::vector<std::string_view> classes_in_annotations_of(const Class& type) {
  std::vector<std::string_view> names;
  const auto add = [&](Attributes of) {
    for (const Annotation& annotation : type.file->annotation_values(of)) add_classes_in(annotation.elements, names);
  };
  add(type.file->attributes);
  for (const Field& field : type.fields) add(field.attributes);
  for (const Method& method : type.methods) add(method.attributes);
  return names;
}

}  // namespace

LibraryReflection::LibraryReflection(Builder& builder, ModelCatalog& catalog, Constants& constants, ClassIndex& classes,
                                     LibraryStub& stub)
    : builder_(builder),
      catalog_(catalog),
      classes_(classes),
      stub_(stub),
      any_members_(builder, catalog, passing_no_classes(stub, builder)),
      open_members_(builder, catalog, stub.caller()),
      exposure_(builder, constants, /*wants_constants=*/true) {
  const Cursor at = stub.inside(CallInfo::Role::kCallback);
  any_members_.attach(at, stub.escaped(), stub.given(), stub.escaped());
  open_members_.attach(at, stub.escaped(), builder.holding(at, stub.known(kString)), stub.escaped());
  stub.on_handed = [this](NodeId objects, std::string_view type) { exposure_.add(objects, type); };
  stub.on_called_back = [this](const Method& method) { called_.push_back(&method); };
}

bool LibraryReflection::settle() {
  for (const Method* method : std::exchange(called_, {})) {
    const auto code = builder_.legend().bytecode.find(method);
    const std::string_view returned = value_type(method->descriptor);
    if (code == builder_.legend().bytecode.end() || !is_reference(returned)) continue;
    const NodeId result = builder_.graph().procedures[code->second].result;
    if (result == kNone) called_.push_back(method);  // it is not translated yet
    exposure_.add(result, type_name_of(returned));
  }
  const std::vector<TypeId> types = exposure_.take_types();
  for (const Symbol& constant : exposure_.take_constants()) add_constant(constant);
  for (TypeId type : types) add_type(type);
  return !types.empty();
}

bool LibraryReflection::may_write(const Field& field) const {
  // That stands for the calls of an analysed library's methods too, which would bring in most of it.
  if (field.owner->origin == Origin::kLibrary) return !field.is(kFinal) && calls_code_of(*field.owner);
  if (field.owner->origin != Origin::kApplication || field.is(kSynthetic)) return false;
  return !field.is(kFinal) ||
         (!field.is(kStatic) && (is_annotated(*field.owner, field) || names_.contains(field.name)));
}

bool LibraryReflection::is_open(const Field& field) const {
  return may_write(field) && field.owner->origin == Origin::kApplication &&
         (field.is(kPublic) || is_annotated(*field.owner, field) || names_.contains(field.name));
}

bool LibraryReflection::is_open(const Method& method) const {
  if (method.owner->origin != Origin::kApplication) return is_public_setter(method);
  const bool is_hook = method.name == "readObject" || method.name == "writeObject" || method.name == "readResolve" ||
                       method.name == "writeReplace";
  return is_public_setter(method) || is_hook || (method.is(kPublic) && method.descriptor.starts_with("()")) ||
         is_annotated(*method.owner, method) || names_.contains(method.name);
}

void LibraryReflection::add_type(TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.is_array() || type.is_opaque() || type.has_family_rows()) return;
  for (const Class* supertype : type.supertypes) {
    for (const Method& declared : supertype->methods) {
      if (declared.is(kStatic) || declared.is(kSynthetic) || declared.name[0] == '<' ||
          supertype->origin == Origin::kJdk)
        continue;
      if (is_open(declared)) {
        (supertype->origin == Origin::kApplication ? open_members_ : any_members_).add_method(id, declared);
      }
      if (supertype->origin == Origin::kApplication && !(is_open(declared) && declared.descriptor.starts_with("()")))
        any_members_.add_method(id, declared);
    }
  }
  if (type.kind == RuntimeType::Kind::kLambda || type.kind == RuntimeType::Kind::kProxy) return;
  for (const Class* owner = type.klass; owner != nullptr && !catalog_.is_summarised(*owner); owner = owner->super) {
    const auto any = [](const Field& /*field*/) { return true; };
    const auto is_written = [this](const Field& field) { return may_write(field); };
    open_members_.add_fields(id, *owner, any, [this](const Field& field) { return is_open(field); });
    any_members_.add_fields(id, *owner, is_written, is_written);
    if (owner->origin == Origin::kApplication && exposure_.was_found(id)) supply(*owner);
    if (owner->origin != Origin::kApplication || !read_classes_.insert(owner).second) continue;
    for (const Field& field : owner->fields) {
      if (!field.is(kStatic) && !field.is(kSynthetic) && is_reference(field.descriptor) && !may_write(field))
        unnamed_[field.name].push_back(&field);
    }
    for (std::string_view name : classes_in_annotations_of(*owner)) make_types_in(builder_.intern(descriptor_of(name)));
  }
  // A type token: `new Token<List<Order>>() {}`.
  if (type.klass != nullptr && type.klass->origin == Origin::kApplication && type.klass->fields.size() <= 1 &&
      type.klass->super != nullptr && catalog_.is_summarised(*type.klass->super) &&
      type.klass->super->origin == Origin::kLibrary) {
    make_types_in(type.klass->file->signature(type.klass->file->attributes));
  }
}

// No code runs on a marker, so what the members of a handed object ask for has to be made.
void LibraryReflection::supply(const Class& type) {
  if (!supplied_.insert(&type).second) return;
  const auto is_named = [this](const auto& member) { return member.is(kStatic) && names_.contains(member.name); };
  if (std::ranges::any_of(type.fields, is_named) || std::ranges::any_of(type.methods, is_named)) use_statics(type);
  await_names_of_statics(type);
  for (const Field& field : type.fields) {
    if (!field.is(kStatic) && is_annotated(type, field)) make_types_in(generic_type(field));
  }
  for (const Method& method : type.methods) {
    const bool is_marked = is_annotated(type, method);
    if (method.name[0] == '<' || method.is(kSynthetic) || !(is_marked || is_public_setter(method))) continue;
    for (std::string_view parameter : generic_parameters(method)) make_types_in(parameter);
    if (is_marked && method.is(kStatic)) call_static(method);
  }
}

void LibraryReflection::await_names_of_statics(const Class& type) {
  if (!awaited_.insert(&type).second) return;
  const auto await = [&](const auto& member) {
    if (member.is(kStatic) && !names_.contains(member.name)) statics_[member.name].push_back(&type);
  };
  std::ranges::for_each(type.fields, await);
  std::ranges::for_each(type.methods, await);
}

// The name may come from code that entered the scope after the field's class was linked.
void LibraryReflection::learn_name(std::string_view name) {
  if (!names_.insert(name).second) return;
  if (auto owners = statics_.extract(name)) {
    for (const Class* owner : owners.mapped()) use_statics(*owner);
  }
  const auto fields = unnamed_.find(name);
  if (fields == unnamed_.end()) return;
  const Cursor at = stub_.inside(CallInfo::Role::kLibrary);
  for (const Field* field : fields->second) {
    const NodeId owners = builder_.filtered(at, stub_.escaped(), builder_.types.instances_of(field->owner->name));
    builder_.put(at, owners, builder_.field(*field), stub_.results(generic_type(*field)));
  }
}

void LibraryReflection::add_constant(const Symbol& constant) {
  if (constant.kind == Symbol::Kind::kString) {
    learn_name(constant.text);
    for (const Class* type : classes_.named_by(constant.text)) make(*type);
  } else {
    make_types_in(builder_.intern(descriptor_of(constant.text)));
  }
}

void LibraryReflection::make_types_in(std::string_view signature) {
  for (std::string_view name : class_names_in(signature)) {
    if (builder_.hierarchy.class_path().origin_of(name) != Origin::kApplication) continue;
    if (const Class* type = builder_.hierarchy.find(name)) make(*type);
  }
}

void LibraryReflection::make(const Class& wanted) {
  if (wanted.origin != Origin::kApplication || (is_made_elsewhere && is_made_elsewhere(wanted)) ||
      !made_.insert(&wanted).second)
    return;
  unmade_.push_back(&wanted);
  if (unmade_.size() > 1) return;                                 // an outer call works through the list
  for (std::size_t index = 0; index < unmade_.size(); ++index) {  // NOLINT(modernize-loop-convert): it grows
    const Class& type = *unmade_[index];
    use_statics(type);
    await_names_of_statics(type);
    if (type.is(kAbstract) || type.is(kInterface)) {
      for (const Class* subtype : classes_.subtypes_in_application(type)) make(*subtype);
    }
    if (type.is(kAbstract) || type.is(kInterface) || type.is(kEnum)) continue;
    Cursor at = stub_.inside(CallInfo::Role::kLibrary);
    at.site = {type.methods.empty() ? nullptr : type.methods.data()};
    const NodeId object = builder_.node(at);
    builder_.instantiate(at, type.name, object, ObjectInfo::Kind::kModel);
    stub_.hand(at, object, type.name);
    for (const Method& method : type.methods) {
      if (method.name == "<init>") builder_.call_method(at, method, stub_.arguments_for(method, object), kNone);
    }
    for (const Class* owner = &type; owner != nullptr && owner->origin == Origin::kApplication; owner = owner->super) {
      for (const Field& field : owner->fields) {
        if (field.is(kStatic) || field.is(kSynthetic) || !is_reference(field.descriptor)) continue;
        builder_.put(at, object, builder_.field(field), stub_.results(generic_type(field)));
        if (!field.is(kTransient)) make_types_in(generic_type(field));
      }
    }
  }
  unmade_.clear();
}

void LibraryReflection::call_static(const Method& method) {
  const Cursor at = stub_.inside(CallInfo::Role::kLibrary);
  const std::string_view returned = value_type(method.descriptor);
  const NodeId result = is_reference(returned) ? builder_.node(at) : NodeId{kNone};
  builder_.call_method(at, method, stub_.arguments_for(method, kNone), result);
  stub_.hand(at, result, is_reference(returned) ? type_name_of(returned) : kObject);
}

// Factories, annotated members, and the static members whose names it was told.
void LibraryReflection::use_statics(const Class& type) {
  const Cursor at = stub_.inside(CallInfo::Role::kLibrary);
  builder_.initialize(at, type);
  const auto is_meant = [&](const Member& member) {
    return is_annotated(type, member) || names_.contains(member.name);
  };
  for (const Method& method : type.methods) {
    const std::string_view returned = value_type(method.descriptor);
    const bool is_factory = is_reference(returned) && type_name_of(returned) == type.name && !method.is(kPrivate);
    if (!method.is(kStatic) || method.is(kSynthetic) || method.name[0] == '<' || !(is_factory || is_meant(method)))
      continue;
    call_static(method);
  }
  for (const Field& field : type.fields) {
    if (!field.is(kStatic) || !is_reference(field.descriptor) || !(field.is(kEnum) || is_meant(field))) continue;
    const NodeId value = builder_.node(at);
    builder_.get_field(at, ref_to(field), true, kNone, value);
    stub_.hand(at, value, type_name_of(field.descriptor));
    if (may_write(field)) builder_.put_field(at, ref_to(field), true, kNone, stub_.results(generic_type(field)));
  }
}

}  // namespace jpta
