// Cuts a stream of bytes into the messages of the Language Server Protocol's base protocol:
//
//   Content-Length: 2\r\n\r\n{}
//
// Whatever comes before a header is skipped, so the stream recovers from a message that was longer than it said.
//
// Invariant: the frames do not depend on how the bytes were divided among calls, and no more than one message and one
// call's bytes are held.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/expected.h"

namespace jpta::ide {

inline constexpr std::size_t kLongestMessage = std::size_t{16} << 20;  // bytes; a longer one is skipped unread

class Framer {
 public:
  void feed(std::string_view bytes);

  // The next body, or what is wrong with its header. Nothing until more is fed.
  std::optional<Expected<std::string>> next();

 private:
  std::string_view unread() const { return std::string_view(buffer_).substr(start_); }

  std::string buffer_;
  std::size_t start_ = 0;
  std::optional<std::size_t> body_length_;  // once the header is read
  std::uint64_t to_skip_ = 0;
};

std::string framed(std::string_view body);

}  // namespace jpta::ide
