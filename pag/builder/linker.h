// Links calls and field accesses to what they reach, and so decides the scope: rapid type analysis (Bacon and Sweeney,
// OOPSLA 1996). A virtual call reaches what its method selects in each instantiated subtype.
//
// All virtual calls of one method share a table. A model is expanded anew at each call, so that two lists do not mix in
// one body of `add`; each expansion is a call of its own, guarded by the table of the types that use that model.
#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "pag/builder/draft.h"
#include "pag/builder/plugin.h"
#include "pag/builder/types.h"

namespace jpta {

class Parts;

class Linker {
 public:
  explicit Linker(Parts& builder) : builder_(builder) {}

  // `arguments` holds the receiver, if any, and then one operand for each declared parameter.
  Invocation invoke(const Cursor& at, Invoke how, const MemberRef& ref, const Operands& arguments, NodeId result);
  // Calls just that method: its code, its model or its summary.
  void call(const Cursor& at, const Method& method, const Operands& arguments, NodeId result);
  // What `new` does: initializes the class, and sees to the finalizer.
  void instantiate(const Cursor& at, std::string_view class_name, NodeId to, ObjectInfo::Kind kind);
  void initialize(const Cursor& at, const Class& type);  // JVMS §5.5
  void finalize_later(const Cursor& at, const Class* type, NodeId object);

  // `base` is ignored for a static field.
  void get_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId result);
  void put_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId value);

  ProcedureId bytecode(const Method& method);  // brings it into scope
  std::vector<const Method*> take_untranslated() { return std::exchange(untranslated_, {}); }
  bool has_untranslated() const { return !untranslated_.empty(); }

  // Pairs the types and the virtual calls that have appeared. False if there were none.
  bool settle();

 private:
  struct Variant {  // a model that some receivers of a selector use
    const Model* model;
    const Method* method;  // only where the model depends on it
    TableId guard;
    ProcedureId shared = kNone;
  };
  struct VirtualCall {
    Cursor at;
    Operands arguments;
    NodeId result;
    std::size_t expanded = 0;  // variants
  };
  struct Selector : VirtualMethod {
    TableId table;
    std::vector<Variant> variants;
    std::vector<VirtualCall> calls;
    std::vector<ProcedureId> targets;  // these two only where the method is not the JDK's
    TableId all_targets = kNone;       // for receivers that may be any object
    bool is_queued = false;
  };
  struct Bucket {  // the selectors that name one class, and the types that may be its instances
    std::string_view name;
    const Class* klass;
    std::vector<TypeId> types;
    std::vector<SelectorId> selectors;
  };
  struct Initialization {  // of one class and its supertypes
    std::vector<const Method*> initializers;
    NodeId thrown = kNone, errors = kNone;
  };

  Initialization plan_initialization(const Class& type);
  void call_direct(const Cursor& at, Invoke how, const CallSite& call);
  GapId unresolved(const Cursor& at, const CallSite& use);
  bool may_be_offset(const Field* field);
  SelectorId call_virtual(const Cursor& at, const MemberRef& ref, const Method* resolved, bool own_code_only,
                          const Operands& arguments, NodeId result);
  bool needs_dispatch(const MemberRef& ref, const Method& resolved);

  Bucket& bucket(std::string_view name);
  void add_type(TypeId type);
  void add_selector(SelectorId selector);
  void dispatch(SelectorId selector, TypeId type);
  void send_to_all_targets(SelectorId selector);
  const Method* select(const Selector& selector, const RuntimeType& type);
  void send_to_model(SelectorId selector, TypeId type, const Model& model, const Method* method);
  void send_to_procedure(SelectorId selector, TypeId type, ProcedureId target);
  void queue(SelectorId selector);
  void expand_variants(SelectorId selector);
  ProcedureId expand_variant(const Selector& selector, const Variant& variant, const VirtualCall* call);
  Selector& selector_at(SelectorId id) { return selectors_[index_of(id)]; }

  Parts& builder_;
  std::vector<const Method*> untranslated_;

  absl::flat_hash_map<const Class*, Initialization> initializations_;
  absl::flat_hash_set<std::pair<ProcedureId, const Class*>> initialized_;

  std::deque<Selector> selectors_;
  absl::flat_hash_map<std::tuple<std::string_view, std::string_view, std::string_view, bool>, SelectorId> by_ref_;
  absl::flat_hash_set<std::uint64_t> known_targets_;
  std::deque<Bucket> buckets_;
  absl::flat_hash_map<std::string_view, Bucket*> bucket_by_name_;
  std::vector<TypeId> irregular_types_;
  absl::flat_hash_map<std::string_view, std::vector<TypeId>> regular_types_;  // by supertype
  std::size_t paired_types_ = 0, paired_selectors_ = 0;
  std::vector<SelectorId> to_expand_;
  FilterId any_object_ = kNone;  // once a type may be any
};

// Only such an interface is initialized with the classes that implement it.
bool has_default_method(const Class& type);

}  // namespace jpta
