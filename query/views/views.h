// Chooses the graph that can answer a question, and builds it if it is the first to need it. Nearly every question is
// answered on the main one. The exceptions ask about code that is not in it: code of the JDK or a library for which it
// has models or a stub, or code that no root reaches.
//
// Invariant: an answer depends on the question alone, never on which graphs earlier questions have built.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "query/views/view.h"

namespace jpta::query {

class Views {
 public:
  Views(Workspace& workspace, Roots roots) : workspace_(workspace), roots_(std::move(roots)) {}

  Workspace& workspace() const { return workspace_; }
  const Roots& roots() const { return roots_; }

  // These last as long as the Views do.
  View& from_roots(const Needs& needs = {});
  View& as_library(const Needs& needs = {});

  // What a view needs to have this code. The main one is built only if it has to say.
  Needs needs_for(const Class& type);
  Needs needs_for(const Method& method);

  struct Choice {
    View* view;  // valid until the next choice
    bool is_reachable;
  };
  // Each operand lists the methods that one selector names. It is reachable if any of them is.
  Choice choose(std::span<const std::vector<const Method*>> operands, Needs needs = {});

  // The same for values that their own methods decide. If no graph has been built yet, it builds only as much of one
  // as shows that those methods are reachable; if they are not, only their own code. The answer is the same as on the
  // whole.
  Choice choose_for_local(std::span<const std::vector<const Method*>> operands);

  const View* principal() const;  // the one that statistics describe; null until a question has needed one
  struct Visited {
    std::size_t nodes = 0, points = 0, summaries = 0;
    void add(const View& view);
  };
  Visited visited() const;  // over all views so far

 private:
  using Key = std::tuple<bool, std::vector<LibraryId>, std::set<std::string_view>>;  // the parts of its Needs
  using ByNeeds = std::map<Key, std::unique_ptr<View>>;

  Key key_of(const Needs& needs) const;
  Roots library_roots() const;
  View& with_entries(const std::vector<const Method*>& entries, const Needs& needs);
  View& of_own_code(const std::vector<const Method*>& methods);
  void drop(std::unique_ptr<View>& view);

  Workspace& workspace_;
  Roots roots_;
  ByNeeds from_roots_, as_library_;
  std::unique_ptr<View> partial_, own_code_;
  std::size_t views_of_own_code_ = 0;
  // There could be one of these for every library method, so only the last is kept.
  std::unique_ptr<View> entered_;
  std::pair<std::vector<const Method*>, Key> entered_at_;
  Visited visited_in_dropped_views_;
};

}  // namespace jpta::query
