// Runs every annotated program through the public API. README.md describes the annotations.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <fstream>
#include <map>
#include <stdexcept>

#include "query/analysis.h"
#include "tests/programs/annotations.h"

namespace jpta::test {
namespace {

namespace fs = std::filesystem;
using Kind = api::Question::Kind;
using Names = std::set<std::string>;

struct Case {
  std::string folder, name;
  std::string setting = "defaults";
  api::Options options;
  bool runs_check = true;
  bool is_coarse = false;  // answers need only contain what is expected
  bool has_neighbour = false;

  std::string file() const { return fmt::format("{}/{}.java", folder, name); }
  std::string main_class() const { return fmt::format("{}.{}", folder, name); }
  friend std::ostream& operator<<(std::ostream& out, const Case& run) { return out << run.file(); }
};

bool mentions(const fs::path& source, std::string_view text) {
  std::ifstream file(source);
  return std::string(std::istreambuf_iterator<char>(file), {}).find(text) != std::string::npos;
}

void add_coarse_cases(const std::string& folder, const std::string& name, std::vector<Case>& cases) {
  const std::pair<const char*, api::Options> levels[] = {
      {"field_based", {.fields = api::Fields::kBased}},
      {"field_insensitive", {.fields = api::Fields::kInsensitive}},
      {"unification", {.solver = api::SolverKind::kSteensgaard}},
      {"types", {.solver = api::SolverKind::kTypes}},
  };
  for (const auto& [setting, options] : levels) {
    cases.push_back({folder, name, setting, options, options.solver == api::SolverKind::kCfl, true});
  }
}

std::vector<Case> all_cases() {
  std::set<fs::path> sources;
  for (const fs::path& path : fs::recursive_directory_iterator(JPTA_PROGRAM_SOURCES)) {
    if (path.extension() == ".java" && path.parent_path().parent_path() == JPTA_PROGRAM_SOURCES) sources.insert(path);
  }
  std::vector<Case> cases;
  for (const fs::path& path : sources) {
    const std::string folder = path.parent_path().filename();
    const std::string name = path.stem();
    cases.push_back({folder, name});
    if (mentions(path, "import org.") || mentions(path, "import jakarta.")) {
      cases.push_back({folder, name, "with_frameworks", {.class_path = {JPTA_FRAMEWORK_CLASSES}}});
    }
    if (name == "GeneratedCode") cases.push_back({folder, name, "live_scope", {.scope = api::Scope::kPointsTo}});
    if (mentions(path, " main(")) cases.push_back({folder, name, "with_neighbour", {}, false, false, true});
    add_coarse_cases(folder, name, cases);
    if (folder != "core") continue;
    constexpr auto kAndersen = api::SolverKind::kAndersen;
    cases.push_back({folder, name, "context_off", {.context = false}, false});
    cases.push_back({folder, name, "andersen", {.solver = kAndersen}, false});
    cases.push_back({folder, name, "andersen_context_off", {.solver = kAndersen, .context = false}, false});
  }
  return cases;
}

// The program's own classes only: the others in its folder would be application code too.
std::vector<fs::path> class_files(const Case& run) {
  std::set<fs::path> files;
  for (const fs::path& path : fs::directory_iterator(fs::path(JPTA_PROGRAM_CLASSES) / run.folder)) {
    const std::string stem = path.stem();
    if (stem.starts_with(run.name + "$Absent")) continue;
    if (stem == run.name || stem.starts_with(run.name + "$")) files.insert(path);
  }
  return {files.begin(), files.end()};
}

std::string simple_name(const std::string& type) { return type.substr(type.find_last_of(".$") + 1); }

std::string name_of(api::GapKind kind) {
  switch (kind) {
    case api::GapKind::kMissingClass:
      return "missing-class";
    case api::GapKind::kNative:
      return "native";
    case api::GapKind::kReflection:
      return "reflection";
    case api::GapKind::kInvokeDynamic:
      return "invokedynamic";
    case api::GapKind::kExternal:
      return "external";
    case api::GapKind::kBadMethod:
      return "bad-method";
  }
  return "unknown";
}

std::string name_of(api::Alias::Verdict verdict) {
  if (verdict == api::Alias::Verdict::kNo) return "no";
  return verdict == api::Alias::Verdict::kMay ? "may" : "must";
}

// Compares one program's annotations with the answers. A question that cannot be asked throws std::runtime_error.
class Judge {
 public:
  Judge(const Case& run, api::Analysis& analysis, const std::vector<Annotation>& annotations)
      : run_(run), analysis_(analysis) {
    for (const Annotation& annotation : annotations) {
      if (annotation.verb == "alloc" && !annotation.subjects.empty()) sites_.push_back(annotation);
    }
  }

  void judge(const Annotation& annotation) {
    using Rule = void (Judge::*)(const Annotation&);
    static const std::map<std::string, std::pair<std::size_t, Rule>> kVerbs = {
        {"alloc", {1, nullptr}},
        {"points-to", {1, &Judge::points_to}},
        {"includes", {1, &Judge::includes}},
        {"excludes", {1, &Judge::excludes}},
        {"alias", {2, &Judge::alias}},
        {"flows-to", {1, &Judge::flows_to}},
        {"calls", {1, &Judge::calls}},
        {"gap", {1, &Judge::gap}},
    };
    const auto found = kVerbs.find(annotation.verb);
    if (found == kVerbs.end()) throw std::runtime_error("there is no such annotation");
    const auto [subject_count, rule] = found->second;
    if (annotation.subjects.size() != subject_count) {
      throw std::runtime_error(fmt::format("expected {} name(s) before the colon", subject_count));
    }
    if (rule != nullptr) (this->*rule)(annotation);
  }

  void check() {
    const auto result = ask<api::Check>({Kind::kCheck, {}});
    EXPECT_GT(result.compared, 0U);
    for (const api::Difference& difference : result.differences) {
      ADD_FAILURE() << "the solvers differ on " << difference.selector << ": only CFL has "
                    << testing::PrintToString(names_of(difference.only_cfl)) << ", only Andersen has "
                    << testing::PrintToString(names_of(difference.only_andersen));
    }
  }

 private:
  void compare(const Names& actual, const Annotation& expected) const {
    if (run_.is_coarse) {
      EXPECT_THAT(actual, testing::IsSupersetOf(expected.items));
    } else {
      EXPECT_EQ(actual, expected.items);
    }
  }

  void points_to(const Annotation& expected) { compare(names_of(answer_to(expected).objects), expected); }

  void includes(const Annotation& expected) {
    const Names actual = names_of(answer_to(expected).objects);
    EXPECT_FALSE(expected.items.empty());
    for (const std::string& name : expected.items) {
      EXPECT_TRUE(actual.contains(name)) << name << " is not in " << testing::PrintToString(actual);
    }
  }

  void excludes(const Annotation& expected) {
    if (run_.is_coarse) return;
    const Names actual = names_of(answer_to(expected).objects);
    EXPECT_FALSE(expected.items.empty());
    for (const std::string& name : expected.items) {
      // A misspelt site would be absent from every answer.
      if (name.find_first_of("\".") == std::string::npos) site_named(name);
      EXPECT_FALSE(actual.contains(name)) << name << " is in the answer";
    }
  }

  void alias(const Annotation& expected) {
    const auto answer = ask<api::Alias>({Kind::kAlias, {selector(expected, 0), selector(expected, 1)}});
    if (run_.is_coarse && answer.verdict == api::Alias::Verdict::kMay) return;
    EXPECT_EQ(Names{name_of(answer.verdict)}, expected.items);
  }

  void flows_to(const Annotation& expected) {
    const std::string site = fmt::format("{}:{}", run_.file(), site_named(expected.subjects[0]).line);
    const auto answer = ask<api::Values>({Kind::kFlowsTo, {site}});
    Names actual;
    for (const api::Value& value : answer.values) actual.insert(value.name);
    compare(actual, expected);
  }

  void calls(const Annotation& expected) {
    bool has_call = false;
    Names actual;
    ask<api::Calls>({Kind::kCalls, {}}).calls([&](const api::CallSite& call) {
      if (call.place.file != run_.file() || call.place.line != expected.line || call.name != expected.subjects[0])
        return;
      has_call = true;
      for (const api::Place& target : call.targets) actual.insert(simple_name(target.class_name) + "." + target.method);
    });
    EXPECT_TRUE(has_call) << "no such call is reported on this line";
    compare(actual, expected);
  }

  void gap(const Annotation& expected) {
    const api::PointsTo answer = answer_to(expected);
    Names actual;
    for (const api::Gap& gap : answer.gaps) actual.insert(name_of(gap.kind));
    if (actual.empty() || run_.is_coarse) actual.insert("none");
    EXPECT_FALSE(expected.items.empty());
    for (const std::string& kind : expected.items) {
      EXPECT_TRUE(actual.contains(kind)) << "the gaps are " << testing::PrintToString(actual);
    }
  }

  template <typename Wanted>
  Wanted ask(const api::Question& question) {
    api::Result result = analysis_.ask(question);
    if (const auto* failure = std::get_if<api::Failure>(&result)) {
      throw std::runtime_error(failure->query + ": " + failure->message);
    }
    return std::get<Wanted>(std::move(result));
  }

  api::PointsTo answer_to(const Annotation& annotation) {
    return ask<api::PointsTo>({Kind::kPointsTo, {selector(annotation, 0)}});
  }

  std::string selector(const Annotation& annotation, std::size_t subject) const {
    const std::string& value = annotation.subjects[subject];
    if (std::isupper(static_cast<unsigned char>(value[0])) != 0) return value;
    return fmt::format("{}:{}:{}", run_.file(), annotation.line, value);
  }

  const Annotation& site_named(const std::string& name) const {
    for (const Annotation& site : sites_) {
      if (site.subjects[0] == name) return site;
    }
    throw std::runtime_error("there is no @alloc " + name);
  }

  std::string label_of(const api::Object& object) const {
    for (const Annotation& site : sites_) {
      if (object.place.file != run_.file() || object.place.line != site.line) continue;
      if (site.items.empty() || site.items.contains(object.type) || site.items.contains(simple_name(object.type))) {
        return site.subjects[0];
      }
    }
    return object.value && object.type == "java.lang.String" ? '"' + *object.value + '"' : object.type;
  }

  Names names_of(const std::vector<api::ObjectRef>& objects) const {
    Names names;
    for (const api::ObjectRef& object : objects) names.insert(label_of(*object));
    return names;
  }

  const Case& run_;
  api::Analysis& analysis_;
  std::vector<Annotation> sites_;
};

class Program : public testing::TestWithParam<Case> {};

TEST_P(Program, MeetsItsAnnotations) {
  const Case& run = GetParam();
  const fs::path path = fs::path(JPTA_PROGRAM_SOURCES) / run.file();
  std::ifstream source(path);
  const std::vector<Annotation> annotations = read_annotations(source);
  ASSERT_TRUE(std::any_of(annotations.begin(), annotations.end(), [](const auto& one) { return one.verb != "alloc"; }))
      << path << " expects nothing";

  api::Options options = run.options;
  options.inputs = class_files(run);
  if (mentions(path, " main(")) options.main_classes = {run.main_class()};
  if (run.has_neighbour) {
    options.inputs.emplace_back(JPTA_NEIGHBOUR_CLASSES);
    options.main_classes.emplace_back("Neighbour");
  }
  const fs::path resources = fs::path(path).replace_extension(".resources");
  if (fs::exists(resources)) options.class_path.push_back(resources);
  auto opened = api::Analysis::open(std::move(options));
  if (const auto* error = std::get_if<api::OpenError>(&opened)) FAIL() << error->message;

  Judge judge(run, *std::get<0>(opened), annotations);
  for (const Annotation& annotation : annotations) {
    const testing::ScopedTrace trace(path.c_str(), annotation.line, "@" + annotation.verb);
    try {
      judge.judge(annotation);
    } catch (const std::runtime_error& error) {
      ADD_FAILURE() << error.what();
    }
  }
  if (run.runs_check) judge.check();
  if (!run.is_coarse) {
    EXPECT_THAT(std::get<0>(opened)->graph_faults(), testing::IsEmpty());
  }
}

std::string case_name(const testing::TestParamInfo<Case>& info) {
  return fmt::format("{}_{}_{}", info.param.folder, info.param.name, info.param.setting);
}

INSTANTIATE_TEST_SUITE_P(Annotated, Program, testing::ValuesIn(all_cases()), case_name);

}  // namespace
}  // namespace jpta::test
