#include "query/selectors/fields.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "classfile/descriptor.h"
#include "query/selectors/suggestions.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {
namespace {

std::string unique_name(const Field& field) {
  const auto earlier =
      std::count_if(field.owner->fields.data(), &field, [&](const Field& other) { return other.name == field.name; });
  return earlier == 0 ? std::string(field.name) : fmt::format("{}#{}", field.name, earlier + 1);
}

// A class's own fields hide those that it inherits.
const Field* find_field(const Class& owner, std::string_view name) {
  const Field* found = nullptr;
  for (const Class* type : owner.supertypes) {
    for (const Field& field : type->fields) {
      if (!name.starts_with(field.name) || unique_name(field) != name) continue;
      if (found == nullptr || type->inherits(*found->owner)) found = &field;
    }
  }
  return found;
}

Error no_such_field(const Class& owner, std::string_view name) {
  const std::string class_name = java_name(owner.name);
  const auto is_namesake = [&](const Method& method) { return method.name == name; };
  if (std::any_of(owner.methods.begin(), owner.methods.end(), is_namesake)) {
    return Error{fmt::format("{}.{} is a method, not a value", class_name, name),
                 fmt::format("add a variable or the result: {0}.{1}:x, {0}.{1}:return", class_name, name)};
  }
  std::vector<std::string> known;
  for (const Class* type : owner.supertypes) {
    for (const Field& field : type->fields) {
      if (type == &owner || !field.is(kPrivate)) known.emplace_back(field.name);
    }
  }
  return Error{fmt::format("{} has no field {}{}", class_name, name, alternatives(name, std::move(known)))};
}

Expected<ValueSelection> selection_of(const Field& field, std::vector<std::string> path) {
  if (!is_reference(field.descriptor)) {
    return Error{fmt::format("{} has the primitive type {}, so it points to nothing", spell(field),
                             java_name_of_descriptor(field.descriptor))};
  }
  return ValueSelection{
      .field = &field, .path = std::move(path), .declared_type = std::string(type_name_of(field.descriptor))};
}

}  // namespace

std::string spell(const Field& field) { return fmt::format("{}.{}", java_name(field.owner->name), unique_name(field)); }

// In `a.b.c.d` the class may end at any dot. The longest class name that has the next step as a field wins.
Expected<ValueSelection> select_field(ClassFinder& classes, std::string_view selector) {
  const Error malformed{fmt::format("'{}' is not a value", selector),
                        "write Class.method:variable, File.java:LINE:variable or Class.field"};
  const std::optional<std::vector<std::string>> steps = parse_steps(selector);
  if (!steps || selector.find_first_of("(@") != std::string_view::npos) return malformed;
  const auto last_name = std::find(steps->begin(), steps->end(), "[]") - 1;
  if (last_name == steps->begin()) return malformed;

  const auto class_before = [&](auto step) { return fmt::format("{}", fmt::join(steps->begin(), step, ".")); };
  std::optional<Error> error;
  for (auto step = last_name; step != steps->begin(); --step) {
    if (classes.candidates(class_before(step)).empty()) continue;
    const Expected<const Class*> owner = classes.class_named(class_before(step));
    if (const Field* field = owner ? find_field(**owner, *step) : nullptr) {
      return selection_of(*field, {step + 1, steps->end()});
    }
    if (!error) error = owner ? no_such_field(**owner, *step) : owner.error();
  }
  if (!classes.candidates(selector).empty()) {
    return Error{fmt::format("{} is a class, not a value", selector), malformed.help};
  }
  return error ? *error : classes.class_named(class_before(last_name)).error();
}

}  // namespace jpta::selectors
