#include "query/answers/why_in_scope.h"

#include <fmt/core.h>

#include "query/answers/scope_chains.h"

namespace jpta::query {
namespace {

api::ScopeStep::Cause public_cause(CallInfo::Role role) {
  using Cause = api::ScopeStep::Cause;
  switch (role) {
    case CallInfo::Role::kLauncher:
      return Cause::kLauncher;
    case CallInfo::Role::kUnknownCaller:
      return Cause::kUnknownCaller;
    case CallInfo::Role::kInitialization:
      return Cause::kInitialization;
    case CallInfo::Role::kFinalization:
      return Cause::kFinalization;
    case CallInfo::Role::kCallback:
      return Cause::kCallback;
    case CallInfo::Role::kReflection:
      return Cause::kReflection;
    case CallInfo::Role::kLookup:
      return Cause::kLookup;
    case CallInfo::Role::kSerialization:
      return Cause::kSerialization;
    case CallInfo::Role::kFramework:
      return Cause::kFramework;
    case CallInfo::Role::kLibrary:
      return Cause::kLibrary;
    case CallInfo::Role::kCode:
      break;
  }
  return Cause::kCall;
}

std::string jar_name_of(const View& view, const Class& type) {
  return type.jar != kNone ? view.workspace().class_path->jars()[type.jar].name : std::string();
}

// Why the method's own code is not in the graph.
void explain_absence(View& view, const Method& method, api::MethodInScope& found) {
  found.in_scope = view.models(method) || !found.chain.empty();
  if (!view.hides(*method.owner)) {
    found.treatment = found.in_scope ? api::Treatment::kModelled : api::Treatment::kAnalysed;
    if (found.in_scope) return;
    found.reason = method.is(kAbstract)      ? "it is abstract, so ask about a method that implements it"
                   : in_application(&method) ? "no root reaches it"
                                             : "no code in scope calls it";
    return;
  }
  const Library* library = view.treatments().of(method.owner->name);
  found.treatment = library != nullptr ? public_treatment(library->treatment) : api::Treatment::kSummarised;
  std::string whole = "this part of the JDK is summarised";
  if (library != nullptr) {
    whole = library->treatment == Treatment::kModelled
                ? "models stand for " + library->name
                : fmt::format("a stub stands for {} ({})", library->name, library->reason);
  }
  found.reason = found.in_scope ? whole : "no code in scope calls it, and " + whole;
}

api::MethodInScope explain_method(View& view, const ScopeChains& chains, const Method& method) {
  api::MethodInScope found{.place = place_of(method), .library = jar_name_of(view, *method.owner)};
  for (const ScopeChains::Link& link : chains.to(method)) {
    found.chain.push_back({public_cause(link.role), place_of(*link.method), view.describer().place(link.cause),
                           jar_name_of(view, *link.method->owner), !link.is_bytecode});
  }
  found.in_scope = view.procedure_of(method) != kNone;
  if (!found.in_scope) explain_absence(view, method, found);
  return found;
}

}  // namespace

Expected<api::Result> ask_why_in_scope(Views& views, std::span<const std::string> operands) {
  if (operands.size() != 1) return Error{"this question takes one method"};
  const Expected<std::vector<const Method*>> methods = views.workspace().selectors.methods(operands.front());
  if (!methods) return methods.error();
  View& view = views.from_roots();
  const ScopeChains chains(view.program());
  api::WhyInScope answer{operands.front()};
  for (const Method* method : *methods) answer.methods.push_back(explain_method(view, chains, *method));
  return api::Result(std::move(answer));
}

}  // namespace jpta::query
