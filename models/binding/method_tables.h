// Calls whose method a library picks by looking at the receiver's class: "its setter of `name`", "its methods with this
// annotation". Each is a virtual call through a table of its own, with a receiver, one value and a result.
#pragma once

#include <functional>
#include <map>

#include "models/toolkit/toolkit.h"

namespace jpta {

class MethodTables {
 public:
  // How the value becomes the method's arguments. Each parameter gets it if it is of the parameter's type.
  enum class Passing {
    kAsItIs,
    kConverted,  // a parameter of one of the JDK's types also gets a new object
    kByLibrary,  // only a parameter of the type Object gets it; the others get what the method's library has
  };
  using Chooser = std::function<std::vector<const Method*>(const RuntimeType&)>;

  explicit MethodTables(Toolkit& kit) : kit_(kit), builder_(kit.builder) {}

  // Calls with one `key` share a table, which the first of them defines.
  NodeId call(const Cursor& at, const std::string& key, Passing passing, Chooser choose, NodeId receivers,
              NodeId value);
  void settle();

 private:
  struct Table {
    TableId id;
    Passing passing;
    Chooser choose;
    std::size_t seen_types = 0;
  };

  ProcedureId adapter(const Method& method, Passing passing);
  NodeId argument(const Cursor& at, const Method& method, std::string_view parameter, Passing passing, NodeId value);

  Toolkit& kit_;
  Builder& builder_;
  std::map<std::string, Table> tables_;
  absl::flat_hash_map<std::pair<const Method*, Passing>, ProcedureId> adapters_;
};

// overrides(receivers, value) and call_marked<Annotation>(receivers, value).
NodeId call_overrides(Toolkit& kit, MethodTables& tables, const Cursor& at, NodeId receivers, NodeId value);
NodeId call_marked(Toolkit& kit, MethodTables& tables, const Cursor& at, std::string_view annotation, NodeId receivers,
                   NodeId value);

}  // namespace jpta
