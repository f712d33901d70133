#include "pag/program.h"

#include "pag/overlap.h"

namespace jpta {
namespace {

using ObjectKind = ObjectInfo::Kind;

bool is_in_jdk(const ObjectInfo& object) {
  return object.site.method == nullptr || object.site.method->owner->origin == Origin::kJdk;
}

bool may_stand_for(const ObjectInfo& vague, const ObjectInfo& other) {
  switch (vague.kind) {
    case ObjectKind::kExternal:
      return true;
    case ObjectKind::kLibraryMade:
      if (other.kind == ObjectKind::kJdkView) return !other.is_fresh;
      return other.kind == ObjectKind::kConstant || other.site.method == nullptr ||
             other.site.method->owner->origin != Origin::kApplication;
    case ObjectKind::kJdkMade:
      if (other.kind == ObjectKind::kJdkView) return !other.is_fresh;
      return other.kind == ObjectKind::kJdkMade || other.kind == ObjectKind::kConstant || is_in_jdk(other);
    case ObjectKind::kJdkView:  // `keySet` returns the same view each time, and `List.of()` the same list
      return !vague.is_fresh && (other.kind == ObjectKind::kJdkView ? !other.is_fresh : is_in_jdk(other));
    default:
      return false;
  }
}

}  // namespace

bool Program::may_be_same(ObjectId a, ObjectId b, Hierarchy& hierarchy) const {
  const ObjectInfo& first = legend.objects[a];
  const ObjectInfo& second = legend.objects[b];
  return (may_stand_for(first, second) || may_stand_for(second, first)) &&
         may_overlap(hierarchy, first.type, second.type);
}

}  // namespace jpta
