// Abstract objects that may be one object at run time.
#pragma once

#include <span>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

// Whether the object stands for some that jpta does not see made: by a stub, a model, or the code behind a gap. Only
// such an object may be another one at run time.
bool is_vague(const View& view, ObjectId object);

// Whether an object may be one of a set's at run time, though it is not in the set. Two different objects that jpta
// sees made never overlap, so such pairs are skipped.
class OverlapTest {
 public:
  OverlapTest(const View& view, std::span<const ObjectId> objects);
  bool operator()(ObjectId other) const;

 private:
  const View& view_;
  std::span<const ObjectId> objects_;
  std::vector<ObjectId> vague_;
};

}  // namespace jpta::query
