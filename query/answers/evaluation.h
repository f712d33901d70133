// From value selectors to their objects: chooses the graph, finds the nodes, and follows `.f` and `[]` through the
// heap.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "query/views/views.h"

namespace jpta::query {

struct Evaluated {
  Holders holders;
  std::string type;  // see static_types.h; it admits each of the objects
  Held held;
  std::vector<api::Gap> gaps;  // those of its objects, and of the bases on the way; sorted, each once
  std::string reason;          // why there are no objects
  std::optional<ValueAtPoint> identity;
};

struct Evaluation {
  View* view = nullptr;  // valid until the next question
  bool is_reachable = true;
  std::vector<Evaluated> values;  // one for each selector, all on that view, so that their objects can be compared
};

// Whether values found without contexts already decide the question, so that refining them would be wasted.
using IsDecided = std::function<bool(View& view, std::span<const Evaluated> values)>;

struct Purpose {
  bool only_objects = false;  // the values will not be compared with others, nor looked into
  IsDecided is_decided;
};

// All values are of one level of the ladder. A selector that names nothing fails before any graph is built, unless the
// fault is in its path.
Expected<Evaluation> evaluate(Views& views, std::span<const std::string> selectors, const Purpose& purpose = {});

}  // namespace jpta::query
