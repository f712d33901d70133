// What the constant pools of a jar show of its code, which is all that is read of a summarised library.
#pragma once

#include <vector>

#include "classfile/class_path.h"
#include "support/thread_pool.h"

namespace jpta {

// Whether it uses reflection, deserialization or native code. It reads no further than the first sign.
bool shows_reflection(const ClassPath& class_path, ThreadPool& threads, JarId jar);

// The members that it names in other jars and in the application, sorted, each once.
std::vector<MemberRef> foreign_uses(const ClassPath& class_path, ThreadPool& threads, JarId jar);

}  // namespace jpta
