#include "query/alias.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>

#include "query/explanations.h"

namespace jpta::query {
namespace {

using Verdict = api::Alias::Verdict;

// Tests objects against one set. Two different objects that jpta sees made never overlap, so such pairs are skipped.
class OverlapTest {
 public:
  OverlapTest(const View& view, std::span<const ObjectId> objects) : view_(view), objects_(objects) {
    std::ranges::copy_if(objects, std::back_inserter(unseen_), [&](ObjectId object) { return is_unseen(object); });
  }

  bool operator()(ObjectId other) const {
    return std::ranges::any_of(is_unseen(other) ? objects_ : std::span(unseen_), [&](ObjectId object) {
      return view_.program().may_be_same(object, other, view_.workspace().hierarchy);
    });
  }

 private:
  bool is_unseen(ObjectId object) const {
    const ObjectInfo::Kind kind = view_.legend().objects[object].kind;
    return kind == ObjectInfo::Kind::kJdkMade || kind == ObjectInfo::Kind::kJdkView ||
           kind == ObjectInfo::Kind::kExternal;
  }

  const View& view_;
  std::span<const ObjectId> objects_;
  std::vector<ObjectId> unseen_;
};

// The one call in the graph that could run the procedure; kNone if there are none or several.
CallId only_call_of(const Graph& graph, ProcedureId procedure) {
  std::size_t count = 0;
  CallId call = kNone;
  const auto note = [&](std::span<const CallId> calls) {
    count += calls.size();
    if (!calls.empty()) call = calls.front();
  };
  note(graph.calls_naming(procedure));
  for (TableId table : graph.tables_naming(procedure)) note(graph.calls_through(table));
  return count == 1 ? call : CallId{kNone};
}

bool runs_at_most_once(const Program& program, ProcedureId procedure) {
  absl::flat_hash_set<ProcedureId> seen;
  while (seen.insert(procedure).second) {
    const ProcedureInfo& info = program.legend.procedures[procedure];
    if (info.is_bytecode && info.method->name == "<clinit>") return true;
    const CallId call = only_call_of(program.graph, procedure);
    if (call == kNone || program.legend.calls[call].in_loop) return false;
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

std::vector<api::Explanation> explain_both(View& view, const Evaluated& first, const Evaluated& second,
                                           std::span<const ObjectId> shared) {
  std::vector<api::Explanation> to_first = explain(view, first.holders, shared);
  std::vector<api::Explanation> to_second = explain(view, second.holders, shared);
  std::vector<api::Explanation> both;
  for (std::size_t i = 0; i < shared.size(); ++i) {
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

std::vector<ObjectId> with_overlapping(const View& view, std::span<const ObjectId> objects) {
  const OverlapTest overlaps(view, objects);
  std::vector<ObjectId> all;
  for (ObjectId object : view.legend().objects.ids()) {
    if (std::ranges::binary_search(objects, object) || overlaps(object)) all.push_back(object);
  }
  return all;
}

api::Alias decide_alias(View& view, const Evaluated& first, const Evaluated& second) {
  api::Alias answer;
  answer.precision = std::max(first.held.precision, second.held.precision);
  if (holds_nothing(first) || holds_nothing(second)) {  // whatever the other side's gaps hide
    answer.verdict = Verdict::kNo;
    answer.reason = holds_nothing(first) ? "the first value holds no object: " + first.reason
                                         : "the second value holds no object: " + second.reason;
    return answer;
  }
  std::ranges::set_union(first.gaps, second.gaps, std::back_inserter(answer.gaps));
  std::vector<ObjectId> shared;
  std::ranges::set_intersection(first.held.objects, second.held.objects, std::back_inserter(shared));
  answer.objects = view.describer().objects(shared);
  if (view.workspace().options.explain) answer.explanations = explain_both(view, first, second, shared);

  answer.verdict = must_alias(view, first, second) ? Verdict::kMust : Verdict::kMay;
  if (!shared.empty()) return answer;
  if (!answer.gaps.empty()) {
    answer.reason = "code that jpta cannot see may give both one object";
  } else if (std::ranges::any_of(second.held.objects, OverlapTest(view, first.held.objects))) {
    answer.reason = "an object that the JDK hands out may be one that the other value holds";
  } else {
    answer.verdict = Verdict::kNo;
    answer.reason = "they share no object";
  }
  return answer;
}

}  // namespace jpta::query
