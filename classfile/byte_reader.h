// The one cursor through which class files are read, big-endian and bounds-checked.
//
// Invariant: a read past the end yields zeros and leaves the cursor failed for good, so a caller may read a whole
// structure and check once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace jpta {

class ByteReader {
 public:
  explicit ByteReader(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  bool ok() const { return ok_; }
  std::size_t offset() const { return offset_; }
  std::size_t remaining() const { return bytes_.size() - offset_; }
  std::span<const std::uint8_t> since(std::size_t start) const { return bytes_.subspan(start, offset_ - start); }

  std::span<const std::uint8_t> take(std::size_t count) {
    if (count > remaining()) [[unlikely]] {
      ok_ = false;
      offset_ = bytes_.size();
      return {};
    }
    offset_ += count;
    return bytes_.subspan(offset_ - count, count);
  }

  std::uint8_t u1() {
    const auto b = take(1);
    return b.empty() ? 0 : b[0];
  }
  std::uint16_t u2() {
    const auto b = take(2);
    return b.empty() ? 0 : static_cast<std::uint16_t>(b[0] << 8 | b[1]);
  }
  std::uint32_t u4() {
    const auto b = take(4);
    return b.empty() ? 0 : std::uint32_t{b[0]} << 24 | b[1] << 16 | b[2] << 8 | b[3];
  }

  // Steps over an attribute table (JVMS §4.7), and returns it with its count.
  std::span<const std::uint8_t> attribute_table() {
    const std::size_t start = offset_;
    for (unsigned count = u2(); count > 0 && ok_; --count) {
      u2();
      take(u4());
    }
    return since(start);
  }

 private:
  std::span<const std::uint8_t> bytes_;
  std::size_t offset_ = 0;
  bool ok_ = true;
};

inline std::string_view as_text(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace jpta
