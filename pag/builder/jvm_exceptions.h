// Gives each handler those of the JVM's own exceptions that its block can raise, callees included.
//
// Most methods can raise one, so as objects they would lengthen every search for what is thrown. They travel as bits
// instead, once the graph is complete, along the edges and the possible calls that exceptions take. They become objects
// only in the handlers that they reach.
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "pag/builder/draft.h"
#include "pag/lowering/faults.h"

namespace jpta {

class Parts;

class JvmExceptions {
 public:
  explicit JvmExceptions(Parts& builder) : builder_(builder) {}

  void raise(NodeId thrown, Faults faults) {
    if (faults != 0 && thrown != kNone) raised_.emplace_back(thrown, faults);
  }
  void add_handler(const Cursor& at, std::string_view catch_type, NodeId caught);  // an empty type catches all
  void deliver();  // once the filters are evaluated and the tables sorted

 private:
  class Routes;

  void make_objects();

  Parts& builder_;
  std::vector<std::pair<NodeId, Faults>> raised_;
  std::vector<NodeId> handlers_;
  std::vector<ObjectId> objects_;  // for each of kFaultClasses, once there is a handler
};

// What the JVM may raise inside a method whose code is not in the graph, and whose model throws nothing.
Faults faults_of_modelled_call(const MemberRef& method, bool passes_null);

}  // namespace jpta
