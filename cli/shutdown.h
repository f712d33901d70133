// Every way in which the process ends: with a status, on a signal, or out of memory on any thread.
//
// Invariant: none of them leaves a half-written output file behind.
#pragma once

#include <string>
#include <string_view>

namespace jpta::cli {

enum class Status {
  kAnswered = 0,
  kDifference = 1,
  kAbandoned = 1,  // by an editor that did not ask for a shutdown
  kUsage = 2,
  kFailed = 3,
};

// After this, a closed pipe and a file size limit are errors from write(), not signals.
void install_shutdown_handlers();

// Names the one file to remove if the process ends now; an empty path names none.
void remove_at_shutdown(const std::string& path);

// Prints the cause as an error, and ends with Status::kFailed. It takes no lock and no memory.
[[noreturn]] void fail(std::string_view cause);

// Runs no destructors: the system takes back a large graph at once, where freeing it would delay the exit.
[[noreturn]] void shut_down(Status status);

}  // namespace jpta::cli
