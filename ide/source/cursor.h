// Maps a cursor in Java source to the bytecode that it stands for. Class files know lines but no columns, so the names
// in a statement are paired with the instructions that mention them, in the order in which Java evaluates them.
//
// Invariant: if the text is what was compiled, a target covers the value under the cursor. Where names and instructions
// do not pair up one to one, it is the union of all that the name could be.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "query/analysis.h"
#include "support/expected.h"

namespace jpta::ide {

struct Position {  // as in LSP: from 0, and in UTF-16 code units
  int line = 0, character = 0;

  auto operator<=>(const Position&) const = default;
};

struct Range {
  Position start, end;  // the end is exclusive

  bool operator==(const Range&) const = default;
};

struct Target {
  enum class Kind { kVariable, kField, kCall, kAllocation };
  Kind kind = Kind::kVariable;
  std::string name;      // as in the source: "item", "this", "add", "new Apple", "lambda"
  std::string selector;  // a value for Analysis::ask; empty only for a call that returns no reference
  std::string site;      // of an allocation, for a flows-to question; otherwise empty
  Range range;           // of the name

  // The instructions: several where the compiler copied the code, or in a union. A parameter and `this` have their
  // method without an offset, and the declaration of a field has none.
  std::vector<api::Place> places;
  std::vector<std::string> methods;  // those of `places`, each once, as `--in` patterns
  bool is_union = false;             // it may also cover other uses of the name in the same statement
  bool in_application = true;        // a question about the JDK's own code can take many seconds
};

// Nothing where the cursor is on no reference, call or allocation. An error says why the file or the name cannot be
// mapped: there is no class for it, or no debug information. Only the last part of `file_name` counts, since `text`,
// in UTF-8, names the package. It builds no graph, but like `ask` it is for one thread at a time.
Expected<std::optional<Target>> target_at(api::Analysis& analysis, std::string_view file_name, std::string_view text,
                                          Position position);

// The name by which classes know the file: "shop/Shop.java".
std::string source_path_of(std::string_view file_name, std::string_view text);

}  // namespace jpta::ide
