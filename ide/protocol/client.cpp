#include "ide/protocol/client.h"

#include <algorithm>
#include <array>

#include "reports/unicode.h"

namespace jpta::ide {

Capabilities Capabilities::from(const JsonView& initialize_params) {
  const JsonView all = initialize_params["capabilities"];
  const std::vector<JsonView> formats = all["textDocument"]["hover"]["contentFormat"].elements();
  const auto preferred = std::ranges::find_if(
      formats, [](const JsonView& format) { return format.string() == "markdown" || format.string() == "plaintext"; });
  return {.markdown = formats.empty() || (preferred != formats.end() && preferred->string() == "markdown"),
          .progress = all["window"]["workDoneProgress"].is_true(),
          .shows_documents = all["window"]["showDocument"]["support"].is_true(),
          .watches_files = all["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"].is_true(),
          .shows_results = initialize_params["initializationOptions"]["showsResults"].is_true()};
}

void Client::show(Severity severity, std::string_view message) {
  notify("window/showMessage",
         Json::object({{"type", static_cast<int>(severity)}, {"message", "jpta: " + std::string(message)}}));
}

void Client::log(Severity severity, std::string_view message) {
  notify("window/logMessage",
         Json::object({{"type", static_cast<int>(severity)}, {"message", reports::printable(message)}}));
}

void Client::set_status(LoadState state, std::string_view message) {
  constexpr std::array kNames = {"loading", "ready", "no-classes", "error"};
  const std::string text = reports::printable(message);
  notify("jpta/status", Json::object({{"state", kNames.at(static_cast<std::size_t>(state))}, {"message", text}}));
  if (can.shows_results) return;
  if (state == LoadState::kNoClasses) show(Severity::kWarning, text);
  if (state == LoadState::kError) show(Severity::kError, text);
}

}  // namespace jpta::ide
