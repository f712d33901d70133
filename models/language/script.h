// The small language in which models are written. A script says how a method moves objects:
//
//   a1[] = a0[]                                  System.arraycopy
//   this.probe = a0; return this.value           Map.get
//   r = fresh; r.elem = a0(this.elem); return r  Stream.map
//
// docs/models.md is the reference. This is the syntax alone: model_check.h says whether the names mean anything.
#pragma once

#include <cstdint>
#include <forward_list>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace jpta {

class ModelFile;

// A fault in a model's text. It comes out of ModelSet::with_files as an Error; in a built-in model it is a bug.
struct ModelError : std::logic_error {
  ModelError(std::string_view where, const std::string& message) : std::logic_error(message), at(where.data()) {}
  const char* at;  // in the text
};

// The start of the text's first line, in quotes, for a message.
std::string excerpt_of(std::string_view text);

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
  bool is_applied = false;          // has parentheses
  std::string_view text;            // from its start on, for messages
  const ModelFile* file = nullptr;  // whose imports and macros give its names their meaning
};

struct ScriptStatement {
  enum class Kind : std::uint8_t { kEvaluate, kAssign, kReturn, kThrow };
  Kind kind = Kind::kEvaluate;
  Expression target, value;
};

struct Script {
  std::vector<ScriptStatement> statements;
  bool is_shared = false;                  // `shared`: one expansion serves all virtual calls
  bool is_safe = false;                    // `safe`: the method throws nothing of its own
  std::forward_list<std::string> respelt;  // the class names that were written with dots
};

// The script refers to `text`. Throws ModelError.
Script parse_script(std::string_view text, const ModelFile* file = nullptr);

}  // namespace jpta
