#include "models/stubs/stubs.h"

#include "classfile/descriptor.h"
#include "classfile/signature.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

constexpr StubGroup kPooledAreas[] = {StubGroup::kValues, StubGroup::kStreams,  StubGroup::kFiles,
                                      StubGroup::kText,   StubGroup::kFailures, StubGroup::kGeneral};

StubGroup pooled(StubGroup group) { return group == StubGroup::kAnalysed ? StubGroup::kGeneral : group; }

// Streams and values copy the characters and bytes that they are given.
bool returns_only_copies(StubGroup group, std::string_view type_name) {
  return group == StubGroup::kValues || (group == StubGroup::kStreams && (type_name == kString || is_array(type_name)));
}

}  // namespace

// Comparisons and tests only look. What they call back was handed over when their receiver was made.
bool keeps_nothing(const MemberRef& method) {
  return method.name == "equals" || method.name == "compareTo" || method.name == "compare" ||
         method.name == "hashCode" || method.name == "toString";
}

// A library may give those names to any method, and its comparators call the program's functions.
bool only_looks(const MemberRef& method, bool has_receiver) {
  const std::size_t parameters = method.name == "equals" || method.name == "compareTo" ? 1 : 0;
  return has_receiver && keeps_nothing(method) && split_descriptor(method.descriptor).parameters.size() == parameters;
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

StubId Stubs::stub_of(StubGroup group) {
  if (pooled(group) == StubGroup::kGeneral) return kGeneralStub;
  return group == StubGroup::kFailures ? kFailureStub : id_at<StubId>(static_cast<std::size_t>(group) + 2);
}

StubGroup Stubs::group_of_stub(StubId stub) {
  if (stub == kGeneralStub) return StubGroup::kGeneral;
  return stub == kFailureStub ? StubGroup::kFailures : static_cast<StubGroup>(index_of(stub) - 2);
}

const Stubs::Pool& Stubs::pool(StubGroup group) {
  if (pools_.back().handed == kNone) open_pools();
  return pools_[static_cast<std::size_t>(pooled(group))];
}

void Stubs::open_pools() {
  Builder& draft = builder_;
  for (Pool& opened : pools_) opened = {draft.global(), draft.global(), draft.global()};
  for (StubGroup group : kPooledAreas) {
    const Pool& own = pool(group);
    draft.assign({}, own.handed, own.given);
    if (group == StubGroup::kFailures) continue;
    draft.assign({}, own.thrown, failures());
    callbacks_.attach(Outsider::kJdk, own.handed, own.given, own.thrown, own.handed);
    NodeId containers = draft.filtered({}, own.handed, builder_.types.containers());
    draft.get({}, containers, kAnyField, own.handed);
    if (group == StubGroup::kGeneral) {
      draft.put({}, containers, kAnyField, own.given);
    }
  }
  // General code works with the objects of the other groups: it reads what they hold, and writes to streams.
  for (StubGroup group : {StubGroup::kFiles, StubGroup::kText})
    draft.assign({}, pool(group).handed, pool(StubGroup::kGeneral).given);
  for (std::string_view data : {kString, std::string_view("[B"), std::string_view("[C")}) {
    draft.assign({}, pool(StubGroup::kGeneral).given, pool(StubGroup::kStreams).given,
                 builder_.types.visible_instances_of(data, true));
  }
}

void Stubs::hand(const Cursor& at, StubGroup group, NodeId objects) {
  builder_.assign(at, objects, pool(group).handed);
}

void Stubs::hand(const Cursor& at, const Class& summarised, NodeId objects) {
  if (LibraryStub* library = libraries_.stub_of(summarised, at.site)) return library->hand(at, objects);
  hand(at, stub_group_of(summarised), objects);
}

bool Stubs::is_plain(std::string_view type_name) {
  if (is_array(type_name)) return !is_reference(type_name.substr(1));
  const Class* klass = builder_.hierarchy.find(type_name);
  return type_name == kString ||
         (klass != nullptr && klass->is(kFinal) && stub_group_of(*klass) == StubGroup::kValues &&
          catalog_.is_summarised(*klass) && !klass->is(kEnum));
}

ObjectId Stubs::made(StubGroup group, std::string_view type_name) {
  group = pooled(group);
  if (auto known = made_.find(std::pair(group, type_name)); known != made_.end()) return known->second;
  const Class* klass = is_array(type_name) ? nullptr : builder_.hierarchy.find(type_name);
  const bool is_plain = this->is_plain(type_name);
  StubGroup maker = is_plain ? StubGroup::kValues : group;
  if (klass != nullptr && builder_.hierarchy.is_subtype(type_name, kThrowable) == Subtype::kYes)
    maker = StubGroup::kFailures;
  if (maker != group) {
    ObjectId object = made(maker, type_name);
    return made_[{group, type_name}] = object;
  }
  if (!is_plain) return is_array(type_name) ? make_array(group, type_name) : make_opaque(group, type_name);
  TypeId type = builder_.types.named(Kind::kExact, type_name);
  return made_[{group, type_name}] = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, type);
}

ObjectId Stubs::make_array(StubGroup group, std::string_view type_name) {
  Builder& draft = builder_;
  ObjectId array = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, builder_.types.array_or_subtype(type_name));
  made_[{group, type_name}] = array;
  NodeId holder = draft.holding({}, array);
  draft.put({}, holder, kElement, results(group, type_name_of(type_name.substr(1))));
  if (group == StubGroup::kGeneral) hand({}, group, holder);  // it may keep the array, and see what is written there
  return array;
}

ObjectId Stubs::make_opaque(StubGroup group, std::string_view type_name) {
  Builder& draft = builder_;
  TypeId type = builder_.types.named(Kind::kJdkMade, type_name, stub_of(group));
  ObjectId object = made_[{group, type_name}] = builder_.shared({.kind = ObjectInfo::Kind::kJdkMade}, type);
  Pool own = pool(group);
  if (own.opaque == kNone) {
    own.opaque = pools_[static_cast<std::size_t>(group)].opaque = draft.global();
    draft.put({}, own.opaque, kUnknownRead, results(group, kObject));
    draft.get({}, own.opaque, kUnknownWritten, own.handed);
    if (group == StubGroup::kValues) draft.put({}, own.opaque, kUnknownRead, own.given);
    if (group == StubGroup::kGeneral) draft.allocate({}, made(group, kObject), own.given);
  }
  draft.allocate({}, object, own.opaque);
  return object;
}

NodeId Stubs::results(StubGroup group, std::string_view type_name) {
  group = pooled(group);
  if (auto known = results_.find(std::pair(group, type_name)); known != results_.end()) return known->second;
  Builder& draft = builder_;
  NodeId node = results_[{group, type_name}] = draft.global();
  draft.allocate({}, made(group, type_name), node);
  if (!returns_only_copies(group, type_name)) {
    draft.assign({}, pool(group).given, node, builder_.types.visible_instances_of(type_name, /*keep_unseen=*/true));
  }
  return node;
}

void Stubs::call(const Cursor& at, StubGroup group, const Method* method, const MemberRef& ref,
                 const Operands& arguments, NodeId result) {
  Builder& draft = builder_;
  if (!keeps_nothing(ref)) {
    for (NodeId argument : arguments) hand(at, group, argument);
  }
  std::string_view returned = split_descriptor(ref.descriptor).result;
  if (result != kNone && is_reference(returned)) draft.assign(at, results(group, type_name_of(returned)), result);
  rethrow(at, group);
  fail(at, method);
}

ProcedureId Stubs::procedure(StubGroup group, const Method& method) {
  group = pooled(group);
  if (auto known = procedures_.find(std::pair(group, &method)); known != procedures_.end()) return known->second;
  Cursor at = builder_.open_procedure(&method, {}, method.descriptor, /*has_receiver=*/true);
  Procedure procedure = builder_.graph().procedures[at.procedure];
  call(at, group, &method, ref_to(method), procedure.parameters, procedure.result);
  return procedures_[{group, &method}] = at.procedure;
}

void Stubs::get_field(const Cursor& at, const Field& field, NodeId result) {
  if (result == kNone) return;
  if (LibraryStub* library = libraries_.stub_of(*field.owner, at.site)) {
    const bool is_constant = field.is(kStatic) && field.is(kFinal);
    if (is_constant) return builder_.allocate(at, library->known(type_name_of(field.descriptor)), result);
    return builder_.assign(at, library->results(generic_type(field)), result);
  }
  StubGroup group = stub_group_of(*field.owner);
  std::string_view type = type_name_of(field.descriptor);
  if (field.is(kStatic) && field.is(kFinal)) {
    builder_.allocate(at, made(group, type), result);
  } else {
    builder_.assign(at, results(group, type), result);
    builder_.assign(at, pool(group).given, result, builder_.types.visible_instances_of(type, true));
  }
}

void Stubs::subclassed(const Cursor& at, const Class& superclass, NodeId object) {
  // Constructors elsewhere hand over their receiver anyway, unless a row says what they do with it.
  if (catalog_.is_summarised(superclass) &&
      (superclass.origin != Origin::kJdk || stub_group_of(superclass) == StubGroup::kValues))
    hand(at, superclass, object);
}

NodeId Stubs::deferred() {
  if (unchecked_ == kNone) {
    unchecked_ = builder_.global();
    builder_.allocate({}, made(StubGroup::kFailures, "java/lang/RuntimeException"), unchecked_);
  }
  return unchecked_;
}

void Stubs::rethrow(const Cursor& at, StubGroup group) { builder_.assign_once(at, pool(group).thrown, at.thrown); }

void Stubs::fail(const Cursor& at, const Method* method) {
  if (at.thrown == kNone) return;
  if (LibraryStub* library = method != nullptr ? libraries_.stub_of(*method->owner, at.site) : nullptr)
    return library->fail(at, method);
  throw_deferred(at);
  if (method == nullptr) return;
  for (std::string_view exception : method->owner->file->declared_exceptions(*method)) {
    if (!declared_.contains(exception)) {
      NodeId holder = builder_.holding({}, made(StubGroup::kFailures, exception));
      declared_[exception] = holder;
    }
    builder_.assign_once(at, declared_[exception], at.thrown);
  }
}

// Any instruction can end in an error (JVMS §2.10), so they start at the handlers. They are one open type.
void Stubs::raise_jvm_errors(const Cursor& at, std::string_view catch_type, NodeId caught) {
  if (jvm_errors_ == kNone) jvm_errors_ = builder_.holding({}, made(StubGroup::kFailures, "java/lang/Error"));
  builder_.assign(at, jvm_errors_, caught, builder_.types.instances_of(catch_type.empty() ? kObject : catch_type));
}

}  // namespace jpta
