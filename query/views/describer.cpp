#include "query/views/describer.h"

#include <memory>
#include <tuple>
#include <utility>

#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

api::GapKind public_kind(GapInfo::Kind kind) {
  switch (kind) {
    case GapInfo::Kind::kMissingClass:
      return api::GapKind::kMissingClass;
    case GapInfo::Kind::kNative:
      return api::GapKind::kNative;
    case GapInfo::Kind::kReflection:
      return api::GapKind::kReflection;
    case GapInfo::Kind::kInvokeDynamic:
      return api::GapKind::kInvokeDynamic;
    case GapInfo::Kind::kBadMethod:
      return api::GapKind::kBadMethod;
    case GapInfo::Kind::kExternal:
      break;
  }
  return api::GapKind::kExternal;
}

bool has_no_subtypes(Hierarchy& hierarchy, std::string_view type_name) {
  if (is_array(type_name)) return !is_reference(type_name.substr(1));
  const Class* type = hierarchy.find(type_name);
  return type != nullptr && type->is(kFinal);
}

bool prints_before(const api::Object& a, const api::Object& b) {
  const auto key = [](const api::Object& o) {
    return std::tuple_cat(std::tuple(!o.in_application, o.place.class_name.empty()),
                          std::tie(o.place.file, o.place.line, o.place, o.id));
  };
  return key(a) < key(b);
}

}  // namespace

api::Place place_of(const Class& type) { return {.class_name = java_name(type.name), .file = type.source_path()}; }

api::Place place_of(const Method& method) {
  api::Place place = place_of(*method.owner);
  place.method = method.name;
  place.descriptor = method.descriptor;
  return place;
}

api::Place Describer::place(Site site) {
  if (site.method == nullptr) return {};
  api::Place place = place_of(*site.method);
  if (site.offset != Site::kNoOffset) {
    place.offset = static_cast<int>(site.offset);
    place.line = workspace_.selectors.line_at(*site.method, site.offset);
  }
  return place;
}

api::ObjectKind Describer::kind_of(const ObjectInfo& info) {
  switch (info.kind) {
    case ObjectInfo::Kind::kNew:
      return api::ObjectKind::kNew;
    case ObjectInfo::Kind::kConstant:
      return api::ObjectKind::kConstant;
    case ObjectInfo::Kind::kLambda:
      return api::ObjectKind::kLambda;
    case ObjectInfo::Kind::kModel:
      return api::ObjectKind::kModel;
    case ObjectInfo::Kind::kMerged:
      return api::ObjectKind::kMerged;
    case ObjectInfo::Kind::kJdkMade:
      if (has_no_subtypes(workspace_.hierarchy, info.type)) return api::ObjectKind::kMerged;
      break;
    case ObjectInfo::Kind::kJdkView:
    case ObjectInfo::Kind::kLibraryMade:
    case ObjectInfo::Kind::kExternal:
      break;
  }
  return api::ObjectKind::kExternal;
}

api::ObjectRef Describer::object(ObjectId id) {
  api::ObjectRef& cached = objects_[id];
  if (cached) return cached;
  const ObjectInfo& info = program_.legend.objects[id];
  api::Object object{ids_.of(id), kind_of(info), java_name(info.type), place(info.site)};
  object.in_application = in_application(info.site.method);
  object.made_by_jdk =
      object.kind == api::ObjectKind::kExternal && info.kind != ObjectInfo::Kind::kExternal && info.made_by.empty();
  object.made_by = info.made_by;
  if (info.value) object.value = info.type == "java/lang/Class" ? java_name(*info.value) : std::string(*info.value);
  cached = std::make_shared<const api::Object>(std::move(object));
  return cached;
}

std::vector<ObjectId> Describer::in_print_order(std::vector<ObjectId> objects) {
  std::vector<std::pair<const api::Object*, ObjectId>> described;
  described.reserve(objects.size());
  for (ObjectId id : objects) described.emplace_back(object(id).get(), id);
  std::ranges::sort(described, [](const auto& a, const auto& b) { return prints_before(*a.first, *b.first); });
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i] = described[i].second;
  return objects;
}

std::vector<api::ObjectRef> Describer::objects(std::vector<ObjectId> ids) {
  std::vector<api::ObjectRef> described;
  described.reserve(ids.size());
  for (ObjectId id : in_print_order(std::move(ids))) described.push_back(object(id));
  return described;
}

std::vector<GapId> Describer::gaps_of(std::span<const ObjectId> objects) const {
  std::vector<GapId> gaps;
  for (ObjectId object : objects) {
    if (const GapId gap = program_.legend.objects[object].gap; gap != kNone) gaps.push_back(gap);
  }
  return gaps;
}

void Describer::add_gaps(std::vector<GapId> ids, std::vector<api::Gap>& gaps) {
  sort_unique(ids);
  for (GapId id : ids) {
    const GapInfo& info = program_.legend.gaps[id];
    gaps.push_back({public_kind(info.kind), info.message, place(info.site)});
  }
  sort_unique(gaps);
}

MethodValue Describer::value_at(NodeId node) const {
  const ProcedureId owner = program_.graph.data().nodes[node];
  if (owner == kNone) return {};
  const ProcedureInfo& info = program_.legend.procedures[owner];
  const ValueId value = info.value_at(node);
  return value == kNone ? MethodValue{} : MethodValue{info.method, value};
}

const Field* Describer::static_field_at(NodeId node) {
  if (program_.legend.nodes[node].kind != NodeInfo::Kind::kStaticField) return nullptr;
  if (static_fields_.empty()) {
    for (const auto& [field, its_node] : program_.legend.static_fields) static_fields_[its_node] = field;
  }
  const auto found = static_fields_.find(node);
  return found == static_fields_.end() ? nullptr : found->second;
}

std::string Describer::variable_name(NodeId node) {
  const auto [method, value] = value_at(node);
  return method == nullptr ? std::string() : workspace_.selectors.name_of(*method, value);
}

std::string Describer::field_name(FieldId field) const {
  if (field == kElement) return "[]";
  if (field == kAnyField) return "a field chosen at run time";
  if (field == kUnknownRead || field == kUnknownWritten) return "an object whose code is not analysed";
  const FieldInfo& info = program_.legend.fields[field];
  return info.field != nullptr ? workspace_.selectors.spell(*info.field) : std::string(info.name);
}

std::string Describer::filter_name(FilterId filter) const {
  if (filter == kNone || program_.legend.filters[filter].empty()) return {};
  return java_name(program_.legend.filters[filter]);
}

}  // namespace jpta::query
