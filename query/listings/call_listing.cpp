#include <absl/container/flat_hash_set.h>

#include <utility>

#include "classfile/descriptor.h"
#include "pag/selection.h"
#include "query/listings/listings.h"

namespace jpta::query {
namespace {

struct Callees {
  std::vector<const Method*> methods;
  std::vector<GapId> gaps;
  std::string_view unseen_receiver;  // a type for which the method selected cannot be seen, and no gap says why
};

void dispatch(View& view, const Invocation& invocation, Callees& callees) {
  TypeId previous = kNone;
  view.workspace().start_question();  // each call has a budget of its own
  const Held receivers = view.ladder().climb([&] { return view.points_to({{invocation.receiver}}); });
  for (ObjectId receiver : receivers.objects) {
    const ObjectInfo& info = view.legend().objects[receiver];
    if (info.gap != kNone) callees.gaps.push_back(info.gap);
    const TypeId type = view.graph().data().objects[receiver].type;
    if (std::exchange(previous, type) == type) continue;
    const Selected selected = selected_for(view.program(), view.workspace().hierarchy, invocation.selector, type);
    if (selected.how == Selected::How::kNothing) continue;
    if (selected.method != nullptr) {
      callees.methods.push_back(selected.method);
    } else if (callees.unseen_receiver.empty() || info.type < callees.unseen_receiver) {
      callees.unseen_receiver = info.type;
    }
  }
}

api::CallSite describe_call(View& view, const Method& caller, const Invocation& invocation) {
  const Stopwatch stopwatch = view.workspace().time_solving();
  Callees callees;
  if (invocation.target != nullptr) callees.methods.push_back(invocation.target);
  if (invocation.gap != kNone) callees.gaps.push_back(invocation.gap);
  if (invocation.selector != kNone && invocation.receiver != kNone) dispatch(view, invocation, callees);

  api::CallSite call{view.describer().place({&caller, invocation.offset}), std::string(invocation.name)};
  sort_unique(callees.methods);
  for (const Method* method : callees.methods) call.targets.push_back(place_of(*method));
  std::ranges::sort(call.targets);
  view.describer().add_gaps(std::move(callees.gaps), call.gaps);
  if (call.gaps.empty() && !callees.unseen_receiver.empty()) {
    call.gaps.push_back({api::GapKind::kMissingClass,
                         "the code of " + call.name + " for " + java_name(callees.unseen_receiver) + " cannot be seen",
                         call.place});
  }
  return call;
}

}  // namespace

api::Reachable list_reachable(View& view, std::vector<const Method*> methods) {
  const std::vector<const Method*> modelled_list = view.modelled_methods();
  const absl::flat_hash_set<const Method*> modelled(modelled_list.begin(), modelled_list.end());
  std::erase_if(methods,
                [&](auto* method) { return view.procedure_of(*method) == kNone && !modelled.contains(method); });
  return {[methods = std::move(methods)](const auto& emit) {
    for (const Method* method : methods) emit(place_of(*method));
  }};
}

api::Calls list_calls(View& view, std::vector<const Method*> methods) {
  return {[&view, methods = std::move(methods)](const auto& emit) {
    for (const Method* method : methods) {
      const auto found = view.legend().invocations.find(view.procedure_of(*method));
      if (found == view.legend().invocations.end()) continue;
      for (const Invocation& invocation : found->second) emit(describe_call(view, *method, invocation));
    }
  }};
}

}  // namespace jpta::query
