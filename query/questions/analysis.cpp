#include "query/analysis.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "classfile/uber_jar.h"
#include "flow/summaries.h"
#include "models/language/model_set.h"
#include "query/answers/alias.h"
#include "query/answers/check.h"
#include "query/answers/evaluation.h"
#include "query/answers/explanations.h"
#include "query/answers/flows.h"
#include "query/answers/heap_survey.h"
#include "query/answers/overview.h"
#include "query/answers/seen_code.h"
#include "query/answers/why_in_scope.h"
#include "query/listings/listings.h"
#include "query/outlines/outliner.h"
#include "query/views/roots.h"

namespace jpta::query {
namespace {

using api::Question;
using api::Result;

std::string text_of(const Question& question) { return fmt::format("{}", fmt::join(question.operands, " ")); }

std::optional<api::Failure> refuse_if_too_long(const Question& question) {
  constexpr std::size_t kLongestSelector = 256 << 10, kShownBytes = 60;
  for (const std::string& operand : question.operands) {
    if (operand.size() <= kLongestSelector) continue;
    return api::Failure{operand.substr(0, kShownBytes) + "...", fmt::format("it has {} bytes, and the limit is {} KiB",
                                                                            operand.size(), kLongestSelector >> 10)};
  }
  return std::nullopt;
}

template <typename SomeAnswer>
Result finished(SomeAnswer answer, const Question& question, bool is_reachable) {
  answer.query = text_of(question);
  answer.reachable = is_reachable;
  return answer;
}

api::PointsTo points_to(View& view, const Evaluated& value) {
  api::PointsTo answer;
  answer.precision = value.held.precision;
  answer.gaps = value.gaps;
  answer.objects = view.describe(value.held.objects, value.type);
  answer.direct = view.describe(arriving_through_seen_code(view, value), value.type);
  answer.reason = value.reason;
  if (view.workspace().explains) {
    const std::vector<ObjectId> listed = view.types().without_repeats(value.type, value.held.objects);
    answer.explanations = explain(view, value.holders, listed, answer.precision);
    use_objects(answer.objects, answer.explanations);
  }
  if (view.workspace().options.draw && answer.explanations.empty()) {
    answer.heap = survey_heap(view, {&value.held.objects, 1});
  }
  return answer;
}

api::Alias alias(View& view, const Question& question, std::span<const Evaluated> values) {
  api::Alias answer = decide_alias(view, values[0], values[1]);
  if (!view.workspace().options.draw) return answer;
  const std::vector<ObjectId> objects[] = {values[0].held.objects, values[1].held.objects};
  for (std::size_t i : {0, 1})
    answer.sides.push_back({question.operands[i], view.describe(objects[i], values[i].type)});
  if (answer.explanations.empty()) answer.heap = survey_heap(view, objects);
  return answer;
}

api::Values aliases(View& view, const Evaluated& value) {
  api::Values answer = values_reached(view, with_overlapping(view, value),
                                      [&](std::string_view type) { return may_have_type(view, value, type); });
  answer.kind = api::Values::Kind::kAliases;
  answer.gaps.insert(answer.gaps.end(), value.gaps.begin(), value.gaps.end());
  sort_unique(answer.gaps);
  return answer;
}

Expected<Result> ask_about_values(Views& views, const Question& question) {
  const bool takes_two = question.kind == Question::Kind::kAlias;
  if (question.operands.size() != (takes_two ? 2 : 1)) {
    return Error{takes_two ? "this question takes two values" : "this question takes one value"};
  }
  const auto is_decided = [&](View& view, std::span<const Evaluated> values) {
    return takes_two && never_alias(view, values[0], values[1]);
  };
  const bool only_objects = question.kind == Question::Kind::kPointsTo && !views.workspace().options.draw;
  const Expected<Evaluation> evaluation = evaluate(views, question.operands, {only_objects, is_decided});
  if (!evaluation) return evaluation.error();
  const auto& [view, is_reachable, values] = *evaluation;
  if (takes_two) return finished(alias(*view, question, values), question, is_reachable);
  if (question.kind == Question::Kind::kAliases) return finished(aliases(*view, values[0]), question, is_reachable);
  return finished(points_to(*view, values[0]), question, is_reachable);
}

Expected<Result> ask_about_site(Views& views, const Question& question) {
  if (question.operands.size() != 1) return Error{"this question takes one site"};
  const Expected<SiteObjects> site = objects_at_site(views, question.operands.front());
  if (!site) return site.error();
  const auto may_hold = [&](std::string_view type) { return site->view->types().admits_any(type, site->objects); };
  api::Values answer = values_reached(*site->view, {site->objects, api::Precision::kFlowSensitive}, may_hold);
  Describer& describer = site->view->describer();
  describer.add_gaps(describer.gaps_of(site->objects), answer.gaps);
  if (views.workspace().options.draw) answer.sources = describer.objects(site->objects);
  return finished(std::move(answer), question, site->is_reachable);
}

// Names of classes are long and alike, so they are compared for each class and not for each member.
template <typename MethodOrField>
void sort_by_name(std::vector<const MethodOrField*>& members) {
  sort_unique(members);
  std::map<std::string_view, std::vector<const MethodOrField*>> by_class;
  for (auto first = members.begin(); first != members.end();) {
    const auto last = std::find_if(first, members.end(), [&](const auto* m) { return m->owner != (*first)->owner; });
    by_class[(*first)->owner->name].assign(first, last);  // a class's members are neighbours in memory
    first = last;
  }
  members.clear();
  for (auto& [name, own] : by_class) {
    std::ranges::sort(own, {}, [](const auto* m) { return std::tie(m->name, m->descriptor); });
    members.insert(members.end(), own.begin(), own.end());
  }
}

Expected<Selectors::Members> members_named(Selectors& selectors, std::vector<std::string> patterns) {
  if (patterns.empty()) patterns.emplace_back();
  Selectors::Members all;
  for (const std::string& pattern : patterns) {
    const Expected<Selectors::Members> members = selectors.members(pattern);
    if (!members) return members.error();
    all.methods.insert(all.methods.end(), members->methods.begin(), members->methods.end());
    all.fields.insert(all.fields.end(), members->fields.begin(), members->fields.end());
  }
  sort_by_name(all.methods);
  sort_by_name(all.fields);
  return all;
}

// The main view, unless it hides a library that is named. The JDK's code costs more, and has many small models, so it
// is brought in only if the main view has none of what is named.
View& view_with_code_of(Views& views, const Selectors::Members& members, bool may_add_jdk) {
  View& view = views.from_roots();
  Needs needs;
  for (const Method* method : members.methods) {
    if (method->has_code()) needs.add(view.needs_for(*method->owner));
  }
  for (const Field* field : members.fields) needs.add(view.needs_for(*field->owner));
  needs.jdk_code &= may_add_jdk && std::ranges::none_of(members.methods, [&](const Method* method) {
                      return view.procedure_of(*method) != kNone;
                    });
  return views.from_roots(needs);
}

// Calls list(View&, Selectors::Members) with what the question's patterns name.
template <typename List>
Expected<Result> ask_about_members(Views& views, const Question& question, List list) {
  Expected<Selectors::Members> members = members_named(views.workspace().selectors, question.operands);
  if (!members) return members.error();
  View& view = view_with_code_of(views, *members, question.kind != Question::Kind::kReachable);
  return Result(list(view, std::move(*members)));
}

Expected<Result> ask(Views& views, const Question& question) {
  using Kind = Question::Kind;
  using Members = Selectors::Members;
  const auto about_methods = [&](auto list) {
    return ask_about_members(views, question,
                             [&](View& view, Members members) { return list(view, std::move(members.methods)); });
  };
  const auto holdings = [&](api::Holdings::Kind kind) {
    return ask_about_members(
        views, question, [&](View& view, Members members) { return list_holdings(view, kind, std::move(members)); });
  };
  switch (question.kind) {
    case Kind::kPointsTo:
    case Kind::kAlias:
    case Kind::kAliases:
      return ask_about_values(views, question);
    case Kind::kFlowsTo:
      return ask_about_site(views, question);
    case Kind::kNullness:
      return ask_about_nullness(views.from_roots(), question.operands);
    case Kind::kEscape:
      return ask_about_escape(views.from_roots(), question.operands);
    case Kind::kWhyInScope:
      return ask_why_in_scope(views, question.operands);
    case Kind::kReachable:
      return about_methods(list_reachable);
    case Kind::kCalls:
      return about_methods(list_calls);
    case Kind::kGraph:
      return about_methods(list_graph);
    case Kind::kCasts:
      return about_methods(list_casts);
    case Kind::kNulls:
      return about_methods(list_nulls);
    case Kind::kEscapes:
      return about_methods(list_escapes);
    case Kind::kSummaries:
      return about_methods([&](View& view, auto methods) { return list_summaries(views, view, std::move(methods)); });
    case Kind::kPointsToReport:
      return holdings(api::Holdings::Kind::kPointsTo);
    case Kind::kAliasReport:
      return holdings(api::Holdings::Kind::kAliases);
    case Kind::kFacts:
      return ask_about_members(views, question, list_facts);
    case Kind::kCheck:
      return ask_about_members(views, question, check);
  }
  return Error{"there is no such kind of question"};
}

Expected<std::unique_ptr<ModelSet>> read_users_models(const api::Options& options) {
  if (options.model_files.empty()) return std::unique_ptr<ModelSet>();
  const std::vector<std::string> paths(options.model_files.begin(), options.model_files.end());
  return ModelSet::with_files(
      paths, [names = intrinsic_names()](std::string_view name) { return std::ranges::count(names, name) > 0; });
}

ClassPathOptions paths_of(const api::Options& options, const ModelSet& models) {
  ClassPathOptions paths{options.inputs, options.class_path, options.jdk,
                         options.no_jdk, options.threads,    options.application};
  for (const LibraryModel* library : models.libraries()) {
    paths.known_libraries.push_back({library->name, library->packages});
  }
  return paths;
}

std::optional<Error> refuse_idle_patterns(const ClassPath& class_path, std::span<const std::string> patterns) {
  for (const std::string& pattern : patterns) {
    if (std::ranges::none_of(class_path.class_names(Origin::kApplication),
                             [&](std::string_view name) { return matches_application(pattern, name); })) {
      return Error{fmt::format("--application {}: it matches no class of the inputs", pattern),
                   "name a package, such as com.acme"};
    }
  }
  return std::nullopt;
}

}  // namespace
}  // namespace jpta::query

namespace jpta::api {

struct Analysis::State {
  State(Options options, std::unique_ptr<ClassPath> class_path)
      : workspace(std::move(options), std::move(class_path)) {}

  void restart_clock_if_serving() {
    if (workspace.options.reloadable) workspace.bounds.restart_clock();
  }

  query::Workspace workspace;
  query::Outliner outliner{workspace};
  std::optional<query::Views> views;  // from when the roots are known
};

Analysis::Analysis(std::unique_ptr<State> state) : state_(std::move(state)) {}
Analysis::~Analysis() = default;

std::variant<std::unique_ptr<Analysis>, OpenError> Analysis::open(Options options) {
  return open_after(std::move(options), nullptr);
}

std::variant<std::unique_ptr<Analysis>, OpenError> Analysis::reopen(Options options, const Analysis& earlier) {
  options.reloadable = true;
  return open_after(std::move(options), &earlier);
}

std::variant<std::unique_ptr<Analysis>, OpenError> Analysis::open_after(Options options, const Analysis* earlier) {
  const bool has_own_heap = options.solver == SolverKind::kSteensgaard || options.solver == SolverKind::kTypes;
  if (has_own_heap && options.fields != Fields::kSensitive) {
    return OpenError{{"only the CFL solver and Andersen's take another model of fields"}, OpenError::Cause::kUsage};
  }
  const query::Bounds bounds(options);
  std::unique_ptr<State> state;
  double seconds = 0;
  {
    const query::Stopwatch stopwatch(seconds);
    Expected<std::unique_ptr<ModelSet>> models = query::read_users_models(options);
    if (!models) return OpenError{models.error(), OpenError::Cause::kUsage};
    if (options.progress) options.progress("opening the classes");
    const ClassPathOptions paths = query::paths_of(options, *models ? **models : ModelSet::built_in());
    const ClassPath* before = earlier != nullptr ? earlier->state_->workspace.class_path.get() : nullptr;
    auto class_path = options.reloadable ? ClassPath::open_after(paths, before) : ClassPath::open(paths);
    if (!class_path) return OpenError{class_path.error(), OpenError::Cause::kInput};
    if (std::optional<Error> error = query::refuse_idle_patterns(**class_path, options.application)) {
      return OpenError{*error, OpenError::Cause::kUsage};
    }
    state = std::make_unique<State>(std::move(options), std::move(*class_path));
    state->workspace.users_models = std::move(*models);
    state->workspace.bounds = bounds;  // whose clock has run since the start
    state->workspace.summaries =
        earlier != nullptr ? earlier->state_->workspace.summaries : std::make_shared<flow::SummaryCache>();
    Expected<Roots> roots = query::find_roots(state->workspace);
    if (!roots) return OpenError{roots.error(), OpenError::Cause::kUsage};
    state->views.emplace(state->workspace, std::move(*roots));
  }
  state->workspace.load_seconds = seconds;
  return std::unique_ptr<Analysis>(new Analysis(std::move(state)));
}

Result Analysis::ask(const Question& question) {
  if (std::optional<Failure> refusal = query::refuse_if_too_long(question)) return std::move(*refusal);
  const query::Stopwatch stopwatch = state_->workspace.time_solving();
  state_->restart_clock_if_serving();
  state_->workspace.start_question(question.explain);
  state_->workspace.stop_at_bound("starting on a question");
  Expected<Result> result = query::ask(*state_->views, question);
  if (result) return std::move(*result);
  const auto& [message, help] = result.error();
  return Failure{query::text_of(question), help.empty() ? message : message + "; " + help};
}

Expected<const Outline*> Analysis::outline(std::string_view source_file) {
  return state_->outliner.outline(source_file);
}

std::vector<CompiledClass> Analysis::compiled_from(std::string_view source_file) {
  return state_->outliner.compiled_from(source_file);
}

Overview Analysis::overview() {
  const query::Stopwatch stopwatch = state_->workspace.time_solving();
  state_->restart_clock_if_serving();
  return query::make_overview(*state_->views);
}

Stats Analysis::stats() const {
  const query::Workspace& workspace = state_->workspace;
  Stats stats{.classes = workspace.hierarchy.loaded_count(),
              .visited_nodes = state_->views->visited().nodes,
              .visited_points = state_->views->visited().points,
              .load_seconds = workspace.load_seconds,
              .graph_seconds = workspace.graph_seconds,
              .solve_seconds = workspace.solve_seconds,
              .summarised_methods = state_->views->visited().summaries};
  if (const query::View* view = state_->views->principal()) {
    stats.methods = view->method_count();
    stats.nodes = view->graph().node_count();
    stats.edges = view->graph().edge_count();
    stats.objects = view->legend().objects.size();
  }
  return stats;
}

std::vector<std::string> Analysis::warnings() const { return state_->workspace.class_path->warnings(); }

std::vector<std::string> Analysis::graph_faults() {
  return check_invariants(state_->views->from_roots().graph().data());
}

}  // namespace jpta::api
