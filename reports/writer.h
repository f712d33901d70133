// Turns results into a document, one result at a time, so that no report is ever held whole in memory.
//
// Invariant: whatever bytes the names in a class file hold, the document is valid UTF-8.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "query/results.h"

namespace jpta::reports {

// Takes the next piece of the document. It may throw to stop the writer.
using Sink = std::function<void(std::string_view)>;

class Writer {
 public:
  virtual ~Writer() = default;

  virtual void write(const api::Result& result) = 0;
  virtual void write(const api::Overview& overview) = 0;
  virtual void finish(std::span<const std::string> warnings, const api::Stats& stats) = 0;
};

// The document that docs/usage.md describes.
std::unique_ptr<Writer> make_json_writer(Sink sink);

struct TextOptions {
  bool colour = false;
  bool fold = true;              // shorten long lists of library objects and of gaps
  std::string command = "jpta";  // the start of the command line that an overview suggests
  // Maps "shop/Shop.java" to a path that a terminal can open. Without it, files are printed as they are.
  std::function<std::string(const std::string&)> locate_source;
};

// Text for a person. It holds answers only: failures, warnings and statistics belong on standard error.
std::unique_ptr<Writer> make_text_writer(Sink sink, TextOptions options);

struct DotOptions {
  bool fold = true;       // shorten long lists
  bool downward = false;  // suits paths; otherwise arrows run from left to right
};

// One Graphviz graph, with a frame for each result.
std::unique_ptr<Writer> make_dot_writer(Sink sink, DotOptions options);

struct SarifOptions {
  std::string version;                                           // jpta's own
  std::function<std::string(const std::string&)> locate_source;  // as in TextOptions
};

// One SARIF 2.1.0 run with the findings of the reports. Any other result becomes an error of the invocation.
std::unique_ptr<Writer> make_sarif_writer(Sink sink, SarifOptions options);

// Andersen's rules and the facts of an api::GraphFacts, for gringo. Any other result becomes a comment.
std::unique_ptr<Writer> make_datalog_writer(Sink sink);

std::string stats_text(const api::Stats& stats);

}  // namespace jpta::reports
