#include "models/language/model_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "classfile/descriptor.h"
#include "models/language/names.h"

namespace jpta {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kMostImports = 1000;  // a look-up goes through them

std::size_t line_length(std::string_view text) { return std::min(text.find('\n'), text.size() - 1) + 1; }

// Of the first line; kNowhere if it is blank or a comment.
std::size_t indent_of(std::string_view text) {
  const std::size_t indent = text.find_first_not_of(" \t");
  return indent == kNowhere || text[indent] == '\n' || text[indent] == '#' ? kNowhere : indent;
}

void skip_empty_lines(std::string_view& text) {
  while (!text.empty() && indent_of(text) == kNowhere) text.remove_prefix(line_length(text));
}

// Takes the first line and those after it that are indented further.
std::string_view take_paragraph(std::string_view& text) {
  const std::string_view all = text;
  const std::size_t indent = indent_of(text);
  do {
    text.remove_prefix(line_length(text));
  } while (!text.empty() && indent_of(text) > indent);
  return all.substr(0, all.size() - text.size());
}

std::string_view take_keyword(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n#"));
  text.remove_prefix(word.size());
  return word;
}

// A backslash at the end of a line carries it on.
std::string_view take_head(std::string_view& text) {
  const std::string_view all = text;
  for (bool goes_on = true; goes_on && !text.empty();) {
    const std::string_view line = text.substr(0, line_length(text));
    goes_on = line.substr(0, line.find('#')).find('\\') != kNowhere;
    text.remove_prefix(line.size());
  }
  return all.substr(0, all.size() - text.size());
}

std::size_t find_outside_comments(std::string_view text, char wanted) {
  bool is_comment = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    is_comment = text[at] == '#' || (is_comment && text[at] != '\n');
    if (text[at] == wanted && !is_comment) return at;
  }
  return kNowhere;
}

std::string package_spelling(std::string_view written) {
  if (written.ends_with(".*") || written.ends_with("/*")) written.remove_suffix(2);
  std::string package(written);
  std::ranges::replace(package, '.', '/');
  const bool has_empty_part = ("/" + package + "/").find("//") != kNowhere;
  if (has_empty_part || package.find_first_of("*:;()[") != kNowhere) {
    throw ModelError(written, fmt::format("{} is not the name of a package", excerpt_of(written)));
  }
  return package;
}

constexpr std::pair<std::string_view, ModelBlock::Kind> kBlockKeywords[] = {
    {"class", ModelBlock::Kind::kClass},
    {"family", ModelBlock::Kind::kFamily},
    {"bootstrap", ModelBlock::Kind::kBootstrap},
    {"group", ModelBlock::Kind::kGroup},
    {"collections", ModelBlock::Kind::kCollections},
    {"holders", ModelBlock::Kind::kHolders},
};

LibraryModel::Rest rest_named(std::string_view keyword, std::string_view text) {
  const std::vector<std::string_view> names = listed_names(text);
  const std::string_view name = names.size() == 1 ? names[0] : "";
  if (name == "summarised" || name == "summarized") return LibraryModel::Rest::kSummarised;
  if (name == "reflective") return LibraryModel::Rest::kReflective;
  if (name == "analysed" || name == "analyzed") return LibraryModel::Rest::kAnalysed;
  throw ModelError(keyword, "`rest` takes one of summarised, reflective and analysed");
}

// `names [effects]: script`, with either of the last two or both.
WrittenRow read_row(std::string_view text) {
  const std::size_t colon = find_outside_comments(text, ':');
  WrittenRow row{.names = listed_names(text.substr(0, colon)), .has_script = colon != kNowhere};
  row.text = row.has_script ? text.substr(colon + 1) : text.substr(0, 0);
  const auto open = std::ranges::find_if(row.names, [](std::string_view name) { return name[0] == '['; });
  if (open == row.names.end() && !row.has_script) throw ModelError(text, "expected ':' after the names of a row");
  if (open == row.names.begin()) throw ModelError(text, "a row starts with a name");
  if (open == row.names.end()) return row;

  std::vector<std::string_view> effects(open, row.names.end());
  row.names.erase(open, row.names.end());
  if (!effects.back().ends_with(']')) throw ModelError(effects.back(), "expected ']' after the effects");
  effects.back().remove_suffix(1);
  effects.front().remove_prefix(1);
  std::erase(effects, "");
  row.effects = CallEffects::named(effects);
  return row;
}

}  // namespace

std::vector<WrittenRow> rows_in(const ModelBlock& block) {
  std::vector<WrittenRow> rows;
  std::string_view body = block.body;
  skip_empty_lines(body);
  const std::size_t indent = indent_of(body);
  while (!body.empty()) {
    if (indent_of(body) != indent) throw ModelError(body, "this row is indented less than the first of its block");
    rows.push_back(read_row(take_paragraph(body)));
  }
  return rows;
}

void ModelFile::read() {
  std::string_view rest = text_;
  skip_empty_lines(rest);
  read_version(rest.empty() ? text_.substr(0, 0) : take_head(rest));
  skip_empty_lines(rest);
  if (!rest.empty() && indent_of(rest) > 0) throw ModelError(rest, "this line is indented, but is in no block");
  while (!rest.empty()) read_block(take_paragraph(rest));
  check_library_has_packages();
}

void ModelFile::read_version(std::string_view block) {
  const std::vector<std::string_view> names = listed_names(block);
  const bool is_version = names.size() == 2 && names[0] == "jpta-models" && names[1][0] != '0' &&
                          names[1].find_first_not_of("0123456789") == kNowhere;
  if (!is_version) {
    throw ModelError(block, fmt::format("a model file starts with the line `jpta-models {}`", kModelFormatVersion));
  }
  int version = 0;
  if (std::from_chars(names[1].begin(), names[1].end(), version).ec != std::errc() || version > kModelFormatVersion) {
    throw ModelError(block, fmt::format("this file needs a newer jpta: its format is version {:.20}, and this jpta "
                                        "reads up to version {}",
                                        names[1], kModelFormatVersion));
  }
}

void ModelFile::read_block(std::string_view block) {
  std::string_view keyword = take_keyword(block);
  if (keyword == "library" || keyword == "packages" || keyword == "rest") return read_library(keyword, block);
  if (keyword == "import") return read_imports(block);
  if (keyword == "macro" || (keyword == "default" && !is_users_)) return read_macro(block, keyword == "default");
  const bool always = keyword == "always";
  if (always) keyword = take_keyword(block);
  if (always && keyword != "class") throw ModelError(keyword, "expected `class` after `always`");
  for (auto [known, kind] : kBlockKeywords) {
    if (known != keyword) continue;
    const std::string_view head = take_head(block);
    return blocks_.push_back({kind, head, block, source(always)});
  }
  throw ModelError(keyword, fmt::format("{} opens no block: expected library, packages, rest, import, macro, class, "
                                        "family or bootstrap, or an indented row",
                                        excerpt_of(keyword)));
}

void ModelFile::read_library(std::string_view keyword, std::string_view rest) {
  if (keyword == "library") {
    check_library_has_packages();
    library_line_ = keyword;
    libraries_.push_back(
        {.name = fmt::format("{}", fmt::join(listed_names(take_head(rest)), " ")), .is_users = is_users_});
    if (libraries_.back().name.empty()) throw ModelError(keyword, "expected the library's name");
    skip_empty_lines(rest);
    if (!rest.empty()) throw ModelError(rest, "the lines under `library` start in the first column");
  } else if (libraries_.empty()) {
    throw ModelError(keyword, fmt::format("`{}` needs a `library` line before it", keyword));
  } else if (keyword == "rest") {
    libraries_.back().rest = rest_named(keyword, rest);
  } else {
    for (std::string_view name : listed_names(rest)) {
      imports_.push_back({libraries_.back().packages.emplace_back(package_spelling(name))});
    }
    if (imports_.size() > kMostImports) read_imports(keyword);
  }
}

void ModelFile::check_library_has_packages() const {
  if (libraries_.empty() || !libraries_.back().packages.empty()) return;
  throw ModelError(library_line_, "this library has no `packages` line");
}

void ModelFile::read_imports(std::string_view names) {
  for (std::string_view written : listed_names(names)) {
    const std::string name = package_spelling(written);
    const std::string_view last = without_package(name);
    const bool is_class = last[0] >= 'A' && last[0] <= 'Z' && !written.ends_with('*');
    imports_.push_back(is_class ? Import{std::string(package_of(name)), std::string(last)} : Import{name});
  }
  if (imports_.size() > kMostImports) {
    throw ModelError(names, fmt::format("a file may name at most {} packages and imports", kMostImports));
  }
}

// `name(x, y): script`. The defaults, which C++ asks for by name, are kept as "(name)".
void ModelFile::read_macro(std::string_view text, bool is_default) {
  const std::size_t colon = find_outside_comments(text, ':');
  if (colon == kNowhere) throw ModelError(text, "expected ':' after the macro's name and parameters");
  const std::string_view head = text.substr(0, colon);
  const std::size_t open = head.find('('), close = head.rfind(')');
  const std::vector<std::string_view> names = listed_names(head.substr(0, open));
  const bool is_closed = close != kNowhere && close > open && listed_names(head.substr(close + 1)).empty();
  if (names.empty() || (names.size() > 1 && !is_default) || (open != kNowhere && !is_closed)) {
    throw ModelError(text, "a macro starts as `macro name:` or `macro name(x, y):`");
  }
  const std::string name = is_default ? fmt::format("({})", fmt::join(names, " ")) : std::string(names[0]);
  const std::string_view between = open == kNowhere ? "" : head.substr(open + 1, close - open - 1);
  std::string parameters = fmt::format("{}", fmt::join(listed_names(between), " "));
  if (!macros_.try_emplace(name, text.substr(colon + 1), std::move(parameters), source()).second) {
    throw ModelError(text, fmt::format("the macro {} is defined twice", excerpt_of(name)));
  }
}

RowSource ModelFile::source(bool always) const {
  return {this, libraries_.empty() ? nullptr : &libraries_.back(), is_users_, always};
}

std::string ModelFile::place_of(const char* at) const {
  return fmt::format("{}:{}", name_, std::count(text_.data(), at, '\n') + 1);
}

bool ModelFile::Import::offers(std::string_view short_name) const {
  return only.empty() || only == short_name.substr(0, short_name.find('$'));
}

bool ModelFile::imports(std::string_view class_name) const {
  const std::string_view package = package_of(class_name);
  if (package.empty()) return true;
  if (!is_users_ && libraries_.empty() && std::ranges::count(kImplicitPackages, package) > 0) return true;
  return std::ranges::any_of(imports_, [&](const Import& import) {
    return import.package == package && import.offers(without_package(class_name));
  });
}

std::vector<std::string> ModelFile::imported_as(std::string_view short_name) const {
  std::vector<std::string> names;
  for (const Import& import : imports_) {
    if (!import.offers(short_name)) continue;
    names.insert(import.only.empty() ? names.end() : names.begin(), fmt::format("{}/{}", import.package, short_name));
  }
  return names;
}

}  // namespace jpta
