#include "cfl/set_network.h"

#include <algorithm>
#include <utility>

#include "pag/solving/components.h"

namespace jpta {

PointId SetNetwork::add_point() {
  const auto count = static_cast<std::uint32_t>(points_.size());
  const auto point = id_at<PointId>(count);
  points_.resize(count + 1);
  points_[point].rank = growth_ == Growth::kUpstream ? kMiddleRank - count : kMiddleRank + count;
  leaders_.add(point);
  return point;
}

void SetNetwork::add_link(PointId from, PointId to, FilterId filter) {
  from = leader(from);
  to = leader(to);
  Point& source = points_[from];
  const Link link{to, filter};
  if (from == to || (!source.links.empty() && source.links.back() == link)) return;
  source.links.push_back(link);
  ++new_links_;
  if (source.set != kEmptySet) send(to, filter == kNone ? source.set : sets_.filter(source.set, filter));
}

void SetNetwork::watch(PointId point, std::uint32_t tag) {
  WatchId& first = points_[leader(point)].watches;
  first = watches_.add({tag, first});
}

void SetNetwork::send(PointId to, SetId objects) {
  Point& point = points_[to];
  if (objects == kEmptySet || objects == point.set) return;
  if (point.inbox.empty()) {
    // A point's first objects never wait: they may uncover links, which the rest of the sweep should use.
    if (point.rank > swept_rank_ || point.set == kEmptySet) {
      this_sweep_.push(turn_of(to));
    } else {
      next_sweep_.push_back(to);
    }
  } else if (point.inbox.back() == objects) {
    return;
  }
  point.inbox.push_back(objects);
}

bool SetNetwork::start_sweep() {
  swept_rank_ = 0;
  for (PointId point : next_sweep_) this_sweep_.push(turn_of(point));
  next_sweep_.clear();
  return in_sweep();
}

std::span<const std::uint32_t> SetNetwork::step() {
  tags_.clear();
  if (is_order_stale()) {
    reorder();
    return tags_;
  }
  Point& point = points_[id_at<PointId>(this_sweep_.top())];
  this_sweep_.pop();
  // In a large network nearly every point is a cache miss, so those that come next are fetched ahead.
  if (in_sweep()) __builtin_prefetch(&points_[id_at<PointId>(this_sweep_.top())]);
  swept_rank_ = std::max(swept_rank_, point.rank);

  const SetId grown = take_inbox(point);
  if (grown == point.set) return tags_;
  point.set = grown;
  for (Link link : point.links) __builtin_prefetch(&points_[link.to]);
  for (Link link : point.links) send(link.to, link.filter == kNone ? grown : sets_.filter(grown, link.filter));
  sends_since_order_ += point.links.size();
  for (WatchId id = point.watches; id != kNone; id = watches_[id].next) tags_.push_back(watches_[id].tag);
  return tags_;
}

// Empties the inbox, and returns its union with the point's set.
SetId SetNetwork::take_inbox(Point& point) {
  auto& inbox = point.inbox;
  std::sort(inbox.begin(), inbox.end());
  inbox.erase(std::unique(inbox.begin(), inbox.end()), inbox.end());
  SetId all = kEmptySet;
  if (inbox.size() == 1) {
    all = sets_.unite(point.set, inbox.front());
  } else {
    inbox.push_back(point.set);
    all = sets_.unite(std::span<const SetId>(inbox.data(), inbox.size()));
  }
  inbox.clear();
  return all;
}

// Ordering is linear in the network, so it waits until growth or propagation has cost about as much.
bool SetNetwork::is_order_stale() const {
  constexpr std::size_t kFewLinks = 16;
  if (new_links_ < kFewLinks) return false;
  const std::size_t size = ordered_links_ + points_.size();
  return 2 * new_links_ > size || sends_since_order_ > 2 * size;
}

void SetNetwork::reorder() {
  collapse_cycles();
  rank_points();
  new_links_ = 0;
  sends_since_order_ = 0;

  this_sweep_ = {};
  next_sweep_.clear();
  for (PointId point : points_.ids()) {
    if (!points_[point].inbox.empty()) next_sweep_.push_back(point);
  }
  start_sweep();
}

void SetNetwork::collapse_cycles() {
  std::vector<Arc> arcs;
  arcs.reserve(ordered_links_ + new_links_);
  for (PointId point : points_.ids()) {
    for (Link link : points_[point].links) {
      if (link.filter == kNone) arcs.emplace_back(index_of(point), index_of(link.to));
    }
  }
  const std::vector<std::uint32_t> components = topological_components(points_.size(), arcs);

  // A leader is the lowest point of its cycle, so it is settled before its members.
  std::vector<PointId> lowest(points_.size(), kNone);
  for (PointId point : points_.ids()) {
    PointId& first = lowest[components[index_of(point)]];
    if (leaders_[point] != point) {
      leaders_[point] = leaders_[leaders_[point]];
    } else if (first == kNone) {
      first = point;
    } else {
      merge(point, first);
    }
  }

  ordered_links_ = 0;
  for (PointId point : points_.ids()) {
    auto& links = points_[point].links;
    for (Link& link : links) link.to = leader(link.to);
    links.erase(std::remove_if(links.begin(), links.end(), [&](Link link) { return link.to == point; }), links.end());
    std::sort(links.begin(), links.end());
    links.erase(std::unique(links.begin(), links.end()), links.end());
    ordered_links_ += links.size();
  }
}

void SetNetwork::merge(PointId member, PointId into) {
  Point& old = points_[member];
  Point& point = points_[into];
  leaders_[member] = into;
  point.links.insert(point.links.end(), old.links.begin(), old.links.end());
  point.inbox.insert(point.inbox.end(), old.inbox.begin(), old.inbox.end());
  old.links.clear();
  old.inbox.clear();
  if (old.set != point.set) {
    // Each side's links and watches have missed the other's objects. Starting from nothing tells them all again.
    for (SetId set : {old.set, std::exchange(point.set, kEmptySet)}) {
      if (set != kEmptySet) point.inbox.push_back(set);
    }
  }
  while (old.watches != kNone) {
    const WatchId moved = old.watches;
    old.watches = std::exchange(watches_[moved].next, point.watches);
    point.watches = moved;
  }
}

// Reverse postorder: topological, except for one link of each cycle that a filter kept from collapsing.
void SetNetwork::rank_points() {
  const auto count = static_cast<std::uint32_t>(points_.size());
  std::uint32_t rank = growth_ == Growth::kUpstream ? kMiddleRank + count : kMiddleRank;
  IdVector<PointId, bool> entered(count, false);
  std::vector<std::pair<PointId, std::uint32_t>> stack;  // with the next link to follow
  const auto enter = [&](PointId point) {
    if (entered[point]) return;
    entered[point] = true;
    stack.emplace_back(point, 0);
  };
  for (PointId root : points_.ids()) {
    enter(root);
    while (!stack.empty()) {
      Point& point = points_[stack.back().first];
      const std::uint32_t next = stack.back().second++;
      if (next < point.links.size()) {
        enter(point.links[next].to);
      } else {
        point.rank = rank--;
        stack.pop_back();
      }
    }
  }
}

}  // namespace jpta
