#include "flow/escapes/escape_roots.h"

#include <algorithm>
#include <functional>

#include "classfile/instructions.h"
#include "pag/selection.h"

namespace jpta::flow {
namespace {

// The JDK's rows name the methods that use other threads or keep more than their scripts say. Any other code that is
// not in the graph may do both, unless its row says that it does not.
bool may_use_threads(const Method& method, CallEffects effects) {
  using enum CallEffect;
  if (effects.has(kCrossesThreads)) return true;
  return method.owner->origin != Origin::kJdk && !effects.has_any(kOneThread, kPure, kReturnsFirst, kKeepsArguments);
}

bool may_keep_operands(const Method& method, CallEffects effects) {
  using enum CallEffect;
  return method.owner->origin != Origin::kJdk &&
         (may_use_threads(method, effects) || !effects.has_any(kKeepsNothing, kPure, kReturnsFirst));
}

std::optional<EscapeRoot::Kind> root_kind(const Method& method, CallEffects effects) {
  if (effects.has_any(CallEffect::kCrossesThreads, CallEffect::kParallelIfTrue)) return EscapeRoot::Kind::kThread;
  if (effects.has(CallEffect::kKeepsInThread)) return EscapeRoot::Kind::kThreadLocal;
  if (effects.has(CallEffect::kKeepsOperands)) return EscapeRoot::Kind::kJdk;
  if (may_keep_operands(method, effects)) return EscapeRoot::Kind::kLibrary;
  return std::nullopt;
}

// Whether the last argument is surely the constant.
bool passes_false_last(Site call) {
  const Expected<Code> code = call.method->owner->file->code(*call.method, DebugInfo::kSkip);
  Instructions instructions;
  if (!code || instructions.decode(code->bytes).has_value()) return false;
  bool follows_constant = false;
  for (const Instruction& instruction : instructions.all()) {
    if (std::ranges::count(instructions.targets(instruction), call.offset) > 0) return false;
    if (instruction.offset + 1U == call.offset) follows_constant = instruction.info->name == "iconst_0";
  }
  return follows_constant;
}

bool is_plain_copy(const Edge& edge) { return edge.kind == EdgeKind::kAssign && edge.filter() == kNone; }

}  // namespace

EscapeRoots::EscapeRoots(const Program& program, const EffectCatalog& effects)
    : program_(program),
      effects_(effects),
      graph_(program.graph),
      legend_(program.legend),
      is_studied_(program.legend.procedures.size()) {
  for (const auto& [field, node] : legend_.static_fields) static_fields_[node] = field;
  for (FieldId field : legend_.fields.ids()) {
    if (legend_.fields[field].role == FieldInfo::Role::kProbes) probe_ = field;
  }
  for (ObjectId object : legend_.objects.ids()) {
    if (legend_.objects[object].kind == ObjectInfo::Kind::kLibraryMade) stub_kind_ = EscapeRoot::Kind::kLibrary;
    if (legend_.objects[object].kind != ObjectInfo::Kind::kJdkView) continue;
    views_[graph_.data().objects[object].allocator].push_back(object);
  }
  find_special_methods();
  if (!special_.empty()) {
    find_special_calls();
    find_special_method_references();
  }
  find_finalizers();
}

void EscapeRoots::find_special_methods() {
  for (const Method* method : legend_.modelled_methods) {
    const bool is_unmodelled =
        method->owner->origin != Origin::kJdk && method->is(kNative) && !effects_.has_script(*method);
    starts_threads_ |= is_unmodelled;
    if (is_unmodelled) continue;  // its operands reach its gap, which says more
    const CallEffects effects = effects_.of(*method);
    if (const std::optional<EscapeRoot::Kind> kind = root_kind(*method, effects)) special_[method] = *kind;
    handles_uncaught_ |= effects.has(CallEffect::kHandlesUncaught);
    starts_threads_ |= may_use_threads(*method, effects);
    has_parallel_streams_ |= effects.has(CallEffect::kMakesParallel);
  }
}

// The model of a virtual call is a procedure, which names its method. That of a direct call is part of the caller.
void EscapeRoots::find_special_calls() {
  std::vector<const Method*> statics;  // reflection might call these directly; the most telling is last
  for (const Method* method : legend_.modelled_methods) {
    if (special_.contains(method) && method->is(kStatic)) statics.push_back(method);
  }
  std::ranges::stable_sort(statics, std::greater(), [&](const Method* method) { return special_.at(method); });
  const auto makes_stream_at = [&](ProcedureId procedure, std::uint32_t offset) {
    return views_.contains(procedure) && std::ranges::any_of(views_.at(procedure), [&](ObjectId view) {
             return legend_.objects[view].site.offset == offset && is_stream(legend_.objects[view].type);
           });
  };
  for (const auto& [procedure, invocations] : legend_.invocations) {
    for (const Invocation& invocation : invocations) {
      const Method* target = invocation.target;
      if (target == nullptr) continue;
      const Site site{legend_.procedures[procedure].method, invocation.offset};
      const bool is_reflective = target->owner->origin == Origin::kJdk && has(*target, CallEffect::kCallsReflectively);
      for (const Method* reflected : std::span(statics).first(is_reflective ? statics.size() : 0)) {
        if (!has(*reflected, CallEffect::kParallelIfTrue) || makes_stream_at(procedure, site.offset)) {
          add_site(site, *reflected);
        }
      }
      if (!special_.contains(target)) continue;
      if (!has(*target, CallEffect::kParallelIfTrue) || !passes_false_last(site)) add_site(site, *target);
    }
  }
}

void EscapeRoots::find_special_method_references() {
  for (const auto& [lambda, target] : called_lambdas(program_)) {
    if (special_.contains(target)) add_site(legend_.objects[lambda].site, *target);
  }
}

void EscapeRoots::add_site(Site site, const Method& called) {
  sites_[{site.method, site.offset}] = {special_.at(&called), &called, site};
  methods_with_sites_.insert(site.method);
  if (has(called, CallEffect::kParallelIfTrue)) starts_threads_ = has_parallel_streams_ = true;
}

// In the graph a finalizer is called where its object is made.
void EscapeRoots::find_finalizers() {
  for (CallId id : legend_.calls.ids()) {
    const Call& call = graph_.data().calls[id];
    if (legend_.calls[id].role != CallInfo::Role::kFinalization || call.is_virtual() || call.target == kNone ||
        call.arguments.empty() || call.arguments[0] == kNone) {
      continue;
    }
    for (const Edge& edge : graph_.in_edges(call.arguments[0])) {
      if (edge.kind != EdgeKind::kNew) continue;
      finalizers_[graph_.data().objects[edge.object()].type] = legend_.procedures[call.target].method;
    }
  }
}

std::optional<EscapeRoot> EscapeRoots::at(NodeId node) {
  const ProcedureId procedure = graph_.data().nodes[node];
  if (procedure == kNone) return at_global(node);
  const ProcedureInfo& owner = legend_.procedures[procedure];
  const NodeInfo& info = legend_.nodes[node];
  if (const auto found = special_.find(owner.method); found != special_.end() && !owner.is_bytecode) {
    return EscapeRoot{found->second, owner.method, info.site};
  }
  if (!methods_with_sites_.contains(info.site.method)) return std::nullopt;
  study(procedure);
  if (const auto found = operands_.find(node); found != operands_.end()) return found->second;
  const auto found = sites_.find(SiteKey(info.site.method, info.site.offset));
  if (found == sites_.end() || info.kind != NodeInfo::Kind::kModel) return std::nullopt;
  return found->second;
}

std::optional<EscapeRoot> EscapeRoots::at_global(NodeId node) const {
  if (legend_.nodes[node].role == NodeInfo::Role::kVisited) return std::nullopt;
  if (const auto found = static_fields_.find(node); found != static_fields_.end()) {
    const bool is_of_jdk = found->second->owner->origin == Origin::kJdk;
    return EscapeRoot{.kind = is_of_jdk ? EscapeRoot::Kind::kJdk : EscapeRoot::Kind::kStatic, .field = found->second};
  }
  const GapId gap = legend_.nodes[node].gap;
  return EscapeRoot{.kind = gap == kNone ? stub_kind_ : EscapeRoot::Kind::kGap, .gap = gap};
}

std::optional<EscapeRoot> EscapeRoots::of(ObjectId object) const {
  const ObjectInfo& info = legend_.objects[object];
  const Object& made = graph_.data().objects[object];
  if (info.gap != kNone) return EscapeRoot{.kind = EscapeRoot::Kind::kGap, .gap = info.gap};
  if (const auto found = finalizers_.find(made.type); found != finalizers_.end()) {
    return EscapeRoot{EscapeRoot::Kind::kFinalizer, found->second, info.site};
  }
  // A merged site still makes a new object each time, and a string holds nothing.
  const bool is_new = made.allocator != kNone || info.kind == ObjectInfo::Kind::kMerged;
  if ((is_new && !graph_.data().types[made.type].is_opaque) || info.type == "java/lang/String") return std::nullopt;
  return EscapeRoot{.kind = info.kind == ObjectInfo::Kind::kLibraryMade ? EscapeRoot::Kind::kLibrary
                                                                        : EscapeRoot::Kind::kJdk};
}

std::span<const NodeId> EscapeRoots::keepers_of(NodeId node) {
  const ProcedureId procedure = graph_.data().nodes[node];
  if (procedure == kNone) return {};
  study(procedure);
  // Any stream may turn out to be parallel, so it counts as keeping all that its functions take and give.
  const ProcedureInfo& info = legend_.procedures[procedure];
  if (has_parallel_streams_ && !info.is_bytecode && info.method != nullptr && has(*info.method, CallEffect::kLazy)) {
    const NodeId stream = graph_.data().procedures[procedure].parameters.front();
    std::vector<NodeId>& keepers = keepers_[node];
    if (node != stream && std::ranges::count(keepers, stream) == 0) keepers.push_back(stream);
  }
  const auto found = keepers_.find(node);
  return found == keepers_.end() ? std::span<const NodeId>() : found->second;
}

void EscapeRoots::study(ProcedureId procedure) {
  if (is_studied_[procedure]) return;
  is_studied_[procedure] = true;
  const ProcedureInfo& info = legend_.procedures[procedure];
  const auto found = views_.find(procedure);
  const std::span<const ObjectId> views = found == views_.end() ? std::span<const ObjectId>() : found->second;
  if (info.is_bytecode) {
    if (!views.empty() || methods_with_sites_.contains(info.method)) study_bytecode(procedure, views);
    return;
  }
  MemberRef maker;
  if (info.method != nullptr) maker = {info.method->owner->name, info.method->name, info.method->descriptor};
  for (ObjectId view : views) add_view(view, maker, graph_.data().procedures[procedure].parameters);
}

void EscapeRoots::study_bytecode(ProcedureId procedure, std::span<const ObjectId> views) {
  const ProcedureInfo& info = legend_.procedures[procedure];
  const Expected<Body> body = lower(*info.method);
  if (!body) return;  // then it is a gap, and is handed its parameters
  for (const Statement& call : body->statements) {
    if (call.op < Op::kInvokeVirtual || call.op > Op::kInvokeStatic) continue;
    Operands operands;
    for (ValueId value : body->arguments(call)) {
      if (value != kNone) operands.push_back(info.node_of(value));
    }
    if (const auto site = sites_.find(SiteKey(info.method, call.offset)); site != sites_.end()) {
      for (NodeId operand : operands) operands_.try_emplace(operand, site->second);
    }
    for (ObjectId view : views) {
      if (legend_.objects[view].site.offset != call.offset) continue;
      add_view(view, info.method->owner->file->member(call.constant), operands);
    }
  }
}

// A view keeps what it was made from. The stages of a stream are linked both ways.
void EscapeRoots::add_view(ObjectId view, const MemberRef& maker, const Operands& operands) {
  const bool is_of_stream = is_stream(legend_.objects[view].type);
  const CallEffects effects = effects_.of(maker);
  if (effects.has(CallEffect::kSnapshot) || (effects.has(CallEffect::kMakesCollector) && !is_of_stream)) return;
  const bool is_inlined = !legend_.procedures[graph_.data().objects[view].allocator].is_bytecode;
  const bool is_stage = is_of_stream && is_inlined && effects.has(CallEffect::kLazy);
  const bool joins_streams = is_of_stream && (maker.name == "concat" || maker.name.empty());
  for (const Edge& edge : graph_.new_edges(view)) {
    for (NodeId operand : operands) {
      if (operand == kNone) continue;
      keepers_[operand].push_back(edge.node);
      if (joins_streams || (is_stage && operand == operands.front())) keepers_[edge.node].push_back(operand);
    }
  }
}

NodeId EscapeRoots::thrown_by(CallId id) const {
  const Call& call = graph_.data().calls[id];
  const bool is_launch = legend_.calls[id].role == CallInfo::Role::kLauncher;
  if (!is_launch || handles_uncaught_ || call.thrown == kNone) return call.thrown;
  for (const Edge& edge : graph_.out_edges(call.thrown)) {
    if (is_plain_copy(edge) && legend_.nodes[edge.node].role == NodeInfo::Role::kVisited) return edge.node;
  }
  return call.thrown;
}

}  // namespace jpta::flow
