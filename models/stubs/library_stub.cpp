#include "models/stubs/library_stub.h"

#include <fmt/format.h>

#include "classfile/descriptor.h"
#include "classfile/signature.h"
#include "models/stubs/stubs.h"

namespace jpta {
namespace {

constexpr std::string_view kAnyObject = "Ljava/lang/Object;";

GapId gap_of_reflection(Builder& builder, std::string_view library, Site site) {
  return builder.add_gap(
      {GapInfo::Kind::kReflection, fmt::format("{} is summarised, and uses reflection", library), site});
}

}  // namespace

LibraryStub::LibraryStub(Builder& builder, ModelCatalog& catalog, Stubs& stubs, LibraryId library, bool reflects,
                         Site first_use)
    : builder_(builder),
      catalog_(catalog),
      stubs_(stubs),
      library_(library),
      name_(builder.intern(catalog.treatments()[library].name)),
      gap_(reflects ? gap_of_reflection(builder, name_, first_use) : GapId{kNone}),
      escaped_(builder.node({.gap = gap_})),
      given_(builder.node({.gap = gap_})),
      thrown_(builder.node({.gap = gap_})),
      opaque_(builder.node({.gap = gap_})),
      externals_(builder.node({.gap = gap_})),
      callbacks_(builder, catalog, caller()) {
  using Kind = RuntimeType::Kind;
  Types& types = builder.types;
  const Cursor at{.gap = gap_};
  if (reflects) builder.set_escaped(gap_, escaped_);
  const FilterId foreign = types.where([own = stub_id(library)](const RuntimeType& type) { return type.maker != own; });
  builder.assign(at, escaped_, given_, foreign);
  builder.assign(at, given_, thrown_, types.visible_instances_of(kThrowable, /*keep_unseen=*/false));
  builder.assign(at, thrown_, escaped_);

  const NodeId anything = results(kAnyObject);
  builder.put(at, opaque_, kUnknownRead, anything);
  builder.get(at, opaque_, kUnknownWritten, escaped_);
  if (reflects) {
    builder.put(at, externals_, kUnknownRead, builder.holding(at, made(kObject)));
    builder.get(at, externals_, kUnknownWritten, escaped_);
    builder.allocate(at, known(kObject), given_);
  }
  const NodeId containers = builder.filtered(at, given_, types.where([](const RuntimeType& type) {
    if (type.kind == Kind::kJdkMade) return type.is_collection;
    return type.is_opaque() || type.has_family_rows() || type.is_array();
  }));
  builder.get(at, containers, kAnyField, escaped_);
  builder.put(at, containers, kAnyField, anything);
  instances_ = builder.filtered(at, given_, types.where([&catalog](const RuntimeType& type) {
    return type.kind == Kind::kExact &&
           (type.is_holder || (type.klass != nullptr && catalog.library_above(*type.klass) != kNone));
  }));
  stubs.callbacks().attach(Outsider::kJdk, escaped_, anything, thrown_, escaped_);
  callbacks_.attach(inside(CallInfo::Role::kCallback), escaped_, given_, escaped_);
}

CallbackTable::Caller LibraryStub::caller() {
  return {.makes = [this](std::string_view type) { return made(type); },
          .passes = [this](std::string_view type) { return builder_.types.reflected_instances_of(type); },
          .on_linked =
              [this](const Method& method) {
                if (on_called_back) on_called_back(method);
              }};
}

void LibraryStub::catch_up() {
  while (seen_types_ < builder_.types.size()) add_callbacks(id_at<TypeId>(seen_types_++));
  for (; seen_fields_ < builder_.model_slots().size(); ++seen_fields_) {
    const FieldId field = builder_.model_slots()[seen_fields_].field;
    builder_.get({}, instances_, field, escaped_);
    builder_.put({}, instances_, field, results(kAnyObject));
  }
}

// The code of an analysed library is left to LibraryReflection, unless it implements what a stub declares.
void LibraryStub::add_callbacks(TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.is_array() || type.is_opaque() || type.has_family_rows()) return;
  const bool is_lambda = type.kind == RuntimeType::Kind::kLambda;
  if (is_lambda && type.has_missing_supertype) callbacks_.add_lambda(id);
  if (type.kind == RuntimeType::Kind::kExact && type.klass != nullptr && catalog_.is_summarised(*type.klass)) return;
  if (type.kind == RuntimeType::Kind::kExact && type.klass != nullptr) use_own_part(id, *type.klass);
  for (const Class* supertype : type.supertypes) {
    const bool is_of_library =
        type.kind == RuntimeType::Kind::kExact && type.klass != nullptr && type.klass->origin == Origin::kLibrary;
    if (supertype->origin != Origin::kLibrary || (is_of_library && !catalog_.is_summarised(*supertype))) continue;
    for (const Method& declared : supertype->methods) {
      if (declared.is(kStatic) || declared.is(kPrivate) || declared.name[0] == '<') continue;
      const Method* selected =
          is_lambda || type.klass == nullptr ? nullptr : builder_.hierarchy.select(*type.klass, declared);
      const bool is_of_application =
          selected != nullptr ? selected->owner->origin == Origin::kApplication : declared.is(kAbstract);
      if (is_of_application || catalog_.is_summarised(*supertype)) callbacks_.add_method(id, declared);
    }
  }
}

// What a library does to an analysed class that is, or extends, one of its own, other than by calling it.
void LibraryStub::use_own_part(TypeId id, const Class& type) {
  bool may_clone = false;
  for (const Class* owner = &type; owner != nullptr; owner = owner->super) {
    if (catalog_.treatments().id_of(*owner) != library_) continue;
    may_clone |= builder_.hierarchy.is_subtype(owner->name, "java/lang/Cloneable") == Subtype::kYes;
    if (catalog_.is_summarised(*owner)) continue;  // all but its exceptions
    callbacks_.add_fields(
        id, *owner, [](const Field& /*field*/) { return true; }, [](const Field& field) { return !field.is(kFinal); });
  }
  if (!may_clone || type.origin != Origin::kApplication || type.methods.empty()) return;
  Cursor at = inside(CallInfo::Role::kLibrary);
  at.site = {type.methods.data()};
  builder_.clone(at, type.name, builder_.filtered(at, escaped_, builder_.types.exactly(id)), escaped_);
}

void LibraryStub::join(LibraryStub& other) {
  builder_.assign_once({}, results(kAnyObject), other.escaped_);
  builder_.assign_once({}, other.results(kAnyObject), escaped_);
}

void LibraryStub::hand(const Cursor& at, NodeId objects, std::string_view declared_type) {
  builder_.assign(at, objects, escaped_);
  if (on_handed && objects != kNone) on_handed(objects, declared_type);
}

void LibraryStub::call(const Cursor& at, const Method* method, const MemberRef& ref, const Operands& arguments,
                       NodeId result) {
  const MethodDescriptor parts = split_descriptor(ref.descriptor);
  const std::size_t receivers = arguments.size() - parts.parameters.size();
  const bool looks = only_looks(ref, receivers != 0);
  for (std::size_t index = 0; index < arguments.size() && !looks; ++index) {
    if (arguments[index] == kNone || (index >= receivers && !is_reference(parts.parameters[index - receivers])))
      continue;
    hand(at, arguments[index], index < receivers ? ref.owner : type_name_of(parts.parameters[index - receivers]));
  }
  if (result != kNone && is_reference(parts.result)) {
    builder_.assign(at, results(method != nullptr ? generic_result(*method) : parts.result), result);
  }
  if (!looks) rethrow(at);
  fail(at, method);
}

ProcedureId LibraryStub::procedure(const Method& method) {
  if (auto known = procedures_.find(&method); known != procedures_.end()) return known->second;
  const Cursor at = builder_.open_procedure(&method, {}, method.descriptor, /*has_receiver=*/true);
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  call(at, &method, ref_to(method), procedure.parameters, procedure.result);
  return procedures_[&method] = at.procedure;
}

void LibraryStub::fail(const Cursor& at, const Method* method) {
  if (at.thrown == kNone) return;
  std::vector<std::string_view> types;
  if (method != nullptr) types = method->owner->file->declared_exceptions(*method);
  types.insert(types.end(), {"java/lang/RuntimeException", "java/lang/Error"});
  for (std::string_view type : types) {
    if (!exceptions_.contains(type)) {
      const NodeId holder = builder_.holding({}, known(type));
      exceptions_[type] = holder;
    }
    builder_.assign_once(at, exceptions_[type], at.thrown);
  }
  stubs_.throw_deferred(at);
}

Operands LibraryStub::arguments_for(const Method& method, NodeId receiver) {
  Operands operands;
  if (!method.is(kStatic)) operands.push_back(receiver);
  for (std::string_view parameter : generic_parameters(method)) {
    operands.push_back(is_reference(parameter) ? results(parameter) : NodeId{kNone});
  }
  return operands;
}

ObjectId LibraryStub::made(std::string_view type_name) { return memoized(type_name, reflects()); }
ObjectId LibraryStub::known(std::string_view type_name) { return memoized(type_name, false); }

ObjectId LibraryStub::memoized(std::string_view type_name, bool has_gap) {
  if (stubs_.is_plain(type_name)) return stubs_.made(StubGroup::kValues, type_name);
  if (auto found = made_.find(std::pair(type_name, has_gap)); found != made_.end()) return found->second;
  if (!is_array(type_name))
    return made_[{type_name, has_gap}] = make(type_name, has_gap, has_gap ? externals_ : opaque_);
  const ObjectId array = builder_.shared({.kind = ObjectInfo::Kind::kLibraryMade, .made_by = name_},
                                         builder_.types.array_or_subtype(type_name));
  made_[{type_name, has_gap}] = array;
  const NodeId holder = builder_.holding({}, array);
  builder_.put({}, holder, kElement, results(type_name.substr(1)));
  builder_.get({}, holder, kElement, escaped_);
  return array;
}

ObjectId LibraryStub::make(std::string_view type_name, bool has_gap, NodeId holder) {
  ObjectInfo info{.kind = ObjectInfo::Kind::kLibraryMade, .type = type_name, .made_by = name_};
  if (has_gap) {
    info.kind = ObjectInfo::Kind::kExternal;
    info.gap = gap_;
  }
  const auto kind = has_gap ? RuntimeType::Kind::kUnseen : RuntimeType::Kind::kLibraryMade;
  const ObjectId object =
      builder_.shared(info, builder_.types.named(kind, type_name, has_gap ? kMarkerStub : stub_id(library_)));
  builder_.allocate({}, object, holder);
  return object;
}

NodeId LibraryStub::results(std::string_view signature) {
  if (auto found = results_.find(signature); found != results_.end()) return found->second;
  const NodeId node = results_[signature] = builder_.node({.gap = gap_});
  const std::string_view type = parse_generic(signature).name;
  builder_.assign({}, given_, node, builder_.types.instances_of(type));
  if (const NodeId collection = typed_collection(signature); collection != kNone) {
    builder_.assign({}, collection, node);
  } else if (builder_.hierarchy.class_path().origin_of(type) != Origin::kApplication) {
    builder_.allocate({}, known(type), node);
  }
  if (reflects()) builder_.allocate({}, made(type), node);
  return node;
}

// One of the JDK's generic types, which holds only what its type arguments allow.
NodeId LibraryStub::typed_collection(std::string_view signature) {
  const GenericType generic = parse_generic(signature);
  if (reflects() || generic.arguments.empty() || !generic.name.starts_with("java/util/")) return kNone;
  const NodeId holder = builder_.global();
  make(generic.name, /*has_gap=*/false, holder);
  for (std::string_view argument : generic.arguments) builder_.put({}, holder, kUnknownRead, results(argument));
  builder_.get({}, holder, kUnknownWritten, escaped_);
  return holder;
}

}  // namespace jpta
