// The steps are those of the Java Object Serialization Specification, chapter 3.
#include "models/platform/deserialization.h"

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/toolkit/toolkit.h"

namespace jpta {
namespace {

// With more serializable subtypes than this, one of the JDK's types says too little to bring them all into scope.
constexpr std::size_t kMostSubtypes = 32;

bool is_enum(const Class& type) { return type.super != nullptr && type.super->name == "java/lang/Enum"; }

// The marker stands for the classes of other libraries.
bool is_known_to(const Method& reader, const Class& type) { return type.jar == kNone || reader.owner->jar == type.jar; }

bool may_be_read(const Class* type) {
  return type->origin != Origin::kJdk && is_serializable(*type) && (is_enum(*type) || is_concrete(*type));
}

}  // namespace

void Deserialization::read(const Cursor& at, NodeId stream, NodeId result) {
  if (streams_ == kNone) open();
  kit_.builder.assign(at, stream, streams_);
  kit_.builder.assign_once(at, thrown_, at.thrown);
  reads_.push_back({at, result != kNone ? result : kit_.builder.node(at)});
}

void Deserialization::open() {
  Builder& draft = kit_.builder;
  for (NodeId* node : {&streams_, &thrown_, &all_, &substitutes_}) *node = draft.global();
  NodeId subclasses = draft.filtered({}, streams_, kit_.types.visible_instances_of(kObject, false));
  kit_.builder.invoke({.thrown = thrown_}, Invoke::kOwnCode,
                      {"java/io/ObjectInputStream", "resolveObject", "(Ljava/lang/Object;)Ljava/lang/Object;"},
                      {subclasses, all_}, substitutes_);
}

bool Deserialization::on_settled() {
  // The JDK's collections read a stream only while the program does.
  const auto is_own = [](const Read& read) { return read.at.origin() != Origin::kJdk; };
  const auto own = std::ranges::find_if(reads_, is_own);
  if (own == reads_.end()) return false;
  const auto is_of_application = [](const Read& read) { return read.at.origin() == Origin::kApplication; };
  const auto of_application = std::ranges::find_if(reads_, is_of_application);
  reader_ = (of_application != reads_.end() ? of_application : own)->at.site.method;
  for (std::size_t index = 0; index < reads_.size(); ++index) resolve(reads_[index]);  // NOLINT: it may grow
  do {
    for (; !unfilled_.empty(); unfilled_.pop_front()) fill(unfilled_.front());
    if (first_open_) copy_classes_in_use(*first_open_);
  } while (!unfilled_.empty());
  return false;
}

void Deserialization::resolve(Read& read) {
  Casts casts = kit_.constants.casts_after(read.result);
  if (casts.has_uncast_path || casts.types.empty()) casts.types.push_back(kObject);
  for (std::string_view type : casts.types) {
    if (!read.done.insert(type).second) continue;
    kit_.builder.assign(read.at, values_of(read.at.site, kit_.builder.intern(descriptor_of(type))), read.result);
  }
}

NodeId Deserialization::values_of(Site site, std::string_view signature) {
  auto [entry, is_new] = values_.try_emplace(signature);
  if (is_new) {
    entry->second = kit_.builder.global();
    unfilled_.push_back({site, signature, entry->second});
  }
  return entry->second;
}

void Deserialization::fill(const Wanted& wanted) {
  Builder& draft = kit_.builder;
  Cursor at{.site = wanted.site};
  std::string_view name = parse_generic(wanted.signature).name;
  if (is_array(name)) {
    NodeId elements = is_reference(name.substr(1)) ? values_of(wanted.site, name.substr(1)) : NodeId{kNone};
    draft.assign(at, array_of(kit_, at, name, elements), wanted.node);
    return;
  }
  const Class* type = kit_.hierarchy.find(name);
  if (type == nullptr) return leave_open(wanted, name);
  draft.assign(at, substitutes_, wanted.node, kit_.types.instances_of(name));
  if (type->origin == Origin::kJdk) fill_from_jdk(wanted, *type);
  if (is_plain_value(*type)) return;
  draft.assign(at, writing_.own_copies(), wanted.node, kit_.types.instances_of(name));
  if (kit_.builder.options.roots.library && !type->is(kFinal)) {
    draft.assign(at, kit_.callers.made(name), wanted.node);
  }
  fill_from_subtypes(wanted, *type);
}

void Deserialization::fill_from_jdk(const Wanted& wanted, const Class& type) {
  Builder& draft = kit_.builder;
  Cursor at{.site = wanted.site};
  if (!is_container(type)) {
    draft.assign(at, made_by_jdk(kit_, type.name), wanted.node);
    // It may hold objects of the program's own, which its summary was never handed.
    if (is_holder(type.name)) leave_open(wanted, type.name);
    return;
  }
  GenericType generic = parse_generic(wanted.signature);
  if (type.name == "java/util/Properties") generic.arguments.assign(2, "Ljava/lang/String;");
  NodeId first = values_of(wanted.site, generic.argument(0));
  NodeId values = inherits(type, "java/util/Map") ? values_of(wanted.site, generic.argument(1)) : first;
  NodeId container = container_of(kit_, at, type, first, values);
  draft.assign(at, container, wanted.node);
  if (!inherits(type, "java/util/SortedSet") && !inherits(type, "java/util/SortedMap") &&
      type.name != "java/util/PriorityQueue") {
    return;
  }
  NodeId comparator = values_of(wanted.site, "Ljava/util/Comparator;");
  draft.put(at, container, kit_.builder.model_field("comparator"), comparator);
  kit_.builder.invoke(platform_cursor(kit_, wanted.site, CallInfo::Role::kSerialization), Invoke::kOwnCode,
                      {"java/util/Comparator", "compare", "(Ljava/lang/Object;Ljava/lang/Object;)I", true},
                      {comparator, first, first}, kNone);
}

void Deserialization::fill_from_subtypes(const Wanted& wanted, const Class& type) {
  if (type.name == kObject || type.name == "java/io/Serializable" || kit_.catalog.treatments().hides_code_of(type))
    return leave_open(wanted, type.name);
  std::vector<const Class*> subtypes{&type};
  if (!type.is(kFinal)) subtypes = kit_.classes.subtypes(type, reader_);
  std::erase_if(subtypes, std::not_fn(may_be_read));
  if (type.origin == Origin::kJdk && subtypes.size() > kMostSubtypes) return leave_open(wanted, type.name);
  copy_replacements(wanted.site, type);
  for (const Class* subtype : subtypes) {
    kit_.builder.assign({}, copy_of(wanted.site, *subtype), wanted.node, kit_.types.instances_of(type.name));
    copy_replacements(wanted.site, *subtype);
  }
}

void Deserialization::leave_open(const Wanted& wanted, std::string_view type_name) {
  if (!first_open_) first_open_ = wanted.site;
  kit_.builder.assign({}, all_, wanted.node, kit_.types.instances_of(type_name));
  kit_.gaps.call({.site = wanted.site}, GapInfo::Kind::kReflection,
                 "the classes in a stream of serialized objects are not known",
                 kit_.builder.intern(descriptor_of(type_name)), {}, wanted.node, Gaps::Power::kMarks);
}

void Deserialization::copy_classes_in_use(Site site) {
  while (seen_types_ < kit_.types.size()) {
    const RuntimeType& type = kit_.types[id_at<TypeId>(seen_types_++)];
    if (type.kind == RuntimeType::Kind::kExact && type.klass != nullptr && is_known_to(*reader_, *type.klass))
      copy_of(site, *type.klass);
  }
  const std::vector<const Class*>& mentioned = kit_.classes.mentioned();
  for (; seen_mentions_ < mentioned.size(); ++seen_mentions_) {
    if (is_known_to(*reader_, *mentioned[seen_mentions_])) copy_of(site, *mentioned[seen_mentions_]);
  }
}

// A class with writeReplace is written as another, which it names, and whose readResolve gives it back.
void Deserialization::copy_replacements(Site site, const Class& type) {
  const Method* replace = substitution(type, "writeReplace");
  if (replace == nullptr || !replaced_.insert(replace->owner).second) return;
  const ClassFile& file = *replace->owner->file;
  for (std::uint32_t index = 1; index < file.constant_count(); ++index) {
    if (file.tag(index) != Tag::kClass) continue;
    std::string_view name = file.text(static_cast<std::uint16_t>(index));
    if (kit_.hierarchy.class_path().origin_of(name).value_or(Origin::kJdk) == Origin::kJdk) continue;
    const Class* named = kit_.hierarchy.find(name);
    if (named != nullptr && substitution(*named, "readResolve") != nullptr) copy_of(site, *named);
  }
}

NodeId Deserialization::copy_of(Site site, const Class& type) {
  if (auto known = copies_.find(&type); known != copies_.end()) return known->second;
  bool is_constant_body = !is_enum(type) && inherits(type, "java/lang/Enum");
  if (!may_be_read(&type) || is_constant_body) return copies_[&type] = kNone;
  Cursor at{.site = site, .thrown = thrown_, .role = CallInfo::Role::kSerialization};
  NodeId copy = kNone;
  if (is_enum(type)) {
    copy = constants_of(at, type);
  } else if (inherits(type, "java/lang/Record")) {
    copy = restore_record(at, type);
  } else {
    copy = is_externalizable(type) ? restore_external(at, type) : restore_fields(at, type);
  }
  if (const Method* resolve = substitution(type, "readResolve"); resolve != nullptr && !is_enum(type)) {
    NodeId resolved = kit_.builder.global();
    kit_.builder.call_method(at, *resolve, {copy}, resolved);
    kit_.builder.assign(at, resolved, substitutes_);
    copy = resolved;
  }
  kit_.builder.assign(at, copy, all_);
  return copies_[&type] = copy;
}

NodeId Deserialization::constants_of(const Cursor& at, const Class& type) {
  NodeId constants = kit_.builder.global();
  for (const Field& field : type.fields) {
    if (field.is(kEnum) && field.is(kStatic)) kit_.builder.get_field(at, ref_to(field), true, kNone, constants);
  }
  return constants;
}

NodeId Deserialization::restore_record(const Cursor& at, const Class& type) {
  std::string descriptor = "(";
  Operands components;
  for (const Field& field : type.fields) {
    if (field.is(kStatic)) continue;
    descriptor += field.descriptor;
    components.push_back(is_reference(field.descriptor) ? values_of(at.site, generic_type(field)) : NodeId{kNone});
  }
  const Method* canonical = type.declared_method("<init>", descriptor + ")V");
  if (canonical == nullptr) return kNone;
  return kit_.builder.construct(at, *canonical, components, ObjectInfo::Kind::kModel);
}

NodeId Deserialization::restore_external(const Cursor& at, const Class& type) {
  const Method* constructor = type.declared_method("<init>", "()V");
  if (constructor == nullptr) return kNone;
  NodeId copy = kit_.builder.construct(at, *constructor, {}, ObjectInfo::Kind::kModel);
  const Method* read = kit_.hierarchy.select(type, "readExternal", "(Ljava/io/ObjectInput;)V");
  if (read != nullptr) kit_.builder.call_method(at, *read, {copy, streams_}, kNone);
  return copy;
}

NodeId Deserialization::restore_fields(const Cursor& at, const Class& type) {
  NodeId copy = kit_.builder.global();
  kit_.builder.instantiate(at, type.name, copy, ObjectInfo::Kind::kModel);
  const Class* owner = &type;
  for (; owner != nullptr && is_serializable(*owner); owner = owner->super) {
    if (kit_.catalog.is_summarised(*owner)) {
      kit_.stubs.hand(at, *owner, copy);
      return copy;
    }
    call_hook(kit_, at, *owner, "readObject", "(Ljava/io/ObjectInputStream;)V", {copy, streams_});
    call_hook(kit_, at, *owner, "readObjectNoData", "()V", {copy});
    for (const Field& field : owner->fields) {
      if (!is_serial_field(field)) continue;
      kit_.builder.put(at, copy, kit_.builder.field(field), values_of(at.site, generic_type(field)));
    }
  }
  const Method* constructor = owner != nullptr ? owner->declared_method("<init>", "()V") : nullptr;
  if (constructor != nullptr) kit_.builder.call_method(at, *constructor, {copy}, kNone);
  return copy;
}

}  // namespace jpta
