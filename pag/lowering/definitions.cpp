#include "pag/lowering/definitions.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>

namespace jpta::lowering {

void Definitions::reset() {
  definitions_.clear();
  inputs_.clear();
  joins_.clear();
  add(Kind::kNothing);  // kPrimitive
  add(Kind::kNothing);  // kNull
}

DefId Definitions::add(Kind kind) {
  const auto id = id_at<DefId>(definitions_.size());
  definitions_.push_back({.kind = kind, .may_be_reference = kind == Kind::kReference, .representative = id});
  return id;
}

DefId Definitions::add_join(std::uint16_t offset) {
  const DefId join = add(Kind::kJoin);
  at(join).offset = offset;
  joins_.push_back(join);
  return join;
}

void Definitions::add_input(DefId join, DefId input, Budget& budget) {
  std::uint32_t& newest = at(join).inputs;
  if (input == join || (newest != kEnd && inputs_[newest].definition == input)) return;
  budget.allocate(1);
  inputs_.push_back({input, newest});
  newest = inputs_.size() - 1;
}

// Union-find with path halving.
DefId Definitions::find(DefId definition) {
  while (at(definition).representative != definition) {
    definition = at(definition).representative = at(at(definition).representative).representative;
  }
  return definition;
}

// Says whether it learnt anything: that the join is trivial, or that it may hold a reference.
bool Definitions::simplify_join(DefId join, Budget& budget) {
  DefId only = kNone;
  bool trivial = true;
  bool may_be_reference = false;
  for_each_input(join, [&](DefId input) {
    budget.spend(1);
    input = find(input);
    if (input == join) return;
    trivial = trivial && (only == kNone || only == input);
    only = input;
    may_be_reference = may_be_reference || at(input).may_be_reference;
  });
  if (trivial) {
    at(join).representative = only == kNone ? kPrimitive : only;
    return true;
  }
  if (!may_be_reference || at(join).may_be_reference) return false;
  at(join).may_be_reference = true;
  return true;
}

void Definitions::simplify(Budget& budget) {
  if (joins_.empty()) return;
  for (bool changed = true; changed && !budget.exhausted();) {
    changed = false;
    for (const DefId join : joins_) changed = simplify_join(join, budget) || changed;
    std::erase_if(joins_, [&](DefId join) { return at(join).representative != join; });
  }
  for (const DefId id : ids()) at(id).representative = find(id);
}

void Definitions::forget_inputs() {
  inputs_.clear();
  for (Definition& definition : definitions_) definition.inputs = kEnd;
}

void Definitions::mark_used(DefId definition) {
  const auto visit = [&](DefId id) {
    Definition& found = at(representative(id));
    if (found.kind != Kind::kJoin || found.used || !found.may_be_reference) return;
    found.used = true;
    pending_.push_back(found.representative);
  };
  visit(definition);
  while (!pending_.empty()) {
    const DefId join = pending_.back();
    pending_.pop_back();
    for_each_input(join, visit);
  }
}

std::uint32_t Definitions::number_values(std::uint32_t count) {
  for (Definition& definition : definitions_) {
    if (definition.value != kNone) continue;
    if (definition.kind == Kind::kReference || definition.kind == Kind::kLong || definition.used) {
      definition.value = id_at<ValueId>(count++);
    }
  }
  return count;
}

void Definitions::append_copies(std::vector<Statement>& statements) const {
  absl::InlinedVector<ValueId, 8> sources;
  for (const DefId join : joins_) {
    if (!at(join).used) continue;
    sources.clear();
    for_each_input(join, [&](DefId input) {
      input = representative(input);
      if (input != join && at(input).may_be_reference) sources.push_back(at(input).value);
    });
    std::sort(sources.begin(), sources.end());
    sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
    for (const ValueId source : sources) {
      statements.push_back({.op = Op::kCopy, .offset = at(join).offset, .result = at(join).value, .source = source});
    }
  }
}

std::vector<ValueId> Definitions::references_in(DefId definition) const {
  std::vector<ValueId> values;
  std::vector<bool> seen(definitions_.size());
  std::vector<DefId> pending = {definition};
  while (!pending.empty()) {
    const DefId id = representative(pending.back());
    pending.pop_back();
    if (seen[index_of(id)] || !at(id).may_be_reference) continue;
    seen[index_of(id)] = true;
    if (at(id).value == kNone) {
      for_each_input(id, [&](DefId input) { pending.push_back(input); });
    } else {
      values.push_back(at(id).value);
    }
  }
  std::sort(values.begin(), values.end());
  return values;
}

}  // namespace jpta::lowering
