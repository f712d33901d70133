// Virtual calls: each pair of an instantiated type and a selector that it may receive is looked at once.
#include <algorithm>

#include "classfile/descriptor.h"
#include "models/language/expander.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

// Models call methods that have models. Below this depth they share one expansion, which ends the nesting.
constexpr int kDeepestExpansion = 2;

const Class* nearest_jdk_class(const Class* type) {
  while (type != nullptr && type->origin != Origin::kJdk) type = type->super;
  return type;
}

}  // namespace

SelectorId Linker::call_virtual(const Cursor& at, const MemberRef& ref, const Method* resolved, bool own_code_only,
                                const Operands& arguments, NodeId result) {
  std::string_view owner = is_array(ref.owner) ? kObject : ref.owner;
  auto [entry, is_new] =
      by_ref_.try_emplace({owner, ref.name, ref.descriptor, own_code_only}, id_at<SelectorId>(selectors_.size()));
  SelectorId id = entry->second;
  if (is_new) {
    selectors_.push_back({{owner, ref.name, ref.descriptor, ref.is_interface},
                          builder_.hierarchy.find(owner),
                          resolved,
                          own_code_only,
                          builder_.draft.graph.tables.add({})});
    builder_.draft.legend.selected.add({});
  }
  if (arguments[0] == kNone) return id;
  Selector& selector = selector_at(id);
  builder_.draft.call(at, arguments, result, kNone, selector.table);
  selector.calls.push_back({at, arguments, result});
  if (!selector.variants.empty()) queue(id);
  return id;
}

bool Linker::settle() {
  bool any = false;
  for (;; any = true) {
    if (paired_types_ < builder_.types.size()) {
      add_type(id_at<TypeId>(paired_types_++));
    } else if (paired_selectors_ < selectors_.size()) {
      add_selector(id_at<SelectorId>(paired_selectors_++));
    } else if (!to_expand_.empty()) {
      for (SelectorId selector : std::exchange(to_expand_, {})) expand_variants(selector);
    } else {
      return any;
    }
  }
}

Linker::Bucket& Linker::bucket(std::string_view name) {
  if (auto known = bucket_by_name_.find(name); known != bucket_by_name_.end()) return *known->second;
  Bucket& added = buckets_.emplace_back(Bucket{name, builder_.hierarchy.find(name), regular_types_[name]});
  for (TypeId type : irregular_types_) {
    if (builder_.types.may_be(builder_.types[type], name, added.klass)) added.types.push_back(type);
  }
  return *(bucket_by_name_[name] = &added);
}

void Linker::add_type(TypeId id) {
  if (builder_.types.follows_wild(id)) return;
  const RuntimeType& type = builder_.types[id];
  auto join = [&](Bucket& joined) {
    joined.types.push_back(id);
    for (SelectorId selector : joined.selectors) dispatch(selector, id);
  };
  if (type.is_regular()) {
    for (const Class* supertype : type.supertypes) {
      regular_types_[supertype->name].push_back(id);
      if (auto known = bucket_by_name_.find(supertype->name); known != bucket_by_name_.end()) join(*known->second);
    }
  } else {
    irregular_types_.push_back(id);
    for (Bucket& candidate : buckets_) {
      if (builder_.types.may_be(type, candidate.name, candidate.klass)) join(candidate);
    }
  }
}

void Linker::add_selector(SelectorId selector) {
  Bucket& joined = bucket(selector_at(selector).ref.owner);
  joined.selectors.push_back(selector);
  for (TypeId type : joined.types) dispatch(selector, type);
}

void Linker::dispatch(SelectorId selector, TypeId id) {
  const RuntimeType& type = builder_.types[id];
  const Method* reported = nullptr;
  if (type.kind == Kind::kUnseen) {
    dispatch_to_unseen(selector, id);
  } else if (type.has_family_rows()) {
    if (selector_at(selector).own_code_only) return;
    reported = dispatch_to_model(selector, id);
    if (reported != nullptr && !builder_.draft.legend.bytecode.contains(reported)) note_modelled(*reported);
  } else if (type.kind == Kind::kProxy) {
    const Selector& called = selector_at(selector);
    send_to_procedure(selector, id, builder_.proxies.body_for(id, called.ref, called.resolved));
    reported = called.resolved;
  } else if (auto body = builder_.lambdas.body_for(id, selector_at(selector).ref)) {
    send_to_procedure(selector, id, body->procedure);
    reported = body->implementation;
  } else {
    reported = dispatch_to_class(selector, id);
    if (reported == nullptr && !type.has_missing_supertype && type.kind != Kind::kStandIn) return;
  }
  builder_.draft.legend.selected[selector][id] = reported;
}

const Method* Linker::select(const Selector& selector, const RuntimeType& type) {
  Hierarchy& hierarchy = builder_.hierarchy;
  auto select_in = [&](const Class& klass) {
    return selector.resolved != nullptr ? hierarchy.select(klass, *selector.resolved)
                                        : hierarchy.select(klass, selector.ref.name, selector.ref.descriptor);
  };
  if (type.klass != nullptr && type.kind != Kind::kLambda) return select_in(*type.klass);
  const Method* most_specific = nullptr;
  for (const Class* supertype : type.supertypes) {  // of an array, or of a lambda, which may have several interfaces
    const Method* method = select_in(*supertype);
    if (method != nullptr && (most_specific == nullptr || method->owner->inherits(*most_specific->owner))) {
      most_specific = method;
    }
  }
  return most_specific;
}

// An external object may be any of the program's own, so it runs all that they do. Not so for the JDK's methods, which
// are too many: unseen code calls those back itself.
void Linker::dispatch_to_unseen(SelectorId id, TypeId receiver) {
  Selector& selector = selector_at(id);
  send_to_row(id, receiver,
              selector.resolved != nullptr ? ModelCatalog::unseen_receiver_row() : ModelCatalog::missing_row());
  if (selector.resolved == nullptr || selector.resolved->owner->origin == Origin::kJdk) return;
  selector.has_unseen_receiver = true;
  for (ProcedureId target : selector.targets) builder_.draft.graph.tables[selector.table].push_back({receiver, target});
}

const Method* Linker::dispatch_to_model(SelectorId id, TypeId receiver) {
  const Selector& selector = selector_at(id);
  const RuntimeType& type = builder_.types[receiver];
  if (type.klass == nullptr || selector.owner == nullptr || selector.resolved == nullptr) return nullptr;
  const Method* method = select(selector, type);
  const Method* reported = method != nullptr ? method : selector.resolved;
  if (const Row* row = builder_.catalog.family_row(*type.klass, *selector.owner, selector.ref)) {
    send_to_row(id, receiver, *row);
  } else if (type.kind == Kind::kJdkMade) {
    const Row* own = builder_.catalog.row_for(*selector.resolved);
    if (own != nullptr && own != &ModelCatalog::summary_row() && selector.resolved->owner->name != kObject) {
      send_to_row(id, receiver, *own);
    } else {
      send_to_procedure(id, receiver, builder_.summaries.procedure(type.area, *selector.resolved));
    }
  } else if (!passes_references(selector.ref.descriptor)) {
    send_to_row(id, receiver, ModelCatalog::inert_row());
  } else if (method != nullptr && !builder_.catalog.is_modelled(method->owner->name)) {
    send_to_method(id, receiver, *method);  // a default or inherited method, which works through the others
  } else {
    send_to_procedure(id, receiver, builder_.summaries.procedure(Area::kGeneral, *reported));
  }
  return reported;
}

const Method* Linker::dispatch_to_class(SelectorId id, TypeId receiver) {
  const Selector& selector = selector_at(id);
  const RuntimeType& type = builder_.types[receiver];
  const Method* method = select(selector, type);
  bool may_be_overridden = method == nullptr || method->owner->is(kInterface) || method->owner->name == kObject;
  if (type.has_missing_supertype && may_be_overridden) send_to_row(id, receiver, ModelCatalog::missing_row());
  if (type.kind == Kind::kStandIn && !type.klass->is(kFinal) &&
      (method == nullptr || (!method->is(kFinal) && is_exported(*method)))) {
    send_to_row(id, receiver, ModelCatalog::overridden_row());
  }
  if (method == nullptr) return nullptr;
  // What a summarised class inherits works on fields that its summary does not fill.
  const Class* base = method->owner->origin == Origin::kJdk ? nearest_jdk_class(type.klass) : nullptr;
  if (base != nullptr && builder_.catalog.is_summarised(*base) && builder_.catalog.row_for(*method) == nullptr &&
      !method->owner->is(kInterface) && method->owner->name != kObject) {
    note_modelled(*method);
    send_to_procedure(id, receiver, builder_.summaries.procedure(area_of(*base), *method));
  } else {
    send_to_method(id, receiver, *method);
  }
  return method;
}

void Linker::send_to_method(SelectorId selector, TypeId type, const Method& method) {
  const Row* row = builder_.catalog.row_for(method);
  if (row == nullptr) {
    if (method.has_code()) send_to_procedure(selector, type, bytecode(method));
    return;
  }
  note_modelled(method);
  if (row == &ModelCatalog::summary_row()) {
    send_to_procedure(selector, type, builder_.summaries.procedure(area_of(*method.owner), method));
  } else {
    send_to_row(selector, type, *row, row == &ModelCatalog::native_row() ? &method : nullptr);
  }
}

void Linker::send_to_procedure(SelectorId id, TypeId type, ProcedureId target) {
  Selector& selector = selector_at(id);
  Table& table = builder_.draft.graph.tables[selector.table];
  table.push_back({type, target});
  if (selector.resolved == nullptr || selector.resolved->owner->origin == Origin::kJdk) return;
  if (!known_targets_.insert(pair_key(id, target)).second) return;
  selector.targets.push_back(target);
  if (selector.has_unseen_receiver) table.push_back({builder_.types.wild(), target});
}

void Linker::send_to_row(SelectorId id, TypeId type, const Row& row, const Method* method) {
  Selector& selector = selector_at(id);
  auto variant = std::find_if(selector.variants.begin(), selector.variants.end(),
                              [&](const Variant& known) { return known.row == &row && known.method == method; });
  if (variant == selector.variants.end()) {
    selector.variants.push_back({&row, method, builder_.draft.graph.tables.add({})});
    variant = selector.variants.end() - 1;
    queue(id);
  }
  if (!row.is_shared()) {
    builder_.draft.graph.tables[variant->guard].push_back({type, kNone});
    return;
  }
  if (variant->shared == kNone) variant->shared = expand_variant(selector, *variant, nullptr);
  send_to_procedure(id, type, variant->shared);
}

void Linker::queue(SelectorId selector) {
  if (!std::exchange(selector_at(selector).is_queued, true)) to_expand_.push_back(selector);
}

void Linker::expand_variants(SelectorId id) {
  Selector& selector = selector_at(id);
  selector.is_queued = false;
  for (std::size_t index = 0; index < selector.calls.size(); ++index) {  // an expansion may add calls
    if (selector.calls[index].expanded == selector.variants.size()) continue;
    VirtualCall call = selector.calls[index];
    selector.calls[index].expanded = selector.variants.size();
    for (Variant& variant : std::span(selector.variants).subspan(call.expanded)) {
      if (variant.row->is_shared()) continue;
      if (!has_effect(*variant.row, selector.ref.descriptor)) {
        if (variant.row->may_fail()) builder_.summaries.fail(call.at, selector.resolved);
        continue;
      }
      bool is_deep = call.at.depth >= kDeepestExpansion;
      if (is_deep && variant.shared == kNone) variant.shared = expand_variant(selector, variant, nullptr);
      ProcedureId target = is_deep ? variant.shared : expand_variant(selector, variant, &call);
      builder_.draft.call(call.at, call.arguments, call.result, target, variant.guard);
    }
  }
}

// For one call, or for all if there is none.
ProcedureId Linker::expand_variant(const Selector& selector, const Variant& variant, const VirtualCall* call) {
  const Method* method = variant.method != nullptr ? variant.method : selector.resolved;
  Site site = call != nullptr ? call->at.site : Site{};
  if (call == nullptr && variant.row == &ModelCatalog::missing_row() && !selector.calls.empty())
    site = selector.calls[0].at.site;
  Cursor inside = open_procedure(builder_.draft, method, site, selector.ref.descriptor, /*has_receiver=*/true);
  inside.depth = call != nullptr ? call->at.depth + 1 : kDeepestExpansion;
  if (call != nullptr) {
    inside.cast = call->at.cast;
    inside.reflections = call->at.reflections;
  }
  Procedure& procedure = builder_.draft.graph.procedures[inside.procedure];
  procedure.is_inlined = call != nullptr;
  ModelCall model{selector.ref, method, procedure.parameters, true, procedure.result};
  expand(builder_, inside, *variant.row, model);
  return inside.procedure;
}

}  // namespace jpta
