// The bytes as a jar: every entry is listed and read.
#include "classfile/zip_archive.h"

#include "classfile/byte_reader.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {

void zip_archive(std::string_view bytes) {
  constexpr std::size_t kLongestEntry = std::size_t{1} << 16;  // a larger limit only spends time on allocation
  const Expected<std::unique_ptr<ListedStore>> opened =
      open_zip({{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}, nullptr}, "fuzz.jar");
  if (!opened) return;
  const ListedStore& archive = **opened;
  for (std::size_t i = 0; i < archive.size(); ++i) {
    touch(archive.name(i));
    const Expected<Bytes> file = archive.read(i, kLongestEntry);
    if (!file) continue;
    require(file->data.size() <= kLongestEntry, "no entry is longer than the limit");
    touch(as_text(file->data));
  }
}

}  // namespace jpta::fuzz
