#include "cli/query_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <span>

#include "reports/unicode.h"

namespace jpta::cli {
namespace {

using Kind = api::Question::Kind;

struct Verb {
  std::string_view name;
  Kind kind;
  std::size_t operands;
  std::string_view usage;
};

constexpr Verb kVerbs[] = {
    {"points-to", Kind::kPointsTo, 1, "VALUE"},
    {"flows-to", Kind::kFlowsTo, 1, "SITE"},
    {"alias", Kind::kAlias, 2, "VALUE VALUE"},
    {"aliases", Kind::kAliases, 1, "VALUE"},
};

// A byte-order mark counts as a space, since files that were joined have one in the middle.
constexpr std::string_view kSpaces[] = {" ", "\t", "\u00a0", "\u3000", "\ufeff"};
constexpr std::string_view kQuotes[] = {"\"", "\u201c", "\u201d"};

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return reports::kReplacementCharacter;
    const auto first = static_cast<unsigned char>(bytes[at]), second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8 | second : second << 8 | first;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t c = unit(at);
    if (reports::is_high_surrogate(c) && reports::is_low_surrogate(unit(at + 2))) {
      at += 2;
      c = reports::join_surrogates(c, unit(at));
    }
    reports::append_utf8(text, c);
  }
  return text;
}

// Without a byte-order mark, UTF-16 shows in the zero half of its first ASCII character.
std::string decode(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe")) return from_utf16(bytes, false);
  if (bytes.starts_with("\xfe\xff")) return from_utf16(bytes, true);
  const std::size_t zero = bytes.find('\0');
  const bool is_utf16 = static_cast<std::size_t>(std::ranges::count(bytes, '\0')) * 4 > bytes.size();
  return is_utf16 ? from_utf16(bytes, zero % 2 == 0) : std::string(bytes);
}

bool skip_one_of(std::string_view& text, std::span<const std::string_view> prefixes) {
  const auto found = std::ranges::find_if(prefixes, [&](std::string_view prefix) { return text.starts_with(prefix); });
  if (found == prefixes.end()) return false;
  text.remove_prefix(found->size());
  return true;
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
    return Error{
        fmt::format("'{}' is not points-to, flows-to, alias or aliases; a selector with spaces needs double quotes",
                    words.front())};
  }
  words.erase(words.begin());
  if (words.size() != verb->operands) return Error{fmt::format("expected '{} {}'", verb->name, verb->usage)};
  return api::Question{verb->kind, std::move(words)};
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  skip_one_of(text, std::array<std::string_view, 3>{"\r\n", "\n", "\r"});
  return line;
}

}  // namespace

std::vector<Request> parse_queries(std::string_view bytes, std::string_view name) {
  const std::string text = decode(bytes);
  std::vector<Request> requests;
  std::string_view rest = text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = take_line(rest);
    while (skip_one_of(line, kSpaces)) {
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
  const bool is_standard_input = path == "-";
  const std::string name = is_standard_input ? "standard input" : path;
  const auto unreadable = [&](int cause) {
    return Error{fmt::format("{}: cannot read the queries: {}", name, std::strerror(cause))};
  };
  std::FILE* file = is_standard_input ? stdin : std::fopen(path.c_str(), "rb");
  if (file == nullptr) return unreadable(errno);

  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (std::feof(file) == 0 && std::ferror(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
  }
  const int cause = std::ferror(file) != 0 ? errno : 0;
  if (!is_standard_input) std::fclose(file);
  if (cause != 0) return unreadable(cause);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xca\xfe\xba\xbe")) {
    return Error{name + ": this is an archive or a class file, not a file of queries"};
  }
  return parse_queries(bytes, name);
}

}  // namespace jpta::cli
