// The words by which rows open gaps.
#include <fmt/format.h>

#include "models/gaps/gaps.h"

namespace jpta {
namespace {

NodeId unseen_call(Gaps& gaps, Expansion& e, GapInfo::Kind kind, const std::string& message, Gaps::Power power) {
  gaps.call(e.at, kind, message, e.descriptor.result, e.call.arguments, e.call.result, power);
  return kNone;
}

NodeId reflective(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(gaps, e, GapInfo::Kind::kReflection, fmt::format("the target of {} is not known", e.called_name()),
                     Gaps::Power::kCallsAsApplication);
}

NodeId native(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  return unseen_call(gaps, e, GapInfo::Kind::kNative, fmt::format("{} is native", e.called_name()),
                     Gaps::Power::kWritesAll);
}

bool is_comparison_or_text(const MemberRef& ref) {
  return (ref.name == "toString" && ref.descriptor == "()Ljava/lang/String;") ||
         (ref.name == "hashCode" && ref.descriptor == "()I") ||
         (ref.name == "equals" && ref.descriptor == "(Ljava/lang/Object;)Z");
}

NodeId missing(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  if (is_comparison_or_text(e.call.ref)) {
    gaps.stubs().fail(e.at, nullptr);  // by their contract they only look, and one of the JDK's strings stands for any
    e.builder.allocate(e.at, gaps.stubs().made(StubGroup::kValues, kString), e.call.result);
    return kNone;
  }
  const Class* owner = e.builder.hierarchy.find(e.call.ref.owner);
  if (owner != nullptr && owner->missing_supertypes.empty()) {
    gaps.missing_receiver(e.at, e.descriptor.result, e.call.arguments, e.call.result);
    return kNone;
  }
  gaps.missing(e.at, e.call.ref, owner == nullptr ? e.call.ref.owner : owner->missing_supertypes.front(),
               e.call.arguments, e.call.result);
  return kNone;
}

NodeId on_external(Gaps& gaps, Expansion& e, const IntrinsicCall& /*call*/) {
  gaps.call_on_external(e);
  return kNone;
}

constexpr NamedIntrinsic<Gaps> kGapIntrinsics[] = {
    {"on_external", on_external}, {"missing", missing}, {"native", native}, {"reflective", reflective}};

}  // namespace

Intrinsics<Gaps> gap_intrinsics() { return kGapIntrinsics; }

}  // namespace jpta
