// What a model may do to the graph while it grows: Draft's statements (node, allocate, assign, get, put, call), and the
// verbs below, which follow the JVM's rules. plugin.h has the events that set a model to work.
//
// The scope is found by rapid type analysis, so naming a type instantiates it, and calling a method brings it into
// scope.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "pag/builder/draft.h"
#include "pag/builder/types.h"
#include "support/thread_pool.h"

namespace jpta {

class Outside;
class Plugin;

struct Roots {
  std::vector<std::pair<const Class*, const Method*>> mains;  // the class launched, and the `main` that it has
  std::vector<const Method*> entries;                         // called by unknown code
  bool library = false;  // all application code is in scope, and unknown code may use what is public or protected
};

struct BuildProgress {
  std::size_t methods = 0;  // whose code is in the graph
  JarId growing = kNone;    // the library that has most of the latest ones; kNone for the application
};

struct BuildOptions {
  Roots roots;
  std::function<void(const BuildProgress&)> heartbeat;  // may throw, to end the build
  // If there are any, the scope stops growing once it has all of these. What is in their own code is then final.
  std::vector<const Method*> enough;
};

enum class Invoke {
  kStatic,
  kConstruct,  // <init> of an object just made
  kSpecial,    // any other invokespecial
  kVirtual,
  kOwnCode,  // virtual, for a model that has dealt with the JDK's own collections itself
};

// A call of code that cannot be seen. Calls with one message share what that code gets hold of.
struct UnseenCall {
  GapInfo::Kind kind;
  std::string_view message;
  Operands arguments;
  std::string_view returned = "V";  // a field descriptor, or "V"
  NodeId result = kNone;
};

// The method of a class that no class file declares.
struct GeneratedMethod {
  ProcedureId procedure;
  const Method* reported;  // what people know it as; null if that is missing
};

class Builder : public Draft {
 public:
  static std::unique_ptr<Builder> make(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options);
  virtual ~Builder() = default;

  // Grows the scope until no plugin adds to it, and freezes the graph. The result is the same for any number of
  // threads, and refers to the hierarchy's classes. Plugins get each event in the order in which they are listed.
  virtual std::unique_ptr<Program> build(Outside& outside, std::vector<Plugin*> plugins) = 0;
  virtual int round() const = 0;  // how often the scope has settled

  Hierarchy& hierarchy;
  ThreadPool& threads;
  const BuildOptions& options;
  Types types{hierarchy};

  // Objects. `instance` is what `new` makes of a class or array, with no code run.
  virtual ObjectId instance(const Cursor& at, std::string_view type_name, ObjectInfo::Kind kind) = 0;
  ObjectId at_site(const Cursor& at, ObjectInfo::Kind kind, TypeId type);  // each run of the procedure makes its own
  ObjectId shared(ObjectInfo info, TypeId type);                           // the same objects wherever it appears
  ObjectId some_array(const Cursor& at, std::string_view type_name);       // of that type or a subtype
  virtual NodeId any_array(const Cursor& at,
                           std::string_view bound) = 0;  // those that may pass for a type, or for none
  virtual NodeId boxed(const Cursor& at, std::string_view primitive) = 0;  // kNone for "V"
  virtual ObjectId class_constant(const Cursor& at, std::string_view type_name) = 0;
  virtual void clone(const Cursor& at, std::string_view owner, NodeId original, NodeId result) = 0;
  virtual void load_constant(const Cursor& at, std::uint16_t constant, NodeId result) = 0;  // of the cursor's class
  // For a call site of LambdaMetafactory. False if its arguments are not as that requires.
  virtual bool make_lambda(const Cursor& at, const DynamicRef& site, const Operands& captured, NodeId result) = 0;

  // Classes and fields. `base` is ignored for a static field.
  virtual void initialize(const Cursor& at, const Class& type) = 0;  // JVMS §5.5
  // What `new` does: it also initializes the class, and sees to the finalizer.
  virtual void instantiate(const Cursor& at, std::string_view class_name, NodeId to, ObjectInfo::Kind kind) = 0;
  virtual void get_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId result) = 0;
  virtual void put_field(const Cursor& at, const MemberRef& ref, bool is_static, NodeId base, NodeId value) = 0;

  // Calls. `arguments` holds the receiver, if any, and then one operand for each declared parameter.
  virtual Invocation invoke(const Cursor& at, Invoke how, const MemberRef& ref, const Operands& arguments,
                            NodeId result) = 0;
  // Calls just that method: its code, or what stands for that.
  virtual void call_method(const Cursor& at, const Method& method, const Operands& arguments, NodeId result) = 0;
  // Makes an object and runs a constructor, whose `arguments` lack the receiver. Returns a node that holds the object.
  NodeId construct(const Cursor& at, const Method& constructor, Operands arguments, ObjectInfo::Kind kind);
  virtual ProcedureId bytecode(const Method& method) = 0;  // brings its code into scope
  // What the method runs on a lambda, or on a type that a plugin made.
  virtual std::optional<GeneratedMethod> generated(TypeId type, const MemberRef& ref, const Method* resolved) = 0;
  virtual MemberRef method_of_lambda(TypeId type) const = 0;

  virtual GapId gap(const Cursor& at, const UnseenCall& call) = 0;

 protected:
  Builder(Hierarchy& loaded, ThreadPool& pool, const BuildOptions& build_options)
      : hierarchy(loaded), threads(pool), options(build_options) {}
};

inline MemberRef ref_to(const Method& method) {
  return {method.owner->name, method.name, method.descriptor, method.owner->is(kInterface)};
}
inline MemberRef ref_to(const Field& field) { return {field.owner->name, field.name, field.descriptor}; }

// Does what a method handle does. The operands are as its type has them: no receiver for a constructor.
void invoke_handle(Builder& builder, const Cursor& at, const HandleRef& handle, Operands arguments, NodeId result);

struct HandleType {  // field descriptors
  std::vector<std::string_view> parameters;
  std::string_view result;
};
HandleType type_of(Draft& draft, const HandleRef& handle);

}  // namespace jpta
