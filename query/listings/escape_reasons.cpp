#include "query/listings/escape_reasons.h"

#include <fmt/core.h>

#include <algorithm>

namespace jpta::query {
namespace {

using EscapeVerdict = api::Escape::Verdict;
using RootKind = flow::EscapeRoot::Kind;

// The graph's copies have no place, so this finds the first statement of that kind that takes the value.
Site site_of_use(View& view, NodeId node, Op first, Op last) {
  if (node == kNone) return {};
  const MethodValue used = view.describer().value_at(node);
  if (used.method == nullptr) return view.legend().nodes[node].site;
  const Expected<Body> body = lower(*used.method);
  if (!body) return {used.method};
  const auto use = std::ranges::find_if(body->statements, [&](const Statement& each) {
    return each.op >= first && each.op <= last &&
           (each.source == used.value || std::ranges::count(body->arguments(each), used.value) > 0);
  });
  return use == body->statements.end() ? view.legend().nodes[node].site : Site{used.method, use->offset};
}

std::string holding_field(View& view, FieldId field) {
  if (field == kNone) return "(source)";
  const FieldInfo& info = view.legend().fields[field];
  if (!info.is_of_model()) return view.describer().field_name(field);
  if (info.role == FieldInfo::Role::kElements) return "(elements)";
  if (info.role == FieldInfo::Role::kKeys) return "(key)";
  return fmt::format("({})", info.role == FieldInfo::Role::kValues ? "value" : info.name);
}

void add_holders(View& view, std::span<const flow::Holder> holders, api::Escape& row) {
  row.holder_count = holders.size();
  for (const flow::Holder& holder : holders.first(std::min(holders.size(), api::Escape::kLongestChain))) {
    row.holders.push_back({holding_field(view, holder.field), view.describer().place(holder.site),
                           holder.object == kNone ? nullptr : view.describer().object(holder.object)});
  }
}

std::string exit_phrase(View& view, const flow::Exit& exit) {
  const bool is_held = !exit.holders.empty();
  if (exit.kind == flow::Exit::Kind::kReturn) return is_held ? "held by the result" : "returned";
  if (exit.kind == flow::Exit::Kind::kThrow) return is_held ? "held by an exception that is thrown" : "thrown";
  if (exit.kind == flow::Exit::Kind::kOther) return "reachable from a parameter, the result or an exception";
  const std::string name = view.describer().variable_name(exit.node);
  return "stored under " + (name == "this" ? name : name.empty() ? "a parameter" : "the parameter " + name);
}

Site site_of_exit(View& view, const flow::Exit& exit) {
  if (exit.kind == flow::Exit::Kind::kReturn) return site_of_use(view, exit.node, Op::kReturn, Op::kReturn);
  if (exit.kind == flow::Exit::Kind::kThrow) return site_of_use(view, exit.node, Op::kThrow, Op::kThrow);
  return exit.holders.empty() ? Site{} : exit.holders.back().site;
}

std::string root_phrase(View& view, const flow::EscapeRoot& root) {
  const Selectors& selectors = view.workspace().selectors;
  const std::string method = root.method == nullptr ? "" : selectors.spell(*root.method);
  const std::string name = method.substr(0, method.find('('));
  if (root.field != nullptr) return "reachable from the static field " + selectors.spell(*root.field);
  if (root.kind == RootKind::kThread) return "shared with another thread by " + name;
  if (root.kind == RootKind::kFinalizer) return "reachable from the thread that runs " + name;
  if (root.kind == RootKind::kThreadLocal) return "kept in its thread by " + name;
  if (root.kind == RootKind::kGap) return "reachable from code that jpta cannot see";
  if (root.kind == RootKind::kLibrary && name.empty()) return "reachable from summarised code of a library or the JDK";
  if (root.kind == RootKind::kLibrary) return "may be kept by a library, or given to another thread, in " + name;
  return "reachable from summarised code of the JDK" + (name.empty() ? "" : ", by " + name);
}

Site site_of_leak(View& view, const flow::Leak& leak) {
  if (leak.root.site.method != nullptr || leak.beside == kNone) return leak.root.site;
  if (leak.is_read) return view.legend().nodes[leak.beside].site;
  if (leak.root.field != nullptr) return site_of_use(view, leak.beside, Op::kPutStatic, Op::kPutStatic);
  return site_of_use(view, leak.beside, Op::kInvokeVirtual, Op::kInvokeDynamic);
}

EscapeVerdict verdict_of(RootKind kind) {
  if (kind == RootKind::kStatic) return EscapeVerdict::kStatic;
  return kind >= RootKind::kGap ? EscapeVerdict::kUnknown : EscapeVerdict::kThread;
}

}  // namespace

void describe_escape(View& view, const flow::Escape& found, api::Escape& row) {
  const std::string exit = found.exit ? exit_phrase(view, *found.exit) : "";
  const std::string start = found.exit && found.exit->kind != flow::Exit::Kind::kOther ? exit + ", and " : "";
  if (found.leak) {
    row.verdict = verdict_of(found.leak->root.kind);
    row.reason = start + root_phrase(view, found.leak->root);
    row.cause = view.describer().place(site_of_leak(view, *found.leak));
    add_holders(view, found.leak->holders, row);
    if (found.leak->root.gap != kNone) view.describer().add_gaps({found.leak->root.gap}, row.gaps);
  } else if (!found.is_complete) {
    row.verdict = EscapeVerdict::kUnknown;
    row.reason = start + "too far to follow without --report escapes";
  } else if (found.exit) {
    row.verdict = EscapeVerdict::kCaller;
    row.reason = exit;
    row.cause = view.describer().place(site_of_exit(view, *found.exit));
    add_holders(view, found.exit->holders, row);
  } else {
    row.verdict = EscapeVerdict::kLocal;
    row.reason = "nothing that outlives the call can reach it";
  }
}

}  // namespace jpta::query
