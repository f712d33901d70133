// The draft's statements by the nodes, fields and procedures that they name. It catches up with the draft on request,
// so a program without reflection never pays for it.
#pragma once

#include <cstdint>
#include <vector>

#include "pag/graph.h"

namespace jpta {

// Lists of numbers by key, linked through one array.
class LinkedLists {
 public:
  template <Id Key>
  void add(Key key, std::size_t value) {
    if (key == kNone) return;
    if (heads_.size() <= index_of(key)) heads_.resize(index_of(key) + std::size_t{1}, kEnd);
    links_.push_back({static_cast<std::uint32_t>(value), heads_[index_of(key)]});
    heads_[index_of(key)] = static_cast<std::uint32_t>(links_.size() - 1);
  }

  template <Id Key, typename Visit>
  void for_each(Key key, Visit visit) const {
    if (index_of(key) >= heads_.size()) return;
    for (std::uint32_t at = heads_[index_of(key)]; at != kEnd; at = links_[at].next) visit(links_[at].value);
  }

  template <Id Key, typename Visit, typename IsDone>
  void for_each(Key key, Visit visit, IsDone is_done) const {
    if (index_of(key) >= heads_.size()) return;
    for (std::uint32_t at = heads_[index_of(key)]; at != kEnd && !is_done(); at = links_[at].next)
      visit(links_[at].value);
  }

  template <Id Key>
  bool has_many(Key key) const {
    constexpr int kMany = 16;
    std::uint32_t at = index_of(key) < heads_.size() ? heads_[index_of(key)] : kEnd;
    for (int count = 0; count < kMany && at != kEnd; ++count) at = links_[at].next;
    return at != kEnd;
  }

 private:
  static constexpr std::uint32_t kEnd = UINT32_MAX;
  struct Link {
    std::uint32_t value, next;
  };
  std::vector<std::uint32_t> heads_;
  std::vector<Link> links_;
};

// The values are positions in the draft's own lists.
struct DraftIndex {
  void catch_up(const GraphData& graph);

  LinkedLists allocations_into, allocations_of;
  LinkedLists assignments_into, assignments_from;
  LinkedLists puts_at;           // by base and by value
  LinkedLists puts_of, gets_of;  // by field
  LinkedLists gets_into;
  LinkedLists calls_at;  // by argument
  LinkedLists calls_into;
  LinkedLists calls_naming, calls_through, tables_naming;

 private:
  std::size_t allocations_ = 0, assignments_ = 0, accesses_ = 0, calls_ = 0;
  std::vector<std::uint32_t> table_sizes_;
};

}  // namespace jpta
