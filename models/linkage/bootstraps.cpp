// Constants and call sites that the JVM links by running a bootstrap method (JVMS §5.4.3.6). jpta knows what the JDK's
// bootstrap methods do; any other is a gap.
#include <fmt/format.h>

#include "models/linkage/linkage.h"

namespace jpta {
namespace {

constexpr int kDeepestConstant = 8;  // dynamic constants may nest, and a bad class may close a cycle

}  // namespace

GapId Linkage::unknown_bootstrap(const Cursor& at, const DynamicRef& site, const Operands& arguments, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  const MemberRef& bootstrap = site.bootstrap.member;
  std::string_view type = value_type(site.descriptor);
  GapId unknown = kit_.gaps.call(
      at, GapInfo::Kind::kInvokeDynamic,
      fmt::format("the bootstrap method {}.{} decides what runs", java_name(bootstrap.owner), bootstrap.name), type,
      arguments, result, Gaps::Power::kCallsAsApplication);
  // The bootstrap method runs, and what it links may call any handle that it was given.
  if (site.bootstrap.kind == HandleKind::kInvokeStatic && !bootstrap.owner.starts_with("java/")) {
    kit_.gaps.expose(unknown, site.bootstrap);
  }
  for (std::uint16_t argument : site.arguments) {
    if (file.tag(argument) == Tag::kMethodHandle) kit_.gaps.expose(unknown, file.handle(argument));
  }
  return unknown;
}

// toString, hashCode and equals of a record call the same method of each component.
void Linkage::record_method(const Cursor& at, const DynamicRef& site, const Row& row, const Operands& arguments,
                            NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  Operands components = {builder_.node(at), builder_.node(at)};
  for (std::uint16_t argument : site.arguments) {
    if (file.tag(argument) != Tag::kMethodHandle) continue;
    HandleRef getter = file.handle(argument);
    if (getter.kind != HandleKind::kGetField || !is_reference(getter.member.descriptor)) continue;
    for (std::size_t side = 0; side < arguments.size() && side < components.size(); ++side) {
      NodeId record = builder_.filtered(at, arguments[side], builder_.types.instances_of(getter.member.owner));
      builder_.get_field(at, getter.member, false, record, components[side]);
    }
  }
  components.resize(std::min(arguments.size(), components.size()));
  components.resize(arguments.size(), kNone);
  kit_.expander.expand(at, row,
                       {{site.bootstrap.member.owner, site.name, site.descriptor}, nullptr, components, false, result});
}

void Linkage::link_constant(const Cursor& outer, const DynamicRef& constant, NodeId result) {
  Cursor at = outer;
  const ClassFile& file = *at.site.method->owner->file;
  const MemberRef& bootstrap = constant.bootstrap.member;
  bool is_standard = bootstrap.owner == "java/lang/invoke/ConstantBootstraps" && ++at.depth < kDeepestConstant;
  std::span<const std::uint16_t> arguments = constant.arguments;
  if (is_standard && (bootstrap.name == "nullConstant" || bootstrap.name == "primitiveClass")) {
    if (bootstrap.name == "primitiveClass") builder_.allocate(at, stubs_.made(StubGroup::kValues, kClass), result);
  } else if (is_standard && (bootstrap.name == "enumConstant" || bootstrap.name == "getStaticFinal") &&
             is_reference(constant.descriptor)) {
    bool names_owner = !arguments.empty() && file.tag(arguments[0]) == Tag::kClass;
    std::string_view owner = names_owner ? file.text(arguments[0]) : type_name_of(constant.descriptor);
    builder_.get_field(at, {owner, constant.name, constant.descriptor}, true, kNone, result);
  } else if (is_standard && bootstrap.name == "invoke" && !arguments.empty() &&
             file.tag(arguments[0]) == Tag::kMethodHandle &&
             type_of(builder_, file.handle(arguments[0])).parameters.size() == arguments.size() - 1) {
    Operands operands;
    for (std::uint16_t argument : arguments.subspan(1)) {
      builder_.load_constant(at, argument, operands.emplace_back(builder_.node(at)));
    }
    invoke_handle(builder_, at, file.handle(arguments[0]), operands, result);
  } else {
    unknown_bootstrap(at, constant, {}, result);
  }
}

GapId Linkage::link_dynamic(const Cursor& at, const DynamicRef& site, const Operands& arguments, NodeId result) {
  const MemberRef& bootstrap = site.bootstrap.member;
  if (bootstrap.owner == "java/lang/invoke/LambdaMetafactory" && builder_.make_lambda(at, site, arguments, result)) {
    return kNone;
  }
  bool is_record = bootstrap.owner == "java/lang/runtime/ObjectMethods";
  const Row* row = catalog_.bootstrap_row(bootstrap.owner, is_record ? site.name : bootstrap.name);
  if (row == nullptr) return unknown_bootstrap(at, site, arguments, result);
  if (is_record) {
    record_method(at, site, *row, arguments, result);
  } else {
    kit_.expander.expand(at, *row, {{bootstrap.owner, site.name, site.descriptor}, nullptr, arguments, false, result});
  }
  return kNone;
}

}  // namespace jpta
