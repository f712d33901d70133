#include "models/gaps/gaps.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {

namespace {

// What one cause reaches is often most of the heap, and costs as much to follow as the program does. Causes beyond
// these keep their own results, but share what they reach and the gap that shows there.
constexpr std::size_t kMostReachingPools = 8;
constexpr std::size_t kLargeApplication = 5000;  // in classes; there all causes share

constexpr std::string_view kMissingReceiver =
    "a method is called on an object whose class, or a supertype of it, is missing";

}  // namespace

Gaps::Gaps(Builder& builder, Expander& expander, Stubs& stubs) : builder_(builder), stubs_(stubs) {
  expander.define(*this, gap_intrinsics());
  stubs.callbacks().made_by_callers = [this](std::string_view type) { return own_object_of_callers(type); };
}

GapId Gaps::add_gap(GapInfo gap) { return builder_.add_gap(std::move(gap)); }

ObjectId Gaps::external_object(const Pool& pool, GapId gap, std::string_view type_name, StubId maker) {
  Builder& draft = builder_;
  ObjectInfo info{
      .kind = ObjectInfo::Kind::kExternal, .type = type_name, .site = draft.legend().gaps[gap].site, .gap = gap};
  ObjectId object = builder_.shared(info, builder_.types.named(RuntimeType::Kind::kUnseen, type_name, maker));
  draft.allocate({}, object, pool.opaque);
  return object;
}

NodeId Gaps::external(const Pool& pool, GapId gap, std::string_view type_name) {
  return builder_.holding({.site = builder_.legend().gaps[gap].site, .gap = gap},
                          external_object(pool, gap, type_name));
}

Gaps::Pool Gaps::open_pool(GapInfo info, Reach reach) {
  Builder& draft = builder_;
  Cursor at{.site = info.site};
  const bool is_crowded = (reach == Reach::kAll || reach == Reach::kLibrary) && !take_place_outside_crowd();
  if (is_crowded) crowd();
  at.gap = id_at<GapId>(draft.legend().gaps.size());
  Pool pool{draft.node(at), kNone, draft.node(at), draft.node(at), draft.node(at), kNone, draft.node(at)};
  pool.reached = reach == Reach::kCallers ? pool.handed : is_crowded ? crowd().reached : draft.node(at);
  info.handed = pool.reached;
  info.is_of_callers = reach == Reach::kCallers;
  GapId gap = add_gap(std::move(info));
  gaps_[{pool.handed, at.site.method}] = gap;
  ObjectId stranger = external_object(pool, gap, kObject);
  pool.stranger = draft.holding(at, stranger);
  if (reach == Reach::kCallers) {
    callers_gap_ = gap;
    objects_of_callers_[kObject] = stranger;
  }
  draft.put(at, pool.opaque, kUnknownRead, pool.stranger);
  if (reach == Reach::kNothing) return pool;

  add_exception(at, pool, gap, reach);
  draft.assign(at, pool.handed, pool.reached);
  draft.assign(at, pool.handed, pool.given, builder_.types.visible_instances_of(kObject, /*keep_unseen=*/false));
  draft.assign(at, pool.stranger, pool.given);
  draft.get(at, pool.opaque, kUnknownWritten, pool.reached);
  if (is_crowded) {
    draft.assign(at, crowd().thrown, pool.exception);
    stubs_.callbacks().attach(Outsider::kUnseen, pool.handed, pool.given, crowd().thrown, pool.reached);
  } else {
    draft.assign(at, pool.thrown, pool.exception);
    spread(at, pool, reach);
  }
  return pool;
}

void Gaps::spread(const Cursor& at, const Pool& pool, Reach reach) {
  Builder& draft = builder_;
  bool is_callers = reach == Reach::kCallers;
  NodeId open = draft.filtered(at, pool.reached, is_callers ? builder_.types.containers() : builder_.types.writable());
  draft.get(at, open, kAnyField, pool.reached);
  draft.put(at, open, kAnyField, pool.stranger);
  draft.assign(at, pool.thrown, pool.reached);
  draft.assign(at, pool.thrown, stubs_.failures());
  stubs_.callbacks().attach(is_callers ? Outsider::kCallers : Outsider::kUnseen, pool.reached, pool.given, pool.thrown,
                            pool.reached);
}

void Gaps::add_exception(const Cursor& at, const Pool& pool, GapId gap, Reach reach) {
  Builder& draft = builder_;
  if (reach != Reach::kLibrary) return draft.allocate(at, external_object(pool, gap, kThrowable), pool.exception);
  // Its exceptions go everywhere that exceptions do, so they lead only to objects that are not the application's.
  NodeId own = draft.node(at);
  draft.allocate(at, external_object({.opaque = own}, gap, kThrowable, kFailureStub), pool.exception);
  draft.put(at, own, kUnknownRead, draft.holding(at, external_object({.opaque = own}, gap, kObject, kFailureStub)));
}

bool Gaps::take_place_outside_crowd() {
  if (!places_outside_crowd_) {
    const bool is_large = builder_.hierarchy.class_path().class_names(Origin::kApplication).size() > kLargeApplication;
    places_outside_crowd_ = is_large ? 0 : kMostReachingPools;
  }
  if (*places_outside_crowd_ == 0) return false;
  --*places_outside_crowd_;
  return true;
}

const Gaps::Pool& Gaps::crowd() {
  if (!crowd_) {
    crowd_ = open_pool({GapInfo::Kind::kExternal, "code that cannot be seen was handed an object that leads here"},
                       Reach::kCrowd);
  }
  return *crowd_;
}

GapId Gaps::call(const Cursor& at, GapInfo::Kind kind, std::string_view message, std::string_view returned,
                 const Operands& arguments, NodeId result, Reach reach) {
  Builder& draft = builder_;
  if (!pools_.contains(message)) {
    Pool opened = open_pool({kind, std::string(message), at.site}, reach);
    pools_.emplace(draft.intern(std::string(message)), opened);
  }
  Pool pool = pools_.at(message);
  auto [entry, is_new] = gaps_.try_emplace({pool.handed, at.site.method});
  if (is_new) entry->second = add_gap({kind, std::string(message), at.site, pool.reached});
  GapId gap = entry->second;
  pool_of_.emplace(gap, pool);

  for (NodeId argument : arguments) {
    draft.assign(at, argument, pool.handed);
    stubs_.callbacks().expose_to_unseen(argument);
  }
  draft.assign_once(at, pool.exception, at.thrown);
  if (result == kNone || !is_reference(returned)) return gap;
  std::string_view type = type_name_of(returned);
  if (!results_.contains(std::pair(gap, type))) {
    NodeId holder = external(pool, gap, type);
    draft.assign({}, pool.handed, holder, builder_.types.visible_instances_of(type, /*keep_unseen=*/false));
    results_[{gap, type}] = holder;
  }
  draft.assign(at, results_[{gap, type}], result);
  return gap;
}

// Whether the application has other classes in the same package.
bool Gaps::may_be_application(std::string_view class_name) {
  if (application_packages_.empty()) {
    for (std::string_view name : builder_.hierarchy.class_path().class_names(Origin::kApplication)) {
      application_packages_.insert(package_of(name));
    }
  }
  return application_packages_.contains(package_of(class_name));
}

GapId Gaps::missing(const Cursor& at, const MemberRef& ref, std::string_view missing_class, const Operands& arguments,
                    NodeId result) {
  std::string message = missing_class.empty()
                            ? fmt::format("{}.{} is not in the classes found", java_name(ref.owner), ref.name)
                            : fmt::format("class {} is missing", java_name(missing_class));
  std::string_view returned = value_type(ref.descriptor);
  Reach reach = missing_class.empty() || may_be_application(missing_class) ? Reach::kAll : Reach::kLibrary;
  return call(at, GapInfo::Kind::kMissingClass, message, returned, arguments, result, reach);
}

void Gaps::missing_receiver(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result) {
  const Cursor anywhere{.procedure = at.procedure, .thrown = at.thrown};
  receivers_gap_ =
      call(anywhere, GapInfo::Kind::kMissingClass, kMissingReceiver, returned, arguments, result, Reach::kLibrary);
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
  Pool pool = pool_of_.at(gap);
  Cursor at{.site = draft.legend().gaps[gap].site, .thrown = pool.thrown};
  HandleType type = type_of(draft, handle);
  Operands arguments;
  for (std::string_view parameter : type.parameters) {
    arguments.push_back(is_reference(parameter)
                            ? draft.filtered(at, pool.given, builder_.types.instances_of(type_name_of(parameter)))
                            : NodeId{kNone});
  }
  invoke_handle(builder_, at, handle, arguments, is_reference(type.result) ? pool.reached : NodeId{kNone});
}

void Gaps::define_class(const Cursor& at) {
  if (generated_code_.procedure == kNone) {
    Cursor inside{.procedure = builder_.procedure({}), .site = at.site};
    NodeId own = builder_.node(inside);
    GapId gap = call(inside, GapInfo::Kind::kReflection, "a class that is defined at run time may call this code",
                     "Ljava/lang/Object;", {}, own);
    inside.thrown = builder_.legend().gaps[gap].handed;
    generated_code_ = inside;
    made_by_generated_code_ = own;
  }
  builder_.call(at, {}, kNone, generated_code_.procedure);
}

bool Gaps::on_settled() {
  if (generated_code_.procedure == kNone) return false;
  const Cursor& at = generated_code_;
  const Legend& legend = builder_.legend();
  for (; seen_procedures_ < legend.procedures.size(); ++seen_procedures_) {
    const auto procedure = id_at<ProcedureId>(seen_procedures_);
    const ProcedureInfo& info = legend.procedures[procedure];
    if (!info.is_bytecode || info.method->owner->origin == Origin::kJdk || !is_exported(*info.method)) continue;
    const std::size_t count = split_descriptor(info.method->descriptor).parameters.size() + 1;
    builder_.call(at, Operands(count, made_by_generated_code_), at.thrown, procedure);
  }
  return false;
}

const Gaps::Pool& Gaps::callers() {
  if (!callers_)
    callers_ = open_pool({GapInfo::Kind::kExternal, "unknown callers may supply their own objects"}, Reach::kCallers);
  return *callers_;
}

NodeId Gaps::to_callers() { return callers().handed; }

ObjectId Gaps::object_of_callers(std::string_view type_name) {
  Pool pool = callers();
  auto [entry, is_new] = objects_of_callers_.try_emplace(type_name);
  if (is_new) entry->second = external_object(pool, callers_gap_, type_name);
  return entry->second;
}

NodeId Gaps::external_of_callers(std::string_view type_name) {
  return builder_.holding({}, object_of_callers(type_name));
}

ObjectId Gaps::own_object_of_callers(std::string_view type_name) {
  // In library mode the pool has every object of an application class that callers can make or get.
  const Class* type = is_array(type_name) ? nullptr : builder_.hierarchy.find(type_name);
  bool is_in_pool = builder_.options.roots.library && type != nullptr && type->origin == Origin::kApplication &&
                    !type->is(kInterface);
  return is_in_pool ? ObjectId{kNone} : object_of_callers(type_name);
}

NodeId Gaps::node_of_callers() {
  to_callers();  // opens their gap
  return builder_.node({.gap = callers_gap_});
}

NodeId Gaps::from_callers(std::string_view type_name) {
  if (auto known = from_callers_.find(type_name); known != from_callers_.end()) return known->second;
  Builder& draft = builder_;
  NodeId node = node_of_callers();
  from_callers_[type_name] = node;
  draft.assign({}, to_callers(), node, builder_.types.visible_instances_of(type_name, /*keep_unseen=*/false));
  if (ObjectId own = own_object_of_callers(type_name); own != kNone) draft.allocate({}, own, node);
  return node;
}

NodeId Gaps::stand_in(const Class& type) {
  if (auto known = stand_ins_.find(&type); known != stand_ins_.end()) return known->second;
  NodeId handed = to_callers();
  ObjectId object = builder_.shared({.kind = ObjectInfo::Kind::kExternal, .gap = callers_gap_},
                                    builder_.types.named(RuntimeType::Kind::kStandIn, type.name));
  NodeId holder = stand_ins_[&type] = builder_.holding({.gap = callers_gap_}, object);
  builder_.assign({}, holder, handed);
  builder_.initialize({}, type);
  return holder;
}

}  // namespace jpta
