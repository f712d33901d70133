#include "query/answers/evaluation.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "classfile/descriptor.h"
#include "query/answers/heap_paths.h"
#include "query/answers/locality.h"

namespace jpta::query {
namespace {

constexpr std::size_t kLongestSelectorPath = 1000;  // each step is a search

// Why a method that a selector names has no values in the graph, if that could hide objects.
std::optional<api::Gap> gap_in_place_of(const View& view, const Method& method) {
  const std::string name = view.workspace().selectors.spell(method);
  if (method.is(kNative)) return api::Gap{api::GapKind::kNative, name + " is native", place_of(method)};
  if (!method.has_code()) return std::nullopt;
  if (const Expected<Body> body = lower(method); !body) {
    return api::Gap{api::GapKind::kBadMethod, body.error().message, place_of(method)};
  }
  if (view.procedure_of(method) != kNone || !view.models(method)) return std::nullopt;
  return api::Gap{api::GapKind::kExternal, "a model stands for the code of " + name, place_of(method)};
}

void hold_locals(View& view, std::span<const MethodValues> locals, Evaluated& value) {
  bool any_in_scope = false;
  for (const MethodValues& local : locals) {
    std::ranges::copy(view.nodes_of(local), std::back_inserter(value.holders.nodes));
    any_in_scope |= view.procedure_of(*local.method) != kNone;
    if (std::optional<api::Gap> gap = gap_in_place_of(view, *local.method)) value.gaps.push_back(std::move(*gap));
  }
  if (!value.gaps.empty()) {
    value.reason = "its code is not analysed";
  } else if (!any_in_scope) {
    value.reason = "its method never runs";
  }
}

// No code reads a field that is a compile-time constant: the compiler copies the literal to each use.
void hold_literal(const View& view, std::string_view text, Evaluated& value) {
  value.reason = "it is a compile-time constant that no reachable code uses";
  for (ObjectId object : view.legend().objects.ids()) {
    const ObjectInfo& info = view.legend().objects[object];
    if (info.value != text || info.type != "java/lang/String") continue;
    for (const Edge& use : view.graph().new_edges(object)) {
      if (view.graph().in_edges(use.node).size() != 1) continue;
      value.holders.nodes.push_back(use.node);
      return;
    }
  }
}

void hold_field(View& view, const Field& field, Evaluated& value) {
  if (!field.is(kStatic)) {
    value.holders = holders_of_field(view, field);
    if (value.holders.cells.empty() && value.holders.nodes.empty())
      value.reason = "no reachable code sets the field of any object";
  } else if (const auto found = view.legend().static_fields.find(&field); found != view.legend().static_fields.end()) {
    value.holders.nodes.push_back(found->second);
  } else if (const std::optional<std::string_view> text = field.owner->file->constant_string(field)) {
    hold_literal(view, *text, value);
  } else {
    value.reason = "no reachable code uses the field";
  }
}

void solve(View& view, Evaluated& value, bool needs_contexts) {
  value.holders.needs_contexts = needs_contexts;
  value.held = view.points_to(value.holders, value.type);
  view.describer().add_gaps(view.describer().gaps_of(value.held.objects), value.gaps);
}

// Gives nothing if the path leads into code that this view lacks, and adds that to `needs`.
Expected<std::optional<Evaluated>> evaluate_on(View& view, const ValueSelection& selection, const Purpose& purpose,
                                               Needs& needs) {
  Evaluated value{.type = view.types().of(selection), .reason = "only null"};
  if (selection.path.empty()) value.identity = selection.identity;
  if (selection.field != nullptr) {
    hold_field(view, *selection.field, value);
  } else {
    hold_locals(view, selection.locals, value);
  }
  solve(view, value, !purpose.only_objects || !selection.path.empty());
  std::string declared_type = selection.declared_type;
  for (const std::string& name : selection.path) {
    Expected<HeapStep> step = step_through(view, value.held.objects, declared_type, name);
    if (!step) return step.error();
    needs.add(step->needs);
    if (!step->needs.empty()) return std::optional<Evaluated>();
    value.holders = std::move(step->holders);
    value.holders.bases = std::move(value.held.pieces);
    declared_type = std::move(step->declared_type);
    value.type = declared_type.empty() ? std::string(kObject) : declared_type;
    solve(view, value, !purpose.only_objects || &name != &selection.path.back());
  }
  if (!value.held.objects.empty()) value.reason.clear();
  return std::optional(std::move(value));
}

// Stops short at a selection that needs another view.
Expected<std::vector<Evaluated>> evaluate_all_on(View& view, std::span<const ValueSelection> selections,
                                                 const Purpose& purpose, Needs& needs) {
  std::vector<Evaluated> values;
  for (const ValueSelection& selection : selections) {
    Expected<std::optional<Evaluated>> value = evaluate_on(view, selection, purpose, needs);
    if (!value) return value.error();
    if (!*value) break;
    values.push_back(std::move(**value));
  }
  return values;
}

// Whether a path names a field must not depend on the budget, so the answer without contexts decides that.
Expected<std::vector<Evaluated>> climb_ladder(View& view, std::span<const ValueSelection> selections,
                                              const Purpose& purpose, Needs& needs) {
  using Values = Expected<std::vector<Evaluated>>;
  const auto is_whole = [&](const Values& values) { return values && values->size() == selections.size(); };
  Ladder& ladder = view.ladder();
  const auto work = [&] { return evaluate_all_on(view, selections, purpose, needs); };
  Values coarse = ladder.without_contexts(work);
  if (!is_whole(coarse) || !ladder.refines(coarse->front().held.precision)) return coarse;
  if (purpose.is_decided && purpose.is_decided(view, *coarse)) return coarse;
  std::optional<Values> fine = ladder.attempt(api::Precision::kContextSensitive, work);
  return std::move(fine && is_whole(*fine) ? *fine : coarse);
}

// A framework finds its parts by reflection, so analysing it from the roots takes in nearly all of it, and all that it
// could configure. Only the class in question is analysed, and the answer has a gap for the rest.
void spare_frameworks(Views& views, Needs& needs) {
  std::erase_if(needs.libraries, [&](const auto& needed) {
    const Library* library = views.from_roots().treatments().of(needed.second);
    const LibraryModel* model = library->model;
    if (model == nullptr || model->is_users || model->rest != LibraryModel::Rest::kReflective) return false;
    needs.lone_classes.insert(needed.second);
    return true;
  });
}

void add_gaps_of_lone_classes(const Needs& needs, Evaluated& value) {
  for (std::string_view name : needs.lone_classes) {
    value.gaps.push_back(
        {api::GapKind::kExternal, fmt::format("{} is analysed without the rest of its framework, which may use it too; "
                                              "--library-code full analyses that",
                                              java_name(name))});
  }
  sort_unique(value.gaps);
}

}  // namespace

Expected<Evaluation> evaluate(Views& views, std::span<const std::string> selectors, const Purpose& purpose) {
  std::vector<ValueSelection> selections;
  std::vector<std::vector<const Method*>> methods;
  for (const std::string& selector : selectors) {
    Expected<ValueSelection> selection = views.workspace().selectors.value(selector);
    if (!selection) return selection.error();
    if (const std::size_t steps = selection->path.size(); steps > kLongestSelectorPath) {
      return Error{fmt::format("its path has {} steps, and the limit is {}", steps, kLongestSelectorPath)};
    }
    methods.emplace_back();
    for (const MethodValues& local : selection->locals) methods.back().push_back(local.method);
    selections.push_back(std::move(*selection));
  }
  Needs needs;
  for (const ValueSelection& selection : selections) {
    if (selection.field != nullptr) needs.add(views.needs_for(*selection.field->owner));
    spare_frameworks(views, needs);
    for (const MethodValues& local : selection.locals) {
      needs.add(views.needs_for(*local.method));
      spare_frameworks(views, needs);
    }
  }
  // Each round but the last adds to the needs, since a view never asks for what it was built with.
  while (true) {
    const bool is_local = purpose.only_objects && std::ranges::all_of(selections, stays_in_its_methods);
    const auto [view, is_reachable] = is_local ? views.choose_for_local(methods) : views.choose(methods, needs);
    Expected<std::vector<Evaluated>> values = climb_ladder(*view, selections, purpose, needs);
    if (!values) return values.error();
    if (values->size() == selections.size()) {
      for (Evaluated& value : *values) add_gaps_of_lone_classes(needs, value);
      return Evaluation{view, is_reachable, std::move(*values)};
    }
    spare_frameworks(views, needs);
  }
}

}  // namespace jpta::query
