#include "models/binding/bean_properties.h"

#include <algorithm>

#include "models/binding/binder.h"

namespace jpta {
namespace {

constexpr std::string_view kAnyPath = "*";

// Whatever an accessor throws arrives wrapped.
Cursor wrapping(Toolkit& kit, Cursor at) {
  at.thrown = kit.stubs.failures();
  return at;
}

}  // namespace

const std::vector<Property>& BeanProperties::properties(const Class& type) {
  auto [entry, is_new] = properties_.try_emplace(&type);
  if (is_new) entry->second = properties_of(kit_, type);
  return entry->second;
}

std::vector<const Method*> BeanProperties::accessors(const RuntimeType& type, const std::string& name, bool setters) {
  std::vector<const Method*> found;
  for (const Property& property : properties(*type.klass)) {
    if (!name.empty() && property.name != name) continue;
    std::ranges::copy_if(setters ? property.setters : property.getters, std::back_inserter(found),
                         [](const Method* method) { return method->is(kPublic); });
  }
  return found;
}

NodeId BeanProperties::call_getter(const Cursor& at, NodeId beans, const std::string& name) {
  const auto choose = [this, name](const RuntimeType& type) { return accessors(type, name, /*setters=*/false); };
  const NodeId value = tables_.call(at, "get " + name, Passing::kAsItIs, choose, beans, kNone);
  builder_.get(at, builder_.filtered(at, beans, kit_.types.unseen()), kUnknownRead, value);
  return value;
}

void BeanProperties::call_setter(const Cursor& at, NodeId beans, const std::string& name, NodeId value,
                                 Passing passing) {
  const auto choose = [this, name](const RuntimeType& type) { return accessors(type, name, /*setters=*/true); };
  tables_.call(at, (passing == Passing::kConverted ? "convert " : "set ") + name, passing, choose, beans, value);
  builder_.put(at, builder_.filtered(at, beans, kit_.types.unseen()), kUnknownWritten, value);
}

NodeId BeanProperties::get(const Cursor& at, NodeId beans, NodeId names) {
  if (beans == kNone || names == kNone) return call_getter(wrapping(kit_, at), beans, "");
  return accesses_.emplace_back(Access{wrapping(kit_, at), beans, names, builder_.node(at)}).value;
}

void BeanProperties::set(const Cursor& at, NodeId beans, NodeId names, NodeId value, Passing passing) {
  if (beans == kNone || names == kNone) return call_setter(wrapping(kit_, at), beans, "", value, passing);
  accesses_.push_back({wrapping(kit_, at), beans, names, value, passing});
}

void BeanProperties::copy(const Cursor& at, NodeId from, NodeId to, NodeId converted) {
  if (from != kNone && to != kNone) copies_.push_back({wrapping(kit_, at), from, to, converted});
}

void BeanProperties::settle() {
  for (std::size_t index = 0, count = accesses_.size(); index < count; ++index) {
    Access& access = accesses_[index];
    Symbols names = kit_.constants.strings(access.names);
    if (!names.is_complete()) names.known = {{Symbol::Kind::kString, kAnyPath}};
    for (const Symbol& name : names.known) {
      const bool is_plain = !name.text.empty() && name.text.find_first_of("*[(") == std::string_view::npos;
      if (!access.done.emplace(is_plain ? name.text : kAnyPath).second) continue;
      is_plain ? follow_path(access, name.text) : follow_any_path(access);
    }
  }
  for (std::size_t index = 0, count = copies_.size(); index < count; ++index) resolve(copies_[index]);
  for (; any_copy_ && seen_types_ < kit_.types.size(); ++seen_types_) {
    const Class* type = kit_.types[id_at<TypeId>(seen_types_)].klass;
    for (const Property& property : type != nullptr ? properties(*type) : std::span<const Property>()) {
      if (!property.setters.empty()) copy_property(*any_copy_, property.name);
    }
  }
}

// A step of a path may be a key of a map.
void BeanProperties::follow_path(const Access& access, std::string_view path) {
  const Cursor& at = access.at;
  const FieldId entry = builder_.model_field("value");
  const FilterId maps = kit_.types.instances_of("java/util/Map");
  NodeId beans = access.beans;
  for (std::size_t dot = path.find('.'); dot != std::string_view::npos; dot = path.find('.')) {
    const NodeId next = call_getter(at, beans, lower_case(path.substr(0, dot)));
    builder_.get(at, builder_.filtered(at, beans, maps), entry, next);
    beans = next;
    path.remove_prefix(dot + 1);
  }
  if (access.passing) {
    call_setter(at, beans, lower_case(path), access.value, *access.passing);
    builder_.put(at, builder_.filtered(at, beans, maps), entry, access.value);
  } else {
    builder_.assign(at, call_getter(at, beans, lower_case(path)), access.value);
    builder_.get(at, builder_.filtered(at, beans, maps), entry, access.value);
  }
}

void BeanProperties::follow_any_path(const Access& access) {
  const Cursor& at = access.at;
  const NodeId beans = builder_.node(at);
  builder_.assign(at, access.beans, beans);
  const NodeId inside = call_getter(at, beans, "");
  builder_.assign(at, inside, beans);
  const NodeId containers = builder_.filtered(at, beans, kit_.types.containers());
  for (FieldId field : {kElement, builder_.model_field("elem"), builder_.model_field("value")}) {
    builder_.get(at, containers, field, inside);
    if (access.passing) builder_.put(at, containers, field, access.value);
  }
  if (access.passing) return call_setter(at, beans, "", access.value, *access.passing);
  builder_.assign(at, inside, access.value);
}

// The names of one side are enough, if all of its classes are known.
void BeanProperties::resolve(Copy& copy) {
  const Symbols sources = kit_.constants.classes_of_objects(copy.from);
  const Symbols targets = kit_.constants.classes_of_objects(copy.to);
  if (!targets.is_complete() && !sources.is_complete() && (targets.is_partial || sources.is_partial))
    return copy_any(copy);
  Symbols classes = targets;
  if (!targets.is_complete()) classes.add(sources);
  for (const Symbol& known : classes.known) {
    const Class* type = is_array(known.text) ? nullptr : kit_.hierarchy.find(known.text);
    for (const Property& property : type != nullptr ? properties(*type) : std::span<const Property>()) {
      if (!property.setters.empty() || (!property.getters.empty() && !targets.is_complete()))
        copy_property(copy, property.name);
    }
  }
}

void BeanProperties::copy_property(Copy& copy, const std::string& name) {
  if (!copy.done.insert(name).second) return;
  const NodeId value = call_getter(copy.at, copy.from, name);
  builder_.assign(copy.at, copy.converted, value);
  call_setter(copy.at, copy.to, name, value, copy.converted != kNone ? Passing::kConverted : Passing::kAsItIs);
}

void BeanProperties::copy_any(Copy& copy) {
  if (!copy.done.emplace(kAnyPath).second) return;
  if (!any_copy_) any_copy_ = Copy{library_cursor(kit_, {}), builder_.global(), builder_.global(), builder_.global()};
  builder_.assign(copy.at, copy.from, any_copy_->from);
  builder_.assign(copy.at, copy.to, any_copy_->to);
  builder_.assign(copy.at, copy.converted, any_copy_->converted);
}

}  // namespace jpta
