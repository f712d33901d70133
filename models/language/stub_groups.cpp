#include "models/language/stub_groups.h"

#include "models/language/model_set.h"

namespace jpta {

StubGroup stub_group_of(const Class& type) {
  if (type.origin != Origin::kJdk) return StubGroup::kAnalysed;
  for (const Class* super = &type; super != nullptr; super = super->super) {
    if (super->name == "java/lang/Throwable") return StubGroup::kAnalysed;
  }
  return ModelSet::built_in().jdk_rows().group_of(type.name).value_or(StubGroup::kGeneral);
}

bool is_holder(std::string_view class_name) { return ModelSet::built_in().is_holder(class_name); }

bool is_modelled_collection(std::string_view class_name) {
  return ModelSet::built_in().jdk_rows().is_collection(class_name);
}

}  // namespace jpta
