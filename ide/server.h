// The language server: bytes in, bytes out. The caller's thread keeps the documents and the settings, and hands all
// analysis to the dispatcher's lanes; the loader's thread follows the classes.
//
// Invariant: `feed` never waits for an analysis, and no message from the client can end the server but `exit`.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "ide/features/subject.h"
#include "ide/loading/loader.h"
#include "ide/protocol/dispatcher.h"
#include "ide/protocol/framing.h"

namespace jpta::ide {

class Server {
 public:
  Server(Host host, Connection::Sink sink);

  void feed(std::string_view bytes);

  bool has_exited() const { return has_exited_; }
  bool was_shut_down() const { return phase_ == Phase::kShutDown; }

 private:
  enum class Phase { kNew, kRunning, kShutDown };

  void handle(const Message& message);
  void handle_request(const Message& request);
  void handle_notification(const std::string& method, const JsonView& params);

  Json initialize(const JsonView& params);
  void ask_to_watch_files();
  void change_folders(const JsonView& event);
  void apply_settings();
  void set_text(const JsonView& document, const JsonView& text);

  void hover(const Message& request);
  void code_actions(const Message& request);
  void execute_command(const Message& request);
  void query(const Message& request);
  std::optional<Spot> spot_in(const JsonView& document, const JsonView& position) const;  // nothing if it is no file

  // Calls `work` on the lane's thread, or `otherwise` with the reason why no classes are loaded.
  void analyse(const Message& request, Lane lane, std::string title, std::function<Json(const Lease&)> work,
               std::function<Json(const std::string&)> otherwise);

  const Host host_;
  Framer framer_;
  Phase phase_ = Phase::kNew;
  bool has_exited_ = false;
  Paths folders_;
  JsonView settings_;
  std::map<std::filesystem::path, std::shared_ptr<const std::string>> documents_;

  // Each of these uses those before it.
  Client client_;
  Loader loader_;
  Dispatcher dispatcher_;
};

}  // namespace jpta::ide
