// Generic types as a data binder sees them at run time (JVMS §4.7.9.1).
//
// A *closed* signature has no type variables and no wildcards: `Ljava/util/List<Lshop/Item;>;`. What cannot be known,
// or is malformed or nested without end, is kUnknownType, which names no class.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"

namespace jpta {

inline constexpr std::string_view kUnknownType = "L?;";

// A class, with what its type variables stand for.
class ClosedClass {
 public:
  // The variables for which `signature` gives no argument stand for their bounds.
  ClosedClass(const Class& type, std::string_view signature);

  const Class& type() const { return *type_; }
  std::string argument(std::size_t index) const;  // Object if there is none
  std::size_t variable_count() const { return variables_.size(); }

  // The same object, seen as an instance of one of its supertypes.
  ClosedClass as(const Class& supertype) const;

  // Of the members that this class declares.
  std::string type_of(const Field& field) const;
  std::vector<std::string> parameters_of(const Method& method) const;
  std::string result_of(const Method& getter) const;

  // The signature of `subtype` whose instances are of this type.
  std::string narrowed_to(const Class& subtype) const;

  struct Variable {
    std::string_view name;
    std::string type;
    bool operator==(const Variable&) const = default;
  };

 private:
  const Class* type_;
  std::vector<Variable> variables_;
  std::string_view supertypes_;  // the rest of the class's signature
};

std::string erasure_of(std::string_view closed);  // a field descriptor

// What a type token stands for: `List<Item>` for the class of `new TypeReference<List<Item>>() {}`. Empty for a class
// that does not give its superclass one type argument.
std::string type_named_by(const Class& token);

}  // namespace jpta
