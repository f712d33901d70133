#include "classfile/zip_archive.h"

#include <fmt/format.h>
#include <libdeflate.h>
#include <zip.h>

#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>
#include <vector>

#include "classfile/byte_reader.h"

namespace jpta {
namespace {

constexpr std::string_view kEntrySignature = "PK\3\4";
constexpr int kMaxPrefixGuesses = 8;

using Zip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

// libzip calls mktime for each entry, and without TZ the C library examines /etc/localtime each time: opening
// java.base.jmod takes 19 ms instead of 3. Naming that file leaves the time zone as it was.
void pin_time_zone() { [[maybe_unused]] static const int kOnce = setenv("TZ", ":/etc/localtime", 0); }

Zip open_exactly(std::span<const std::uint8_t> bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_error_t error;
  zip_error_init(&error);
  Zip zip(zip_open_from_source(source, ZIP_RDONLY, &error), zip_discard);
  if (!zip) zip_source_free(source);
  if (!zip && zip_error_code_zip(&error) == ZIP_ER_MEMORY) throw std::bad_alloc();
  return zip;
}

// The length of the prefix as the JVM finds it, by going back from the record that ends the file. That is right
// whatever the prefix holds, even another archive. It is 0 if there is no such record, or it is zip64's.
std::size_t length_of_prefix(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t kEndSize = 22, kLongestComment = 0xffff, kZip64LocatorSize = 20;
  const std::string_view text = as_text(bytes);
  const auto number = [&](std::size_t at, std::size_t width) {
    std::size_t value = 0;
    while (width-- > 0) value = value << 8 | bytes[at + width];
    return value;
  };
  for (std::size_t comment = 0; comment <= kLongestComment && comment + kEndSize <= text.size(); ++comment) {
    const std::size_t end = text.size() - kEndSize - comment;
    if (!text.substr(end).starts_with("PK\5\6") || number(end + 20, 2) != comment) continue;
    if (end >= kZip64LocatorSize && text.substr(end - kZip64LocatorSize).starts_with("PK\6\7")) return 0;
    const std::size_t archive = number(end + 12, 4) + number(end + 16, 4);  // the directory's size and offset
    return archive <= end ? end - archive : 0;
  }
  return 0;
}

// Offsets in an archive count either from the start of the file, or from the end of its prefix.
Zip open_after_prefix(std::span<const std::uint8_t> bytes) {
  Zip zip = open_exactly(bytes.subspan(length_of_prefix(bytes)));
  const std::string_view text = as_text(bytes);
  if (text.starts_with(kEntrySignature)) return zip;  // what follows could only be a jar within a truncated one
  std::size_t start = 0;
  for (int guess = 0; !zip && guess < kMaxPrefixGuesses; ++guess) {
    start = text.find(kEntrySignature, start + 1);
    if (start == std::string_view::npos) break;
    zip = open_exactly(bytes.subspan(start));
  }
  return zip;
}

class ZipArchive final : public ListedStore {
 public:
  ZipArchive(const std::string& label, Bytes bytes, Zip zip)
      : ListedStore(label), bytes_(std::move(bytes)), zip_(std::move(zip)) {
    names_.resize(static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0)));
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (const char* entry = zip_get_name(zip_.get(), i, ZIP_FL_ENC_RAW)) names_[i] = entry;
    }
  }

  std::size_t size() const override { return names_.size(); }
  std::string_view name(std::size_t index) const override { return names_[index]; }
  std::string where(std::size_t index) const override { return fmt::format("{}: entry {}", label(), names_[index]); }

  Expected<Bytes> read(std::size_t index, std::size_t limit) const override {
    zip_stat_t entry;
    Expected<Bytes> raw = read_raw(index, limit, entry);
    if (!raw || entry.comp_method == ZIP_CM_STORE) return raw;
    if (std::optional<Bytes> inflated = inflate(raw->data, Framing::kRaw, entry.size)) return std::move(*inflated);
    return error(index, fmt::format("its data is damaged, or longer than the declared {} bytes", entry.size));
  }

 private:
  Error error(std::size_t index, std::string_view problem) const {
    return {fmt::format("{}: {}", where(index), problem), "rebuild the archive, or fetch it again"};
  }

  Expected<Bytes> read_raw(std::size_t index, std::size_t limit, zip_stat_t& entry) const {
    const std::lock_guard lock(mutex_);
    if (zip_stat_index(zip_.get(), index, ZIP_FL_ENC_RAW, &entry) != 0) return error(index, zip_strerror(zip_.get()));
    if (entry.encryption_method != ZIP_EM_NONE) return error(index, "it is encrypted");
    if (entry.comp_method != ZIP_CM_STORE && entry.comp_method != ZIP_CM_DEFLATE) {
      return error(index, fmt::format("the JVM cannot read compression method {}", entry.comp_method));
    }
    if (entry.size > limit) return too_large(index, entry.size, limit);
    if (entry.comp_size > bytes_.data.size()) return error(index, "it is longer than the archive");

    const Buffer buffer(entry.comp_size);
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(zip_.get(), index, ZIP_FL_COMPRESSED),
                                                                  zip_fclose);
    if (!file && zip_error_code_zip(zip_get_error(zip_.get())) == ZIP_ER_MEMORY) throw std::bad_alloc();
    if (!file) return error(index, zip_strerror(zip_.get()));
    if (std::cmp_not_equal(zip_fread(file.get(), buffer.data.data(), entry.comp_size), entry.comp_size)) {
      return error(index, "its data ends too soon");
    }
    return buffer.bytes();
  }

  Bytes bytes_;
  Zip zip_;
  std::vector<std::string_view> names_;  // owned by `zip_`
  mutable std::mutex mutex_;             // guards `zip_`
};

}  // namespace

Expected<std::unique_ptr<ListedStore>> open_zip(const Bytes& bytes, const std::string& label) {
  if (bytes.data.empty()) return Error{label + ": the file is empty", "rebuild it, or fetch it again"};
  pin_time_zone();
  if (Zip zip = open_after_prefix(bytes.data)) {
    return std::unique_ptr<ListedStore>(std::make_unique<ZipArchive>(label, bytes, std::move(zip)));
  }
  if (as_text(bytes.data).starts_with(kEntrySignature)) {
    return Error{label + ": the archive is truncated or damaged", "rebuild it, or fetch it again"};
  }
  return Error{label + ": not a jar, war, jmod or class file",
               label.ends_with(".java") ? "compile it with `javac -g`, and name the folder of classes" : ""};
}

std::optional<Bytes> inflate(std::span<const std::uint8_t> stream, Framing framing, std::size_t size) {
  thread_local const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!decompressor) throw std::bad_alloc();
  const Buffer out(size);
  std::size_t actual = 0;
  const auto decompress = framing == Framing::kRaw ? libdeflate_deflate_decompress : libdeflate_zlib_decompress;
  if (decompress(decompressor.get(), stream.data(), stream.size(), out.data.data(), size, &actual) !=
      LIBDEFLATE_SUCCESS) {
    return std::nullopt;
  }
  return Bytes{out.data.first(actual), out.owner};
}

}  // namespace jpta
