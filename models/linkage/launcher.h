// What the JVM does around a program: it starts up, calls `main`, and finds the constants of an enum through its class.
#pragma once

#include "models/toolkit/toolkit.h"

namespace jpta {

class Launcher final : public Plugin {
 public:
  explicit Launcher(Toolkit& kit) : kit_(kit) {}

  void on_start() override;
  void on_constant(const Cursor& at, const LoadedConstant& constant, NodeId holder) override;

 private:
  void launch(const Class& launched, const Method& main);

  Toolkit& kit_;
};

}  // namespace jpta
