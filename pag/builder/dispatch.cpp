// Virtual calls: each pair of an instantiated type and a selector that it may receive is looked at once.
#include <algorithm>

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

// Models call methods that have models. Below this depth they share one expansion, which ends the nesting.
constexpr int kDeepestExpansion = 2;

}  // namespace

SelectorId Linker::call_virtual(const Cursor& at, const MemberRef& ref, const Method* resolved, bool own_code_only,
                                const Operands& arguments, NodeId result) {
  std::string_view owner = is_array(ref.owner) ? kObject : ref.owner;
  auto [entry, is_new] =
      by_ref_.try_emplace({owner, ref.name, ref.descriptor, own_code_only}, id_at<SelectorId>(selectors_.size()));
  SelectorId id = entry->second;
  if (is_new) {
    selectors_.push_back(
        {{{owner, ref.name, ref.descriptor, ref.is_interface}, builder_.hierarchy.find(owner), resolved, own_code_only},
         builder_.table()});
    builder_.legend_.selected.add({});
  }
  if (arguments[0] == kNone) return id;
  Selector& selector = selector_at(id);
  builder_.call(at, arguments, result, kNone, selector.table);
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
  const RuntimeType& type = builder_.types[id];
  if (type.may_be_any_object() && any_object_ == kNone) {
    any_object_ = builder_.types.where(&RuntimeType::may_be_any_object);
    for (std::size_t selector = 0; selector < paired_selectors_; ++selector)
      send_to_all_targets(id_at<SelectorId>(selector));
  }
  if (builder_.types.follows_leader(id)) return;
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
  if (any_object_ != kNone) send_to_all_targets(selector);
}

void Linker::dispatch(SelectorId id, TypeId receiver) {
  const RuntimeType& type = builder_.types[receiver];
  const Selector& selector = selector_at(id);
  if (selector.own_code_only && type.has_family_rows()) return;
  if (std::optional<GeneratedMethod> body = builder_.generated(receiver, selector.ref, selector.resolved)) {
    send_to_procedure(id, receiver, body->procedure);
    builder_.legend_.selected[id][receiver] = body->reported;
    return;
  }
  const Selection selection =
      builder_.outside->dispatch(selector, receiver, type.kind >= Kind::kUnseen ? nullptr : select(selector, type));
  for (const Selection::Target& target : selection.targets) {
    if (target.model != nullptr) {
      send_to_model(id, receiver, *target.model, target.method);
    } else {
      send_to_procedure(id, receiver, target.procedure);
    }
  }

  if (selection.reported) builder_.legend_.selected[id][receiver] = *selection.reported;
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

// Unseen code may hand back an object that the program gave it, so `x.run()` on an external `x` also runs what it does
// on the program's own objects. Not so for the JDK's methods, which are too many: unseen code calls those back itself.
void Linker::send_to_all_targets(SelectorId id) {
  Selector& selector = selector_at(id);
  if (selector.targets.empty() || selector.all_targets != kNone) return;
  selector.all_targets = builder_.table();
  const TypeId wild = builder_.types.wild();
  for (ProcedureId target : selector.targets) builder_.add_target(selector.all_targets, {wild, target});
  const Cursor inside = builder_.open_procedure(nullptr, {}, selector.ref.descriptor, /*has_receiver=*/true);
  Procedure glue = builder_.graph().procedures[inside.procedure];
  glue.parameters[0] = builder_.filtered(inside, glue.parameters[0], any_object_);
  builder_.call(inside, glue.parameters, glue.result, kNone, selector.all_targets);
  builder_.add_target(selector.table, {wild, inside.procedure});
}

void Linker::send_to_procedure(SelectorId id, TypeId type, ProcedureId target) {
  Selector& selector = selector_at(id);
  builder_.add_target(selector.table, {type, target});
  if (selector.resolved == nullptr || selector.resolved->owner->origin == Origin::kJdk || type == builder_.types.wild())
    return;
  if (!known_targets_.insert(pair_key(id, target)).second) return;
  selector.targets.push_back(target);
  if (selector.all_targets != kNone) {
    builder_.add_target(selector.all_targets, {builder_.types.wild(), target});
  } else if (any_object_ != kNone) {
    send_to_all_targets(id);
  }
}

void Linker::send_to_model(SelectorId id, TypeId type, const Model& model, const Method* method) {
  Selector& selector = selector_at(id);
  auto variant = std::find_if(selector.variants.begin(), selector.variants.end(),
                              [&](const Variant& known) { return known.model == &model && known.method == method; });
  if (variant == selector.variants.end()) {
    selector.variants.push_back({&model, method, builder_.graph_.tables.add({})});
    variant = selector.variants.end() - 1;
    queue(id);
  }
  if (!model.is_shared()) {
    builder_.graph_.tables[variant->guard].push_back({type, kNone});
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
      if (variant.model->is_shared()) continue;
      if (!variant.model->has_effect(selector.ref.descriptor)) {
        variant.model->expand(call.at, {selector.ref, selector.resolved, call.arguments, true, call.result});
        continue;
      }
      bool is_deep = call.at.depth >= kDeepestExpansion;
      if (is_deep && variant.shared == kNone) variant.shared = expand_variant(selector, variant, nullptr);
      ProcedureId target = is_deep ? variant.shared : expand_variant(selector, variant, &call);
      builder_.call(call.at, call.arguments, call.result, target, variant.guard);
    }
  }
}

// For one call, or for all if there is none.
ProcedureId Linker::expand_variant(const Selector& selector, const Variant& variant, const VirtualCall* call) {
  const Method* method = variant.method != nullptr ? variant.method : selector.resolved;
  Site site = call != nullptr ? call->at.site : Site{};
  if (call == nullptr && variant.model->has_gap() && !selector.calls.empty()) site = selector.calls[0].at.site;
  Cursor inside = builder_.open_procedure(method, site, selector.ref.descriptor, /*has_receiver=*/true);
  inside.depth = call != nullptr ? call->at.depth + 1 : kDeepestExpansion;
  if (call != nullptr) {
    inside.cast = call->at.cast;
    inside.reflections = call->at.reflections;
  }
  Procedure& procedure = builder_.graph_.procedures[inside.procedure];
  procedure.is_inlined = call != nullptr;
  variant.model->expand(inside, {selector.ref, method, procedure.parameters, true, procedure.result});
  return inside.procedure;
}

}  // namespace jpta
