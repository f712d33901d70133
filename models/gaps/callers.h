// The roots that are called by code which jpta does not have: `--entry` methods, and in library mode all that is public
// or protected. Library mode has all application code in scope, so what nothing calls is taken to be called from
// outside.
#pragma once

#include "models/gaps/gaps.h"

namespace jpta {

class Callers final : public Plugin {
 public:
  Callers(Builder& builder, Gaps& gaps) : builder_(builder), gaps_(gaps) {}

  void on_start() override;
  void on_closed() override;

 private:
  void call_from_outside(const Method& method, NodeId receiver, bool anything);
  void add_entry(const Method& entry);
  void export_field(const Field& field);
  void export_class(const Class& type);

  Builder& builder_;
  Gaps& gaps_;
  bool has_all_methods_ = false;
};

}  // namespace jpta
