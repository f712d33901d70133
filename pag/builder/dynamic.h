// Constants and call sites that the JVM links by running a bootstrap method (JVMS §5.4.3.6). jpta knows what the
// JDK's bootstrap methods do; any other is a gap.
#pragma once

#include "pag/builder/draft.h"

namespace jpta {

struct Builder;

// `constant` is in the pool of the cursor's class.
void load_constant(Builder& builder, const Cursor& at, std::uint16_t constant, NodeId result);
GapId invoke_dynamic(Builder& builder, const Cursor& at, std::uint16_t constant, const Operands& arguments,
                     NodeId result);

// Does what the handle does. The operands are as its type has them: no receiver for a constructor.
void invoke_handle(Builder& builder, const Cursor& at, const HandleRef& handle, Operands arguments, NodeId result);

struct HandleType {  // field descriptors
  std::vector<std::string_view> parameters;
  std::string_view result;
};
HandleType type_of(Draft& draft, const HandleRef& handle);

}  // namespace jpta
