#include "models/binding/type_tokens.h"

#include "models/binding/generics.h"

namespace jpta {
namespace {

// A factory in a helper method is given many classes, of which few combinations are meant; in a loop, ever larger ones.
constexpr std::size_t kMostCombinations = 256;
constexpr std::size_t kLongestMadeType = 1000;

TargetTypes types_in(Toolkit& kit, NodeId node, bool of_elements) {
  if (node == kNone) return {};
  const Symbols symbols = kit.constants.types(
      node, of_elements, [&](const Class& token) { return kit.builder.intern(type_named_by(token)); });
  TargetTypes found{.is_complete = symbols.is_complete()};
  for (const Symbol& symbol : symbols.known) {
    const bool is_signature = symbol.kind == Symbol::Kind::kGenericType;
    found.signatures.push_back(is_signature ? symbol.text : kit.builder.intern(descriptor_of(symbol.text)));
  }
  return found;
}

// A type without arguments is a class, for reflection too.
Symbols as_symbols(Toolkit& kit, const std::vector<std::string>& signatures, bool is_complete) {
  Symbols symbols{.is_open = !is_complete || signatures.size() > kMostCombinations};
  for (const std::string& each : std::span(signatures).first(std::min(signatures.size(), kMostCombinations))) {
    symbols.is_open |= each.size() > kLongestMadeType;
    if (each.size() > kLongestMadeType) continue;
    const std::string_view signature = kit.builder.intern(each);
    const bool is_class = is_reference(signature) && signature.find_first_of("<?") == std::string_view::npos;
    symbols.add(is_class ? Symbol{Symbol::Kind::kClass, type_name_of(signature)}
                         : Symbol{Symbol::Kind::kGenericType, signature});
  }
  return symbols;
}

// The raw type with each choice of arguments.
void add_applications(std::string_view raw, const std::vector<TargetTypes>& arguments, std::vector<std::string>& all) {
  if (arguments.empty() || raw[0] != 'L') return void(all.emplace_back(raw));
  std::vector<std::string> started = {erasure_of(raw)};
  started[0].back() = '<';
  for (const TargetTypes& argument : arguments) {
    std::vector<std::string> longer;
    for (const std::string& start : started) {
      for (std::string_view choice : argument.signatures) longer.push_back(start + std::string(choice));
      if (!argument.is_complete) longer.push_back(start + std::string(kUnknownType));
      if (longer.size() > kMostCombinations) break;
    }
    started = std::move(longer);
  }
  for (const std::string& start : started) all.push_back(start + ">;");
}

std::size_t count_of_variables(Toolkit& kit, std::string_view raw) {
  const Class* type = raw[0] == 'L' ? kit.hierarchy.find(type_name_of(erasure_of(raw))) : nullptr;
  return type == nullptr ? 0 : ClosedClass(*type, {}).variable_count();
}

// A node that holds the first operand, and stands for the types that `compute` gives.
NodeId describing(Toolkit& kit, Expansion& e, const IntrinsicCall& call, std::function<Symbols()> compute) {
  const NodeId node = kit.builder.node(e.at);
  kit.builder.assign(e.at, call.operand(0), node);
  kit.constants.define(node, std::move(compute));
  return node;
}

// generic_type(object, raw, argument, …)
NodeId generic_type_of(Toolkit& kit, Expansion& e, const IntrinsicCall& call) {
  return describing(kit, e, call, [&kit, call] {
    const TargetTypes raw = target_types(kit, call.operand(1));
    std::vector<TargetTypes> arguments;
    for (std::size_t index = 2; call.operand(index) != kNone; ++index)
      arguments.push_back(target_types(kit, call.operand(index)));
    std::vector<std::string> all;
    for (std::string_view each : raw.signatures) add_applications(each, arguments, all);
    return as_symbols(kit, all, raw.is_complete);
  });
}

// generic_type_of_all(object, raw, array). The order of an array's elements is not known, so each may be any argument.
NodeId generic_type_of_all(Toolkit& kit, Expansion& e, const IntrinsicCall& call) {
  return describing(kit, e, call, [&kit, call] {
    const TargetTypes raw = target_types(kit, call.operand(1));
    const TargetTypes any = types_in(kit, call.operand(2), /*of_elements=*/true);
    std::vector<std::string> all;
    for (std::string_view each : raw.signatures)
      add_applications(each, std::vector(count_of_variables(kit, each), any), all);
    return as_symbols(kit, all, raw.is_complete);
  });
}

// array_type(object, component)
NodeId array_type(Toolkit& kit, Expansion& e, const IntrinsicCall& call) {
  return describing(kit, e, call, [&kit, call] {
    const TargetTypes components = target_types(kit, call.operand(1));
    std::vector<std::string> all;
    for (std::string_view each : components.signatures) all.push_back('[' + std::string(each));
    return as_symbols(kit, all, components.is_complete);
  });
}

constexpr NamedIntrinsic<Toolkit> kTypeTokenIntrinsics[] = {
    {"array_type", array_type}, {"generic_type", generic_type_of}, {"generic_type_of_all", generic_type_of_all}};

}  // namespace

TargetTypes target_types(Toolkit& kit, NodeId node) { return types_in(kit, node, /*of_elements=*/false); }

Intrinsics<Toolkit> type_token_intrinsics() { return kTypeTokenIntrinsics; }

}  // namespace jpta
