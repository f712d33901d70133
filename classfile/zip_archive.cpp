#include "classfile/zip_archive.h"

#include <fmt/format.h>
#include <libdeflate.h>

#include <new>
#include <utility>

#include "classfile/byte_reader.h"
#include "classfile/zip_directory.h"

namespace jpta {
namespace {

constexpr unsigned kStored = 0, kDeflated = 8;

class ZipArchive final : public ListedStore {
 public:
  ZipArchive(const std::string& label, Bytes bytes, ZipDirectory directory)
      : ListedStore(label), bytes_(std::move(bytes)), directory_(std::move(directory)) {}

  std::size_t size() const override { return directory_.size(); }
  std::string_view name(std::size_t index) const override { return directory_.name(index); }
  std::string where(std::size_t index) const override { return fmt::format("{}: entry {}", label(), name(index)); }

  Expected<Bytes> read(std::size_t index, std::size_t limit) const override {
    const ZipDirectory::Entry entry = directory_.entry(index);
    if (entry.is_encrypted) return error(index, "it is encrypted");
    if (entry.method != kStored && entry.method != kDeflated) {
      return error(index, fmt::format("the JVM cannot read compression method {}", entry.method));
    }
    if (entry.size > limit) return too_large(index, entry.size, limit);
    if (!entry.stored) return error(index, "its data is not where the archive's directory says");
    const auto stored = bytes_.data.subspan(entry.stored->data() - as_text(bytes_.data).data(), entry.stored->size());
    if (entry.method == kStored && stored.size() > limit) return too_large(index, stored.size(), limit);
    if (entry.method == kStored) return Bytes{stored, bytes_.owner};
    if (std::optional<Bytes> inflated = inflate(stored, Framing::kRaw, entry.size)) return std::move(*inflated);
    return error(index, fmt::format("its data is damaged, or longer than the declared {} bytes", entry.size));
  }

 private:
  Error error(std::size_t index, std::string_view problem) const {
    return {fmt::format("{}: {}", where(index), problem), "rebuild the archive, or fetch it again"};
  }

  Bytes bytes_;
  ZipDirectory directory_;
};

}  // namespace

Expected<std::unique_ptr<ListedStore>> open_zip(const Bytes& bytes, const std::string& label) {
  if (bytes.data.empty()) return Error{label + ": the file is empty", "rebuild it, or fetch it again"};
  if (std::optional<ZipDirectory> directory = ZipDirectory::read(as_text(bytes.data))) {
    return std::unique_ptr<ListedStore>(std::make_unique<ZipArchive>(label, bytes, std::move(*directory)));
  }
  if (as_text(bytes.data).starts_with(ZipDirectory::kEntrySignature)) {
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
