#include "query/selectors/suggestions.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "query/selectors/selectors.h"

namespace jpta {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return lower;
}

// "cart" starts a word of "shoppingCart" and of "old_cart". `lower` is `name` in lower case, as `part` is.
bool starts_a_word(std::string_view part, std::string_view lower, std::string_view name) {
  constexpr std::size_t kShortestPart = 3;
  const std::size_t at = lower.find(part);
  if (part.size() < kShortestPart || at == std::string_view::npos) return false;
  return at == 0 || name[at] != lower[at] || lower[at - 1] < 'a' || lower[at - 1] > 'z';
}

// Levenshtein's distance, with a swap of neighbours as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> two_above(b.size() + 1);
  std::vector<std::size_t> above(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::vector<std::string> nearest_names(std::string_view name, const std::vector<std::string>& candidates) {
  constexpr std::size_t kMostNames = 3;
  const std::string wanted = lower_case(name);
  const std::size_t most_edits = std::min<std::size_t>((wanted.size() + 1) / 3, 3);

  std::vector<std::pair<std::size_t, std::string_view>> near;
  for (const std::string& candidate : candidates) {
    const std::string other = lower_case(candidate);
    const std::size_t length_gap = std::max(other.size(), wanted.size()) - std::min(other.size(), wanted.size());
    const std::size_t edits = length_gap > most_edits ? length_gap : edit_distance(wanted, other);
    if (edits <= most_edits || starts_a_word(wanted, other, candidate)) near.emplace_back(edits, candidate);
  }
  std::sort(near.begin(), near.end());
  near.erase(std::unique(near.begin(), near.end()), near.end());

  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(near.size(), kMostNames); ++i) names.emplace_back(near[i].second);
  return names;
}

namespace selectors {

std::string list_of(const std::vector<std::string>& names, std::string_view conjunction) {
  constexpr std::size_t kMostListed = 12;
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_last = i + 1 == names.size();
    if (i == kMostListed && !is_last) return fmt::format("{} {} {} more", list, conjunction, names.size() - i);
    if (i > 0) list += is_last ? fmt::format(" {} ", conjunction) : ", ";
    list += names[i];
  }
  return list;
}

std::string did_you_mean(const std::vector<std::string>& names) {
  return names.empty() ? "" : fmt::format("; did you mean {}?", list_of(names, "or"));
}

std::string alternatives(std::string_view name, std::vector<std::string> known) {
  const std::vector<std::string> nearest = nearest_names(name, known);
  if (!nearest.empty() || known.empty()) return did_you_mean(nearest);
  std::sort(known.begin(), known.end());
  known.erase(std::unique(known.begin(), known.end()), known.end());
  return "; it has " + list_of(known, "and");
}

}  // namespace selectors
}  // namespace jpta
