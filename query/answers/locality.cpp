#include "query/answers/locality.h"

#include <algorithm>

#include "pag/groups.h"
#include "query/views/workspace.h"

namespace jpta::query {
namespace {

bool comes_from_new(const MethodValues& local) {
  if (!in_application(local.method) || !local.method->has_code()) return false;
  const Expected<Body> body = lower(*local.method);
  if (!body) return false;
  // A `return` has no result, so it falls under kNone.
  const Groups<ValueId, const Statement*> definitions(body->value_count, [&](auto add) {
    for (const Statement& statement : body->statements) {
      if (statement.result != kNone || statement.op == Op::kReturn) add(statement.result, &statement);
    }
  });
  std::vector<ValueId> open = local.values;
  if (local.is_result) open.push_back(kNone);
  IdVector<ValueId, bool> seen(body->value_count, false);
  while (!open.empty()) {
    const ValueId value = open.back();
    open.pop_back();
    if (definitions[value].empty()) return false;  // a parameter, or a caught exception
    for (const Statement* statement : definitions[value]) {
      if (statement->op == Op::kNew || statement->op == Op::kNewArray || statement->op == Op::kNewPrimitiveArray)
        continue;
      if (statement->op != Op::kCopy && statement->op != Op::kCast && statement->op != Op::kReturn) return false;
      if (statement->source == kNone || seen[statement->source]) continue;
      seen[statement->source] = true;
      open.push_back(statement->source);
    }
  }
  return true;
}

}  // namespace

bool stays_in_its_methods(const ValueSelection& selection) {
  return !selection.locals.empty() && selection.path.empty() && std::ranges::all_of(selection.locals, comes_from_new);
}

}  // namespace jpta::query
