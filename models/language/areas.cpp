#include "models/language/areas.h"

#include "models/language/model_set.h"

namespace jpta {

Area area_of(const Class& type) {
  if (type.origin != Origin::kJdk) return Area::kAnalysed;
  for (const Class* super = &type; super != nullptr; super = super->super) {
    if (super->name == "java/lang/Throwable") return Area::kAnalysed;
  }
  return ModelSet::built_in().jdk_rows().group_of(type.name).value_or(Area::kGeneral);
}

bool is_holder(std::string_view class_name) { return ModelSet::built_in().is_holder(class_name); }

bool is_modelled_collection(std::string_view class_name) {
  return ModelSet::built_in().jdk_rows().is_collection(class_name);
}

}  // namespace jpta
