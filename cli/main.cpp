// The `jpta` command: read the questions, open the program, and write each answer as it comes. Whatever can be refused
// cheaply (usage, query files, the output file) is refused before any class is loaded.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/lsp.h"
#include "cli/output.h"
#include "cli/query_file.h"
#include "cli/reflection_log.h"
#include "cli/shutdown.h"
#include "cli/source_finder.h"
#include "cli/watchdog.h"
#include "query/analysis.h"
#include "reports/unicode.h"
#include "reports/writer.h"
#include "support/background.h"
#include "support/text_file.h"

namespace jpta::cli {
namespace {

constexpr std::size_t kFlushBytes = 1 << 16;
constexpr std::size_t kMostUnprinted = 64;
constexpr std::size_t kMostWarnings = 20;  // on standard error, without --all

Expected<std::vector<Request>> gather_requests(const Arguments& arguments, Console& console) {
  std::vector<Request> requests;
  for (const auto& question : arguments.questions) {
    if (const auto* file = std::get_if<QueryFile>(&question)) {
      Expected<std::vector<Request>> lines = read_queries(file->path);
      if (!lines) return lines.error();
      if (lines->empty() && !arguments.quiet) console.warning(name_of_file(file->path) + ": it holds no questions");
      std::ranges::move(*lines, std::back_inserter(requests));
    } else {
      requests.emplace_back(std::get<api::Question>(question));
    }
  }
  return requests;
}

// A selector without its flag, or a class path, is taken for one input.
Error with_hint_on_inputs(const Error& error, const Arguments& arguments) {
  for (const std::filesystem::path& input : arguments.analysis.inputs) {
    std::error_code ignored;
    if (input.string().find(':') != std::string::npos && error.message.starts_with(input.string()) &&
        !std::filesystem::exists(input, ignored)) {
      return {error.message, "a selector goes after --query, and a class path after -cp"};
    }
  }
  return error;
}

bool would_overwrite_input(const Arguments& arguments) {
  std::error_code ignored;
  if (arguments.output == "-" || !std::filesystem::is_regular_file(arguments.output, ignored)) return false;
  std::vector<std::filesystem::path> read = arguments.analysis.inputs;
  read.insert(read.end(), arguments.reflection_logs.begin(), arguments.reflection_logs.end());
  read.insert(read.end(), arguments.analysis.model_files.begin(), arguments.analysis.model_files.end());
  for (const auto& question : arguments.questions) {
    if (const auto* file = std::get_if<QueryFile>(&question)) read.emplace_back(file->path);
  }
  return std::ranges::any_of(read, [&](const auto& path) { return equivalent(path, arguments.output, ignored); });
}

bool wants_colour(Colour choice, const Output& output) {
  if (choice != Colour::kAuto) return choice == Colour::kAlways;
  const char* no_colour = std::getenv("NO_COLOR");
  return output.is_terminal() && terminal_has_escapes() && (no_colour == nullptr || *no_colour == '\0');
}

// A report's rows come from the analysis as they are printed. An answer is complete.
bool is_answer(const api::Result& result) {
  return std::visit([]<typename Kind>(const Kind&) { return std::is_base_of_v<api::Answer, Kind>; }, result);
}

// One run over an open program.
class Run {
 public:
  Run(const Arguments& arguments, std::string command, api::Analysis& analysis, Output& output, Console& console,
      Watchdog& watchdog)
      : arguments_(arguments),
        analysis_(analysis),
        output_(output),
        console_(console),
        watchdog_(watchdog),
        writer_(make_writer(std::move(command))) {}

  Status answer(const std::vector<Request>& requests) {
    print_new_warnings(analysis_.warnings());
    if (arguments_.questions.empty()) writer_->write(analysis_.overview());
    const unsigned threads = arguments_.analysis.threads;
    if (requests.size() > 1 && (threads != 0 ? threads : std::thread::hardware_concurrency()) > 1) {
      printer_.emplace(kMostUnprinted);
    }
    Status status = Status::kAnswered;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      console_.set_activity(fmt::format("answering question {} of {}", i + 1, requests.size()));
      status = std::max(status, answer(requests[i]));
    }
    if (printer_) printer_->wait();
    finish();
    return status;
  }

 private:
  Status answer(const Request& request) {
    const auto* question = std::get_if<api::Question>(&request);
    api::Result result = question != nullptr ? analysis_.ask(*question) : std::get<api::Failure>(request);
    if (printer_ && is_answer(result)) {
      printer_->add([this, answer = std::move(result)] { print(answer); });
      return Status::kAnswered;
    }
    if (printer_) printer_->wait();
    print(result);
    if (const auto* failure = std::get_if<api::Failure>(&result)) {
      const bool names_query = failure->message.find(failure->query) != std::string::npos;
      console_.error(
          {question == nullptr || names_query ? failure->message : failure->query + ": " + failure->message});
      return Status::kUsage;
    }
    const auto* check = std::get_if<api::Check>(&result);
    return check != nullptr && !check->differences.empty() ? Status::kDifference : Status::kAnswered;
  }

  void print(const api::Result& result) {
    writer_->write(result);
    flush();
  }

  void finish() {
    console_.stop_progress();
    const std::vector<std::string> warnings = analysis_.warnings();
    const api::Stats stats = analysis_.stats();
    writer_->finish(warnings, stats);
    flush();
    watchdog_.stop();  // a run that has replaced its file must not fail any more
    output_.commit();
    print_new_warnings(warnings);
    if (!arguments_.all && warned_.size() > kMostWarnings) {
      console_.warning(fmt::format("and {} more (--all lists them)", warned_.size() - kMostWarnings));
    }
    if (arguments_.stats) console_.print(reports::stats_text(stats));
  }

  void print_new_warnings(const std::vector<std::string>& warnings) {
    if (arguments_.quiet) return;
    for (const std::string& warning : warnings) {
      const bool is_new = warned_.insert(warning).second;
      if (is_new && (arguments_.all || warned_.size() <= kMostWarnings)) console_.warning(warning);
    }
  }

  std::unique_ptr<reports::Writer> make_writer(std::string command) {
    reports::Sink sink = [this](std::string_view piece) {
      if (pending_.append(piece).size() >= kFlushBytes) flush();
    };
    if (arguments_.format == Format::kJson) return reports::make_json_writer(std::move(sink));
    if (arguments_.format == Format::kDot) {
      return reports::make_dot_writer(std::move(sink),
                                      {.fold = !arguments_.all, .downward = arguments_.analysis.explain});
    }
    if (arguments_.format == Format::kDatalog) return reports::make_datalog_writer(std::move(sink));
    auto locate = [finder = SourceFinder(arguments_.source_path, arguments_.analysis.inputs)](
                      const std::string& file) mutable { return finder.locate(file); };
    if (arguments_.format == Format::kSarif) return reports::make_sarif_writer(std::move(sink), {version(), locate});
    return reports::make_text_writer(
        std::move(sink), {wants_colour(arguments_.colour, output_), !arguments_.all, std::move(command), locate});
  }

  void flush() {
    // JSON is one unfinished line, which a progress line on the same terminal would erase.
    const bool is_json = arguments_.format == Format::kJson || arguments_.format == Format::kSarif;
    if (is_json && output_.is_terminal()) console_.stop_progress();
    console_.without_progress([this] { output_.write(pending_); });
    pending_.clear();
  }

  const Arguments& arguments_;
  api::Analysis& analysis_;
  Output& output_;
  Console& console_;
  Watchdog& watchdog_;
  std::string pending_;
  std::set<std::string> warned_;
  std::unique_ptr<reports::Writer> writer_;
  std::optional<Background> printer_;  // prints answers while the next are found
};

Status analyse(const Arguments& arguments, std::string command, Console& console) {
  Watchdog watchdog(arguments.analysis, console);
  const Expected<std::vector<Request>> requests = gather_requests(arguments, console);
  if (!requests) {
    console.error(requests.error());
    return Status::kUsage;
  }
  Expected<std::vector<api::ReflectiveCall>> logged = read_reflection_logs(arguments.reflection_logs);
  if (!logged) {
    console.error(logged.error());
    return Status::kUsage;
  }
  if (would_overwrite_input(arguments)) {
    console.error({arguments.output + ": -o would overwrite an input"});
    return Status::kUsage;
  }
  Output output(arguments.output);

  api::Options options = arguments.analysis;
  options.reflection_log = std::move(*logged);
  options.progress = [&console](std::string_view activity) { console.set_activity(activity); };
  if (!arguments.quiet) console.start_progress();
  auto opened = api::Analysis::open(std::move(options));
  if (const auto* error = std::get_if<api::OpenError>(&opened)) {
    console.error(with_hint_on_inputs(*error, arguments));
    return error->cause == api::OpenError::Cause::kUsage ? Status::kUsage : Status::kFailed;
  }
  api::Analysis& analysis = *std::get<0>(opened).release();  // never freed: see shut_down
  try {
    return Run(arguments, std::move(command), analysis, output, console, watchdog).answer(*requests);
  } catch (const api::BoundReached& reached) {
    watchdog.stop();
    console.error({reached.what(), "raise the bound, or narrow the program with --main or --application"});
    return Status::kFailed;
  }
}

Status run(const std::string& program, const std::vector<std::string>& words) {
  Console console;
  const auto parsed = parse_arguments(words);
  if (const auto* error = std::get_if<Error>(&parsed)) {
    console.error(*error);
    return Status::kUsage;
  }
  try {
    if (const auto* information = std::get_if<Information>(&parsed)) {
      Output("-").write(information->text);
      return Status::kAnswered;
    }
    if (const auto& arguments = std::get<Arguments>(parsed); arguments.lsp) return serve_editor(arguments, console);
    std::string command = reports::shell_word(program);
    for (const std::string& word : words) command.append(" ").append(reports::shell_word(word));
    return analyse(std::get<Arguments>(parsed), std::move(command), console);
  } catch (const OutputError& error) {
    if (error.code() != std::errc::broken_pipe) console.error({error.what()});  // `jpta | head` is no news
    return Status::kFailed;
  }
}

}  // namespace
}  // namespace jpta::cli

int main(int argc, char** argv) {
  using namespace jpta::cli;
  install_shutdown_handlers();
  shut_down(argc > 0 ? run(argv[0], {argv + 1, argv + argc}) : Status::kUsage);
}
