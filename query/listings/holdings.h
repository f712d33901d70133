// What the variables and fields of a report hold, each as `--query` would answer for its selector.
#pragma once

#include <optional>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

// What the variable's selector names: the variable, and its namesakes in the method's lambdas.
ValueSelection selection_of(Selectors& selectors, const Variable& variable);
std::vector<NodeId> nodes_of(const View& view, const ValueSelection& selection);

// These two have a question's budget each.
Held held_by(View& view, std::vector<NodeId> nodes, std::string_view type);
// Nothing if the graph does not have the field: a primitive, a static one that no code in scope uses, or one of a
// summarised class.
std::optional<Held> held_by(View& view, const Field& field);

std::vector<const Field*> fields_used_by(Hierarchy& hierarchy, const Method& method);  // in the order of first use

}  // namespace jpta::query
