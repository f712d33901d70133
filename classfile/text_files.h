// The text files of the JAR specification: the manifest, and the lists of providers in META-INF/services.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace jpta {

struct Manifest {                       // its main section
  std::string main_class, start_class;  // in internal form, or empty
  std::vector<std::string> class_path;  // URLs
  bool multi_release = false;
  std::string agent_class;  // Launcher-Agent-Class
};

Manifest parse_manifest(std::string_view text);
std::vector<std::string> parse_providers(std::string_view text);  // in internal form

// The path in a relative or `file:` URL. Nothing for any other scheme.
std::optional<std::string> path_of_url(std::string_view url);

std::string internal_name(std::string_view binary_name);                                  // "a.B" gives "a/B"
std::vector<std::string_view> split(std::string_view text, std::string_view separators);  // without empty pieces
bool equal_ignoring_case(std::string_view a, std::string_view b);

}  // namespace jpta
