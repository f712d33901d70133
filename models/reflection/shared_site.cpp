#include "models/reflection/shared_site.h"

#include "classfile/descriptor.h"
#include "pag/builder/builder.h"

namespace jpta {

NodeId ReflectiveCrowd::lazily(NodeId& node) { return node != kNone ? node : node = builder_.draft.global(); }
NodeId ReflectiveCrowd::arguments() { return lazily(arguments_); }
NodeId ReflectiveCrowd::results() { return lazily(results_); }
NodeId ReflectiveCrowd::objects() { return lazily(objects_); }

Operands ReflectiveCrowd::operands(const Method& method) {
  Operands found;
  for (std::string_view parameter : split_descriptor(method.descriptor).parameters) {
    if (is_reference(parameter) && !typed_.contains(parameter)) {
      typed_[parameter] =
          builder_.draft.filtered({}, arguments(), builder_.types.instances_of(type_name_of(parameter)));
    }
    found.push_back(is_reference(parameter) ? typed_[parameter] : NodeId{kNone});
  }
  return found;
}

void ReflectiveCrowd::call_static(const Method& method) {
  if (method.owner->origin == Origin::kJdk || method.name[0] == '<' || !called_.insert(&method).second) return;
  bool returns_object = is_reference(split_descriptor(method.descriptor).result);
  builder_.linker.call({.thrown = builder_.summaries.failures()}, method, operands(method),
                       returns_object ? results() : NodeId{kNone});
}

void ReflectiveCrowd::call_mentioned_statics() {
  for (; seen_classes_ < builder_.classes.mentioned().size(); ++seen_classes_) {
    const Class& type = *builder_.classes.mentioned()[seen_classes_];
    for (const Method& method : type.methods) {
      if (type.origin == Origin::kApplication && method.is(kStatic) && method.is(kPublic)) call_static(method);
    }
  }
}

NodeId ReflectiveCrowd::instance(const Class& type) {
  if (auto known = instances_.find(&type); known != instances_.end()) return known->second;
  NodeId object = instances_[&type] = builder_.draft.global();
  Cursor in_class{.site = {type.methods.empty() ? nullptr : type.methods.data()}};
  builder_.linker.instantiate(in_class, type.name, object, ObjectInfo::Kind::kModel);
  builder_.draft.assign({}, object, objects());
  return object;
}

void ReflectiveCrowd::construct(const Method& constructor) {
  if (!called_.insert(&constructor).second) return;
  Operands all = operands(constructor);
  all.insert(all.begin(), instance(*constructor.owner));
  builder_.linker.invoke({.thrown = builder_.summaries.failures()}, Invoke::kConstruct, ref_to(constructor), all,
                         kNone);
}

}  // namespace jpta
