// From a call to its target types, and from the type of a place to what it holds.
#include "models/binding/object_reader.h"

#include <algorithm>

#include "models/binding/type_tokens.h"

namespace jpta {
namespace {

constexpr std::string_view kUnknownTarget = "the type that a data binder is to read is not known";
constexpr std::string_view kUnknownClass = "the data says which class a data binder makes here";
constexpr std::string_view kUnknownMaker = "it is not known how a data binder makes an object of this type";

bool is_untyped(std::string_view name) { return name == kObject || name == "java/io/Serializable"; }

}  // namespace

ObjectReader::Read& ObjectReader::start(Cursor at, NodeId operand) {
  const NodeId thrown = builder_.node(at);  // it may be wrapped, or passed on
  builder_.assign(at, thrown, at.thrown);
  builder_.assign(at, thrown, kit_.stubs.failures());
  at.thrown = thrown;
  at.in_loop = true;
  at.cast = {};
  at.role = CallInfo::Role::kLibrary;
  if (everything_ == kNone) everything_ = builder_.global();
  Read& read = reads_.emplace_back(Read{.at = at, .operand = operand, .all = builder_.node(at)});
  builder_.assign(at, read.all, everything_);
  return read;
}

NodeId ObjectReader::read(const Cursor& at, NodeId types) {
  return types == kNone ? types : start(at, types).result = builder_.node(at);
}

void ObjectReader::read_into(const Cursor& at, NodeId objects) {
  if (objects != kNone) start(at, objects);
}

void ObjectReader::open(NodeId classes) {
  is_open_ |= classes == kNone;
  if (classes != kNone) open_classes_.push_back(classes);
  binder_.use_all_members();
}

void ObjectReader::settle() {
  for (std::size_t index = 0, count = reads_.size(); index < count; ++index) {
    reads_[index].result != kNone ? resolve(reads_[index]) : resolve_update(reads_[index]);
  }
  for (; !unmade_.empty(); unmade_.pop_front()) make(unmade_.front());
  open_places();
}

void ObjectReader::resolve(Read& read) {
  const TargetTypes targets = target_types(kit_, read.operand);
  std::vector<std::string_view> signatures = targets.signatures;
  if (!targets.is_complete) {
    signatures.push_back(kUnknownType);
    for (std::string_view cast : kit_.constants.casts_after(read.result).types) {
      signatures.push_back(builder_.intern(descriptor_of(cast)));
    }
  }
  for (std::string_view signature : signatures) {
    if (!read.done.insert(signature).second) continue;
    const bool is_boxed = !is_reference(signature);
    builder_.assign(read.at, is_boxed ? builder_.boxed(read.at, signature) : value_of({&read, 0}, signature, {}),
                    read.result);
  }
}

void ObjectReader::resolve_update(Read& read) {
  const Symbols classes = kit_.constants.classes_of_objects(read.operand);
  if (!classes.is_complete() && read.done.insert(kUnknownType).second) {
    builder_.gap(read.at, {GapInfo::Kind::kReflection, kUnknownTarget, {read.operand}});
  }
  for (const Symbol& known : classes.known) {
    if (!read.done.insert(known.text).second) continue;
    const NodeId objects = builder_.filtered(read.at, read.operand, kit_.types.instances_of(known.text));
    if (const Class* type = is_array(known.text) ? nullptr : kit_.hierarchy.find(known.text)) {
      fill({&read, 0}, ClosedClass(*type, {}), objects, {});
    } else if (is_array(known.text)) {
      builder_.put(read.at, objects, kElement, value_of({&read, 0}, known.text.substr(1), {}));
    }
  }
}

void ObjectReader::open_places() {
  if (!is_open_ && open_classes_.empty()) return;
  Symbols opened;
  for (NodeId classes : open_classes_) opened.add(kit_.constants.classes(classes));
  for (Place& place : places_) {
    if (place.is_open || is_array(place.descriptor)) continue;
    const Class* type = kit_.hierarchy.find(type_name_of(place.descriptor));
    if (type == nullptr || is_plain_value(*type)) continue;
    place.is_open = is_open_ || !opened.is_complete() || std::ranges::any_of(opened.known, [&](const Symbol& symbol) {
                      return inherits(*type, symbol.text);
                    });
    if (place.is_open) leave_open(*place.read, place.descriptor, place.node, kUnknownClass);
  }
}

void ObjectReader::leave_open(const Read& read, std::string_view descriptor, NodeId place, std::string_view message) {
  builder_.gap(read.at, {GapInfo::Kind::kReflection, message, {}, descriptor, place});
}

NodeId ObjectReader::value_of(Context context, std::string_view signature, const Hints& hints) {
  if (!is_reference(signature)) return kNone;
  const Cursor& at = context.read->at;
  const bool is_unknown = signature.substr(signature.find_first_not_of('[')) == kUnknownType;
  const std::string_view descriptor = is_unknown ? "Ljava/lang/Object;" : builder_.intern(erasure_of(signature));
  const FilterId filter = kit_.types.instances_of(type_name_of(descriptor));
  const NodeId place = builder_.node(at);
  builder_.assign(at, results_of_type(type_name_of(descriptor)), place);
  builder_.assign(at, hints.alternatives, place, filter);
  if (is_unknown || hints.is_unknown)
    leave_open(*context.read, descriptor, place, is_unknown ? kUnknownTarget : kUnknownMaker);
  if (is_unknown) return place;
  builder_.assign(at, own_value(context, builder_.intern(std::string(signature)), hints, place), place, filter);
  places_.push_back({context.read, descriptor, place});
  return place;
}

// What a stub makes may have any interface beside its type. A custom reader's result is only used as what it is.
NodeId ObjectReader::results_of_type(std::string_view name) {
  if (auto known = results_.find(name); known != results_.end()) return known->second;
  NodeId results = builder_.filtered({}, binder_.results, kit_.types.instances_of(name));
  if (const Class* wanted = is_array(name) ? nullptr : kit_.hierarchy.find(name)) {
    results = builder_.filtered({}, results, kit_.types.where([wanted](const RuntimeType& type) {
      return !type.is_opaque() || type.klass == nullptr || type.inherits(*wanted) || wanted->inherits(*type.klass);
    }));
  }
  return results_[name] = results;
}

NodeId ObjectReader::own_value(Context context, std::string_view signature, const Hints& hints, NodeId place) {
  const Read& read = *context.read;
  const std::string_view descriptor = builder_.intern(erasure_of(signature));
  if (is_array(signature)) return array_of(kit_, read.at, descriptor, value_of(context, signature.substr(1), hints));
  const Class* type = kit_.hierarchy.find(type_name_of(descriptor));
  if (type != nullptr && has_own_members(kit_, *type)) {
    return instances_of(context, ClosedClass(*type, signature), signature, hints, place);
  }
  NodeId value = kNone;
  if (type != nullptr && type->origin == Origin::kJdk) {
    const bool may_be_own = !type->is(kFinal) && !is_container(*type);
    if (hints.is_polymorphic && may_be_own) leave_open(read, descriptor, place, kUnknownClass);
    value = jdk_value(context, ClosedClass(*type, signature), hints);
  } else if (type != nullptr && signature == descriptor) {  // with type arguments, it holds objects of the program's
    value = kept_by_library(kit_, *type, type->name);
  }
  if (value == kNone) leave_open(read, descriptor, place, kUnknownMaker);
  return value;
}

NodeId ObjectReader::jdk_value(Context context, const ClosedClass& type, const Hints& hints) {
  const Class& klass = type.type();
  if (is_untyped(klass.name)) return untyped(context);
  if (!is_container(klass) && klass.name != "java/util/Optional") {
    const bool is_generic = klass.file->signature(klass.file->attributes).starts_with('<');
    return is_generic && klass.name != kClass ? NodeId{kNone} : made_by_jdk(kit_, klass.name);
  }
  const NodeId first = value_of(context, type.argument(0), hints);
  const NodeId values = inherits(klass, "java/util/Map") ? value_of(context, type.argument(1), hints) : first;
  return container_of(kit_, context.read->at, klass, first, values);
}

// Where any type will do, the data is read as maps, lists, strings, numbers and booleans.
NodeId ObjectReader::untyped(Context context) {
  Read& read = *context.read;
  if (auto known = read.objects.find(kObject); known != read.objects.end()) return known->second;
  const NodeId any = read.objects[kObject] = builder_.node(read.at);
  const NodeId inside = value_of(context, "Ljava/lang/Object;", {});
  for (std::string_view name : {"java/lang/String", "java/lang/Number", "java/lang/Boolean"}) {
    builder_.assign(read.at, made_by_jdk(kit_, name), any);
  }
  for (std::string_view name : {"java/util/Map", "java/util/List"}) {
    const Class* type = kit_.hierarchy.find(name);
    if (type != nullptr)
      builder_.assign(read.at, container_of(kit_, read.at, *type, made_by_jdk(kit_, kString), inside), any);
  }
  return any;
}

NodeId ObjectReader::instances_of(Context context, const ClosedClass& type, std::string_view signature, Hints hints,
                                  NodeId place) {
  const Read& read = *context.read;
  const Class& klass = type.type();
  const AnnotationList annotations = inherited_annotations(kit_, klass);
  const NodeId all = builder_.node(read.at);
  builder_.assign(read.at, objects_of(context, klass, signature), all);
  if (hints.is_reference || has_marker(annotations, binder_.references)) {
    builder_.assign(read.at, read.at.procedure == kNone ? everything_ : read.all, all);
    if (shared_) builder_.assign(read.at, shared_->all, all);
  }
  if (hints.is_polymorphic || has_marker(annotations, binder_.polymorphic)) {
    for (const Class* subtype : subtypes(klass)) {
      builder_.assign(read.at, objects_of(context, *subtype, builder_.intern(type.narrowed_to(*subtype))), all);
    }
  } else if (!is_concrete(klass) && !is_enum_class(klass) && klass.origin != Origin::kApplication) {
    leave_open(read, builder_.intern(descriptor_of(klass.name)), place, kUnknownMaker);  // a module may know how
  }
  return all;
}

// Only the application can extend its own classes, which spares reading all the libraries.
const std::vector<const Class*>& ObjectReader::subtypes(const Class& type) {
  auto [entry, is_new] = subtypes_.try_emplace(&type);
  std::vector<const Class*>& found = entry->second;
  if (!is_new || type.is(kFinal)) return found;
  if (type.origin != Origin::kApplication) {
    found = kit_.classes.subtypes(type);
  } else {
    for (std::string_view name : kit_.hierarchy.class_path().class_names(Origin::kApplication)) {
      const Class* candidate = kit_.hierarchy.find(name);
      if (candidate != nullptr && candidate->inherits(type)) found.push_back(candidate);
    }
  }
  std::erase_if(found, [&](const Class* each) { return each == &type || !has_own_members(kit_, *each); });
  return found;
}

}  // namespace jpta
