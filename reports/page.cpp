#include "reports/page.h"

#include <algorithm>
#include <array>

#include "reports/unicode.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kIndent = 2, kGutter = 2, kWidestColumn = 72;

std::string indentation(int depth) { return std::string(static_cast<std::size_t>(depth) * kIndent, ' '); }

std::size_t width_of(const Row& row, std::size_t column) {
  return count_characters(row.cells[column].text) + (column == 0 ? static_cast<std::size_t>(row.depth) * kIndent : 0);
}

}  // namespace

void Page::line(int depth, const std::vector<Cell>& cells) {
  std::string out = indentation(depth);
  for (const Cell& cell : cells) append(out, printable(cell.text), cell.style);
  sink_(out += '\n');
}

void Page::table(std::vector<Row> rows) {
  std::vector<std::size_t> widths;
  for (Row& row : rows) {
    while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
    for (Cell& cell : row.cells) cell.text = printable(cell.text);
    widths.resize(std::max(widths.size(), row.cells.size()));
    for (std::size_t column = 0; column + 1 < row.cells.size(); ++column) {
      const std::size_t width = width_of(row, column);
      if (width <= kWidestColumn) widths[column] = std::max(widths[column], width);
    }
  }
  for (const Row& row : rows) {
    std::string out = indentation(row.depth);
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      append(out, row.cells[column].text, row.cells[column].style);
      const std::size_t width = width_of(row, column), padded = std::max(width, widths[column]);
      if (column + 1 < row.cells.size() && padded > 0) out.append(padded - width + kGutter, ' ');
    }
    sink_(out += '\n');
  }
}

void Page::append(std::string& out, const std::string& escaped, Style style) const {
  constexpr std::array kStart = {"", "\x1b[1m", "\x1b[2m", "\x1b[32m", "\x1b[36m", "\x1b[33m"};  // by Style
  if (!colour_ || style == Style::kPlain || escaped.empty()) {
    out += escaped;
    return;
  }
  out.append(kStart.at(static_cast<std::size_t>(style))).append(escaped).append("\x1b[0m");
}

}  // namespace jpta::reports
