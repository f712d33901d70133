// How far the objects of one allocation get.
#pragma once

#include <optional>
#include <vector>

#include "flow/escapes/escape_roots.h"

namespace jpta::flow {

// One link of a chain that starts at the allocation: the object so far is in `field` of `object`.
struct Holder {
  FieldId field = kNone;    // kNone for a reference that the JDK has and the graph does not
  Site site;                // of the store, or of the load that shows it; may be unknown
  ObjectId object = kNone;  // kNone if the chain ends before it is known
};

// A way out of the allocating method.
struct Exit {
  enum class Kind { kReturn, kThrow, kParameter, kOther };
  Kind kind = Kind::kOther;
  NodeId node = kNone;  // the value returned or thrown, or the parameter
  std::vector<Holder> holders;
};

// A way to an escape root.
struct Leak {
  EscapeRoot root;
  NodeId beside = kNone;  // the last value before the escape root, if known
  bool is_read = false;   // the last holder comes from the escape root, rather than going there
  std::vector<Holder> holders;
};

// If it is complete and has neither, no object of the allocation outlives the call that makes it.
struct Escape {
  std::optional<Exit> exit;
  std::optional<Leak> leak;
  bool is_complete = true;  // false if there may be an exit or a leak where it has none
};

}  // namespace jpta::flow
