// A method's bytecode as statements over SSA values: all of it that moves references, and nothing else.
//
// Lowering simulates the operand stack. Loads and stores of locals and the dup family only move values about, so they
// leave no statement; where paths with different values join, a new value gets a kCopy from each. Lowering reads one
// class file and nothing else, so methods can be lowered on any thread.
//
// Invariant: the same method always gets the same value numbers, with or without its source names.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "classfile/hierarchy.h"
#include "pag/lowering/faults.h"
#include "support/expected.h"
#include "support/ids.h"

namespace jpta {

// A reference; kNone stands for null and for primitives. A `long` straight from getstatic or from a call is a value
// too, until it meets a join or arithmetic, because Unsafe names fields by such numbers.
enum class ValueId : std::uint32_t {};
enum class CatcherId : std::uint32_t {};

enum class Op : std::uint8_t {
  kNew,                // result = new constant
  kNewArray,           // result = new constant[n], where constant is the component's class
  kNewPrimitiveArray,  // result = new T[n], where constant is T's descriptor character
  kNewMultiArray,      // result = new constant, an array class, with `dimensions` levels allocated
  kConstant,           // result = constant: a String, Class, MethodType, MethodHandle or Dynamic (maybe primitive)
  kCopy,               // result = source, one input of a join
  kCast,               // result = (constant) source; left out when source is null
  kGetField,           // result = base.constant; only for reference fields
  kPutField,           // base.constant = source; likewise
  kGetStatic,          // result = constant; for primitive fields too, since they initialize the class
  kPutStatic,          // constant = source; likewise
  kGetElement,         // result = base[i]
  kPutElement,         // base[i] = source
  kInvokeVirtual,      // result = constant(arguments); invokeinterface too
  kInvokeSpecial,
  kInvokeStatic,
  kInvokeDynamic,
  kReturn,  // return source; only for references
  kThrow,   // throw source
};

// Only kCopy and kCast are sure to have a source: elsewhere a base, source or receiver that is null is kNone.
struct Statement {
  Op op{};
  bool in_loop = false;   // may run more than once in one call of the method
  bool is_empty = false;  // an array whose length is the constant 0
  std::uint8_t dimensions = 0;
  std::uint16_t constant = 0;  // an index into the constant pool, whose tag fits `op`
  std::uint16_t offset = 0;    // of the instruction
  ValueId result = kNone;
  ValueId base = kNone;
  ValueId source = kNone;
  CatcherId catcher = kNone;  // the handlers around a call, a throw or a constant
  std::uint32_t first_argument = 0;
  std::uint16_t argument_count = 0;
  std::int16_t index = -1;   // of an element, if it is a constant
  bool passes_null = false;  // an operand of the call may be null
};

// What a branch has shown of an object's class, in Class constants.
struct TypeTest {
  bool is_exact = false;     // of the class itself, where `instanceof` admits subclasses
  std::uint16_t passes = 0;  // 0 for none
  std::vector<std::uint16_t> fails;
};

// result ⊇ the objects of source that pass the test. Where branches meet, one result has several sources.
struct Narrowing {
  ValueId result, source;
  ValueId origin;  // the value that was tested first; all three hold one run-time object
  std::uint16_t offset;
  TypeTest test;
};

struct Handler {
  std::uint16_t catch_type;  // a Class constant, or 0 for any
  ValueId caught;            // one value for each handler offset
};

struct Body {
  std::uint32_t value_count = 0;
  // `this` first, if there is one; then one for each declared parameter, kNone for primitives. Calls list their
  // arguments in the same way.
  std::vector<ValueId> parameters;
  std::vector<Statement> statements;  // of reachable code, by offset
  std::vector<ValueId> argument_pool;
  IdVector<CatcherId, std::vector<Handler>> catchers;  // each in the order in which the JVM tries them; no two equal
  std::vector<Narrowing> narrowings;                   // by result, which comes after its sources
  IdVector<CatcherId, Faults> guarded_faults;          // what the instructions that each catcher guards may raise
  Faults unguarded_faults = 0;
  std::vector<Handler> handlers;  // every one that guards reachable code, once

  std::span<const ValueId> arguments(const Statement& call) const {
    return {argument_pool.data() + call.first_argument, call.argument_count};
  }
};

// The value that this one is a narrowing of; itself if it is none.
ValueId origin_of(const Body& body, ValueId value);

// Fails, naming the class, method and offset, on code that the verifier would reject for its structure.
// lowering/local_values.h gives the same body together with what each slot holds at each offset.
Expected<Body> lower(const Method& method);

}  // namespace jpta
