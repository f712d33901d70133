// Resolves the selectors that name something inside a method: a variable, the result, or an operand of a call.
//
// Invariant: a selection has an identity only if all that it matched is one SSA definition, casts aside.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "query/selectors/method_finder.h"
#include "query/selectors/selectors.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {

// What a selector is looked up in.
struct Search {
  Place place;  // before the line narrows it
  std::vector<std::shared_ptr<const MethodSource>> sources;
  OperandSyntax operand;
  std::optional<int> line;
};

Expected<ValueSelection> select_local(MethodFinder& methods, const LocalSyntax& syntax);
std::vector<Variable> variables_of(const MethodSource& source);

// The method that a statement calls; nothing if it is no call.
std::optional<MemberRef> callee_of(const ClassFile& file, const Statement& statement);

// Why a search found nothing, and what would work (local_errors.cpp).
Error explain_miss(MethodFinder& methods, const Search& search);

}  // namespace jpta::selectors
