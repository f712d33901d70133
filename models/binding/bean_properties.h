// Getting, setting and copying the properties of JavaBeans by name, through their public getters and setters. A name
// may be a path, `address.town`; one that is not known may be any path, and lead into lists, arrays and maps too.
#pragma once

#include <deque>
#include <set>

#include "models/binding/method_tables.h"
#include "models/binding/properties.h"

namespace jpta {

class BeanProperties {
 public:
  using Passing = MethodTables::Passing;

  BeanProperties(Toolkit& kit, MethodTables& tables) : kit_(kit), builder_(kit.builder), tables_(tables) {}

  // Without `names`, these are for each of the bean's own properties.
  NodeId get(const Cursor& at, NodeId beans, NodeId names);
  void set(const Cursor& at, NodeId beans, NodeId names, NodeId value, Passing passing);
  // With `converted`, the values may be converted, into those objects or into the JDK's.
  void copy(const Cursor& at, NodeId from, NodeId to, NodeId converted);
  void settle();

 private:
  struct Access {
    Cursor at;
    NodeId beans, names, value;
    std::optional<Passing> passing;  // none for a get, whose result is `value`
    std::set<std::string> done;
  };
  struct Copy {
    Cursor at;
    NodeId from, to, converted;
    std::set<std::string> done;
  };

  NodeId call_getter(const Cursor& at, NodeId beans, const std::string& name);  // all, if the name is empty
  void call_setter(const Cursor& at, NodeId beans, const std::string& name, NodeId value, Passing passing);
  void follow_path(const Access& access, std::string_view path);
  void follow_any_path(const Access& access);
  void resolve(Copy& copy);
  void copy_property(Copy& copy, const std::string& name);
  void copy_any(Copy& copy);
  std::vector<const Method*> accessors(const RuntimeType& type, const std::string& name, bool setters);
  const std::vector<Property>& properties(const Class& type);

  Toolkit& kit_;
  Builder& builder_;
  MethodTables& tables_;
  std::deque<Access> accesses_;
  std::deque<Copy> copies_;
  std::optional<Copy> any_copy_;  // shared by the calls whose classes are not known
  std::size_t seen_types_ = 0;
  absl::node_hash_map<const Class*, std::vector<Property>> properties_;
};

}  // namespace jpta
