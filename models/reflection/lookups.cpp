// Look-ups: from names to classes, and from classes to their members.
#include <algorithm>

#include "models/reflection/reflection.h"

namespace jpta {
namespace {

using SymbolKind = Symbol::Kind;

// The JDK's object for a look-up, of the type in angle brackets or else the one returned.
NodeId looked_up(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  std::string_view type = call.type.empty() ? e.returned_type() : call.type;
  if (type.empty()) return e.call.result;  // a field's offset
  return kit.builder.holding(e.at, kit.stubs.made(StubGroup::kValues, type));
}

// A look-up that maps each symbol of its first operand by itself.
template <typename Map>
NodeId derive(Reflection& kit, Expansion& e, const IntrinsicCall& call, Symbols (Constants::*source)(NodeId), Map map) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define(result, [&kit, operand = call.operand(0), source, map] {
    Symbols given = (kit.constants.*source)(operand);
    Symbols found{.is_open = !given.is_complete()};
    for (const Symbol& symbol : given.known) map(kit, symbol, found);
    return found;
  });
  return result;
}

const Class* class_for(Reflection& kit, const Symbol& symbol) {
  return is_array(symbol.text) ? nullptr : kit.hierarchy.find(symbol.text);
}

// Class.forName gives the constant of each class that it is known to name, and the JDK's object for any other.
NodeId named_constants(Reflection& kit, Expansion& e, NodeId name) {
  ReflectiveUse use(kit, e);
  kit.add_rule(e.at, [use, name]() mutable {
    Builder& builder = use.kit.builder;
    const Symbols names = use.kit.constants.strings(name);
    bool has_others = !names.is_complete();
    for (const Symbol& known : names.known) {
      const Class* type = use.kit.classes.named(known.text);
      has_others |= type == nullptr;
      if (type == nullptr || !use.is_first_time(type)) continue;
      builder.allocate(use.at, builder.class_constant(use.at, type->name), use.result);
    }
    if (has_others && use.is_first_time(nullptr)) {
      builder.allocate(use.at, use.kit.stubs.made(StubGroup::kValues, kClass), use.result);
    }
  });
  return use.result;
}

// A class loader's own code may answer a name with any class.
NodeId class_named(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  const NodeId name = call.operand(0);
  const NodeId result = e.call.ref.owner == kClass ? named_constants(kit, e, name) : looked_up(kit, e, call);
  kit.constants.define(result, [&kit, name] {
    const Symbols names = kit.constants.strings(name);
    Symbols found{.is_open = !names.is_complete()};
    for (const Symbol& known : names.known) {
      const Class* type = kit.classes.named(known.text);
      if (type != nullptr) found.add({SymbolKind::kClass, type->name});
      found.is_open |= type == nullptr && is_array(known.text);
    }
    return found;
  });
  return result;
}

NodeId class_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define(result, [&kit, operand = call.operand(0)] { return kit.constants.classes_of_objects(operand); });
  return result;
}

NodeId name_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  return derive(kit, e, call, &Constants::classes, [](Reflection& kit, const Symbol& type, Symbols& found) {
    found.add({SymbolKind::kString, kit.builder.intern(java_name(type.text))});
  });
}

NodeId superclass_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  return derive(kit, e, call, &Constants::classes, [](Reflection& kit, const Symbol& symbol, Symbols& found) {
    const Class* type = class_for(kit, symbol);
    if (type != nullptr && type->super != nullptr) found.add({SymbolKind::kClass, type->super->name});
  });
}

NodeId component_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  return derive(kit, e, call, &Constants::classes, [](Reflection& /*kit*/, const Symbol& type, Symbols& found) {
    if (!is_array(type.text)) return;
    if (is_reference(type.text.substr(1))) return found.add({SymbolKind::kClass, type_name_of(type.text.substr(1))});
    found.is_open = true;
  });
}

// Class.asSubclass bounds an unknown class, as a cast would.
NodeId bounded(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define(result, [&kit, type = call.operand(0), bound = call.operand(1)] {
    Symbols found = kit.constants.classes(type);
    Symbols bounds = kit.constants.classes(bound);
    if (found.is_complete() || found.may_be_defined || !bounds.is_complete()) return found;
    Symbols subtypes{found.known};
    for (const Symbol& symbol : bounds.known) {
      const Class* klass = class_for(kit, symbol);
      if (klass == nullptr || klass->origin == Origin::kJdk || kit.classes.omits_subtypes_of(*klass)) return found;
      for (const Class* subtype : kit.classes.subtypes(*klass))
        subtypes.known.push_back({SymbolKind::kClass, subtype->name});
    }
    return subtypes;
  });
  return result;
}

// Initializes the classes that its operand may be.
NodeId initialized(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  kit.add_rule(e.at, [use = ReflectiveUse(kit, e), operand = call.operand(0)]() mutable {
    Symbols classes = use.kit.constants.classes(operand);
    classes.add(use.logged(SymbolKind::kClass));
    std::vector<const Class*> types;
    if (!classes.is_complete()) types = use.kit.classes.mentioned(use.at.site.method);
    for (const Symbol& symbol : classes.known) types.push_back(class_for(use.kit, symbol));
    for (const Class* type : types) {
      if (type != nullptr && use.is_first_time(type)) use.kit.builder.initialize(use.at, *type);
    }
  });
  return call.operand(0);
}

struct MemberQuery {
  SymbolKind kind;
  bool declared_only, public_only, has_name, has_parameters;
  NodeId owner, name, parameters;
};

class MemberFinder {
 public:
  MemberFinder(Reflection& kit, const MemberQuery& query) : kit_(kit), query_(query) {
    names_ = query.has_name ? kit.constants.strings(query.name) : Symbols{.is_open = true};
    takes_none_ = query.has_parameters && kit.constants.is_empty_array(query.parameters);
    // Primitive classes are not constants, so an open list says nothing.
    parameters_ = query.has_parameters ? kit.constants.classes_in(query.parameters) : Symbols{.is_open = true};
  }

  Symbols find() {
    Symbols owners = kit_.constants.classes(query_.owner);
    for (const Symbol& symbol : owners.known) {
      const Class* owner = class_for(kit_, symbol);
      if (owner == nullptr) continue;
      if (query_.declared_only || query_.kind == SymbolKind::kConstructor) {
        add_members(*owner);
      } else {
        for (const Class* supertype : owner->supertypes) add_members(*supertype);
      }
    }
    found_.may_be_defined = owners.may_be_defined;
    if (owners.is_complete()) return found_;
    if (query_.kind == SymbolKind::kConstructor) {
      found_.add({query_.kind, takes_none_ ? "()V" : ""});
      return found_;
    }
    for (const Symbol& name : names_.known) found_.add({query_.kind, name.text});
    if (!names_.is_complete()) found_.add(Symbol{query_.kind});
    return found_;
  }

 private:
  static bool has(const Symbols& symbols, std::string_view text) {
    return !symbols.is_complete() || std::any_of(symbols.known.begin(), symbols.known.end(),
                                                 [&](const Symbol& symbol) { return symbol.text == text; });
  }

  bool fits(const Member& member) const {
    return (!query_.public_only || (member.access & kPublic) != 0) && has(names_, member.name);
  }

  bool takes_parameters(const Method& method) const {
    MethodDescriptor parts = split_descriptor(method.descriptor);
    if (takes_none_) return parts.parameters.empty();
    return std::all_of(parts.parameters.begin(), parts.parameters.end(), [&](std::string_view type) {
      return !is_reference(type) || has(parameters_, type_name_of(type));
    });
  }

  void add_members(const Class& owner) {
    if (!searched_.insert(&owner).second) return;
    for (const Field& field : owner.fields) {
      if (query_.kind == SymbolKind::kField && fits(field))
        found_.known.push_back({.kind = SymbolKind::kField, .field = &field});
    }
    for (const Method& method : owner.methods) {
      SymbolKind kind = method.name == "<init>" ? SymbolKind::kConstructor : SymbolKind::kMethod;
      if (kind == query_.kind && method.name != "<clinit>" && fits(method) && takes_parameters(method)) {
        found_.known.push_back({.kind = kind, .method = &method});
      }
    }
  }

  Reflection& kit_;
  const MemberQuery& query_;
  Symbols names_, parameters_, found_;
  bool takes_none_ = false;
  absl::flat_hash_set<const Class*> searched_;
};

// The operands are the class, then the name and the array of parameter types where the look-up has them.
template <SymbolKind kind>
NodeId member_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  std::size_t types = kind == SymbolKind::kConstructor ? 1 : 2;
  bool is_of_class = e.call.ref.owner == kClass;
  bool is_declared = e.call.ref.name.starts_with("getDeclared");
  MemberQuery query{kind,
                    is_declared,
                    is_of_class && !is_declared,
                    kind != SymbolKind::kConstructor && call.operands.size() > 1,
                    call.operands.size() > types,
                    call.operand(0),
                    call.operand(1),
                    call.operand(types)};
  NodeId result = looked_up(kit, e, call);
  kit.constants.define_member(result, [&kit, query] { return MemberFinder(kit, query).find(); });
  return result;
}

template <SymbolKind kind>
NodeId unknown_member(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define_member(result, [] { return Symbols{{Symbol{kind}}}; });
  return result;
}

// Another object for the members of its operand: a handle for a Method, or an offset for a Field.
template <bool is_adapted>
NodeId same_member(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define_member(result, [&kit, operand = call.operand(0)] {
    Symbols found = kit.constants.members(operand);
    for (Symbol& symbol : found.known) symbol.is_adapted |= is_adapted;
    if (is_adapted)
      found.known.push_back({.kind = SymbolKind::kElements, .is_adapted = true});  // it may return an argument
    return found;
  });
  return result;
}

// A class that is defined at run time.
NodeId defined(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  NodeId result = looked_up(kit, e, call);
  kit.constants.define(result, [] { return Symbols{.is_open = true, .may_be_defined = true}; });
  kit.gaps.call(e.at, GapInfo::Kind::kReflection, "a class is defined at run time", e.descriptor.result, {}, result,
                Gaps::Power::kMarks);
  kit.generated.define_class(e.at);
  return result;
}

constexpr NamedIntrinsic<Reflection> kLookups[] = {
    {"defined", defined},
    {"class_named", class_named},
    {"class_of", class_of},
    {"name_of", name_of},
    {"superclass_of", superclass_of},
    {"component_of", component_of},
    {"bounded", bounded},
    {"initialized", initialized},
    {"method_of", member_of<SymbolKind::kMethod>},
    {"constructor_of", member_of<SymbolKind::kConstructor>},
    {"field_of", member_of<SymbolKind::kField>},
    {"any_field", unknown_member<SymbolKind::kField>},
    {"any_method", unknown_member<SymbolKind::kMethod>},
    {"any_constructor", unknown_member<SymbolKind::kConstructor>},
    {"array_elements", unknown_member<SymbolKind::kElements>},
    {"same_member", same_member<false>},
    {"adapted", same_member<true>},
};

}  // namespace

Intrinsics<Reflection> lookup_intrinsics() { return kLookups; }

}  // namespace jpta
