#include "cli/query_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "reports/unicode.h"
#include "support/text_file.h"

namespace jpta::cli {
namespace {

using Kind = api::Question::Kind;

constexpr std::size_t kLongestLine = 1 << 20, kShownOfLongLine = 60;  // bytes

struct Verb {
  std::string_view name;
  Kind kind;
  std::size_t operands;
  std::string_view usage;
};

constexpr Verb kVerbs[] = {
    {"points-to", Kind::kPointsTo, 1, "VALUE"},       {"flows-to", Kind::kFlowsTo, 1, "SITE"},
    {"alias", Kind::kAlias, 2, "VALUE VALUE"},        {"aliases", Kind::kAliases, 1, "VALUE"},
    {"why-in-scope", Kind::kWhyInScope, 1, "METHOD"},
};

// A byte-order mark counts as a space, since files that were joined have one in the middle.
constexpr std::string_view kSpaces[] = {" ", "\t", "\u00a0", "\u3000", "\ufeff"};
constexpr std::string_view kQuotes[] = {"\"", "\u201c", "\u201d"};

bool skip_one_of(std::string_view& text, std::span<const std::string_view> prefixes) {
  const auto found = std::ranges::find_if(prefixes, [&](std::string_view prefix) { return text.starts_with(prefix); });
  if (found == prefixes.end()) return false;
  text.remove_prefix(found->size());
  return true;
}

// What `grep --color` and its like leave in a saved listing. No name in a class file holds a '['.
std::string without_colour_codes(std::string_view text) {
  constexpr std::string_view kStart = "\x1b[";
  std::string plain;
  for (std::size_t at = text.find(kStart); at != std::string_view::npos; at = text.find(kStart)) {
    const std::size_t last = text.find_first_not_of("0123456789;", at + kStart.size());
    const bool is_code = last != std::string_view::npos && (text[last] == 'm' || text[last] == 'K');
    plain += text.substr(0, is_code ? at : at + 1);
    text.remove_prefix(is_code ? last + 1 : at + 1);
  }
  return plain.append(text);
}

// Spaces part words, except within quotes or a parameter list. A word that starts with # starts a comment.
Expected<std::vector<std::string>> split_words(std::string_view line) {
  std::vector<std::string> words;
  while (!line.empty() && line.front() != '#') {
    if (skip_one_of(line, kSpaces)) continue;
    std::string& word = words.emplace_back();
    bool quoted = false, in_parameters = false;
    while (!line.empty() && (quoted || in_parameters || !skip_one_of(line, kSpaces))) {
      if (skip_one_of(line, kQuotes)) {
        quoted = !quoted;
        continue;
      }
      if (!quoted && (line.front() == '(' || line.front() == ')')) in_parameters = line.front() == '(';
      word += line.front();
      line.remove_prefix(1);
    }
    if (quoted) return Error{"a double quote is not closed"};
  }
  return words;
}

Expected<api::Question> question_from(std::vector<std::string> words) {
  for (const std::string& word : words) {
    if (reports::valid_utf8(word) != word) return Error{"the line is not UTF-8; save the file as UTF-8 or UTF-16"};
  }
  const Verb* verb = std::ranges::find(kVerbs, words.front(), &Verb::name);
  if (verb == std::end(kVerbs)) {
    if (words.size() == 1) return api::Question{Kind::kPointsTo, std::move(words)};
    return Error{fmt::format(
        "'{}' is not points-to, flows-to, alias, aliases or why-in-scope; a selector with spaces needs double quotes",
        words.front())};
  }
  words.erase(words.begin());
  if (words.size() != verb->operands) return Error{fmt::format("expected '{} {}'", verb->name, verb->usage)};
  return api::Question{verb->kind, std::move(words)};
}

}  // namespace

std::vector<Request> parse_queries(std::string_view bytes, std::string_view name) {
  const std::string text = without_colour_codes(decode(bytes));
  std::vector<Request> requests;
  std::string_view rest = text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = take_line(rest);
    while (skip_one_of(line, kSpaces)) {
    }
    if (line.size() > kLongestLine && !line.starts_with('#')) {
      requests.emplace_back(api::Failure{std::string(line.substr(0, kShownOfLongLine)) + "...",
                                         fmt::format("{}:{}: the line has {} bytes, and the limit is {} MiB", name,
                                                     number, line.size(), kLongestLine >> 20)});
      continue;
    }
    Expected<std::vector<std::string>> words = split_words(line);
    if (words && words->empty()) continue;
    Expected<api::Question> question = words ? question_from(std::move(*words)) : words.error();
    if (question) {
      requests.emplace_back(std::move(*question));
    } else {
      requests.emplace_back(
          api::Failure{std::string(line), fmt::format("{}:{}: {}", name, number, question.error().message)});
    }
  }
  return requests;
}

Expected<std::vector<Request>> read_queries(const std::string& path) {
  const Expected<std::string> bytes = read_text_file(path, "queries");
  if (!bytes) return bytes.error();
  return parse_queries(*bytes, name_of_file(path));
}

}  // namespace jpta::cli
