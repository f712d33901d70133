#include "support/memory.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace jpta {

std::uint64_t resident_bytes() {
  std::array<char, 128> text{};
  if (const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC); file >= 0) {
    const char* end = text.data() + std::max<ssize_t>(read(file, text.data(), text.size()), 0);
    close(file);
    const char* space = std::find<const char*>(text.data(), end, ' ');  // the second number counts resident pages
    std::uint64_t pages = 0;
    if (space != end && std::from_chars(space + 1, end, pages).ec == std::errc()) return pages * sysconf(_SC_PAGESIZE);
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) << 10;
}

void return_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

std::optional<std::uint64_t> parse_size(std::string_view text) {
  constexpr std::string_view kUnits = "kmgt";
  constexpr double kLargest = 1e18;
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
  std::string unit(end, text.data() + text.size());
  for (char& c : unit) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (error != std::errc() || unit.empty()) return std::nullopt;
  const std::size_t power = kUnits.find(unit[0]);
  unit.erase(0, 1);
  if (power == std::string_view::npos || !(unit.empty() || unit == "b" || unit == "ib")) return std::nullopt;
  const double bytes = number * static_cast<double>(std::uint64_t{1} << 10 * (power + 1));
  return bytes >= 1 && bytes <= kLargest ? std::optional(static_cast<std::uint64_t>(bytes)) : std::nullopt;
}

std::string size_text(std::uint64_t bytes) {
  constexpr std::uint64_t kMega = 1 << 20, kGiga = 1 << 30;
  if (bytes >= kGiga && bytes % kGiga == 0) return fmt::format("{}G", bytes / kGiga);
  return bytes >= kMega ? fmt::format("{}M", bytes / kMega) : fmt::format("{}K", bytes >> 10);
}

}  // namespace jpta
