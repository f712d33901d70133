// One place for the reflective calls that may mean hundreds of targets. Linking those at each such call would cost
// calls × targets, and tell nothing apart: the arguments and results are a blur either way.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

inline constexpr std::size_t kMostTargets = 64;  // of one reflective call, before it joins the crowd

class SharedSite {
 public:
  explicit SharedSite(Toolkit& kit) : kit_(kit) {}

  NodeId arguments();  // takes those of every call in the crowd
  NodeId results();    // of its static methods
  NodeId objects();    // that it has made

  void call_static(const Method& method);
  void call_mentioned_statics();  // the public ones of the application's classes
  void construct(const Method& constructor);
  NodeId instance(const Class& type);

 private:
  Operands operands(const Method& method);
  NodeId lazily(NodeId& node);

  Toolkit& kit_;
  NodeId arguments_ = kNone, results_ = kNone, objects_ = kNone;
  absl::flat_hash_set<const Method*> called_;
  absl::flat_hash_map<const Class*, NodeId> instances_;
  absl::flat_hash_map<std::string_view, NodeId> typed_;
  std::size_t seen_classes_ = 0;
};

}  // namespace jpta
