// Forward questions: which of the application's variables and fields some objects reach.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "query/views/views.h"

namespace jpta::query {

struct SiteObjects {
  View* view = nullptr;  // valid until the next question
  bool is_reachable = true;
  std::vector<ObjectId> objects;  // ascending
};

// What a SITE names: the allocations on a line, or the object with an id. Fails if that is nothing.
Expected<SiteObjects> objects_at_site(Views& views, std::string_view site);

// Fills `values`, `precision`, and `gaps` with the unseen code that is handed one of the objects.
// Values whose type `may_hold` rejects are left out.
using MayHold = std::function<bool(std::string_view type)>;
api::Values values_reached(View& view, const Held& objects, const MayHold& may_hold);

}  // namespace jpta::query
