#include "pag/solving/declared_types.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <string_view>
#include <tuple>
#include <utility>

#include "classfile/descriptor.h"
#include "pag/builder/types.h"
#include "pag/program.h"
#include "support/sorting.h"

namespace jpta {
namespace {

class DeclarationReader {
 public:
  DeclarationReader(const Program& program, Hierarchy& hierarchy)
      : data_(program.graph.data()),
        legend_(program.legend),
        hierarchy_(hierarchy),
        types_(hierarchy),
        declared_(program.graph) {}

  DeclaredTypes read() && {
    for (const auto& [field, node] : legend_.static_fields) declared_.nodes[node] = described(field->descriptor);
    for (const auto& [field, id] : legend_.instance_fields) declared_.fields[id] = described(field->descriptor);
    for (ProcedureId procedure : legend_.procedures.ids()) {
      if (legend_.procedures[procedure].is_bytecode) read_method(procedure);
    }
    list_instances();
    return std::move(declared_);
  }

 private:
  DeclaredId named(std::string_view type_name) {
    if (type_name == kObject) return kNone;
    const auto [entry, is_new] = ids_.try_emplace(type_name);
    if (is_new) entry->second = tests_.add(types_.instances_of(type_name));
    return entry->second;
  }
  DeclaredId described(std::string_view descriptor) {
    return is_reference(descriptor) ? named(type_name_of(descriptor)) : DeclaredId{kNone};
  }

  void read_method(ProcedureId procedure) {
    const ProcedureInfo& info = legend_.procedures[procedure];
    const Method& method = *info.method;
    const Expected<Body> body = lower(method);
    if (!body) return;
    const auto declare = [&](ValueId value, DeclaredId type) {
      if (const NodeId node = info.node_of(value); node != kNone) declared_.nodes[node] = type;
    };
    const MethodDescriptor signature = split_descriptor(method.descriptor);
    auto parameter = body->parameters.begin();
    if (!method.is(kStatic)) declare(*parameter++, named(method.owner->name));
    for (std::string_view descriptor : signature.parameters) declare(*parameter++, described(descriptor));
    if (const NodeId result = data_.procedures[procedure].result; result != kNone) {
      declared_.nodes[result] = described(signature.result);
    }

    const ClassFile& file = *method.owner->file;
    for (const Statement& statement : body->statements) {
      const Op op = statement.op;
      if (op == Op::kGetField || op == Op::kGetStatic || op == Op::kInvokeVirtual || op == Op::kInvokeSpecial ||
          op == Op::kInvokeStatic) {
        declare(statement.result, described(value_type(file.member(statement.constant).descriptor)));
      } else if (op == Op::kInvokeDynamic && file.dynamic(statement.constant).bootstrap.member.name == "metafactory") {
        plain_lambdas_.emplace(&method, statement.offset);
      }
    }
  }

  // The legend names one type of an object. A proxy, and a lambda that altMetafactory makes, may have any interface.
  TypeId run_time_type(const ObjectInfo& info) {
    using Made = ObjectInfo::Kind;
    using Kind = RuntimeType::Kind;
    constexpr std::string_view kProxy = "java/lang/reflect/Proxy";
    if (info.kind == Made::kExternal) return types_.named(Kind::kUnseen, info.type);
    if (is_array(info.type) && info.kind != Made::kNew) return types_.array_or_subtype(info.type);
    if (info.kind == Made::kJdkMade) return types_.named(Kind::kJdkMade, info.type);
    if (info.kind == Made::kLibraryMade) return types_.named(Kind::kLibraryMade, info.type);
    if (info.kind == Made::kJdkView) return types_.named(Kind::kView, info.type);
    if (info.kind == Made::kLambda) {
      const bool is_plain = plain_lambdas_.contains(std::pair(info.site.method, info.site.offset));
      return types_.implementing(Kind::kLambda, {&info.type, 1}, /*or_any=*/!is_plain);
    }
    const Class* klass = is_array(info.type) ? nullptr : hierarchy_.find(info.type);
    if (info.kind == Made::kModel && klass != nullptr && (klass->is(kInterface) || info.type == kProxy)) {
      const std::string_view supertypes[] = {kProxy, info.type};
      return types_.implementing(Kind::kProxy, supertypes, /*or_any=*/true);
    }
    return types_.named(Kind::kExact, info.type);
  }

  void list_instances() {
    IdVector<TypeId, std::vector<TypeId>> in_graph;  // by the types of `types_`
    absl::flat_hash_set<std::tuple<TypeId, ObjectInfo::Kind, std::string_view>> seen;
    for (ObjectId object : data_.objects.ids()) {
      const ObjectInfo& info = legend_.objects[object];
      if (!seen.emplace(data_.objects[object].type, info.kind, info.type).second) continue;
      const TypeId type = run_time_type(info);
      in_graph.resize(types_.size());
      in_graph[type].push_back(data_.objects[object].type);
    }
    for (FilterId test : tests_) {
      std::vector<TypeId> instances;
      for (TypeId type : types_.evaluate(test).types) {
        instances.insert(instances.end(), in_graph[type].begin(), in_graph[type].end());
      }
      sort_unique(instances);
      declared_.instances.add(std::move(instances));
    }
  }

  const GraphData& data_;
  const Legend& legend_;
  Hierarchy& hierarchy_;
  Types types_;  // numbers its types and filters in its own way
  DeclaredTypes declared_;
  absl::flat_hash_map<std::string_view, DeclaredId> ids_;
  IdVector<DeclaredId, FilterId> tests_;
  absl::flat_hash_set<std::pair<const Method*, std::uint32_t>> plain_lambdas_;
};

}  // namespace

DeclaredTypes declared_types(const Program& program, Hierarchy& hierarchy) {
  return DeclarationReader(program, hierarchy).read();
}

}  // namespace jpta
