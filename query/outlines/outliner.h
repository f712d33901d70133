// Makes and keeps the outlines of source files (outline.h). It decodes instructions and reads debug tables, but lowers
// nothing.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "query/outline.h"
#include "query/views/workspace.h"

namespace jpta::query {

class Outliner {
 public:
  explicit Outliner(Workspace& workspace) : workspace_(workspace) {}

  Expected<const api::Outline*> outline(std::string_view source_file);
  std::vector<api::CompiledClass> compiled_from(std::string_view source_file);

 private:
  Workspace& workspace_;
  std::map<std::string, api::Outline> outlines_;  // by Outline::file
};

}  // namespace jpta::query
