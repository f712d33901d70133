#include "pag/sets/object_sets.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <tuple>

#include "pag/sets/set_caches.h"
#include "pag/sets/set_kernels.h"
#include "pag/sets/set_store.h"

namespace jpta {
namespace {

constexpr std::size_t kFewChunks = 8;  // a union of such sets costs less than looking it up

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
        buffer(graph.data().objects.size() / kBlockBits + 1),
        sum(buffer.size()),
        singles(graph.data().objects.size(), kEmptySet),
        masks(graph.data().filters.size(), kNone),
        routes(graph.data().tables.size()) {}

  SetId intern(Bitmap bitmap) { return store.intern(bitmap, size_of(bitmap)); }

  // The result is a subset or a superset of the operand, so if it has that size it is that set, and needs no hashing.
  SetId intern_unless_same(Bitmap result, SetId operand) {
    const std::uint32_t size = size_of(result);
    return size == store.size(operand) ? operand : store.intern(result, size);
  }

  SetId apply(SetKernels::Binary kernel, ResultCache& cache, SetId a, SetId b) {
    return cache.get(
        a, b, [&] { return intern_unless_same(kernel(blocks, store.bitmap(a), store.bitmap(b), buffer.data()), a); });
  }

  SetId unite_operands() {
    SetId largest = kEmptySet;
    for (SetId set : operands) {
      kernels.accumulate(blocks, store.bitmap(set), sum);
      if (store.size(set) > store.size(largest)) largest = set;
    }
    return intern_unless_same(kernels.drain(blocks, sum, buffer.data()), largest);
  }

  // The objects of the types that a filter lists.
  SetId mask_of(FilterId filter) {
    if (masks[filter] != kNone) return masks[filter];
    std::vector<Block> by_key(buffer.size());
    for (TypeId type : graph.data().filters[filter].types) {
      for (ObjectId object : graph.objects_of(type)) by_key[index_of(object) / kBlockBits].set(index_of(object));
    }
    std::size_t length = 0;
    for (std::uint32_t key = 0; key < by_key.size(); ++key) {
      if (!by_key[key].empty()) buffer[length++] = blocks.intern(key, by_key[key]);
    }
    return masks[filter] = intern({buffer.data(), length});
  }

  // The table's routes that some of `receivers` take, cut down to those, and sorted by target and key.
  std::vector<Route> routes_taken(Bitmap receivers, TableId table) {
    if (!routes[table]) routes[table] = routes_of(graph, table);
    std::vector<Route> taken;
    auto route = routes[table]->cbegin();
    const auto end = routes[table]->cend();
    for (const Chunk chunk : receivers) {
      route = std::partition_point(route, end, [&](const Route& other) { return other.key < chunk.key; });
      for (; route != end && route->key == chunk.key; ++route) {
        const Block objects = route->objects & blocks[chunk];
        if (!objects.empty()) taken.push_back({objects, chunk.key, route->target});
      }
    }
    std::sort(taken.begin(), taken.end(),
              [](const Route& a, const Route& b) { return std::tie(a.target, a.key) < std::tie(b.target, b.key); });
    return taken;
  }

  const Graph& graph;
  const SetKernels& kernels = fastest_kernels();
  BlockStore blocks;
  SetStore store;

  std::vector<Chunk> buffer;  // in which each result is made
  BitmapSum sum;              // empty between operations
  std::vector<SetId> operands;

  ResultCache unions, differences, intersections;
  ListCache wide_unions;
  IdVector<ObjectId, SetId> singles;
  IdVector<FilterId, SetId> masks;
  IdVector<TableId, std::optional<std::vector<Route>>> routes;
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
  std::size_t length = 0;
  for (auto object = objects.begin(); object != objects.end();) {
    const std::uint32_t key = index_of(*object) / kBlockBits;
    Block block;
    for (; object != objects.end() && index_of(*object) / kBlockBits == key; ++object) block.set(index_of(*object));
    state.buffer[length++] = state.blocks.intern(key, block);
  }
  return state.intern({state.buffer.data(), length});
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

  const auto is_large = [&](SetId set) { return state.store.bitmap(set).size() > kFewChunks; };
  if (std::ranges::none_of(operands, is_large)) return state.unite_operands();
  return state.wide_unions.get(operands, [&] { return state.unite_operands(); });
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
    std::size_t length = 0;
    for (; route != taken.end() && route->target == target; ++route) {
      state.buffer[length++] = state.blocks.intern(route->key, route->objects);
    }
    groups.push_back({target, state.intern({state.buffer.data(), length})});
  }
  return state.dispatched[key] = state.receivers.copy(groups);
}

std::vector<SetId> ObjectSets::pieces(SetId set) {
  const Bitmap bitmap = state_->store.bitmap(set);
  if (bitmap.size() == 1) return {set};
  std::vector<SetId> result(bitmap.size());
  for (std::size_t i = 0; i < bitmap.size(); ++i) result[i] = state_->intern(bitmap.subspan(i, 1));
  return result;
}

bool ObjectSets::contains(SetId set, ObjectId object) const {
  const Bitmap bitmap = state_->store.bitmap(set);
  const std::uint32_t key = index_of(object) / kBlockBits;
  const auto found = std::partition_point(bitmap.begin(), bitmap.end(), [&](Chunk chunk) { return chunk.key < key; });
  return found != bitmap.end() && found->key == key && state_->blocks[*found].test(index_of(object));
}

bool ObjectSets::intersects(SetId a, SetId b) const {
  if (a == b) return a != kEmptySet;
  return state_->kernels.intersects(state_->blocks, state_->store.bitmap(a), state_->store.bitmap(b));
}

std::size_t ObjectSets::size(SetId set) const { return state_->store.size(set); }

std::vector<ObjectId> ObjectSets::objects(SetId set) const {
  std::vector<ObjectId> result;
  result.reserve(size(set));
  for (const Chunk chunk : state_->store.bitmap(set)) {
    std::uint32_t first = std::uint32_t{chunk.key} * kBlockBits;
    for (std::uint64_t word : state_->blocks[chunk].words) {
      for (; word != 0; word &= word - 1) result.push_back(id_at<ObjectId>(first + std::countr_zero(word)));
      first += 64;
    }
  }
  return result;
}

std::size_t ObjectSets::set_count() const { return state_->store.set_count(); }

}  // namespace jpta
