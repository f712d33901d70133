// Code that jpta cannot see: missing classes, native methods, unresolved reflection, a library's callers.
//
// Each cause has a pool of what it was handed. It returns one of those or an external object; writes an external object
// into every field that can be reached from them; and calls back whatever it can reach. It could also return what it
// reaches, but that is often the whole heap, so the external object stands for those: what is written to it counts as
// reached, and a call on it runs every method that the call could select.
//
// Invariant: every value that unseen code could change holds one of its external objects, and so shows its gap.
#pragma once

#include "models/language/areas.h"
#include "models/stubs/stubs.h"
#include "pag/builder/plugin.h"

namespace jpta {

class Gaps final : public Plugin {
 public:
  Gaps(Builder& builder, Expander& expander, Stubs& stubs);

  Stubs& stubs() { return stubs_; }
  bool on_settled() override;
  void on_closed() override;

  enum class Reach {
    kAll,
    kLibrary,  // was compiled without the application, so it throws none of its exceptions unless a callback does
    kNothing,  // is no code: the graph has all that happens, but a value may come from elsewhere
    kCallers,
    kCrowd,  // as kAll, for all the causes that share one pool
  };

  // Calls with one `message` share a pool. `returned` is a field descriptor, or "V".
  GapId call(const Cursor& at, GapInfo::Kind kind, std::string_view message, std::string_view returned,
             const Operands& arguments, NodeId result, Reach reach = Reach::kAll);
  // A method or field that does not resolve, for want of `missing_class` if that is not empty.
  GapId missing(const Cursor& at, const MemberRef& ref, std::string_view missing_class, const Operands& arguments,
                NodeId result);
  // A call whose receiver lacks a class. All share one gap, which names the classes once the scope is closed.
  void missing_receiver(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result);

  // Lets the code behind a gap use more than it was handed.
  void expose(GapId gap, const HandleRef& handle);
  // A class that is defined at run time may extend, and call, whatever is public or protected. Its bytes are not known,
  // so each such method in scope gets an external object for every operand.
  void define_class(const Cursor& at);

  // Unknown callers. They keep to public and protected members, so private fields stay exact.
  NodeId node_of_callers();                         // a new one, for what they hold
  NodeId from_callers(std::string_view type_name);  // what they may pass as that type
  NodeId external_of_callers(std::string_view type_name);
  ObjectId own_object_of_callers(std::string_view type_name);  // kNone where they can pass only what they hold
  NodeId to_callers();
  // An object of the class, or of a subclass that the callers wrote, and a node that holds it.
  NodeId stand_in(const Class& type);

 private:
  struct Pool {
    NodeId handed, reached, given, thrown, opaque;
    NodeId stranger;   // holds the external object that it writes everywhere
    NodeId exception;  // and the one that it throws
  };

  Pool open_pool(GapInfo gap, Reach reach);
  bool may_be_application(std::string_view class_name);
  void spread(const Cursor& at, const Pool& pool, Reach reach);
  void add_exception(const Cursor& at, const Pool& pool, GapId gap, Reach reach);

  bool take_place_outside_crowd();
  const Pool& crowd();
  const Pool& callers();
  GapId add_gap(GapInfo gap);
  ObjectId object_of_callers(std::string_view type_name);
  ObjectId external_object(const Pool& pool, GapId gap, std::string_view type_name, StubId maker = kGeneralStub);
  NodeId external(const Pool& pool, GapId gap, std::string_view type_name);

  Builder& builder_;
  Stubs& stubs_;
  absl::flat_hash_map<std::string_view, Pool> pools_;  // by message
  absl::flat_hash_map<GapId, Pool> pool_of_;
  absl::flat_hash_map<std::pair<NodeId, const Method*>, GapId> gaps_;  // one for each pool in each method
  absl::flat_hash_map<std::pair<GapId, std::string_view>, NodeId> results_;
  absl::flat_hash_set<std::string_view> application_packages_;
  std::optional<Pool> callers_, crowd_;
  std::optional<std::size_t> places_outside_crowd_;
  Cursor generated_code_;
  NodeId made_by_generated_code_ = kNone;
  std::size_t seen_procedures_ = 0;
  GapId callers_gap_ = kNone, receivers_gap_ = kNone;
  absl::flat_hash_map<std::string_view, NodeId> from_callers_;
  absl::flat_hash_map<std::string_view, ObjectId> objects_of_callers_;
  absl::flat_hash_map<const Class*, NodeId> stand_ins_;
};

Intrinsics<Gaps> gap_intrinsics();

}  // namespace jpta
