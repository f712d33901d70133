// How each library is treated.
#pragma once

#include <string>

#include "classfile/hierarchy.h"

namespace jpta {

enum class LibraryCode { kAuto, kSummarised, kFull };
enum class Treatment { kAnalysed, kModelled, kSummarised };

struct Library {
  std::string name;
  Treatment treatment = Treatment::kAnalysed;
  std::string reason;
};

class Treatments {
 public:
  explicit Treatments(const ClassPath& class_path) : class_path_(&class_path) {
    for (const Jar& jar : class_path.jars()) libraries_.add({jar.name});
  }

  const Library* of(std::string_view class_name) const {  // null outside the libraries
    const JarId jar = class_path_->jar_of(class_name);
    return jar == kNone ? nullptr : &libraries_[jar];
  }
  bool hides_code_of(const Class& type) const {
    return type.origin == Origin::kLibrary && of(type.name)->treatment != Treatment::kAnalysed;
  }

 private:
  const ClassPath* class_path_;
  IdVector<JarId, Library> libraries_;
};

}  // namespace jpta
