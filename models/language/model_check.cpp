#include "models/language/model_check.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>

#include "models/language/names.h"

namespace jpta {
namespace {

// Of a script with its macros expanded, in expressions. It is expanded again at each call.
constexpr std::size_t kLargestExpansion = 5000;
constexpr std::size_t kDeepestExpansion = 128;
// The expander runs one where it first meets the global, so these nest too.
constexpr std::size_t kMostGlobalMacros = 32;

bool is_parameter(std::string_view name) {
  return name.size() >= 2 && name.size() <= 4 && name[0] == 'a' &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

// The expander takes `a1x` for `a1`, so nothing may be named like that.
bool is_reserved(std::string_view name) {
  constexpr std::string_view kWords[] = {"this", "none", "args", "otherwise", "return", "throw", "safe", "shared"};
  return std::ranges::count(kWords, name) > 0 ||
         (name.size() >= 2 && name[0] == 'a' && name[1] >= '0' && name[1] <= '9');
}

class ScriptChecker {
 public:
  struct Extent {
    std::size_t size = 0, depth = 0;
  };

  ScriptChecker(const ModelSet& models, const ModelFile& file, const IsIntrinsic& is_intrinsic)
      : models_(models), file_(file), is_intrinsic_(is_intrinsic) {}

  void check_definition(std::string_view name, const Row& macro) {
    if (name[0] != '(') check_new_name(name.substr(name[0] == '$' ? 1 : 0), macro.text());
    for (std::string_view parameter : listed_names(macro.parameters())) check_new_name(parameter, macro.text());
    if (name[0] == '$' && !macro.parameters().empty()) {
      throw ModelError(macro.text(), "the macro of a global takes no parameters");
    }
    if (name[0] == '$' && ++global_macros_ > kMostGlobalMacros) {
      throw ModelError(macro.text(), fmt::format("a file may have at most {} macros of globals", kMostGlobalMacros));
    }
    extent_of(macro, macro.text(), 0);
  }

  Extent check(const Script& script, std::string_view parameters, std::size_t depth) {
    Bound bound;
    for (std::string_view parameter : listed_names(parameters)) bound.insert(parameter);
    Extent extent;
    for (const ScriptStatement& statement : script.statements) {
      include(extent, check(statement.value, bound, depth), statement.value);
      if (statement.kind != ScriptStatement::Kind::kAssign) continue;
      if (statement.target.kind == Expression::Kind::kName) {
        check_new_name(statement.target.name, statement.target.text);
        bound.insert(statement.target.name);
      }
      include(extent, check(statement.target, bound, depth), statement.target);
    }
    return extent;
  }

 private:
  using Bound = absl::flat_hash_set<std::string_view>;

  static void check_new_name(std::string_view name, std::string_view where) {
    const auto belongs = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
    if (!name.empty() && !is_reserved(name) && std::ranges::all_of(name, belongs)) return;
    throw ModelError(where, fmt::format("{} cannot be the name of a variable or a macro", excerpt_of(name)));
  }

  // A fault inside another file's macro shows where this file uses it.
  std::string_view place_of(const Expression& expression) const {
    return expression.file == &file_ ? expression.text : last_use_;
  }

  void include(Extent& whole, Extent part, const Expression& at) const {
    whole = {whole.size + part.size, std::max(whole.depth, part.depth)};
    if (whole.size > kLargestExpansion) {
      throw ModelError(place_of(at),
                       fmt::format("with its macros, a script may have at most {} expressions", kLargestExpansion));
    }
    check_depth(whole.depth, at);
  }

  void check_depth(std::size_t depth, const Expression& at) const {
    if (depth <= kDeepestExpansion) return;
    throw ModelError(place_of(at),
                     fmt::format("with its macros, a script may nest at most {} deep", kDeepestExpansion));
  }

  Extent check(const Expression& expression, const Bound& bound, std::size_t depth) {
    check_depth(depth, expression);
    Extent extent;
    for (const Expression& operand : expression.operands) include(extent, check(operand, bound, depth + 1), operand);
    if (expression.kind == Expression::Kind::kName) {
      include(extent, check_name(expression, bound, depth + 1), expression);
    }
    return {extent.size + 1, extent.depth + 1};
  }

  Extent check_name(const Expression& use, const Bound& bound, std::size_t depth) {
    const std::string_view name = use.name, where = place_of(use);
    const bool is_variable =
        bound.contains(name) || is_parameter(name) || name == "this" || name == "none" || name == "args";
    const Row* macro = is_variable || is_reserved(name) ? nullptr : models_.macro(name, use.file);
    if (!is_variable && macro == nullptr && name != "otherwise") {
      if (!is_reserved(name) && is_intrinsic_(name)) return {};
      throw ModelError(where, fmt::format("{} is not a variable, a macro or an intrinsic", excerpt_of(name)));
    }
    if (!use.type.empty()) throw ModelError(where, fmt::format("{} takes no type", excerpt_of(name)));
    if (is_variable) return {};
    if (macro == nullptr) {
      if (use.operands.size() != 2) throw ModelError(where, "\"otherwise\" takes 2 operands");
      return {};
    }
    const std::size_t most = listed_names(macro->parameters()).size();
    if (use.operands.size() > most || (use.operands.empty() && most > 0)) {
      throw ModelError(where, fmt::format("the macro {} has {} parameter{}, and is given {}", excerpt_of(name), most,
                                          most == 1 ? "" : "s", use.operands.size()));
    }
    last_use_ = where;
    return extent_of(*macro, where, depth);
  }

  Extent extent_of(const Row& macro, std::string_view where, std::size_t depth) {
    const auto [known, is_new] = extents_.try_emplace(&macro);
    if (is_new) return *(extents_[&macro] = std::optional(check(macro.script(), macro.parameters(), depth)));
    if (known->second) return *known->second;
    throw ModelError(where, "a macro may not use itself, directly or through others");
  }

  const ModelSet& models_;
  const ModelFile& file_;
  const IsIntrinsic& is_intrinsic_;
  absl::flat_hash_map<const Row*, std::optional<Extent>> extents_;  // empty while a macro is being checked
  std::string_view last_use_;
  std::size_t global_macros_ = 0;
};

}  // namespace

void check_scripts(const ModelSet& models, const ModelFile& file, const IsIntrinsic& is_intrinsic) {
  ScriptChecker checker(models, file, is_intrinsic);
  for (const auto& [name, macro] : file.macros()) checker.check_definition(name, macro);
  for (const ModelBlock& block : file.blocks()) {
    if (block.kind > ModelBlock::Kind::kBootstrap) continue;  // a list of classes
    for (const WrittenRow& row : rows_in(block)) checker.check(parse_script(row.text, &file), {}, 0);
  }
}

}  // namespace jpta
