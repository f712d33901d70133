// The reports: rows about many methods at once. Each row is worked out as it is handed over, so the view must outlive
// the report. Methods that are not in scope are skipped, and the others keep their order.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

class Views;

// Whether a model or a summary stands for the method's code, which may then run though it is out of scope.
inline bool is_behind_model(View& view, const Method& method) {
  return view.hides(*method.owner) || view.models(method);
}

api::Reachable list_reachable(View& view, std::vector<const Method*> methods);
api::Calls list_calls(View& view, std::vector<const Method*> methods);
api::GraphListing list_graph(View& view, std::vector<const Method*> methods);
api::Holdings list_holdings(View& view, api::Holdings::Kind kind, Selectors::Members members);
api::Casts list_casts(View& view, std::vector<const Method*> methods);  // also those of methods out of scope
// Methods that are out of the view's scope are summarised as a library's.
api::Summaries list_summaries(Views& views, View& view, std::vector<const Method*> methods);
api::Nulls list_nulls(View& view, std::vector<const Method*> methods);  // also those of methods out of scope
Expected<api::Result> ask_about_nullness(View& view, std::span<const std::string> sites);
api::Escapes list_escapes(View& view, std::vector<const Method*> methods);  // also those of methods out of scope
Expected<api::Result> ask_about_escape(View& view, std::span<const std::string> sites);
api::GraphFacts list_facts(View& view,
                           Selectors::Members shown);  // the whole graph; only `shown` have their variables named

}  // namespace jpta::query
