// jpta's public API: open a program, ask, get plain results.
//
//   auto analysis = std::get<0>(Analysis::open({.inputs = {"app.jar"}}));
//   Result result = analysis->ask({Question::Kind::kPointsTo, {"Shop.main:item"}});
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "query/outline.h"
#include "query/results.h"
#include "support/expected.h"

namespace jpta::api {

enum class SolverKind { kCfl, kAndersen, kSteensgaard, kTypes };
enum class Scope { kRta, kPointsTo };
enum class Fields { kSensitive, kBased, kInsensitive };
enum class JdkCode { kSummarised, kFull };
enum class LibraryCode { kAuto, kSummarised, kFull };  // kAuto: its models, else its bytecode, else a stub

// What one reflective call reached in a recorded run. Names are as in class files.
struct ReflectiveCall {
  std::string call;                     // as TamiFlex names it: "Class.forName", "Method.invoke", …
  std::string owner, name, descriptor;  // the target; only `owner` for a class or an array
  std::string caller_class, caller_name;

  bool operator==(const ReflectiveCall&) const = default;
};

inline constexpr std::uint64_t kDefaultBudget = 30'000'000;

struct Options {
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> class_path;
  std::optional<std::filesystem::path> jdk;
  bool no_jdk = false;
  JdkCode jdk_code = JdkCode::kSummarised;
  std::vector<ReflectiveCall> reflection_log;

  std::vector<std::string> main_classes, entries;
  bool library = false;

  SolverKind solver = SolverKind::kCfl;
  Scope scope = Scope::kRta;
  Fields fields = Fields::kSensitive;
  bool context = true, flow = true;
  std::optional<std::uint64_t> budget;  // steps of refinement for each question; kDefaultBudget if absent
  std::optional<double> timeout;        // seconds for each question, apart from building graphs
  bool explain = false;
  bool draw = false;     // add to answers what a picture of them needs
  unsigned threads = 0;  // 0: one for each core

  // Called now and then during long work, on the asking thread, with what is being done.
  std::function<void(std::string_view activity)> progress;

  // For a process that outlives a compilation. Class files and archives are copied into memory as they are opened, so
  // that rewriting them does no harm, and are kept for `reopen`.
  bool reloadable = false;

  unsigned partitions = 5;  // the most cases that a method's summary has; at least 1

  LibraryCode library_code = LibraryCode::kAuto;
  std::vector<std::string> application;            // patterns: the classes of the inputs that are not library code
  std::vector<std::filesystem::path> model_files;  // ahead of the built-in models

  // Bounds on all work from `open` on; in a reloadable analysis, the time is each question's. Near one, answers get
  // coarser. At one, BoundReached is thrown.
  std::optional<double> max_time;           // seconds
  std::optional<std::uint64_t> max_memory;  // resident bytes of the whole process
};

// From `ask`, `overview` or a report's rows. It names the bound, and the library that grew.
class BoundReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Question {
  enum class Kind {
    kPointsTo,
    kFlowsTo,
    kAlias,
    kAliases,
    kCalls,
    kReachable,
    kGraph,
    kCheck,
    kPointsToReport,
    kAliasReport,
    kCasts,
    kFacts,
    kSummaries,
    kNulls,
    kNullness,  // quickly, of what the instructions push: sites such as `Foo.bar(…)#8`
    kEscapes,
    kEscape,  // quickly, of the allocations at such sites
    kWhyInScope,
  };
  Kind kind = Kind::kPointsTo;
  std::vector<std::string> operands;  // selectors; for reports and the check, any number of `--in` patterns
  bool explain = false;               // as Options::explain, for this question alone
};

struct OpenError : Error {
  enum class Cause { kInput, kUsage };  // unreadable input or no JDK; a bad root, pattern or model file
  Cause cause = Cause::kInput;
};

class Analysis {
 public:
  static std::variant<std::unique_ptr<Analysis>, OpenError> open(Options options);
  // Opens a reloadable analysis that answers as a fresh one would, but shares with a reloadable `earlier` the archives
  // and parsed classes that have not changed. Another thread may be using `earlier`, and either may outlive the other.
  static std::variant<std::unique_ptr<Analysis>, OpenError> reopen(Options options, const Analysis& earlier);
  ~Analysis();

  Result ask(const Question& question);

  // A source file is "shop/Shop.java", or a path that ends so. An outline is valid as long as the Analysis.
  Expected<const Outline*> outline(std::string_view source_file);
  std::vector<CompiledClass> compiled_from(std::string_view source_file);  // empty if no class is

  Overview overview();
  Stats stats() const;
  std::vector<std::string> warnings() const;  // so far: classes are read as questions need them

  // For tests: the invariants of pag/graph.h that the graph built from the roots breaks. There should be none.
  std::vector<std::string> graph_faults();

 private:
  struct State;
  static std::variant<std::unique_ptr<Analysis>, OpenError> open_after(Options options, const Analysis* earlier);
  explicit Analysis(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

}  // namespace jpta::api
