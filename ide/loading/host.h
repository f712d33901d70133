// What the language server borrows from the command that starts it, so that both read questions and find sources alike.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "project/project.h"
#include "query/analysis.h"
#include "support/expected.h"

namespace jpta::ide {

using Questions = std::vector<std::variant<api::Question, api::Failure>>;  // a Failure is a line that is no question

// Maps "shop/Shop.java" to a file, or to itself if there is none. For one thread at a time.
using SourceLocator = std::function<std::string(const std::string&)>;

struct Host {
  std::string version;
  api::Options options;  // the defaults for the settings, and all that has no setting
  Paths source_path;

  // From words of a command line, and then from the text of a query file.
  std::function<Expected<Questions>(const std::vector<std::string>& words, const std::string& lines)> read_questions;
  std::function<SourceLocator(const Paths& source_path, const Paths& inputs)> make_locator;
};

}  // namespace jpta::ide
