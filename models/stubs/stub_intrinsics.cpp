// The words by which rows reach the stubs.
#include "models/stubs/stubs.h"

namespace jpta {
namespace {

StubGroup group_called(const Expansion& e) {
  return e.call.method != nullptr ? stub_group_of(*e.call.method->owner) : StubGroup::kValues;
}

// The stub of the class in angle brackets if that is a library's, else that of the row's own library.
LibraryStub* library_meant(Stubs& stubs, const Expansion& e, const IntrinsicCall& call) {
  const Class* named = call.type.empty() || is_array(call.type) ? nullptr : e.builder.hierarchy.find(call.type);
  if (named != nullptr && named->origin == Origin::kLibrary) return stubs.libraries().stub_of(*named, e.at.site);
  if (e.call.method != nullptr) return stubs.libraries().stub_of(*e.call.method->owner, e.at.site);
  return e.library != nullptr ? &stubs.libraries().stub_of(*e.library, e.at.site) : nullptr;  // a field, or a global
}

// What the JDK or a library makes of its own, with nothing of the program's inside.
NodeId made(Stubs& stubs, Expansion& e, const IntrinsicCall& call) {
  std::string_view type = call.type_or_returned(e);
  if (type.empty()) return kNone;
  if (LibraryStub* library = library_meant(stubs, e, call)) return e.builder.holding(e.at, library->known(type));
  const Class* klass = is_array(type) ? nullptr : e.builder.hierarchy.find(type);
  StubGroup group = klass != nullptr && stub_group_of(*klass) != StubGroup::kAnalysed && klass->name != kObject
                        ? stub_group_of(*klass)
                        : StubGroup::kValues;
  return e.builder.holding(e.at, stubs.made(group, type));
}

// What the general summary may return: anything that it made or was handed.
NodeId kept(Stubs& stubs, Expansion& e, const IntrinsicCall& call) {
  std::string_view type = call.type_or_returned(e);
  if (type.empty()) return kNone;
  if (LibraryStub* library = library_meant(stubs, e, call))
    return library->results(e.builder.intern(descriptor_of(type)));
  return stubs.results(StubGroup::kGeneral, type);
}

// Hands objects to the summary of the class in angle brackets, else to the general one.
NodeId hand(Stubs& stubs, Expansion& e, const IntrinsicCall& call) {
  const Class* named = call.type.empty() ? nullptr : e.builder.hierarchy.find(call.type);
  if (LibraryStub* library =
          named != nullptr && named->origin == Origin::kJdk ? nullptr : library_meant(stubs, e, call)) {
    library->hand(e.at, call.operand(0));
    library->rethrow(e.at);
    return kNone;
  }
  StubGroup group = named == nullptr ? StubGroup::kGeneral : stub_group_of(*named);
  stubs.hand(e.at, group, call.operand(0));
  stubs.rethrow(e.at, group);
  return kNone;
}

NodeId summary(Stubs& stubs, Expansion& e, const IntrinsicCall& call) {
  if (LibraryStub* library = library_meant(stubs, e, call)) {
    library->call(e.at, e.call.method, e.call.ref, e.call.arguments, e.call.result);
    return kNone;
  }
  const Class* named = call.type.empty() ? nullptr : e.builder.hierarchy.find(call.type);
  StubGroup group = named == nullptr ? group_called(e) : stub_group_of(*named);
  stubs.call(e.at, group, e.call.method, e.call.ref, e.call.arguments, e.call.result);
  return kNone;
}

// Whether a parameter of this type can be an object of the program's own, or hold one.
bool may_be_called_back(Expansion& e, std::string_view type) {
  while (is_array(type)) {
    if (!is_reference(type.substr(1))) return false;
    type = type_name_of(type.substr(1));
  }
  const Class* klass = e.builder.hierarchy.find(type);
  return klass == nullptr || !klass->is(kFinal) || stub_group_of(*klass) != StubGroup::kValues;
}

// The model of StubGroup::kValues. A string argument is never the result, except where a row says so.
NodeId value(Stubs& stubs, Expansion& e, const IntrinsicCall& /*call*/) {
  Draft& draft = e.builder;
  std::string_view returned = e.call.result == kNone ? "" : e.returned_type();
  for (const ModelValue& parameter : e.parameters) {
    if (parameter.type == returned && returned != kString) draft.assign(e.at, parameter.node, e.call.result);
    if (parameter.node == kNone || !may_be_called_back(e, parameter.type)) continue;
    stubs.hand(e.at, StubGroup::kValues, parameter.node);
    stubs.rethrow(e.at, StubGroup::kValues);
  }
  if (returned.empty()) return kNone;
  if (is_array(returned) && is_reference(returned.substr(1))) {  // its own, since the program may store into it
    NodeId copy = draft.holding(e.at, e.builder.some_array(e.at, returned));
    draft.put(e.at, copy, kElement, stubs.results(StubGroup::kValues, type_name_of(returned.substr(1))));
    draft.assign(e.at, copy, e.call.result);
    return kNone;
  }
  draft.allocate(e.at, stubs.made(StubGroup::kValues, returned), e.call.result);
  if (e.receiver() != kNone && may_overlap(e.builder.hierarchy, e.call.ref.owner, returned)) {
    draft.assign(e.at, e.receiver(), e.call.result, e.builder.types.instances_of(returned));
  }
  return kNone;
}

// The body of a method that no summarised library declares, on an object that one has made. The receiver leads to its
// maker's escaped set.
NodeId on_library_made(Stubs& stubs, Expansion& e, const IntrinsicCall& /*call*/) {
  Builder& builder = e.builder;
  const bool looks = only_looks(e.call.ref, /*has_receiver=*/true);
  for (const ModelValue& parameter : e.parameters) {
    if (!looks) builder.put(e.at, e.receiver(), kUnknownWritten, parameter.node);
  }
  stubs.throw_deferred(e.at);
  const NodeId held = builder.loaded(e.at, e.receiver(), kUnknownRead);
  if (!looks) builder.assign(e.at, held, e.at.thrown, builder.types.visible_instances_of(kThrowable, false));
  const std::string_view type = e.returned_type();
  if (type.empty()) return kNone;
  if (stubs.is_plain(type)) builder.allocate(e.at, stubs.made(StubGroup::kValues, type), e.call.result);
  if (looks) return kNone;
  builder.assign(e.at, held, e.call.result, builder.types.instances_of(type));
  if (type == kThrowable) builder.assign(e.at, stubs.results(StubGroup::kFailures, type), e.call.result);
  return kNone;
}

constexpr NamedIntrinsic<Stubs> kStubIntrinsics[] = {{"on_library_made", on_library_made},
                                                     {"hand", hand},
                                                     {"kept", kept},
                                                     {"made", made},
                                                     {"summary", summary},
                                                     {"value", value}};

}  // namespace

Intrinsics<Stubs> stub_intrinsics() { return kStubIntrinsics; }

}  // namespace jpta
