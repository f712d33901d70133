// The logs of TamiFlex (Bodden et al., ICSE 2011): one reflective call a line, as `call;target;caller;…`, with members
// written as Soot writes them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "query/analysis.h"
#include "support/expected.h"

namespace jpta::cli {

// `name` is for messages.
Expected<std::vector<api::ReflectiveCall>> parse_reflection_log(std::string_view bytes, std::string_view name);

Expected<std::vector<api::ReflectiveCall>> read_reflection_logs(const std::vector<std::string>& paths);

}  // namespace jpta::cli
