// A store is a numbered list of named files: an archive, a folder, or the JDK's image. It knows nothing of what the
// files mean. Every member may be called from any thread.
#pragma once

#include <atomic>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "classfile/class_file.h"
#include "support/expected.h"

namespace jpta {

// Holds a class once it is parsed. Two threads may both parse it; the first to finish wins.
class ClassSlot {
 public:
  ~ClassSlot() { delete file_.load(); }

  const ClassFile* get() const { return file_; }
  const ClassFile* fill(std::unique_ptr<ClassFile> parsed) {
    const ClassFile* earlier = nullptr;
    return file_.compare_exchange_strong(earlier, parsed.get()) ? parsed.release() : earlier;
  }

 private:
  std::atomic<const ClassFile*> file_ = nullptr;
};

class Store {
 public:
  explicit Store(std::string label) : label_(std::move(label)) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  virtual ~Store() = default;

  const std::string& label() const { return label_; }      // for messages: "lib/shop.jar"
  virtual std::string where(std::size_t index) const = 0;  // likewise: "lib/shop.jar: entry shop/Cart.class"
  // A file that would take more than `limit` bytes of memory is an error.
  virtual Expected<Bytes> read(std::size_t index, std::size_t limit) const = 0;
  virtual std::filesystem::path path(std::size_t /*index*/) const { return label_; }  // of the file, or its archive
  // Where the parsed class is kept, if the store outlasts one class path.
  virtual ClassSlot* slot(std::size_t /*index*/) const { return nullptr; }

 protected:
  Error too_large(std::size_t index, std::size_t size, std::size_t limit) const;

 private:
  std::string label_;
};

// A store whose files are found by going through their names.
class ListedStore : public Store {
 public:
  using Store::Store;

  virtual std::size_t size() const = 0;
  virtual std::string_view name(std::size_t index) const = 0;  // relative, with '/'; valid as long as the store
};

// The most that is read of a class or resource, and of a jar within a jar. Sizes in archives cannot be trusted.
inline constexpr std::size_t kMaxFileSize = std::size_t{64} << 20;
inline constexpr std::size_t kMaxNestedJarSize = std::size_t{512} << 20;

struct StoredFile {
  const Store* store = nullptr;
  std::size_t index = 0;

  bool operator==(const StoredFile&) const = default;
  std::string where() const { return store->where(index); }
  Expected<Bytes> read() const { return store->read(index, kMaxFileSize); }
  Expected<std::unique_ptr<ClassFile>> parse() const;
};

struct Buffer {  // not initialised
  explicit Buffer(std::size_t size) : owner(new std::uint8_t[size]), data(owner.get(), size) {}
  Bytes bytes() const { return {data, owner}; }

  std::shared_ptr<std::uint8_t[]> owner;
  std::span<std::uint8_t> data;
};

enum class Mapping { kIfLarge, kNever };  // a file that is not mapped is copied
Expected<Bytes> read_file(const std::filesystem::path& path, Mapping mapping = Mapping::kIfLarge);

// Every file below a folder, sorted by name.
Expected<std::unique_ptr<ListedStore>> open_folder(const std::filesystem::path& folder);
std::unique_ptr<ListedStore> open_single_file(const std::filesystem::path& file);

}  // namespace jpta
