// What the JDK's methods do with their operands that the graph does not show. A model says where an object can come
// back, which is less than who keeps it: a task runs where it is submitted, and a view has only a copy of its source.
#pragma once

#include <string_view>

#include "pag/program.h"

namespace jpta::flow {

enum class JdkRole {
  kPlain,
  kCrossesThreads,  // another thread gets its operands, or makes its callbacks
  kMakesStream,     // the same if its last argument is true
  kKeepsInThread,   // the calling thread keeps its operands
  kKeepsUnseen,     // an object that the graph does not follow keeps them
};

JdkRole role_of(const Method& method);

bool is_in_stream_package(std::string_view class_name);
bool returns_snapshot(const MemberRef& method);  // the container that it makes does not refer to its operands
bool invokes_by_reflection(const Method& method);
bool may_own_threads(const Class& type);  // a summarised class that is not known to work on its caller's thread alone
bool passes_false_last(Site call);        // whether the last argument is surely the constant

}  // namespace jpta::flow
