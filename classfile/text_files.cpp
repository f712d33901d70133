#include "classfile/text_files.h"

#include <algorithm>
#include <cctype>
#include <charconv>

namespace jpta {
namespace {

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

// The main section ends at an empty line, and a line that starts with a space continues the one before.
std::vector<std::string> main_section(std::string_view text) {
  std::vector<std::string> headers;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.empty()) break;
    if (line[0] == ' ' && !headers.empty()) {
      headers.back() += line.substr(1);
    } else {
      headers.emplace_back(line);
    }
    text.remove_prefix(line.size());
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
  }
  return headers;
}

}  // namespace

Manifest parse_manifest(std::string_view text) {
  Manifest manifest;
  // Being lenient here would choose other classes than the JVM, which also drops a last line that has no end.
  for (const std::string& header : main_section(text.substr(0, text.find_last_of("\r\n") + 1))) {
    if (!equal_ignoring_case(header.substr(0, header.find(':')), "Multi-Release")) continue;
    manifest.multi_release = equal_ignoring_case(header, "Multi-Release: true");
  }
  for (const std::string_view header : main_section(text)) {
    const std::size_t colon = header.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string_view key = header.substr(0, colon);
    const std::string_view value = trimmed(header.substr(colon + 1));
    if (equal_ignoring_case(key, "Main-Class")) manifest.main_class = internal_name(value);
    if (equal_ignoring_case(key, "Start-Class")) manifest.start_class = internal_name(value);
    if (equal_ignoring_case(key, "Launcher-Agent-Class")) manifest.agent_class = internal_name(value);
    if (equal_ignoring_case(key, "Class-Path")) {
      const std::vector<std::string_view> urls = split(value, " \t");
      manifest.class_path.assign(urls.begin(), urls.end());
    }
  }
  return manifest;
}

std::vector<std::string> parse_providers(std::string_view text) {
  std::vector<std::string> providers;
  for (const std::string_view line : split(text, "\r\n")) {
    const std::string_view name = trimmed(line.substr(0, line.find('#')));
    if (!name.empty()) providers.push_back(internal_name(name));
  }
  return providers;
}

std::optional<std::string> path_of_url(std::string_view url) {
  if (const std::size_t end = url.find_first_of(":/"); end != std::string_view::npos && url[end] == ':') {
    if (!equal_ignoring_case(url.substr(0, end), "file")) return std::nullopt;
    url.remove_prefix(end + 1);
  }
  if (url.starts_with("//localhost/")) url.remove_prefix(url.find('/', 2));
  url = url.substr(0, url.find('#'));
  std::string path;
  for (std::size_t i = 0; i < url.size(); ++i) {
    unsigned char byte = 0;
    const std::string_view digits = url.substr(i + 1, 2);
    const char* end = digits.data() + digits.size();
    if (url[i] == '%' && digits.size() == 2 && std::from_chars(digits.data(), end, byte, 16).ptr == end) {
      path += static_cast<char>(byte);
      i += 2;
    } else {
      path += url[i];
    }
  }
  return path;
}

std::string internal_name(std::string_view binary_name) {
  std::string name(binary_name);
  std::replace(name.begin(), name.end(), '.', '/');
  return name;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    if (end > start) pieces.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

}  // namespace jpta
