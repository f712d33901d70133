#include "ide/protocol/framing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

namespace jpta::ide {
namespace {

constexpr std::string_view kEndOfHeader = "\r\n\r\n";
constexpr std::size_t kLongestHeader = 4096;

std::string_view tail_of(std::string_view text, std::size_t count) {
  return text.substr(text.size() - std::min(text.size(), count));
}

std::string in_lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

bool is_in_utf8(std::string_view lower) {
  constexpr std::string_view kName = "charset=";
  const std::size_t name = lower.rfind(kName);
  if (name == std::string_view::npos) return true;
  std::string_view charset = lower.substr(name + kName.size());
  if (charset.starts_with('"')) charset.remove_prefix(1);
  return charset.starts_with("utf-8") || charset.starts_with("utf8");
}

Expected<std::uint64_t> content_length(std::string_view lower) {
  constexpr std::string_view kName = "content-length:";
  const std::size_t name = lower.rfind(kName);
  if (name == std::string::npos) return Error{"the header has no Content-Length"};

  std::string_view value = lower.substr(name + kName.size());
  value = value.substr(0, value.find("\r\n"));
  value = value.substr(0, value.find_last_not_of(" \t") + 1);
  value.remove_prefix(std::min(value.size(), value.find_first_not_of(" \t")));
  std::uint64_t length = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), length);
  if (error != std::errc() || end != value.data() + value.size()) return Error{"Content-Length is not a byte count"};
  return length;
}

}  // namespace

void Framer::feed(std::string_view bytes) {
  buffer_.erase(0, std::exchange(start_, 0));
  buffer_.append(bytes);
}

std::optional<Expected<std::string>> Framer::next() {
  const auto skipped = static_cast<std::size_t>(std::min<std::uint64_t>(to_skip_, unread().size()));
  start_ += skipped;
  to_skip_ -= skipped;

  if (!body_length_) {
    const std::size_t end = unread().find(kEndOfHeader);
    if (end == std::string_view::npos) {
      start_ = buffer_.size() - tail_of(unread(), kLongestHeader + kEndOfHeader.size()).size();
      return std::nullopt;
    }
    const std::string header = in_lower_case(tail_of(unread().substr(0, end), kLongestHeader));
    const Expected<std::uint64_t> length = content_length(header);
    start_ += end + kEndOfHeader.size();
    if (!length) return length.error();
    if (*length > kLongestMessage) {
      to_skip_ = *length;
      return Error{fmt::format("the message has {} bytes, and the limit is {}", *length, kLongestMessage)};
    }
    if (!is_in_utf8(header)) {
      to_skip_ = *length;
      return Error{"the message's charset is not utf-8"};
    }
    body_length_ = static_cast<std::size_t>(*length);
  }
  if (unread().size() < *body_length_) return std::nullopt;
  std::string body(unread().substr(0, *body_length_));
  start_ += body.size();
  body_length_.reset();
  return body;
}

std::string framed(std::string_view body) { return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body); }

}  // namespace jpta::ide
