// Sets of objects that flow along filtered links until nothing changes.
//
// Work goes in sweeps along a topological order, so that a point takes in all its news at once. As links are added the
// order is recomputed, and each cycle of unfiltered links becomes one point (Pereira and Berlin, CGO 2009). A link
// carries the id of a whole set: sets are interned, so along a chain of copies every union but the first is remembered.
//
// Invariant: for each link, the filtered set of its source is within the set or the inbox of its target.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <functional>
#include <queue>
#include <span>
#include <vector>

#include "pag/sets/object_sets.h"

namespace jpta {

enum class PointId : std::uint32_t {};

class SetNetwork {
 public:
  // Where new points tend to lie, which places them until the order is next computed.
  enum class Growth { kUpstream, kDownstream };

  SetNetwork(ObjectSets& sets, Growth growth) : sets_(sets), growth_(growth) {}

  PointId add_point();
  void add_link(PointId from, PointId to, FilterId filter);
  void add_objects(PointId point, SetId objects) { send(leader(point), objects); }
  SetId objects(PointId point) { return points_[leader(point)].set; }

  // From now on, `step` reports `tag` whenever the point's set may have grown.
  void watch(PointId point, std::uint32_t tag);

  bool in_sweep() const { return !this_sweep_.empty(); }
  bool start_sweep();  // false if nothing is left to do
  // Updates one point of the sweep, and returns its tags. They are valid until the next step.
  std::span<const std::uint32_t> step();

 private:
  enum class WatchId : std::uint32_t {};
  struct Watch {
    std::uint32_t tag;
    WatchId next;
  };
  struct Link {
    PointId to;
    FilterId filter;
    auto operator<=>(const Link&) const = default;
  };
  struct Point {
    SetId set = kEmptySet;
    std::uint32_t rank = 0;
    WatchId watches = kNone;
    absl::InlinedVector<SetId, 4> inbox;  // not empty exactly while the point waits in a sweep
    absl::InlinedVector<Link, 2> links;   // those that leave it, each to a leader
  };

  PointId leader(PointId point) const { return leaders_[point]; }
  std::uint64_t turn_of(PointId point) const { return std::uint64_t{points_[point].rank} << 32 | index_of(point); }
  void send(PointId to, SetId objects);
  SetId take_inbox(Point& point);

  bool is_order_stale() const;
  void reorder();
  void collapse_cycles();
  void merge(PointId member, PointId into);
  void rank_points();

  static constexpr std::uint32_t kMiddleRank = 1U << 31;

  ObjectSets& sets_;
  Growth growth_;
  IdVector<PointId, Point> points_;
  IdVector<PointId, PointId> leaders_;  // the point that stands for each one's cycle
  IdVector<WatchId, Watch> watches_;
  std::vector<std::uint32_t> tags_;

  std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> this_sweep_;
  std::vector<PointId> next_sweep_;
  std::uint32_t swept_rank_ = 0;

  std::size_t ordered_links_ = 0;  // how many there were when the order was computed
  std::size_t new_links_ = 0;
  std::size_t sends_since_order_ = 0;
};

}  // namespace jpta
