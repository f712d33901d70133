#include "query/selectors/method_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "classfile/descriptor.h"
#include "query/selectors/syntax.h"

namespace jpta::selectors {
namespace {

// Obfuscators and other languages' compilers emit names that the grammar could not take back.
bool can_be_written(std::string_view name) {
  return !name.empty() && name.find_first_of(".:@/[]") == std::string_view::npos && !parse_number(name) &&
         name != "return";
}

std::vector<Scope> named(const std::vector<Scope>& scopes, std::string_view name) {
  std::vector<Scope> found;
  std::copy_if(scopes.begin(), scopes.end(), std::back_inserter(found),
               [&](const Scope& scope) { return scope.name == name; });
  return found;
}

}  // namespace

MethodSource::MethodSource(const Method& method, lowering::LocalValues values)
    : method_(method), values_(std::move(values)) {
  find_parameters();
  find_declared();
}

void MethodSource::find_parameters() {
  const std::uint32_t end = values_.code().bytes.size();
  std::uint32_t slot = 0;
  if (!method_.is(kStatic)) parameters_.push_back({"this", descriptor_of(method_.owner->name), slot++, 0, end});
  int index = 0;
  for (const std::string_view type : split_descriptor(method_.descriptor).parameters) {
    parameters_.push_back({fmt::format("arg{}", index++), std::string(type), slot, 0, end});
    slot += type == "J" || type == "D" ? 2 : 1;
  }
}

void MethodSource::find_declared() {
  for (const LocalVariable& local : values_.code().locals) {
    if (!can_be_written(local.name) || !is_field_descriptor(local.descriptor)) continue;
    declared_.push_back({std::string(local.name), std::string(local.descriptor), local.slot, local.start,
                         std::uint32_t{local.start} + local.length});
  }
  std::stable_sort(declared_.begin(), declared_.end(), [](const Scope& a, const Scope& b) {
    return std::tie(a.first, a.slot) < std::tie(b.first, b.slot);
  });
  if (!declared_.empty()) return;

  const std::vector<std::string_view> names = method_.owner->file->parameter_names(method_);  // javac -parameters
  const std::size_t first = method_.is(kStatic) ? 0 : 1;
  if (first + names.size() != parameters_.size()) return;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (can_be_written(names[i])) declared_.emplace_back(parameters_[first + i]).name = names[i];
  }
}

Scope MethodSource::whole_slot(std::uint32_t slot) const {
  return {fmt::format("slot{}", slot), "", slot, 0, static_cast<std::uint32_t>(values_.code().bytes.size())};
}

std::vector<Scope> MethodSource::declared(std::string_view name) const { return named(declared_, name); }

std::vector<Scope> MethodSource::positional(std::string_view name) const {
  const std::optional<int> slot = number_after("slot", name);
  if (slot && *slot < values_.code().max_locals) return {whole_slot(*slot)};
  return named(parameters_, name);
}

std::vector<Scope> MethodSource::listed() const {
  std::vector<Scope> scopes;
  std::set<std::uint32_t> slots;
  for (const Scope& parameter : parameters_) {
    slots.insert(parameter.slot);
    const auto names_it = [&](const Scope& scope) { return scope.slot == parameter.slot && scope.first == 0; };
    if (std::any_of(declared_.begin(), declared_.end(), names_it)) continue;
    scopes.push_back(declared(parameter.name).empty() ? parameter : whole_slot(parameter.slot));
  }
  scopes.insert(scopes.end(), declared_.begin(), declared_.end());
  if (!values_.code().locals.empty() && !declared_.empty()) return scopes;  // the other slots are temporaries

  for (const lowering::Store& store : values_.stores()) {
    if (slots.contains(store.slot)) continue;
    if (!values_.is_null(store.definition) && values_.values(store.definition).empty()) continue;
    slots.insert(store.slot);
    scopes.push_back(whole_slot(store.slot));
  }
  return scopes;
}

// A scope opens only after the store that initializes its variable, so that store counts too.
std::vector<Assignment> MethodSource::assignments(const Scope& scope) const {
  const Instructions& instructions = values_.instructions();
  std::vector<Assignment> found;
  for (const lowering::Store& store : values_.stores()) {
    if (store.slot != scope.slot) continue;
    const std::uint32_t next = instructions.index_at(store.offset) + 1;
    const bool opens_scope = next < instructions.all().size() && instructions.all()[next].offset == scope.first;
    if (opens_scope || scope.covers(store.offset)) found.push_back({store.offset, store.definition});
  }
  return found;
}

std::vector<DefId> MethodSource::all_values(const Scope& scope) const {
  std::vector<DefId> found = {scope.first == 0 ? values_.on_entry(scope.slot)
                                               : values_.before(scope.first, scope.slot)};
  for (const Assignment& assignment : assignments(scope)) found.push_back(assignment.definition);
  return found;
}

std::vector<DefId> MethodSource::values_on_line(const Scope& scope, int line) const {
  std::vector<DefId> found;
  for (const Instruction& instruction : values_.instructions().all()) {
    const std::uint32_t offset = instruction.offset;
    if (!scope.covers(offset) || line_at(offset) != line || !values_.is_reachable(offset)) continue;
    const DefId definition = values_.before(offset, scope.slot);
    if (found.empty() || found.back() != definition) found.push_back(definition);
  }
  return found;
}

std::string MethodSource::name_of(ValueId value) const {
  const std::vector<Scope> scopes = listed();
  const auto is_it = [&](DefId definition) { return values_.value(definition) == value; };
  for (const Scope& scope : scopes) {
    const std::vector<DefId> held = all_values(scope);
    if (std::any_of(held.begin(), held.end(), is_it)) return scope.name;
  }
  if (const ValueId tested = origin_of(values_.body(), value); tested != value) return name_of(tested);
  // A join is never stored. It belongs to the variable that holds it where the paths meet.
  for (const Statement& copy : values_.body().statements) {
    if (copy.op != Op::kCopy || copy.result != value) continue;
    for (const Scope& scope : scopes) {
      if (scope.covers(copy.offset) && is_it(values_.before(copy.offset, scope.slot))) return scope.name;
    }
    break;
  }
  return "";
}

std::vector<const Method*> MethodSource::lambdas() const {
  const ClassFile& file = *method_.owner->file;
  std::vector<const Method*> found;
  for (const Statement& statement : values_.body().statements) {
    if (statement.op != Op::kInvokeDynamic) continue;
    for (const std::uint16_t argument : file.dynamic(statement.constant).arguments) {
      if (file.tag(argument) != Tag::kMethodHandle) continue;
      const MemberRef target = file.handle(argument).member;
      const Method* body = method_.owner->declared_method(target.name, target.descriptor);
      if (target.owner != file.name || body == nullptr || !body->has_code()) continue;
      // Kotlin does not mark the bodies of its lambdas as synthetic.
      if (body->is(kSynthetic) || body->name.find("$lambda") != std::string_view::npos) found.push_back(body);
    }
  }
  return found;
}

}  // namespace jpta::selectors
