// Invocations of method handles. A plain handle pairs its arguments with its parameters. Combinators move arguments and
// results about, so the parts of an adapted handle share one pool: its arguments, all that any handle has bound, and
// each other's results.
#include "models/reflection/reflection.h"

namespace jpta {
namespace {

using SymbolKind = Symbol::Kind;

class HandleInvocation {
 public:
  // The operands are the handle, the bound values, and the arguments if they come packed.
  HandleInvocation(Reflection& kit, Expansion& e, const IntrinsicCall& call)
      : use_(kit, e), handle_(call.operand(0)), bound_(call.operand(1)), is_packed_(call.operands.size() > 2) {
    use_.pass_on_gaps(handle_);
    if (is_packed_) arguments_.push_back(call.operand(2));
    for (std::size_t index = 0; !is_packed_ && index < e.descriptor.parameters.size(); ++index) {
      std::string_view type = e.descriptor.parameters[index];
      arguments_.push_back(is_reference(type) ? e.call.arguments[index + (e.call.has_receiver ? 1 : 0)]
                                              : kit.builder.boxed(e.at, type));
    }
  }

  NodeId result() const { return use_.result; }

  void operator()() {
    Symbols targets = use_.kit.constants.members(handle_);
    const bool is_crowded = targets.known.size() > kMostTargets;
    bool has_any_name = targets.is_open;
    bool is_unknown = has_any_name || is_crowded;
    for (const Symbol& symbol : targets.known) {
      if (symbol.method != nullptr && (is_crowded || !use_.may_link(*symbol.method, targets.known.size()))) {
        is_unknown = true;
        if (symbol.method->is(kStatic)) use_.kit.shared_site.call_static(*symbol.method);
      } else if (symbol.kind == SymbolKind::kElements || symbol.method != nullptr || symbol.field != nullptr) {
        if (!is_crowded && done_.insert(symbol).second) link(symbol);
      } else {
        is_unknown = true;
        has_any_name |= symbol.kind == SymbolKind::kMethod && symbol.text.empty();
        if (symbol.kind == SymbolKind::kMethod && !symbol.text.empty() && !is_crowded) link_by_name(symbol.text);
      }
    }
    if (!is_unknown) return;
    use_.add_gap_of_member("target", {pool()});
    if (has_any_name) use_.kit.shared_site.call_mentioned_statics();
    if (has_any_name || is_crowded) use_.call_any_method(pool(), pool(), use_.result);
  }

 private:
  void link(const Symbol& symbol) {
    if (symbol.kind == SymbolKind::kElements) return use_.kit.builder.assign_once(use_.at, pool(), use_.result);
    if (symbol.field != nullptr) {
      bool is_static = symbol.field->is(kStatic);
      invoke({is_static ? HandleKind::kGetStatic : HandleKind::kGetField, ref_to(*symbol.field)}, symbol, true);
      invoke({is_static ? HandleKind::kPutStatic : HandleKind::kPutField, ref_to(*symbol.field)}, symbol, true);
    } else if (symbol.kind != SymbolKind::kConstructor) {
      invoke(
          {symbol.method->is(kStatic) ? HandleKind::kInvokeStatic : HandleKind::kInvokeVirtual, ref_to(*symbol.method)},
          symbol, false);
    } else if (!symbol.method->owner->is(kAbstract)) {
      invoke({HandleKind::kNewInvokeSpecial, ref_to(*symbol.method)}, symbol, false);
    }
  }

  void link_by_name(std::string_view name) {
    use_.kit.builder.assign_once(use_.at, pool(), use_.result);
    for (const Method* method : use_.kit.classes.likely_methods(name)) {
      if (use_.is_first_time(method)) link({.kind = SymbolKind::kMethod, .method = method, .is_adapted = true});
    }
  }

  NodeId pool() {
    if (pool_ != kNone) return pool_;
    Builder& draft = use_.kit.builder;
    pool_ = draft.node(use_.at);
    for (NodeId argument : arguments_) draft.assign(use_.at, argument, pool_);
    draft.assign(use_.at, bound_, pool_);
    draft.get(use_.at, pool_, kElement, pool_);  // spread from an array
    return pool_;
  }

  void invoke(const HandleRef& handle, const Symbol& symbol, bool needs_arity) {
    Reflection& kit = use_.kit;
    HandleType type = type_of(kit.builder, handle);
    bool is_varargs = symbol.method != nullptr && symbol.method->is(kVarargs);
    bool is_plain = !symbol.is_adapted && !is_packed_ && !is_varargs;
    if (is_plain && type.parameters.size() != arguments_.size()) return;  // another overload, or the other accessor
    if (!is_plain && needs_arity && symbol.field->is(kFinal) && type.result == "V") return;

    Operands operands;
    for (std::string_view parameter : type.parameters) {
      NodeId source = is_plain ? arguments_[operands.size()] : pool();
      operands.push_back(is_reference(parameter) ? kit.builder.node(use_.at) : NodeId{kNone});
      if (operands.back() == kNone) continue;
      std::string_view name = type_name_of(parameter);
      kit.builder.assign(use_.at, source, operands.back(), kit.types.instances_of(name));
      if (!is_plain && is_array(name)) {  // collected into one
        NodeId array = kit.builder.holding(use_.at, kit.builder.instance(use_.at, name, ObjectInfo::Kind::kModel));
        kit.builder.put(use_.at, array, kElement, source);
        kit.builder.assign(use_.at, array, operands.back());
      }
    }
    NodeId result = symbol.is_adapted ? pool() : use_.result;
    invoke_handle(kit.builder, use_.at, handle, operands, is_reference(type.result) ? result : NodeId{kNone});
    if (!is_reference(type.result)) kit.builder.assign(use_.at, kit.builder.boxed(use_.at, type.result), result);
  }

  ReflectiveUse use_;
  NodeId handle_, bound_;
  bool is_packed_;
  Operands arguments_;
  NodeId pool_ = kNone;
  absl::flat_hash_set<Symbol> done_;
};

NodeId invoke_handles(Reflection& kit, Expansion& e, const IntrinsicCall& call) {
  HandleInvocation invocation(kit, e, call);
  NodeId result = invocation.result();
  kit.add_rule(e.at, std::move(invocation));
  return result;
}

constexpr NamedIntrinsic<Reflection> kHandles[] = {{"invoke_handle", invoke_handles}};

}  // namespace

Intrinsics<Reflection> method_handle_intrinsics() { return kHandles; }

}  // namespace jpta
