// What a report has to say to a code scanner, in no particular format. A new kind of finding needs its rules in
// findings.cpp, and a function there that turns a row into a Finding.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "query/results.h"

namespace jpta::reports {

struct Rule {
  std::string_view id, summary, description;
  bool is_problem;  // otherwise jpta could not decide
};

struct Remark {
  std::string message;
  api::Place place;
};

struct Finding {
  const Rule* rule;  // one of `all_rules()`
  Remark remark;
  std::vector<Remark> related;
  std::vector<Remark> flow;  // the steps that lead to it, its own place last
};

std::span<const Rule> all_rules();

// Returns false if this kind of result has no findings.
bool for_each_finding(const api::Result& result, const std::function<void(const Finding&)>& emit);

}  // namespace jpta::reports
