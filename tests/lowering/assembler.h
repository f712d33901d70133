// A one-method class around hand-written bytecode, and a text form of its body to compare with.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/lowering/body.h"

namespace jpta::test {

// The class's constant pool, by the names that `assemble` knows.
//
//   #T       the class T                      #f     the field Object T.f
//   #grid    the class Object[][]             #n     the field long T.n
//   #text    a string                         #use   the method void T.use(Object)
//   #object  a dynamic constant, an Object    #make  the method Object T.make()
//   #number  a dynamic constant, a long       #at    the method void T.at(long)
//   #switch  a call site of typeSwitch with the labels T and Object[][]
struct Assembly {
  // Words are mnemonics, bytes in decimal, constants (two bytes), `label:`, and `>label` or `>>label` for a distance of
  // two or four bytes.
  std::string text;
  std::string descriptor = "(Ljava/lang/Object;Ljava/lang/Object;)V";  // the method is static
  std::vector<ExceptionHandler> handlers;
  std::uint16_t max_stack = 8;
  std::uint16_t max_locals = 8;
};

inline constexpr std::uint16_t kClassT = 2;

std::string assemble(const std::string& text);

class AssembledMethod {
 public:
  explicit AssembledMethod(const Assembly& assembly) : AssembledMethod(assembly, assemble(assembly.text)) {}
  AssembledMethod(const Assembly& assembly, const std::string& code);

  const Method& method() const { return owner_.methods[0]; }

 private:
  std::unique_ptr<ClassFile> file_;
  Class owner_;
};

// "v2 = new; static(v2) loop", or the cause of the error from its offset on.
std::string lowered(const Assembly& assembly);
std::string text_of(const Body& body);

// What is wrong with a body, or nothing.
std::string broken_invariant(const Body& body);

}  // namespace jpta::test
