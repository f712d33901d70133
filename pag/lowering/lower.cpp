// Lowering from end to end: simulate the method, number the definitions that are left, and write the statements.
#include <fmt/core.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "pag/lowering/body.h"
#include "pag/lowering/local_values.h"
#include "pag/lowering/narrowing.h"
#include "pag/lowering/simulator.h"
#include "pag/lowering/tracing.h"

namespace jpta {
namespace lowering {
namespace {

// Most methods are a few dozen bytes, so fresh tables for each would cost more than the simulation does.
Simulator& this_threads_simulator() {
  thread_local Simulator simulator;
  return simulator;
}

std::uint32_t number_values(Simulation& simulation) {
  for (const Draft& draft : simulation.drafts) {
    simulation.definitions.mark_used(draft.base);
    simulation.definitions.mark_used(draft.source);
  }
  for (const DefId argument : simulation.arguments) simulation.definitions.mark_used(argument);
  return simulation.definitions.number_values();
}

std::vector<ValueId> values_of(const std::vector<DefId>& ids, const Definitions& definitions) {
  std::vector<ValueId> values(ids.size());
  std::transform(ids.begin(), ids.end(), values.begin(), [&](DefId id) { return definitions.value_of(id); });
  return values;
}

std::vector<Handler> handlers_of(const std::vector<DraftHandler>& drafts, const Definitions& definitions) {
  std::vector<Handler> handlers;
  handlers.reserve(drafts.size());
  for (const DraftHandler& draft : drafts) handlers.push_back({draft.catch_type, definitions.value_of(draft.caught)});
  return handlers;
}

std::vector<Statement> statements_of(Simulation& simulation) {
  const Definitions& definitions = simulation.definitions;
  thread_local std::vector<Statement> statements;
  statements.clear();
  definitions.append_copies(statements);  // first, so that they stay ahead of the instruction at their offset
  for (const Draft& draft : simulation.drafts) {
    Statement& statement = statements.emplace_back(draft.statement);
    statement.result = definitions.value_of(draft.result);
    statement.base = definitions.value_of(draft.base);
    statement.source = definitions.value_of(draft.source);
    statement.passes_null =
        std::ranges::any_of(std::span(simulation.arguments).subspan(statement.first_argument, statement.argument_count),
                            [&](DefId argument) { return definitions.may_be_null(argument); });
    if (statement.op == Op::kCast && statement.source == kNone) statements.pop_back();
  }
  const auto by_offset = [](const Statement& a, const Statement& b) { return a.offset < b.offset; };
  if (!std::is_sorted(statements.begin(), statements.end(), by_offset)) {
    std::stable_sort(statements.begin(), statements.end(), by_offset);
  }
  Blocks& blocks = simulation.blocks;
  if (blocks.find_loops()) {
    for (Statement& statement : statements) statement.in_loop = blocks[blocks.at(statement.offset)].in_loop;
  }
  return statements;
}

void add_faults(const Simulation& simulation, Body& body) {
  body.guarded_faults.resize(body.catchers.size());
  for (const auto& [catcher, faults, base] : simulation.faults) {
    Faults& raised = catcher == kNone ? body.unguarded_faults : body.guarded_faults[catcher];
    raised |= simulation.definitions.may_be_null(base) ? faults : faults & ~kNullFault;
  }
}

Body body_of(Simulation& simulation) {
  const Definitions& definitions = simulation.definitions;
  Body body;
  body.value_count = number_values(simulation);
  body.parameters = values_of(simulation.parameters, definitions);
  body.statements = statements_of(simulation);
  body.argument_pool = values_of(simulation.arguments, definitions);
  for (const auto& catcher : simulation.catchers) body.catchers.add(handlers_of(catcher, definitions));

  std::vector<DraftHandler>& handlers = simulation.handlers;
  std::sort(handlers.begin(), handlers.end());
  handlers.erase(std::unique(handlers.begin(), handlers.end()), handlers.end());
  body.handlers = handlers_of(handlers, definitions);
  add_faults(simulation, body);
  for (DraftNarrowing& draft : simulation.narrowings) {
    body.narrowings.push_back({definitions.value_of(draft.result), definitions.value_of(draft.source),
                               definitions.value_of(draft.origin), draft.offset, std::move(draft.test)});
  }
  return body;
}

Expected<Body> lower_code(const Method& method, const Code& code, bool traces = false) {
  Simulator& simulator = this_threads_simulator();
  if (const std::optional<CodeError> error = simulator.run(method, code, traces)) {
    return Error{fmt::format("{}: method {}.{}{}: offset {}: {}", method.owner->file->where,
                             java_name(method.owner->name), method.name, method.descriptor, error->offset,
                             error->cause)};
  }
  if (simulator.result().can_narrow) narrow(simulator.result(), *method.owner->file, code);
  return body_of(simulator.result());
}

}  // namespace

Expected<LocalValues> LocalValues::of(const Method& method) {
  Expected<Code> code = method.owner->file->code(method, DebugInfo::kRead);
  if (!code) return code.error();
  Expected<Body> body = lower_code(method, *code);
  if (!body) return body.error();
  return LocalValues(std::move(*code), std::move(*body), this_threads_simulator().result());
}

}  // namespace lowering

ValueId origin_of(const Body& body, ValueId value) {
  const auto found = std::ranges::lower_bound(body.narrowings, value, {}, &Narrowing::result);
  return found != body.narrowings.end() && found->result == value ? found->origin : value;
}

Expected<Body> lower(const Method& method) {
  const Expected<Code> code = method.owner->file->code(method, DebugInfo::kSkip);
  if (!code) return code.error();
  return lowering::lower_code(method, *code);
}

Expected<ControlFlow> control_flow(const Method& method) {
  const Expected<Code> code = method.owner->file->code(method, DebugInfo::kSkip);
  if (!code) return code.error();
  Expected<Body> body = lowering::lower_code(method, *code, /*traces=*/true);
  if (!body) return body.error();
  return lowering::traced_flow(lowering::this_threads_simulator().result(), std::move(*body));
}

}  // namespace jpta
