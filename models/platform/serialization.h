// Writing objects to a stream. It changes nothing, and only runs their callbacks: that is one virtual call on all that
// is written, whose target for each type runs that type's callbacks and returns its fields, to be written in turn.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

class Serialization final : public Plugin {
 public:
  explicit Serialization(Toolkit& kit) : kit_(kit) {}

  void write(const Cursor& at, NodeId stream, NodeId objects);
  // What is written and stands for its own copy, since jpta cannot make one: lambdas, proxies and the JDK's objects.
  NodeId own_copies();
  bool on_settled() override;

 private:
  void open();
  void add_type(TypeId id);
  void write_class(const Cursor& at, const Class& type, NodeId object, NodeId next);

  Toolkit& kit_;
  NodeId written_ = kNone, streams_ = kNone, thrown_ = kNone, own_copies_ = kNone;
  TableId table_ = kNone;
  std::size_t seen_types_ = 0;
};

bool is_serializable(const Class& type);
bool is_externalizable(const Class& type);
bool is_serial_field(const Field& field);                              // of reference type
const Method* substitution(const Class& type, std::string_view name);  // writeReplace or readResolve; null if none
// Calls one of the private methods that serialization knows, if the class declares it.
void call_hook(Toolkit& kit, const Cursor& at, const Class& owner, std::string_view name, std::string_view descriptor,
               const Operands& arguments);

}  // namespace jpta
