// Lines and aligned tables of styled text.
//
// Invariant: all text is escaped here, so the only control characters that reach a terminal are the page's own.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "reports/writer.h"

namespace jpta::reports {

enum class Style { kPlain, kStrong, kFaint, kObject, kPlace, kCaution };

struct Cell {
  std::string text;
  Style style = Style::kPlain;
};

struct Row {
  int depth = 0;  // of indentation
  std::vector<Cell> cells;
};

class Page {
 public:
  Page(Sink sink, bool colour) : sink_(std::move(sink)), colour_(colour) {}

  // The cells one after another, with nothing between them.
  void line(int depth, const std::vector<Cell>& cells);
  // The cells in columns. A row's last cell, and one that is very long, does not widen its column.
  void table(std::vector<Row> rows);

 private:
  void append(std::string& out, const std::string& escaped, Style style) const;

  Sink sink_;
  bool colour_;
};

}  // namespace jpta::reports
