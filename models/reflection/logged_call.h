#pragma once

#include <string>

namespace jpta {

// What one reflective call reached in a recorded run.
struct LoggedCall {
  std::string call;                       // as TamiFlex names it: "Class.forName", "Method.invoke", …
  std::string owner, name, descriptor;    // the target; only `owner`, a type name, for a class
  std::string caller_class, caller_name;  // the class in internal form
};

}  // namespace jpta
