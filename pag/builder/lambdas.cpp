#include "pag/builder/lambdas.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {
namespace {

// altMetafactory's further arguments: flags, then the counted lists that the flags announce.
bool read_extras(const ClassFile& file, std::span<const std::uint16_t> extras,
                 std::vector<std::string_view>& interfaces, std::vector<std::string_view>& descriptors) {
  constexpr int kSerializable = 1;
  constexpr int kMarkers = 2;
  constexpr int kBridges = 4;
  if (extras.empty()) return true;
  if (file.tag(extras[0]) != Tag::kInteger) return false;
  int flags = file.integer(extras[0]);
  std::size_t next = 1;
  auto read_list = [&](Tag tag, std::vector<std::string_view>& into) {
    if (next >= extras.size() || file.tag(extras[next]) != Tag::kInteger) return false;
    for (int count = file.integer(extras[next++]); count > 0; --count) {
      if (next >= extras.size() || file.tag(extras[next]) != tag) return false;
      into.push_back(file.text(extras[next++]));
    }
    return true;
  };
  if ((flags & kSerializable) != 0) interfaces.emplace_back("java/io/Serializable");
  return ((flags & kMarkers) == 0 || read_list(Tag::kClass, interfaces)) &&
         ((flags & kBridges) == 0 || read_list(Tag::kMethodType, descriptors));
}

}  // namespace

bool Lambdas::make(const Cursor& at, const DynamicRef& site, const Operands& captured, NodeId result) {
  const ClassFile& file = *at.site.method->owner->file;
  std::span<const std::uint16_t> arguments = site.arguments;
  MethodDescriptor factory = split_descriptor(site.descriptor);
  if (arguments.size() < 3 || file.tag(arguments[0]) != Tag::kMethodType ||
      file.tag(arguments[1]) != Tag::kMethodHandle || file.tag(arguments[2]) != Tag::kMethodType ||
      factory.result[0] != 'L') {
    return false;
  }
  Lambda lambda{at.site, site.name, {file.text(arguments[0])}, file.text(arguments[2]), file.handle(arguments[1])};
  std::vector<std::string_view> interfaces = {type_name_of(factory.result)};
  if (!read_extras(file, arguments.subspan(3), interfaces, lambda.descriptors)) return false;
  if (!is_method_descriptor(lambda.descriptors[0]) || !is_method_descriptor(lambda.instantiated)) return false;
  std::size_t arity = split_descriptor(lambda.descriptors[0]).parameters.size();
  if (split_descriptor(lambda.instantiated).parameters.size() != arity ||
      type_of(builder_, lambda.implementation).parameters.size() != captured.size() + arity) {
    return false;
  }

  TypeId type = builder_.types.implementing(RuntimeType::Kind::kLambda, interfaces);
  builder_.allocate(at, builder_.at_site(at, ObjectInfo::Kind::kLambda, type), result);
  for (std::size_t index = 0; index < captured.size(); ++index) {
    bool holds_object = is_reference(factory.parameters[index]) && captured[index] != kNone;
    Slot& slot = lambda.captures.emplace_back(Slot{kNone});
    if (!holds_object) continue;
    slot = {builder_.legend_.fields.add({nullptr, "(captured)", FieldInfo::Role::kCapture}),
            builder_.types.instances_of(type_name_of(factory.parameters[index]))};
    builder_.put(at, result, slot.field, captured[index]);
  }
  for (const Class* supertype : builder_.types[type].supertypes) {
    if (supertype->is(kInterface) && has_default_method(*supertype)) builder_.linker.initialize(at, *supertype);
  }
  lambdas_.emplace(type, std::move(lambda));
  return true;
}

std::optional<GeneratedMethod> Lambdas::body_for(TypeId type, const MemberRef& method) {
  if (builder_.types[type].kind != RuntimeType::Kind::kLambda) return std::nullopt;
  Lambda& lambda = lambdas_.at(type);
  if (lambda.name != method.name ||
      std::count(lambda.descriptors.begin(), lambda.descriptors.end(), method.descriptor) == 0) {
    return std::nullopt;
  }
  if (!lambda.target) lambda.target = build_body(lambda);
  return lambda.target;
}

GeneratedMethod Lambdas::build_body(const Lambda& lambda) {
  Cursor at = builder_.open_procedure(nullptr, lambda.site, lambda.descriptors[0], /*has_receiver=*/true);
  Procedure procedure = builder_.graph_.procedures[at.procedure];
  HandleType wanted = type_of(builder_, lambda.implementation);
  MethodDescriptor instantiated = split_descriptor(lambda.instantiated);

  const bool may_cast = procedure.result != kNone || !instantiated.parameters.empty();
  builder_.jvm_exceptions.raise(at.thrown, may_cast ? kNullFault | kCastFault : kNullFault);  // it may also unbox
  if (lambda.implementation.kind >= HandleKind::kInvokeVirtual) {
    builder_.jvm_exceptions.raise(at.thrown, faults_of_modelled_call(lambda.implementation.member, true));
  }

  Operands arguments;
  for (Slot capture : lambda.captures) {
    arguments.push_back(capture.field == kNone ? NodeId{kNone}
                                               : builder_.loaded(at, procedure.parameters[0], capture.field));
  }
  for (std::size_t index = 0; index < instantiated.parameters.size(); ++index) {
    std::string_view given = instantiated.parameters[index];
    if (!is_reference(wanted.parameters[arguments.size()])) {
      arguments.push_back(kNone);
    } else if (!is_reference(given)) {
      arguments.push_back(builder_.boxed(at, given));
    } else {
      FilterId cast = builder_.types.instances_of(type_name_of(given));
      arguments.push_back(builder_.filtered(at, procedure.parameters[index + 1], cast));
    }
  }
  if (is_reference(instantiated.result)) at.cast = type_name_of(instantiated.result);
  bool returns_object = is_reference(wanted.result);
  invoke_handle(builder_, at, lambda.implementation, arguments, returns_object ? procedure.result : NodeId{kNone});
  if (!returns_object && procedure.result != kNone)
    builder_.assign(at, builder_.boxed(at, wanted.result), procedure.result);

  bool names_method = lambda.implementation.kind >= HandleKind::kInvokeVirtual;
  return {at.procedure, names_method ? builder_.hierarchy.resolve_method(lambda.implementation.member) : nullptr};
}

MemberRef Lambdas::method_of(TypeId type) const {
  const Lambda& lambda = lambdas_.at(type);
  return {builder_.types[type].name, lambda.name, lambda.descriptors[0], true};
}

std::vector<Slot> Lambdas::captures(TypeId type) const {
  std::vector<Slot> slots = lambdas_.at(type).captures;
  std::erase_if(slots, [](Slot slot) { return slot.field == kNone; });
  return slots;
}

}  // namespace jpta
