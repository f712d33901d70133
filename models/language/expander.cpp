#include "models/language/expander.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "models/language/expander.h"
#include "models/language/names.h"

namespace jpta {
namespace {

using Syntax = Expression::Kind;

// What gets into these is only printed or hashed.
constexpr std::string_view kVisitedGlobals[] = {"printed", "hashed", "formatted", "nested", "traced"};

// A script that calls a static or final method has that method's row expanded in place, which may be its own row.
constexpr int kDeepestNesting = 8;
constexpr int kDeepestReflection = 2;  // and a reflective call or read in it may lead to its own row later
constexpr int kMostNested = 500;

std::size_t reference_count(const Method& method) {
  MethodDescriptor parts = split_descriptor(method.descriptor);
  return std::count_if(parts.parameters.begin(), parts.parameters.end(), is_reference);
}

template <typename Wanted>
const Method* find_method(const Class& type, Wanted wanted) {
  for (const Method& method : type.methods) {
    if (wanted(method)) return &method;
  }
  for (const Class* supertype : type.supertypes) {
    for (const Method& method : supertype->methods) {
      if (wanted(method)) return &method;
    }
  }
  return nullptr;
}

}  // namespace

// Runs one script, or one macro inside it, whose names are its own.
class Expander::Evaluator {
 public:
  Evaluator(Expander& expander, Expansion& expansion, const Row& row, bool is_macro)
      : expander_(expander),
        file_(row.source().file),
        expansion_(expansion),
        builder_(expansion.builder),
        is_macro_(is_macro) {}

  void bind(std::string_view name, ModelValue value) { names_.emplace_back(name, value); }

  // Gives what a macro returns.
  NodeId run(const Script& script) {
    for (const ScriptStatement& statement : script.statements) {
      ModelValue value = evaluate(statement.value);
      if (statement.kind == ScriptStatement::Kind::kAssign) assign(statement.target, value);
      if (statement.kind == ScriptStatement::Kind::kThrow) builder_.assign(at(), value.node, at().thrown);
      if (statement.kind != ScriptStatement::Kind::kReturn) continue;
      if (is_macro_) return value.node;
      if (std::string_view type = expansion_.returned_type(); !type.empty()) {
        builder_.assign(at(), value.node, expansion_.call.result, builder_.types.instances_of(type));
      }
    }
    return kNone;
  }

 private:
  const Cursor& at() const { return expansion_.at; }

  FieldId field(std::string_view name) {
    if (name == "[]") return kElement;
    if (name == "any") return kAnyField;
    if (name == "unknown_read") return kUnknownRead;
    if (name == "unknown_written") return kUnknownWritten;
    return builder_.model_field(name);
  }

  void assign(const Expression& target, ModelValue value) {
    if (target.kind == Syntax::kName) return bind(target.name, value);
    if (value.node == kNone) return;
    if (target.kind == Syntax::kGlobal) return builder_.assign(at(), value.node, expander_.global(target.name));
    builder_.put(at(), evaluate(target.operands[0]).node, field(target.name), value.node);
  }

  ModelValue evaluate(const Expression& expression) {
    switch (expression.kind) {
      case Syntax::kName:
        return named(expression);
      case Syntax::kGlobal:
        return {expander_.global(expression.name)};
      case Syntax::kDeclaredAs:
        return applied(declared_as(expression.type), expression);
      case Syntax::kEither:
        return either(evaluate_all(expression.operands));
      case Syntax::kField:
        return {builder_.loaded(at(), evaluate(expression.operands[0]).node, field(expression.name))};
      default:
        return {call(expression)};
    }
  }

  std::vector<ModelValue> evaluate_all(const std::vector<Expression>& expressions) {
    std::vector<ModelValue> values;
    values.reserve(expressions.size());
    for (const Expression& expression : expressions) values.push_back(evaluate(expression));
    return values;
  }

  ModelValue either(std::vector<ModelValue> values) {
    std::erase_if(values, [](const ModelValue& value) { return value.node == kNone; });
    if (values.size() < 2) return values.empty() ? ModelValue{} : values[0];
    NodeId joined = builder_.node(at());
    for (const ModelValue& value : values) builder_.assign(at(), value.node, joined);
    return {joined, values[0].type};
  }

  ModelValue declared_as(std::string_view name) {
    std::vector<ModelValue> matching = expansion_.parameters;
    const Class* wanted = name == "array" ? nullptr : expander_.catalog_.class_named(name, file_);
    std::erase_if(matching, [&](const ModelValue& parameter) {
      if (name == "array") return !is_array(parameter.type) || !is_reference(parameter.type.substr(1));
      if (wanted == nullptr || is_array(parameter.type)) return true;
      if (wanted->name == kObject) return parameter.type != kObject;
      return builder_.hierarchy.is_subtype(parameter.type, wanted->name) != Subtype::kYes;
    });
    return either(std::move(matching));
  }

  std::optional<ModelValue> variable(std::string_view name) {
    for (auto bound = names_.rbegin(); bound != names_.rend(); ++bound) {
      if (bound->first == name) return bound->second;
    }
    if (name == "this") return ModelValue{expansion_.receiver()};
    if (name == "none") return ModelValue{};
    if (name == "args") return either(expansion_.parameters);
    std::size_t index = 0;
    if (name[0] != 'a' || std::from_chars(name.data() + 1, name.data() + name.size(), index).ec != std::errc()) {
      return std::nullopt;
    }
    return index < expansion_.parameters.size() ? expansion_.parameters[index] : ModelValue{};
  }

  ModelValue applied(ModelValue value, const Expression& expression) {
    if (!expression.is_applied || value.node == kNone) return value;
    return {apply(value, evaluate_all(expression.operands))};
  }

  ModelValue named(const Expression& expression) {
    if (std::optional<ModelValue> value = variable(expression.name)) return applied(*value, expression);
    if (expression.name == "otherwise") {  // the second operand only where the first is nothing
      ModelValue first = evaluate(expression.operands.at(0));
      return first.node != kNone ? first : evaluate(expression.operands.at(1));
    }
    if (const Row* macro = expander_.catalog_.models().macro(expression.name, file_))
      return {expand_macro(*macro, expression.operands)};
    const auto intrinsic = expander_.intrinsics_.find(expression.name);
    if (intrinsic == expander_.intrinsics_.end())
      throw std::logic_error("a model uses the unknown name " + std::string(expression.name));
    IntrinsicCall intrinsic_call{{}, evaluate_all(expression.operands)};
    if (expression.type == "this") {
      intrinsic_call.type = expansion_.call.ref.owner;
    } else if (!expression.type.empty()) {
      const Class* type = expander_.catalog_.class_named(expression.type, file_);
      if (type == nullptr && expression.type != "String") return {};
      intrinsic_call.type = type != nullptr ? type->name : kString;  // literals and concatenation need no JDK
    }
    return {intrinsic->second(expansion_, intrinsic_call)};
  }

  NodeId expand_macro(const Row& macro, const std::vector<Expression>& operands) {
    Evaluator inner(expander_, expansion_, macro, /*is_macro=*/true);
    std::vector<std::string_view> parameters = listed_names(macro.parameters());
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      ModelValue value = index < operands.size() ? evaluate(operands[index]) : ModelValue{};
      if (index == 0 && value.node == kNone) return kNone;
      inner.bind(parameters[index], value);
    }
    NodeId thrown = at().thrown;
    NodeId result = inner.run(macro.script());
    expansion_.at.thrown = thrown;  // `divert` ends with the macro
    return result;
  }

  // Calls the one abstract method of the function's declared type.
  NodeId apply(ModelValue function, std::vector<ModelValue> operands) {
    const Class* type = is_array(function.type) ? nullptr : builder_.hierarchy.find(function.type);
    if (type == nullptr) return kNone;
    const Method* method = find_method(
        *type, [](const Method& candidate) { return candidate.is(kAbstract) && candidate.name != "equals"; });
    operands.insert(operands.begin(), function);
    return method == nullptr ? NodeId{kNone} : invoke(Invoke::kVirtual, *method, operands);
  }

  NodeId call(const Expression& expression) {
    bool is_static = expression.kind == Syntax::kStaticCall;
    std::vector<ModelValue> operands;
    for (const Expression& operand : expression.operands) {
      operands.push_back(evaluate(operand));
      if (!is_static && operands[0].node == kNone) return kNone;
    }
    const Class* type = expander_.catalog_.class_named(expression.type, file_);
    if (type == nullptr) return kNone;
    const Method* method = find_method(*type, [&](const Method& candidate) {
      return candidate.name == expression.name && candidate.is(kStatic) == is_static && !candidate.is(kBridge) &&
             reference_count(candidate) == operands.size() - (is_static ? 0 : 1);
    });
    if (method == nullptr) return kNone;  // not in this JDK
    Invoke how = expression.kind == Syntax::kOwnCodeCall ? Invoke::kOwnCode : Invoke::kVirtual;
    return invoke(is_static ? Invoke::kStatic : how, *method, operands);
  }

  NodeId invoke(Invoke how, const Method& method, const std::vector<ModelValue>& operands) {
    MethodDescriptor parts = split_descriptor(method.descriptor);
    Operands arguments;
    std::size_t next = 0;
    if (how != Invoke::kStatic) arguments.push_back(operands[next++].node);
    for (std::string_view parameter : parts.parameters) {
      NodeId argument = is_reference(parameter) && next < operands.size() ? operands[next++].node : NodeId{kNone};
      arguments.push_back(argument);
    }
    Cursor nested = at();
    nested.in_loop = true;
    nested.cast = {};
    NodeId result = is_reference(parts.result) ? builder_.node(nested) : NodeId{kNone};
    builder_.invoke(nested, how, ref_to(method), arguments, result);
    return result;
  }

  Expander& expander_;
  const ModelFile* file_;  // whose names the script uses
  Expansion& expansion_;
  Builder& builder_;
  bool is_macro_;
  std::vector<std::pair<std::string_view, ModelValue>> names_;
};

std::string Expansion::called_name() const {
  return fmt::format("{}.{}", java_name(call.method != nullptr ? call.method->owner->name : call.ref.owner),
                     call.ref.name);
}

NodeId Expander::global(std::string_view name) {
  if (auto provided = provided_.find(name); provided != provided_.end()) return provided->second();
  auto [entry, is_new] = globals_.try_emplace(name);
  if (!is_new) return entry->second;
  const bool is_visited = std::ranges::find(kVisitedGlobals, name) != std::end(kVisitedGlobals);
  NodeId node = entry->second = builder_.global(is_visited ? NodeInfo::Role::kVisited : NodeInfo::Role::kEscaped);
  if (const Row* row = catalog_.models().macro("$" + std::string(name))) {
    const std::size_t first_assignment = builder_.graph().assignments.size();
    run({}, *row, {{kObject, name, "()V"}, nullptr, {}, false, kNone});
    if (is_visited) note_feeders(node, first_assignment);
  }
  return node;
}

// In `$traced = $traced.Throwable::getCause()`, the node of the call's result keeps no more than the global does.
void Expander::note_feeders(NodeId visited, std::size_t first_assignment) {
  const std::vector<Assignment>& assignments = builder_.graph().assignments;
  std::vector<NodeId> found = {visited};
  for (std::size_t index = assignments.size(); index-- > first_assignment;) {
    const Assignment& assignment = assignments[index];
    if (assignment.from <= visited || std::ranges::count(found, assignment.to) == 0) continue;
    builder_.note_visited(found.emplace_back(assignment.from));
  }
}

void Expander::expand(const Cursor& at, const Row& row, const CallSite& call) {
  if (row.source().is_jdks()) return run(at, row, call);
  if (nesting_.depth == 0) nesting_.count = 0;
  if (nesting_.depth >= kDeepestNesting || at.reflections > kDeepestReflection || ++nesting_.count > kMostNested) {
    const std::string message = fmt::format("the models that lead to {}.{} call one another too deeply to follow",
                                            java_name(call.ref.owner), call.ref.name);
    builder_.gap(at, {GapInfo::Kind::kExternal, message, call.arguments, split_descriptor(call.ref.descriptor).result,
                      call.result});
    return;
  }
  ++nesting_.depth;
  run(at, row, call);
  --nesting_.depth;
}

void Expander::run(const Cursor& at, const Row& row, const CallSite& call) {
  if (row.may_fail()) fail(at, call.method);
  if (row.script().statements.empty()) return;
  Expansion expansion{builder_, at, call, split_descriptor(call.ref.descriptor)};
  expansion.library = row.source().library;
  if (expansion.library != nullptr) expansion.at.made_by = expansion.library->name;
  std::size_t next = call.has_receiver ? 1 : 0;
  for (std::string_view parameter : expansion.descriptor.parameters) {
    NodeId argument = call.arguments[next++];
    if (is_reference(parameter)) expansion.parameters.push_back({argument, type_name_of(parameter)});
  }
  Evaluator(*this, expansion, row, /*is_macro=*/false).run(row.script());
}

bool Expander::RowModel::has_effect(std::string_view descriptor) const {
  if (&row_ == &expander_.catalog_.value_row()) return passes_references(descriptor);
  // Outside the JDK even an empty script may keep its operands, and flow/ needs a call to see which those are.
  return !row_.script().statements.empty() || !row_.source().is_jdks();
}

}  // namespace jpta
