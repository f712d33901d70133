// Accesses through a Field, a VarHandle, a field updater or an Unsafe offset. One that is not bound to a known field
// touches every field of its base, as far as their types allow.
#include "models/reflection/reflection.h"

namespace jpta {
namespace {

using SymbolKind = Symbol::Kind;

class FieldUse {
 public:
  FieldUse(Reflection& kit, Expansion& e, const IntrinsicCall& call, bool is_put)
      : use_(kit, e),
        is_put_(is_put),
        is_by_field_(e.call.ref.owner == "java/lang/reflect/Field"),
        handle_(call.operand(0)),
        base_(call.operand(1)),
        value_(call.operand(2)) {}

  NodeId result() const { return use_.result; }

  void operator()() {
    Symbols targets = use_.kit.constants.members(handle_);
    targets.add(use_.logged(SymbolKind::kField));
    // An offset that was computed has no symbol at all.
    bool is_unknown = targets.is_open || (targets.known.empty() && !is_by_field_);
    const bool is_crowded = targets.known.size() > kMostTargets;
    std::vector<std::string_view> names;
    for (const Symbol& symbol : targets.known) {
      if (symbol.kind == SymbolKind::kElements) {
        touch(kElement);
      } else if (symbol.field != nullptr) {
        if (!is_crowded || (symbol.field->is(kStatic) && is_by_field_ && (is_put_ || base_ == kNone)))
          touch(*symbol.field);
      } else if (symbol.kind == SymbolKind::kField) {
        is_unknown |= symbol.text.empty();
        if (!is_crowded) names.push_back(symbol.text);
      }
    }
    is_unknown |= is_crowded;
    if (is_unknown) touch(kAnyField);
    if (is_unknown && is_by_field_ && is_put_) use_.note_open();
    if (is_unknown || !names.empty()) touch_likely(names, is_unknown && (is_by_field_ || base_ == kNone));
  }

 private:
  // The field may be static, or the JDK's.
  void touch_likely(std::span<const std::string_view> names, bool any_static) {
    if (names.empty() && !any_static) return;
    if (!is_put_) use_.add_gap_of_member("field", {});
    for (std::string_view name : names) {
      for (const Field* field : use_.kit.classes.likely_fields(name)) touch(*field);
    }
    if (!any_static) return;
    for (; seen_classes_ < use_.kit.classes.mentioned(use_.at.site.method).size(); ++seen_classes_) {
      for (const Field& field : use_.kit.classes.mentioned(use_.at.site.method)[seen_classes_]->fields) {
        if (field.is(kStatic) && is_reference(field.descriptor)) touch(field);
      }
    }
  }

  void touch(FieldId field) {
    if (std::exchange(field == kElement ? has_elements_ : has_any_field_, true)) return;
    Builder& draft = use_.kit.builder;
    if (!is_put_) return draft.get(use_.at, base_, field, use_.result);
    if (value_ == base_) return;
    if (field == kAnyField && is_by_field_ && draft.options.roots.library)
      return use_.kit.store_in_any_open_field(use_.at, base_, value_);
    draft.put(use_.at, base_, field, value_);
  }

  void touch(const Field& field) {
    Reflection& kit = use_.kit;
    bool is_static = field.is(kStatic);
    if (!use_.is_first_time(&field) || (is_put_ && is_static && field.is(kFinal) && is_by_field_)) return;
    if (!is_reference(field.descriptor)) {
      if (is_static) kit.builder.initialize(use_.at, *field.owner);
      if (!is_put_) kit.builder.assign(use_.at, kit.builder.boxed(use_.at, field.descriptor), use_.result);
      return;
    }
    NodeId base = is_static ? NodeId{kNone} : typed(base_, field.owner->name);
    if (is_put_) {
      kit.builder.put_field(use_.at, ref_to(field), is_static, base, typed(value_, type_name_of(field.descriptor)));
    } else {
      kit.builder.get_field(use_.at, ref_to(field), is_static, base, use_.result);
    }
  }

  NodeId typed(NodeId node, std::string_view type) const {
    return use_.kit.builder.filtered(use_.at, node, use_.kit.types.instances_of(type));
  }

  ReflectiveUse use_;
  bool is_put_, is_by_field_;
  NodeId handle_, base_, value_;
  std::size_t seen_classes_ = 0;
  bool has_elements_ = false, has_any_field_ = false;
};

// The operands are the handle, the base and, to write, the value.
template <bool is_put>
NodeId access(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  if (is_put ? call.operand(2) == kNone : e.returned_type().empty()) return kNone;
  FieldUse use(kit, e, call, is_put);
  NodeId result = use.result();
  kit.add_rule(e.at, std::move(use));
  return result;
}

NodeId offset(Reflection& /*kit*/, Expansion& e, const IntrinsicCall& /*call*/) {
  for (std::size_t index = 0; index < e.descriptor.parameters.size(); ++index) {
    if (e.descriptor.parameters[index] == "J") return e.call.arguments[index + (e.call.has_receiver ? 1 : 0)];
  }
  return kNone;
}

NodeId last(Reflection& /*kit*/, Expansion& e, const IntrinsicCall& /*call*/) {
  return e.parameters.empty() ? NodeId{kNone} : e.parameters.back().node;
}

constexpr NamedIntrinsic<Reflection> kFields[] = {
    {"read", access<false>}, {"write", access<true>}, {"offset", offset}, {"last", last}};

}  // namespace

Intrinsics<Reflection> reflective_field_intrinsics() { return kFields; }

}  // namespace jpta
