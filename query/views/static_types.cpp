#include "query/views/static_types.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>

#include "classfile/descriptor.h"
#include "support/sorting.h"

namespace jpta::query {
namespace {

constexpr std::size_t kMostDimensions = 255;  // JVMS §4.3.2

std::string_view reference_or_object(std::string_view descriptor) {
  return is_reference(descriptor) ? type_name_of(descriptor) : kObject;
}

std::string_view element_type(std::string_view type, std::size_t depth) {
  for (; depth > 0; --depth) type = is_array(type) ? reference_or_object(type.substr(1)) : kObject;
  return type;
}

std::string type_of_result(const ClassFile& file, const Statement& statement) {
  switch (statement.op) {
    case Op::kNew:
    case Op::kNewMultiArray:
    case Op::kCast:
      return std::string(file.text(statement.constant));
    case Op::kNewArray:
      return "[" + descriptor_of(file.text(statement.constant));
    case Op::kNewPrimitiveArray:
      return {'[', static_cast<char>(statement.constant)};
    case Op::kConstant: {
      const Tag tag = file.tag(statement.constant);
      return std::string(tag == Tag::kString ? kString : tag == Tag::kClass ? kClass : kObject);
    }
    case Op::kGetField:
    case Op::kGetStatic:
    case Op::kInvokeVirtual:
    case Op::kInvokeSpecial:
    case Op::kInvokeStatic:
      return std::string(reference_or_object(value_type(file.member(statement.constant).descriptor)));
    case Op::kInvokeDynamic:
      return std::string(reference_or_object(value_type(file.dynamic(statement.constant).descriptor)));
    default:
      return std::string(kObject);
  }
}

bool is_made_unseen(ObjectInfo::Kind kind) { return kind >= ObjectInfo::Kind::kJdkView; }

// The JDK was compiled without the libraries, and those without the application, so neither makes the others' classes.
bool is_beyond_maker(const ClassPath& class_path, const ObjectInfo& info, std::string_view type) {
  if (info.kind != ObjectInfo::Kind::kJdkMade && info.kind != ObjectInfo::Kind::kLibraryMade) return false;
  if (is_array(type) || class_path.origin_of(info.type) == Origin::kApplication) return false;
  const std::optional<Origin> origin = class_path.origin_of(type);
  return origin == Origin::kApplication || (origin == Origin::kLibrary && info.kind == ObjectInfo::Kind::kJdkMade);
}

}  // namespace

Openness openness_of(Hierarchy& hierarchy, std::string_view type) {
  if (is_array(type)) return Openness::kClosed;
  const Class* found = hierarchy.find(type);
  if (found == nullptr || found->is(kInterface) || !found->has_all_superclasses()) return Openness::kOpen;
  return found->is(kFinal) && found->missing_supertypes.empty() ? Openness::kClosed : Openness::kClass;
}

bool may_share_instance(Hierarchy& hierarchy, std::string_view a, std::string_view b) {
  while (is_array(a) && is_array(b) && is_reference(a.substr(1)) && is_reference(b.substr(1))) {
    a = type_name_of(a.substr(1));
    b = type_name_of(b.substr(1));
  }
  if (hierarchy.is_subtype(a, b) == Subtype::kYes || hierarchy.is_subtype(b, a) == Subtype::kYes) return true;
  const Openness first = openness_of(hierarchy, a), second = openness_of(hierarchy, b);
  return std::min(first, second) != Openness::kClosed && std::max(first, second) == Openness::kOpen;
}

const StaticTypes::Definitions* StaticTypes::definitions_in(const Method& method) {
  if (last_ && last_->method == &method) return &*last_;
  if (!method.has_code()) return nullptr;
  Expected<Body> body = lower(method);
  if (!body) return nullptr;
  Definitions& found = last_.emplace(Definitions{&method, std::move(*body)});
  for (const Statement& statement : found.body.statements) {
    if (statement.result != kNone) found.statements[statement.result].push_back(&statement);
  }
  auto parameter = found.body.parameters.begin();
  if (!method.is(kStatic)) found.given[*parameter++].push_back(method.owner->name);
  for (std::string_view descriptor : split_descriptor(method.descriptor).parameters) {
    found.given[*parameter++].push_back(reference_or_object(descriptor));
  }
  for (const Handler& handler : found.body.handlers) {
    found.given[handler.caught].push_back(handler.catch_type == 0 ? kThrowable
                                                                  : method.owner->file->text(handler.catch_type));
  }
  return &found;
}

void StaticTypes::add_types(const MethodValues& local, std::vector<std::string>& types) {
  if (local.is_result) types.emplace_back(reference_or_object(value_type(local.method->descriptor)));
  if (local.values.empty()) return;
  const Definitions* definitions = definitions_in(*local.method);
  if (definitions == nullptr) return static_cast<void>(types.emplace_back(kObject));

  using Wanted = std::pair<ValueId, std::size_t>;  // the elements of a value, so many levels down
  std::vector<Wanted> open;
  absl::flat_hash_set<Wanted> seen;
  const auto want = [&](ValueId value, std::size_t depth) {
    if (depth > kMostDimensions) return static_cast<void>(types.emplace_back(kObject));
    if (value != kNone && seen.emplace(value, depth).second) open.emplace_back(value, depth);
  };
  for (ValueId value : local.values) want(value, 0);
  while (!open.empty()) {
    const auto [value, depth] = open.back();
    open.pop_back();
    want(origin_of(definitions->body, value), depth);
    if (const auto given = definitions->given.find(value); given != definitions->given.end()) {
      for (std::string_view type : given->second) types.emplace_back(element_type(type, depth));
    }
    const auto statements = definitions->statements.find(value);
    if (statements == definitions->statements.end()) continue;
    for (const Statement* statement : statements->second) {
      if (statement->op == Op::kGetElement) {
        want(statement->base, depth + 1);
      } else if (statement->op != Op::kCast && statement->source != kNone) {
        want(statement->source, depth);
      } else {
        types.emplace_back(element_type(type_of_result(*local.method->owner->file, *statement), depth));
      }
    }
  }
}

std::string StaticTypes::common_supertype(const std::string& a, const std::string& b) {
  if (is_within(a, b)) return b;
  if (is_within(b, a)) return a;
  for (const Class* type = is_array(a) ? nullptr : hierarchy_.find(a); type != nullptr; type = type->super) {
    if (is_within(b, type->name)) return std::string(type->name);
  }
  return std::string(kObject);
}

std::string StaticTypes::of(const ValueSelection& selection) {
  if (selection.field != nullptr) return std::string(type_name_of(selection.field->descriptor));
  std::vector<std::string> types;
  for (const MethodValues& local : selection.locals) add_types(local, types);
  sort_unique(types);
  const std::string declared(selection.declared_type.empty() ? kObject : selection.declared_type);
  if (types.empty()) return declared;
  std::string common = types.front();
  for (const std::string& type : types) common = common_supertype(common, type);
  const auto fits = [&](const std::string& type) { return hierarchy_.is_subtype(type, declared) != Subtype::kNo; };
  return !is_within(common, declared) && std::ranges::all_of(types, fits) ? declared : common;
}

// One that altMetafactory makes may have further interfaces.
bool StaticTypes::is_plain_lambda(ObjectId object) {
  const auto [known, is_new] = is_plain_lambda_.try_emplace(object);
  const Site site = program_.legend.objects[object].site;
  if (!is_new || site.method == nullptr || !site.method->has_code()) return known->second;
  const Expected<Body> body = lower(*site.method);
  return known->second =
             body && std::ranges::any_of(body->statements, [&](const Statement& statement) {
               return statement.offset == site.offset && statement.op == Op::kInvokeDynamic &&
                      site.method->owner->file->dynamic(statement.constant).bootstrap.member.name == "metafactory";
             });
}

// The legend names one supertype of a proxy, a mock, or an array whose class is chosen at run time.
bool StaticTypes::has_exact_type(ObjectId object) {
  const ObjectInfo& info = program_.legend.objects[object];
  if (info.kind == ObjectInfo::Kind::kNew || info.kind == ObjectInfo::Kind::kMerged) return true;
  if (info.kind == ObjectInfo::Kind::kLambda) return is_plain_lambda(object);
  if (is_made_unseen(info.kind) || is_array(info.type) || !info.made_by.empty()) return false;
  const Class* type = hierarchy_.find(info.type);
  return type != nullptr && !type->is(kInterface) && !type->is(kAbstract) && info.type != "java/lang/reflect/Proxy";
}

bool StaticTypes::admits(std::string_view type, ObjectId object) {
  const ObjectInfo& info = program_.legend.objects[object];
  const Subtype verdict = hierarchy_.is_subtype(info.type, type);
  if (verdict == Subtype::kYes) return true;
  if (!may_share_instance(hierarchy_, info.type, type)) return false;
  if (has_exact_type(object)) return verdict == Subtype::kUnknown;
  return !is_beyond_maker(hierarchy_.class_path(), info, type);
}

std::vector<ObjectId> StaticTypes::admitted(std::string_view type, std::span<const ObjectId> objects) {
  if (type == kObject) return {objects.begin(), objects.end()};
  std::vector<ObjectId> kept;
  std::optional<std::string_view> fitting;  // objects of one type are neighbours
  for (ObjectId object : objects) {
    const std::string_view own = program_.legend.objects[object].type;
    if (own != fitting && is_within(own, type)) fitting = own;
    if (own == fitting || admits(type, object)) kept.push_back(object);
  }
  return kept;
}

bool StaticTypes::admits_any(std::string_view type, std::span<const ObjectId> objects) {
  return std::ranges::any_of(objects, [&](ObjectId object) { return admits(type, object); });
}

std::string_view StaticTypes::narrowed(std::string_view type, ObjectId object) {
  const ObjectInfo& info = program_.legend.objects[object];
  const bool is_supertype = is_made_unseen(info.kind) || (is_array(info.type) && !has_exact_type(object));
  return is_supertype && !is_within(info.type, type) ? type : info.type;
}

std::vector<ObjectId> StaticTypes::without_repeats(std::string_view type, std::span<const ObjectId> objects) {
  std::vector<ObjectId> kept;
  absl::flat_hash_set<std::pair<GapId, std::string_view>> seen;
  for (ObjectId object : objects) {
    const GapId gap = program_.legend.objects[object].gap;
    if (gap == kNone || seen.emplace(gap, narrowed(type, object)).second) kept.push_back(object);
  }
  return kept;
}

}  // namespace jpta::query
