// The places in the graph at which an object gets out of every method's hands, and the references that the JDK has
// but its models leave out. With these, escape is plain reachability.
//
// Invariant: whatever a static field, another thread or code outside the graph can reach in a run, reaches an escape
// root in the graph, itself or through a chain of holders.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "models/language/effect_catalog.h"
#include "pag/program.h"

namespace jpta::flow {

struct EscapeRoot {
  enum class Kind { kThread, kFinalizer, kThreadLocal, kStatic, kGap, kLibrary, kJdk };  // the most telling first
  Kind kind = Kind::kJdk;
  const Method* method = nullptr;  // the modelled one, or the finalizer; null if not known
  Site site;
  const Field* field = nullptr;  // a static one
  GapId gap = kNone;
};

class EscapeRoots {
 public:
  EscapeRoots(const Program& program, const EffectCatalog& effects);

  std::optional<EscapeRoot> at(NodeId node);
  std::optional<EscapeRoot> of(ObjectId object) const;  // if it is out from the start

  // The nodes whose objects keep this node's, though no put says so: an iterator its list, a stream its functions.
  std::span<const NodeId> keepers_of(NodeId node);

  // Takes what the call throws. An exception that ends the program is only printed, though the graph adds it to all the
  // others.
  NodeId thrown_by(CallId call) const;

  // The field in which a collection's model passes keys that are looked up to its callbacks. It keeps nothing.
  FieldId probe() const { return probe_; }

  bool starts_threads() const { return starts_threads_ || !finalizers_.empty(); }

 private:
  using SiteKey = std::pair<const Method*, std::uint32_t>;

  void find_special_methods();
  void find_special_calls();
  void find_special_method_references();
  void find_finalizers();
  void add_site(Site site, const Method& called);

  void study(ProcedureId procedure);
  void study_bytecode(ProcedureId procedure, std::span<const ObjectId> views);
  void add_view(ObjectId view, const MemberRef& maker, const Operands& operands);
  std::optional<EscapeRoot> at_global(NodeId node) const;

  bool is_stream(std::string_view class_name) const {
    return effects_.of_every_method(class_name).has(CallEffect::kLazy);
  }
  bool has(const Method& method, CallEffect effect) const { return effects_.of(method).has(effect); }

  const Program& program_;
  const EffectCatalog& effects_;
  const Graph& graph_;
  const Legend& legend_;
  EscapeRoot::Kind stub_kind_ = EscapeRoot::Kind::kJdk;  // the graph does not say whose stub a global node belongs to
  bool starts_threads_ = false, has_parallel_streams_ = false, handles_uncaught_ = false;
  FieldId probe_ = kNone;
  absl::flat_hash_map<const Method*, EscapeRoot::Kind> special_;  // the modelled methods that are escape roots
  absl::flat_hash_map<SiteKey, EscapeRoot> sites_;                // the instructions at which their models are expanded
  absl::flat_hash_set<const Method*> methods_with_sites_;
  absl::flat_hash_map<TypeId, const Method*> finalizers_;
  absl::flat_hash_map<NodeId, const Field*> static_fields_;
  absl::flat_hash_map<ProcedureId, std::vector<ObjectId>> views_;

  IdVector<ProcedureId, bool> is_studied_;  // these two tables are filled a procedure at a time
  absl::flat_hash_map<NodeId, EscapeRoot> operands_;
  absl::flat_hash_map<NodeId, std::vector<NodeId>> keepers_;
};

}  // namespace jpta::flow
