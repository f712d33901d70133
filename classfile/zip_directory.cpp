#include "classfile/zip_directory.h"

namespace jpta {
namespace {

constexpr std::string_view kRecordSignature = "PK\1\2", kEndSignature = "PK\5\6";
constexpr std::string_view kZip64EndSignature = "PK\6\6", kZip64LocatorSignature = "PK\6\7";
constexpr std::size_t kLocalHeaderSize = 30, kRecordSize = 46, kEndSize = 22, kZip64EndSize = 56, kLocatorSize = 20;
constexpr std::size_t kLongestComment = 0xffff;
constexpr std::uint64_t kSeeZip64 = 0xffffffff;
constexpr unsigned kZip64Extra = 1;

// The caller has checked that the bytes are there.
std::uint64_t little_endian(std::string_view bytes, std::size_t at, std::size_t width) {
  std::uint64_t value = 0;
  while (width-- > 0) value = value << 8 | static_cast<std::uint8_t>(bytes[at + width]);
  return value;
}

bool has_header(std::string_view bytes, std::uint64_t at, std::string_view signature, std::size_t size) {
  return at <= bytes.size() && size <= bytes.size() - at && bytes.substr(at).starts_with(signature);
}

struct DirectoryExtent {
  std::uint64_t end, size, offset;  // `end` is where it was found; `offset` is where the archive says that it starts
};

DirectoryExtent extent_before(std::string_view archive, std::size_t end) {
  if (end >= kLocatorSize && has_header(archive, end - kLocatorSize, kZip64LocatorSignature, kLocatorSize)) {
    const std::size_t locator = end - kLocatorSize;
    // A prefix that the offsets do not count makes the locator's wrong.
    for (const std::uint64_t at : {std::uint64_t{locator - kZip64EndSize}, little_endian(archive, locator + 8, 8)}) {
      if (!has_header(archive, at, kZip64EndSignature, kZip64EndSize)) continue;
      return {at, little_endian(archive, at + 40, 8), little_endian(archive, at + 48, 8)};
    }
  }
  return {end, little_endian(archive, end + 12, 4), little_endian(archive, end + 16, 4)};
}

// The values of the zip64 field among a record's extra fields.
std::string_view zip64_values(std::string_view extra) {
  while (extra.size() >= 4) {
    const std::string_view data = extra.substr(4, little_endian(extra, 2, 2));
    if (little_endian(extra, 0, 2) == kZip64Extra) return data;
    extra.remove_prefix(4 + data.size());
  }
  return {};
}

}  // namespace

// As the JVM does, this goes back from the record that ends the file, which is right whatever a prefix holds.
std::optional<ZipDirectory> ZipDirectory::read(std::string_view archive) {
  for (std::size_t after = 0; after <= kLongestComment && after + kEndSize <= archive.size(); ++after) {
    const std::size_t end = archive.size() - kEndSize - after;
    if (!has_header(archive, end, kEndSignature, kEndSize)) continue;
    const DirectoryExtent extent = extent_before(archive, end);
    if (extent.size > extent.end || extent.offset > extent.end - extent.size) continue;
    const std::size_t prefix = extent.end - extent.size - extent.offset;
    // With stray bytes after it, the record may be that of a jar within a truncated one.
    const bool ends_file = little_endian(archive, end + 20, 2) == after;
    if (!ends_file && prefix != 0 && prefix != archive.find(kEntrySignature)) continue;
    for (const std::size_t start : {prefix, std::size_t{0}}) {
      ZipDirectory directory;
      directory.content_ = archive.substr(start);
      if (directory.list(directory.content_.substr(extent.offset, extent.size))) return directory;
    }
    if (ends_file) break;
  }
  return std::nullopt;
}

// The count of entries is not needed, and tools without zip64 let it overflow.
bool ZipDirectory::list(std::string_view records) {
  while (!records.empty()) {
    if (!has_header(records, 0, kRecordSignature, kRecordSize)) return false;
    const std::size_t name_size = little_endian(records, 28, 2);
    const std::size_t size = kRecordSize + name_size + little_endian(records, 30, 2) + little_endian(records, 32, 2);
    if (size > records.size()) return false;
    names_.push_back(records.substr(kRecordSize, name_size));
    records.remove_prefix(size);
  }
  return true;
}

ZipDirectory::Entry ZipDirectory::entry(std::size_t index) const {
  const std::string_view record = content_.substr(names_[index].data() - content_.data() - kRecordSize);
  std::string_view wide = zip64_values(record.substr(kRecordSize + names_[index].size(), little_endian(record, 30, 2)));
  const auto number_at = [&](std::size_t at) {
    const std::uint64_t narrow = little_endian(record, at, 4);
    if (narrow != kSeeZip64 || wide.size() < 8) return narrow;
    const std::uint64_t value = little_endian(wide, 0, 8);
    wide.remove_prefix(8);
    return value;
  };
  Entry entry{.is_encrypted = (little_endian(record, 8, 2) & 1) != 0,
              .method = static_cast<unsigned>(little_endian(record, 10, 2)),
              .size = number_at(24)};
  const std::uint64_t stored_size = number_at(20);
  const std::uint64_t header = number_at(42);
  if (!has_header(content_, header, kEntrySignature, kLocalHeaderSize)) return entry;
  const std::size_t start =
      header + kLocalHeaderSize + little_endian(content_, header + 26, 2) + little_endian(content_, header + 28, 2);
  if (start <= content_.size() && stored_size <= content_.size() - start) {
    entry.stored = content_.substr(start, stored_size);
  }
  return entry;
}

}  // namespace jpta
