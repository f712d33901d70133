#include "pag/lowering/faults.h"

namespace jpta {
namespace {

struct FaultRow {
  std::uint8_t first, last;  // opcodes, JVMS §7
  Faults faults;
};

constexpr FaultRow kFaultRows[] = {
    {0x2e, 0x35, kNullFault | kIndexFault},    // iaload to saload
    {0x4f, 0x56, kNullFault | kIndexFault},    // iastore to sastore
    {0x53, 0x53, kStoreFault},                 // aastore
    {0x6c, 0x6d, kDivisionFault},              // idiv, ldiv
    {0x70, 0x71, kDivisionFault},              // irem, lrem
    {0xb4, 0xb7, kNullFault},                  // getfield to invokespecial
    {0xb9, 0xb9, kNullFault},                  // invokeinterface
    {0xbc, 0xbd, kSizeFault},                  // newarray, anewarray
    {0xbe, 0xbf, kNullFault},                  // arraylength, athrow
    {0xc0, 0xc0, kCastFault},                  // checkcast
    {0xc2, 0xc3, kNullFault | kMonitorFault},  // monitorenter, monitorexit
    {0xc5, 0xc5, kSizeFault},                  // multianewarray
};

constexpr std::array<Faults, 256> kFaultsByOpcode = [] {
  std::array<Faults, 256> table{};
  for (const FaultRow& row : kFaultRows) {
    for (int opcode = row.first; opcode <= row.last; ++opcode) table[opcode] |= row.faults;
  }
  return table;
}();

}  // namespace

Faults faults_of(std::uint8_t opcode) { return kFaultsByOpcode[opcode]; }

}  // namespace jpta
