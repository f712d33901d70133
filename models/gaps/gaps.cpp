#include "models/gaps/gaps.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr std::string_view kMissingReceiver =
    "a method is called on an object whose class, or a supertype of it, is missing";

bool only_marks(Gaps::Power power) { return power <= Gaps::Power::kCallsJdk; }

StubId maker_for(Gaps::Power power) {
  if (only_marks(power)) return power == Gaps::Power::kMarks ? kMarkerStub : kJdkMarkerStub;
  return power == Gaps::Power::kCalls ? kMissingStub : kGeneralStub;
}

}  // namespace

Gaps::Gaps(Builder& builder, Expander& expander, Stubs& stubs) : builder_(builder), stubs_(stubs) {
  expander.define(*this, gap_intrinsics());
}

ObjectId Gaps::external(NodeId externals, GapId gap, std::string_view type_name, StubId maker) {
  const ObjectInfo info{
      .kind = ObjectInfo::Kind::kExternal, .type = type_name, .site = builder_.legend().gaps[gap].site, .gap = gap};
  const ObjectId object = builder_.shared(info, builder_.types.named(RuntimeType::Kind::kUnseen, type_name, maker));
  builder_.allocate({}, object, externals);
  return object;
}

// A marker passes no cast to these, since the JDK's own object of each type stands for any other.
NodeId Gaps::plain_values() {
  if (plain_values_ != kNone) return plain_values_;
  plain_values_ = builder_.global();
  for (std::string_view type : kPlainValues)
    builder_.allocate({}, stubs_.made(StubGroup::kValues, type), plain_values_);
  return plain_values_;
}

// One escaped set serves all the JDK's methods that reflection may run, as one does those of a stub group.
const Gaps::Cause& Gaps::reflected_jdk() {
  if (reflected_jdk_) return *reflected_jdk_;
  const NodeId handed = builder_.global();
  const Cause& jdk = reflected_jdk_.emplace(Cause{Power::kCallsJdk, handed, handed, handed, builder_.global()});
  const NodeId containers = builder_.filtered({}, handed, builder_.types.collections());
  builder_.get({}, containers, kAnyField, handed);
  builder_.put({}, containers, kAnyField, handed);
  builder_.assign({}, jdk.thrown, stubs_.failures());
  stubs_.callbacks().attach(Outsider::kJdk, handed, handed, jdk.thrown, handed);
  return jdk;
}

Gaps::Cause Gaps::open(GapInfo info, Power power) {
  const Site site = info.site;
  const Cursor at{.site = site, .gap = builder_.add_gap(std::move(info))};
  Cause cause = power == Power::kCallsJdk ? reflected_jdk() : Cause{power, builder_.node(at)};
  cause.externals = builder_.node(at);
  cause.anything = builder_.holding(at, external(cause.externals, at.gap, kObject, maker_for(power)));
  builder_.put(at, cause.externals, kUnknownRead, cause.anything);
  if (power == Power::kCallsJdk) {
    builder_.assign(at, cause.anything, cause.handed);
    builder_.put(at, cause.externals, kUnknownRead, cause.handed);
    builder_.get(at, cause.externals, kUnknownWritten, cause.handed);
  }
  if (!only_marks(power)) open_escaped_set(at, cause);
  builder_.set_escaped(at.gap, cause.reached != kNone ? cause.reached : cause.handed);
  gaps_[{cause.externals, site.method}] = at.gap;
  return cause;
}

void Gaps::open_escaped_set(const Cursor& at, Cause& cause) {
  for (NodeId* node : {&cause.reached, &cause.given, &cause.thrown, &cause.exception}) *node = builder_.node(at);
  if (cause.power == Power::kCalls) {
    // Its exceptions go everywhere that exceptions do, so they lead only to objects that are not the application's.
    const NodeId own = builder_.node(at);
    builder_.allocate(at, external(own, at.gap, kThrowable, kFailureStub), cause.exception);
    builder_.put(at, own, kUnknownRead, builder_.holding(at, external(own, at.gap, kObject, kFailureStub)));
    builder_.put(at, cause.externals, kUnknownRead, cause.given);
    // What it returns as a type that is not its own may hold objects of the application, which it made by reflection.
    cause.carriers = builder_.node(at);
    builder_.assign(at, cause.carriers, cause.externals);
    const NodeId made = builder_.holding(at, external(cause.carriers, at.gap, kObject, kMarkerStub));
    builder_.put(at, cause.carriers, kUnknownRead, made);
    // Only into what it is handed: injecting into all that it reaches would put a gap on much of the heap.
    stubs_.callbacks().attach(Outsider::kInjectors, cause.handed, made, cause.thrown, kNone);
  } else {
    builder_.allocate(at, external(cause.externals, at.gap, kThrowable, kGeneralStub), cause.exception);
  }
  builder_.assign(at, cause.handed, cause.reached);
  if (cause.power == Power::kCalls) builder_.assign(at, plain_values(), cause.given);
  builder_.assign(at, cause.power == Power::kCalls ? cause.reached : cause.handed, cause.given,
                  builder_.types.visible_instances_of(kObject, /*keep_unseen=*/false));
  builder_.assign(at, cause.anything, cause.given);
  builder_.get(at, cause.externals, kUnknownWritten, cause.reached);
  for (NodeId to : {cause.exception, cause.reached, stubs_.failures()}) builder_.assign(at, cause.thrown, to);

  const bool writes_all = cause.power == Power::kWritesAll;
  const NodeId open =
      builder_.filtered(at, cause.reached, writes_all ? builder_.types.writable() : builder_.types.collections());
  builder_.get(at, open, kAnyField, cause.reached);
  builder_.put(at, open, kAnyField, cause.power == Power::kCalls ? cause.given : cause.anything);
  stubs_.callbacks().attach(Outsider::kUnseen, cause.reached, cause.given, cause.thrown, cause.reached);
  if (!writes_all)
    stubs_.callbacks().attach(Outsider::kMembers, cause.reached, cause.given, cause.thrown, cause.reached);
  if (cause.power == Power::kCallsAny) {
    stubs_.callbacks().attach_reflective({.thrown = cause.thrown, .role = CallInfo::Role::kCallback}, cause.reached,
                                         cause.given, cause.reached);
  }
}

void Gaps::pass_to_unknown_class(const Cursor& at, NodeId receivers, NodeId arguments) {
  if (unknown_classes_ == kNone) {
    const Cursor inside = builder_.open_procedure(nullptr, {}, "(Ljava/lang/Object;)V", /*has_receiver=*/true);
    const Operands parameters = builder_.graph().procedures[inside.procedure].parameters;
    stubs_.callbacks().attach(Outsider::kMembers, parameters[1], parameters[0], kNone, kNone);
    builder_.types.named(RuntimeType::Kind::kUnseen, kObject, kMarkerStub);
    builder_.add_target(unknown_classes_ = builder_.table(), {builder_.types.wild(), inside.procedure});
    of_unknown_class_ =
        builder_.types.where([](const RuntimeType& type) { return type.is_marker() && type.maker == kMarkerStub; });
  }
  stubs_.callbacks().expose_to_unseen(arguments);
  builder_.call(at, {builder_.filtered(at, receivers, of_unknown_class_), arguments}, kNone, kNone, unknown_classes_);
}

GapId Gaps::call(const Cursor& at, GapInfo::Kind kind, std::string_view message, std::string_view returned,
                 const Operands& arguments, NodeId result, Power power) {
  if (!causes_.contains(std::pair(message, power))) {
    const Cause opened = open({kind, std::string(message), at.site}, power);
    causes_.emplace(std::pair(builder_.intern(std::string(message)), power), opened);
  }
  const Cause cause = causes_.at(std::pair(message, power));
  auto [entry, is_new] = gaps_.try_emplace({cause.externals, at.site.method});
  if (is_new)
    entry->second =
        builder_.add_gap({kind, std::string(message), at.site, cause.reached != kNone ? cause.reached : cause.handed});
  const GapId gap = entry->second;
  cause_of_.emplace(gap, cause);

  for (NodeId argument : arguments) {
    builder_.assign(at, argument, cause.handed);
    if (!only_marks(cause.power)) stubs_.callbacks().expose_to_unseen(argument);
  }
  if (cause.exception != kNone) builder_.assign_once(at, cause.exception, at.thrown);
  if (result == kNone || !is_reference(returned)) return gap;

  std::string_view type = type_name_of(returned);
  StubId maker = maker_for(cause.power);
  // A library may make the application's objects by reflection, but only where it declares none of its own types.
  const ClassPath& class_path = builder_.hierarchy.class_path();
  const std::optional<Origin> origin = class_path.origin_of(is_array(type) ? kObject : type);
  if (cause.power == Power::kCalls && origin && origin != Origin::kLibrary) {
    if (type == kObject && class_path.origin_of(at.cast) == Origin::kApplication) type = at.cast;
    maker = class_path.origin_of(type) == Origin::kApplication ? kGeneralStub : kMarkerStub;
  }
  if (!results_.contains(std::pair(gap, type))) {
    NodeId group = maker != maker_for(cause.power) ? cause.carriers : cause.externals;
    if (stubs_.is_plain(type)) {  // a string keeps nothing that it is passed
      group = builder_.node({.gap = gap});
      builder_.put({}, group, kUnknownRead, cause.anything);
    }
    const NodeId holder = builder_.holding({.site = at.site, .gap = gap}, external(group, gap, type, maker));
    builder_.assign({}, cause.given != kNone ? cause.given : cause.handed, holder,
                    builder_.types.visible_instances_of(type, /*keep_unseen=*/false));
    if (maker == kMarkerStub || maker == kJdkMarkerStub)
      builder_.assign({}, plain_values(), holder, builder_.types.instances_of(type));
    results_[{gap, type}] = holder;
  }
  builder_.assign(at, results_[{gap, type}], result);
  return gap;
}

// A marker may be an object of the JDK's, or one of the program's own, which then is a receiver of this call itself.
void Gaps::call_on_external(const Expansion& e) {
  Types& types = builder_.types;
  if (unmarked_ == kNone) {
    unmarked_ = types.where([](const RuntimeType& type) { return !type.is_marker(); });
    of_library_ =
        types.where([](const RuntimeType& type) { return type.maker == kMarkerStub || type.maker == kMissingStub; });
    keeping_ = types.where([](const RuntimeType& type) { return type.maker != kMarkerStub; });
  }
  const bool is_of_jdk = e.call.method != nullptr && e.call.method->owner->origin == Origin::kJdk;
  const bool looks =
      is_of_jdk && keeps_nothing(e.call.ref);  // but a library's comparator may call the program's functions
  const NodeId keeping = builder_.filtered(e.at, e.receiver(),
                                           looks       ? of_library_
                                           : is_of_jdk ? FilterId{kNone}
                                                       : keeping_);
  for (const ModelValue& parameter : e.parameters) {
    if (!looks || e.call.ref.name == "compare") builder_.put(e.at, keeping, kUnknownWritten, parameter.node);
  }
  const NodeId thrown = builder_.loaded(e.at, builder_.filtered(e.at, e.receiver(), unmarked_), kUnknownRead);
  builder_.assign(e.at, thrown, e.at.thrown, types.instances_of(kThrowable));
  stubs_.fail(e.at, nullptr);

  const std::string_view type = e.returned_type();
  if (type.empty()) return;
  const FilterId declared = types.instances_of(type);
  if (!looks) builder_.assign(e.at, builder_.loaded(e.at, e.receiver(), kUnknownRead), e.call.result, declared);
  builder_.assign(e.at, plain_values(), e.call.result, declared);
  if (type == kThrowable) {
    builder_.assign(e.at, stubs_.results(StubGroup::kFailures, kThrowable), e.call.result);  // it may wrap one
  } else if (held_by_callers) {
    builder_.assign(e.at, held_by_callers(type), e.call.result);
  }
}

GapId Gaps::missing(const Cursor& at, const MemberRef& ref, std::string_view missing_class, const Operands& arguments,
                    NodeId result) {
  std::string message = missing_class.empty()
                            ? fmt::format("{}.{} is not in the classes found", java_name(ref.owner), ref.name)
                            : fmt::format("class {} is missing", java_name(missing_class));
  std::string_view returned = value_type(ref.descriptor);
  const Power power = missing_class.empty() || builder_.types.is_in_application_package(missing_class)
                          ? Power::kCallsAsApplication
                          : Power::kCalls;
  return call(at, GapInfo::Kind::kMissingClass, message, returned, arguments, result, power);
}

void Gaps::missing_receiver(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result) {
  const Cursor anywhere{.procedure = at.procedure, .thrown = at.thrown, .cast = at.cast};
  receivers_gap_ =
      call(anywhere, GapInfo::Kind::kMissingClass, kMissingReceiver, returned, arguments, result, Power::kCalls);
}

void Gaps::on_closed() {
  constexpr std::size_t kMostNames = 3;
  if (receivers_gap_ == kNone) return;
  Builder& draft = builder_;
  std::set<std::string> missing;
  for (ObjectId object : draft.graph().objects.ids()) {
    const RuntimeType& type = builder_.types[draft.graph().objects[object].type];
    if (!type.has_missing_supertype || type.kind == RuntimeType::Kind::kUnseen) continue;
    if (type.klass == nullptr) missing.insert(java_name(draft.legend().objects[object].type));
    for (const Class* supertype : type.supertypes) {
      for (std::string_view name : supertype->missing_supertypes) missing.insert(java_name(name));
    }
  }
  if (missing.empty()) return;
  const std::size_t shown = std::min(missing.size(), kMostNames);
  const auto end = std::next(missing.begin(), static_cast<std::ptrdiff_t>(shown));
  std::string message = fmt::format("{}: {}", kMissingReceiver, fmt::join(missing.begin(), end, " or "));
  if (shown < missing.size()) message += fmt::format(" or {} more", missing.size() - shown);
  builder_.reword(receivers_gap_, std::move(message));
}

void Gaps::expose(GapId gap, const HandleRef& handle) {
  Builder& draft = builder_;
  const Cause cause = cause_of_.at(gap);
  Cursor at{.site = draft.legend().gaps[gap].site, .thrown = cause.thrown};
  HandleType type = type_of(draft, handle);
  Operands arguments;
  for (std::string_view parameter : type.parameters) {
    arguments.push_back(is_reference(parameter)
                            ? draft.filtered(at, cause.given, builder_.types.instances_of(type_name_of(parameter)))
                            : NodeId{kNone});
  }
  invoke_handle(builder_, at, handle, arguments, is_reference(type.result) ? cause.reached : NodeId{kNone});
}

}  // namespace jpta
