#include "models/binding/method_tables.h"

#include <algorithm>

#include "models/binding/binder.h"

namespace jpta {
namespace {

bool is_overridable(const Method& method) {
  return !method.is(kStatic) && !method.is(kPrivate) && !method.is(kFinal) && method.name[0] != '<';
}

// The methods of libraries for which the type has code of its own.
std::vector<const Method*> overridden_in(Toolkit& kit, const RuntimeType& type) {
  std::vector<const Method*> found;
  const bool is_class = type.kind != RuntimeType::Kind::kLambda && type.kind != RuntimeType::Kind::kProxy;
  if (is_class && !has_own_members(kit, *type.klass)) return found;
  for (const Class* owner : type.supertypes) {
    if (owner->origin == Origin::kJdk || has_own_members(kit, *owner)) continue;
    for (const Method& method : owner->methods) {
      if (!is_overridable(method)) continue;
      const Method* selected = is_class ? kit.hierarchy.select(*type.klass, method) : nullptr;
      if (is_class ? selected != nullptr && has_own_members(kit, *selected->owner) : method.is(kAbstract)) {
        found.push_back(&method);
      }
    }
  }
  return found;
}

}  // namespace

NodeId MethodTables::call(const Cursor& at, const std::string& key, Passing passing, Chooser choose, NodeId receivers,
                          NodeId value) {
  if (receivers == kNone) return kNone;
  auto table = tables_.find(key);
  if (table == tables_.end()) table = tables_.emplace(key, Table{builder_.table(), passing, std::move(choose)}).first;
  Cursor by_library = at;
  by_library.in_loop = true;
  by_library.role = CallInfo::Role::kLibrary;
  const NodeId result = builder_.node(at);
  builder_.call(by_library, {receivers, value}, result, kNone, table->second.id);
  return result;
}

void MethodTables::settle() {
  for (auto& [key, table] : tables_) {
    for (; table.seen_types < kit_.types.size(); ++table.seen_types) {
      const auto id = id_at<TypeId>(table.seen_types);
      const RuntimeType& type = kit_.types[id];
      if (type.klass == nullptr || type.is_opaque() || type.has_family_rows()) continue;
      for (const Method* method : table.choose(type))
        builder_.add_target(table.id, {id, adapter(*method, table.passing)});
    }
  }
}

ProcedureId MethodTables::adapter(const Method& method, Passing passing) {
  if (auto known = adapters_.find(std::pair(&method, passing)); known != adapters_.end()) return known->second;
  Cursor at = builder_.open_procedure(nullptr, {}, "(Ljava/lang/Object;)Ljava/lang/Object;", /*has_receiver=*/true);
  at.role = CallInfo::Role::kLibrary;
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  const MethodDescriptor parts = split_descriptor(method.descriptor);
  Operands arguments = {procedure.parameters[0]};
  for (std::string_view parameter : parts.parameters) {
    arguments.push_back(argument(at, method, parameter, passing, procedure.parameters[1]));
  }
  builder_.invoke(at, Invoke::kVirtual, ref_to(method), arguments,
                  is_reference(parts.result) ? procedure.result : NodeId{kNone});
  if (passing != Passing::kByLibrary) builder_.assign(at, builder_.boxed(at, parts.result), procedure.result);
  return adapters_[{&method, passing}] = at.procedure;
}

NodeId MethodTables::argument(const Cursor& at, const Method& method, std::string_view parameter, Passing passing,
                              NodeId value) {
  if (!is_reference(parameter)) return kNone;
  const std::string_view name = type_name_of(parameter);
  if (name == kObject) return value;
  if (passing == Passing::kByLibrary) return kept_by_library(kit_, *method.owner, name);
  const NodeId passed = builder_.node(at);
  builder_.assign(at, value, passed, kit_.types.instances_of(name));
  const std::string_view leaf = parameter.substr(parameter.find_first_not_of('['));
  const Class* type = is_reference(leaf) ? kit_.hierarchy.find(type_name_of(leaf)) : nullptr;
  const bool is_value =
      !is_reference(leaf) || (type != nullptr && type->origin == Origin::kJdk && !type->is(kInterface));
  if (passing == Passing::kConverted && is_value) builder_.assign(at, made_by_jdk(kit_, name), passed);
  return passed;
}

NodeId call_overrides(Toolkit& kit, MethodTables& tables, const Cursor& at, NodeId receivers, NodeId value) {
  return tables.call(at, "overrides", MethodTables::Passing::kByLibrary, std::bind_front(overridden_in, std::ref(kit)),
                     receivers, value);
}

NodeId call_marked(Toolkit& kit, MethodTables& tables, const Cursor& at, std::string_view annotation, NodeId receivers,
                   NodeId value) {
  const auto choose = [&kit, annotation](const RuntimeType& type) {
    std::vector<const Method*> marked;
    for (const Class* owner : type.supertypes) {
      for (const Method& method : has_own_members(kit, *owner) ? owner->methods : std::span<const Method>()) {
        if (method.is(kStatic) || method.name[0] == '<') continue;
        if (std::ranges::count(owner->file->annotations(method.attributes), annotation) > 0) marked.push_back(&method);
      }
    }
    return marked;
  };
  return tables.call(at, "marked " + std::string(annotation), MethodTables::Passing::kAsItIs, choose, receivers, value);
}

}  // namespace jpta
