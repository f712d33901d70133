#include "models/names/constants.h"

#include <algorithm>
#include <deque>

#include "models/names/walks.h"

namespace jpta {
namespace {

constexpr int kDeepestDefinition = 24;

bool is_member(const Symbol& symbol) {
  return symbol.kind != Symbol::Kind::kString && symbol.kind != Symbol::Kind::kClass &&
         symbol.kind != Symbol::Kind::kGenericType;
}

Symbols symbols_of(Hierarchy& hierarchy, const HandleRef& handle) {
  if (handle.kind < HandleKind::kInvokeVirtual) {
    const Field* field = hierarchy.resolve_field(handle.member);
    return field == nullptr ? Symbols{.is_open = true} : Symbols{{{.kind = Symbol::Kind::kField, .field = field}}};
  }
  const Method* method = hierarchy.resolve_method(handle.member);
  Symbol::Kind kind = handle.kind == HandleKind::kNewInvokeSpecial ? Symbol::Kind::kConstructor : Symbol::Kind::kMethod;
  return method == nullptr ? Symbols{.is_open = true} : Symbols{{{.kind = kind, .method = method}}};
}

bool holds_members(std::string_view type) {
  return type.starts_with("java/lang/reflect/") || type.starts_with("java/lang/invoke/") ||
         type.ends_with("FieldUpdater");
}

}  // namespace

void Symbols::add(const Symbol& symbol) {
  if (std::find(known.begin(), known.end(), symbol) == known.end()) known.push_back(symbol);
}

void Symbols::add(const Symbols& others) {
  is_open |= others.is_open;
  may_be_defined |= others.may_be_defined;
  is_partial |= others.is_partial;
  if (others.known.empty() || others.known == known) return;
  absl::flat_hash_set<Symbol> present(known.begin(), known.end());
  for (const Symbol& symbol : others.known) {
    if (present.insert(symbol).second) known.push_back(symbol);
  }
}

class Constants::State {
 public:
  explicit State(Builder& owner)
      : builder(owner), walks(owner, [this](NodeId node) { return texts.contains(node) || by_node.contains(node); }) {}

  struct Definition {
    std::function<Symbols()> compute;
    Symbols value;
    int round = 0;  // in which it was last computed; one that depends on itself sees the value before that
  };

  const Symbols& evaluate(Definition& definition) {
    if (definition.round == round) return definition.value;
    definition.round = round;
    Symbols fresh{.is_partial = true};
    if (++depth < kDeepestDefinition) fresh = definition.compute();
    --depth;
    auto measure = [&] {
      return definition.value.known.size() + definition.value.is_open + definition.value.is_partial +
             definition.value.may_be_defined;
    };
    std::size_t before = measure();
    definition.value.add(fresh);
    has_changed |= measure() != before;
    return definition.value;
  }

  // The symbols that `keep` accepts. An object that `may_hide` one, and is no constant, leaves the answer open.
  template <typename Keep, typename MayHide>
  Symbols symbols(const Origins& origins, Keep keep, MayHide may_hide) {
    Symbols all{.is_open = origins.is_open, .is_partial = origins.is_partial};
    for (NodeId node : origins.definitions) {
      if (auto text = texts.find(node); text != texts.end()) {
        all.known.push_back({Symbol::Kind::kString, text->second});
      } else {
        const Symbols& defined = evaluate(*by_node.at(node));
        std::copy_if(defined.known.begin(), defined.known.end(), std::back_inserter(all.known), keep);
        all.add(Symbols{
            .is_open = defined.is_open, .is_partial = defined.is_partial, .may_be_defined = defined.may_be_defined});
      }
    }
    for (ObjectId id : origins.objects) {
      const ObjectInfo& object = builder.legend().objects[id];
      const RuntimeType& type = builder.types[builder.graph().objects[id].type];
      if (object.value) {
        all.known.push_back({type.name == kString ? Symbol::Kind::kString : Symbol::Kind::kClass, *object.value});
      } else {
        all.is_open |= may_hide(type);
      }
    }
    std::erase_if(all.known, [&](const Symbol& symbol) { return !keep(symbol); });
    Symbols kept;
    kept.add(all);
    return kept;
  }

  Symbols of_kind(const Origins& origins, Symbol::Kind kind, std::string_view type_name) {
    const Class* klass = builder.hierarchy.find(type_name);
    return symbols(
        origins, [&](const Symbol& symbol) { return symbol.kind == kind; },
        [&](const RuntimeType& type) { return builder.types.may_be(type, type_name, klass); });
  }

  const std::vector<Symbol>& static_members() {
    if (std::exchange(members_round, round) == round) return members.known;
    Symbols found;
    for (std::size_t index = 0; index < member_definitions.size(); ++index) {
      const std::vector<Symbol>& known = evaluate(*member_definitions[index]).known;
      std::ranges::copy_if(known, std::back_inserter(found.known), [](const Symbol& symbol) {
        return symbol.method != nullptr ? symbol.method->is(kStatic) || symbol.kind == Symbol::Kind::kConstructor
                                        : symbol.field != nullptr && symbol.field->is(kStatic);
      });
    }
    std::size_t before = members.known.size();
    members.add(found);
    has_changed |= members.known.size() != before;
    return members.known;
  }

  Builder& builder;
  absl::flat_hash_map<NodeId, std::string_view> texts;
  std::vector<Constants::Literal> literals, class_literals;
  std::deque<Definition> definitions;
  absl::flat_hash_map<NodeId, Definition*> by_node;
  std::vector<Definition*> member_definitions;

  Walks walks;
  bool has_changed = false;
  Symbols members;  // of all look-ups
  int round = 0, members_round = 0, depth = 0;

  Walks& current_walks() {
    if (std::exchange(round, builder.round()) != builder.round()) {
      has_changed = false;
      walks.catch_up();
    }
    return walks;
  }
};

Constants::Constants(Builder& builder) : state_(std::make_unique<State>(builder)) {}
Constants::~Constants() = default;

void Constants::on_constant(const Cursor& at, const LoadedConstant& constant, NodeId holder) {
  if (constant.tag == Tag::kMethodHandle) {
    define_member(holder, [symbols = symbols_of(state_->builder.hierarchy, constant.handle)] { return symbols; });
  } else if (constant.tag == Tag::kClass) {
    state_->class_literals.push_back({constant.text, at.site.method->owner->jar});
  } else {
    state_->texts[holder] = constant.text;
    state_->literals.push_back({constant.text, at.site.method != nullptr ? at.site.method->owner->jar : JarId{kNone}});
  }
}

void Constants::define(NodeId node, std::function<Symbols()> value) {
  if (node != kNone) state_->by_node[node] = &state_->definitions.emplace_back(State::Definition{std::move(value)});
}

void Constants::define_member(NodeId node, std::function<Symbols()> value) {
  if (node == kNone) return;
  define(node, std::move(value));
  state_->member_definitions.push_back(&state_->definitions.back());
}

bool Constants::has_changed() const { return state_->round == state_->builder.round() && state_->has_changed; }

Symbols Constants::strings(NodeId node) {
  return state_->of_kind(state_->current_walks().origins(node), Symbol::Kind::kString, kString);
}

Symbols Constants::classes(NodeId node) {
  return state_->of_kind(state_->current_walks().origins(node), Symbol::Kind::kClass, kClass);
}

Symbols Constants::classes_in(NodeId array) {
  return state_->of_kind(state_->current_walks().origins_of_elements(array), Symbol::Kind::kClass, kClass);
}

Symbols Constants::types(NodeId node, bool of_elements, const std::function<std::string_view(const Class&)>& named_by) {
  Walks& walks = state_->current_walks();
  Symbols tokens;
  Symbols found = state_->symbols(
      of_elements ? walks.origins_of_elements(node) : walks.origins(node),
      [](const Symbol& symbol) {
        return symbol.kind == Symbol::Kind::kClass || symbol.kind == Symbol::Kind::kGenericType;
      },
      [&](const RuntimeType& type) {
        const bool is_exact = type.kind == RuntimeType::Kind::kExact && type.klass != nullptr;
        const std::string_view signature = is_exact ? named_by(*type.klass) : "";
        if (!signature.empty()) tokens.add({Symbol::Kind::kGenericType, signature});
        return signature.empty();
      });
  found.add(tokens);
  return found;
}

Symbols Constants::members(NodeId node) {
  Symbols found = state_->symbols(state_->current_walks().origins(node), is_member, [](const RuntimeType& type) {
    return type.kind == RuntimeType::Kind::kUnseen || holds_members(type.name);
  });
  // The receiver bounds an unknown member of an object. A static one, whose way here is not known, comes from some
  // look-up.
  if (!std::exchange(found.is_partial, false)) return found;
  found.is_open = true;
  found.add({state_->static_members()});
  return found;
}

Symbols Constants::classes_of_objects(NodeId node) {
  Builder& builder = state_->builder;
  const GraphData& graph = builder.graph();
  Symbols found;
  auto add_type = [&](const RuntimeType& type) {
    bool is_exact = type.kind == RuntimeType::Kind::kExact || type.kind == RuntimeType::Kind::kModelled;
    if (is_exact || type.kind == RuntimeType::Kind::kStandIn) found.known.push_back({Symbol::Kind::kClass, type.name});
    found.is_open |= !is_exact;
  };
  if (node == kNone) return found;
  ProcedureId owner = graph.nodes[node];
  const ProcedureInfo* info = owner == kNone ? nullptr : &builder.legend().procedures[owner];
  if (info != nullptr && info->is_bytecode && !info->method->is(kStatic) &&
      graph.procedures[owner].parameters[0] == node) {
    for (std::size_t index = 0; index < builder.types.size(); ++index) {
      const RuntimeType& type = builder.types[id_at<TypeId>(index)];
      if (type.inherits(*info->method->owner)) add_type(type);
    }
  } else {
    Origins origins = state_->current_walks().origins(node);
    for (ObjectId object : origins.objects) add_type(builder.types[graph.objects[object].type]);
    found.is_open |= origins.is_open || !origins.definitions.empty();
    found.is_partial = origins.is_partial;
  }
  Symbols distinct;
  distinct.add(found);
  return distinct;
}

bool Constants::is_empty_array(NodeId node) {
  Origins origins = state_->current_walks().origins(node);
  const GraphData& graph = state_->builder.graph();
  return !origins.is_open && !origins.is_partial &&
         std::all_of(origins.objects.begin(), origins.objects.end(),
                     [&](ObjectId o) { return graph.objects[o].is_empty; });
}

Casts Constants::casts_after(NodeId node) { return state_->current_walks().casts_after(node); }

const std::vector<Constants::Literal>& Constants::literals() const { return state_->literals; }

Walks& Constants::walks() { return state_->current_walks(); }

Symbols Constants::strings_and_classes(const Origins& origins) {
  return state_->symbols(origins, std::not_fn(is_member), [](const RuntimeType& /*type*/) { return false; });
}

const std::vector<Constants::Literal>& Constants::class_literals() const { return state_->class_literals; }

}  // namespace jpta
