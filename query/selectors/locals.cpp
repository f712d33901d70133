#include "query/selectors/locals.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "classfile/descriptor.h"
#include "query/selectors/instruction_values.h"
#include "support/sorting.h"

namespace jpta::selectors {
namespace {

std::vector<ValueId> values_of(const MethodSource& source, std::vector<DefId> definitions) {
  sort_unique(definitions);
  std::vector<ValueId> values;
  for (const DefId definition : definitions) {
    for (const ValueId value : source.values().values(definition)) values.push_back(value);
  }
  sort_unique(values);
  return values;
}

// Gathers what a search matches, one method after another.
class Matches {
 public:
  // `descriptor` is empty where no type is declared.
  void add(const MethodSource& source, std::string_view descriptor, const std::vector<DefId>& definitions) {
    const std::vector<ValueId> values = values_of(source, definitions);
    const auto is_null = [&](DefId definition) { return source.values().is_null(definition); };
    if (descriptor.empty() && values.empty() && std::none_of(definitions.begin(), definitions.end(), is_null)) {
      primitive_ = "holds no reference";
      return;
    }
    if (!admit(descriptor)) return;
    if (locals_.empty() || locals_.back().method != &source.method()) locals_.push_back({&source.method()});
    locals_.back().values.insert(locals_.back().values.end(), values.begin(), values.end());
    for (const DefId definition : definitions) {
      if (definition != lowering::kPrimitive) origins_.insert(source.values().origin(definition));
    }
  }

  void add_value(const MethodSource& source, std::string_view descriptor, ValueId value) {
    add(source, descriptor, {value == kNone ? lowering::kNull : source.values().definition(value)});
  }

  void add_result(const Method& method) {
    if (admit(split_descriptor(method.descriptor).result)) locals_.push_back({.method = &method, .is_result = true});
  }

  bool empty() const { return locals_.empty(); }
  const std::string& primitive() const { return primitive_; }  // why a match was left out, if one was

  ValueSelection selection(const Search& search) && {
    ValueSelection selection{.locals = std::move(locals_), .path = search.operand.path};
    for (MethodValues& local : selection.locals) sort_unique(local.values);
    if (types_.size() == 1 && !types_.begin()->empty()) selection.declared_type = type_name_of(*types_.begin());
    // Without a line, a slot or the operands of calls stand for no one point.
    const bool is_one_point = search.line || (search.operand.role.empty() && !selection.declared_type.empty());
    if (is_one_point && selection.path.empty() && selection.locals.size() == 1 && origins_.size() == 1 &&
        !selection.locals[0].values.empty()) {
      selection.identity = {selection.locals[0].method, search.line.value_or(0), index_of(*origins_.begin())};
    }
    return selection;
  }

 private:
  bool admit(std::string_view descriptor) {
    if (descriptor.empty() || is_reference(descriptor)) {
      types_.emplace(descriptor);
      return true;
    }
    primitive_ = descriptor == "V" ? "is void" : "has the primitive type " + java_name_of_descriptor(descriptor);
    return false;
  }

  std::vector<MethodValues> locals_;
  std::set<std::string> types_;
  std::set<DefId> origins_;
  std::string primitive_;
};

// The values that the line assigns to the variable, else those that it has there.
void match_on_line(const MethodSource& source, const std::vector<Scope>& scopes, int line, Matches& matches) {
  bool is_assigned = false;
  for (const Scope& scope : scopes) {
    for (const Assignment& assignment : source.assignments(scope)) {
      if (source.line_at(assignment.offset) != line) continue;
      matches.add(source, scope.descriptor, {assignment.definition});
      is_assigned = true;
    }
  }
  if (is_assigned) return;
  for (const Scope& scope : scopes) {
    const std::vector<DefId> held = source.values_on_line(scope, line);
    if (!held.empty()) matches.add(source, scope.descriptor, held);
  }
}

void match_variable(const Search& search, const MethodSource& source, const std::vector<Scope>& scopes,
                    Matches& matches) {
  if (search.line) return match_on_line(source, scopes, *search.line, matches);
  for (const Scope& scope : scopes) matches.add(source, scope.descriptor, source.all_values(scope));
}

void match_result(const Search& search, const MethodSource& source, Matches& matches) {
  const std::string_view type = split_descriptor(source.method().descriptor).result;
  if (!search.line || !is_reference(type)) return matches.add_result(source.method());
  for (const Statement& statement : source.values().body().statements) {
    if (statement.op != Op::kReturn || source.line_at(statement.offset) != *search.line) continue;
    matches.add_value(source, type, statement.source);
  }
}

void match_calls(const Search& search, const MethodSource& source, Matches& matches) {
  const Body& body = source.values().body();
  const std::string_view role = search.operand.role;
  const std::optional<int> index = parse_number(role);
  for (const Statement& call : body.statements) {
    const std::optional<MemberRef> callee = callee_of(*source.method().owner->file, call);
    if (!callee || callee->name != search.operand.name) continue;
    if (search.line && source.line_at(call.offset) != *search.line) continue;
    const MethodDescriptor type = split_descriptor(callee->descriptor);
    const std::size_t receivers = call.argument_count - type.parameters.size();
    if (role == "return") {
      matches.add_value(source, type.result, call.result);
    } else if (role == "this" && receivers == 1) {
      matches.add_value(source, descriptor_of(callee->owner), body.arguments(call)[0]);
    } else if (index && *index < std::ssize(type.parameters)) {
      matches.add_value(source, type.parameters[*index], body.arguments(call)[receivers + *index]);
    }
  }
}

// `#12` and `x#entry`. An offset or an entry is that of the method named, and never of its lambdas.
void match_point(const MethodSource& source, std::string_view name, Matches& matches) {
  constexpr std::string_view kEntry = "#entry";
  if (const std::optional<int> offset = number_after("#", name)) {
    if (const std::optional<DefId> definition = definition_at(source, *offset)) matches.add(source, "", {*definition});
  } else if (name.ends_with(kEntry)) {
    name.remove_suffix(kEntry.size());
    const std::vector<Scope> declared = source.declared(name);
    for (const Scope& scope : declared.empty() ? source.positional(name) : declared) {
      if (scope.first == 0) matches.add(source, scope.descriptor, {source.values().on_entry(scope.slot)});
    }
  }
}

Matches match(const Search& search, const std::vector<const Method*>& named_methods) {
  const std::string_view name = search.operand.name;
  const bool is_declared =
      name != "this" && std::any_of(search.sources.begin(), search.sources.end(),
                                    [&](const auto& source) { return !source->declared(name).empty(); });
  const auto is_named = [&](const auto& source) {
    return std::count(named_methods.begin(), named_methods.end(), &source->method()) > 0;
  };
  // A lambda has a result and positions of its own, which count only on a line that is all the lambda's.
  const bool lambdas_count = std::none_of(search.sources.begin(), search.sources.end(), is_named);

  Matches matches;
  for (const auto& source : search.sources) {
    if (!search.operand.role.empty()) {
      match_calls(search, *source, matches);
    } else if (is_declared) {
      match_variable(search, *source, source->declared(name), matches);
    } else if (!lambdas_count && !is_named(source)) {
      continue;
    } else if (name.find('#') != std::string_view::npos) {
      match_point(*source, name, matches);
    } else if (name == "return") {
      match_result(search, *source, matches);
    } else {
      const std::vector<Scope> declared = source->declared(name);
      match_variable(search, *source, declared.empty() ? source->positional(name) : declared, matches);
    }
  }
  return matches;
}

// A method's heading has no code, but it is where people point at a parameter. It is taken to be just above the code.
Matches match_heading(MethodFinder& methods, const Search& search) {
  constexpr int kHeadingLines = 2;
  Matches matches;
  for (int line = 1; line <= kHeadingLines && matches.empty() && search.operand.role.empty(); ++line) {
    for (const Method* method : search.place.methods) {
      if (methods.code(*method).line_at(0) - line != *search.line || method->is(kSynthetic)) continue;
      const auto source = methods.source(*method);
      if (!source) continue;
      for (const Scope& scope : (*source)->listed()) {
        if (scope.name != search.operand.name || scope.first != 0) continue;
        matches.add(**source, scope.descriptor, {(*source)->values().on_entry(scope.slot)});
      }
    }
  }
  return matches;
}

// A local or anonymous class keeps each variable that it captures in a field.
const Field* captured_variable(const Search& search) {
  if (!search.operand.role.empty()) return nullptr;
  const std::string name = fmt::format("val${}", search.operand.name);
  for (const auto& source : search.sources) {
    for (const Field& field : source->method().owner->fields) {
      if (field.name == name && is_reference(field.descriptor)) return &field;
    }
  }
  return nullptr;
}

}  // namespace

std::optional<MemberRef> callee_of(const ClassFile& file, const Statement& statement) {
  if (statement.op == Op::kInvokeDynamic) {
    const DynamicRef site = file.dynamic(statement.constant);
    return MemberRef{.name = site.name, .descriptor = site.descriptor};
  }
  if (statement.op == Op::kInvokeVirtual || statement.op == Op::kInvokeSpecial || statement.op == Op::kInvokeStatic) {
    return file.member(statement.constant);
  }
  return std::nullopt;
}

Expected<ValueSelection> select_local(MethodFinder& methods, const LocalSyntax& syntax) {
  const bool by_file = !syntax.file.empty();
  const Expected<Place> named = by_file ? methods.in_file(syntax.file, *syntax.line) : methods.with_code(syntax.method);
  if (!named) return named.error();

  Search search{
      .place = by_file ? *named : methods.with_lambdas(*named), .operand = syntax.operand, .line = syntax.line};
  const Place narrowed = search.line ? methods.on_line(search.place, *search.line) : search.place;
  for (const Method* method : narrowed.methods) {
    const auto source = methods.source(*method);
    if (!source) return source.error();
    search.sources.push_back(*source);
  }

  Matches matches = search.sources.empty() ? match_heading(methods, search) : match(search, named->methods);
  if (!matches.empty()) return std::move(matches).selection(search);
  if (!matches.primitive().empty()) {
    const OperandSyntax& operand = search.operand;
    return Error{fmt::format("{}{}{} in {} {}, so it points to nothing", operand.name, operand.role.empty() ? "" : "/",
                             operand.role, search.place.name, matches.primitive())};
  }
  if (const Field* field = captured_variable(search)) {
    return ValueSelection{
        .field = field, .path = search.operand.path, .declared_type = std::string(type_name_of(field->descriptor))};
  }
  return explain_miss(methods, search);
}

std::vector<Variable> variables_of(const MethodSource& source) {
  const Method& method = source.method();
  const std::string prefix = spell(method) + ":";
  std::vector<Variable> variables;
  std::map<std::string, std::size_t> place_of;
  for (const Scope& scope : source.listed()) {
    if (!scope.descriptor.empty() && !is_reference(scope.descriptor)) continue;
    const auto [place, is_new] = place_of.try_emplace(scope.name, variables.size());
    if (is_new) {
      const std::vector<Assignment> assignments = source.assignments(scope);
      const bool is_parameter = scope.first == 0 && source.values().on_entry(scope.slot) != lowering::kPrimitive;
      const int line = source.line_at(is_parameter || assignments.empty() ? scope.first : assignments[0].offset);
      variables.push_back({prefix + scope.name, scope.name, line, {&method}});
    }
    std::vector<ValueId>& values = variables[place->second].values.values;
    for (const ValueId value : values_of(source, source.all_values(scope))) values.push_back(value);
    sort_unique(values);
  }
  if (is_reference(split_descriptor(method.descriptor).result)) {
    const std::vector<Statement>& statements = source.values().body().statements;
    const auto first = std::find_if(statements.begin(), statements.end(),
                                    [](const Statement& statement) { return statement.op == Op::kReturn; });
    const int line = source.line_at(first == statements.end() ? 0 : first->offset);
    variables.push_back({prefix + "return", "return", line, {.method = &method, .is_result = true}});
  }
  return variables;
}

}  // namespace jpta::selectors
