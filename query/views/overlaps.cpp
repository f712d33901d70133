#include "query/views/overlaps.h"

#include <algorithm>

namespace jpta::query {

bool is_vague(const View& view, ObjectId object) {
  const ObjectInfo::Kind kind = view.legend().objects[object].kind;
  return kind == ObjectInfo::Kind::kJdkMade || kind == ObjectInfo::Kind::kJdkView ||
         kind == ObjectInfo::Kind::kLibraryMade || kind == ObjectInfo::Kind::kExternal;
}

OverlapTest::OverlapTest(const View& view, std::span<const ObjectId> objects) : view_(view), objects_(objects) {
  std::ranges::copy_if(objects, std::back_inserter(vague_), [&](ObjectId object) { return is_vague(view, object); });
}

bool OverlapTest::operator()(ObjectId other) const {
  return std::ranges::any_of(is_vague(view_, other) ? objects_ : std::span(vague_), [&](ObjectId object) {
    return view_.program().may_be_same(object, other, view_.workspace().hierarchy);
  });
}

}  // namespace jpta::query
