// Where the answers go: standard output, or a file that is written beside its destination and then renamed.
//
// Invariant: a regular file holds either its old content or the whole new document.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace jpta::cli {

// Thrown, since it has to stop a report from inside the report's callback.
class OutputError : public std::system_error {
 public:
  using std::system_error::system_error;
};

class Output {
 public:
  explicit Output(const std::string& path);  // "-" is standard output
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();  // discards a file that was not committed

  bool is_terminal() const;
  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::string temporary_, destination_;  // empty when writing in place, to a device or a pipe
  int descriptor_ = -1;
  bool owns_descriptor_ = false;
};

}  // namespace jpta::cli
