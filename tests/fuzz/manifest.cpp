// The bytes as a manifest, with the URLs of its class path, and as a list of service providers.
#include <optional>
#include <string>

#include "classfile/text_files.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {

void manifest(std::string_view bytes) {
  const Manifest parsed = parse_manifest(bytes);
  require(parsed.main_class.find_first_of(".\r\n") == std::string::npos, "the main class is in internal form");
  for (const std::string& url : parsed.class_path) {
    require(!url.empty(), "a class path has no empty URL");
    const std::optional<std::string> path = path_of_url(url);
    require(!path || path->size() <= url.size(), "decoding makes no URL longer");
  }
  for (const std::string& provider : parse_providers(bytes)) {
    require(!provider.empty() && provider.find_first_of(".#\r\n") == std::string::npos,
            "a provider is a name in internal form");
  }
}

}  // namespace jpta::fuzz
