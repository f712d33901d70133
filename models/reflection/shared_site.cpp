#include "models/reflection/shared_site.h"

#include "classfile/descriptor.h"

namespace jpta {

NodeId SharedSite::lazily(NodeId& node) { return node != kNone ? node : node = kit_.builder.global(); }
NodeId SharedSite::arguments() { return lazily(arguments_); }
NodeId SharedSite::results() { return lazily(results_); }
NodeId SharedSite::objects() { return lazily(objects_); }

Operands SharedSite::operands(const Method& method) {
  Operands found;
  for (std::string_view parameter : split_descriptor(method.descriptor).parameters) {
    if (is_reference(parameter) && !typed_.contains(parameter)) {
      typed_[parameter] =
          kit_.builder.filtered({}, arguments(), kit_.types.reflected_instances_of(type_name_of(parameter)));
    }
    found.push_back(is_reference(parameter) ? typed_[parameter] : NodeId{kNone});
  }
  return found;
}

void SharedSite::call_static(const Method& method) {
  if (method.owner->origin == Origin::kJdk || method.name[0] == '<' || !called_.insert(&method).second) return;
  bool returns_object = is_reference(split_descriptor(method.descriptor).result);
  kit_.builder.call_method({.thrown = kit_.stubs.failures(), .role = CallInfo::Role::kReflection}, method,
                           operands(method), returns_object ? results() : NodeId{kNone});
}

void SharedSite::call_mentioned_statics() {
  for (; seen_classes_ < kit_.classes.mentioned().size(); ++seen_classes_) {
    const Class& type = *kit_.classes.mentioned()[seen_classes_];
    for (const Method& method : type.methods) {
      if (type.origin == Origin::kApplication && method.is(kStatic) && method.is(kPublic)) call_static(method);
    }
  }
}

NodeId SharedSite::instance(const Class& type) {
  if (auto known = instances_.find(&type); known != instances_.end()) return known->second;
  NodeId object = instances_[&type] = kit_.builder.global();
  Cursor in_class{.site = {type.methods.empty() ? nullptr : type.methods.data()}};
  kit_.builder.instantiate(in_class, type.name, object, ObjectInfo::Kind::kModel);
  kit_.builder.assign({}, object, objects());
  return object;
}

void SharedSite::construct(const Method& constructor) {
  if (!called_.insert(&constructor).second) return;
  Operands all = operands(constructor);
  all.insert(all.begin(), instance(*constructor.owner));
  kit_.builder.invoke({.thrown = kit_.stubs.failures(), .role = CallInfo::Role::kReflection}, Invoke::kConstruct,
                      ref_to(constructor), all, kNone);
}

}  // namespace jpta
