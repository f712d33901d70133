#include "classfile/file_cache.h"

#include <sys/stat.h>

#include <chrono>
#include <utility>

#include "classfile/byte_reader.h"
#include "classfile/zip_archive.h"

namespace jpta {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::seconds kCoarsestTick{3};  // FAT's is two seconds

std::chrono::nanoseconds since_epoch(const timespec& time) {
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

bool have_same_content(const Bytes& a, const Bytes& b) {
  return a.data.size() == b.data.size() && (a.data.data() == b.data.data() || as_text(a.data) == as_text(b.data));
}

}  // namespace

class FileCache::Archive final : public ListedStore {
 public:
  Archive(Bytes bytes, std::unique_ptr<ListedStore> zip)
      : ListedStore(zip->label()), bytes_(std::move(bytes)), zip_(std::move(zip)), slots_(zip_->size()) {}

  const Bytes& bytes() const { return bytes_; }
  std::size_t size() const override { return zip_->size(); }
  std::string_view name(std::size_t index) const override { return zip_->name(index); }
  std::string where(std::size_t index) const override { return zip_->where(index); }
  Expected<Bytes> read(std::size_t index, std::size_t limit) const override { return zip_->read(index, limit); }
  ClassSlot* slot(std::size_t index) const override { return &slots_[index]; }

 private:
  Bytes bytes_;
  std::unique_ptr<ListedStore> zip_;
  mutable std::vector<ClassSlot> slots_;
};

class FileCache::Folder final : public ListedStore {
 public:
  Folder(std::unique_ptr<ListedStore> files, std::vector<std::shared_ptr<Copy>> copies)
      : ListedStore(files->label()), files_(std::move(files)), copies_(std::move(copies)) {}

  std::size_t size() const override { return files_->size(); }
  std::string_view name(std::size_t index) const override { return files_->name(index); }
  std::string where(std::size_t index) const override { return files_->where(index); }
  fs::path path(std::size_t index) const override { return files_->path(index); }
  ClassSlot* slot(std::size_t index) const override { return copies_[index] ? &copies_[index]->slot : nullptr; }

  Expected<Bytes> read(std::size_t index, std::size_t limit) const override {
    Expected<Bytes> bytes = copies_[index] ? copies_[index]->bytes : read_file(path(index), Mapping::kNever);
    if (bytes && bytes->data.size() > limit) return too_large(index, bytes->data.size(), limit);
    return bytes;
  }

 private:
  std::unique_ptr<ListedStore> files_;
  std::vector<std::shared_ptr<Copy>> copies_;  // null for a resource, and for a class that could not be read
};

Expected<std::shared_ptr<OpenImage>> OpenImage::open(const fs::path& path) {
  Expected<std::unique_ptr<JdkImage>> opened = JdkImage::open(path);
  if (!opened) return opened.error();
  const std::size_t size = (*opened)->size();
  return std::make_shared<OpenImage>(OpenImage{std::move(*opened), std::vector<ClassSlot>(size)});
}

std::optional<FileCache::Stamp> FileCache::Stamp::of(const fs::path& path) {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  const std::chrono::nanoseconds written = since_epoch(status.st_mtim);
  const std::chrono::nanoseconds changed = since_epoch(status.st_ctim);
  return Stamp{.status = {static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino),
                          status.st_size, written.count(), changed.count()},
               .modified = std::chrono::file_clock::from_sys(std::chrono::sys_time<std::chrono::nanoseconds>(written)),
               .is_settled = changed + kCoarsestTick < now};
}

// The stamp is taken before the bytes, so a write in between shows as a change the next time.
Expected<std::shared_ptr<FileCache::Copy>> FileCache::copy(const fs::path& path) {
  if (const auto own = files_.find(path.native()); own != files_.end()) return own->second.copy;
  Entry entry{Stamp::of(path).value_or(Stamp{})};
  const Entry* before = nullptr;
  if (earlier_ != nullptr) {
    if (const auto found = earlier_->files_.find(path.native()); found != earlier_->files_.end()) {
      before = &found->second;
    }
  }
  if (before != nullptr && before->stamp.is_settled && before->stamp.status == entry.stamp.status) {
    entry.copy = before->copy;
  } else {
    Expected<Bytes> bytes = read_file(path, Mapping::kNever);
    if (!bytes) return bytes.error();
    if (before != nullptr && have_same_content(before->copy->bytes, *bytes)) {
      entry.copy = before->copy;
    } else {
      entry.copy = std::make_shared<Copy>();
      entry.copy->bytes = std::move(*bytes);
    }
  }
  return files_.emplace(path.native(), std::move(entry)).first->second.copy;
}

Expected<Bytes> FileCache::file(const fs::path& path) {
  const Expected<std::shared_ptr<Copy>> copied = copy(path);
  if (!copied) return copied.error();
  return (*copied)->bytes;
}

Expected<std::shared_ptr<const ListedStore>> FileCache::archive(const Bytes& bytes, const std::string& label) {
  std::shared_ptr<const Archive> archive;
  if (earlier_ != nullptr) {
    const auto found = earlier_->archives_.find(label);
    if (found != earlier_->archives_.end() && have_same_content(found->second->bytes(), bytes)) archive = found->second;
  }
  if (!archive) {
    Expected<std::unique_ptr<ListedStore>> zip = open_zip(bytes, label);
    if (!zip) return zip.error();
    archive = std::make_shared<const Archive>(bytes, std::move(*zip));
  }
  archives_[label] = archive;
  return std::shared_ptr<const ListedStore>(std::move(archive));
}

std::shared_ptr<const ListedStore> FileCache::copy_of(std::unique_ptr<ListedStore> folder) {
  std::vector<std::shared_ptr<Copy>> copies(folder->size());
  for (std::size_t i = 0; i < copies.size(); ++i) {
    if (!folder->name(i).ends_with(".class")) continue;
    if (Expected<std::shared_ptr<Copy>> copied = copy(folder->path(i))) copies[i] = std::move(*copied);
  }
  return std::make_shared<const Folder>(std::move(folder), std::move(copies));
}

Expected<std::shared_ptr<OpenImage>> FileCache::image(const fs::path& path) {
  image_stamp_ = Stamp::of(path);
  if (earlier_ != nullptr && earlier_->image_ && earlier_->image_->files->label() == path.native() && image_stamp_ &&
      earlier_->image_stamp_ && earlier_->image_stamp_->status == image_stamp_->status) {
    return image_ = earlier_->image_;
  }
  Expected<std::shared_ptr<OpenImage>> opened = OpenImage::open(path);
  if (opened) image_ = *opened;
  return opened;
}

std::optional<fs::file_time_type> FileCache::modified(const fs::path& path) const {
  const auto found = files_.find(path.native());
  if (found == files_.end()) return std::nullopt;
  return found->second.stamp.modified;
}

}  // namespace jpta
