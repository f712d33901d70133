// The only file that includes CLI11, which is slow to compile.
#include "cli/arguments.h"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <sstream>

#include "support/memory.h"

namespace jpta::cli {
namespace {

using Kind = api::Question::Kind;

constexpr auto kHelpHint = "jpta --help lists the questions and options";
constexpr auto kFooter = R"(Selectors:
  VALUE  Foo.bar:x   Foo.bar(int,String):x   Foo.bar:x@42   Foo.java:42:x   Foo.field
         Foo.bar:this   :return   :arg0   :slot3   :add/0@42   :x.f.g   :x[]
  SITE   Foo.java:12   Foo.bar@12   an object's id

Examples:
  jpta app.jar                          what is loaded, and a query to try
  jpta app.jar --query Shop.main:item --explain
  jpta app.jar -cp 'lib/*' --alias Cart.add:item Shop.main:item --json

Exit status: 0 answered; 1 --check found a difference; 2 wrong usage or a bad selector;
3 unreadable input, no JDK, or a failure to finish.)";

struct Flag {
  const char* names;
  const char* operand;  // null for a switch
  const char* description;
};

constexpr Flag kQuestions[] = {
    {"--query", "VALUE", "The objects that VALUE may hold"},
    {"--flows-to", "SITE", "The variables and fields that objects from SITE may reach"},
    {"--alias", "VALUE VALUE", "Whether two values are one object: no, may or must"},
    {"--aliases", "VALUE", "The variables and fields that may alias VALUE"},
    {"--why-in-scope", "METHOD", "The calls and rules that bring METHOD into the graph"},
    {"--queries", "FILE", "Questions from a file, one a line; - is standard input"},
    {"--report", "KIND", "aliases, points-to, casts, nulls, escapes, summaries, calls, reachable or graph"},
    {"--check", nullptr, "Compare the CFL solver with the Andersen baseline"},
    {"--in", "PATTERN", "Limit reports and --check to a package, class or method"},
};
constexpr Flag kProgram[] = {
    {"--classpath", "PATH", "Libraries, written as for java; also -cp"},
    {"--jdk", "DIR", "The JDK (default: JAVA_HOME, else the java on PATH)"},
    {"--no-jdk", nullptr, "Use no JDK"},
    {"--jdk-code", "summarised|full", "How much of the JDK's code to analyse (default: summarised)"},
    {"--library-code", "MODE", "auto (default), summarised (analyse no library) or full (analyse all)"},
    {"--application", "PATTERN", "The packages of an uber jar that are the application"},
    {"--models", "FILE", "Your own models of libraries"},
    {"--reflection-log", "FILE", "Reflective calls of a real run, as TamiFlex logs them"},
    {"--main", "CLASS", "Start at this class's main (default: the manifest's, else all)"},
    {"--entry", "METHOD", "Start at this method"},
    {"--library", nullptr, "Let unknown callers use every public and protected member"},
};
constexpr Flag kAnalysis[] = {
    {"--solver", "SOLVER", "cfl (on demand; default), andersen, steensgaard or types"},
    {"--context", "on|off", "Allow matching calls with returns (default: on)"},
    {"--flow", "on|off", "Allow strong updates in the heap (default: on)"},
    {"--partitions", "N", "The most cases in a method's summary (default: 5)"},
    {"--fields", "MODEL", "sensitive (default), based (merge objects) or insensitive (fields)"},
    {"--scope", "rta|points-to", "Which methods are in the graph (default: rta)"},
    {"--budget", "STEPS", "Steps for each question, before a coarser safe answer"},
    {"--timeout", "SECONDS", "Time for each question, before a coarser safe answer"},
    {"--max-time", "SECONDS", "Time for the whole run: coarser answers near it, status 3 at it"},
    {"--max-memory", "SIZE", "The same for memory, such as 512M or 2G"},
    {"--threads", "N", "Threads to use (default: one for each core)"},
};
constexpr Flag kOutput[] = {
    {"--explain", nullptr, "Show the path that brings each object there"},
    {"--format", "FORMAT", "text (default), json, dot, sarif (casts, nulls, escapes) or datalog (graph)"},
    {"--json", nullptr, "The same as --format json"},
    {"-o,--output", "FILE", "Write the answers to FILE, whole or not at all"},
    {"--all", nullptr, "Fold no long list"},
    {"--source-path", "PATH", "Source folders, so that a terminal can open file:line"},
    {"--color", "auto|always|never", "When to use colour (default: on a terminal, without NO_COLOR)"},
    {"--stats", nullptr, "Print sizes and times on standard error"},
    {"-q,--quiet", nullptr, "Print no progress and no warnings on standard error"},
};
constexpr Flag kEditors[] = {{"--lsp", nullptr, "Serve an editor on standard input and output; INPUT is optional"}};

// Shows each flag with its operand alone, without CLI11's marks for repetition.
class HelpFormatter final : public CLI::Formatter {
 public:
  HelpFormatter() { column_width(31); }
  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "Usage: jpta INPUT... QUESTION... [OPTIONS]\n";
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_positional() || option->get_items_expected_max() == 0 ? "" : " " + option->get_type_name();
  }
};

template <std::size_t N>
void declare(CLI::App& app, const char* group, const Flag (&flags)[N]) {
  for (const Flag& flag : flags) {
    CLI::Option* option = nullptr;
    if (flag.operand == nullptr) {
      option = app.add_flag(flag.names)->disable_flag_override();
    } else {
      const int operands = std::string_view(flag.names) == "--alias" ? 2 : 1;
      option = app.add_option(flag.names)->type_name(flag.operand)->type_size(operands)->expected(1);
    }
    option->description(flag.description)->group(group)->take_all();
  }
}

[[noreturn]] void refuse(const std::string& message) { throw CLI::ValidationError(message); }

// Of a flag at the end of the line, CLI11 says "--alias: 2 required VALUE VALUE missing".
std::string reworded(const CLI::App& app, const std::string& message) {
  const std::string flag = message.substr(0, message.find(": "));
  const CLI::Option* option = message.ends_with(" missing") ? app.get_option_no_throw(flag) : nullptr;
  return option == nullptr ? message : fmt::format("{} needs {}", flag, option->get_type_name());
}

template <typename T>
using Choices = std::vector<std::pair<std::string_view, T>>;

template <typename T>
T choose(std::string_view flag, const std::string& word, const Choices<T>& choices) {
  std::string available;
  for (const auto& [name, meaning] : choices) {
    if (name == word) return meaning;
    available += fmt::format("{}{}", available.empty() ? "" : ", ", name);
  }
  refuse(fmt::format("{} {} is unknown; choose from: {}", flag, word, available));
}

// Text and JSON serve every question; the other formats only some.
void fit_questions_to_format(Arguments& arguments) {
  const auto count_of = [&](std::initializer_list<Kind> kinds) -> std::size_t {
    return std::ranges::count_if(arguments.questions, [&](const auto& each) {
      const auto* question = std::get_if<api::Question>(&each);
      return question != nullptr && std::ranges::count(kinds, question->kind) > 0;
    });
  };
  const auto are_all = [&](std::initializer_list<Kind> kinds) {
    return !arguments.questions.empty() && count_of(kinds) == arguments.questions.size();
  };
  if (arguments.format == Format::kDot && count_of({Kind::kPointsToReport, Kind::kAliasReport, Kind::kCasts,
                                                    Kind::kNulls, Kind::kEscapes, Kind::kSummaries}) > 0) {
    refuse("--format dot draws only the reports calls, reachable and graph; use text or json for the others");
  }
  if (arguments.format == Format::kSarif && !are_all({Kind::kCasts, Kind::kNulls, Kind::kEscapes})) {
    refuse("--format sarif needs --report casts, nulls or escapes, and no other question");
  }
  if (arguments.format != Format::kDatalog) return;
  if (!are_all({Kind::kGraph})) refuse("--format datalog needs --report graph, and no other question");
  for (auto& question : arguments.questions) std::get<api::Question>(question).kind = Kind::kFacts;
}

// Reads the parsed flags. Where a flag that takes one value is repeated, the last one counts.
class Reader {
 public:
  explicit Reader(const CLI::App& app) : app_(app) {}

  Arguments arguments() const {
    Arguments arguments;
    read_program(arguments.analysis);
    read_analysis(arguments.analysis);
    read_bounds(arguments.analysis);
    read_output(arguments);
    arguments.questions = questions();
    fit_questions_to_format(arguments);
    arguments.reflection_logs = all("--reflection-log");
    if (has("--in") && !has("--report") && !has("--check")) refuse("--in needs --report or --check");
    arguments.lsp = has("--lsp");
    if (arguments.lsp && (!arguments.questions.empty() || has("--output"))) {
      refuse("--lsp takes no questions and no -o: the editor asks, and gets the answers");
    }
    if (arguments.analysis.inputs.empty() && !arguments.lsp)
      refuse("no INPUT: name a jar, a war, a jmod, a class folder or a class file");
    return arguments;
  }

 private:
  void read_program(api::Options& options) const {
    options.inputs.assign(all("INPUT").begin(), all("INPUT").end());
    options.class_path = all("--classpath");
    if (has("--jdk")) options.jdk = all("--jdk").back();
    options.no_jdk = has("--no-jdk");
    if (options.jdk && options.no_jdk) refuse("--jdk and --no-jdk contradict each other");
    read("--jdk-code", options.jdk_code, {{"summarised", api::JdkCode::kSummarised}, {"full", api::JdkCode::kFull}});
    read("--library-code", options.library_code,
         {{"auto", api::LibraryCode::kAuto},
          {"summarised", api::LibraryCode::kSummarised},
          {"full", api::LibraryCode::kFull}});
    options.application = all("--application");
    options.model_files.assign(all("--models").begin(), all("--models").end());
    options.main_classes = all("--main");
    options.entries = all("--entry");
    options.library = has("--library");
  }

  void read_analysis(api::Options& options) const {
    read("--solver", options.solver,
         {{"cfl", api::SolverKind::kCfl},
          {"andersen", api::SolverKind::kAndersen},
          {"steensgaard", api::SolverKind::kSteensgaard},
          {"types", api::SolverKind::kTypes}});
    read("--context", options.context, {{"on", true}, {"off", false}});
    read("--flow", options.flow, {{"on", true}, {"off", false}});
    read("--fields", options.fields,
         {{"sensitive", api::Fields::kSensitive},
          {"based", api::Fields::kBased},
          {"insensitive", api::Fields::kInsensitive}});
    const bool has_own_heap =
        options.solver == api::SolverKind::kSteensgaard || options.solver == api::SolverKind::kTypes;
    if (has_own_heap && options.fields != api::Fields::kSensitive) {
      refuse(fmt::format("--fields {} needs --solver cfl or andersen: --solver {} has its own model of the heap",
                         all("--fields").back(), all("--solver").back()));
    }
    read("--scope", options.scope, {{"rta", api::Scope::kRta}, {"points-to", api::Scope::kPointsTo}});
    options.budget = number<std::uint64_t>("--budget", UINT64_MAX, "a whole number of steps");
    options.timeout = number<double>("--timeout", 1e9, "a number of seconds, such as 2.5");
    options.threads = number<unsigned>("--threads", 1024, "a whole number up to 1024").value_or(0);
    options.partitions =
        number<unsigned>("--partitions", 64, "a whole number from 1 to 64").value_or(options.partitions);
    if (options.partitions == 0) refuse("--partitions needs a whole number from 1 to 64, not '0'");
    options.explain = has("--explain");
  }

  void read_bounds(api::Options& options) const {
    constexpr auto kSeconds = "a number of seconds above 0, such as 2.5";
    options.max_time = number<double>("--max-time", 1e9, kSeconds);
    if (options.max_time == 0.0)
      refuse(fmt::format("--max-time needs {}, not '{}'", kSeconds, all("--max-time").back()));
    if (!has("--max-memory")) return;
    const std::string& size = all("--max-memory").back();
    options.max_memory = parse_size(size);
    if (!options.max_memory) refuse(fmt::format("--max-memory needs a size such as 512M or 2G, not '{}'", size));
  }

  void read_output(Arguments& arguments) const {
    if (has("--json")) arguments.format = Format::kJson;
    read("--format", arguments.format,
         {{"text", Format::kText},
          {"json", Format::kJson},
          {"dot", Format::kDot},
          {"sarif", Format::kSarif},
          {"datalog", Format::kDatalog}});
    if (has("--json") && arguments.format != Format::kJson) {
      refuse(fmt::format("--json and --format {} contradict each other", all("--format").back()));
    }
    arguments.analysis.draw = arguments.format == Format::kDot;
    read("--color", arguments.colour,
         {{"auto", Colour::kAuto}, {"always", Colour::kAlways}, {"never", Colour::kNever}});
    if (has("--output")) arguments.output = all("--output").back();
    if (arguments.output.empty()) refuse("-o needs a file name");
    for (const std::string& path : all("--source-path")) {
      std::istringstream folders(path);
      for (std::string folder; std::getline(folders, folder, ':');) arguments.source_path.emplace_back(folder);
    }
    arguments.all = has("--all");
    arguments.stats = has("--stats");
    arguments.quiet = has("--quiet");
  }

  // CLI11 keeps the values by flag, and beside them the flag of each value in the order of the command line.
  decltype(Arguments::questions) questions() const {
    decltype(Arguments::questions) questions;
    std::map<const CLI::Option*, std::size_t> taken;
    for (const CLI::Option* option : app_.parse_order()) {
      const std::size_t index = taken[option]++;
      if (option->get_positional() || index >= option->results().size()) continue;
      const std::string flag = option->get_name();
      const std::string& word = option->results()[index];
      if (word.starts_with("--")) refuse(fmt::format("{} needs {} before {}", flag, option->get_type_name(), word));

      const auto ask = [&](Kind kind, std::vector<std::string> operands) {
        questions.emplace_back(api::Question{kind, std::move(operands)});
      };
      if (flag == "--query") ask(Kind::kPointsTo, {word});
      if (flag == "--flows-to") ask(Kind::kFlowsTo, {word});
      if (flag == "--alias" && index % 2 == 1) ask(Kind::kAlias, {option->results()[index - 1], word});
      if (flag == "--aliases") ask(Kind::kAliases, {word});
      if (flag == "--why-in-scope") ask(Kind::kWhyInScope, {word});
      if (flag == "--report") ask(report_kind(word), all("--in"));
      if (flag == "--check") ask(Kind::kCheck, all("--in"));
      if (flag == "--queries") questions.emplace_back(QueryFile{word});
    }
    return questions;
  }

  static Kind report_kind(const std::string& word) {
    const Choices<Kind> reports = {
        {"calls", Kind::kCalls},         {"reachable", Kind::kReachable},      {"graph", Kind::kGraph},
        {"aliases", Kind::kAliasReport}, {"points-to", Kind::kPointsToReport}, {"casts", Kind::kCasts},
        {"nulls", Kind::kNulls},         {"escapes", Kind::kEscapes},          {"summaries", Kind::kSummaries},
    };
    return choose("--report", word, reports);
  }

  template <typename T>
  void read(const char* flag, T& value, const Choices<T>& choices) const {
    for (const std::string& word : all(flag)) value = choose(flag, word, choices);
  }

  template <typename T>
  std::optional<T> number(const char* flag, T largest, const char* expected) const {
    if (!has(flag)) return std::nullopt;
    const std::string& word = all(flag).back();
    T value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (error == std::errc() && end == word.data() + word.size() && word[0] != '-' && value <= largest) return value;
    refuse(fmt::format("{} needs {}, not '{}'", flag, expected, word));
  }

  bool has(const char* flag) const { return !all(flag).empty(); }
  const std::vector<std::string>& all(const char* flag) const { return app_.get_option(flag)->results(); }

  const CLI::App& app_;
};

}  // namespace

std::string version() { return JPTA_VERSION; }

std::variant<Arguments, Information, Error> parse_arguments(std::vector<std::string> words) {
  CLI::App app("jpta answers points-to and alias questions about Java bytecode.", "jpta");
  app.formatter(std::make_shared<HelpFormatter>())->footer(kFooter)->allow_extras();
  app.set_help_flag("-h,--help", "Print this help");
  app.set_version_flag("--version", "jpta " JPTA_VERSION)->description("Print the version");
  app.add_option("INPUT")
      ->description("The application: jars, wars, jmods, class folders, class files")
      ->group("Inputs")
      ->expected(0, -1)
      ->allow_extra_args()
      ->take_all();
  declare(app, "Questions (repeat and mix them)", kQuestions);
  declare(app, "Program", kProgram);
  declare(app, "Analysis", kAnalysis);
  declare(app, "Output", kOutput);
  declare(app, "Editors", kEditors);

  // CLI11 would read java's `-cp` as `-c -p`.
  const auto is_class_path = [](const std::string& w) {
    return w == "-cp" || w == "-classpath" || w == "--class-path";
  };
  std::replace_if(words.begin(), std::ranges::find(words, "--"), is_class_path, "--classpath");
  std::ranges::reverse(words);  // CLI11 takes them from the back
  try {
    app.parse(words);
    for (const std::string& word : app.remaining()) {
      if (word != "--") refuse("unknown option " + word);
    }
    return Reader(app).arguments();
  } catch (const CLI::CallForHelp&) {
    return Information{app.help()};
  } catch (const CLI::CallForVersion&) {
    return Information{app.version() + "\n"};
  } catch (const CLI::ParseError& error) {
    return Error{reworded(app, error.what()), kHelpHint};
  }
}

}  // namespace jpta::cli
