// Measures what jpta's command line does not show, for bench/bench.py. It prints the lines that bench/runs.py
// describes.
//
//   jpta_measure MODE MAIN CLASS_PATH INPUT...
//
//   warm        times a question about each selector on standard input, at the default precision
//   level=NAME  solves each selector on standard input at one level of precision, and lists no objects
//   survey      counts what the whole-program baseline finds, and lists the types that each selector holds
//   scope       lists the classes in scope, and variables from all over the application
//   parse       reads and parses the classes named on standard input, and does nothing else
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <iostream>
#include <set>
#include <stdexcept>
#include <tuple>

#include "baseline/andersen.h"
#include "flow/summaries.h"
#include "query/analysis.h"
#include "query/answers/evaluation.h"
#include "query/views/building.h"
#include "query/views/roots.h"

namespace jpta {
namespace {

using Kind = api::Question::Kind;

std::vector<std::string> input_lines() {
  std::vector<std::string> lines;
  for (std::string line; std::getline(std::cin, line);) lines.push_back(line);
  return lines;
}

template <typename T>
T checked(Expected<T> value) {
  if (!value) throw std::runtime_error(value.error().message);
  return std::move(*value);
}

std::unique_ptr<ClassPath> open_classes(const api::Options& options) {
  return checked(ClassPath::open({options.inputs, options.class_path}));
}

std::unique_ptr<api::Analysis> open_analysis(const api::Options& options) {
  auto opened = api::Analysis::open(options);
  if (const auto* error = std::get_if<api::OpenError>(&opened)) throw std::runtime_error(error->message);
  return std::move(std::get<0>(opened));
}

template <typename Answer>
Answer ask(api::Analysis& analysis, const api::Question& question) {
  api::Result result = analysis.ask(question);
  if (const auto* failure = std::get_if<api::Failure>(&result)) {
    throw std::runtime_error(failure->query + ": " + failure->message);
  }
  return std::get<Answer>(std::move(result));
}

// A program's graph, for what the public API does not tell.
struct Built {
  explicit Built(const api::Options& options)
      : workspace(options, open_classes(options)),
        program(query::build_graph(workspace, checked(query::find_roots(workspace)), {}, {}).program) {}

  query::Workspace workspace;
  std::unique_ptr<Program> program;
};

void warm(const api::Options& options) {
  const auto analysis = open_analysis(options);
  for (const std::string& selector : input_lines()) {
    const auto start = std::chrono::steady_clock::now();
    const auto answer = ask<api::PointsTo>(*analysis, {Kind::kPointsTo, {selector}});
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    fmt::print("timed\t{}\n", elapsed.count());
    std::fflush(stdout);
  }
}

api::Options at_level(api::Options options, const std::string& name) {
  if (name == "types") {
    options.solver = api::SolverKind::kTypes;
  } else if (name == "unification") {
    options.solver = api::SolverKind::kSteensgaard;
  } else if (name == "field-insensitive") {
    options.fields = api::Fields::kInsensitive;
  } else if (name == "field-based") {
    options.fields = api::Fields::kBased;
  } else if (name == "field-sensitive") {
    options.context = false;
  } else if (name == "context-sensitive") {
    options.flow = false;
  } else if (name != "flow-sensitive") {
    throw std::runtime_error("no level is called " + name);
  }
  return options;
}

// Goes below the public API, which would spend most of a coarse level's time on describing and sorting its objects.
void level(const api::Options& options) {
  query::Workspace workspace(options, open_classes(options));
  workspace.summaries = std::make_shared<flow::SummaryCache>();
  query::Views views(workspace, checked(query::find_roots(workspace)));
  views.from_roots();
  for (const std::string& selector : input_lines()) {
    const auto start = std::chrono::steady_clock::now();
    workspace.start_question();
    const query::Evaluation answer = checked(query::evaluate(views, {&selector, 1}, {.only_objects = true}));
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    fmt::print("sized\t{}\t{}\n", answer.values.front().held.objects.size(), elapsed.count());
  }
}

void count_live_methods(const api::Options& options) {
  const Built built(options);
  Andersen solver(built.program->graph, Andersen::Scope::kLiveProcedures);
  const auto is_live = [&](const auto& entry) -> bool { return solver.live_procedures()[entry.second]; };
  fmt::print("methods\t{}\n", std::ranges::count_if(built.program->legend.bytecode, is_live));
}

void survey(api::Options options) {
  count_live_methods(options);
  options.solver = api::SolverKind::kAndersen;
  options.scope = api::Scope::kPointsTo;
  const auto analysis = open_analysis(options);
  ask<api::Reachable>(*analysis, {Kind::kReachable}).methods([](const api::Place& method) {
    fmt::print("reached\t{}.{}{}\n", method.class_name, method.method, method.descriptor);
  });
  std::size_t edges = 0;
  ask<api::Calls>(*analysis, {Kind::kCalls}).calls([&](const api::CallSite& call) { edges += call.targets.size(); });
  fmt::print("edges\t{}\n", edges);
  // Not by verdict: the peers are counted without regard to instanceof tests.
  std::size_t casts = 0;
  ask<api::Casts>(*analysis, {Kind::kCasts}).casts([&](const api::Cast& cast) { casts += cast.rejected > 0 ? 1 : 0; });
  fmt::print("casts\t{}\n", casts);

  for (const std::string& selector : input_lines()) {
    const auto answer = ask<api::PointsTo>(*analysis, {Kind::kPointsTo, {selector}});
    std::set<std::string_view> types;
    for (const api::ObjectRef& object : answer.objects) {
      if (answer.reachable && object->kind != api::ObjectKind::kExternal) types.insert(object->type);
    }
    fmt::print("holds\t{}\n", fmt::join(types, "\t"));
  }
}

void scope(const api::Options& options) {
  Built built(options);
  std::set<std::string_view> classes;
  std::vector<const Method*> methods;
  for (const auto& [method, procedure] : built.program->legend.bytecode) {
    for (const Class* type : method->owner->supertypes) classes.insert(type->name);
    if (query::in_application(method)) methods.push_back(method);
  }
  for (std::string_view name : classes) fmt::print("class\t{}\n", name);

  constexpr std::size_t kMethodsListed = 2000;
  std::ranges::sort(methods, {}, [](const Method* m) { return std::tie(m->owner->name, m->name, m->descriptor); });
  for (std::size_t i = 0; i < methods.size(); i += methods.size() / kMethodsListed + 1) {
    for (const Variable& variable : built.workspace.selectors.variables(*methods[i])) {
      fmt::print("variable\t{}\n", variable.selector);
    }
  }
}

void parse(const api::Options& options) {
  const std::vector<std::string> names = input_lines();
  const auto classes = open_classes(options);
  ThreadPool(0).for_each(names.size(), [&](std::size_t i) {
    if (classes->find(names[i]).file == nullptr) throw std::runtime_error("cannot read the class " + names[i]);
  });
  std::_Exit(0);  // freeing the classes is no part of the limit
}

void measure(const std::vector<std::string>& arguments) {
  if (arguments.size() < 4) throw std::runtime_error("usage: jpta_measure MODE MAIN CLASS_PATH INPUT...");
  api::Options options{.inputs = {arguments.begin() + 3, arguments.end()}, .main_classes = {arguments[1]}};
  if (!arguments[2].empty()) options.class_path = {arguments[2]};
  const std::string& mode = arguments[0];
  if (mode == "warm") return warm(options);
  if (mode.starts_with("level=")) return level(at_level(options, mode.substr(mode.find('=') + 1)));
  if (mode == "survey") return survey(options);
  if (mode == "scope") return scope(options);
  if (mode == "parse") return parse(options);
  throw std::runtime_error("no mode is called " + mode + "; there are warm, level=NAME, survey, scope and parse");
}

}  // namespace
}  // namespace jpta

int main(int argc, char** argv) {
  try {
    jpta::measure({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "jpta_measure: " << error.what() << '\n';
    return 1;
  }
}
