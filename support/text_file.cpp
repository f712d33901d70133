#include "support/text_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "support/utf8.h"

namespace jpta {
namespace {

constexpr std::size_t kLargestTextFile = std::size_t{256} << 20;  // a pipe or a device may never end

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return kReplacementCharacter;
    const auto first = static_cast<unsigned char>(bytes[at]), second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t c = unit(at);
    if (is_high_surrogate(c) && is_low_surrogate(unit(at + 2))) {
      at += 2;
      c = join_surrogates(c, unit(at));
    }
    append_utf8(text, c);
  }
  return text;
}

}  // namespace

// Without a byte-order mark, UTF-16 shows in the zero half of its first ASCII character.
std::string decode(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe")) return from_utf16(bytes, false);
  if (bytes.starts_with("\xfe\xff")) return from_utf16(bytes, true);
  const std::size_t zero = bytes.find('\0');
  const bool is_utf16 = static_cast<std::size_t>(std::ranges::count(bytes, '\0')) * 4 > bytes.size();
  return is_utf16 ? from_utf16(bytes, zero % 2 == 0) : std::string(bytes);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  if (!text.empty()) text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
  return line;
}

std::string name_of_file(const std::string& path) { return path == "-" ? "standard input" : path; }

Expected<std::string> read_text_file(const std::string& path, std::string_view contents) {
  const bool is_standard_input = path == "-";
  const auto unreadable = [&](int cause) {
    return Error{fmt::format("{}: cannot read the {}: {}", name_of_file(path), contents, std::strerror(cause))};
  };
  std::FILE* file = is_standard_input ? stdin : std::fopen(path.c_str(), "rb");
  if (file == nullptr) return unreadable(errno);

  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (std::feof(file) == 0 && std::ferror(file) == 0 && bytes.size() <= kLargestTextFile) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
  }
  const int cause = std::ferror(file) != 0 ? errno : 0;
  if (!is_standard_input) std::fclose(file);
  if (cause != 0) return unreadable(cause);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xca\xfe\xba\xbe")) {
    return Error{fmt::format("{}: this is an archive or a class file, not a file of {}", name_of_file(path), contents)};
  }
  if (bytes.size() > kLargestTextFile) {
    return Error{
        fmt::format("{}: a file of {} may have at most {} MiB", name_of_file(path), contents, kLargestTextFile >> 20)};
  }
  return bytes;
}

}  // namespace jpta
