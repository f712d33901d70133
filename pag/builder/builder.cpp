#include "pag/builder/builder.h"

#include "pag/builder/parts.h"

namespace jpta {

std::unique_ptr<Builder> Builder::make(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options) {
  return std::make_unique<Parts>(hierarchy, threads, options);
}

ObjectId Builder::at_site(const Cursor& at, ObjectInfo::Kind kind, TypeId type) {
  return object({.kind = kind, .type = types[type].name, .site = at.site, .in_loop = at.in_loop, .made_by = at.made_by},
                type, at.procedure);
}

ObjectId Builder::shared(ObjectInfo info, TypeId type) {
  if (info.type.empty()) info.type = types[type].name;
  return object(info, type, kNone);
}

ObjectId Builder::some_array(const Cursor& at, std::string_view type_name) {
  return at_site(at, ObjectInfo::Kind::kModel, types.array_or_subtype(type_name));
}

NodeId Builder::construct(const Cursor& at, const Method& constructor, Operands arguments, ObjectInfo::Kind kind) {
  NodeId made = node(at);
  instantiate(at, constructor.owner->name, made, kind);
  arguments.insert(arguments.begin(), made);
  invoke(at, Invoke::kConstruct, ref_to(constructor), arguments, kNone);
  return made;
}

std::optional<GeneratedMethod> Parts::generated(TypeId type, const MemberRef& ref, const Method* resolved) {
  if (types[type].kind != RuntimeType::Kind::kProxy) return lambdas.body_for(type, ref);
  for (Plugin* plugin : plugins) {
    const ProcedureId body = plugin->on_dispatch(type, ref, resolved);
    if (body == kNone) continue;
    jvm_exceptions.raise(graph_.procedures[body].thrown, kNullFault | kCastFault);  // on what the handler returns
    return {{body, resolved}};
  }
  return std::nullopt;
}

}  // namespace jpta
