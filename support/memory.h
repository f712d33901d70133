// The memory that this process holds, and sizes as people write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace jpta {

std::uint64_t resident_bytes();  // where the system does not tell, the most that there have been

// The heaps of several threads would otherwise keep the pages of graphs that are gone.
void return_freed_memory();

// "512M", "1.5g", "2GiB"; units are powers of 1,024, as for `java -Xmx`. A bare number could mean any, and is refused.
std::optional<std::uint64_t> parse_size(std::string_view text);
std::string size_text(std::uint64_t bytes);  // "512M"

}  // namespace jpta
