// Chooses the graph that can answer a question, and builds it if it is the first to need it. Nearly every question is
// answered on the main one. The exceptions ask about code that is not in it: JDK code for which it has a summary, or
// code that no root reaches.
//
// Invariant: an answer depends on the question alone, never on which graphs earlier questions have built.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

class Views {
 public:
  Views(Workspace& workspace, Roots roots) : workspace_(workspace), roots_(std::move(roots)) {}

  Workspace& workspace() const { return workspace_; }
  const Roots& roots() const { return roots_; }

  // With `needs_jdk_code`, the JDK is not summarised, whatever the options say.
  View& from_roots(bool needs_jdk_code = false);
  View& as_library(bool needs_jdk_code = false);

  struct Choice {
    View* view;  // valid until the next choice
    bool is_reachable;
  };
  // Each operand lists the methods that one selector names. It is reachable if any of them is.
  Choice choose(std::span<const std::vector<const Method*>> operands, bool needs_jdk_code = false);

  // The same for values that their own methods decide. If no graph has been built yet, it builds only as much of one
  // as shows that those methods are reachable. The answer is the same as on the whole.
  Choice choose_for_local(std::span<const std::vector<const Method*>> operands);

  const View* principal() const;  // the one that statistics describe; null until a question has needed one
  struct Visited {
    std::size_t nodes = 0, points = 0, summaries = 0;
    void add(const View& view);
  };
  Visited visited() const;  // over all views so far

 private:
  bool summarises(bool needs_jdk_code) const;
  bool hides_code_of(const Method& method);
  Roots library_roots() const;
  View& with_entries(const std::vector<const Method*>& entries, bool needs_jdk_code);

  struct Pair {
    std::unique_ptr<View> summarised, full;
  };

  Workspace& workspace_;
  Roots roots_;
  Pair from_roots_, as_library_;
  std::unique_ptr<View> partial_;
  // There could be one of these for every library method, so only the last is kept.
  std::unique_ptr<View> entered_;
  std::vector<const Method*> entered_at_;
  Visited visited_in_dropped_views_;
};

}  // namespace jpta::query
