// What libraries do to the program's objects by reflection, under a contract that says enough to follow it: binding
// data, setting properties, mocking. The rows of any library reach it through intrinsics; docs/models.md lists them.
#pragma once

#include <map>

#include "models/binding/bean_properties.h"
#include "models/binding/mocks.h"
#include "models/binding/object_reader.h"
#include "models/binding/object_writer.h"

namespace jpta {

class Binding final : public Plugin {
 public:
  struct DataBinder {
    explicit DataBinder(Toolkit& kit) : rules(kit), reader(kit, rules), writer(kit, rules) {}
    Binder rules;
    ObjectReader reader;
    ObjectWriter writer;
  };

  explicit Binding(Toolkit& toolkit);

  DataBinder& binder(NodeId name);  // rows name one by a global, whose macro gives the rules

  ProcedureId on_dispatch(TypeId type, const MemberRef& ref, const Method* resolved) override;
  bool on_settled() override;

  Toolkit& kit;
  MethodTables tables{kit};
  BeanProperties beans{kit, tables};
  Mocks mocks{kit};

 private:
  std::map<NodeId, DataBinder> binders_;
};

Intrinsics<Binding> binding_intrinsics();

}  // namespace jpta
