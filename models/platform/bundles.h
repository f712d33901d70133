// Resource bundles. A look-up finds the classes named by the base name with any locale suffix, or a file of properties.
// Where the name is not known, it finds every bundle class on the class path, so it never has a gap.
//
// The JDK caches bundles, so each class has one object. The rows keep a bundle's parents in its field `value`.
#pragma once

#include <deque>
#include <vector>

#include "models/toolkit/toolkit.h"

namespace jpta {

class Bundles final : public Plugin {
 public:
  explicit Bundles(Toolkit& kit) : kit_(kit) {}

  // A Control may turn the base name into any other.
  NodeId find(const Cursor& at, NodeId name, bool has_control);
  bool on_settled() override;

 private:
  struct Lookup {
    Site site;
    NodeId name, found;
    bool is_any;
    absl::flat_hash_set<std::string_view> done;  // base names; Object stands for all
  };

  void add_family(const Lookup& lookup, std::string_view base_name);
  void add_all(const Lookup& lookup);
  void add_class(const Lookup& lookup, const Class* type);

  Toolkit& kit_;
  std::deque<Lookup> lookups_;
  std::vector<std::string_view> class_names_;  // outside the JDK, sorted
  absl::flat_hash_map<const Class*, NodeId> bundles_;
};

}  // namespace jpta
