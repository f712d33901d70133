#include "reports/drawing.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "reports/unicode.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kLongestLine = 160;  // characters; Graphviz refuses very long strings

// In the order of Look and Stroke.
constexpr std::array kLooks = {
    R"(style="filled,rounded,bold", fillcolor="#cfe2ff", color="#2b5fb4")",
    R"(fillcolor="#d9f2d9", color="#3c8c3c")",
    R"(fillcolor="#eeeeee")",
    R"(style="filled,bold", fillcolor="#ffe08a", color="#b07800")",
    R"(style="filled,rounded", fillcolor=white)",
    R"(style="filled,dashed", fillcolor=white)",
    R"(shape=note, fillcolor="#ffe3e0", color="#c0392b")",
};
constexpr std::array kStrokes = {"", R"(penwidth=2, color="#b07800")", "style=dashed"};

// Text for an HTML-like label, which Graphviz parses as XML and then searches for escapes such as \N.
std::string escaped(std::string_view text) {
  const std::string safe = printable(text);
  std::string out;
  std::size_t characters = 0;
  for (std::size_t i = 0; i < safe.size(); ++i) {
    const std::string_view rest = std::string_view(safe).substr(i);
    characters += count_characters(rest.substr(0, 1));
    if (characters > kLongestLine) return out + "...";
    if (rest.starts_with("\xef\xbf\xbe") || rest.starts_with("\xef\xbf\xbf")) {  // XML has no U+FFFE or U+FFFF
      append_utf8(out, kReplacementCharacter);
      i += 2;
    } else if (const std::size_t special = std::string_view("&<>\"\\").find(safe[i]); special != rest.npos) {
      out += std::array{"&amp;", "&lt;", "&gt;", "&quot;", "\\\\"}.at(special);
    } else {
      out += safe[i];
    }
  }
  return out;
}

std::string markup(const Label& label, bool is_bold) {
  std::string text = label.title.empty() ? " " : escaped(label.title);
  if (is_bold) text = "<b>" + text + "</b>";
  for (const std::string& note : label.notes) {
    if (!note.empty()) text += fmt::format(R"(<br/><font point-size="10" color="#555555">{}</font>)", escaped(note));
  }
  return "<" + text + ">";
}

}  // namespace

Drawing::Drawing(Sink sink, bool downward) : sink_(std::move(sink)) {
  sink_(fmt::format("digraph jpta {{\n  rankdir={};\n", downward ? "TB" : "LR"));
  sink_(R"(  graph [fontname=Helvetica, fontsize=13, color="#cccccc", ranksep=0.25, nodesep=0.2];
  node [fontname=Helvetica, fontsize=12, shape=box, style=filled, color="#999999", height=0.3, margin="0.14,0.05"];
  edge [fontname=Helvetica, fontsize=11, color="#555555", arrowsize=0.7];
)");
}

void Drawing::finish() { sink_("}\n"); }

void Drawing::open_frame(const Label& label) {
  keyed_.clear();
  is_frame_empty_ = true;
  sink_(fmt::format("  subgraph cluster_{} {{\n    label={};\n", frames_++, markup(label, true)));
}

void Drawing::close_frame() {
  if (is_frame_empty_) sink_(fmt::format("    n{} [shape=point, style=invis];\n", nodes_++));  // or it is not drawn
  sink_("  }\n");
}

Drawing::Node Drawing::box(Look look, const Label& label) {
  is_frame_empty_ = false;
  sink_(fmt::format("    n{} [label={}, {}];\n", nodes_, markup(label, look == Look::kValue),
                    kLooks.at(static_cast<std::size_t>(look))));
  return nodes_++;
}

Drawing::Node Drawing::box(const std::string& key, Look look, const Label& label) {
  const auto [entry, is_new] = keyed_.try_emplace(key);
  if (is_new) entry->second = box(look, label);
  return entry->second;
}

void Drawing::arrow(Node from, Node to, std::string_view label, Stroke stroke) {
  std::string attributes = kStrokes.at(static_cast<std::size_t>(stroke));
  if (!label.empty()) attributes += fmt::format("{}label=< {} >", attributes.empty() ? "" : ", ", escaped(label));
  sink_(fmt::format("    n{} -> n{}{};\n", from, to, attributes.empty() ? "" : " [" + attributes + "]"));
}

}  // namespace jpta::reports
