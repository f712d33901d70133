// The request jpta/query: the command line's questions in, its JSON document out.
#pragma once

#include "ide/loading/snapshot.h"

namespace jpta::ide {

inline constexpr std::size_t kLongestDocument = std::size_t{128} << 20;  // bytes; a response cannot be streamed

Questions questions_in(const JsonView& params, const Host& host);  // throws RpcError
Lane lane_for(const Questions& questions);
Json answer_questions(const Lease& lease, const Questions& questions);

}  // namespace jpta::ide
