// One row of a model file, or one macro: what jpta knows of some methods in place of their code.
#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "models/language/script.h"

namespace jpta {

struct LibraryModel {
  // What stands for the library's methods that no row names.
  enum class Rest : std::uint8_t {
    kSummarised,  // a stub: they keep, return and call back what they are handed
    kReflective,  // a stub with a gap, since they also reflect on it
    kAnalysed,    // their code
  };
  std::string name;
  std::vector<std::string> packages;  // with slashes; each stands for those below it too
  Rest rest = Rest::kSummarised;
  bool is_users = false;
};

// Where a row is written.
struct RowSource {
  const ModelFile* file = nullptr;
  const LibraryModel* library = nullptr;  // the one that it is written under
  bool is_users = false;
  bool always = false;  // it holds even where the code is analysed in full

  bool is_jdks() const { return !is_users && library == nullptr; }
};

class Row {
 public:
  explicit Row(std::string_view text, std::string parameters = {}, RowSource source = {})
      : text_(text), parameters_(std::move(parameters)), source_(source) {}

  const Script& script() const {  // parsed when first needed
    std::call_once(parsed_, [this] { script_ = parse_script(text_, source_.file); });
    return script_;
  }
  std::string_view text() const { return text_; }
  std::string_view parameters() const { return parameters_; }  // of a macro, with spaces between them
  const RowSource& source() const { return source_; }
  bool is_shared() const { return script().is_shared; }
  bool may_fail() const { return !script().is_safe; }

 private:
  std::string_view text_;
  std::string parameters_;
  RowSource source_;
  mutable std::once_flag parsed_;
  mutable Script script_;
};

}  // namespace jpta
