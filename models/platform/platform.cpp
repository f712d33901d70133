// The intrinsics through which the rows of the platform reach the models in this folder.
#include "models/platform/platform.h"

#include <algorithm>

namespace jpta {
namespace {

NodeId providers(Platform& kit, Expansion& e, const IntrinsicCall& call) {
  return kit.services.load(e.at, call.operand(0), call.operand(1) != kNone);
}

NodeId provided_charsets(Platform& kit, Expansion& /*e*/, const IntrinsicCall& /*call*/) {
  return kit.services.charsets();
}

NodeId bundles(Platform& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId control = call.operand(1);
  NodeId found = kit.bundles.find(e.at, call.operand(0), control != kNone);
  if (control != kNone) {
    kit.stubs.hand(e.at, StubGroup::kGeneral, control);
    kit.stubs.hand(e.at, StubGroup::kGeneral, call.operand(0));
    kit.builder.assign(e.at, kit.stubs.results(StubGroup::kGeneral, e.returned_type()), found);
  }
  return found;
}

// Code outside the graph calls every method of a stream that it is handed, on paper. The JDK does not read or write
// objects that way, and unseen code has its own gap.
bool is_called_back(const Expansion& e) { return e.at.site.method == nullptr; }

NodeId deserialize(Platform& kit, Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) kit.reading.read(e.at, call.operand(0), e.call.result);
  return kNone;
}

NodeId serialize(Platform& kit, Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) kit.writing.write(e.at, call.operand(0), call.operand(1));
  return kNone;
}

// The streams' own hooks return their argument. Only an override that calls them needs to be told.
NodeId substitute(Platform& kit, Expansion& e, const IntrinsicCall& call) {
  if (!is_called_back(e)) kit.builder.assign(e.at, call.operand(0), e.call.result);
  return kNone;
}

constexpr NamedIntrinsic<Platform> kPlatformIntrinsics[] = {
    {"bundles", bundles},     {"deserialize", deserialize}, {"provided_charsets", provided_charsets},
    {"providers", providers}, {"serialize", serialize},     {"substitute", substitute}};

}  // namespace

Intrinsics<Platform> platform_intrinsics() { return kPlatformIntrinsics; }

Platform::Platform(const Toolkit& kit) : Toolkit(kit) { expander.define(*this, platform_intrinsics()); }

}  // namespace jpta
