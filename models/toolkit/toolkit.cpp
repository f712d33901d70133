#include "models/toolkit/toolkit.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/language/expander.h"

namespace jpta {

Cursor platform_cursor(Toolkit& kit, Site site, CallInfo::Role role) {
  return {.site = site, .thrown = kit.stubs.failures(), .role = role};
}

bool is_concrete(const Class& type) { return !type.is(kAbstract) && !type.is(kInterface); }

bool inherits(const Class& type, std::string_view name) {
  return std::ranges::find(type.supertypes, name, &Class::name) != type.supertypes.end() ||
         std::ranges::find(type.missing_supertypes, name) != type.missing_supertypes.end();
}

bool is_container(const Class& type) {
  return type.origin == Origin::kJdk && (inherits(type, "java/util/Collection") || inherits(type, "java/util/Map") ||
                                         type.name == "java/lang/Iterable");
}

bool is_plain_value(const Class& type) { return type.is(kFinal) && stub_group_of(type) == StubGroup::kValues; }

NodeId made_by_jdk(Toolkit& kit, std::string_view type_name) {
  const Class* type = is_array(type_name) ? nullptr : kit.hierarchy.find(type_name);
  return kit.builder.holding({},
                             kit.stubs.made(type != nullptr ? stub_group_of(*type) : StubGroup::kValues, type_name));
}

NodeId container_of(Toolkit& kit, const Cursor& at, const Class& type, NodeId keys, NodeId values) {
  static const Row kMap("safe; put(a0, a1, a2); keyed(a0)");
  static const Row kSet("safe; hashed(a0, a2)");
  static const Row kList("safe; holding(a0, a2)");
  TypeId view = kit.types.named(RuntimeType::Kind::kView, type.name);
  NodeId container = kit.builder.holding(at, kit.builder.at_site(at, ObjectInfo::Kind::kJdkView, view));
  bool is_list = inherits(type, "java/util/List") || type.name == "java/util/Optional";
  const Row& unordered = inherits(type, "java/util/Map") ? kMap : kSet;
  MemberRef ref{type.name, "<init>", "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V"};
  kit.expander.expand(at, is_list ? kList : unordered, {ref, nullptr, {container, keys, values}, false, kNone});
  return container;
}

NodeId array_of(Toolkit& kit, const Cursor& at, std::string_view type_name, NodeId elements) {
  NodeId array = kit.builder.holding(at, kit.builder.some_array(at, type_name));
  kit.builder.put(at, array, kElement, elements);
  return array;
}

}  // namespace jpta
