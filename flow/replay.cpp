// A call, in the caller's terms: put the caller's objects for the callee's paths, pick a case whose assumptions hold,
// and replay its history in order. If two parameters are one object, the later write then replaces the earlier.
#include <map>
#include <utility>

#include "flow/interpreter.h"

namespace jpta::flow {

// One target of one call. All is translated when it is made, because paths name the heap as it was before the call.
class Interpreter::Replay {
 public:
  Replay(Interpreter& caller, const Operation& call, const Summary& callee)
      : caller_(caller), call_(call), effect_(choose(callee)) {
    result_ = translate(effect_.result);
    surviving_ = translate(effect_.at_return);
    all_ = translate(effect_.at_any_time);
    for (const Location& read : effect_.reads) reads_.emplace_back(translate(read.base), read.field);
    leak(effect_.at_return.leaked());
    leak(effect_.at_any_time.leaked());
  }

  bool returns() const { return effect_.returns_normally; }
  const Symbols& result() const { return result_; }

  // The callee took what it read to stay as it left it.
  bool is_undisturbed() const {
    if (!caller_.surroundings_.is_confined) return true;
    const auto holds = [&](const Symbol& base) { return caller_.is_undisturbed(base); };
    return !effect_.has_more_reads && std::ranges::all_of(reads_, [&](const auto& read) {
      return !read.second.holds_references() || std::ranges::all_of(read.first.objects(), holds);
    });
  }

  // What counts however the call ends.
  void note_accesses() const {
    caller_.effect_.has_more_reads |= effect_.has_more_reads;
    for (const auto& [bases, field] : reads_) {
      for (const Symbol& base : bases.objects()) caller_.note_read(base, field);
    }
    for (const Write& write : all_) caller_.note_write(write.bases, write.field, write.values);
    for (const Write& write : surviving_) caller_.note_write(write.bases, write.field, write.values);  // to the result
    caller_.block_clobbers_ |= effect_.at_any_time.is_clobbered() || effect_.at_return.is_clobbered();
  }

  // Its sure entries were written after the last code that clobbers, so that can go first.
  void apply_to(History& heap) const {
    if (effect_.at_return.is_clobbered()) heap.clobber();
    for (const Write& write : surviving_) heap.write(write.bases, write.field, write.values, write.is_sure);
  }

 private:
  static constexpr std::size_t kMostTranslations = 12;

  struct Write {
    Symbols bases;
    Name field;
    Symbols values;
    bool is_sure;
  };

  const Effect& choose(const Summary& callee) {
    for (const Case& each : std::span(callee.cases).subspan(1)) {
      if (std::ranges::all_of(each.assumptions, [&](const Assumption& a) { return holds(a); })) return each.effect;
    }
    return callee.cases.front().effect;
  }

  bool holds(const Assumption& assumption) {
    const Symbols& first = translate(assumption.first);
    const Symbols& second = translate(assumption.second);
    if (assumption.are_same) return first == second && first.size() == 1 && !first.begin()->is_many;
    for (const Symbol& a : first.objects()) {
      for (const Symbol& b : second.objects()) {
        if (caller_.heap_.may_alias(a, b, caller_.assumptions_)) return false;
      }
    }
    return true;
  }

  std::vector<Write> translate(const History& history) {
    std::vector<Write> writes;
    for (const History::Entry& entry : history.entries()) {
      writes.push_back({translate(entry.base), entry.field, translate(entry.values), entry.is_sure});
    }
    return writes;
  }

  Symbols translate(const Symbols& symbols) {
    Symbols all;
    for (const Symbol& symbol : symbols) all.add(translate(symbol));
    return all;
  }

  const Symbols& translate(const Symbol& symbol) {
    const auto [entry, is_new] = translations_.try_emplace(symbol);
    if (is_new) entry->second = symbol.is_path() ? follow(symbol) : Symbols(adopt(symbol));
    return entry->second;
  }

  // A recursive callee has run this very call too, and what it got must not share a name with this call's result.
  Symbol adopt(Symbol symbol) const {
    if (symbol.is_born_in_run()) symbol.birth = caller_.place_of(call_);
    symbol.is_many |= symbol == caller_.born(Symbol::Kind::kOpaque, call_);
    return symbol;
  }

  Symbols follow(const Symbol& path) {
    History& heap = caller_.heap_;
    Symbols objects = path.kind == Symbol::Kind::kStatics ? Symbols(Symbol::statics()) : argument(path.index);
    for (Name field : path.fields()) {
      Symbols held;
      for (const Symbol& base : objects.objects()) held.add(heap.read(base, field, caller_.assumptions_));
      if (held.size() > kMostTranslations) heap.leak(std::exchange(held, Symbols(Symbol::unknown())));
      objects = std::move(held);
    }
    return path.is_collapsed ? beyond(objects) : objects;
  }

  // What the objects lead to. Paths say that only as long as nothing has been linked anew.
  Symbols beyond(const Symbols& objects) {
    History& heap = caller_.heap_;
    const auto links = [](const History::Entry& entry) { return entry.field.holds_references(); };
    Symbols reached;
    for (const Symbol& object : objects.objects())
      reached.add(object.is_path() ? object.collapsed() : Symbol::unknown());
    if (heap.is_clobbered() || std::ranges::any_of(heap.entries(), links)) reached.add(Symbol::unknown());
    if (reached.contains(Symbol::unknown())) heap.leak_contents(objects);
    return reached;
  }

  Symbols argument(std::uint32_t index) const {
    return index < call_.arguments.size() ? caller_.value(call_.arguments[index]) : Symbols(Symbol::unknown());
  }

  void leak(const Symbols& leaked) {
    for (const Symbol& symbol : leaked) {
      if (symbol.is_collapsed) {
        caller_.heap_.leak_contents(argument(symbol.index));
      } else {
        caller_.heap_.leak(translate(symbol));
      }
    }
  }

  Interpreter& caller_;
  const Operation& call_;
  std::map<Symbol, Symbols> translations_;
  const Effect& effect_;
  Symbols result_;
  std::vector<Write> surviving_, all_;
  std::vector<std::pair<Symbols, Name>> reads_;
};

bool Interpreter::call(const Operation& operation) {
  std::vector<Replay> replays;
  for (Name target : operation.targets) {
    const Summary* callee = surroundings_.summary_of(operation, target);
    if (callee == nullptr || !replays.emplace_back(*this, operation, *callee).is_undisturbed()) {
      call_unknown(operation);
      return true;
    }
  }
  std::optional<History> after;
  if (operation.kind == Operation::Kind::kInitialize) after = heap_;
  Symbols result;
  for (const Replay& replay : replays) replay.note_accesses();
  for (const Replay& replay : replays) {
    if (!replay.returns()) continue;
    History outcome = &replay == &replays.back() ? std::move(heap_) : heap_;
    replay.apply_to(outcome);
    result.add(replay.result());
    if (after) outcome.join(*after);
    after = std::move(outcome);
  }
  if (!after) return false;
  heap_ = std::move(*after);
  define(operation, std::move(result));
  return true;
}

}  // namespace jpta::flow
