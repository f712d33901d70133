// Jars, wars and jmods. The directory is read in place, and so is an entry that is not compressed, such as a jar within
// a Spring Boot jar. libdeflate inflates the others.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "classfile/store.h"

namespace jpta {

// The archive may follow a prefix, such as a launch script or a jmod's header. A name may occur more than once.
Expected<std::unique_ptr<ListedStore>> open_zip(const Bytes& bytes, const std::string& label);

enum class Framing { kRaw, kZlib };

// Nothing unless the stream is sound and yields at most `size` bytes.
std::optional<Bytes> inflate(std::span<const std::uint8_t> stream, Framing framing, std::size_t size);

}  // namespace jpta
