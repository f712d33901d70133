#include "pag/object_sets.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>

#include "pag/set_kernels.h"
#include "pag/set_store.h"

namespace jpta {
namespace {

// The latest results of one operation. Direct-mapped: a look-up reads one entry, and a collision costs only the time
// to compute a result again. It starts small, for the sake of short queries, and grows with its misses.
class ResultCache {
 public:
  template <typename Compute>
  SetId get(SetId a, SetId b, Compute compute) {
    if (const Entry& entry = entry_for(a, b); entry.a == a && entry.b == b) return entry.result;
    if (++misses_ > entries_.size() && bits_ < kMostBits) grow();
    const SetId result = compute();
    entry_for(a, b) = {a, b, result};
    return result;
  }
  std::size_t bytes_used() const { return entries_.size() * sizeof(Entry); }

 private:
  static constexpr int kMostBits = 18;

  struct Entry {  // a fresh one is true of every operation
    SetId a = kEmptySet, b = kEmptySet, result = kEmptySet;
  };

  Entry& entry_for(SetId a, SetId b) { return entries_[pair_key(a, b) * 0x9e3779b97f4a7c15 >> (64 - bits_)]; }

  void grow() {
    bits_ += 2;
    const std::vector<Entry> old = std::exchange(entries_, std::vector<Entry>(std::size_t{1} << bits_));
    for (const Entry& entry : old) entry_for(entry.a, entry.b) = entry;
  }

  int bits_ = 8;
  std::vector<Entry> entries_ = std::vector<Entry>(std::size_t{1} << bits_);
  std::size_t misses_ = 0;
};

// The objects of one block that go to one target.
struct Route {
  Block objects;
  std::uint32_t key;
  ProcedureId target;
};

// A table as bit masks, sorted by key.
std::vector<Route> routes_of(const Graph& graph, TableId table) {
  struct Run {
    std::uint32_t key;
    ProcedureId target;
    IdRange<ObjectId> objects;
  };
  std::vector<Run> runs;
  for (const Dispatch& entry : graph.data().tables[table]) {
    graph.for_each_receiver_range(entry.type, [&](IdRange<ObjectId> rest) {
      while (rest.size() != 0) {
        const std::uint32_t key = rest.first / kBlockBits;
        const std::uint32_t last = std::min(rest.last, (key + 1) * kBlockBits);
        runs.push_back({key, entry.target, {rest.first, last}});
        rest.first = last;
      }
    });
  }
  std::sort(runs.begin(), runs.end(),
            [](const Run& a, const Run& b) { return std::tie(a.key, a.target) < std::tie(b.key, b.target); });
  std::vector<Route> routes;
  for (const Run& run : runs) {
    if (routes.empty() || routes.back().key != run.key || routes.back().target != run.target) {
      routes.push_back({{}, run.key, run.target});
    }
    for (ObjectId object : run.objects) routes.back().objects.set(index_of(object));
  }
  return routes;
}

}  // namespace

struct ObjectSets::State {
  explicit State(const Graph& graph)
      : graph(graph),
        key_count(graph.data().objects.size() / kBlockBits + 1),
        keys(key_count),
        blocks(key_count),
        accumulator(key_count),
        singles(graph.data().objects.size(), kEmptySet),
        masks(graph.data().filters.size(), kNone),
        routes(graph.data().tables.size()) {}

  SetId intern(const Bitmap& bitmap) { return store.intern(bitmap, kernels.count(bitmap)); }
  SetId intern_buffer(std::uint32_t length) { return intern({keys.data(), blocks.data(), length}); }

  // The result is a subset or a superset of `a`, so if it has the size of `a` it is `a`, and needs no hashing.
  SetId apply(SetKernels::Binary kernel, ResultCache& cache, SetId a, SetId b) {
    return cache.get(a, b, [&] {
      const Bitmap result = kernel(store.bitmap(a), store.bitmap(b), {keys.data(), blocks.data()});
      const std::uint32_t size = kernels.count(result);
      return size == store.size(a) ? a : store.intern(result, size);
    });
  }

  // Moves the accumulator's blocks to the buffer.
  Bitmap drain_accumulator() {
    std::uint32_t length = 0;
    for (std::uint32_t key = 0; key < key_count; ++key) {
      if (accumulator[key].empty()) continue;
      keys[length] = key;
      blocks[length++] = std::exchange(accumulator[key], {});
    }
    return {keys.data(), blocks.data(), length};
  }

  // The objects of the types that a filter lists.
  SetId mask_of(FilterId filter) {
    if (masks[filter] == kNone) {
      for (TypeId type : graph.data().filters[filter].types) {
        for (ObjectId object : graph.objects_of(type)) accumulator[index_of(object) / kBlockBits].set(index_of(object));
      }
      masks[filter] = intern(drain_accumulator());
    }
    return masks[filter];
  }

  // The table's routes that some of `receivers` take, cut down to those, and sorted by target and key.
  std::vector<Route> routes_taken(const Bitmap& receivers, TableId table) {
    if (!routes[table]) {
      routes[table] = routes_of(graph, table);
      route_count += routes[table]->size();
    }
    std::vector<Route> taken;
    auto route = routes[table]->cbegin();
    const auto end = routes[table]->cend();
    for (std::uint32_t i = 0; i < receivers.length; ++i) {
      const std::uint32_t key = receivers.keys[i];
      route = std::partition_point(route, end, [&](const Route& other) { return other.key < key; });
      for (; route != end && route->key == key; ++route) {
        const Block objects = route->objects & receivers.blocks[i];
        if (!objects.empty()) taken.push_back({objects, key, route->target});
      }
    }
    std::sort(taken.begin(), taken.end(),
              [](const Route& a, const Route& b) { return std::tie(a.target, a.key) < std::tie(b.target, b.key); });
    return taken;
  }

  const Graph& graph;
  const SetKernels& kernels = fastest_kernels();
  SetStore store;

  std::size_t key_count;
  std::vector<std::uint32_t> keys;  // with `blocks`, the buffer in which each result is made
  std::vector<Block> blocks;
  std::vector<Block> accumulator;  // by key; all zero between operations
  std::vector<SetId> operands;

  ResultCache unions, differences, intersections;
  IdVector<ObjectId, SetId> singles;
  IdVector<FilterId, SetId> masks;
  IdVector<TableId, std::optional<std::vector<Route>>> routes;
  std::size_t route_count = 0;
  absl::flat_hash_map<std::uint64_t, std::span<const Receivers>> dispatched;
  Arena<Receivers> receivers;
};

ObjectSets::ObjectSets(const Graph& graph) : state_(std::make_unique<State>(graph)) {}
ObjectSets::~ObjectSets() = default;

SetId ObjectSets::single(ObjectId object) {
  SetId& set = state_->singles[object];
  if (set == kEmptySet) set = from_sorted({&object, 1});
  return set;
}

SetId ObjectSets::from_sorted(std::span<const ObjectId> objects) {
  State& state = *state_;
  std::uint32_t length = 0;
  for (ObjectId object : objects) {
    const std::uint32_t key = index_of(object) / kBlockBits;
    if (length == 0 || state.keys[length - 1] != key) {
      state.keys[length] = key;
      state.blocks[length++] = {};
    }
    state.blocks[length - 1].set(index_of(object));
  }
  return state.intern_buffer(length);
}

SetId ObjectSets::unite(SetId a, SetId b) {
  if (a == b || b == kEmptySet) return a;
  if (a == kEmptySet) return b;
  return state_->apply(state_->kernels.unite, state_->unions, std::max(a, b), std::min(a, b));
}

SetId ObjectSets::unite(std::span<const SetId> sets) {
  if (sets.size() <= 2) return sets.empty() ? kEmptySet : unite(sets.front(), sets.back());
  State& state = *state_;
  std::vector<SetId>& operands = state.operands;
  operands.assign(sets.begin(), sets.end());
  std::erase(operands, kEmptySet);
  std::sort(operands.begin(), operands.end());
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.size() <= 2) return operands.empty() ? kEmptySet : unite(operands.front(), operands.back());

  SetId largest = kEmptySet;
  for (SetId set : operands) {
    state.kernels.accumulate(state.store.bitmap(set), state.accumulator.data());
    if (size(set) > size(largest)) largest = set;
  }
  const Bitmap result = state.drain_accumulator();
  const std::uint32_t result_size = state.kernels.count(result);
  return result_size == size(largest) ? largest : state.store.intern(result, result_size);
}

SetId ObjectSets::subtract(SetId a, SetId b) {
  if (a == b || a == kEmptySet) return kEmptySet;
  if (b == kEmptySet) return a;
  return state_->apply(state_->kernels.subtract, state_->differences, a, b);
}

SetId ObjectSets::intersect(SetId a, SetId b) {
  if (a == b) return a;
  if (a == kEmptySet || b == kEmptySet) return kEmptySet;
  if (std::pair(size(b), b) < std::pair(size(a), a)) std::swap(a, b);
  return state_->apply(state_->kernels.intersect, state_->intersections, a, b);
}

SetId ObjectSets::filter(SetId set, FilterId filter) {
  if (filter == kNone || set == kEmptySet) return set;
  const SetId mask = state_->mask_of(filter);
  return state_->graph.data().filters[filter].is_complement ? subtract(set, mask) : intersect(set, mask);
}

std::span<const Receivers> ObjectSets::dispatch(SetId receivers, TableId table) {
  if (receivers == kEmptySet) return {};
  State& state = *state_;
  const std::uint64_t key = pair_key(receivers, table);
  if (const auto known = state.dispatched.find(key); known != state.dispatched.end()) return known->second;

  const std::vector<Route> taken = state.routes_taken(state.store.bitmap(receivers), table);
  std::vector<Receivers> groups;
  for (auto route = taken.begin(); route != taken.end();) {
    const ProcedureId target = route->target;
    std::uint32_t length = 0;
    for (; route != taken.end() && route->target == target; ++route) {
      state.keys[length] = route->key;
      state.blocks[length++] = route->objects;
    }
    groups.push_back({target, state.intern_buffer(length)});
  }
  return state.dispatched[key] = state.receivers.copy(groups);
}

std::vector<SetId> ObjectSets::pieces(SetId set) {
  const Bitmap bitmap = state_->store.bitmap(set);
  if (bitmap.length == 1) return {set};
  std::vector<SetId> result(bitmap.length);
  for (std::uint32_t i = 0; i < bitmap.length; ++i) result[i] = state_->intern({bitmap.keys + i, bitmap.blocks + i, 1});
  return result;
}

bool ObjectSets::contains(SetId set, ObjectId object) const {
  const Bitmap bitmap = state_->store.bitmap(set);
  const std::uint32_t key = index_of(object) / kBlockBits;
  const std::uint32_t* end = bitmap.keys + bitmap.length;
  const std::uint32_t* found = std::lower_bound(bitmap.keys, end, key);
  return found != end && *found == key && bitmap.blocks[found - bitmap.keys].test(index_of(object));
}

bool ObjectSets::intersects(SetId a, SetId b) const {
  if (a == b) return a != kEmptySet;
  return state_->kernels.intersects(state_->store.bitmap(a), state_->store.bitmap(b));
}

std::size_t ObjectSets::size(SetId set) const { return state_->store.size(set); }

std::vector<ObjectId> ObjectSets::objects(SetId set) const {
  const Bitmap bitmap = state_->store.bitmap(set);
  std::vector<ObjectId> result;
  result.reserve(size(set));
  for (std::uint32_t i = 0; i < bitmap.length; ++i) {
    std::uint32_t first = bitmap.keys[i] * kBlockBits;
    for (std::uint64_t word : bitmap.blocks[i].words) {
      for (; word != 0; word &= word - 1) result.push_back(id_at<ObjectId>(first + std::countr_zero(word)));
      first += 64;
    }
  }
  return result;
}

std::size_t ObjectSets::set_count() const { return state_->store.set_count(); }

std::size_t ObjectSets::bytes_used() const {
  const State& state = *state_;
  return state.store.bytes_used() + state.unions.bytes_used() + state.differences.bytes_used() +
         state.intersections.bytes_used() + state.route_count * sizeof(Route) + state.receivers.bytes_used() +
         state.dispatched.capacity() * sizeof(decltype(state.dispatched)::value_type);
}

}  // namespace jpta
