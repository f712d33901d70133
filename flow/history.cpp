#include "flow/history.h"

#include <tuple>
#include <utility>

namespace jpta::flow {
namespace {

using Entry = History::Entry;

// Beyond these a history says "anything", which keeps the cost of a call constant.
constexpr std::size_t kMostEntries = 48;
constexpr std::size_t kMostValuesInEntry = 12;
constexpr std::size_t kMostUndecided = 6;

// The positions, in each history, of the sure entries that both have in one order.
using Anchors = std::vector<std::array<std::size_t, 2>>;

Anchors common_sure_entries(std::span<const Entry> a, std::span<const Entry> b) {
  Anchors anchors;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (!a[i].is_sure) continue;
    for (std::size_t j = anchors.empty() ? 0 : anchors.back()[1] + 1; j < b.size(); ++j) {
      if (b[j].is_sure && b[j].base == a[i].base) anchors.push_back({i, j});
    }
  }
  return anchors;
}

// Joins the entries of one field. Any entry but an anchor is no longer sure, and goes after as many anchors as it
// follows in either history: an entry that moves later is only seen by more reads.
void join_field(const std::array<std::span<const Entry>, 2>& sides, std::vector<Entry>& joined) {
  if (std::ranges::equal(sides[0], sides[1])) {
    joined.insert(joined.end(), sides[0].begin(), sides[0].end());
    return;
  }
  const Anchors anchors = common_sure_entries(sides[0], sides[1]);
  std::vector<std::pair<std::size_t, Entry>> ranked;  // anchor k has rank 2k + 1
  for (std::size_t side : {0, 1}) {
    std::size_t passed = 0;
    for (std::size_t i = 0; i < sides[side].size(); ++i) {
      Entry entry = sides[side][i];
      entry.is_sure = passed < anchors.size() && anchors[passed][side] == i;
      const std::size_t rank = entry.is_sure ? 2 * passed++ + 1 : 2 * passed;
      const auto twin = std::ranges::find_if(ranked, [&](const auto& other) {
        return other.second.is_sure == entry.is_sure && other.second.base == entry.base;
      });
      if (twin == ranked.end()) {
        ranked.emplace_back(rank, std::move(entry));
      } else {
        twin->first = std::max(twin->first, rank);
        twin->second.values.add(entry.values);
      }
    }
  }
  std::ranges::sort(ranked, {}, [](const auto& each) { return std::tie(each.first, each.second.base); });
  for (auto& [rank, entry] : ranked) joined.push_back(std::move(entry));
}

}  // namespace

Symbol Assumptions::canonical(const Symbol& path) const {
  for (const Assumption& assumption : given) {
    if (assumption.are_same && assumption.second == path) return assumption.first;
  }
  return path;
}

bool Assumptions::are_distinct(const Symbol& a, const Symbol& b) {
  if (!a.is_path() || !b.is_path() || a.is_many || b.is_many) return false;
  const Assumption apart{std::min(a, b), std::max(a, b)};
  if (std::ranges::count(given, apart) > 0) return true;
  if (undecided.size() < kMostUndecided && std::ranges::count(undecided, apart) == 0) undecided.push_back(apart);
  return false;
}

bool History::may_alias(const Symbol& a, const Symbol& b, Assumptions& assumptions) const {
  if (a == b) return true;
  if (a == Symbol::statics() || b == Symbol::statics() || is_private(a) || is_private(b)) return false;
  // What the run made was not there when it began.
  if (a.kind == Symbol::Kind::kNew) return b.kind != Symbol::Kind::kNew && !b.is_path();
  if (b.kind == Symbol::Kind::kNew) return !a.is_path();
  return !assumptions.are_distinct(a, b);
}

std::span<const Entry> History::entries_of(Name field) const {
  const auto first = std::ranges::lower_bound(entries_, field, {}, &Entry::field);
  return {first, std::ranges::upper_bound(first, entries_.end(), field, {}, &Entry::field)};
}

Symbols History::read(const Symbol& base, Name field, Assumptions& assumptions) const {
  Symbols values;
  const std::span<const Entry> entries = entries_of(field);
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    if (!may_alias(entry->base, base, assumptions)) continue;
    values.add(entry->values);
    if (entry->is_sure && entry->base == base) return values;
  }
  if (base.is_path()) {
    values.add(assumptions.canonical(base.then(field)));
  } else {
    values.add(base.kind == Symbol::Kind::kNew ? Symbol{} : Symbol::unknown());
  }
  if (is_clobbered_ && !is_private(base)) values.add(Symbol::unknown());
  return values;
}

void History::write(const Symbols& bases, Name field, const Symbols& values, bool is_sure) {
  is_sure = is_sure && bases.objects().size() == 1 && !field.is_contents();
  for (const Symbol& base : bases.objects()) {
    if (!is_private(base)) leak(values);
    append({base, field, values, is_sure});
  }
  keep_small();
}

// A sure write replaces the location's entries. Any other joins the one that is not sure, and moves it to the end.
void History::append(Entry entry) {
  entry.is_sure = entry.is_sure && !entry.base.is_many;
  std::erase_if(entries_, [&](const Entry& earlier) {
    if (earlier.field != entry.field || earlier.base != entry.base) return false;
    if (!entry.is_sure && !earlier.is_sure) entry.values.add(earlier.values);
    return entry.is_sure || !earlier.is_sure;
  });
  const auto place = std::ranges::upper_bound(entries_, entry.field, {}, &Entry::field);
  entries_.insert(place, std::move(entry));
}

void History::keep_small() {
  for (Entry& entry : entries_) {
    if (entry.values.size() > kMostValuesInEntry) leak(std::exchange(entry.values, Symbols(Symbol::unknown())));
  }
  if (entries_.size() <= kMostEntries) return;
  const auto is_shared = [&](const Entry& entry) { return !is_private(entry.base); };
  const bool keeps_private = std::ranges::count_if(entries_, is_shared) >= std::ssize(entries_) / 2;
  for (const Entry& entry : entries_) {
    // To a caller, clobbering leaves alone an argument that has not leaked.
    if (!keeps_private || is_shared(entry)) mark_leaked(entry.base);
  }
  close_leaks();
  std::erase_if(entries_, is_shared);
  is_clobbered_ = true;
}

// Whether it was private until now.
bool History::mark_leaked(const Symbol& symbol) {
  if (symbol.kind == Symbol::Kind::kParameter) {
    leaked_.add(symbol == symbol.root() ? symbol : symbol.root().collapsed());
  }
  if (!is_private(symbol)) return false;
  leaked_.add(symbol);
  return true;
}

void History::close_leaks() {
  for (bool grew = true; grew;) {
    grew = false;
    for (const Entry& entry : entries_) {
      // What any other object holds leaked when it was written.
      if (entry.base.kind != Symbol::Kind::kNew || is_private(entry.base)) continue;
      for (const Symbol& value : entry.values) grew |= mark_leaked(value);
    }
  }
}

void History::leak(const Symbols& objects) {
  if (std::ranges::includes(leaked_, objects)) return;
  bool any_was_private = false;
  for (const Symbol& object : objects) any_was_private |= mark_leaked(object);
  if (any_was_private) close_leaks();
}

void History::leak_contents(const Symbols& objects) {
  for (const Symbol& object : objects) {
    if (object.is_path()) mark_leaked(object.collapsed());
  }
  for (const Entry& entry : entries_) {
    if (objects.contains(entry.base)) leak(entry.values);
  }
}

void History::clobber() {
  is_clobbered_ = true;
  const auto is_lost = [&](const Entry& entry) { return entry.is_sure && !is_private(entry.base); };
  if (std::ranges::none_of(entries_, is_lost)) return;
  for (Entry& entry : std::exchange(entries_, {})) {
    if (is_lost(entry)) entry.is_sure = false;
    append(std::move(entry));
  }
}

void History::join(const History& other) {
  is_clobbered_ |= other.is_clobbered_;
  if (entries_ != other.entries_) join_entries(other);
  if (leaked_ == other.leaked_) return;
  leaked_.add(other.leaked_);
  close_leaks();
}

void History::join_entries(const History& other) {
  std::vector<Entry> joined;
  std::array<std::span<const Entry>, 2> left = {entries_, other.entries_};
  while (!left[0].empty() || !left[1].empty()) {
    const bool takes_first = left[1].empty() || (!left[0].empty() && left[0].front().field < left[1].front().field);
    const Name field = left[takes_first ? 0 : 1].front().field;
    std::array<std::span<const Entry>, 2> sides;
    for (std::size_t side : {0, 1}) {
      const auto end = std::ranges::find_if(left[side], [&](const Entry& entry) { return entry.field != field; });
      sides[side] = {left[side].begin(), end};
      left[side] = left[side].subspan(sides[side].size());
    }
    join_field(sides, joined);
  }
  entries_ = std::move(joined);
}

void History::rename(const Rename& rename) {
  leaked_ = leaked_.renamed(rename);
  for (const Entry& entry : std::exchange(entries_, {})) {
    append({rename(entry.base), entry.field, entry.values.renamed(rename), entry.is_sure});
  }
  close_leaks();
}

// One that leaked may still be met as an opaque object, but reading that gives "unknown" anyway.
void History::collect_garbage(Symbols roots) {
  const auto is_garbage = [&](const Symbol& symbol) {
    return symbol.kind == Symbol::Kind::kNew && !roots.contains(symbol);
  };
  for (std::size_t known = SIZE_MAX; std::exchange(known, roots.size()) != roots.size();) {
    for (const Entry& entry : entries_) {
      if (!is_garbage(entry.base)) roots.add(entry.values);
    }
  }
  std::erase_if(entries_, [&](const Entry& entry) { return is_garbage(entry.base); });
  for (const Symbol& symbol : std::exchange(leaked_, {})) {
    if (!is_garbage(symbol)) leaked_.add(symbol);
  }
}

}  // namespace jpta::flow
