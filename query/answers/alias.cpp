#include "query/answers/alias.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>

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

Held with_overlapping(View& view, Held held) {
  const OverlapTest overlaps(view, held.objects);
  std::vector<ObjectId> others;
  for (ObjectId object : view.legend().objects.ids()) {
    const bool is_held_vaguely = is_vague(view, object) && std::ranges::binary_search(held.objects, object);
    if (is_held_vaguely || overlaps(object)) others.push_back(object);
  }
  view.ladder().add_in_any_context(held, others);
  return held;
}

bool never_alias(View& view, const Evaluated& first, const Evaluated& second) {
  if (holds_nothing(first) || holds_nothing(second)) return true;
  return first.gaps.empty() && second.gaps.empty() && shared_objects(view, first.held, second.held).empty() &&
         std::ranges::none_of(second.held.objects, OverlapTest(view, first.held.objects));
}

api::Alias decide_alias(View& view, const Evaluated& first, const Evaluated& second) {
  api::Alias answer;
  const auto [finer, coarser] = std::minmax(first.held.precision, second.held.precision);
  answer.precision = coarser == api::Precision::kContextSensitive ? finer : coarser;  // strong updates ran on both
  if (holds_nothing(first) || holds_nothing(second)) {  // whatever the other side's gaps hide
    answer.verdict = Verdict::kNo;
    answer.reason = holds_nothing(first) ? "the first value holds no object: " + first.reason
                                         : "the second value holds no object: " + second.reason;
    return answer;
  }
  std::ranges::set_union(first.gaps, second.gaps, std::back_inserter(answer.gaps));
  const std::vector<ObjectId> shared = shared_objects(view, first.held, second.held);
  answer.objects = view.describer().objects(shared);
  if (view.workspace().explains) answer.explanations = explain_both(view, first, second, shared);

  answer.verdict = must_alias(view, first, second) ? Verdict::kMust : Verdict::kMay;
  if (!shared.empty()) return answer;
  if (!answer.gaps.empty()) {
    answer.reason = "code that jpta cannot see may give both one object";
  } else if (!never_alias(view, first, second)) {
    answer.reason = "an object that the JDK hands out may be one that the other value holds";
  } else {
    answer.verdict = Verdict::kNo;
    answer.reason =
        std::ranges::any_of(first.held.objects,
                            [&](ObjectId object) { return std::ranges::binary_search(second.held.objects, object); })
            ? "the sites that they share make their objects in different calls"
            : "they share no object";
  }
  return answer;
}

}  // namespace jpta::query
