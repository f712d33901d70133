// Which of the JDK's classes have their code in the graph, and how the others are summarised.
#pragma once

#include <cstddef>
#include <cstdint>

#include "classfile/hierarchy.h"

namespace jpta {

// Objects handed to one group do not come back from another, with the exceptions noted.
enum class StubGroup : std::uint8_t {
  kAnalysed,  // not summarised: all code outside the JDK, and its exceptions, collections and concurrency
  kValues,    // strings, numbers, dates, locks: they keep no object, and return their own, `this` or an argument
  kStreams,   // I/O: it returns no string or array that it was given, and passes on those that general code has
  kFiles,     // paths and addresses
  kText,      // patterns, formats and scanners
  kFailures,  // has no classes: it makes the JDK's exceptions, and holds their causes
  kGeneral,   // all the rest: it may return what files and text hold, and writes to arrays and collections
};
inline constexpr std::size_t kStubGroupCount = 7;

StubGroup stub_group_of(const Class& type);

// Whether rows keep objects in fields of the models' own on instances of this class and its subclasses.
bool is_holder(std::string_view class_name);

// Whether instances of just this class use family rows in place of its code.
bool is_modelled_collection(std::string_view class_name);

}  // namespace jpta
