#include "pag/selection.h"

#include <algorithm>

namespace jpta {

Selected selected_for(const Program& program, Hierarchy& hierarchy, SelectorId selector, TypeId receiver) {
  using How = Selected::How;
  using Kind = ObjectInfo::Kind;
  const GraphData& data = program.graph.data();
  const TypeId leader = data.types[receiver].leader;
  Selected selected{.is_wild = leader != kNone && leader == data.wild_type};
  selected.is_external = selected.is_wild;
  if (leader != kNone && !selected.is_wild) {  // a library's stub makes it
    const auto declared = program.legend.selected[selector].find(leader);
    if (declared != program.legend.selected[selector].end()) selected.method = declared->second;
    selected.how = selected.method != nullptr ? How::kAsDeclared : How::kUnseen;
    return selected;
  }
  const IdRange<ObjectId> objects = program.graph.objects_of(receiver);
  const auto found = program.legend.selected[selector].find(receiver);
  if (objects.size() == 0 || found == program.legend.selected[selector].end()) return selected;

  const ObjectInfo& object = program.legend.objects[*objects.begin()];
  const Method* method = selected.method = found->second;
  selected.is_external |= object.kind == Kind::kExternal;
  if (method == nullptr) {
    selected.how = How::kUnseen;
  } else if (object.kind == Kind::kJdkView || object.kind == Kind::kJdkMade) {
    selected.how = How::kAsDeclared;
  } else if (object.kind == Kind::kLambda) {
    selected.how = is_lambda_body(*method) ? How::kLambdaBody : How::kForwarded;
  } else if (const Class* type = hierarchy.find(object.type);
             type == nullptr || type->is(kInterface) || !type->inherits(*method->owner)) {
    selected.how = How::kForwarded;
  } else {
    selected.how = How::kDirectly;
    selected.may_be_subclass = object.gap != kNone && !type->is(kFinal) && !method->is(kFinal);
    selected.has_missing_supertype = !type->missing_supertypes.empty();
  }
  return selected;
}

std::vector<TypeId> receiver_types(const Program& program, SelectorId selector) {
  std::vector<TypeId> types;
  types.reserve(program.legend.selected[selector].size());
  for (const auto& [type, method] : program.legend.selected[selector]) types.push_back(type);
  std::ranges::sort(types);
  return types;
}

std::vector<std::pair<ObjectId, const Method*>> called_lambdas(const Program& program) {
  std::vector<std::pair<ObjectId, const Method*>> lambdas;
  for (const auto& methods : program.legend.selected) {
    for (const auto& [type, method] : methods) {
      for (ObjectId object : program.graph.objects_of(type)) {
        if (method == nullptr || program.legend.objects[object].kind != ObjectInfo::Kind::kLambda) break;
        lambdas.emplace_back(object, method);
      }
    }
  }
  return lambdas;
}

}  // namespace jpta
