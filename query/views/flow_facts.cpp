#include "query/views/flow_facts.h"

#include <algorithm>
#include <iterator>

#include "models/language/model_set.h"
#include "query/views/overlaps.h"

namespace jpta::query {

namespace {

const ModelSet& models_of(const View& view) {
  const std::shared_ptr<const ModelSet>& users = view.workspace().users_models;
  return users != nullptr ? *users : ModelSet::built_in();
}

}  // namespace

using Checks = flow::StrongUpdates::Checks;

FlowFacts::FlowFacts(View& view)
    : view_(view),
      summaries_(view.program(), view.workspace().hierarchy, models_of(view), *view.workspace().summaries,
                 view.workspace().options.partitions, [&view] { view.workspace().report("summarising methods"); }),
      strong_updates_(view.program(), summaries_,
                      {.solver = [&view]() -> Solver& { return view.ladder().demand_solver(); },
                       .has_one_thread = [this] { return threads().is_alone(); },
                       .is_confined = [this](ObjectId object) { return threads().is_confined(object); }}) {}

flow::Threads& FlowFacts::threads() {
  if (!threads_)
    threads_ = std::make_unique<flow::Threads>(view_.program(), models_of(view_), view_.ladder().demand_solver());
  return *threads_;
}

flow::NullWorld& FlowFacts::nulls() {
  if (nulls_) return *nulls_;
  null_bodies_ = std::make_unique<flow::NullBodies>(summaries_.routines(), view_.workspace().hierarchy);
  nulls_ = std::make_unique<flow::NullWorld>(view_.program(), *null_bodies_, &view_.ladder().demand_solver(),
                                             [this]() -> flow::Threads& { return threads(); });
  return *nulls_;
}

void FlowFacts::narrow(std::span<const NodeId> nodes, Held& held) {
  if (held.objects.empty() || !fewer_objects(nodes, held, Checks::kSkipped)) return;
  std::optional<std::vector<ObjectId>> left = fewer_objects(nodes, held, Checks::kMade);
  if (!left) return;

  // An object that stood for others may have been the only trace of some context of those.
  if (std::ranges::any_of(held.objects, [&](ObjectId object) { return is_vague(view_, object); })) held.pieces.clear();
  view_.ladder().keep_only(held, std::move(*left));
  held.precision = api::Precision::kFlowSensitive;
}

// The answer and the bound may know one run-time object by two names, if it passes through code that is not in the
// graph. So for each object of the bound that the answer lacks, it keeps whatever may be that object.
std::optional<std::vector<ObjectId>> FlowFacts::fewer_objects(std::span<const NodeId> nodes, const Held& held,
                                                              Checks checks) {
  const std::optional<std::vector<flow::Source>> sources = strong_updates_.bound(nodes, checks);
  const std::optional<std::vector<ObjectId>> bound = sources ? objects_of(*sources) : std::nullopt;
  if (!bound) return std::nullopt;
  std::vector<ObjectId> others;
  std::ranges::set_difference(*bound, held.objects, std::back_inserter(others));
  if (!view_.describer().gaps_of(others).empty()) return std::nullopt;

  const OverlapTest may_be_other(view_, others);
  std::vector<ObjectId> left;
  std::ranges::copy_if(held.objects, std::back_inserter(left), [&](ObjectId object) {
    return std::ranges::binary_search(*bound, object) || may_be_other(object);
  });
  if (left.size() == held.objects.size()) return std::nullopt;
  return left;
}

std::optional<std::vector<ObjectId>> FlowFacts::objects_of(std::span<const flow::Source> sources) {
  Holders plain{.needs_contexts = false};
  std::vector<ObjectId> all;
  for (const flow::Source& source : sources) {
    if (source.path.empty()) {
      plain.nodes.push_back(source.node);
    } else if (const std::optional<std::vector<ObjectId>> objects = strong_updates_.objects_of(source)) {
      all.insert(all.end(), objects->begin(), objects->end());
    } else {
      return std::nullopt;
    }
  }
  std::ranges::copy(view_.ladder().refined_points_to(plain).objects, std::back_inserter(all));
  sort_unique(all);
  return all;
}

}  // namespace jpta::query
