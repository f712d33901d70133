// newInstance, Method.invoke and their like.
#include <algorithm>

#include "models/reflection/reflection.h"

namespace jpta {
namespace {

using SymbolKind = Symbol::Kind;

bool can_be_made(const Class& type) { return !type.is(kAbstract) && !type.is(kInterface) && !type.is(kEnum); }

// An array says nothing of positions, so each parameter gets whatever in it has the right type.
class Arguments {
 public:
  Arguments(const ReflectiveUse& use, NodeId array)
      : array_(array), elements_(use.kit.builder.loaded(use.at, array, kElement)) {}

  NodeId array() const { return array_; }
  NodeId elements() const { return elements_; }

  Operands of(const ReflectiveUse& use, const Method& method, NodeId receiver) {
    Operands operands;
    if (!method.is(kStatic)) operands.push_back(receiver);
    for (std::string_view parameter : split_descriptor(method.descriptor).parameters) {
      operands.push_back(is_reference(parameter) ? typed(use, elements_, type_name_of(parameter)) : NodeId{kNone});
    }
    return operands;
  }

  NodeId typed(const ReflectiveUse& use, NodeId node, std::string_view type) {
    auto [entry, is_new] = typed_.try_emplace({node, type});
    if (is_new) entry->second = use.kit.builder.filtered(use.at, node, use.kit.types.instances_of(type));
    return entry->second;
  }

 private:
  NodeId array_, elements_;
  absl::flat_hash_map<std::pair<NodeId, std::string_view>, NodeId> typed_;
};

class Instantiation {
 public:
  enum class How { kByClass, kByConstructor, kWithoutConstructor };

  Instantiation(Reflection& kit, Expansion& e, How how, NodeId target, NodeId array)
      : use_(kit, e), how_(how), target_(target), arguments_(use_, array) {
    use_.pass_on_gaps(target);
  }

  NodeId result() const { return use_.result; }

  void operator()() {
    Constants& constants = use_.kit.constants;
    bool by_constructor = how_ == How::kByConstructor;
    Symbols targets = by_constructor ? constants.members(target_) : constants.classes(target_);
    targets.add(use_.logged(by_constructor ? SymbolKind::kConstructor : SymbolKind::kClass));
    takes_none_ = !by_constructor || constants.is_empty_array(arguments_.array());
    join_crowd_if(targets.known.size() > kMostTargets);
    may_be_defined_ = targets.may_be_defined;
    bool is_unknown = !targets.is_complete();
    bool may_take_some = is_unknown;
    for (const Symbol& symbol : targets.known) {
      if (symbol.kind == SymbolKind::kClass) {
        if (const Class* type = use_.kit.classes.named(symbol.text)) make(*type, false);
      } else if (symbol.kind == SymbolKind::kConstructor && symbol.method != nullptr) {
        construct(*symbol.method);
      } else if (symbol.kind == SymbolKind::kConstructor) {
        is_unknown = true;
        may_take_some |= symbol.text.empty();
      }
    }
    if (is_unknown) make_unknown(may_take_some);
  }

 private:
  void make_unknown(bool may_take_some) {
    Reflection& kit = use_.kit;
    Casts casts = kit.constants.casts_after(use_.result);
    std::vector<const Class*> types;
    for (std::string_view name : casts.types) {
      const Class* bound = is_array(name) ? nullptr : kit.hierarchy.find(name);
      casts.has_uncast_path |= bound == nullptr && !is_array(name);
      if (bound == nullptr) continue;
      if (kit.classes.omits_subtypes_of(*bound)) use_.add_gap_of_class({arguments_.elements()});
      if (bound->origin == Origin::kJdk && use_.is_first_time(name.data())) {
        kit.builder.assign(use_.at, kit.stubs.results(StubGroup::kGeneral, name), use_.result);
      }
      // A library has hundreds of Runnables and Maps of its own, of which few are meant to be named.
      for (const Class* subtype : kit.classes.subtypes(*bound, use_.at.site.method)) {
        if (bound->origin != Origin::kJdk || subtype->origin == Origin::kApplication || subtype->is(kPublic))
          types.push_back(subtype);
      }
    }
    if (may_be_defined_ && kit.generated.has_generator()) use_.add_gap_of_class({});
    for (std::string_view type : casts.types.empty() ? std::vector{kObject} : casts.types) {
      if (may_be_defined_ && !kit.generated.has_generator() && plugged_.insert(type).second)
        kit.generated.make_plug_in(use_.at, type, arguments_.elements(), use_.result);
    }
    if (casts.has_uncast_path) {
      use_.add_gap_of_class({arguments_.elements()});
      const std::vector<const Class*>& mentioned = kit.classes.mentioned(use_.at.site.method);
      if (use_.note_open()) return;
      types.insert(types.end(), mentioned.begin(), mentioned.end());
    }
    join_crowd_if(types.size() > kMostTargets);
    for (const Class* type : types) make(*type, may_take_some);
  }

  void join_crowd_if(bool is_crowded) {
    if (!is_crowded || std::exchange(is_crowded_, true)) return;
    Reflection& kit = use_.kit;
    kit.builder.assign(use_.at, arguments_.elements(), kit.shared_site.arguments());
    kit.builder.assign(use_.at, kit.shared_site.objects(), use_.result);
    if (how_ == How::kByClass) kit.builder.assign_once(use_.at, kit.stubs.failures(), use_.at.thrown);
  }

  void make(const Class& type, bool may_take_some) {
    if (how_ == How::kWithoutConstructor && can_be_made(type)) instance(type);
    if (how_ == How::kWithoutConstructor) return;
    for (const Method& method : type.methods) {
      if (method.name == "<init>" && (may_take_some || method.descriptor == "()V")) construct(method);
    }
  }

  void construct(const Method& constructor) {
    if (!can_be_made(*constructor.owner) || (takes_none_ && constructor.descriptor != "()V")) return;
    if (is_crowded_) return use_.kit.shared_site.construct(constructor);
    if (!use_.is_first_time(&constructor)) return;
    Operands operands = arguments_.of(use_, constructor, instance(*constructor.owner));
    use_.kit.builder.invoke(use_.at, Invoke::kConstruct, ref_to(constructor), operands, kNone);
  }

  NodeId instance(const Class& type) {
    if (is_crowded_) return use_.kit.shared_site.instance(type);
    auto [entry, is_new] = instances_.try_emplace(&type);
    if (!is_new) return entry->second;
    NodeId object = entry->second = use_.kit.builder.node(use_.at);
    use_.kit.builder.instantiate(use_.at, type.name, object, ObjectInfo::Kind::kModel);
    use_.kit.builder.assign(use_.at, object, use_.result);
    return object;
  }

  ReflectiveUse use_;
  How how_;
  NodeId target_;
  Arguments arguments_;
  bool takes_none_ = false, is_crowded_ = false, may_be_defined_ = false;
  absl::flat_hash_set<std::string_view> plugged_;
  absl::flat_hash_map<const Class*, NodeId> instances_;
};

class MethodInvocation {
 public:
  MethodInvocation(Reflection& kit, Expansion& e, const IntrinsicCall& call)
      : use_(kit, e), method_(call.operand(0)), receiver_(call.operand(1)), arguments_(use_, call.operand(2)) {
    use_.pass_on_gaps(method_);
  }

  NodeId result() const { return use_.result; }

  void operator()() {
    Symbols targets = use_.kit.constants.members(method_);
    targets.add(use_.logged(SymbolKind::kMethod));
    takes_none_ = use_.kit.constants.is_empty_array(arguments_.array());
    std::vector<const Method*> methods;
    bool has_any_name = targets.is_open;
    bool is_unknown = has_any_name;
    for (const Symbol& symbol : targets.known) {
      if (symbol.kind != SymbolKind::kMethod) continue;
      is_unknown |= symbol.method == nullptr;
      has_any_name |= symbol.method == nullptr && symbol.text.empty();
      if (symbol.method != nullptr) methods.push_back(symbol.method);
      if (!symbol.text.empty())
        std::ranges::copy(use_.kit.classes.likely_methods(symbol.text), std::back_inserter(methods));
    }

    for (const Method* method : methods) {
      if (!use_.may_link(*method, methods.size())) {
        is_unknown = true;
      } else if (!method->is(kStatic)) {
        if (!has_any_name || method->owner->origin == Origin::kJdk) call(*method);
      } else if (has_any_name) {
        use_.kit.shared_site.call_static(*method);
      } else {
        call(*method);
      }
    }
    if (!is_unknown) return;
    if (containers_ == kNone) {
      containers_ = use_.kit.builder.filtered(use_.at, receiver_, use_.kit.types.containers());
    }
    use_.add_gap_of_member("target", {containers_, arguments_.elements()});  // it may be a method of the JDK
    if (has_any_name) use_.kit.shared_site.call_mentioned_statics();
    if (has_any_name)
      use_.call_any_method(
          receiver_, arguments_.array() == kNone || takes_none_ ? NodeId{kNone} : arguments_.elements(), use_.result);
  }

 private:
  void call(const Method& method) {
    if ((takes_none_ && !method.descriptor.starts_with("()")) || !use_.is_first_time(&method)) return;
    NodeId receiver = method.is(kStatic) ? NodeId{kNone} : arguments_.typed(use_, receiver_, method.owner->name);
    if (!method.is(kStatic) && receiver == kNone) return;
    std::string_view returned = split_descriptor(method.descriptor).result;
    use_.kit.builder.invoke(use_.at, method.is(kStatic) ? Invoke::kStatic : Invoke::kVirtual, ref_to(method),
                            arguments_.of(use_, method, receiver),
                            is_reference(returned) ? use_.result : NodeId{kNone});
    if (!is_reference(returned))
      use_.kit.builder.assign(use_.at, use_.kit.builder.boxed(use_.at, returned), use_.result);
  }

  ReflectiveUse use_;
  NodeId method_, receiver_;
  Arguments arguments_;
  NodeId containers_ = kNone;
  bool takes_none_ = false;
};

template <typename Rule>
NodeId add_rule(Reflection& kit, const Expansion& e, Rule rule) {
  NodeId result = rule.result();
  kit.add_rule(e.at, std::move(rule));
  return result;
}

template <Instantiation::How how>
NodeId instantiate(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  return add_rule(kit, e, Instantiation(kit, e, how, call.operand(0), call.operand(1)));
}

NodeId invoke_method(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  return add_rule(kit, e, MethodInvocation(kit, e, call));
}

// An array whose component is the class of its operand.
NodeId array_of(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  ReflectiveUse made(kit, e);
  kit.add_rule(e.at, [use = made, component = call.operand(0), cast = e.at.cast, result = e.call.result]() mutable {
    constexpr std::size_t kMostTypes = 8;  // beyond that, one open type serves better than many exact ones
    Reflection& kit = use.kit;
    Symbols classes = kit.constants.classes(component);
    if (!classes.is_complete() || classes.known.size() > kMostTypes) {
      if (result != kNone) kit.builder.note_guessed_classes(result);
      if (use.is_first_time(&use)) kit.builder.assign(use.at, kit.builder.any_array(use.at, cast), use.result);
      return;
    }
    for (const Symbol& symbol : classes.known) {
      std::string_view type = kit.builder.intern("[" + descriptor_of(symbol.text));
      if (!use.is_first_time(type.data())) continue;
      kit.builder.allocate(use.at, kit.builder.instance(use.at, type, ObjectInfo::Kind::kModel), use.result);
    }
  });
  return made.result;
}

NodeId proxy(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  ReflectiveUse made(kit, e);
  kit.add_rule(e.at, [use = made, array = call.operand(0), handler = call.operand(1),
                      names = std::vector<std::string_view>(), is_open = false]() mutable {
    Symbols interfaces = use.kit.constants.classes_in(array);
    bool has_grown = use.is_first_time(&use) || (!is_open && !interfaces.is_complete());
    is_open |= !interfaces.is_complete();
    for (const Symbol& symbol : interfaces.known) {
      const Class* type = use.kit.classes.named(symbol.text);
      if (type == nullptr || !type->is(kInterface) || !use.is_first_time(type)) continue;
      names.push_back(type->name);
      has_grown = true;
    }
    if (has_grown) use.kit.proxies.make(use.at, names, is_open, handler, use.result);
  });
  return made.result;
}

// An annotation of the operand's class, or of any if there is no operand.
NodeId annotation(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  ReflectiveUse made(kit, e);
  kit.add_rule(e.at, [use = made, type = call.operand(0)]() mutable {
    Symbols classes = type == kNone ? Symbols{.is_open = true} : use.kit.constants.classes(type);
    if (!classes.is_complete()) classes.known = {{SymbolKind::kClass}};
    for (const Symbol& symbol : classes.known) {
      const Class* interface = use.kit.classes.named(symbol.text);
      if (use.is_first_time(interface))
        use.kit.builder.allocate(use.at, use.kit.proxies.annotation(interface), use.result);
    }
  });
  return made.result;
}

constexpr NamedIntrinsic<Reflection> kCalls[] = {
    {"annotation", annotation},
    {"instantiate", instantiate<Instantiation::How::kByClass>},
    {"construct", instantiate<Instantiation::How::kByConstructor>},
    {"allocate", instantiate<Instantiation::How::kWithoutConstructor>},
    {"invoke_method", invoke_method},
    {"array_of", array_of},
    {"proxy", proxy},
};

}  // namespace

Intrinsics<Reflection> reflective_call_intrinsics() { return kCalls; }

}  // namespace jpta
