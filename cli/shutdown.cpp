#include "cli/shutdown.h"

#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>
#include <system_error>

namespace jpta::cli {
namespace {

// Signal handlers read these, so they are globals that need no allocation.
std::array<char, PATH_MAX> unfinished_path;
std::atomic<bool> has_unfinished_file = false;
std::atomic<bool> is_failing = false;

void remove_unfinished_file() {
  if (has_unfinished_file) unlink(unfinished_path.data());
}

void say(std::string_view text) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
}

[[noreturn]] void on_out_of_memory() { fail("out of memory; a smaller class path or one --main class needs less"); }

[[noreturn]] void on_uncaught_exception() {
  try {
    if (const std::exception_ptr exception = std::current_exception()) std::rethrow_exception(exception);
  } catch (const std::bad_alloc&) {
    on_out_of_memory();
  } catch (const std::system_error& error) {
    const bool lacks_thread = error.code() == std::errc::resource_unavailable_try_again;
    fail(lacks_thread ? "out of memory or threads; --threads 1 needs fewer" : error.what());
  } catch (const std::exception& exception) {
    fail(exception.what());
  } catch (...) {
    fail("stopped by an unknown exception");
  }
  fail("stopped by an internal error");
}

// Dying by the signal itself tells a calling shell to stop its script too.
void on_signal(int number) {
  remove_unfinished_file();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

// Large inputs are mapped, and a read beyond a mapped file's new end is a bus error.
void on_bus_error(int /*number*/) { fail("an input was cut short while it was being read; run again"); }

// A signal that is ignored, as under nohup, or that a sanitizer handles, stays so.
void handle(int number, void (*handler)(int)) {
  struct sigaction earlier {};
  if (sigaction(number, nullptr, &earlier) == 0 && earlier.sa_handler == SIG_DFL) std::signal(number, handler);
}

}  // namespace

void install_shutdown_handlers() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGABRT, SIGSEGV}) handle(number, on_signal);
  handle(SIGBUS, on_bus_error);
  std::set_new_handler(on_out_of_memory);
  std::set_terminate(on_uncaught_exception);
}

void remove_at_shutdown(const std::string& path) {
  has_unfinished_file = false;
  if (path.empty() || path.size() >= unfinished_path.size()) return;
  unfinished_path[path.copy(unfinished_path.data(), path.size())] = '\0';
  has_unfinished_file = true;
}

void fail(std::string_view cause) {
  // Threads run out of memory together, and the first speaks for all.
  while (is_failing.exchange(true)) pause();
  if (isatty(STDERR_FILENO) != 0) say("\r\x1b[K");  // over any progress line
  say("jpta: error: ");
  say(cause);
  say("\n");
  shut_down(Status::kFailed);
}

void shut_down(Status status) {
  remove_unfinished_file();
  std::_Exit(static_cast<int>(status));
}

}  // namespace jpta::cli
