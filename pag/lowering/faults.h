// The exceptions that the JVM itself raises when an instruction fails (JVMS chapter 6), as bits. Errors are not among
// them, since any instruction may end in one.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace jpta {

using Faults = std::uint8_t;

inline constexpr Faults kNullFault = 1 << 0, kDivisionFault = 1 << 1, kIndexFault = 1 << 2, kStoreFault = 1 << 3,
                        kCastFault = 1 << 4, kSizeFault = 1 << 5, kMonitorFault = 1 << 6;

// In the order of their bits.
inline constexpr std::array<std::string_view, 7> kFaultClasses = {"java/lang/NullPointerException",
                                                                  "java/lang/ArithmeticException",
                                                                  "java/lang/ArrayIndexOutOfBoundsException",
                                                                  "java/lang/ArrayStoreException",
                                                                  "java/lang/ClassCastException",
                                                                  "java/lang/NegativeArraySizeException",
                                                                  "java/lang/IllegalMonitorStateException"};

// Whatever its operands are. With kNullFault, the deepest of them is the one that it dereferences.
Faults faults_of(std::uint8_t opcode);

}  // namespace jpta
