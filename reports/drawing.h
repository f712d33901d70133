// Boxes, arrows and frames in Graphviz's DOT language.
//
// Invariant: text from outside appears only in labels, and is escaped here. Nodes and frames are named by number.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "reports/writer.h"

namespace jpta::reports {

enum class Look { kValue, kObject, kLibraryObject, kSharedObject, kStep, kFolded, kGap };
enum class Stroke { kArrow, kBold, kDashed };

struct Label {
  std::string title;
  std::vector<std::string> notes;  // smaller lines below it; empty ones are left out
};

class Drawing {
 public:
  using Node = std::size_t;

  Drawing(Sink sink, bool downward);
  void finish();

  void open_frame(const Label& label);
  void close_frame();

  Node box(Look look, const Label& label);
  // The same, unless this frame has a box with that key already.
  Node box(const std::string& key, Look look, const Label& label);
  void arrow(Node from, Node to, std::string_view label = {}, Stroke stroke = Stroke::kArrow);

 private:
  Sink sink_;
  std::size_t frames_ = 0, nodes_ = 0;
  bool is_frame_empty_ = true;
  std::map<std::string, Node> keyed_;
};

}  // namespace jpta::reports
