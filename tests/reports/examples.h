// Plain results for the writers' tests, so that they need no class files.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "query/results.h"

namespace jpta::reports {

inline api::Place in_main(int line) { return {"shop.Shop", "main", "()V", "shop/Shop.java", line, 0}; }

inline api::ObjectRef shared(api::Object object) { return std::make_shared<const api::Object>(std::move(object)); }

inline api::ObjectRef apple() { return shared({"a", api::ObjectKind::kNew, "shop.Apple", in_main(12), true}); }

inline api::ObjectRef library_object(const std::string& type) {
  return shared({"merged:" + type, api::ObjectKind::kMerged, type});
}

inline api::PointsTo points_to(std::vector<api::ObjectRef> objects) {
  api::PointsTo answer;
  answer.query = "Shop.main:item";
  answer.objects = std::move(objects);
  return answer;
}

template <typename Row>
api::Rows<Row> rows_of(std::vector<Row> rows) {
  return [rows = std::move(rows)](const auto& take) {
    for (const Row& row : rows) take(row);
  };
}

}  // namespace jpta::reports
