// The words by which rows open gaps.
#include <fmt/format.h>

#include "models/gaps/gaps.h"

namespace jpta {
namespace {

NodeId unseen_call(Gaps& gaps, Expansion& e, GapInfo::Kind kind, const std::string& message) {
  gaps.call(e.at, kind, message, e.descriptor.result, e.call.arguments, e.call.result);
  return kNone;
}

NodeId reflective(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(gaps, e, GapInfo::Kind::kReflection,
                     fmt::format("the target of {} is not known", e.called_name()));
}

NodeId generated(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  gaps.define_class(e.at);
  return kNone;
}

NodeId native(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(gaps, e, GapInfo::Kind::kNative, fmt::format("{} is native", e.called_name()));
}

NodeId missing(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  const Class* owner = e.builder.hierarchy.find(e.call.ref.owner);
  if (owner != nullptr && owner->missing_supertypes.empty()) {
    gaps.missing_receiver(e.at, e.descriptor.result, e.call.arguments, e.call.result);
    return kNone;
  }
  gaps.missing(e.at, e.call.ref, owner == nullptr ? e.call.ref.owner : owner->missing_supertypes.front(),
               e.call.arguments, e.call.result);
  return kNone;
}

NodeId overridden(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  for (const ModelValue& parameter : e.parameters) e.builder.assign(e.at, parameter.node, gaps.to_callers());
  e.builder.assign(e.at, gaps.from_callers(kThrowable), e.at.thrown);
  if (e.returned_type().empty()) return kNone;
  e.builder.assign(e.at, gaps.from_callers(e.returned_type()), e.call.result);
  e.builder.assign(e.at, gaps.external_of_callers(e.returned_type()), e.call.result);
  return kNone;
}

// What an external object may return of the program's: an exception that it wraps, or what a library's callers hold.
NodeId known_to_external(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  if (e.returned_type() == kThrowable) return gaps.stubs().results(Area::kFailures, kThrowable);
  if (!e.builder.options.roots.library || e.returned_type().empty()) return kNone;
  return gaps.from_callers(e.returned_type());
}

constexpr NamedIntrinsic<Gaps> kGapIntrinsics[] = {{"generated", generated},   {"known_to_external", known_to_external},
                                                   {"missing", missing},       {"native", native},
                                                   {"overridden", overridden}, {"reflective", reflective}};

}  // namespace

Intrinsics<Gaps> gap_intrinsics() { return kGapIntrinsics; }

}  // namespace jpta
