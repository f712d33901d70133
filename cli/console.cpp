#include "cli/console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "reports/unicode.h"

namespace jpta::cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds kPatience{1000}, kTerminalInterval{200}, kLogInterval{10000};
constexpr std::string_view kEraseLine = "\r\x1b[K";

void put(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

// Later lines of a message are indented, so that a name with a line break in it cannot pass for another message.
std::string labelled(std::string_view label, std::string_view message) {
  std::string text(label);
  for (std::size_t end = 0; (end = message.find('\n')) != std::string_view::npos; message.remove_prefix(end + 1)) {
    text += reports::printable(message.substr(0, end)) + "\n  ";
  }
  return text + reports::printable(message) + "\n";
}

// A line that wraps could not be erased.
std::string fitted_to_terminal(const std::string& line) {
  winsize size{};
  const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return reports::valid_utf8(line.substr(0, (is_known ? size.ws_col : 80U) - 1));
}

}  // namespace

bool terminal_has_escapes() {
  const char* term = std::getenv("TERM");
  return term == nullptr || std::string_view(term) != "dumb";
}

void Console::error(const Error& error) {
  print(labelled("jpta: error: ", error.message) + (error.help.empty() ? "" : labelled("  help: ", error.help)));
}

void Console::warning(std::string_view message) { print(labelled("jpta: warning: ", message)); }

void Console::print(std::string_view text) {
  without_progress([&] { put(text); });
}

void Console::without_progress(const std::function<void()>& write) {
  const std::lock_guard lock(mutex_);
  erase_progress();
  write();
}

void Console::start_progress() {
  try {
    ticker_ = std::thread([this] { show_progress_until_stopped(); });
  } catch (const std::system_error&) {
    return;  // the system allows no further thread, and the work needs none
  }
}

void Console::set_activity(std::string_view activity) {
  const std::lock_guard lock(activity_mutex_);
  activity_ = activity;
}

std::string Console::activity() {
  const std::lock_guard lock(activity_mutex_);
  return activity_;
}

void Console::stop_progress() {
  if (!ticker_.joinable()) return;
  without_progress([this] { stopping_ = true; });
  stop_requested_.notify_one();
  ticker_.join();
}

void Console::show_progress_until_stopped() {
  const Clock::time_point start = Clock::now();
  const bool in_place = isatty(STDERR_FILENO) != 0 && terminal_has_escapes();
  std::unique_lock lock(mutex_);
  for (auto pause = kPatience; !stop_requested_.wait_for(lock, pause, [this] { return stopping_; });
       pause = in_place ? kTerminalInterval : kLogInterval) {
    const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start).count();
    const std::string line = fmt::format("jpta: {} s: {}", seconds, reports::printable(activity()));
    put(in_place ? std::string(kEraseLine) + fitted_to_terminal(line) : line + "\n");
    has_progress_line_ = in_place;
  }
}

void Console::erase_progress() {
  if (std::exchange(has_progress_line_, false)) put(kEraseLine);
}

}  // namespace jpta::cli
