// The editor: what it can do, and the ways to tell it something.
//
// Invariant: the capabilities are fixed before any other thread has work.
#pragma once

#include <string_view>
#include <utility>

#include "ide/protocol/rpc.h"

namespace jpta::ide {

struct Capabilities {
  bool markdown = false, progress = false, shows_documents = false, watches_files = false;
  bool shows_results = false;  // it has a plugin for jpta

  static Capabilities from(const JsonView& initialize_params);
};

enum class Severity { kError = 1, kWarning = 2, kInfo = 3 };
enum class LoadState { kLoading, kReady, kNoClasses, kError };

class Client : public Connection {
 public:
  explicit Client(Sink sink) : Connection(std::move(sink)) {}

  void show(Severity severity, std::string_view message);
  void log(Severity severity, std::string_view message);
  void set_status(LoadState state, std::string_view message);

  Capabilities can;
};

}  // namespace jpta::ide
