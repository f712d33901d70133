#include "flow/interpreter.h"

#include <map>
#include <utility>

#include "support/sorting.h"

namespace jpta::flow {
namespace {

constexpr int kMostSweeps = 16;
constexpr std::size_t kMostSymbolsInValue = 8;
constexpr std::size_t kMostReads = 64;

// Gives the symbols born in a run the names that they have outside it: one for each allocation or value.
class Exporter {
 public:
  explicit Exporter(const std::vector<bool>& in_loop) : in_loop_(in_loop) {}

  void note(const Symbols& symbols) {
    for (const Symbol& symbol : symbols) {
      if (!symbol.is_born_in_run()) continue;
      Symbol& known = seen_.try_emplace(site_of(symbol), symbol).first->second;
      known.is_many |= known != symbol || in_loop_[symbol.birth];
    }
  }
  void note(const History& history) {
    note(history.leaked());
    for (const History::Entry& entry : history.entries()) {
      note(Symbols(entry.base));
      note(entry.values);
    }
  }

  Symbol operator()(const Symbol& symbol) const {
    if (!symbol.is_born_in_run()) return symbol;
    Symbol site = site_of(symbol);
    site.is_many = seen_.at(site).is_many;
    return site;
  }

 private:
  static Symbol site_of(const Symbol& symbol) {
    return {.kind = symbol.kind, .index = symbol.index, .method = symbol.method};
  }

  const std::vector<bool>& in_loop_;
  std::map<Symbol, Symbol> seen_;
};

void shorten_reads(Effect& effect) {
  sort_unique(effect.reads);
  if (effect.reads.size() <= kMostReads) return;
  for (Location& read : effect.reads) {
    if (read.base != Symbol::statics()) read.base = Symbol::unknown();
  }
  sort_unique(effect.reads);
  effect.has_more_reads |= effect.reads.size() > kMostReads;
  if (effect.has_more_reads) effect.reads.clear();
}

}  // namespace

Interpreter::Interpreter(const Routine& routine, const Surroundings& surroundings, std::vector<Assumption> assumptions)
    : routine_(routine),
      surroundings_(surroundings),
      assumptions_{std::move(assumptions)},
      is_loop_head_(routine.blocks.size()),
      in_loop_(routine.operations.size()),
      arrivals_(routine.blocks.size()) {
  std::uint32_t loop_start = UINT32_MAX;
  for (std::uint32_t block = routine.blocks.size(); block-- > 0;) {
    for (const ControlFlow::Jump& jump : routine.blocks[block].jumps) {
      if (jump.to > block) continue;
      is_loop_head_[jump.to] = true;
      loop_start = std::min(loop_start, jump.to);
    }
    std::fill(in_loop_.begin() + routine.blocks[block].first, in_loop_.begin() + routine.blocks[block].last,
              loop_start <= block);
  }
}

bool Interpreter::run() {
  if (routine_.blocks.empty()) return false;
  for (int sweeps = 0; sweeps < kMostSweeps; ++sweeps) {
    if (!sweep()) return true;
  }
  return false;
}

// Runs each block once, in order. Only the heads of loops remember earlier sweeps. True if a jump back changed one.
bool Interpreter::sweep() {
  static const Effect no_effect;  // GCC 12 takes an empty temporary for uninitialized
  effect_ = no_effect;
  values_ = IdVector<ValueId, Symbols>(routine_.value_count);
  for (std::uint32_t i = 0; i < routine_.parameters.size(); ++i) {
    if (routine_.parameters[i] == kNone) continue;
    values_[routine_.parameters[i]].add(assumptions_.canonical(Symbol::parameter(i)));
  }
  for (ValueId exception : routine_.caught) values_[exception].add(Symbol::unknown());
  arrive(0, routine_.entry_moves, {}, /*jumps_back=*/false);
  bool changed = false;
  for (std::uint32_t block = 0; block < routine_.blocks.size(); ++block) changed |= run_block(block);
  return changed;
}

bool Interpreter::run_block(std::uint32_t block) {
  std::optional<Arrival> arrival = is_loop_head_[block] ? arrivals_[block] : std::exchange(arrivals_[block], {});
  if (!arrival) return false;
  heap_ = std::move(arrival->heap);
  for (auto& [join, symbols] : arrival->joins) values_[join] = std::move(symbols);

  const Routine::Block& code = routine_.blocks[block];
  interrupted_.reset();
  if (std::ranges::any_of(code.jumps, &ControlFlow::Jump::is_exceptional)) interrupted_ = heap_;
  block_clobbers_ = false;
  bool completes = true;
  for (std::uint32_t i = code.first; i < code.last && completes; ++i) completes = execute(routine_.operations[i]);
  for (History* partial :
       {surroundings_.needs_effect ? &effect_.at_any_time : nullptr, interrupted_ ? &*interrupted_ : nullptr}) {
    if (partial == nullptr) continue;
    partial->leak(heap_.leaked());
    if (block_clobbers_) partial->clobber();
  }

  bool changed = false;
  for (const ControlFlow::Jump& jump : code.jumps) {
    if (jump.is_never_taken || (!jump.is_exceptional && !completes)) continue;
    changed |=
        arrive(jump.to, jump.moves, jump.is_exceptional ? interrupted_.value_or(heap_) : heap_, jump.to <= block);
  }
  return changed;
}

// True if it jumps back with something new.
bool Interpreter::arrive(std::uint32_t block, std::span<const ControlFlow::Move> moves, History heap, bool jumps_back) {
  const auto aged = [&](Symbol symbol) {
    symbol.is_many |= jumps_back && symbol.is_born_in_run() && symbol.birth >= routine_.blocks[block].first;
    return symbol;
  };
  if (jumps_back) heap.rename(aged);
  std::optional<Arrival>& arrival = arrivals_[block];
  const std::optional<Arrival> before = jumps_back ? arrival : std::nullopt;
  if (arrival) {
    arrival->heap.join(heap);
  } else {
    arrival = {std::move(heap)};
  }
  for (const ControlFlow::Move& move : moves) {
    auto join = std::ranges::lower_bound(arrival->joins, move.to, {}, &std::pair<ValueId, Symbols>::first);
    if (join == arrival->joins.end() || join->first != move.to) join = arrival->joins.insert(join, {move.to, {}});
    Symbols& symbols = join->second;
    symbols.add(value(move.from).renamed(aged));
    if (symbols.size() > kMostSymbolsInValue || symbols.contains(Symbol::unknown())) {
      arrival->heap.leak(std::exchange(symbols, Symbols(Symbol::unknown())));
    }
  }
  return jumps_back && before != arrival;
}

// False if the operation never completes.
bool Interpreter::execute(const Operation& operation) {
  using Kind = Operation::Kind;
  switch (operation.kind) {
    case Kind::kNew:
    case Kind::kOpaque:
      define(operation,
             Symbols(operation.kind == Kind::kNew ? born(Symbol::Kind::kNew, operation) : Symbol::unknown()));
      break;
    case Kind::kCopy:
      define(operation, value(operation.source));
      break;
    case Kind::kLoad:
      load(operation);
      break;
    case Kind::kStore: {
      const Symbols values = operation.member.holds_references() ? value(operation.source) : Symbols();
      heap_.write(bases_of(operation), operation.member, values, /*is_sure=*/true);
      note_write(bases_of(operation), operation.member, values);
      break;
    }
    case Kind::kLeak:
      heap_.leak(value(operation.source));
      break;
    case Kind::kCall:
    case Kind::kInitialize:
      return call(operation);
    case Kind::kUnknownCall:
      call_unknown(operation);
      break;
    case Kind::kReturn:
      if (!surroundings_.needs_effect) break;
      effect_.result.add(value(operation.source));
      if (!std::exchange(effect_.returns_normally, true)) effect_.at_return = heap_;
      effect_.at_return.join(heap_);
      break;
  }
  return true;
}

void Interpreter::load(const Operation& operation) {
  Symbols values;
  const Symbols bases = bases_of(operation);
  for (const Symbol& base : bases.objects()) {
    note_read(base, operation.member);
    if (operation.result == kNone) continue;
    values.add(heap_.read(base, operation.member, assumptions_));
    if (!is_undisturbed(base)) values.add(Symbol::unknown());
  }
  define(operation, std::move(values));
}

void Interpreter::call_unknown(const Operation& operation) {
  for (ValueId argument : operation.arguments) heap_.leak(value(argument));
  heap_.clobber();
  block_clobbers_ = true;
  define(operation, Symbols(Symbol::unknown()));
}

Symbol Interpreter::born(Symbol::Kind kind, const Operation& operation) const {
  return {.kind = kind, .index = index_of(operation.result), .birth = place_of(operation), .method = routine_.name};
}

Symbols Interpreter::bases_of(const Operation& access) const {
  return access.is_static ? Symbols(Symbol::statics()) : value(access.base);
}

// A value of which little is known is at least one object, and gets a name of its own. Whatever it could be has then
// leaked, since it can be used under that name.
void Interpreter::define(const Operation& operation, Symbols values) {
  if (operation.result == kNone) return;
  if (values.size() > kMostSymbolsInValue || values.contains(Symbol::unknown())) {
    heap_.leak(std::exchange(values, Symbols(born(Symbol::Kind::kOpaque, operation))));
  }
  values_[operation.result] = std::move(values);
}

bool Interpreter::is_undisturbed(const Symbol& base) const {
  return !surroundings_.is_confined || heap_.is_private(base) || surroundings_.is_confined(base);
}

void Interpreter::note_read(const Symbol& base, Name field) {
  if (!surroundings_.needs_effect || heap_.is_private(base) || effect_.has_more_reads) return;
  effect_.reads.push_back({base.is_path() ? base : Symbol::unknown(), field});
  if (effect_.reads.size() > 4 * kMostReads) shorten_reads(effect_);
}

void Interpreter::note_write(const Symbols& bases, Name field, const Symbols& values) {
  if (interrupted_) interrupted_->write(bases, field, values, /*is_sure=*/false);
  if (!surroundings_.needs_effect) return;
  const auto nameless = [](const Symbol& base) {
    return base.kind == Symbol::Kind::kOpaque ? Symbol::unknown() : base;
  };
  effect_.at_any_time.write(bases.renamed(nameless), field, values, /*is_sure=*/false);
}

Effect Interpreter::effect() const {
  Effect effect = effect_;
  if (effect.result.size() > kMostSymbolsInValue) {
    effect.at_return.leak(std::exchange(effect.result, Symbols(Symbol::unknown())));
  }
  Exporter exporter(in_loop_);
  exporter.note(effect.result);
  exporter.note(effect.at_return);
  exporter.note(effect.at_any_time);
  effect.result = effect.result.renamed(exporter);
  effect.at_return.rename(std::ref(exporter));
  effect.at_any_time.rename(std::ref(exporter));

  // A caller applies the leaks of both histories, whichever way the call ends.
  effect.at_any_time.leak(effect.at_return.leaked());
  effect.at_return.leak(effect.at_any_time.leaked());
  effect.at_return.collect_garbage(effect.result);
  effect.at_any_time.collect_garbage({});
  shorten_reads(effect);
  return effect;
}

Effect unknown_effect(const Routine& routine) {
  Effect effect{.returns_normally = true, .result = Symbols(Symbol::unknown())};
  for (std::uint32_t i = 0; i < routine.parameters.size(); ++i) {
    if (routine.parameters[i] != kNone) effect.at_return.leak(Symbols(Symbol::parameter(i)));
  }
  effect.at_return.clobber();
  effect.at_any_time = effect.at_return;
  return effect;
}

}  // namespace jpta::flow
