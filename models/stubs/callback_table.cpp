#include "models/stubs/callback_table.h"

#include "classfile/descriptor.h"

namespace jpta {
namespace {

bool takes_references(std::string_view descriptor) { return descriptor.find_first_of("L[") < descriptor.find(')'); }

}  // namespace

void CallbackTable::attach(const Cursor& at, NodeId receivers, NodeId given, NodeId results) {
  if (table_ == kNone) {
    table_ = builder_.table();
    own_ = builder_.global();
  }
  builder_.call(at, {receivers, given, own_}, results, kNone, table_);
}

void CallbackTable::add_target(TypeId type, ProcedureId target) {
  if (target != kNone && targets_.insert(pair_key(type, target)).second) builder_.add_target(table_, {type, target});
}

void CallbackTable::add_method(TypeId id, const Method& declared) {
  const RuntimeType& type = builder_.types[id];
  const bool is_proxied = declared.owner->is(kInterface) ||
                          (declared.owner->name == kObject && !declared.is(kFinal) && declared.is(kPublic));
  if (type.kind == RuntimeType::Kind::kProxy && !is_proxied) return;
  if (std::optional<GeneratedMethod> body = builder_.generated(id, ref_to(declared), &declared)) {
    if (caller_.on_linked && body->reported != nullptr) caller_.on_linked(*body->reported);
    return add_target(id, adapter(declared.descriptor, nullptr, body->procedure));
  }
  const Method* selected = type.klass == nullptr ? nullptr : builder_.hierarchy.select(*type.klass, declared);
  if (selected == nullptr || !is_worth_calling(declared, *selected)) return;
  if (!adapters_.contains(selected)) {
    const ProcedureId made = adapter(selected->descriptor, selected, kNone);
    adapters_[selected] = made;
    if (caller_.on_linked) caller_.on_linked(*selected);
  }
  add_target(id, adapters_[selected]);
}

void CallbackTable::add_lambda(TypeId type) {
  const MemberRef ref = builder_.method_of_lambda(type);
  add_target(type, adapter(ref.descriptor, nullptr, builder_.generated(type, ref, nullptr)->procedure));
}

void CallbackTable::add_fields(TypeId type, const Class& owner, const FieldTest& is_read, const FieldTest& is_written) {
  auto [entry, is_new] = field_adapters_.try_emplace(&owner, ProcedureId{kNone});
  Cursor at;
  for (const Field& field : owner.fields) {
    if (!is_new || field.is(kStatic) || !is_reference(field.descriptor) || !is_read(field)) continue;
    if (at.procedure == kNone) entry->second = (at = open_adapter()).procedure;
    const Procedure procedure = builder_.graph().procedures[at.procedure];
    builder_.get(at, procedure.parameters[0], builder_.field(field), procedure.result);
    if (!is_written(field)) continue;
    builder_.put(at, procedure.parameters[0], builder_.field(field), argument(at, type_name_of(field.descriptor)));
  }
  add_target(type, entry->second);
}

void CallbackTable::add_external(TypeId type) {
  const Cursor at = open_adapter();
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  builder_.put(at, procedure.parameters[0], kUnknownWritten, procedure.parameters[1]);
  builder_.get(at, procedure.parameters[0], kUnknownRead, procedure.result);
  add_target(type, at.procedure);
}

// Of the JDK's own methods, those that take objects would mix all that is handed over into each receiver. They do
// nothing that reading the receiver and calling its other methods does not, unless they implement an interface;
// and then not if they take a function, as forEach does.
bool CallbackTable::is_worth_calling(const Method& declared, const Method& selected) {
  if (selected.owner->origin != Origin::kJdk) return !catalog_.is_summarised(*selected.owner);
  if (selected.owner->name == kObject || selected.owner->is(kInterface)) return false;
  if (catalog_.row_for(selected) == &catalog_.summary_row() || stub_group_of(*selected.owner) == StubGroup::kValues)
    return false;
  if (declared.descriptor.find("Ljava/util/function/") < declared.descriptor.find(')')) return false;
  return declared.owner->is(kInterface) || !takes_references(declared.descriptor);
}

Cursor CallbackTable::open_adapter() {
  return builder_.open_procedure(nullptr, {}, "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;", true);
}

NodeId CallbackTable::argument(const Cursor& at, std::string_view type) {
  const Operands parameters = builder_.graph().procedures[at.procedure].parameters;
  if (!caller_.makes) return builder_.filtered(at, parameters[1], caller_.passes(type));
  const NodeId argument = builder_.node(at);
  builder_.assign(at, parameters[1], argument, caller_.passes(type));
  if (caller_.failures && builder_.hierarchy.is_subtype(type, kThrowable) == Subtype::kYes) {
    builder_.assign_once({}, caller_.failures(), own_);
    builder_.assign(at, parameters[2], argument, builder_.types.instances_of(type));
  }
  const ObjectId made = caller_.makes(type);
  if (made == kNone) return argument;
  if (offered_.insert(made).second) builder_.allocate({}, made, own_);
  builder_.assign(at, parameters[2], argument, builder_.types.exactly(builder_.graph().objects[made].type));
  return argument;
}

ProcedureId CallbackTable::adapter(std::string_view descriptor, const Method* method, ProcedureId body) {
  // Half of all methods take only a receiver, and the table can name them as they are.
  const std::string_view returned = value_type(descriptor);
  if (!takes_references(descriptor) && (!caller_.boxes_results || is_reference(returned) || returned == "V")) {
    if (method == nullptr) return body;
    if (method->has_code() && catalog_.row_for(*method) == nullptr) return builder_.bytecode(*method);
  }
  const Cursor at = open_adapter();
  const Procedure procedure = builder_.graph().procedures[at.procedure];
  Operands operands = {procedure.parameters[0]};
  for (std::string_view parameter : split_descriptor(descriptor).parameters) {
    operands.push_back(is_reference(parameter) ? argument(at, type_name_of(parameter)) : NodeId{kNone});
  }
  const NodeId result = is_reference(returned) ? procedure.result : NodeId{kNone};
  if (result == kNone && caller_.boxes_results) builder_.assign(at, builder_.boxed(at, returned), procedure.result);
  if (method != nullptr) {
    builder_.call_method(at, *method, operands, result);
  } else {
    builder_.call(at, operands, result, body);
  }
  return at.procedure;
}

}  // namespace jpta
