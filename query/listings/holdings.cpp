#include "query/listings/holdings.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "classfile/descriptor.h"
#include "query/answers/heap_paths.h"

namespace jpta::query {

ValueSelection selection_of(Selectors& selectors, const Variable& variable) {
  Expected<ValueSelection> selection = selectors.value(variable.selector);
  const auto is_its_own = [&](const MethodValues& local) { return local.method == variable.values.method; };
  if (selection && std::ranges::any_of(selection->locals, is_its_own)) return std::move(*selection);
  return {.locals = {variable.values}};
}

std::vector<NodeId> nodes_of(const View& view, const ValueSelection& selection) {
  std::vector<NodeId> nodes;
  for (const MethodValues& local : selection.locals) std::ranges::copy(view.nodes_of(local), std::back_inserter(nodes));
  return nodes;
}

Held held_by(View& view, std::vector<NodeId> nodes, std::string_view type) {
  const Holders holders{.nodes = std::move(nodes), .needs_contexts = false};
  view.workspace().start_question();
  return view.ladder().climb([&] { return view.points_to(holders, type); });
}

std::optional<Held> held_by(View& view, const Field& field) {
  if (!is_reference(field.descriptor) || view.hides(*field.owner)) return std::nullopt;
  if (field.is(kStatic)) {
    const auto found = view.legend().static_fields.find(&field);
    if (found == view.legend().static_fields.end()) return std::nullopt;
    return held_by(view, std::vector{found->second}, type_name_of(field.descriptor));
  }
  // Finding the holders takes a pass over all objects. Only the opaque ones among them depend on the level.
  std::optional<Holders> holders;
  const auto is_opaque_cell = [](const auto& cell) { return cell.second == kUnknownRead; };
  view.workspace().start_question();
  return view.ladder().climb([&] {
    if (!holders || std::ranges::any_of(holders->cells, is_opaque_cell)) holders = holders_of_field(view, field);
    holders->needs_contexts = false;
    return view.points_to(*holders, type_name_of(field.descriptor));
  });
}

std::vector<const Field*> fields_used_by(Hierarchy& hierarchy, const Method& method) {
  std::vector<const Field*> fields;
  const Expected<Body> body = lower(method);
  if (!body) return fields;
  absl::flat_hash_set<const Field*> seen;
  for (const Statement& statement : body->statements) {
    const Op op = statement.op;
    if (op != Op::kGetField && op != Op::kPutField && op != Op::kGetStatic && op != Op::kPutStatic) continue;
    const Field* field = hierarchy.resolve_field(method.owner->file->member(statement.constant));
    if (field != nullptr && seen.insert(field).second) fields.push_back(field);
  }
  return fields;
}

}  // namespace jpta::query
