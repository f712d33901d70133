// File URIs (RFC 8089), by which the protocol names documents.
//
// Invariant: a URI made here has only unreserved characters, slashes and escapes, so it is safe in a Markdown link.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace jpta::ide {

std::string uri_of(const std::filesystem::path& absolute);

// Nothing for another scheme or another host.
std::optional<std::filesystem::path> path_of(std::string_view uri);

}  // namespace jpta::ide
