#include "project/gradle_script.h"

#include <algorithm>
#include <cctype>
#include <span>
#include <utility>

namespace jpta {
namespace {

struct GradleToken {
  enum class Kind { kName, kString, kMark };
  Kind kind;
  std::string_view text;  // a name keeps its dots, and a string loses its quotes

  bool is(std::string_view word) const { return kind != Kind::kString && text == word; }
  bool is_string() const { return kind == Kind::kString; }
};

struct GradleStatement {
  std::size_t line = 0;
  std::vector<GradleToken> tokens;
};

bool is_gradle_letter(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

std::size_t length_of_name(std::string_view text) {
  return std::ranges::find_if(text, [](char c) { return !is_gradle_letter(c) && c != '.'; }) - text.begin();
}

// Up to the closing quote or the end of the line. Quotes within ${…} do not count.
std::size_t length_of_string(std::string_view text) {
  std::size_t end = 1;
  for (bool in_braces = false; end < text.size() && text[end] != '\n' && (in_braces || text[end] != text[0]); ++end) {
    if (text[end] == '\\') {
      ++end;
    } else if (text[end] == '}' || (text[end] == '{' && text[end - 1] == '$')) {
      in_braces = text[end] == '{';
    }
  }
  return std::min(end, text.size());
}

// Takes one token, space or comment. Only the first gives a value.
std::optional<GradleToken> take_gradle_token(std::string_view& text) {
  using Kind = GradleToken::Kind;
  std::optional<GradleToken> token;
  std::size_t length = 1;
  if (text.starts_with("//")) {
    length = text.find('\n');
  } else if (text.starts_with("/*")) {
    length = std::min(text.find("*/"), text.size()) + 2;
  } else if (text[0] == '"' || text[0] == '\'') {
    length = length_of_string(text) + 1;
    token = {Kind::kString, text.substr(1, length - 2)};
  } else if (is_gradle_letter(text[0])) {
    length = length_of_name(text);
    token = {Kind::kName, text.substr(0, length)};
  } else if (text[0] != ' ' && text[0] != '\t' && text[0] != '\r') {
    token = {Kind::kMark, text.substr(0, 1)};
  }
  text.remove_prefix(std::min(length, text.size()));
  return token;
}

// A statement ends at a brace, a semicolon, or a line's end that follows no comma or opening parenthesis.
std::vector<GradleStatement> gradle_statements(std::string_view text) {
  std::vector<GradleStatement> statements(1);
  for (std::size_t line = 1; !text.empty();) {
    const std::string_view before = text;
    const std::optional<GradleToken> token = take_gradle_token(text);
    line += std::ranges::count(before.substr(0, before.size() - text.size()), '\n');
    if (!token) continue;
    std::vector<GradleToken>& tokens = statements.back().tokens;
    if (token->is("\n") && !tokens.empty() && (tokens.back().is(",") || tokens.back().is("("))) continue;
    if (token->is("\n") || token->is(";") || token->is("{") || token->is("}")) {
      if (!tokens.empty()) statements.emplace_back();
    } else {
      if (tokens.empty()) statements.back().line = line;
      tokens.push_back(*token);
    }
  }
  return statements;
}

// implementation, testRuntimeOnly and their like. Those for plugins and annotation processors are left out.
bool is_configuration(std::string_view name) {
  for (std::string_view base : {"implementation", "api", "compile", "compileOnly", "compileOnlyApi", "runtimeOnly"}) {
    const std::string capital = static_cast<char>(std::toupper(base[0])) + std::string(base.substr(1));
    if (name == base || (name.ends_with(capital) && name.find('.') == std::string_view::npos)) return true;
  }
  return false;
}

class GradleReader {
 public:
  GradleReader(const VersionCatalog& catalog, Properties& variables) : catalog_(catalog), variables_(variables) {}

  void read(const GradleStatement& statement) {
    const std::span<const GradleToken> tokens = statement.tokens;
    if (tokens.size() < 2) return;
    if (tokens[0].is("include")) {
      read_includes(tokens);
    } else if (is_configuration(tokens[0].text) && !tokens[1].is("=")) {
      if (!read_dependency(tokens.subspan(1))) script.unread_lines.push_back(statement.line);
    } else if (tokens.size() >= 3 && tokens.back().is_string() && tokens[tokens.size() - 2].is("=")) {
      const bool is_declared = tokens[0].is("val") || tokens[0].is("var");
      variables_[bare(tokens[is_declared ? 1 : tokens.size() - 3].text)] = expanded(tokens.back().text);
    }
  }

  GradleScript script;

 private:
  static std::string bare(std::string_view name) {
    for (std::string_view prefix : {"rootProject.", "project.", "ext."}) {
      if (name.starts_with(prefix)) name.remove_prefix(prefix.size());
    }
    return std::string(name);
  }

  // Fills in $name and ${name}. One that is not known leaves a "$".
  std::string expanded(std::string_view text) const {
    constexpr std::size_t kLongest = 4096;
    std::string result;
    for (std::size_t dollar = 0; (dollar = text.find('$')) != std::string_view::npos;) {
      result += text.substr(0, dollar);
      text.remove_prefix(dollar + 1);
      const bool has_braces = text.starts_with('{');
      const std::string_view name =
          has_braces ? text.substr(1, text.find('}') - 1) : text.substr(0, length_of_name(text));
      const auto found = variables_.find(bare(name));
      result += found != variables_.end() && result.size() < kLongest ? found->second : "$";
      text.remove_prefix(std::min(text.size(), name.size() + (has_braces ? 2 : 0)));
    }
    return result.append(text);
  }

  void read_includes(std::span<const GradleToken> tokens) {
    for (const GradleToken& token : tokens) {
      if (!token.is_string()) continue;
      std::string folder(token.text.substr(token.text.starts_with(':') ? 1 : 0));
      std::ranges::replace(folder, ':', '/');
      script.includes.push_back(std::move(folder));
    }
  }

  // The value in `key: 'value'` or `key = "value"`.
  std::string named_argument(std::span<const GradleToken> tokens, std::string_view key) const {
    for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
      if (!tokens[i].is(key) || !(tokens[i + 1].is(":") || tokens[i + 1].is("="))) continue;
      const std::string value(tokens[i + 2].text);
      return expanded(tokens[i + 2].is_string() ? value : "${" + value + "}");
    }
    return {};
  }

  std::vector<Dependency> dependencies_in(std::span<const GradleToken> tokens) const {
    if (const std::string name = named_argument(tokens, "name"); !name.empty()) {
      return {{named_argument(tokens, "group"), name, named_argument(tokens, "version"),
               named_argument(tokens, "classifier")}};
    }
    std::vector<Dependency> found;
    for (const GradleToken& token : tokens) {
      if (const auto entry = catalog_.find(token.text); entry != catalog_.end()) {
        found.insert(found.end(), entry->second.begin(), entry->second.end());
      } else if (token.kind != GradleToken::Kind::kMark) {
        const std::string text(token.text);
        Dependency dependency = from_coordinates(expanded(token.is_string() ? text : "${" + text + "}"));
        if (!dependency.artifact.empty()) found.push_back(std::move(dependency));
      }
    }
    return found;
  }

  bool read_dependency(std::span<const GradleToken> tokens) {
    const auto has = [&](std::string_view word) {
      return std::ranges::any_of(tokens, [&](const GradleToken& token) { return token.is(word); });
    };
    const auto is_project = [](const GradleToken& token) { return token.text.starts_with("projects."); };
    if (has("project") || std::ranges::any_of(tokens, is_project)) return true;
    if (has("files") || has("fileTree")) {
      for (const GradleToken& token : tokens) {
        if (!token.is_string() || token.text.find('*') != std::string_view::npos) continue;
        if (token.text == "dir" || token.text == "include") continue;  // keys of a Kotlin map
        (has("files") ? script.files : script.file_trees).push_back(expanded(token.text));
      }
      return std::ranges::any_of(tokens, &GradleToken::is_string);
    }
    std::vector<Dependency> found = dependencies_in(tokens);
    for (Dependency& dependency : found) {
      if (dependency.version.find('$') != std::string::npos) dependency.version.clear();
      (has("platform") || has("enforcedPlatform") ? script.platforms : script.dependencies).push_back(dependency);
    }
    return !found.empty();
  }

  const VersionCatalog& catalog_;
  Properties& variables_;
};

}  // namespace

Dependency from_coordinates(std::string_view text) {
  text = text.substr(0, text.find('@'));
  Dependency dependency;
  for (std::string* part : {&dependency.group, &dependency.artifact, &dependency.version, &dependency.classifier}) {
    *part = text.substr(0, text.find(':'));
    text.remove_prefix(std::min(text.size(), part->size() + 1));
  }
  return dependency;
}

GradleScript parse_gradle_script(std::string_view text, const VersionCatalog& catalog, Properties& variables) {
  GradleReader reader(catalog, variables);
  for (const GradleStatement& statement : gradle_statements(text)) reader.read(statement);
  return std::move(reader.script);
}

}  // namespace jpta
