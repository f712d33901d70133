// The English of the escape report, which its text, its findings and the editor's hover share.
#pragma once

#include <string>

#include "query/results.h"

namespace jpta::reports {

std::string describe(const api::Escape& escape);          // "escapes to a caller: returned"
std::string describe(const api::Escape::Holder& holder);  // "in Box.item of new shop.Box"

}  // namespace jpta::reports
