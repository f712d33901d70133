// What flow/ knows of one view's program. Each part is made when a question first needs it.
#pragma once

#include <memory>

#include "flow/nulls/nullness.h"
#include "flow/strong_updates.h"
#include "flow/threads.h"
#include "query/views/view.h"

namespace jpta::query {

class FlowFacts {
 public:
  explicit FlowFacts(View& view);

  flow::Summaries& summaries() { return summaries_; }
  flow::StrongUpdates& strong_updates() { return strong_updates_; }
  flow::Threads& threads();
  flow::NullWorld& nulls();

  // Takes from a context-sensitive answer the objects that have been overwritten before the nodes can get them.
  void narrow(std::span<const NodeId> nodes, Held& held);

 private:
  // The objects that survive, unless all do.
  std::optional<std::vector<ObjectId>> fewer_objects(std::span<const NodeId> nodes, const Held& held,
                                                     flow::StrongUpdates::Checks checks);
  std::optional<std::vector<ObjectId>> objects_of(std::span<const flow::Source> sources);

  View& view_;
  flow::Summaries summaries_;
  flow::StrongUpdates strong_updates_;
  std::unique_ptr<flow::Threads> threads_;
  std::unique_ptr<flow::NullBodies> null_bodies_;
  std::unique_ptr<flow::NullWorld> nulls_;
};

}  // namespace jpta::query
