// The central directory of a zip archive (PKWARE's APPNOTE, section 4.3), read in place.
//
// Invariant: no size or offset in the archive is trusted. Nothing is read outside its bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace jpta {

class ZipDirectory {
 public:
  static constexpr std::string_view kEntrySignature = "PK\3\4";

  // Nothing if `archive` is truncated, damaged or no zip. It must outlast the directory.
  static std::optional<ZipDirectory> read(std::string_view archive);

  std::size_t size() const { return names_.size(); }
  std::string_view name(std::size_t index) const { return names_[index]; }

  struct Entry {
    bool is_encrypted = false;
    unsigned method = 0;                     // of compression
    std::uint64_t size = 0;                  // as declared, once it is inflated
    std::optional<std::string_view> stored;  // nothing if it is not where the directory says
  };
  Entry entry(std::size_t index) const;

 private:
  bool list(std::string_view records);

  std::string_view content_;             // from where the offsets count
  std::vector<std::string_view> names_;  // each lies in its record, and so leads back to it
};

}  // namespace jpta
