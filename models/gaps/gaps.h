// Code that jpta cannot see: missing classes, native methods, the unknown targets of reflection.
//
// Each cause has *external* objects, which stand for what that code makes and carry its gap into answers, and an
// *escaped set* of what it gets hold of. For
//
//   Object got = Missing.exchange(box);
//
// `box` goes into the node `handed`, and from there into `reached`, which also takes what can be read from its members.
// `got` holds what was handed, and an external object. The cause calls back what it has reached, passing `given` (the
// handed objects and its external Object), and catches what that throws in `thrown`. How far it reaches, and what it
// writes, depends on its Power.
//
// Invariant: every value that unseen code could change holds one of its external objects, and so shows its gap.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "models/stubs/stubs.h"

namespace jpta {

class Gaps final : public Plugin {
 public:
  enum class Power {
    // The graph has all that is likely to happen, but the result may come from elsewhere. The external object only
    // marks that: no code runs on it, and all that is read from it is itself.
    kMarks,
    // The same where the graph has all that the program's own classes could give, so that the marker is of the JDK's
    // types.
    kMarksJdk,
    // It may also be one of the JDK's methods, which keep, return and call back their arguments, and fill collections.
    kCallsJdk,
    // Java code: it also calls what libraries declare, and setters, and writes fields that are neither private nor
    // final.
    kCalls,
    // The same, but it may belong to the application, and throw its exceptions.
    kCallsAsApplication,
    // The same, and it calls every method of what it reaches, as a plug-in does.
    kCallsAny,
    // Native code: it reads and writes every field that it can reach.
    kWritesAll,
  };

  Gaps(Builder& builder, Expander& expander, Stubs& stubs);

  Stubs& stubs() { return stubs_; }

  // Calls with one `message` share their escaped set. `returned` is a field descriptor, or "V".
  GapId call(const Cursor& at, GapInfo::Kind kind, std::string_view message, std::string_view returned,
             const Operands& arguments, NodeId result, Power power = Power::kWritesAll);
  // A method or field that does not resolve, for want of `missing_class` if that is not empty.
  GapId missing(const Cursor& at, const MemberRef& ref, std::string_view missing_class, const Operands& arguments,
                NodeId result);
  // A call whose receiver lacks a class. All share one gap, which names the classes once the scope is closed.
  void missing_receiver(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result);
  void hand_to_reflected_jdk(const Cursor& at, NodeId objects) { builder_.assign(at, objects, reflected_jdk().handed); }
  // If a receiver is of an unknown class, its method may use the open members of the arguments.
  void pass_to_unknown_class(const Cursor& at, NodeId receivers, NodeId arguments);
  // Lets the code behind a gap use more than it was handed.
  void expose(GapId gap, const HandleRef& handle);
  // The body of a method that is called on an external object.
  void call_on_external(const Expansion& e);

  std::function<NodeId(std::string_view type_name)> held_by_callers;  // in library mode

  void on_closed() override;

 private:
  struct Cause {
    Power power;
    NodeId handed = kNone, reached = kNone, given = kNone, thrown = kNone;
    NodeId externals = kNone;  // all of its external objects
    NodeId carriers = kNone;   // those of them that may hold an object of the application which is not in the graph
    NodeId anything = kNone;   // its external Object
    NodeId exception = kNone;  // what it throws
  };

  Cause open(GapInfo gap, Power power);
  void open_escaped_set(const Cursor& at, Cause& cause);
  const Cause& reflected_jdk();
  NodeId plain_values();

  ObjectId external(NodeId externals, GapId gap, std::string_view type_name, StubId maker);

  Builder& builder_;
  Stubs& stubs_;
  absl::flat_hash_map<std::pair<std::string_view, Power>, Cause> causes_;  // by message
  absl::flat_hash_map<GapId, Cause> cause_of_;
  absl::flat_hash_map<std::pair<NodeId, const Method*>, GapId> gaps_;  // one for each cause in each method
  absl::flat_hash_map<std::pair<GapId, std::string_view>, NodeId> results_;

  std::optional<Cause> reflected_jdk_;
  NodeId plain_values_ = kNone;
  FilterId unmarked_ = kNone, keeping_ = kNone, of_library_ = kNone, of_unknown_class_ = kNone;
  TableId unknown_classes_ = kNone;
  GapId receivers_gap_ = kNone;
};

Intrinsics<Gaps> gap_intrinsics();

}  // namespace jpta
