#include "cli/lsp.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>
#include <utility>

#include "cli/output.h"
#include "cli/query_file.h"
#include "cli/reflection_log.h"
#include "cli/source_finder.h"
#include "ide/server.h"

namespace jpta::cli {
namespace {

constexpr std::string_view kFlagsOfRequests[] = {"--query", "--flows-to", "--alias",   "--aliases", "--report",
                                                 "--check", "--in",       "--explain", "--json",    "--why-in-scope"};

// Any other flag would change the program or touch a file, so it is refused rather than ignored.
Expected<ide::Questions> questions_in_words(std::vector<std::string> words) {
  const auto refusal = [](const std::string& word) {
    return Error{word + " is not a question; the program and its options come from the server's settings"};
  };
  for (const std::string& word : words) {
    const std::string_view flag = std::string_view(word).substr(0, word.find('='));
    if (word.starts_with('-') && std::ranges::count(kFlagsOfRequests, flag) == 0) return refusal(word);
  }
  words.insert(words.begin(), "INPUT");
  auto parsed = parse_arguments(std::move(words));
  if (const auto* error = std::get_if<Error>(&parsed)) return *error;
  Arguments& arguments = std::get<Arguments>(parsed);
  if (arguments.analysis.inputs.size() > 1) return refusal(arguments.analysis.inputs[1]);
  ide::Questions questions;
  for (auto& question : arguments.questions) questions.emplace_back(std::move(std::get<api::Question>(question)));
  return questions;
}

Expected<ide::Questions> questions_in_request(const std::vector<std::string>& words, const std::string& lines) {
  Expected<ide::Questions> questions = words.empty() ? ide::Questions() : questions_in_words(words);
  if (!questions) return questions;
  std::ranges::move(parse_queries(lines, "queries"), std::back_inserter(*questions));
  for (Request& request : *questions) {
    if (auto* question = std::get_if<api::Question>(&request))
      question->explain = std::ranges::count(words, "--explain") > 0;
  }
  return questions;
}

ide::SourceLocator make_source_locator(const Paths& source_path, const Paths& inputs) {
  return [finder = SourceFinder(source_path, inputs)](const std::string& file) mutable { return finder.locate(file); };
}

void write_to_editor(std::string_view bytes) {
  try {
    Output("-").write(bytes);
  } catch (const OutputError&) {
    shut_down(Status::kFailed);  // the editor is gone
  }
}

}  // namespace

Status serve_editor(const Arguments& arguments, Console& console) {
  ide::Host host{JPTA_VERSION, arguments.analysis, arguments.source_path, questions_in_request, make_source_locator};
  Expected<std::vector<api::ReflectiveCall>> logged = read_reflection_logs(arguments.reflection_logs);
  if (!logged) {
    console.error(logged.error());
    return Status::kUsage;
  }
  host.options.reflection_log = std::move(*logged);
  if (isatty(STDIN_FILENO) != 0)
    console.warning("--lsp is for editors: it is waiting for the Language Server Protocol");

  ide::Server& server = *new ide::Server(std::move(host), write_to_editor);  // never freed: see shut_down
  std::array<char, 1 << 16> block{};
  while (!server.has_exited()) {
    const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) break;
    server.feed({block.data(), static_cast<std::size_t>(count)});
  }
  return server.was_shut_down() ? Status::kAnswered : Status::kAbandoned;
}

}  // namespace jpta::cli
