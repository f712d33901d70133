#include "classfile/jdk_image.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "classfile/byte_reader.h"
#include "classfile/descriptor.h"
#include "classfile/zip_archive.h"

namespace jpta {
namespace {

constexpr std::uint32_t kImageMagic = 0xcafedada;
constexpr std::uint32_t kMajorVersion = 1;
constexpr std::uint32_t kHashMultiplier = 0x01000193;

enum HeaderWord { kMagicWord, kVersion, kFlags, kFileCount, kTableLength, kLocationsSize, kStringsSize, kHeaderWords };
enum LocationPart { kEnd, kModuleName, kParent, kBase, kExtension, kOffset, kCompressedSize, kSize, kLocationParts };

// A compressed file starts with a magic number, two 64-bit sizes, the compressor's name and configuration, and a flag.
constexpr std::size_t kCompressorNameWord = 5;
constexpr std::size_t kCompressionHeaderSize = 29;

// An image is in the byte order of the machine that it is for.
std::uint32_t word_at(std::span<const std::uint8_t> bytes, std::size_t index) {
  std::uint32_t word = 0;
  if (index < bytes.size() / sizeof word) std::memcpy(&word, &bytes[index * sizeof word], sizeof word);
  return word;
}

std::uint32_t hash(std::initializer_list<std::string_view> path, std::uint32_t seed) {
  for (const std::string_view part : path) {
    for (const char c : part) seed = (seed * kHashMultiplier) ^ static_cast<std::uint8_t>(c);
  }
  return seed & 0x7fffffff;
}

}  // namespace

Expected<std::unique_ptr<JdkImage>> JdkImage::open(const std::filesystem::path& path) {
  Expected<Bytes> bytes = read_file(path);
  if (!bytes) return bytes.error();
  const auto error = [&](std::string_view problem) {
    return Error{fmt::format("{}: {}", path.string(), problem), "name another JDK with --jdk"};
  };
  ByteReader in(bytes->data);
  const auto header = in.take(kHeaderWords * sizeof(std::uint32_t));
  if (word_at(header, kMagicWord) != kImageMagic) return error("not a JDK image for this kind of machine");
  if (const std::uint32_t version = word_at(header, kVersion) >> 16; version != kMajorVersion) {
    return error(fmt::format("the image has the unknown version {}", version));
  }
  std::unique_ptr<JdkImage> image(new JdkImage(path.string()));
  const std::size_t table_size = word_at(header, kTableLength) * sizeof(std::uint32_t);
  image->redirects_ = in.take(table_size);
  image->offsets_ = in.take(table_size);
  image->locations_ = in.take(word_at(header, kLocationsSize));
  image->strings_ = in.take(word_at(header, kStringsSize));
  image->files_ = in.take(in.remaining());
  if (!in.ok() || table_size == 0) return error("the image is truncated or damaged");
  image->image_ = std::move(*bytes);
  return image;
}

// The only slot that can hold the path. A redirect is either the slot itself, negated, or the seed of a second hash.
std::size_t JdkImage::slot_of(std::initializer_list<std::string_view> path) const {
  const auto slots = static_cast<std::uint32_t>(size());
  const std::uint32_t redirect = word_at(redirects_, hash(path, kHashMultiplier) % slots);
  return (static_cast<std::int32_t>(redirect) < 0 ? ~redirect : hash(path, redirect)) % slots;
}

std::string_view JdkImage::string_at(std::uint64_t offset) const {
  if (offset >= strings_.size()) return {};
  const std::string_view rest = as_text(strings_.subspan(offset));
  return rest.substr(0, rest.find('\0'));
}

// Each part is a byte with its kind and length, and then a big-endian number.
JdkImage::Location JdkImage::location(std::size_t index) const {
  ByteReader in(locations_);
  in.take(word_at(offsets_, index));
  std::array<std::uint64_t, kLocationParts> parts = {};
  for (unsigned head = in.u1(); head >> 3 != kEnd; head = in.u1()) {
    std::uint64_t value = 0;
    for (const std::uint8_t byte : in.take((head & 7) + 1)) value = value << 8 | byte;
    if (head >> 3 < kLocationParts) parts[head >> 3] = value;
  }
  return {string_at(parts[kModuleName]),
          string_at(parts[kParent]),
          string_at(parts[kBase]),
          string_at(parts[kExtension]),
          parts[kOffset],
          parts[kCompressedSize],
          parts[kSize]};
}

std::span<const std::uint8_t> JdkImage::content(const Location& location) const {
  ByteReader in(files_);
  in.take(location.offset);
  return in.take(location.compressed_size != 0 ? location.compressed_size : location.size);
}

// The file /packages/java.util lists the modules that have that folder, each as flags and a name.
std::span<const std::uint8_t> JdkImage::modules_of(std::string_view package) const {
  if (package.empty()) return {};
  absl::InlinedVector<char, 128> buffer(package.begin(), package.end());
  std::replace(buffer.begin(), buffer.end(), '/', '.');
  const Location listing = location(slot_of({"/packages/", {buffer.data(), buffer.size()}}));
  if (listing.module != "packages") return {};
  return content(listing);
}

std::optional<std::size_t> JdkImage::find_class(std::string_view name) const {
  const std::string_view package = package_of(name);
  const std::span<const std::uint8_t> modules = modules_of(package);
  for (std::size_t word = 1; word < modules.size() / sizeof(std::uint32_t); word += 2) {
    const std::size_t slot = slot_of({"/", string_at(word_at(modules, word)), "/", name, ".class"});
    const Location found = location(slot);
    if (found.base == name.substr(package.size() + 1) && found.parent == package && found.is_class()) return slot;
  }
  return std::nullopt;
}

std::vector<std::string> JdkImage::class_names() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < size(); ++i) {
    const Location file = location(i);
    if (file.is_class() && !file.parent.empty()) names.push_back(fmt::format("{}/{}", file.parent, file.base));
  }
  return names;
}

std::vector<StoredFile> JdkImage::module_descriptors() const {
  std::vector<StoredFile> descriptors;
  for (std::size_t i = 0; i < size(); ++i) {
    const Location file = location(i);
    if (file.base == "module-info" && file.is_class()) descriptors.push_back({this, i});
  }
  return descriptors;
}

std::string JdkImage::where(std::size_t index) const {
  const Location file = location(index);
  return fmt::format("{}: entry {}/{}{}{}.{}", label(), file.module, file.parent, file.parent.empty() ? "" : "/",
                     file.base, file.extension);
}

Expected<Bytes> JdkImage::read(std::size_t index, std::size_t limit) const {
  const Location file = location(index);
  if (file.size > limit) return too_large(index, file.size, limit);
  const std::span<const std::uint8_t> stored = content(file);
  if (file.compressed_size == 0 && stored.size() == file.size) return Bytes{stored, image_.owner};
  if (stored.size() > kCompressionHeaderSize) {
    if (const std::string_view compressor = string_at(word_at(stored, kCompressorNameWord)); compressor != "zip") {
      return Error{fmt::format("{}: jpta cannot read jlink's `{}` compression", where(index), compressor),
                   "name a full JDK with --jdk, or link the image with zip compression or none"};
    }
    if (auto bytes = inflate(stored.subspan(kCompressionHeaderSize), Framing::kZlib, file.size)) return *bytes;
  }
  return Error{where(index) + ": the image is truncated or damaged", "name another JDK with --jdk"};
}

}  // namespace jpta
