// The bytes as a JDK's `lib/modules`: every file is listed, looked up and read.
#include "classfile/jdk_image.h"

#include <unistd.h>

#include <cstdio>
#include <memory>
#include <string>

#include "classfile/byte_reader.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {
namespace {

constexpr std::size_t kLongestFileInImage = std::size_t{1} << 16;  // a larger limit only spends time on allocation

// An image is opened by its path. This file has no name of its own, so a crash leaves nothing behind.
std::string path_holding(std::string_view bytes) {
  static std::FILE* const file = std::tmpfile();
  const int descriptor = file != nullptr ? fileno(file) : -1;
  const auto size = std::ssize(bytes);
  if (pwrite(descriptor, bytes.data(), bytes.size(), 0) != size || ftruncate(descriptor, size) != 0) {
    throw std::runtime_error("cannot write a temporary file");
  }
  return "/dev/fd/" + std::to_string(descriptor);
}

}  // namespace

void jdk_image(std::string_view bytes) {
  const Expected<std::unique_ptr<JdkImage>> opened = JdkImage::open(path_holding(bytes));
  if (!opened) return;
  const JdkImage& image = **opened;
  for (const std::string& name : image.class_names()) {
    require(image.find_class(name).value_or(0) < image.size(), "a class is found within the index");
  }
  image.find_class("sample/Depot");
  for (const StoredFile& descriptor : image.module_descriptors()) descriptor.where();
  for (std::size_t i = 0; i < image.size(); ++i) {
    const Expected<Bytes> file = image.read(i, kLongestFileInImage);
    if (!file) continue;
    require(file->data.size() <= kLongestFileInImage, "no file is longer than the limit");
    touch(as_text(file->data));
  }
}

}  // namespace jpta::fuzz
