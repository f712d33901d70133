#include "classfile/store.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <set>
#include <system_error>
#include <utility>
#include <vector>

namespace jpta {
namespace {

namespace fs = std::filesystem;

// A process may hold only some 65,000 mappings, and a folder may hold more classes than that.
constexpr std::size_t kSmallestMapping = std::size_t{256} << 10;

// A want of memory is not the file's fault, and going on without the file would hide it.
Error unreadable(const fs::path& path, int error_number) {
  if (error_number == ENOMEM) throw std::bad_alloc();
  return {fmt::format("{}: {}", path.string(), std::generic_category().message(error_number))};
}

Expected<Bytes> read_open_file(int descriptor, const fs::path& path, Mapping mapping) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0) return unreadable(path, errno);
  if (!S_ISREG(status.st_mode)) return Error{fmt::format("{}: not a regular file", path.string())};
  const auto size = static_cast<std::size_t>(status.st_size);
  if (mapping == Mapping::kIfLarge && size >= kSmallestMapping) {
    void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (start == MAP_FAILED) return unreadable(path, errno);
    return Bytes{{static_cast<const std::uint8_t*>(start), size},
                 std::shared_ptr<void>(start, [size](void* mapped) { munmap(mapped, size); })};
  }
  const Buffer buffer(size);
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::read(descriptor, &buffer.data[done], size - done);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return unreadable(path, count < 0 ? errno : EIO);
    done += static_cast<std::size_t>(count);
  }
  return buffer.bytes();
}

class Files final : public ListedStore {
 public:
  Files(const fs::path& label, fs::path root, std::vector<std::string> names)
      : ListedStore(label.string()), root_(std::move(root)), names_(std::move(names)) {}

  std::size_t size() const override { return names_.size(); }
  std::string_view name(std::size_t index) const override { return names_[index]; }
  std::string where(std::size_t index) const override { return path(index).string(); }
  fs::path path(std::size_t index) const override { return root_ / names_[index]; }

  Expected<Bytes> read(std::size_t index, std::size_t limit) const override {
    Expected<Bytes> bytes = read_file(path(index));
    if (bytes && bytes->data.size() > limit) return too_large(index, bytes->data.size(), limit);
    return bytes;
  }

 private:
  fs::path root_;
  std::vector<std::string> names_;
};

}  // namespace

Error Store::too_large(std::size_t index, std::size_t size, std::size_t limit) const {
  return {fmt::format("{}: it has {} bytes, and the limit is {} MiB", where(index), size, limit >> 20)};
}

Expected<std::unique_ptr<ClassFile>> StoredFile::parse() const {
  Expected<Bytes> bytes = read();
  if (!bytes) return bytes.error();
  return ClassFile::parse(std::move(*bytes), where());
}

Expected<Bytes> read_file(const fs::path& path, Mapping mapping) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);  // a pipe must not block
  if (descriptor < 0) return unreadable(path, errno);
  Expected<Bytes> bytes = read_open_file(descriptor, path, mapping);
  close(descriptor);
  return bytes;
}

Expected<std::unique_ptr<ListedStore>> open_folder(const fs::path& folder) {
  std::vector<std::string> names;
  std::set<std::string> pending = {""};  // sorted, so that the same link wins on every run
  std::set<fs::path> link_targets;       // each is entered once, since links may form a cycle
  std::error_code ignored;
  link_targets.insert(fs::canonical(folder, ignored));
  while (!pending.empty()) {
    const std::string prefix = std::move(pending.extract(pending.begin()).value());
    const fs::path current = (folder / prefix).parent_path();
    if (!prefix.empty() && fs::is_symlink(current, ignored) &&
        !link_targets.insert(fs::canonical(current, ignored)).second) {
      continue;
    }
    std::error_code error;
    for (fs::directory_iterator it(current, error); !error && it != fs::directory_iterator(); it.increment(error)) {
      std::string name = prefix + it->path().filename().string();
      if (it->is_directory(ignored)) {
        pending.insert(name + '/');
      } else if (it->is_regular_file(ignored)) {
        names.push_back(std::move(name));
      }
    }
    if (error && prefix.empty()) return unreadable(folder, error.value());
  }
  std::sort(names.begin(), names.end());
  return std::unique_ptr<ListedStore>(std::make_unique<Files>(folder, folder, std::move(names)));
}

std::unique_ptr<ListedStore> open_single_file(const fs::path& file) {
  return std::make_unique<Files>(file, file.parent_path(), std::vector{file.filename().string()});
}

}  // namespace jpta
