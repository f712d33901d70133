#include "models/names/exposure.h"

#include "classfile/descriptor.h"

namespace jpta {

namespace {

// With more places to look at than this, an answer by declared types would be no narrower than "all".
constexpr std::size_t kMostPlaces = 400;

bool may_name_class(std::string_view type) {
  return type == kClass || type == "[Ljava/lang/Class;" || type == "java/lang/reflect/Type";
}

}  // namespace

void Exposure::add(NodeId node, std::string_view declared_type) {
  if (node != kNone && seen_nodes_.insert(node).second) nodes_.emplace_back(node, declared_type);
}

std::vector<TypeId> Exposure::take_types() {
  Walks& walks = constants_.walks();
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const auto [node, type] = nodes_[index];
    if (wants_constants_ && may_name_class(type)) {
      follow(is_array(type) ? walks.origins_of_elements(node) : walks.origins(node), kClass);
    } else if (!is_total() || (wants_constants_ && index >= walked_nodes_)) {  // a literal is found at first sight
      follow(walks.origins_of_any({&node, 1}, is_thorough()), type);
    }
  }
  walked_nodes_ = nodes_.size();
  std::vector<NodeId> values;
  for (std::size_t fields = 0, containers = 0; expose_subtypes(), !is_total(); values.clear()) {
    if (fields_.size() + containers_.size() > kMostPlaces) {
      follow({.is_partial = true}, kObject);
    } else if (fields < fields_.size()) {
      const Field& field = *fields_[fields++];
      walks.add_values_of(field, values);
      follow(walks.origins_of_any(values, is_thorough()), type_name_of(field.descriptor));
    } else if (containers < containers_.size()) {
      const std::string_view type = builder_.legend().objects[containers_[containers]].type;
      const bool is_in_sight = is_thorough() && walks.add_contents_of(containers_[containers], values);
      ++containers;
      follow(is_in_sight ? walks.origins_of_any(values, is_thorough()) : Origins{.is_partial = true},
             is_array(type) ? type : kObject);
    } else {
      break;
    }
  }
  return std::exchange(new_types_, {});
}

void Exposure::follow(const Origins& origins, std::string_view declared_type) {
  while (is_array(declared_type) && is_reference(declared_type.substr(1))) {
    declared_type = type_name_of(declared_type.substr(1));
  }
  if (origins.is_partial && seen_bounds_.insert(declared_type).second) bounds_.emplace_back(declared_type, 0);
  for (const Symbol& symbol :
       wants_constants_ ? constants_.strings_and_classes(origins).known : std::vector<Symbol>()) {
    if (seen_constants_.insert(symbol).second) new_constants_.push_back(symbol);
  }
  for (ObjectId object : origins.objects) {
    if (!seen_objects_.insert(object).second) continue;
    const TypeId id = builder_.graph().objects[object].type;
    const RuntimeType& type = builder_.types[id];
    if (!type.is_opaque() &&
        (type.is_array() ? is_reference(type.name.substr(1)) : type.has_family_rows() || type.is_holder)) {
      containers_.push_back(object);
    }
    found_types_.insert(id);
    expose(id);
  }
}

void Exposure::expose(TypeId id) {
  if (!seen_types_.insert(id).second) return;
  new_types_.push_back(id);
  const RuntimeType& type = builder_.types[id];
  if (type.is_opaque() || type.has_family_rows()) return;
  for (const Class* owner = type.klass; owner != nullptr && seen_classes_.insert(owner).second; owner = owner->super) {
    for (const Field& field : owner->fields) {
      if (!field.is(kStatic) && is_reference(field.descriptor) && field.descriptor != "Ljava/lang/String;") {
        fields_.push_back(&field);
      }
    }
  }
}

void Exposure::expose_subtypes() {
  for (std::size_t index = 0; index < bounds_.size(); ++index) {  // NOLINT(modernize-loop-convert): it may grow
    const std::string_view bound = bounds_[index].first;
    if (is_total() && bound != kObject) continue;
    const Class* klass = is_array(bound) ? nullptr : builder_.hierarchy.find(bound);
    for (; bounds_[index].second < builder_.types.size(); ++bounds_[index].second) {
      const auto id = id_at<TypeId>(bounds_[index].second);
      const RuntimeType& type = builder_.types[id];
      if (!builder_.types.may_be(type, bound, klass)) continue;
      expose(id);
      // Nothing bounds what a collection holds.
      const bool is_collection = !type.is_opaque() && (type.has_family_rows() || type.is_holder);
      if (is_collection && seen_bounds_.insert(kObject).second) bounds_.emplace_back(kObject, 0);
    }
  }
}

}  // namespace jpta
