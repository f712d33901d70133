// The filters on the edges of a branch that tests an object's class.
//
// Invariant: a type is held back only if none of its objects can take the edge, so an open type mostly takes both. The
// filters have no name, for they are no casts: they neither fail nor tell reflection what to make.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <string_view>
#include <tuple>
#include <vector>

#include "pag/builder/types.h"
#include "pag/lowering/body.h"

namespace jpta {

class TestFilters {
 public:
  TestFilters(Types& types, Hierarchy& hierarchy) : types_(types), hierarchy_(hierarchy) {}

  FilterId of(const ClassFile& file, const TypeTest& test);

 private:
  struct Tested {
    std::string_view name;
    const Class* klass;  // null for an array or a missing class
    bool is_exact;
  };

  Tested tested(std::string_view name, bool is_exact);
  bool may_pass(const RuntimeType& type, const Tested& test);
  bool may_fail(const RuntimeType& type, const Tested& test);
  bool may_be_wrapper(const RuntimeType& type) const;

  Types& types_;
  Hierarchy& hierarchy_;
  const Class *collection_ = nullptr, *map_ = nullptr;
  absl::flat_hash_map<std::tuple<bool, std::string_view, std::vector<std::string_view>>, FilterId> known_;
};

}  // namespace jpta
