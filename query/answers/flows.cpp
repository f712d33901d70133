#include "query/answers/flows.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

bool covers(const CodeRange& range, Site site) {
  return site.method == range.method && site.offset != Site::kNoOffset && range.first <= site.offset &&
         site.offset < range.last;
}

// A constant or a merged object has one place or none, so those are found by their `new` edges.
void add_objects_in(const View& view, const CodeRange& range, std::vector<ObjectId>& objects) {
  for (ObjectId object : view.legend().objects.ids()) {
    if (covers(range, view.legend().objects[object].site)) objects.push_back(object);
  }
  const ProcedureId procedure = view.procedure_of(*range.method);
  if (procedure == kNone) return;
  for (NodeId node : view.legend().procedures[procedure].value_nodes()) {
    if (!covers(range, view.legend().nodes[node].site)) continue;
    for (const Edge& edge : view.graph().in_edges(node)) {
      if (edge.kind == EdgeKind::kNew) objects.push_back(edge.object());
    }
  }
}

// `new Item("pen")` means the item. Literals and results of unseen code count only where nothing is allocated.
std::vector<ObjectId> allocations_in(const View& view, std::span<const CodeRange> ranges) {
  std::vector<ObjectId> objects;
  for (const CodeRange& range : ranges) add_objects_in(view, range, objects);
  sort_unique(objects);
  const auto is_incidental = [&](ObjectId object) {
    using Kind = ObjectInfo::Kind;
    const Kind kind = view.legend().objects[object].kind;
    return kind != Kind::kNew && kind != Kind::kLambda && kind != Kind::kModel && kind != Kind::kMerged;
  };
  if (!std::ranges::all_of(objects, is_incidental)) std::erase_if(objects, is_incidental);
  return objects;
}

// The answer that printed an id may have come from any of these graphs.
Expected<SiteObjects> object_in_any_view(Views& views, std::string_view id, Site site) {
  for (const bool needs_jdk_code : {false, true}) {
    for (const bool is_reachable : {true, false}) {
      View& view = is_reachable ? views.from_roots({needs_jdk_code}) : views.as_library({needs_jdk_code});
      if (const auto object = view.describer().ids().find(id, site)) return SiteObjects{&view, is_reachable, {*object}};
    }
  }
  return Error{fmt::format("no object has the id {}", id), "ids are printed by --query with --json"};
}

// What the objects reach when contexts are ignored, each with the places in the graph that bring them there.
struct Candidates {
  std::vector<std::pair<api::Value, Holders>> values;
  std::vector<std::pair<GapId, Holders>> gaps;
  api::Precision precision;
};

void add_variables(View& view, std::span<const NodeId> reached, const MayHold& may_hold, Candidates& candidates) {
  std::vector<ProcedureId> procedures;
  for (NodeId node : reached) {
    if (const ProcedureId owner = view.graph().data().nodes[node]; owner != kNone) procedures.push_back(owner);
  }
  sort_unique(procedures);
  for (ProcedureId procedure : procedures) {
    const ProcedureInfo& info = view.legend().procedures[procedure];
    if (!info.is_bytecode || !in_application(info.method)) continue;
    for (Variable& variable : view.workspace().selectors.variables(*info.method)) {
      std::vector<NodeId> nodes = view.nodes_of(variable.values);
      std::erase_if(nodes, [&](NodeId node) { return !std::ranges::binary_search(reached, node); });
      if (nodes.empty() || !may_hold(view.types().of(variable.values))) continue;
      api::Value value{std::move(variable.selector), std::move(variable.name), place_of(*info.method)};
      value.place.line = variable.line;
      candidates.values.emplace_back(std::move(value), Holders{std::move(nodes)});
    }
  }
}

// Fields are read off the puts and not off the slots, because an opaque object has one slot for all its fields.
std::map<FieldId, Holders> fields_written(View& view, std::span<const NodeId> reached, const Held& objects) {
  const auto is_wanted = [&](FieldId field) {
    return index_of(field) >= kReservedFields && in_application(view.legend().fields[field].field);
  };
  const bool sees_bases = view.ladder().level() == api::Precision::kFieldSensitive;
  std::map<FieldId, Holders> fields;
  std::vector<NodeId> reflected_on;
  for (NodeId node : reached) {
    for (const Edge& edge : view.graph().out_edges(node)) {
      if (edge.kind != EdgeKind::kPut) continue;
      const FieldAccess& put = view.graph().data().accesses[edge.access()];
      if (put.field == kAnyField) reflected_on.push_back(put.base);
      if (!is_wanted(put.field) || (sees_bases && view.points_to({{put.base}}).objects.empty())) continue;
      fields[put.field].nodes.push_back(node);
    }
  }
  std::vector<Cell> cells;
  for (ObjectId base : view.points_to({std::move(reflected_on)}).objects) {
    view.graph().for_each_slot(base, kAnyField, true, [&](Slot slot) {
      if (is_wanted(slot.field)) cells.emplace_back(base, slot.field);
    });
  }
  for (Cell cell : view.ladder().cells_holding(std::move(cells), objects.objects))
    fields[cell.second].cells.push_back(cell);
  return fields;
}

Candidates find_candidates(View& view, const Held& objects, const MayHold& may_hold) {
  const std::vector<NodeId> reached = view.ladder().nodes_holding(objects.objects);
  Candidates candidates{.precision = view.ladder().level()};
  add_variables(view, reached, may_hold, candidates);
  const auto add_field = [&](const Field* field, Holders holders) {
    if (!may_hold(type_name_of(field->descriptor))) return;
    api::Value value{view.workspace().selectors.spell(*field), std::string(field->name), place_of(*field->owner)};
    candidates.values.emplace_back(std::move(value), std::move(holders));
  };
  for (NodeId node : reached) {
    if (const Field* field = view.describer().static_field_at(node); in_application(field)) add_field(field, {{node}});
  }
  for (auto& [field, holders] : fields_written(view, reached, objects)) {
    add_field(view.legend().fields[field].field, std::move(holders));
  }
  for (GapId gap : view.legend().gaps.ids()) {
    const NodeId handed = view.legend().gaps[gap].handed;
    if (std::ranges::binary_search(reached, handed)) candidates.gaps.emplace_back(gap, Holders{{handed}});
  }
  return candidates;
}

// Refinement searches backwards only, so each candidate is asked what it holds.
Candidates confirmed(Ladder& ladder, Candidates candidates, const Held& objects) {
  candidates.precision = ladder.level();
  const auto is_refuted = [&](const auto& candidate) {
    const Held held = ladder.points_to(candidate.second);
    const bool is_apart = ladder.shared(held, objects).empty();
    if (is_apart) candidates.precision = std::min(candidates.precision, held.precision);
    return is_apart;
  };
  std::erase_if(candidates.values, is_refuted);
  std::erase_if(candidates.gaps, is_refuted);
  return candidates;
}

}  // namespace

Expected<SiteObjects> objects_at_site(Views& views, std::string_view site) {
  if (is_placeless_id(site)) return object_in_any_view(views, site, {});
  const std::optional<std::string_view> instruction = site_in_id(site);
  const Expected<std::vector<CodeRange>> ranges = views.workspace().selectors.site(instruction.value_or(site));
  if (!ranges) return ranges.error();
  std::vector<const Method*> methods;
  for (const CodeRange& range : *ranges) methods.push_back(range.method);
  const auto [view, is_reachable] = views.choose({&methods, 1});

  if (instruction && !ranges->empty()) {
    const Site place{ranges->front().method, ranges->front().first};
    if (const auto object = view->describer().ids().find(site, place))
      return SiteObjects{view, is_reachable, {*object}};
    if (*instruction != site) return object_in_any_view(views, site, place);
  }
  std::vector<ObjectId> objects = allocations_in(*view, *ranges);
  if (objects.empty()) {
    return Error{fmt::format("no object is made at {}", site),
                 "name the line of a `new`, or an id that --query prints"};
  }
  return SiteObjects{view, is_reachable, std::move(objects)};
}

api::Values values_reached(View& view, const Held& objects, const MayHold& may_hold) {
  Ladder& ladder = view.ladder();
  Candidates found = ladder.without_contexts([&] { return find_candidates(view, objects, may_hold); });
  if (ladder.refines(found.precision) && objects.precision <= api::Precision::kContextSensitive) {
    auto fewer = ladder.attempt(api::Precision::kContextSensitive, [&] { return confirmed(ladder, found, objects); });
    if (fewer) found = std::move(*fewer);
  }
  api::Values answer;
  answer.precision = std::max(found.precision, objects.precision);
  for (auto& [value, holders] : found.values) answer.values.push_back(std::move(value));
  std::ranges::sort(answer.values, {}, [](const api::Value& value) {
    return std::tie(value.place.file, value.place.line, value.selector, value.place);
  });

  std::vector<GapId> gaps;
  for (const auto& [gap, holders] : found.gaps) gaps.push_back(gap);
  view.describer().add_gaps(std::move(gaps), answer.gaps);
  return answer;
}

}  // namespace jpta::query
