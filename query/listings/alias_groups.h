// Which values of one method alias, as groups and not as pairs, so that the answer is linear in the method.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "query/listings/set_catalog.h"
#include "query/listings/type_catalog.h"

namespace jpta::query {

// The connected components of "may alias" that have two values or more. The relation is not transitive, so two values
// of one group need not alias; two values that share no group never do.
std::vector<api::MayGroup> may_alias_groups(const View& view, SetCatalog& catalog, const TypeCatalog& types,
                                            std::span<const api::Holding> values);

// Groups in which every two values must alias, by the two proofs of alias.h. `identities` has one for each value.
// Groups are never joined, since a value that is null breaks the chain: `a` must `b` and `b` must `c` say nothing then.
std::vector<std::vector<std::size_t>> must_alias_groups(const Program& program, const SetCatalog& catalog,
                                                        std::span<const api::Holding> values,
                                                        std::span<const std::optional<ValueAtPoint>> identities);

}  // namespace jpta::query
