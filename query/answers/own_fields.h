// A private final field holds what its own class stores there, even in an object that unseen code made: that code can
// only call a constructor. Native code, deserialization and reflective stores are the exceptions.
#pragma once

#include <optional>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

class OwnField {
 public:
  OwnField(View& view, const Field& field);

  // Whether `stored` has all that the field of an opaque object can hold, so that its unknown slot need not be read.
  bool covers(ObjectId base);
  const std::vector<NodeId>& stored() const { return stored_; }

 private:
  bool find_stores();
  bool is_written_by_reflection(ObjectId base);

  View& view_;
  const Field& field_;
  std::vector<NodeId> stored_;
  bool stores_only_new_ = true;  // so that it does not matter who calls a constructor, or with what
  bool has_all_stores_ = false;
  std::optional<std::vector<ObjectId>> reflected_on_;
};

}  // namespace jpta::query
