#include "flow/nulls/body.h"

#include <algorithm>
#include <utility>

#include "flow/nulls/contracts.h"
#include "flow/nulls/facts.h"
#include "flow/nulls/operands.h"

namespace jpta::flow {
namespace {

constexpr std::size_t kMostNullFacts = 1 << 27;  // blocks × values
constexpr std::size_t kLongestContractCode = 96;
constexpr int kContractDepth = 2;

// Runs the blocks until the facts at their entries are stable, and then once more to write the body.
class NullWalk {
 public:
  // Without `follows_heap` only the body's contract is valid.
  NullWalk(NullBodies& bodies, const Method& method, const ControlFlow& flow, int depth, bool follows_heap)
      : bodies_(bodies),
        method_(method),
        file_(*method.owner->file),
        flow_(flow),
        depth_(depth),
        follows_heap_(follows_heap),
        names_(method, flow, bodies.hierarchy()),
        entries_(flow.blocks.size()),
        is_stale_(flow.blocks.size()) {}

  std::optional<NullBody> run() && {
    const std::size_t width = std::max<std::size_t>(flow_.value_count, names_.paths().size() + names_.store_count());
    if (width * flow_.blocks.size() > kMostNullFacts) return std::nullopt;
    define_values();
    facts_ = NullFacts(width + 1);
    take({.moves = flow_.entry_moves}, facts_);
    while (std::ranges::count(is_stale_, true) > 0) {
      for (std::size_t block = 0; block < entries_.size(); ++block) {
        if (is_stale_[block]) walk(block);
      }
    }
    is_writing_ = true;
    facts_ = NullFacts(width + 1);
    take({.moves = flow_.entry_moves}, facts_);
    for (std::size_t block = 0; block < entries_.size(); ++block) walk(block);
    return finished();
  }

 private:
  using enum NullFacts::Must;
  using enum NullFacts::May;
  using Kind = NullDefinition::Kind;
  using Known = NullDefinition::Known;
  using Guard = NullUse::Guard;

  void define_values() {
    body_.values.resize(flow_.value_count);
    stores_.resize(names_.store_count());
    for (std::uint32_t i = 0; i < flow_.body.parameters.size(); ++i) {
      const Kind kind = i == 0 && !method_.is(kStatic) ? Kind::kObject : Kind::kParameter;
      if (flow_.body.parameters[i] != kNone) body_.values[flow_.body.parameters[i]] = {.kind = kind, .index = i};
    }
    for (const Handler& handler : flow_.body.handlers) body_.values[handler.caught].kind = Kind::kObject;
    for (const Statement& statement : flow_.body.statements) {
      if (statement.result == kNone || statement.op == Op::kCopy) continue;
      body_.values[statement.result] = {.kind = kind_of(statement),
                                        .offset = statement.offset,
                                        .base = names_.uncast(statement.base),
                                        .field = names_.access_at(statement.offset).field};
    }
    if (!follows_heap_ || names_.loaded_paths().empty()) return;
    for (const Operation& operation : bodies_.footprints().routine_of(method_).operations) {
      if (runs_code(operation)) calls_at_[operation.offset].push_back(&operation);
    }
  }

  Kind kind_of(const Statement& statement) const {
    if (statement.op <= Op::kNewMultiArray ||
        surely_gives_object(method_, statement, bodies_.footprints().callees(), bodies_.hierarchy())) {
      return Kind::kObject;
    }
    if (statement.op == Op::kGetElement) return Kind::kElement;
    if (statement.op >= Op::kInvokeVirtual && statement.op <= Op::kInvokeStatic) return Kind::kCall;
    return names_.access_at(statement.offset).field != nullptr ? Kind::kField : Kind::kOpaque;
  }

  void walk(std::size_t index) {
    const ControlFlow::Block& block = flow_.blocks[index];
    const bool is_guarded = std::ranges::any_of(block.jumps, &ControlFlow::Jump::is_exceptional);
    is_stale_[index] = false;
    facts_ = entries_[index];
    NullFacts at_any_point = is_guarded ? facts_ : NullFacts();
    for (const ControlFlow::Step& step : block.steps) {
      if (!facts_.is_reached()) {
        if (is_writing_ && step.dereferences) body_.dereferences.push_back({step.instruction, {}, false});
        continue;
      }
      const bool goes_on = execute(step);
      if (is_guarded) at_any_point.join(facts_);
      if (!goes_on) facts_ = {};
    }
    for (const ControlFlow::Jump& jump : block.jumps) {
      if (facts_.is_reached() && jump.not_null != kNone) facts_(kWasTested, names_.shape_of(jump.not_null)) = true;
    }
    const NullFacts at_end = std::move(facts_);
    for (const ControlFlow::Jump& jump : block.jumps) take(jump, jump.is_exceptional ? at_any_point : at_end);
  }

  void take(const ControlFlow::Jump& jump, const NullFacts& before) {
    if (!before.is_reached() || jump.is_never_taken) return;
    facts_ = before;
    prove(jump.not_null);
    if (jump.null != kNone) facts_(kIsNull, names_.uncast(jump.null)) = true;
    if (is_writing_) {
      for (const auto& [to, from] : jump.moves) {
        body_.values[to].kind = Kind::kJoin;
        if (const NullUse input = use(from); input.guard != Guard::kProved) body_.values[to].inputs.push_back(input);
      }
      return;
    }
    for (const ControlFlow::Move& move : jump.moves) facts_(kWasTested, names_.shape_of(move.to)) = false;
    if (entries_[jump.to].join(facts_)) is_stale_[jump.to] = true;
  }

  NullUse use(ValueId value, std::uint16_t depth = 0) {
    NullUse used{names_.uncast(value), Guard::kOpen, offset_, depth};
    if (value == kNone) return used;
    if (facts_(kWasTested, names_.shape_of(value))) used.guard = Guard::kTested;
    if (body_.values[used.value].kind == Kind::kObject || facts_(kNotNull, used.value)) used.guard = Guard::kProved;
    return used;
  }

  void prove(ValueId cast) {
    if (cast == kNone) return;
    const ValueId value = names_.uncast(cast);
    facts_(kNotNull, value) = true;
    if (!facts_(kIsCurrent, value)) return;
    const PathId path = names_.path_of(value);
    for (auto fact : {kHoldsObject, kHoldsOwnStore, kWasSet, kIsSettled}) facts_(fact, path) = true;
    for (std::uint32_t store : names_.paths()[path].stores) facts_(kReaches, store) = false;
  }

  // False if the next instruction is not reached.
  bool execute(const ControlFlow::Step& step) {
    offset_ = step.instruction.offset;
    if (step.dereferences) dereference(step);
    if (const auto calls = calls_at_.find(offset_); calls != calls_at_.end()) {
      for (const Operation* call : calls->second) forget_what_is_written_by(*call);
    }
    const jpta::Effect effect = step.instruction.info->effect;
    if (effect == jpta::Effect::kReturn || effect == jpta::Effect::kReturnReference) leave(step);
    if (!step.statement) return true;
    const Statement& statement = *step.statement;
    if (const NullPaths::Access access = names_.access_at(offset_); access.path != kNone) {
      statement.result != kNone ? load(statement, access) : store(statement, access);
    }
    return statement.op < Op::kInvokeVirtual || statement.op > Op::kInvokeDynamic || call(statement);
  }

  void dereference(const ControlFlow::Step& step) {
    if (is_writing_) {
      NullUse base = use(step.base, stack_effect(step.instruction, file_).pops - 1);
      if (base.guard == Guard::kTested && facts_(kIsNull, base.value)) base.guard = Guard::kOpen;
      body_.dereferences.push_back({step.instruction, base, true});
    }
    prove(step.base);
  }

  // Whether the access is to the location that its path names now.
  bool is_on_path(const Statement& statement, PathId path) {
    return names_.paths()[path].parent == kNone || facts_(kIsCurrent, names_.uncast(statement.base));
  }

  void load(const Statement& statement, const NullPaths::Access& access) {
    if (!follows_heap_ || !is_on_path(statement, access.path)) return;
    if (access.field != nullptr) facts_(kIsCurrent, statement.result) = true;
    if (!is_writing_) return;
    NullDefinition& loaded = body_.values[statement.result];
    loaded.known = facts_(kHoldsObject, access.path)     ? Known::kNotNull
                   : facts_(kHoldsOwnStore, access.path) ? Known::kStoredHere
                   : facts_(kWasSet, access.path)        ? Known::kWasSet
                                                         : Known::kNothing;
    loaded.is_chained = names_.paths()[access.path].parent != kNone;
    loaded.is_settled = facts_(kIsSettled, access.path);
    for (std::uint32_t store : names_.paths()[access.path].stores) {
      if (facts_(kReaches, store)) reaching_.emplace_back(statement.result, store);
    }
  }

  void store(const Statement& statement, const NullPaths::Access& access) {
    const NullUse source = use(statement.source);
    const bool is_object = source.guard == Guard::kProved;
    stores_[access.store] = {access.field, names_.uncast(statement.base), source, stores_[access.store].survives};
    if (access.field != nullptr) {
      for (PathId path : names_.loaded_paths()) {
        if (names_.paths()[path].field == access.field) forget_value_of(path, is_object);
        forget_if_moved(path, [&](const Field& field) { return &field == access.field; });
      }
      for (std::uint32_t other : names_.paths()[access.path].stores) {
        facts_(kReaches, other) = facts_(kStands, other) = false;
      }
      const bool is_known = is_on_path(statement, access.path);
      facts_(kHoldsObject, access.path) = facts_(kIsSettled, access.path) = is_known && is_object;
      facts_(kHoldsOwnStore, access.path) = facts_(kWasSet, access.path) = is_known;
    }
    facts_(kReaches, access.store) = facts_(kStands, access.store) = true;
  }

  void forget_value_of(PathId path, bool stays_object) {
    for (ValueId loaded : names_.paths()[path].loads) facts_(kIsCurrent, loaded) = false;
    if (!stays_object) facts_(kHoldsObject, path) = facts_(kHoldsOwnStore, path) = false;
  }

  // If a field on the way changes, the path names another location.
  void forget_if_moved(PathId path, const auto& is_written) {
    for (PathId part = names_.paths()[path].parent; part != kNone; part = names_.paths()[part].parent) {
      if (!is_written(*names_.paths()[part].field)) continue;
      forget_value_of(path, false);
      facts_(NullFacts::kWasSet, path) = false;
    }
  }

  void forget_what_is_written_by(const Operation& call) {
    const auto is_written = [&](const Field& field) {
      return (!field.is(kFinal) || is_initializer_of(method_, field)) && bodies_.footprints().may_write(call, field);
    };
    for (PathId path : names_.loaded_paths()) {
      forget_if_moved(path, is_written);
      if (!is_written(*names_.paths()[path].field)) continue;
      forget_value_of(path, false);
      if (call.kind == Operation::Kind::kUnknownCall) continue;  // it could write there, but is unlikely to
      for (std::uint32_t store : names_.paths()[path].stores) facts_(kReaches, store) = false;
      if (bodies_.footprints().is_bounded(call)) facts_(kIsSettled, path) = false;
    }
  }

  bool call(const Statement& statement) {
    const std::span<const ValueId> arguments = flow_.body.arguments(statement);
    if (is_writing_ && follows_heap_) write_call(statement);
    if (statement.op == Op::kInvokeDynamic) return true;
    const NullContract contract = contract_at(statement);
    for (std::size_t i = 0; i < std::min<std::size_t>(arguments.size(), 64); ++i) {
      if ((contract.proves >> i & 1) != 0) prove(arguments[i]);
      if ((contract.tests >> i & 1) != 0 && arguments[i] != kNone) {
        facts_(kWasTested, names_.shape_of(arguments[i])) = true;
      }
    }
    return contract.returns;
  }

  NullContract contract_at(const Statement& statement) {
    Callees& callees = bodies_.footprints().callees();
    const Invocation* invocation = callees.invocation_at(method_, offset_);
    const Method* target = invocation != nullptr ? invocation->target : nullptr;
    if (target == nullptr || depth_ == 0 || !callees.is_followed(*target)) {
      return contract_by_effects(callees.effects_of(method_, statement));
    }
    return bodies_.contract_of(*target, depth_ - 1);
  }

  void write_call(const Statement& statement) {
    NullBody::Call call{offset_};
    std::string_view descriptor;
    if (statement.op != Op::kInvokeDynamic) {
      call.ref = file_.member(statement.constant);
      descriptor = call.ref.descriptor;
    } else {
      const DynamicRef site = file_.dynamic(statement.constant);
      if (!makes_lambda(site) || site.arguments.size() < 2 || file_.tag(site.arguments[1]) != Tag::kMethodHandle)
        return;
      call = {.offset = offset_, .ref = file_.handle(site.arguments[1]).member, .makes_lambda = true};
      descriptor = site.descriptor;
    }
    const std::span<const ValueId> operands = flow_.body.arguments(statement);
    const MethodDescriptor type = split_descriptor(descriptor);
    const auto first = flow_.narrowed_arguments.begin() + statement.first_argument;
    call.operands.assign(first, first + statement.argument_count);
    call.arguments.resize(operands.size());
    std::uint16_t depth = 0;
    for (std::size_t i = type.parameters.size(); i-- > 0; depth += words_in(type.parameters[i])) {
      const std::size_t position = i + operands.size() - type.parameters.size();
      if (is_reference(type.parameters[i])) call.arguments[position] = use(operands[position], depth);
    }
    body_.calls.push_back(std::move(call));
  }

  void leave(const ControlFlow::Step& step) {
    if (!is_writing_) return;
    if (step.statement) body_.returns.push_back(use(step.statement->source));
    for (std::uint32_t store = 0; store < stores_.size(); ++store) stores_[store].survives |= facts_(kStands, store);
    std::uint64_t proved = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(flow_.body.parameters.size(), 64); ++i) {
      const Guard guard = use(flow_.body.parameters[i]).guard;
      if (guard == Guard::kProved) proved |= std::uint64_t{1} << i;
      if (guard == Guard::kTested) body_.contract.tests |= std::uint64_t{1} << i;
    }
    body_.contract.returns = true;
    body_.contract.proves &= proved;
  }

  NullBody finished() {
    for (const auto& [value, store] : reaching_) body_.values[value].inputs.push_back(stores_[store].source);
    std::erase_if(stores_, [](const NullBody::Store& store) { return store.field == nullptr; });
    body_.stores = std::move(stores_);
    std::ranges::sort(body_.calls, {}, &NullBody::Call::offset);
    std::ranges::sort(body_.dereferences, {}, [](const auto& each) { return each.instruction.offset; });
    return std::move(body_);
  }

  NullBodies& bodies_;
  const Method& method_;
  const ClassFile& file_;
  const ControlFlow& flow_;
  const int depth_;
  const bool follows_heap_;
  const NullPaths names_;
  absl::flat_hash_map<std::uint16_t, std::vector<const Operation*>> calls_at_;  // class initializers too

  std::vector<NullFacts> entries_;
  std::vector<bool> is_stale_;
  NullFacts facts_;
  std::uint16_t offset_ = 0;

  bool is_writing_ = false;
  NullBody body_;
  std::vector<NullBody::Store> stores_;                      // by their numbers, so with those of elements
  std::vector<std::pair<ValueId, std::uint32_t>> reaching_;  // a load, and a store that reaches it
};

}  // namespace

const NullBody::Call* NullBody::call_at(std::uint32_t offset) const {
  const auto found = std::ranges::lower_bound(calls, offset, {}, &Call::offset);
  return found != calls.end() && found->offset == offset ? &*found : nullptr;
}

const NullBody* NullBodies::of(const Method& method) {
  auto found = bodies_.find(&method);
  if (found == bodies_.end()) {
    std::optional<NullBody> body;
    if (const Expected<ControlFlow> flow = control_flow(method)) {
      body = NullWalk(*this, method, *flow, kContractDepth, /*follows_heap=*/true).run();
    }
    found = bodies_.emplace(&method, std::move(body)).first;
  }
  return found->second ? &*found->second : nullptr;
}

NullContract NullBodies::contract_of(const Method& method, int depth) {
  if (const auto known = contracts_.find(std::pair(&method, depth)); known != contracts_.end()) return known->second;
  std::optional<NullBody> body;
  const Expected<Code> code = method.owner->file->code(method, DebugInfo::kSkip);
  if (code && code->bytes.size() <= kLongestContractCode) {
    if (const Expected<ControlFlow> flow = control_flow(method)) {
      body = NullWalk(*this, method, *flow, depth, /*follows_heap=*/false).run();
    }
  }
  return contracts_[{&method, depth}] = body ? body->contract : NullContract{.returns = true, .proves = 0};
}

}  // namespace jpta::flow
