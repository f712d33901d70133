#include "ide/server.h"

#include <algorithm>
#include <climits>
#include <exception>
#include <utility>

#include "ide/features/commands.h"
#include "ide/features/hover.h"
#include "ide/features/query_request.h"
#include "ide/protocol/uri.h"
#include "support/files.h"

namespace jpta::ide {
namespace {

constexpr std::string_view kReloadCommand = "jpta.reload";

// How long a reload may hold up a request before the earlier classes answer it.
constexpr std::chrono::milliseconds kHoverPatience{500}, kQuestionPatience{30'000};
constexpr std::chrono::hours kReloadPatience{24};

std::optional<std::filesystem::path> file_named(const JsonView& uri) {
  const std::optional<std::filesystem::path> path = path_of(uri.string().value_or(""));
  return path ? std::optional(resolved("/", *path)) : std::nullopt;
}

Json server_capabilities(const Capabilities& client) {
  std::vector<Json> commands;
  for (const Command& command : cursor_commands()) commands.emplace_back(command.name);
  commands.emplace_back(kReloadCommand);
  constexpr int kWholeText = 1;
  const Json folders = Json::object({{"supported", true}, {"changeNotifications", true}});
  return Json::object({{"textDocumentSync", Json::object({{"openClose", true}, {"change", kWholeText}})},
                       {"hoverProvider", true},
                       {"codeActionProvider", true},
                       {"executeCommandProvider",
                        Json::object({{"commands", Json::array(commands)}, {"workDoneProgress", client.progress}})},
                       {"workspace", Json::object({{"workspaceFolders", folders}})}});
}

}  // namespace

Server::Server(Host host, Connection::Sink sink)
    : host_(std::move(host)), client_(std::move(sink)), loader_(host_, client_), dispatcher_(client_) {}

void Server::feed(std::string_view bytes) {
  framer_.feed(bytes);
  while (!has_exited_) {
    const std::optional<Expected<std::string>> frame = framer_.next();
    if (!frame) return;
    handle(*frame ? parse_message(**frame) : Message{.fault = {ErrorCode::kParseError, frame->error().message}});
  }
}

void Server::handle(const Message& message) {
  std::optional<RpcError> fault;
  try {
    if (message.kind == Message::Kind::kMalformed) fault = message.fault;
    if (message.kind == Message::Kind::kResponse) client_.take_response(message);
    if (message.kind == Message::Kind::kRequest) handle_request(message);
    if (message.kind == Message::Kind::kNotification) handle_notification(message.method, message.content);
  } catch (const RpcError& error) {
    fault = error;
  } catch (const std::exception& error) {
    fault = {ErrorCode::kInternalError, error.what()};
  }
  if (!fault) return;
  if (message.kind == Message::Kind::kRequest || message.kind == Message::Kind::kMalformed) {
    client_.fail(message.id, *fault);
  } else {
    client_.log(Severity::kError, fault->message);
  }
}

void Server::handle_request(const Message& request) {
  const std::string& method = request.method;
  if (phase_ == Phase::kShutDown) throw RpcError{ErrorCode::kInvalidRequest, "the server is shut down"};
  if (method == "initialize") {
    if (phase_ != Phase::kNew) throw RpcError{ErrorCode::kInvalidRequest, "the server is already initialized"};
    client_.reply(request.id, initialize(request.content));
    return apply_settings();
  }
  if (phase_ == Phase::kNew) throw RpcError{ErrorCode::kServerNotInitialized, "initialize must come first"};
  if (method == "textDocument/hover") return hover(request);
  if (method == "textDocument/codeAction") return code_actions(request);
  if (method == "workspace/executeCommand") return execute_command(request);
  if (method == "jpta/query") return query(request);
  if (method != "shutdown") throw RpcError{ErrorCode::kMethodNotFound, "jpta has no method " + method};
  phase_ = Phase::kShutDown;
  dispatcher_.cancel_all();
  client_.reply(request.id, {});
}

void Server::handle_notification(const std::string& method, const JsonView& params) {
  if (method == "exit") has_exited_ = true;
  if (phase_ != Phase::kRunning) return;
  if (method == "initialized") ask_to_watch_files();
  if (method == "$/cancelRequest") dispatcher_.cancel_request(id_from(params["id"]));
  if (method == "window/workDoneProgress/cancel") dispatcher_.cancel_progress(id_from(params["token"]));
  if (method == "textDocument/didOpen") set_text(params["textDocument"], params["textDocument"]["text"]);
  if (method == "textDocument/didClose") set_text(params["textDocument"], {});
  if (method == "textDocument/didChange") {
    for (const JsonView& change : params["contentChanges"].elements()) {
      set_text(params["textDocument"], change["range"].is_null() ? change["text"] : JsonView());
    }
  }
  if (method == "workspace/didChangeWatchedFiles") loader_.look();
  if (method == "workspace/didChangeWorkspaceFolders") change_folders(params["event"]);
  if (method == "workspace/didChangeConfiguration" && params["settings"]["jpta"].is_object()) {
    settings_ = params["settings"]["jpta"];
    apply_settings();
  }
}

Json Server::initialize(const JsonView& params) {
  phase_ = Phase::kRunning;
  client_.can = Capabilities::from(params);
  settings_ = params["initializationOptions"];
  for (const JsonView& folder : params["workspaceFolders"].elements()) {
    if (const auto path = file_named(folder["uri"])) folders_.push_back(*path);
  }
  if (const auto root = file_named(params["rootUri"]); root && folders_.empty()) folders_.push_back(*root);
  if (const auto root = params["rootPath"].string(); root && root->starts_with('/') && folders_.empty()) {
    folders_.push_back(resolved("/", *root));
  }
  return Json::object({{"capabilities", server_capabilities(client_.can)},
                       {"serverInfo", Json::object({{"name", "jpta"}, {"version", host_.version}})}});
}

// The loader watches too, since editors often leave build folders unwatched. The client's word only makes it prompter.
void Server::ask_to_watch_files() {
  if (!client_.can.watches_files) return;
  std::vector<Json> watchers;
  for (const char* pattern : {"**/*.{class,jar}", "**/pom.xml", "**/*.{gradle,kts,lockfile}", "**/.classpath"}) {
    watchers.push_back(Json::object({{"globPattern", pattern}}));
  }
  const Json registration = Json::object({{"id", "jpta.classes"},
                                          {"method", "workspace/didChangeWatchedFiles"},
                                          {"registerOptions", Json::object({{"watchers", Json::array(watchers)}})}});
  client_.request("client/registerCapability", Json::object({{"registrations", Json::array({registration})}}));
}

void Server::change_folders(const JsonView& event) {
  for (const JsonView& folder : event["removed"].elements()) {
    if (const auto path = file_named(folder["uri"])) std::erase(folders_, *path);
  }
  for (const JsonView& folder : event["added"].elements()) {
    if (const auto path = file_named(folder["uri"])) folders_.push_back(*path);
  }
  apply_settings();
}

void Server::apply_settings() {
  std::vector<std::string> complaints;
  loader_.configure(read_settings(settings_, host_, folders_, complaints));
  for (const std::string& complaint : complaints) client_.show(Severity::kWarning, complaint);
}

// Without a text, the document is read from disk from now on.
void Server::set_text(const JsonView& document, const JsonView& text) {
  const auto file = file_named(document["uri"]);
  if (!file) return;
  if (std::optional<std::string> content = text.string()) {
    documents_[*file] = std::make_shared<const std::string>(std::move(*content));
  } else {
    documents_.erase(*file);
  }
}

std::optional<Spot> Server::spot_in(const JsonView& document, const JsonView& position) const {
  const std::optional<std::string> uri = document["uri"].string();
  const long long line = position["line"].integer().value_or(-1),
                  character = position["character"].integer().value_or(-1);
  if (!uri || std::min(line, character) < 0 || std::max(line, character) > INT_MAX) {
    throw RpcError{ErrorCode::kInvalidParams, "expected a textDocument with a uri, and a line and a character"};
  }
  const auto file = file_named(document["uri"]);
  if (!file) return std::nullopt;
  const auto open = documents_.find(*file);
  return Spot{*uri,
              *file,
              open != documents_.end() ? open->second : nullptr,
              {static_cast<int>(line), static_cast<int>(character)}};
}

void Server::analyse(const Message& request, Lane lane, std::string title, std::function<Json(const Lease&)> work,
                     std::function<Json(const std::string&)> otherwise) {
  dispatcher_.start(request, lane, "jpta: " + std::move(title),
                    [this, lane, work = std::move(work), otherwise = std::move(otherwise)](Task& task) {
                      const auto [snapshot, caveat] =
                          loader_.current(task, lane == Lane::kHover ? kHoverPatience : kQuestionPatience);
                      return snapshot ? work(Lease(snapshot, lane, task, caveat)) : otherwise(caveat);
                    });
}

void Server::hover(const Message& request) {
  const std::optional<Spot> spot = spot_in(request.content["textDocument"], request.content["position"]);
  if (!spot) return client_.reply(request.id, {});
  const auto work = [spot, markup = Markup{client_.can.markdown}](const Lease& lease) {
    return hover_at(lease, *spot, markup);
  };
  analyse(request, Lane::kHover, "hover", work, [](const std::string&) { return Json(); });
}

void Server::code_actions(const Message& request) {
  const std::optional<Spot> spot = spot_in(request.content["textDocument"], request.content["range"]["start"]);
  const std::vector<JsonView> kinds = request.content["context"]["only"].elements();
  const auto is_any_kind = [](const JsonView& kind) { return kind.string() == ""; };
  if (!spot || (!kinds.empty() && std::ranges::none_of(kinds, is_any_kind))) {
    return client_.reply(request.id, Json::array({}));  // ours fix and refactor nothing
  }
  const auto work = [spot](const Lease& lease) { return code_actions_at(lease, *spot); };
  analyse(request, Lane::kHover, "code actions", work, [](const std::string&) { return Json::array({}); });
}

void Server::execute_command(const Message& request) {
  const std::string name = request.content["command"].string().value_or("");
  if (name == kReloadCommand) {
    loader_.reload();
    return dispatcher_.start(request, Lane::kReload, "jpta: reload", [this](Task& task) {
      loader_.current(task, kReloadPatience);
      return Json();
    });
  }
  const std::span<const Command> commands = cursor_commands();
  const auto command = std::ranges::find(commands, name, &Command::name);
  if (command == commands.end()) throw RpcError{ErrorCode::kInvalidParams, "jpta has no command " + name};
  const std::vector<JsonView> arguments = request.content["arguments"].elements();
  const JsonView argument = arguments.empty() ? JsonView() : arguments.front();
  const std::optional<Spot> spot = spot_in(argument["textDocument"], argument["position"]);
  if (!spot) throw RpcError{ErrorCode::kInvalidParams, "the document is not a local file"};

  const auto present = [this](const Listing& listing) {
    if (!client_.can.shows_results) show_listing(listing, client_);
    return to_json(listing);
  };
  const auto work = [=](const Lease& lease) {
    const Listing listing = run_command(*command, lease, *spot);
    lease.task().stop_if_cancelled();
    return present(listing);
  };
  analyse(request, Lane::kQuestion, std::string(command->title), work,
          [=](const std::string& cause) { return present({cause}); });
}

void Server::query(const Message& request) {
  const Questions questions = questions_in(request.content, host_);
  const auto work = [questions](const Lease& lease) { return answer_questions(lease, questions); };
  analyse(request, lane_for(questions), "query", work, [](const std::string& cause) -> Json {
    throw RpcError{ErrorCode::kRequestFailed, cause};
  });
}

}  // namespace jpta::ide
