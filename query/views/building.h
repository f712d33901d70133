// Builds one graph within the run's bounds, and says how it is getting on.
#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "models/build.h"
#include "query/views/workspace.h"

namespace jpta::query {

// The code that a question names, and which must be in the graph whatever the options say.
struct Needs {
  bool jdk_code = false;
  std::map<LibraryId, std::string_view> libraries;  // each with one of its classes
  std::set<std::string_view> lone_classes;  // without the rest of their libraries, so answers about them need a gap

  void add(const Needs& more) {
    jdk_code |= more.jdk_code;
    libraries.insert(more.libraries.begin(), more.libraries.end());
    lone_classes.insert(more.lone_classes.begin(), more.lone_classes.end());
  }
  bool empty() const { return !jdk_code && libraries.empty() && lone_classes.empty(); }
};

bool summarises_jdk(const api::Options& options, const Needs& needs);

// If the libraries take it near a bound, it warns and starts again with all of them summarised, as are those of any
// later graph.
ModelledProgram build_graph(Workspace& workspace, Roots roots, const Needs& needs, std::vector<const Method*> enough);

inline api::Treatment public_treatment(Treatment treatment) {
  if (treatment == Treatment::kAnalysed) return api::Treatment::kAnalysed;
  return treatment == Treatment::kModelled ? api::Treatment::kModelled : api::Treatment::kSummarised;
}

}  // namespace jpta::query
