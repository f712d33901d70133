// What nullness knows of the JDK, as tables. Whatever is not in them may return null and may call the program back.
#pragma once

#include "flow/nulls/body.h"

namespace jpta::flow {

// Of the JDK's own implementations of a method.
bool never_returns_null(const Method& method);
// Whether a constant, a load of one of the JDK's fields or a call gives an object, whatever its operands are.
bool surely_gives_object(const Statement& statement, const ClassFile& file, Hierarchy& hierarchy);
NullContract contract_in_jdk(const MemberRef& ref);  // says nothing for most
bool calls_nothing_back(Name method);

// The fields that a method can set, or leave unset, with no store in any bytecode.
enum class Forgery { kNothing, kAsInGraph, kVolatile, kNotFinal, kSerializable, kAny };
Forgery forgery_by(std::string_view owner, std::string_view method);

}  // namespace jpta::flow
