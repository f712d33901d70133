// Says why a selector found nothing inside a method. Each error ends with something that would have worked.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "classfile/descriptor.h"
#include "query/selectors/locals.h"
#include "query/selectors/suggestions.h"

namespace jpta::selectors {
namespace {

std::string where(const Search& search) {
  return search.line ? fmt::format("line {} of {}", *search.line, search.place.name) : search.place.name;
}

Error no_such_call(const Search& search) {
  const std::string_view name = search.operand.name;
  const std::string_view role = search.operand.role;
  std::vector<std::string> callees;
  for (const auto& source : search.sources) {
    for (const Statement& statement : source->values().body().statements) {
      if (search.line && source->line_at(statement.offset) != *search.line) continue;
      if (const auto callee = callee_of(*source->method().owner->file, statement)) callees.emplace_back(callee->name);
    }
  }
  if (std::find(callees.begin(), callees.end(), name) == callees.end()) {
    return Error{fmt::format("{} has no call to {}{}", where(search), name, alternatives(name, callees))};
  }
  if (role == "this") return Error{fmt::format("{} calls {} without a receiver", where(search), name)};
  return Error{fmt::format("{} calls {} without an argument {}", where(search), name, role), "arguments count from 0"};
}

// A method without variables has no table even with -g, so it is the class that tells.
bool has_variable_names(MethodFinder& methods, const Class& owner) {
  return std::any_of(owner.methods.begin(), owner.methods.end(),
                     [&](const Method& method) { return !methods.code(method).locals.empty(); });
}

Error without_debug_information(const Search& search) {
  std::vector<std::string> usable;
  for (const Variable& variable : variables_of(*search.sources.front())) {
    usable.push_back(usable.empty() ? variable.selector : ":" + variable.name);
  }
  const std::string owner = java_name(search.sources.front()->method().owner->name);
  return Error{fmt::format("{} was compiled without -g, so it has no variable named {}{}{}", owner, search.operand.name,
                           usable.empty() ? "" : "; these still work: ", list_of(usable, "and")),
               "recompile with javac -g; operands of calls, as in Foo.bar:add/0, need no names either"};
}

// The lines on which the variable is given a value, in any of the methods searched.
std::vector<std::string> assigning_lines(const Search& search) {
  std::set<int> lines;
  for (const auto& source : search.sources) {
    for (const Scope& scope : source->declared(search.operand.name)) {
      for (const Assignment& assignment : source->assignments(scope)) lines.insert(source->line_at(assignment.offset));
    }
  }
  std::vector<std::string> spelt;
  for (const int line : lines) spelt.push_back(fmt::format("line {}", line));
  return spelt;
}

std::vector<std::string> variable_names(const Search& search) {
  std::vector<std::string> names;
  for (const auto& source : search.sources) {
    for (const Scope& scope : source->listed()) {
      if (!scope.descriptor.empty() && !is_reference(scope.descriptor)) continue;
      const std::vector<Assignment> assignments = source->assignments(scope);
      const auto is_on_line = [&](const Assignment& made) { return source->line_at(made.offset) == *search.line; };
      if (!search.line || !source->values_on_line(scope, *search.line).empty() ||
          std::any_of(assignments.begin(), assignments.end(), is_on_line)) {
        names.push_back(scope.name);
      }
    }
  }
  return names;
}

// javac leaves out a variable whose scope is empty, as when it is declared by the last statement of a block.
std::string unnamed_store_help(const Search& search) {
  if (!search.line) return "";
  for (const auto& source : search.sources) {
    std::set<std::uint32_t> named;
    for (const Scope& scope : source->listed()) {
      for (const Assignment& assignment : source->assignments(scope)) named.insert(assignment.offset);
    }
    for (const lowering::Store& store : source->values().stores()) {
      if (source->line_at(store.offset) != *search.line || named.contains(store.offset)) continue;
      if (source->values().values(store.definition).empty()) continue;
      return fmt::format("the line sets a variable whose name the compiler left out: {}:slot{}@{}",
                         spell(source->method()), store.slot, *search.line);
    }
  }
  return "";
}

}  // namespace

Error explain_miss(MethodFinder& methods, const Search& search) {
  if (search.sources.empty()) return methods.no_code_on_line(search.place, *search.line);
  if (!search.operand.role.empty()) return no_such_call(search);

  const std::string_view name = search.operand.name;
  const Class& owner = *search.sources.front()->method().owner;
  if (name == "return") return Error{fmt::format("{} returns no reference", where(search))};
  if (const std::optional<int> offset = number_after("#", name)) {
    return Error{
        fmt::format("{} has no reachable instruction that moves a reference at offset {}", where(search), *offset)};
  }
  if (name == "this") return Error{fmt::format("{} is static, so it has no this", where(search))};
  if (const std::vector<std::string> lines = assigning_lines(search); !lines.empty()) {
    return Error{fmt::format("{} is not in scope on {}{}", name, where(search), did_you_mean(lines))};
  }

  const auto is_namesake = [&](const Field& field) { return field.name == name; };
  const bool is_field = std::any_of(owner.fields.begin(), owner.fields.end(), is_namesake);
  const std::string field = fmt::format("{}.{}", java_name(owner.name), name);
  if (!number_after("arg", name) && !number_after("slot", name) && !has_variable_names(methods, owner)) {
    Error error = without_debug_information(search);
    if (is_field) error.help = fmt::format("for the field of that name, write {}", field);
    return error;
  }
  return Error{
      fmt::format("{} has no variable {}{}", where(search), name,
                  is_field ? did_you_mean({"the field " + field}) : alternatives(name, variable_names(search))),
      unnamed_store_help(search)};
}

}  // namespace jpta::selectors
