#include "query/answers/own_fields.h"

#include <algorithm>

#include "query/answers/locality.h"

namespace jpta::query {

OwnField::OwnField(View& view, const Field& field) : view_(view), field_(field) {
  has_all_stores_ = field.is(kPrivate) && field.is(kFinal) && in_application(&field) && find_stores();
}

// Only the declaring class can store to a final field (JVMS §6.5, putfield).
bool OwnField::find_stores() {
  const ClassFile& file = *field_.owner->file;
  for (const Method& method : field_.owner->methods) {
    if (method.is(kNative)) return false;
    if (!method.has_code()) continue;
    const Expected<Body> body = lower(method);
    if (!body) return false;
    MethodValues values{&method};
    for (const Statement& statement : body->statements) {
      if (statement.op != Op::kPutField || statement.source == kNone) continue;
      if (view_.workspace().hierarchy.resolve_field(file.member(statement.constant)) != &field_) continue;
      values.values.push_back(statement.source);
    }
    if (values.values.empty()) continue;
    if (view_.procedure_of(method) == kNone) return false;
    stores_only_new_ &= stays_in_its_methods({.locals = {values}});
    std::ranges::copy(view_.nodes_of(values), std::back_inserter(stored_));
  }
  return true;
}

// The puts that stand for unseen code itself are in no procedure, and the JDK's own are into its own classes.
bool OwnField::is_written_by_reflection(ObjectId base) {
  if (!reflected_on_) {
    Holders bases{.needs_contexts = false};
    for (AccessId id : view_.graph().puts_of(kAnyField)) {
      const FieldAccess& put = view_.graph().data().accesses[id];
      const Method* writer = view_.legend().accesses[id].method;
      const bool is_by_jdk = writer != nullptr && writer->owner->origin == Origin::kJdk;
      if (put.procedure != kNone && put.base != kNone && !is_by_jdk) bases.nodes.push_back(put.base);
    }
    reflected_on_ = view_.ladder().without_contexts([&] { return view_.points_to(bases); }).objects;
  }
  return std::ranges::binary_search(*reflected_on_, base);
}

bool OwnField::covers(ObjectId base) {
  const GapId id = view_.legend().objects[base].gap;
  if (!has_all_stores_ || id == kNone) return false;
  const GapInfo& gap = view_.legend().gaps[id];
  if (gap.kind == GapInfo::Kind::kNative) return false;
  // In library mode the graph has the callers' calls of every constructor.
  if (!stores_only_new_ && !(gap.is_of_callers && view_.is_library())) return false;
  const bool is_serial = !field_.is(kTransient) && view_.workspace().hierarchy.is_subtype(
                                                       field_.owner->name, "java/io/Serializable") != Subtype::kNo;
  if (is_serial && !gap.is_of_callers) return false;
  return !is_written_by_reflection(base);
}

}  // namespace jpta::query
