#include "query/selectors/selectors.h"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "classfile/instructions.h"
#include "query/selectors/class_finder.h"
#include "query/selectors/fields.h"
#include "query/selectors/locals.h"
#include "query/selectors/method_finder.h"
#include "query/selectors/patterns.h"
#include "query/selectors/syntax.h"

namespace jpta {
namespace {

Expected<std::vector<CodeRange>> instruction_at(selectors::MethodFinder& methods, std::string_view method,
                                                std::uint32_t offset) {
  const Expected<selectors::Place> place = methods.with_code(method);
  if (!place) return place.error();
  std::vector<CodeRange> ranges;
  Instructions instructions;
  for (const Method* overload : place->methods) {
    const bool is_malformed = instructions.decode(methods.code(*overload).bytes).has_value();
    if (!is_malformed && instructions.starts_at(offset)) ranges.push_back({overload, offset, offset + 1});
  }
  if (ranges.empty()) return Error{fmt::format("{} has no instruction at offset {}", place->name, offset)};
  return ranges;
}

Expected<std::vector<CodeRange>> one_site(selectors::MethodFinder& methods, std::string_view selector) {
  const Expected<selectors::SiteSyntax> syntax = selectors::parse_site(selector);
  if (!syntax) return syntax.error();
  if (syntax->offset) return instruction_at(methods, syntax->method, *syntax->offset);

  const int line = *syntax->line;
  const bool by_file = !syntax->file.empty();
  Expected<selectors::Place> place = by_file ? methods.in_file(syntax->file, line) : methods.with_code(syntax->method);
  if (!place) return place.error();
  if (!by_file) place = methods.with_lambdas(*place);

  std::vector<CodeRange> ranges;
  for (const Method* method : place->methods) {
    for (const CodeRange& range : methods.ranges_on_line(*method, line)) ranges.push_back(range);
  }
  if (ranges.empty()) return methods.no_code_on_line(*place, line);
  return ranges;
}

std::optional<Error> add_values(ValueSelection& all, const ValueSelection& more) {
  if (all.field != nullptr || more.field != nullptr || all.path != more.path) {
    return Error{"'|' joins only values in methods, and only with equal paths", "as in Foo.bar:x.f|Foo.baz:y.f"};
  }
  all.locals.insert(all.locals.end(), more.locals.begin(), more.locals.end());
  if (all.declared_type != more.declared_type) all.declared_type.clear();
  if (all.identity != more.identity) all.identity.reset();
  return std::nullopt;
}

// The JVM allows a bar in a name, so the whole is tried too where a part names nothing.
template <typename Select, typename Add>
auto select_union(std::string_view selector, Select select, Add add) -> decltype(select(selector)) {
  std::size_t bar = selector.find('|');
  auto all = select(selector.substr(0, bar));
  if (bar == std::string_view::npos) return all;
  while (all && bar != std::string_view::npos) {
    const std::size_t start = bar + 1;
    bar = selector.find('|', start);
    const auto more = select(selector.substr(start, bar - start));
    if (std::optional<Error> error = more ? add(*all, *more) : more.error()) all = std::move(*error);
  }
  if (all) return all;
  auto whole = select(selector);
  return whole ? whole : all;
}

}  // namespace

struct Selectors::State {
  explicit State(Hierarchy& hierarchy) : classes(hierarchy), methods(classes) {}

  selectors::ClassFinder classes;
  selectors::MethodFinder methods;
  std::map<std::string, SourceFile> whole_files;
};

Selectors::Selectors(Hierarchy& hierarchy) : state_(std::make_unique<State>(hierarchy)) {}
Selectors::~Selectors() = default;

Expected<ValueSelection> Selectors::value(std::string_view selector) {
  const auto one_value = [&](std::string_view text) -> Expected<ValueSelection> {
    if (text.find(':') == std::string_view::npos) return selectors::select_field(state_->classes, text);
    const Expected<selectors::LocalSyntax> syntax = selectors::parse_local(text);
    if (!syntax) return syntax.error();
    return selectors::select_local(state_->methods, *syntax);
  };
  return select_union(selector, one_value, add_values);
}

Expected<std::vector<CodeRange>> Selectors::site(std::string_view selector) {
  const auto add_ranges = [](std::vector<CodeRange>& all, const std::vector<CodeRange>& more) {
    all.insert(all.end(), more.begin(), more.end());
    return std::optional<Error>();
  };
  return select_union(
      selector, [&](std::string_view text) { return one_site(state_->methods, text); }, add_ranges);
}

Expected<const SourceFile*> Selectors::source_file(std::string_view name) {
  const Expected<SourceFile> found = state_->classes.source_file(name);
  if (!found) return found.error();
  const auto [entry, is_new] = state_->whole_files.try_emplace(found->path);
  if (is_new) entry->second = state_->classes.completed(*found);
  return &entry->second;
}

Expected<std::vector<const Method*>> Selectors::methods(std::string_view selector) {
  const Expected<selectors::Place> place = state_->methods.named(selector);
  if (!place) return place.error();
  return place->methods;
}

Expected<const Class*> Selectors::class_named(std::string_view name) { return state_->classes.class_named(name); }

Expected<Selectors::Members> Selectors::members(std::string_view pattern) {
  return selectors::select_members(state_->classes, state_->methods, pattern);
}

std::vector<Variable> Selectors::variables(const Method& method) {
  if (!method.has_code()) return {};
  const auto source = state_->methods.source(method);
  return source ? selectors::variables_of(**source) : std::vector<Variable>();
}

std::string Selectors::name_of(const Method& method, ValueId value) {
  if (!method.has_code() || value == kNone) return "";
  const auto source = state_->methods.source(method);
  return source ? (*source)->name_of(value) : "";
}

int Selectors::line_at(const Method& method, std::uint32_t offset) {
  return state_->methods.code(method).line_at(offset);
}

std::string Selectors::spell(const Method& method) const { return selectors::spell(method); }
std::string Selectors::spell(const Field& field) const { return selectors::spell(field); }

}  // namespace jpta
