#include "models/binding/mocks.h"

#include <algorithm>

#include "models/binding/properties.h"

namespace jpta {
namespace {

constexpr std::uint32_t kLongestInvoke = 5;  // bytes

bool is_empty_by_default(const Class& type) {
  return is_container(type) || type.name == "java/util/Optional" || inherits(type, "java/util/stream/BaseStream");
}

}  // namespace

NodeId Mocks::arguments() { return arguments_ != kNone ? arguments_ : arguments_ = builder_.global(); }
NodeId Mocks::unplaced() { return unplaced_ != kNone ? unplaced_ : unplaced_ = builder_.global(); }
FieldId Mocks::field_for(std::string_view method) {
  return builder_.model_field(builder_.intern("stubbings of " + std::string(method.empty() ? "any method" : method)));
}

NodeId Mocks::mock(const Cursor& at, NodeId classes) {
  return classes == kNone ? classes
                          : requests_.emplace_back(Request{Use::kMock, at, classes, builder_.node(at)}).result;
}

NodeId Mocks::spy(const Cursor& at, NodeId originals) {
  return originals == kNone ? originals
                            : requests_.emplace_back(Request{Use::kSpy, at, originals, builder_.node(at)}).result;
}

void Mocks::stub_statics(const Cursor& at, NodeId classes, NodeId stubbing) {
  builder_.assign(at, stubbing, requests_.emplace_back(Request{Use::kStatics, at, classes, builder_.global()}).result);
}

void Mocks::stub_instances(const Cursor& at, NodeId classes, NodeId stubbing) {
  builder_.assign(at, stubbing,
                  requests_.emplace_back(Request{Use::kInstances, at, classes, builder_.global()}).result);
}

void Mocks::stub_last_call(const Cursor& at, NodeId result, NodeId stubbing) {
  unplaced_stubs_.push_back({at, result, stubbing, true, builder_.graph().calls.size()});
}

void Mocks::stub_next_call(const Cursor& at, NodeId mock, NodeId stubbing) {
  unplaced_stubs_.push_back({at, mock, stubbing, false, builder_.graph().calls.size()});
}

void Mocks::call_real_method(const Cursor& at, NodeId stubbing) {
  calls_real_methods_ = true;
  builder_.put(at, stubbing, builder_.model_field("real"),
               builder_.loaded(at, stubbing, builder_.model_field("target")));
}

void Mocks::settle() {
  for (std::size_t index = 0, count = requests_.size(); index < count; ++index) resolve(requests_[index]);
  for (const Stub& stub : std::exchange(unplaced_stubs_, {})) place(stub);
  for (const Intercepted& intercepted : intercepted_) intercept(intercepted);
  if (!calls_real_methods_) return;
  for (const Body& body : std::exchange(without_real_call_, {})) add_real_call(body);
}

void Mocks::resolve(Request& request) {
  if (request.operand == kNone) return;
  const bool is_spy = request.use == Use::kSpy;
  const Symbols classes =
      is_spy ? kit_.constants.classes_of_objects(request.operand) : kit_.constants.classes(request.operand);
  bool is_known = classes.is_complete();
  for (const Symbol& known : classes.known) {
    const Class* type = is_array(known.text) ? nullptr : kit_.hierarchy.find(known.text);
    // A spy's stubbings take effect in its methods' code, so that must be in the graph.
    const bool can_stub = type != nullptr && (!is_spy || has_own_members(kit_, *type));
    is_known &= can_stub;
    if (!can_stub || !request.done.insert(known.text).second) continue;
    if (request.use == Use::kStatics || request.use == Use::kInstances) {
      intercepted_.push_back({type, request.use, request.result});
    } else {
      make_mock(request, *type);
    }
  }
  if (is_known || !request.done.insert("").second) return;
  builder_.gap(request.at, {GapInfo::Kind::kReflection,
                            "jpta does not see the class of a mock or a spy",
                            {request.operand},
                            "Ljava/lang/Object;",
                            request.result});
}

void Mocks::make_mock(const Request& request, const Class& type) {
  const Cursor& at = request.at;
  intercepted_.push_back({&type, request.use});
  if (request.use == Use::kMock) {
    auto [entry, is_new] = types_.try_emplace(&type);
    const std::string_view supertypes[] = {type.name, kObject};
    if (is_new) entry->second = kit_.types.implementing(RuntimeType::Kind::kProxy, supertypes);
    builder_.allocate(at, builder_.at_site(at, ObjectInfo::Kind::kModel, entry->second), request.result);
    return builder_.initialize(at, type);
  }
  const NodeId copy = builder_.node(at);
  builder_.instantiate(at, type.name, copy, ObjectInfo::Kind::kModel);
  builder_.assign(at, copy, request.result);
  const NodeId original = builder_.filtered(at, request.operand, kit_.types.instances_of(type.name));
  for (const Class* owner = &type; owner != nullptr && !kit_.catalog.is_summarised(*owner); owner = owner->super) {
    for (const Field& field : owner->fields) {
      if (field.is(kStatic) || !is_reference(field.descriptor)) continue;
      builder_.put(at, copy, builder_.field(field), builder_.loaded(at, original, builder_.field(field)));
    }
  }
}

// The calls in the method that makes the stubbing, with the receivers of the direct ones too.
std::vector<Invocation> Mocks::calls_beside(const Stub& stub) {
  const Legend& legend = builder_.legend();
  for (; indexed_calls_ < builder_.graph().calls.size(); ++indexed_calls_) {
    const auto id = id_at<CallId>(indexed_calls_);
    const Call& call = builder_.graph().calls[id];
    if (call.is_virtual() || call.arguments.empty() || legend.calls[id].role != CallInfo::Role::kCode) continue;
    receivers_.try_emplace({call.caller, legend.calls[id].site.offset}, call.arguments[0]);
  }
  const auto caller = legend.bytecode.find(stub.at.site.method);
  if (caller == legend.bytecode.end() || !legend.invocations.contains(caller->second)) return {};
  std::vector<Invocation> calls = legend.invocations.at(caller->second);
  for (Invocation& call : calls) {
    if (call.target == nullptr || call.target->is(kStatic) || !legend.bytecode.contains(call.target)) continue;
    const auto receiver = receivers_.find(std::pair(caller->second, call.offset));
    if (receiver != receivers_.end()) call.receiver = receiver->second;
  }
  return calls;
}

// The library takes the last call on any mock. That is the call just before, if that gave the operand and if its
// receiver is a mock; a real object may have called any mock.
void Mocks::place(const Stub& stub) {
  const std::vector<Invocation> calls = calls_beside(stub);
  const Invocation* call = stub.is_for_last ? last_call(stub, calls) : next_call(stub, calls);
  if (!stub.is_for_last)
    return builder_.put(stub.at, stub.operand, field_for(call != nullptr ? call->name : ""), stub.stubbing);
  if (call == nullptr || call->receiver == kNone) return builder_.assign(stub.at, stub.stubbing, unplaced());
  // The receiver is a node of the caller, and the row may have been expanded in a procedure of its own.
  const Cursor at{.procedure = builder_.graph().nodes[call->receiver], .site = stub.at.site};
  const NodeId stubbing = builder_.global();
  builder_.assign(stub.at, stub.stubbing, stubbing);
  builder_.put(at, call->receiver, field_for(call->name), stubbing);
  if (real_objects_ == kNone) {
    real_objects_ = kit_.types.where([](const RuntimeType& type) { return type.kind != RuntimeType::Kind::kProxy; });
  }
  builder_.get(at, builder_.filtered(at, call->receiver, real_objects_), field_for(call->name), unplaced());
}

const Invocation* Mocks::last_call(const Stub& stub, std::span<const Invocation> calls) const {
  const std::uint32_t here = stub.at.site.offset;
  const Invocation* last = nullptr;
  for (const Invocation& call : calls) {
    const bool boxes = call.name == "valueOf" && call.target != nullptr && call.target->owner->origin == Origin::kJdk;
    if (call.offset < here && !boxes) last = &call;
  }
  NodeId operand = stub.operand;
  const GraphData& graph = builder_.graph();
  if (stub.at.procedure != kNone && graph.procedures[stub.at.procedure].is_inlined) {
    std::size_t index = stub.first_call;
    while (index < graph.calls.size() && graph.calls[id_at<CallId>(index)].target != stub.at.procedure) ++index;
    operand = index < graph.calls.size() ? graph.calls[id_at<CallId>(index)].arguments.back() : NodeId{kNone};
  }
  if (last == nullptr || operand == kNone) return nullptr;
  const std::uint32_t defined = builder_.legend().nodes[operand].site.offset;
  return defined >= last->offset && defined < here ? last : nullptr;
}

const Invocation* Mocks::next_call(const Stub& stub, std::span<const Invocation> calls) const {
  const std::uint32_t here = stub.at.site.offset;
  const auto next = std::ranges::find_if(calls, [&](const Invocation& call) {
    if (call.offset <= here || call.receiver == kNone) return false;
    const std::uint32_t defined =
        builder_.legend().nodes[call.receiver].site.offset;  // by the call, or by a cast after it
    return defined >= here && defined <= here + kLongestInvoke;
  });
  return next == calls.end() ? nullptr : &*next;
}

void Mocks::intercept(const Intercepted& intercepted) {
  const bool is_whole_class = intercepted.stubbings != kNone;
  for (const Class* owner : intercepted.type->supertypes) {
    for (const Method& method : has_own_members(kit_, *owner) ? owner->methods : std::span<const Method>()) {
      if (method.name[0] == '<' || method.is(kPrivate) || method.is(kStatic) != (intercepted.use == Use::kStatics))
        continue;
      if (intercepted.use == Use::kMock && !method.is(kFinal) && !owner->is(kFinal)) continue;
      const auto code = builder_.legend().bytecode.find(&method);
      if (code == builder_.legend().bytecode.end() || builder_.legend().procedures[code->second].first_value == kNone)
        continue;
      if (!patched_.emplace(&method, intercepted.stubbings).second) continue;
      const Procedure procedure = builder_.graph().procedures[code->second];
      const Cursor at{.procedure = code->second, .site = {&method}, .thrown = procedure.thrown, .made_by = "a mock"};
      obey(at, is_whole_class ? intercepted.stubbings : stubbings_of(at, procedure.parameters[0], method.name),
           method.descriptor, !method.is(kStatic));
      if (intercepted.use != Use::kSpy) return_default(at, ref_to(method));
    }
  }
}

ProcedureId Mocks::body_for(TypeId type, const MemberRef& ref) {
  const auto mocked = types_.find(kit_.types[type].klass);
  if (mocked == types_.end() || mocked->second != type) return kNone;
  const auto key = std::tuple(type, ref.name, ref.descriptor);
  if (auto known = bodies_.find(key); known != bodies_.end()) return known->second;
  Cursor at = builder_.open_procedure(nullptr, {}, ref.descriptor, /*has_receiver=*/true);
  at.made_by = "a mock";
  const NodeId stubbings = stubbings_of(at, builder_.graph().procedures[at.procedure].parameters[0], ref.name);
  obey(at, stubbings, ref.descriptor, /*has_receiver=*/true);
  return_default(at, ref);
  without_real_call_.push_back({at, type, ref, stubbings});
  return bodies_[key] = at.procedure;
}

NodeId Mocks::stubbings_of(const Cursor& at, NodeId receivers, std::string_view method) {
  const NodeId stubbings = builder_.node(at);
  builder_.get(at, receivers, field_for(method), stubbings);
  builder_.get(at, receivers, field_for(""), stubbings);
  builder_.assign(at, unplaced(), stubbings);
  return stubbings;
}

void Mocks::obey(const Cursor& at, NodeId stubbings, std::string_view descriptor, bool has_receiver) {
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  const MethodDescriptor parts = split_descriptor(descriptor);
  if (has_receiver) builder_.put(at, stubbings, builder_.model_field("target"), procedure.parameters[0]);
  for (std::size_t index = 0; index < parts.parameters.size(); ++index) {
    const NodeId given = builder_.node(at);
    const NodeId parameter = procedure.parameters[index + (has_receiver ? 1 : 0)];
    builder_.assign(at, is_reference(parts.parameters[index]) ? parameter : builder_.boxed(at, parts.parameters[index]),
                    given);
    if (is_array(parts.parameters[index])) builder_.get(at, parameter, kElement, given);  // varargs are spread out
    builder_.put(at, stubbings, builder_.model_field("elem"), given);
    builder_.assign(at, given, arguments());
  }
  builder_.assign(at, builder_.loaded(at, stubbings, builder_.model_field("result")), at.thrown,
                  kit_.types.instances_of(kThrowable));
  if (!is_reference(parts.result)) return;
  builder_.assign(at, builder_.loaded(at, stubbings, builder_.model_field("value")), procedure.result,
                  kit_.types.instances_of(type_name_of(parts.result)));
}

// With no stubbing, a method returns an empty collection, a zero or null.
void Mocks::return_default(const Cursor& at, const MemberRef& ref) {
  const std::string_view result = value_type(ref.descriptor);
  const Class* type = result[0] == 'L' ? kit_.hierarchy.find(type_name_of(result)) : nullptr;
  if (type == nullptr || type->origin != Origin::kJdk) return;
  const NodeId returned = builder_.graph().procedures[at.procedure].result;
  if (is_empty_by_default(*type)) {
    builder_.assign(at, container_of(kit_, at, *type, kNone, kNone), returned);
  } else if (type->name == kString ? ref.name == "toString"
                                   : is_plain_value(*type) || type->name.starts_with("java/util/Optional")) {
    builder_.assign(at, made_by_jdk(kit_, type->name), returned);
  }
}

void Mocks::add_real_call(const Body& body) {
  const Method* real = kit_.hierarchy.select(*kit_.types[body.type].klass, body.ref.name, body.ref.descriptor);
  if (real == nullptr || !real->has_code() || !has_own_members(kit_, *real->owner)) return;
  Procedure procedure = builder_.graph().procedures[body.at.procedure];
  procedure.parameters[0] = builder_.loaded(body.at, body.stubbings, builder_.model_field("real"));
  const TableId table = builder_.table();
  builder_.add_target(table, {body.type, builder_.bytecode(*real)});
  builder_.call(body.at, procedure.parameters, procedure.result, kNone, table);
}

}  // namespace jpta
