#include "query/flows.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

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
  const ProcedureInfo& info = view.legend().procedures[procedure];
  for (NodeId node : IdRange<NodeId>{index_of(info.first_value), index_of(info.first_value) + info.value_count}) {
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
      View& view = is_reachable ? views.from_roots(needs_jdk_code) : views.as_library(needs_jdk_code);
      if (const auto object = view.describer().ids().find(id, site)) return SiteObjects{&view, is_reachable, {*object}};
    }
  }
  return Error{fmt::format("no object has the id {}", id), "ids are printed by --query with --json"};
}

void add_variables(View& view, const Reached& reached, std::vector<api::Value>& values) {
  std::vector<ProcedureId> procedures;
  for (NodeId node : reached.nodes) {
    if (const ProcedureId owner = view.graph().data().nodes[node]; owner != kNone) procedures.push_back(owner);
  }
  sort_unique(procedures);
  const auto is_reached = [&](NodeId node) { return std::ranges::binary_search(reached.nodes, node); };
  for (ProcedureId procedure : procedures) {
    const ProcedureInfo& info = view.legend().procedures[procedure];
    if (!info.is_bytecode || !in_application(info.method)) continue;
    for (Variable& variable : view.workspace().selectors.variables(*info.method)) {
      if (std::ranges::none_of(view.nodes_of(variable.values), is_reached)) continue;
      values.push_back({std::move(variable.selector), std::move(variable.name), place_of(*info.method)});
      values.back().place.line = variable.line;
    }
  }
}

void add_fields(View& view, const Reached& reached, std::vector<api::Value>& values) {
  const auto add = [&](const Field* field) {
    if (!in_application(field)) return;
    values.push_back({view.workspace().selectors.spell(*field), std::string(field->name), place_of(*field->owner)});
  };
  for (NodeId node : reached.nodes) add(view.describer().static_field_at(node));
  for (FieldId field : reached.fields) add(view.legend().fields[field].field);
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

api::Values values_reached(View& view, std::span<const ObjectId> ascending_objects) {
  const Reached reached = view.flows_to(ascending_objects);
  api::Values answer;
  answer.precision = reached.precision;
  add_variables(view, reached, answer.values);
  add_fields(view, reached, answer.values);
  std::ranges::sort(answer.values, {}, [](const api::Value& value) {
    return std::tie(value.place.file, value.place.line, value.selector, value.place);
  });

  std::vector<GapId> gaps;
  for (GapId gap : view.legend().gaps.ids()) {
    if (std::ranges::binary_search(reached.nodes, view.legend().gaps[gap].handed)) gaps.push_back(gap);
  }
  view.describer().add_gaps(std::move(gaps), answer.gaps);
  return answer;
}

}  // namespace jpta::query
