// The small language in which models are written. A script says how a method moves objects:
//
//   a1[] = a0[]                                  System.arraycopy
//   this.probe = a0; return this.value           Map.get
//   r = fresh; r.elem = a0(this.elem); return r  Stream.map
//
// Statements, with `;` between them:  name = e   $global = e   e.field = e   e[] = e   return e   throw e   e
// Expressions:
//   this, args, a0, a1 …   the receiver; all reference parameters; each of them, not counting primitives
//   none                   nothing
//   @Type                  the parameters declared as that type or a subtype (for Object, just as that); `@array` too
//   e | e                  either
//   e.field, e[]           a field of the models' own, or an element; `any` is every field
//   f(e, …)                calls a parameter's functional method, or expands a macro or an intrinsic (intrinsics.cpp)
//   e.Type::name(e, …)     a virtual call, given its reference arguments; `e?.Type::name` skips the JDK's containers
//   Type::name(e, …)       a static call
//   name<Type>             an intrinsic that takes a type
// A parameter that the overload lacks is nothing, and whatever needs it is left out: one script serves all overloads.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace jpta {

struct Expression {
  enum class Kind : std::uint8_t {
    kName,  // with `type` and `operands` if it has them
    kGlobal,
    kDeclaredAs,
    kEither,
    kField,  // of operands[0]; the name of an element is "[]"
    kVirtualCall,
    kOwnCodeCall,
    kStaticCall,
  };
  Kind kind = Kind::kName;
  std::string_view name, type;
  std::vector<Expression> operands;
  bool is_applied = false;  // has parentheses
};

struct ScriptStatement {
  enum class Kind : std::uint8_t { kEvaluate, kAssign, kReturn, kThrow };
  Kind kind = Kind::kEvaluate;
  Expression target, value;
};

struct Script {
  std::vector<ScriptStatement> statements;
  bool is_shared = false;  // `shared`: one expansion serves all virtual calls
  bool is_safe = false;    // `safe`: the method throws nothing of its own
};

// Scripts are part of jpta, so a malformed one is a bug: it throws std::logic_error.
Script parse_script(std::string_view text);

}  // namespace jpta
