// Objects, direct calls and fields.
#include "models/linkage/linkage.h"

#include "models/gaps/unread_code.h"

namespace jpta {

// They are many, and nobody asks which.
bool Linkage::is_merged(std::string_view type_name) {
  if (type_name == kString || type_name == "java/lang/StringBuilder" || type_name == "java/lang/StringBuffer")
    return true;
  return !is_array(type_name) && kit_.hierarchy.is_subtype(type_name, kThrowable) == Subtype::kYes;
}

void Linkage::classify(RuntimeType& type) {
  for (const Class* klass = type.klass; klass != nullptr; klass = klass->super)
    type.is_holder |= is_holder(klass->name);
  type.is_collection = type.kind == RuntimeType::Kind::kJdkMade && type.klass != nullptr &&
                       (inherits(*type.klass, "java/util/Collection") || inherits(*type.klass, "java/util/Map"));
}

void Linkage::add_slots(const RuntimeType& type, const Class* declarer, std::vector<Slot>& slots) {
  if (declarer != nullptr) {
    if (declarer->name == "java/lang/Enum")
      slots.push_back({builder_.model_field("value"), kit_.types.instances_of(kString)});
  } else if (type.has_family_rows()) {
    slots = builder_.model_slots();
  } else if (type.kind == RuntimeType::Kind::kProxy) {
    slots = {{builder_.model_field("target")}};
  } else if (type.is_holder) {
    slots = {{builder_.model_field("value")}, {builder_.model_field("target")}};
  }
}

bool Linkage::link_call(const Cursor& at, Invoke how, const CallSite& call) {
  const Method& method = *call.method;
  const Row* row = nullptr;
  if (how == Invoke::kConstruct && catalog_.is_modelled_from(call.ref.owner, at.site.method)) {
    row = catalog_.family_row(*method.owner, *method.owner, call.ref);
    if (row == nullptr) row = &catalog_.summary_row();
  } else {
    // A library's row for a constructor says itself what becomes of an object of a subclass.
    const bool has_library_row =
        method.owner->origin != Origin::kJdk && catalog_.row_for(method) != &catalog_.summary_row();
    if (how == Invoke::kSpecial && method.name == "<init>" && !has_library_row)
      stubs_.subclassed(at, *method.owner, call.arguments[0]);
    if (how == Invoke::kSpecial && method.name == "clone" && call.arguments.size() == 1 && hides(*method.owner)) {
      builder_.clone(at, call.ref.owner, call.arguments[0],
                     call.result);  // a stub cannot make an object of the subclass
    }
    row = catalog_.row_for(method);
    if (row == nullptr) return false;
    if (method.is(kStatic) && method.owner->origin != Origin::kJdk) builder_.initialize(at, *method.owner);
  }
  builder_.note_modelled(method);
  kit_.expander.expand(at, *row, call);
  return true;
}

bool Linkage::link_get(const Cursor& at, const MemberRef& ref, const Field& field, NodeId result) {
  if (const Row* row = catalog_.row_for(field)) {
    const MemberRef getter{ref.owner, ref.name, builder_.intern("()" + std::string(ref.descriptor))};
    kit_.expander.expand(at, *row, {getter, nullptr, {}, false, result});
    return true;
  }
  if (!hides(*field.owner)) return false;
  stubs_.get_field(at, field, result);
  return true;
}

bool Linkage::link_put(const Cursor& at, const Field& field, NodeId value) {
  if (!hides(*field.owner)) return false;
  stubs_.hand(at, *field.owner, value);
  return true;
}

// A packaged application brings its whole class path, so a library that uses a class which is not there only throws.
GapId Linkage::unresolved(const Cursor& at, const CallSite& use, std::string_view missing_class) {
  const bool is_optional = at.origin() == Origin::kLibrary && !missing_class.empty() &&
                           !missing_class.starts_with("java/") && kit_.hierarchy.class_path().is_packaged();
  return is_optional ? GapId{kNone} : kit_.gaps.missing(at, use.ref, missing_class, use.arguments, use.result);
}

void Linkage::unreadable(const Cursor& at, const CallSite& entry, std::string_view message) {
  const GapId unread =
      gap(at, {GapInfo::Kind::kBadMethod, message, entry.arguments, value_type(entry.ref.descriptor), entry.result});
  for (const HandleRef& use : possible_uses(*entry.method)) kit_.gaps.expose(unread, use);
}

}  // namespace jpta
