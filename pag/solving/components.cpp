// Tarjan's algorithm (SIAM J. Comput. 1972), with the search path on a stack of our own.
#include "pag/solving/components.h"

#include <algorithm>

#include "pag/groups.h"

namespace jpta {
namespace {

enum class VertexId : std::uint32_t {};

class Tarjan {
 public:
  Tarjan(std::size_t vertex_count, std::span<const Arc> arcs)
      : successors_(vertex_count,
                    [&](auto add) {
                      for (const auto& [from, to] : arcs) add(id_at<VertexId>(from), to);
                    }),
        low_(vertex_count, kUnseen),
        component_(vertex_count) {}

  std::vector<std::uint32_t> run() && {
    for (std::uint32_t vertex = 0; vertex < low_.size(); ++vertex) {
      if (low_[vertex] == kUnseen) search(vertex);
    }
    // A component is finished after all that it reaches, so the numbers so far run against the arcs.
    for (std::uint32_t& component : component_) component = component_count_ - 1 - component;
    return std::move(component_);
  }

 private:
  static constexpr std::uint32_t kUnseen = 0;
  static constexpr std::uint32_t kFinished = UINT32_MAX;  // lowers nobody's `low_`

  struct Frame {
    std::uint32_t vertex;
    std::uint32_t number;
    std::span<const std::uint32_t> rest;
  };

  void search(std::uint32_t root) {
    enter(root);
    while (!path_.empty()) {
      Frame& frame = path_.back();
      if (frame.rest.empty()) {
        if (low_[frame.vertex] == frame.number) finish_component(frame.vertex);
        path_.pop_back();
      } else if (const std::uint32_t next = frame.rest.front(); low_[next] == kUnseen) {
        enter(next);  // and look at this arc again on the way back
      } else {
        low_[frame.vertex] = std::min(low_[frame.vertex], low_[next]);
        frame.rest = frame.rest.subspan(1);
      }
    }
  }

  void enter(std::uint32_t vertex) {
    low_[vertex] = ++seen_count_;
    open_.push_back(vertex);
    path_.push_back({vertex, seen_count_, successors_[id_at<VertexId>(vertex)]});
  }

  void finish_component(std::uint32_t root) {
    while (low_[root] != kFinished) {
      low_[open_.back()] = kFinished;
      component_[open_.back()] = component_count_;
      open_.pop_back();
    }
    ++component_count_;
  }

  Groups<VertexId, std::uint32_t> successors_;
  std::vector<std::uint32_t> low_;  // the lowest number of an open vertex that each is known to reach
  std::vector<std::uint32_t> component_;
  std::vector<std::uint32_t> open_;
  std::vector<Frame> path_;
  std::uint32_t seen_count_ = 0;
  std::uint32_t component_count_ = 0;
};

}  // namespace

std::vector<std::uint32_t> topological_components(std::size_t vertex_count, std::span<const Arc> arcs) {
  return Tarjan(vertex_count, arcs).run();
}

}  // namespace jpta
