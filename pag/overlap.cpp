#include "pag/overlap.h"

#include "classfile/descriptor.h"

namespace jpta {

bool is_array_supertype(std::string_view name) {
  return name == kObject || name == "java/lang/Cloneable" || name == "java/io/Serializable";
}

bool may_share_subclass(const Class& a, const Class& b) {
  return (a.is(kInterface) && !b.is(kFinal)) || (b.is(kInterface) && !a.is(kFinal)) || a.inherits(b) || b.inherits(a);
}

bool may_overlap(Hierarchy& hierarchy, std::string_view a, std::string_view b) {
  while (is_array(a) && is_array(b)) {
    if (!is_reference(a.substr(1)) || !is_reference(b.substr(1))) return a == b;
    a = type_name_of(a.substr(1));
    b = type_name_of(b.substr(1));
  }
  if (is_array(a) || is_array(b)) return is_array_supertype(a) || is_array_supertype(b);
  const Class* first = hierarchy.find(a);
  const Class* second = hierarchy.find(b);
  if (first == nullptr || second == nullptr) return true;
  return may_share_subclass(*first, *second) || !first->missing_supertypes.empty() ||
         !second->missing_supertypes.empty();
}

}  // namespace jpta
