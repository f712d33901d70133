// Stands in for the container of a framework: it makes the application's components, wires them by type, and calls
// their annotated methods and those that a library declares. These are roots, whatever the other roots are.
//
// Invariant: an injected value has no gap only if the application declares a bean of that type, which is its own and
// is not behind a proxy. Anything else may come from the container's code, which is not analysed.
#pragma once

#include <optional>
#include <vector>

#include "models/frameworks/annotations.h"
#include "models/toolkit/toolkit.h"

namespace jpta {

class Injector final : public Plugin {
 public:
  explicit Injector(Toolkit& kit);

  void on_start() override;
  bool on_call(const Cursor& at, const CallSite& call) override;  // those that ask for beans or publish events

  // A call of the container's own code. `returned` is a field descriptor, or "V".
  void enter(const Cursor& at, std::string_view returned, const Operands& arguments, NodeId result);

 private:
  struct Declared {  // a component, or what a factory returns
    const Class* type;
    bool is_proxied;
  };

  // container.cpp
  std::vector<const Class*> classes_with_roles();
  void open();
  void declare(const Class& type);
  void instantiate(const Class& type);
  void manage(const Class& owner);
  void manage_field(const Field& field, NodeId receivers);
  void manage_method(const Method& method, Roles roles, NodeId receivers);
  void read_properties(const Method& handler);
  Roles roles_by_convention(const Method& method);
  void answer_lookup(const Cursor& at, const CallSite& call);

  // injection.cpp
  NodeId declared_as(const Class& type);  // takes the beans whose class or factory has that type
  NodeId produced_as(std::string_view descriptor);
  Operands arguments(const Method& method, Roles roles);
  NodeId injected(Site site, std::string_view signature);
  NodeId beans_of(Site site, std::string_view type_name);
  NodeId supplied(Site site, std::string_view type_name);
  NodeId external(Site site, std::string_view type_name);
  bool is_closed(const Class& type) const;
  void select_beans();

  Toolkit& kit_;
  std::optional<Annotations> annotations_;
  std::vector<Declared> declared_;
  absl::flat_hash_set<const Class*> produced_, made_classes_, managed_classes_, rendered_;
  absl::flat_hash_map<std::string_view, NodeId> injected_, beans_of_, supplied_;
  std::vector<std::pair<const Class*, NodeId>> by_declared_type_;
  std::vector<std::pair<const Class*, NodeId>> wanted_;  // the types injected, each with its node
  NodeId beans_ = kNone;
  NodeId objects_ = kNone;    // the beans, and the tests and endpoints
  NodeId called_ = kNone;     // those, and what they return: all that the container calls back
  NodeId responses_ = kNone;  // what handlers return, and its properties
  NodeId events_ = kNone;
  bool proxies_all_ = false;
};

}  // namespace jpta
