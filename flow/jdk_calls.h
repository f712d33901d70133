// The calls into the JDK that a summary can look past. Any other is an unknown call: the graph's models say where
// objects go, but not when, and a stream or a sorted map runs its callbacks long after it is given them.
#pragma once

#include "classfile/hierarchy.h"

namespace jpta::flow {

enum class JdkCall {
  kUnknown,
  kPure,            // touches nothing that the program can see
  kKeepsArguments,  // a constructor that stores them, and calls nothing
  kReturnsFirst,
  kReadsText,    // of a StringBuilder
  kChangesText,  // likewise; it returns the builder, if anything
  kCopiesArray,  // System.arraycopy
  kClonesArray,
};

// `method` is what `ref` resolves to. With `may_call_back`, an exception's constructor is unknown, because the object's
// class may override `fillInStackTrace`.
JdkCall classify(const MemberRef& ref, const Method& method, bool may_call_back);

bool is_plain_concatenation(const DynamicRef& site);  // of strings and primitives, so it calls no `toString`
bool makes_lambda(const DynamicRef& site);

}  // namespace jpta::flow
