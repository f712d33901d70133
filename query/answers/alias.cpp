#include "query/answers/alias.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "classfile/descriptor.h"
#include "pag/solving/callers.h"
#include "query/answers/explanations.h"

namespace jpta::query {
namespace {

using Verdict = api::Alias::Verdict;

bool runs_at_most_once(const Program& program, ProcedureId procedure) {
  absl::flat_hash_set<ProcedureId> seen;
  while (seen.insert(procedure).second) {
    const ProcedureInfo& info = program.legend.procedures[procedure];
    if (info.is_bytecode && info.method->name == "<clinit>") return true;
    const FanIn callers = fan_in_of(program.graph, procedure);
    const CallId call = callers.only;
    if (call == kNone || callers.is_recursive || program.legend.calls[call].in_loop) return false;
    procedure = program.graph.data().calls[call].caller;
    if (procedure == kNone) return true;
  }
  return false;
}

bool holds_nothing(const Evaluated& value) { return value.held.objects.empty() && value.gaps.empty(); }

bool must_alias(const View& view, const Evaluated& first, const Evaluated& second) {
  if (first.identity && first.identity == second.identity) return true;
  return first.gaps.empty() && second.gaps.empty() && first.held.objects.size() == 1 &&
         first.held.objects == second.held.objects && is_singular(view.program(), first.held.objects.front());
}

// Code that jpta does not see may hand out one object in many contexts.
std::vector<ObjectId> shared_objects(View& view, const Held& first, const Held& second) {
  std::vector<ObjectId> shared = view.ladder().shared(first, second);
  for (ObjectId object : first.objects) {
    if (is_vague(view, object) && std::ranges::binary_search(second.objects, object)) shared.push_back(object);
  }
  sort_unique(shared);
  return shared;
}

bool is_from_callers(const View& view, ObjectId object) {
  const GapId gap = view.legend().objects[object].gap;
  return gap != kNone && view.legend().gaps[gap].is_of_callers;
}

// Whether the value holds only objects that a library makes and hands to no code outside the graph.
bool is_kept_from_callers(View& view, const Evaluated& value) {
  const auto is_its_own = [&](ObjectId object) {
    const ObjectInfo& info = view.legend().objects[object];
    return info.kind == ObjectInfo::Kind::kNew && in_application(info.site.method);
  };
  if (!view.is_library() || !value.gaps.empty() || !std::ranges::all_of(value.held.objects, is_its_own)) return false;
  Ladder& ladder = view.ladder();
  const std::vector<NodeId> reached = ladder.without_contexts([&] { return ladder.nodes_holding(value.held.objects); });
  return std::ranges::none_of(reached, [&](NodeId node) {
    const NodeInfo& info = view.legend().nodes[node];
    return info.role == NodeInfo::Role::kEscaped || info.gap != kNone;
  });
}

// Whether a value with gaps is never one that has none.
bool gaps_cannot_hide(View& view, const Evaluated& open, const Evaluated& other) {
  if (!other.gaps.empty()) return false;
  if (!may_have_type(view, other, open.type)) return true;
  std::vector<ObjectId> callers, rest;
  for (ObjectId object : open.held.objects) (is_from_callers(view, object) ? callers : rest).push_back(object);
  std::vector<api::Gap> of_callers;
  view.describer().add_gaps(view.describer().gaps_of(callers), of_callers);
  return open.gaps == of_callers && shared_objects(view, open.held, other.held).empty() &&
         std::ranges::none_of(other.held.objects, OverlapTest(view, rest)) && is_kept_from_callers(view, other);
}

bool have_disjoint_types(View& view, const Evaluated& first, const Evaluated& second) {
  return !may_share_instance(view.workspace().hierarchy, first.type, second.type);
}

std::string why_apart(View& view, const Evaluated& first, const Evaluated& second) {
  if (holds_nothing(first)) return "the first value holds no object: " + first.reason;
  if (holds_nothing(second)) return "the second value holds no object: " + second.reason;
  const bool has_gaps = !first.gaps.empty() || !second.gaps.empty();
  const bool shares_sites = std::ranges::any_of(
      first.held.objects, [&](ObjectId object) { return std::ranges::binary_search(second.held.objects, object); });
  if ((has_gaps || shares_sites) && have_disjoint_types(view, first, second)) {
    return fmt::format("no object is both {} and {}", java_name(first.type), java_name(second.type));
  }
  if (has_gaps) return "code that jpta cannot see has no object that both could hold";
  return shares_sites ? "the sites that they share make their objects in different calls" : "they share no object";
}

std::vector<api::Explanation> explain_both(View& view, const Evaluated& first, const Evaluated& second,
                                           std::span<const ObjectId> shared) {
  std::vector<api::Explanation> to_first = explain(view, first.holders, shared, first.held.precision);
  std::vector<api::Explanation> to_second = explain(view, second.holders, shared, second.held.precision);
  std::vector<api::Explanation> both;
  for (std::size_t i = 0; i < std::min(to_first.size(), to_second.size()); ++i) {
    both.push_back(std::move(to_first[i]));
    both.push_back(std::move(to_second[i]));
  }
  return both;
}

}  // namespace

bool is_singular(const Program& program, ObjectId object) {
  const ObjectInfo& info = program.legend.objects[object];
  if (info.kind == ObjectInfo::Kind::kConstant) {  // the JVM interns these two kinds (JVMS §5.1)
    return info.value && (info.type == "java/lang/String" || info.type == "java/lang/Class");
  }
  const ProcedureId allocator = program.graph.data().objects[object].allocator;
  return info.kind == ObjectInfo::Kind::kNew && !info.in_loop && allocator != kNone &&
         runs_at_most_once(program, allocator);
}

Held with_overlapping(View& view, const Evaluated& value) {
  Held held = value.held;
  const OverlapTest overlaps(view, value.held.objects);
  const bool is_kept = is_kept_from_callers(view, value);
  std::vector<ObjectId> others;
  for (ObjectId object : view.legend().objects.ids()) {
    if (is_kept && is_from_callers(view, object)) continue;
    const bool is_held_vaguely = is_vague(view, object) && std::ranges::binary_search(held.objects, object);
    if (is_held_vaguely || overlaps(object)) others.push_back(object);
  }
  view.ladder().add_in_any_context(held, view.types().admitted(value.type, others));
  return held;
}

bool may_have_type(View& view, const Evaluated& value, std::string_view type) {
  return may_share_instance(view.workspace().hierarchy, value.type, type) &&
         (!value.gaps.empty() || view.types().admits_any(type, value.held.objects));
}

bool never_alias(View& view, const Evaluated& first, const Evaluated& second) {
  if (holds_nothing(first) || holds_nothing(second) || have_disjoint_types(view, first, second)) return true;
  if (!first.gaps.empty()) return gaps_cannot_hide(view, first, second);
  if (!second.gaps.empty()) return gaps_cannot_hide(view, second, first);
  return shared_objects(view, first.held, second.held).empty() &&
         std::ranges::none_of(second.held.objects, OverlapTest(view, first.held.objects));
}

api::Alias decide_alias(View& view, const Evaluated& first, const Evaluated& second) {
  api::Alias answer;
  const auto [finer, coarser] = std::minmax(first.held.precision, second.held.precision);
  answer.precision = coarser == api::Precision::kContextSensitive ? finer : coarser;  // strong updates ran on both
  if (never_alias(view, first, second)) {  // whatever the gaps hide, so they are left out
    answer.verdict = Verdict::kNo;
    answer.reason = why_apart(view, first, second);
    return answer;
  }
  std::ranges::set_union(first.gaps, second.gaps, std::back_inserter(answer.gaps));
  const bool is_first_narrower = view.workspace().hierarchy.is_subtype(first.type, second.type) == Subtype::kYes;
  const std::string& type = is_first_narrower ? first.type : second.type;
  const std::vector<ObjectId> shared =
      view.types().without_repeats(type, shared_objects(view, first.held, second.held));
  answer.objects = view.describe(shared, type);
  if (view.workspace().explains) answer.explanations = explain_both(view, first, second, shared);
  use_objects(answer.objects, answer.explanations);

  answer.verdict = must_alias(view, first, second) ? Verdict::kMust : Verdict::kMay;
  if (shared.empty()) {
    answer.reason = answer.gaps.empty() ? "an object that the JDK hands out may be one that the other value holds"
                                        : "code that jpta cannot see may give both one object";
  }
  return answer;
}

}  // namespace jpta::query
