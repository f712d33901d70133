// The cast report. A filter in the graph lets pass whatever *may* have the type, so passing it proves nothing: a cast
// is safe only if every object of its operand *surely* has the type, and nothing out of sight can add another.
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <span>
#include <utility>

#include "classfile/descriptor.h"
#include "query/listings/cast_sites.h"
#include "query/listings/listings.h"

namespace jpta::query {
namespace {

using CastVerdict = api::Cast::Verdict;

// An operand's objects, by what the cast does with them. Those that surely pass are left out.
struct Suspects {
  api::Precision precision;
  std::vector<ObjectId> failing, undecided;
  std::vector<GapId> gaps;
  std::size_t rejected = 0;

  bool empty() const { return failing.empty() && undecided.empty(); }
};

// Whether a model chose the object's class from how it is used or declared: arrays, and classes outside the JDK. A
// clone has the class of its original.
bool has_guessed_class(const View& view, ObjectId object) {
  const ObjectInfo& info = view.legend().objects[object];
  if (info.kind != ObjectInfo::Kind::kModel || info.making == ObjectInfo::Making::kCloned) return false;
  const Class* type = is_array(info.type) ? nullptr : view.workspace().hierarchy.find(info.type);
  return type == nullptr || type->origin != Origin::kJdk;
}

class CastJudge {
 public:
  explicit CastJudge(View& view) : view_(view) {}

  void list(const Method& method, const std::function<void(const api::Cast&)>& emit) {
    const std::vector<CastSite> sites = cast_sites(view_.workspace().hierarchy, method);
    if (sites.empty()) return;
    const Expected<Body> body = lower(method);
    for (const CastSite& site : sites) {
      api::Cast cast{view_.describer().place({&method, site.offset}), java_name(site.type)};
      if (view_.procedure_of(method) == kNone) {
        judge_out_of_scope(method, cast);
      } else if (!body) {
        cast.reason = "its method cannot be read";
        cast.gaps = {{api::GapKind::kBadMethod, body.error().message, place_of(method)}};
        cast.gap_count = 1;
      } else {
        judge(method, *body, site, cast);
      }
      emit(cast);
    }
  }

 private:
  void judge_out_of_scope(const Method& method, api::Cast& cast) const {
    const bool is_hidden = is_behind_model(view_, method);
    cast.verdict = is_hidden ? CastVerdict::kUnknown : CastVerdict::kUnreachable;
    cast.reason = is_hidden ? "a model stands for the code of its method" : "no root reaches its method";
  }

  void judge(const Method& method, const Body& body, const CastSite& site, api::Cast& cast) {
    const Stopwatch stopwatch = view_.workspace().time_solving();
    const std::span there(std::ranges::lower_bound(body.statements, site.offset, {}, &Statement::offset),
                          std::ranges::upper_bound(body.statements, site.offset, {}, &Statement::offset));
    const auto statement = std::ranges::find(there, Op::kCast, &Statement::op);
    if (statement == there.end()) {
      cast.verdict = CastVerdict::kSafe;
      cast.reason = "no path in its method brings it an object";
      return;
    }
    const NodeId operand = view_.nodes_of({&method, {statement->source}}).front();
    const NodeId result = view_.nodes_of({&method, {statement->result}}).front();
    Suspects suspects = find_suspects(operand, filter_between(operand, result), site.type);
    cast.precision = suspects.precision;
    cast.rejected = suspects.rejected;
    if (site.is_guarded || site.type == "java/lang/Object") {
      cast.verdict = CastVerdict::kSafe;
      cast.reason = site.is_guarded ? "an instanceof test guards it" : "every object has the type";
    } else {
      conclude(std::move(suspects), view_.legend().nodes[operand].has_guessed_classes, cast);
    }
  }

  void conclude(Suspects suspects, bool is_operand_guessed, api::Cast& cast) {
    Describer& describer = view_.describer();
    describer.add_gaps(std::move(suspects.gaps), cast.gaps);
    cast.gap_count = cast.gaps.size();
    cast.gaps.resize(std::min(cast.gap_count, api::Cast::kLongestList));
    if (!suspects.failing.empty()) {
      cast.verdict = CastVerdict::kMayFail;
      cast.reason = "the operand may hold an object of another type";
    } else if (!cast.gaps.empty()) {
      cast.reason = "code that jpta cannot see may give it any object";
    } else if (is_operand_guessed) {
      cast.reason = "reflection or deserialization chooses the class at run time";
    } else if (!suspects.undecided.empty()) {
      cast.reason = "the class of an object is not known exactly";
    } else {
      cast.verdict = CastVerdict::kSafe;
      cast.reason = "every object that reaches it has the type";
    }
    cast.objects = describer.objects(suspects.failing.empty() ? suspects.undecided : suspects.failing);
    cast.object_count = cast.objects.size();
    cast.objects.resize(std::min(cast.object_count, api::Cast::kLongestList));
  }

  FilterId filter_between(NodeId operand, NodeId result) const {
    const auto edges = view_.graph().in_edges(result);
    const auto edge = std::ranges::find(edges, operand, &Edge::node);
    return edge == edges.end() ? FilterId{kNone} : edge->filter();
  }

  // Contexts only take objects away, so a cast that has no suspects without them needs none.
  Suspects find_suspects(NodeId operand, FilterId filter, std::string_view type) {
    Ladder& ladder = view_.ladder();
    const auto work = [&] {
      return sort_out(view_.points_to({.nodes = {operand}, .needs_contexts = false}), filter, type);
    };
    view_.workspace().start_question();  // each cast has a budget of its own
    Suspects coarse = ladder.without_contexts(work);
    if (coarse.empty() || !ladder.refines(coarse.precision)) return coarse;
    return ladder.attempt(api::Precision::kContextSensitive, work).value_or(std::move(coarse));
  }

  Suspects sort_out(const Held& held, FilterId filter, std::string_view type) {
    Suspects suspects{.precision = held.precision, .gaps = view_.describer().gaps_of(held.objects)};
    for (ObjectId object : held.objects) {
      const ObjectInfo& info = view_.legend().objects[object];
      if (!may_pass(object, filter)) {
        ++suspects.rejected;
        const bool is_exact = view_.describer().object(object)->kind != api::ObjectKind::kExternal;
        (is_exact ? suspects.failing : suspects.undecided).push_back(object);
      } else if (info.gap != kNone || has_guessed_class(view_, object) ||
                 view_.workspace().hierarchy.is_subtype(info.type, type) != Subtype::kYes) {
        suspects.undecided.push_back(object);
      }
    }
    return suspects;
  }

  bool may_pass(ObjectId object, FilterId id) {
    if (id == kNone) return true;
    const GraphData& data = view_.graph().data();
    const auto [types, is_new] = sorted_types_.try_emplace(id, data.filters[id].types);
    if (is_new) std::ranges::sort(types->second);
    return std::ranges::binary_search(types->second, data.objects[object].type) != data.filters[id].is_complement;
  }

  View& view_;
  absl::flat_hash_map<FilterId, std::vector<TypeId>> sorted_types_;
};

}  // namespace

api::Casts list_casts(View& view, std::vector<const Method*> methods) {
  return {[&view, methods = std::move(methods)](const auto& emit) {
    CastJudge judge(view);
    for (const Method* method : methods) judge.list(*method, emit);
  }};
}

}  // namespace jpta::query
