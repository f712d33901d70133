// What the annotations and base types of frameworks mean. They are known by name, so their jars need not be there.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <string_view>

#include "classfile/hierarchy.h"

namespace jpta {

enum Role : std::uint16_t {
  kComponent = 1 << 0,    // a class whose object is a bean
  kEndpoint = 1 << 1,     // a class whose object is made and called, but not injected
  kInjected = 1 << 2,     // a constructor, field or method that takes beans
  kSupplied = 1 << 3,     // a field or method that takes something of the framework's own
  kFactory = 1 << 4,      // a method that returns a bean
  kLifecycle = 1 << 5,    // a method that is called if the framework has an object of its class
  kHandler = 1 << 6,      // a method that is called from outside, on an object made for it
  kRule = 1 << 7,         // a field whose object the framework calls
  kBound = 1 << 8,        // a class or bean that is filled from the configuration
  kProxied = 1 << 9,      // a class that is injected behind a proxy, also if only a method says so
  kIntercepts = 1 << 10,  // a class that may put any bean behind a proxy
  kHasSources = 1 << 11,  // a test whose arguments come from methods that it names
};
using Roles = unsigned;

class Annotations {
 public:
  explicit Annotations(Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  Roles of(const Class& owner, const Member& member) { return of(owner, member.attributes); }
  Roles of_class(const Class& type);    // by its own annotations and what it inherits
  Roles of_members(const Class& type);  // of all that it declares or inherits

 private:
  Roles of(const Class& owner, Attributes attributes);
  Roles of_annotation(std::string_view name);

  Hierarchy& hierarchy_;
  absl::flat_hash_map<std::string_view, Roles> annotations_;
  absl::flat_hash_map<const Class*, Roles> members_;
};

// A quick test that loads no other class. If it fails for all of an application's classes, none has a role.
bool may_have_role(const ClassPath& class_path, const ClassFile& file);

bool is_provider(std::string_view class_name);  // its methods return the beans of its type argument

}  // namespace jpta
