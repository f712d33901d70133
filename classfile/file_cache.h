// Copies of the files that one class path has read, for a process that outlives a compilation. A mapped file that is
// rewritten changes under its reader, or kills it; a copy does neither. The next class path takes from the file cache
// each file that is still the same, with its archive's directory and the classes parsed from it.
//
// Only the JDK's image stays mapped. It is large, and installers replace it by renaming.
//
// Invariant: a file cache is fixed once it is sealed, so any thread may read it. It shares files with the earlier file
// cache but never refers to it, so reloading builds no chain.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "classfile/jdk_image.h"
#include "classfile/store.h"

namespace jpta {

// The JDK's image, with a slot for each of its files.
struct OpenImage {
  static Expected<std::shared_ptr<OpenImage>> open(const std::filesystem::path& path);

  std::unique_ptr<JdkImage> files;
  std::vector<ClassSlot> slots;
};

class FileCache {
 public:
  explicit FileCache(const FileCache* earlier) : earlier_(earlier) {}  // which may be null, and must last until `seal`
  void seal() { earlier_ = nullptr; }

  Expected<Bytes> file(const std::filesystem::path& path);
  Expected<std::shared_ptr<const ListedStore>> archive(const Bytes& bytes, const std::string& label);
  // The same files, with all classes among them copied now, so that they are of one moment.
  std::shared_ptr<const ListedStore> copy_of(std::unique_ptr<ListedStore> folder);
  Expected<std::shared_ptr<OpenImage>> image(const std::filesystem::path& path);

  std::optional<std::filesystem::file_time_type> modified(const std::filesystem::path& path) const;  // when copied

 private:
  class Archive;
  class Folder;

  struct Stamp {
    static std::optional<Stamp> of(const std::filesystem::path& path);

    std::array<std::int64_t, 5> status{};  // device, inode, size, and the times of the last write and change
    std::filesystem::file_time_type modified;
    // Clocks of file systems tick slowly, so a file that has just changed can change again and keep its status.
    bool is_settled = false;
  };
  struct Copy {
    Bytes bytes;
    ClassSlot slot;  // if it is a class
  };
  struct Entry {
    Stamp stamp;
    std::shared_ptr<Copy> copy;
  };

  Expected<std::shared_ptr<Copy>> copy(const std::filesystem::path& path);

  const FileCache* earlier_;
  absl::flat_hash_map<std::string, Entry> files_;
  absl::flat_hash_map<std::string, std::shared_ptr<const Archive>> archives_;  // by label
  std::shared_ptr<OpenImage> image_;
  std::optional<Stamp> image_stamp_;
};

}  // namespace jpta
