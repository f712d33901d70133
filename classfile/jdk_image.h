// The JDK's `lib/modules`, in the jimage format: a header, a perfect hash table from paths to locations, a pool of
// strings, and the files. It is mapped and used in place, so opening it reads only the header.
//
// Invariant: no offset in the image is trusted. A damaged index finds nothing, and never reads outside the file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/store.h"

namespace jpta {

class JdkImage final : public Store {
 public:
  static Expected<std::unique_ptr<JdkImage>> open(const std::filesystem::path& path);

  std::size_t size() const { return redirects_.size() / sizeof(std::uint32_t); }
  std::optional<std::size_t> find_class(std::string_view name) const;
  bool may_have_package(std::string_view package) const { return !modules_of(package).empty(); }
  std::vector<std::string> class_names() const;  // unsorted, without module-info
  std::vector<StoredFile> module_descriptors() const;

  std::string where(std::size_t index) const override;
  Expected<Bytes> read(std::size_t index, std::size_t limit) const override;

 private:
  struct Location {  // of the file /module/parent/base.extension
    std::string_view module, parent, base, extension;
    std::uint64_t offset = 0, compressed_size = 0, size = 0;

    bool is_class() const { return extension == "class" && module != "modules" && module != "packages"; }
  };

  using Store::Store;

  std::size_t slot_of(std::initializer_list<std::string_view> path) const;
  std::span<const std::uint8_t> modules_of(std::string_view package) const;
  Location location(std::size_t index) const;
  std::string_view string_at(std::uint64_t offset) const;
  std::span<const std::uint8_t> content(const Location& location) const;

  Bytes image_;
  std::span<const std::uint8_t> redirects_, offsets_, locations_, strings_, files_;
};

}  // namespace jpta
