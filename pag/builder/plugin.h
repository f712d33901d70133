// What the builder tells models, and asks of them. They answer with the verbs of builder.h.
//
// A Plugin hears what happens, and adds what the code in scope does not show: a framework's calls, the targets of
// reflection. There may be any number, and none knows of the others (after Tai-e's Plugin: Tan and Li, ISSTA 2023).
// The one Outside stands for all code that is not in the graph.
#pragma once

#include "pag/builder/builder.h"

namespace jpta {

struct CallSite {
  MemberRef ref;         // as the call names it
  const Method* method;  // null if it does not resolve, and for a field or a dynamic call site
  Operands arguments;    // the receiver, if any, and one for each declared parameter
  bool has_receiver;
  NodeId result;
};

struct LoadedConstant {
  Tag tag;                // kString, kClass or kMethodHandle
  std::string_view text;  // of the first two
  HandleRef handle{};
};

class Plugin {
 public:
  Plugin() = default;
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;
  virtual ~Plugin() = default;

  virtual void on_start() {}  // the place for roots
  virtual void on_new_type(TypeId /*type*/) {}
  virtual void on_new_method(const Method& /*method*/, ProcedureId /*its_code*/) {}
  virtual void on_constant(const Cursor& /*at*/, const LoadedConstant& /*constant*/, NodeId /*holder*/) {}
  // An invoke instruction, whose `method` is not resolved yet. True if the plugin has done all that the call does.
  virtual bool on_call(const Cursor& /*at*/, const CallSite& /*call*/) { return false; }
  // A virtual call reaches a type of the kind kProxy. The plugin that made the type gives the method's body.
  virtual ProcedureId on_dispatch(TypeId /*type*/, const MemberRef& /*ref*/, const Method* /*resolved*/) {
    return kNone;
  }
  // All else is done, so it may look at the graph. It hears this again while the graph grows, or it returns true.
  virtual bool on_settled() { return false; }
  virtual void on_closed() {}  // no plugin has added to the settled graph; if this does, the work goes on
};

// Stands for a method's code, and is expanded into ordinary statements for each call.
class Model {
 public:
  virtual ~Model() = default;
  virtual void expand(const Cursor& at, const CallSite& call) const = 0;
  virtual bool is_shared() const = 0;  // one expansion serves all virtual calls
  virtual bool has_gap() const = 0;    // then it needs a place even if it is shared
  // False if it would add nothing but exceptions for a method of this type.
  virtual bool has_effect(std::string_view descriptor) const = 0;
};

struct VirtualMethod {
  MemberRef ref;
  const Class* owner;      // null if missing
  const Method* resolved;  // likewise
  bool own_code_only;      // see Invoke::kOwnCode
};

// What a virtual call runs on one type of receiver.
struct Selection {
  struct Target {  // one of the first two
    ProcedureId procedure = kNone;
    const Model* model = nullptr;
    const Method* method = nullptr;  // only where the model depends on it
  };
  absl::InlinedVector<Target, 2> targets;
  std::optional<const Method*> reported;  // for Legend::selected
};

class Outside {
 public:
  virtual ~Outside() = default;

  // Classes and objects.
  virtual bool hides(const Class& type) = 0;  // its fields and its initializer are not in the graph
  virtual bool is_collection(std::string_view class_name, const Method* maker) = 0;  // of the kind kModelled
  virtual bool is_merged(std::string_view type_name) = 0;  // library code makes one object for all of this type
  virtual void classify(RuntimeType& type) = 0;
  virtual void add_slots(const RuntimeType& type, const Class* declarer, std::vector<Slot>& slots) = 0;
  virtual ObjectId made(std::string_view type_name) = 0;  // a string, a box or the like that the JVM makes

  // Exceptions.
  virtual NodeId wrapped() = 0;  // takes those that the JVM wraps in one of its own
  virtual void raise(const Cursor& at, std::string_view catch_type, NodeId caught) = 0;  // the JVM's errors

  // Each of these returns false to leave it to the code.
  virtual bool link_call(const Cursor& at, Invoke how, const CallSite& call) = 0;
  virtual bool link_get(const Cursor& at, const MemberRef& ref, const Field& field, NodeId result) = 0;
  virtual bool link_put(const Cursor& at, const Field& field, NodeId value) = 0;

  virtual bool needs_dispatch(const Method& method) = 0;  // even if it is final
  // `selected` is what the JVM would select in the type's class.
  virtual Selection dispatch(const VirtualMethod& called, TypeId type, const Method* selected) = 0;

  // What a bootstrap method links (JVMS §5.4.3.6): a call site, or with no arguments a constant.
  virtual GapId link_dynamic(const Cursor& at, const DynamicRef& site, const Operands& arguments, NodeId result) = 0;
  virtual void link_constant(const Cursor& at, const DynamicRef& constant, NodeId result) = 0;

  // Gaps. A member does not resolve, for want of `missing_class` if that is not empty; a method cannot be lowered.
  virtual GapId gap(const Cursor& at, const UnseenCall& call) = 0;
  virtual GapId unresolved(const Cursor& at, const CallSite& use, std::string_view missing_class) = 0;
  virtual void unreadable(const Cursor& at, const CallSite& entry, std::string_view message) = 0;
};

}  // namespace jpta
