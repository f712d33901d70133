// Finds methods by name and by line, and keeps what has been read of them.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "query/selectors/class_finder.h"
#include "query/selectors/method_source.h"
#include "query/selectors/selectors.h"

namespace jpta::selectors {

// The methods in which a selector looks, and what its errors call them.
struct Place {
  std::string name;  // "shop.Shop.main" or "shop/Shop.java"
  std::vector<const Method*> methods;
};

class MethodFinder {
 public:
  explicit MethodFinder(ClassFinder& classes) : classes_(classes) {}

  Expected<Place> named(std::string_view selector);
  Expected<Place> with_code(std::string_view selector);  // the same, less the abstract and native ones
  Place with_lambdas(Place place);
  // All methods of the file, or at least all that have code on this line.
  Expected<Place> in_file(std::string_view file, int line);

  Place on_line(const Place& place, int line);
  Error no_code_on_line(const Place& place, int line);
  std::vector<CodeRange> ranges_on_line(const Method& method, int line);

  const Code& code(const Method& method);  // with debug information; empty if there is none or it is malformed
  Expected<std::shared_ptr<const MethodSource>> source(const Method& method);

 private:
  ClassFinder& classes_;
  absl::node_hash_map<const Method*, Code> code_;
  absl::flat_hash_map<const Method*, std::shared_ptr<const MethodSource>> sources_;
};

std::string spell(const Method& method);

}  // namespace jpta::selectors
