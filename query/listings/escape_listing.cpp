// The escape report: a row for each object that a `new`, an array creation or a lambda expression makes.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "classfile/descriptor.h"
#include "pag/selection.h"
#include "query/listings/escape_reasons.h"
#include "query/listings/listings.h"
#include "query/views/flow_facts.h"

namespace jpta::query {
namespace {

using EscapeEffort = flow::Threads::Effort;
using EmitEscape = std::function<void(const api::Escape&)>;

// Empty if the statement is no allocation.
std::string allocated_type(const ClassFile& file, const Statement& statement) {
  if (statement.op == Op::kNew || statement.op == Op::kNewMultiArray) return java_name(file.text(statement.constant));
  if (statement.op == Op::kNewArray) return java_name(file.text(statement.constant)) + "[]";
  if (statement.op == Op::kNewPrimitiveArray) return java_name(std::string{'[', static_cast<char>(statement.constant)});
  if (statement.op != Op::kInvokeDynamic || !makes_lambda(file.dynamic(statement.constant))) return {};
  return java_name(type_name_of(value_type(file.dynamic(statement.constant).descriptor)));
}

// The node of the next level of a multidimensional array; kNone after the last.
NodeId inner_array(const View& view, NodeId outer, std::uint32_t offset) {
  for (const Edge& edge : view.graph().in_edges(outer)) {
    if (edge.kind == EdgeKind::kPut && view.legend().accesses[edge.access()].offset == offset) return edge.node;
  }
  return kNone;
}

void judge_allocation(View& view, const Statement& statement, NodeId made, EscapeEffort effort, api::Escape& row) {
  const Stopwatch stopwatch = view.workspace().time_solving();
  const auto edges = made == kNone ? std::span<const Edge>() : view.graph().in_edges(made);
  const auto edge = std::ranges::find(edges, EdgeKind::kNew, &Edge::kind);
  if (edge == edges.end()) {
    row.reason = "code that jpta cannot see makes it";
    return;
  }
  if (view.legend().objects[edge->object()].site.method != nullptr) {  // not a merged one
    row.id = view.describer().object(edge->object())->id;
    row.type = view.describer().object(edge->object())->type;
  }
  if (statement.op == Op::kInvokeDynamic && statement.argument_count == 0) {
    row.verdict = api::Escape::Verdict::kStatic;
    row.reason = "it captures nothing, so the JVM keeps one instance for all calls";
    return;
  }
  describe_escape(view, view.flow().threads().escape_of(edge->object(), made, effort), row);
}

void list_allocations(View& view, CodeRange range, EscapeEffort effort, const EmitEscape& emit) {
  const Method& method = *range.method;
  if (!method.has_code()) return;
  const Expected<Body> body = lower(method);
  if (!body) return;
  for (const Statement& statement : body->statements) {
    if (statement.offset < range.first || statement.offset >= range.last) continue;
    std::string type = allocated_type(*method.owner->file, statement);
    if (type.empty()) continue;
    api::Escape blank{view.describer().place({&method, statement.offset}),
                      fmt::format("{}#{}", view.workspace().selectors.spell(method), statement.offset),
                      std::move(type)};
    if (view.procedure_of(method) == kNone) {
      const bool is_hidden = is_behind_model(view, method);
      blank.verdict = is_hidden ? api::Escape::Verdict::kUnknown : api::Escape::Verdict::kUnreachable;
      blank.reason = is_hidden ? "a model stands for the code of its method" : "no root reaches its method";
      emit(blank);
      continue;
    }
    NodeId made = statement.result == kNone ? NodeId{kNone} : view.nodes_of({&method, {statement.result}}).front();
    do {
      api::Escape row = blank;
      judge_allocation(view, statement, made, effort, row);
      emit(row);
    } while (made != kNone && statement.op == Op::kNewMultiArray &&
             (made = inner_array(view, made, statement.offset)) != kNone);
  }
}

}  // namespace

api::Escapes list_escapes(View& view, std::vector<const Method*> methods) {
  return {[&view, methods = std::move(methods)](const EmitEscape& emit) {
    for (const Method* method : methods) list_allocations(view, {method, 0, UINT32_MAX}, EscapeEffort::kCensus, emit);
  }};
}

Expected<api::Result> ask_about_escape(View& view, std::span<const std::string> sites) {
  std::vector<api::Escape> rows;
  for (const std::string& site : sites) {
    const Expected<std::vector<CodeRange>> ranges = view.workspace().selectors.site(site);
    if (!ranges) return ranges.error();
    for (const CodeRange& range : *ranges) {
      list_allocations(view, range, EscapeEffort::kWalk, [&](const api::Escape& row) { rows.push_back(row); });
    }
  }
  return api::Result(api::Escapes{[rows = std::move(rows)](const auto& emit) { std::ranges::for_each(rows, emit); }});
}

}  // namespace jpta::query
