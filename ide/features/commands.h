// The questions that can be asked at a cursor. One table serves the capabilities, the code actions and the commands.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "ide/features/listing.h"
#include "ide/features/subject.h"

namespace jpta::ide {

struct Command {
  std::string_view name, title;
  api::Question::Kind kind;
  bool explains;
  std::string Target::*operand;  // the command fits a target for which this is not empty
};

std::span<const Command> cursor_commands();

Json code_actions_at(const Lease& lease, const Spot& spot);
Listing run_command(const Command& command, const Lease& lease, const Spot& spot);

}  // namespace jpta::ide
