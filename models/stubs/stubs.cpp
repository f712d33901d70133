#include "models/stubs/stubs.h"

#include "classfile/descriptor.h"
#include "classfile/signature.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

constexpr Area kPooledAreas[] = {Area::kValues, Area::kStreams,  Area::kFiles,
                                 Area::kText,   Area::kFailures, Area::kGeneral};

// JVMS §2.10 and chapter 6. Errors are one open type.
constexpr std::string_view kJvmExceptions[] = {"java/lang/NullPointerException",
                                               "java/lang/ArithmeticException",
                                               "java/lang/ArrayIndexOutOfBoundsException",
                                               "java/lang/ArrayStoreException",
                                               "java/lang/ClassCastException",
                                               "java/lang/NegativeArraySizeException",
                                               "java/lang/IllegalMonitorStateException"};

Area pooled(Area area) { return area == Area::kAnalysed ? Area::kGeneral : area; }

// Streams and values copy the characters and bytes that they are given.
bool returns_only_copies(Area area, std::string_view type_name) {
  return area == Area::kValues || (area == Area::kStreams && (type_name == kString || is_array(type_name)));
}

}  // namespace

// Comparisons and tests only look. What they call back was handed over when their receiver was made.
bool keeps_nothing(const MemberRef& method) {
  return method.name == "equals" || method.name == "compareTo" || method.name == "compare" ||
         method.name == "hashCode" || method.name == "toString";
}

Stubs::Stubs(Builder& builder, ModelCatalog& catalog, Expander& expander, Constants& constants, ClassIndex& classes)
    : builder_(builder),
      catalog_(catalog),
      callbacks_(builder, catalog, constants, *this),
      libraries_(builder, catalog, constants, classes, *this) {
  expander.define(*this, stub_intrinsics());
  expander.define_global("failures", [this] { return failures(); });
  expander.define_global("deferred", [this] { return deferred(); });
  expander.fail = [this](const Cursor& at, const Method* method) { fail(at, method); };
}

StubId Stubs::stub_of(Area area) {
  if (pooled(area) == Area::kGeneral) return kGeneralStub;
  return area == Area::kFailures ? kFailureStub : id_at<StubId>(static_cast<std::size_t>(area) + 2);
}

Area Stubs::area_of_stub(StubId stub) {
  if (stub == kGeneralStub) return Area::kGeneral;
  return stub == kFailureStub ? Area::kFailures : static_cast<Area>(index_of(stub) - 2);
}

const Stubs::Pool& Stubs::pool(Area area) {
  if (pools_.back().handed == kNone) open_pools();
  return pools_[static_cast<std::size_t>(pooled(area))];
}

void Stubs::open_pools() {
  Builder& draft = builder_;
  for (Pool& opened : pools_) opened = {draft.global(), draft.global(), draft.global()};
  for (Area area : kPooledAreas) {
    const Pool& own = pool(area);
    draft.assign({}, own.handed, own.given);
    if (area == Area::kFailures) continue;
    draft.assign({}, own.thrown, failures());
    callbacks_.attach(Outsider::kJdk, own.handed, own.given, own.thrown, own.handed);
    NodeId containers = draft.filtered({}, own.handed, builder_.types.containers());
    draft.get({}, containers, kAnyField, own.handed);
    if (area == Area::kGeneral) {
      draft.put({}, containers, kAnyField, own.given);
    }
  }
  // General code works with the objects of the other areas: it reads what they hold, and writes to streams.
  for (Area area : {Area::kFiles, Area::kText}) draft.assign({}, pool(area).handed, pool(Area::kGeneral).given);
  for (std::string_view data : {kString, std::string_view("[B"), std::string_view("[C")}) {
    draft.assign({}, pool(Area::kGeneral).given, pool(Area::kStreams).given,
                 builder_.types.visible_instances_of(data, true));
  }
}

void Stubs::hand(const Cursor& at, Area area, NodeId objects) { builder_.assign(at, objects, pool(area).handed); }

void Stubs::hand(const Cursor& at, const Class& summarised, NodeId objects) {
  if (LibraryStub* library = libraries_.stub_of(summarised, at.site)) return library->hand(at, objects);
  hand(at, area_of(summarised), objects);
}

bool Stubs::is_plain(std::string_view type_name) {
  if (is_array(type_name)) return !is_reference(type_name.substr(1));
  const Class* klass = builder_.hierarchy.find(type_name);
  return type_name == kString || (klass != nullptr && klass->is(kFinal) && area_of(*klass) == Area::kValues &&
                                  catalog_.is_summarised(*klass) && !klass->is(kEnum));
}

ObjectId Stubs::made(Area area, std::string_view type_name) {
  area = pooled(area);
  if (auto known = made_.find(std::pair(area, type_name)); known != made_.end()) return known->second;
  const Class* klass = is_array(type_name) ? nullptr : builder_.hierarchy.find(type_name);
  const bool is_plain = this->is_plain(type_name);
  Area maker = is_plain ? Area::kValues : area;
  if (klass != nullptr && builder_.hierarchy.is_subtype(type_name, kThrowable) == Subtype::kYes)
    maker = Area::kFailures;
  if (maker != area) {
    ObjectId object = made(maker, type_name);
    return made_[{area, type_name}] = object;
  }
  if (!is_plain) return is_array(type_name) ? make_array(area, type_name) : make_opaque(area, type_name);
  TypeId type = builder_.types.named(Kind::kExact, type_name);
  return made_[{area, type_name}] = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, type);
}

ObjectId Stubs::make_array(Area area, std::string_view type_name) {
  Builder& draft = builder_;
  ObjectId array = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, builder_.types.array_or_subtype(type_name));
  made_[{area, type_name}] = array;
  NodeId holder = draft.holding({}, array);
  draft.put({}, holder, kElement, results(area, type_name_of(type_name.substr(1))));
  if (area == Area::kGeneral) hand({}, area, holder);  // it may keep the array, and see what is written there
  return array;
}

ObjectId Stubs::make_opaque(Area area, std::string_view type_name) {
  Builder& draft = builder_;
  TypeId type = builder_.types.named(Kind::kJdkMade, type_name, stub_of(area));
  ObjectId object = made_[{area, type_name}] = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, type);
  Pool own = pool(area);
  if (own.opaque == kNone) {
    own.opaque = pools_[static_cast<std::size_t>(area)].opaque = draft.global();
    draft.put({}, own.opaque, kUnknownRead, results(area, kObject));
    draft.get({}, own.opaque, kUnknownWritten, own.handed);
    if (area == Area::kValues) draft.put({}, own.opaque, kUnknownRead, own.given);
    if (area == Area::kGeneral) draft.allocate({}, made(area, kObject), own.given);
  }
  draft.allocate({}, object, own.opaque);
  return object;
}

NodeId Stubs::results(Area area, std::string_view type_name) {
  area = pooled(area);
  if (auto known = results_.find(std::pair(area, type_name)); known != results_.end()) return known->second;
  Builder& draft = builder_;
  NodeId node = results_[{area, type_name}] = draft.global();
  draft.allocate({}, made(area, type_name), node);
  if (!returns_only_copies(area, type_name)) {
    draft.assign({}, pool(area).given, node, builder_.types.visible_instances_of(type_name, /*keep_unseen=*/true));
  }
  return node;
}

void Stubs::call(const Cursor& at, Area area, const Method* method, const MemberRef& ref, const Operands& arguments,
                 NodeId result) {
  Builder& draft = builder_;
  if (!keeps_nothing(ref)) {
    for (NodeId argument : arguments) hand(at, area, argument);
  }
  std::string_view returned = split_descriptor(ref.descriptor).result;
  if (result != kNone && is_reference(returned)) draft.assign(at, results(area, type_name_of(returned)), result);
  rethrow(at, area);
  fail(at, method);
}

ProcedureId Stubs::procedure(Area area, const Method& method) {
  area = pooled(area);
  if (auto known = procedures_.find(std::pair(area, &method)); known != procedures_.end()) return known->second;
  Cursor at = builder_.open_procedure(&method, {}, method.descriptor, /*has_receiver=*/true);
  Procedure procedure = builder_.graph().procedures[at.procedure];
  call(at, area, &method, ref_to(method), procedure.parameters, procedure.result);
  return procedures_[{area, &method}] = at.procedure;
}

void Stubs::get_field(const Cursor& at, const Field& field, NodeId result) {
  if (result == kNone) return;
  if (LibraryStub* library = libraries_.stub_of(*field.owner, at.site)) {
    const bool is_constant = field.is(kStatic) && field.is(kFinal);
    if (is_constant) return builder_.allocate(at, library->known(type_name_of(field.descriptor)), result);
    return builder_.assign(at, library->results(generic_type(field)), result);
  }
  Area area = area_of(*field.owner);
  std::string_view type = type_name_of(field.descriptor);
  if (field.is(kStatic) && field.is(kFinal)) {
    builder_.allocate(at, made(area, type), result);
  } else {
    builder_.assign(at, results(area, type), result);
    builder_.assign(at, pool(area).given, result, builder_.types.visible_instances_of(type, true));
  }
}

void Stubs::subclassed(const Cursor& at, const Class& superclass, NodeId object) {
  // Constructors elsewhere hand over their receiver anyway, unless a row says what they do with it.
  if (catalog_.is_summarised(superclass) && (superclass.origin != Origin::kJdk || area_of(superclass) == Area::kValues))
    hand(at, superclass, object);
}

NodeId Stubs::deferred() {
  if (unchecked_ == kNone) {
    unchecked_ = builder_.global();
    builder_.allocate({}, made(Area::kFailures, "java/lang/RuntimeException"), unchecked_);
  }
  return unchecked_;
}

void Stubs::rethrow(const Cursor& at, Area area) { builder_.assign_once(at, pool(area).thrown, at.thrown); }

void Stubs::fail(const Cursor& at, const Method* method) {
  if (at.thrown == kNone) return;
  if (LibraryStub* library = method != nullptr ? libraries_.stub_of(*method->owner, at.site) : nullptr)
    return library->fail(at, method);
  throw_deferred(at);
  if (method == nullptr) return;
  for (std::string_view exception : method->owner->file->declared_exceptions(*method)) {
    if (!declared_.contains(exception)) {
      NodeId holder = builder_.holding({}, made(Area::kFailures, exception));
      declared_[exception] = holder;
    }
    builder_.assign_once(at, declared_[exception], at.thrown);
  }
}

NodeId Stubs::jvm_exceptions() {
  if (jvm_exceptions_ != kNone) return jvm_exceptions_;
  Builder& draft = builder_;
  jvm_exceptions_ = draft.holding({}, made(Area::kFailures, "java/lang/Error"));
  NodeId message = draft.holding({}, made(Area::kValues, kString));
  for (std::string_view name : kJvmExceptions) {
    ObjectId object = builder_.shared({.kind = ObjectInfo::Kind::kModel}, builder_.types.named(Kind::kExact, name));
    NodeId holder = draft.holding({}, object);
    draft.assign({}, holder, jvm_exceptions_);
    if (builder_.hierarchy.find(name) == nullptr) continue;
    builder_.invoke({}, Invoke::kConstruct, {name, "<init>", "(Ljava/lang/String;)V"}, {holder, message}, kNone);
  }
  return jvm_exceptions_;
}

// Nearly any instruction can raise one of these, so they start at the handlers, not at the instructions.
void Stubs::raise_jvm_exceptions(const Cursor& at, std::string_view catch_type, NodeId caught) {
  if (caught == kNone) return;
  if (catch_type.empty()) catch_type = kObject;
  if (builder_.hierarchy.class_path().origin_of(catch_type).value_or(Origin::kJdk) != Origin::kJdk) return;
  builder_.assign(at, jvm_exceptions(), caught, builder_.types.instances_of(catch_type));
}

}  // namespace jpta
