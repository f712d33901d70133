#include "models/stubs/callbacks.h"

#include "classfile/descriptor.h"
#include "models/stubs/stubs.h"
#include "pag/builder/builder.h"

namespace jpta {
namespace {

using Kind = RuntimeType::Kind;

// An adapter takes the receiver, what the outsider was given, and the objects of its own making. Those come as an
// argument because an allocation in the adapter would reach the method even if no receiver did.
constexpr std::string_view kAdapter = "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;";

bool takes_references(std::string_view descriptor) { return descriptor.find_first_of("L[") < descriptor.find(')'); }

}  // namespace

TableId Callbacks::table(Outsider outsider) {
  if (calls(outsider).table == kNone) {
    calls(outsider).table = builder_.table();
    calls(outsider).own = builder_.global();
  }
  return calls(outsider).table;
}

void Callbacks::attach(Outsider outsider, NodeId receivers, NodeId given, NodeId thrown, NodeId results) {
  TableId methods = table(outsider);
  builder_.call({.thrown = thrown, .role = CallInfo::Role::kCallback}, {receivers, given, calls(outsider).own}, results,
                kNone, methods);
}

void Callbacks::attach_reflective(const Cursor& at, NodeId receivers, NodeId given, NodeId result) {
  builder_.call(at, {receivers, given}, result, kNone, table(Outsider::kReflection));
}

bool Callbacks::catch_up() {
  bool any = false;
  for (Outsider outsider : {Outsider::kJdk, Outsider::kUnseen, Outsider::kCallers, Outsider::kReflection}) {
    Calls& of_outsider = calls(outsider);
    for (; of_outsider.table != kNone && of_outsider.seen_types < builder_.types.size(); any = true) {
      add_type(outsider, id_at<TypeId>(of_outsider.seen_types++));
    }
  }
  return any;
}

void Callbacks::add_type(Outsider outsider, TypeId id) {
  const RuntimeType& type = builder_.types[id];
  if (type.is_array() || type.has_family_rows()) return;  // their contents are exchanged instead
  if (type.kind == Kind::kUnseen) {
    ProcedureId target =
        outsider == Outsider::kJdk && id == builder_.types.wild() ? adapter_to_unseen(outsider) : ProcedureId{kNone};
    if (target != kNone) builder_.add_target(calls(outsider).table, {id, target});
    if (outsider != Outsider::kCallers) return;
  }
  for (const Class* supertype : type.supertypes) {
    bool is_known = supertype->origin == Origin::kJdk;
    if (outsider != Outsider::kJdk) is_known |= supertype->origin == Origin::kLibrary || type.has_missing_supertype;
    if (outsider == Outsider::kCallers) is_known = true;
    if (outsider == Outsider::kReflection) is_known = supertype->origin != Origin::kJdk;
    if (!is_known) continue;
    for (const Method& declared : supertype->methods) {
      bool is_named = outsider == Outsider::kReflection ? !declared.is(kSynthetic) : is_exported(declared);
      if (is_named && !declared.is(kStatic) && declared.name[0] != '<') add_method(outsider, id, declared);
    }
  }
  if (outsider != Outsider::kJdk && type.kind == Kind::kLambda && type.has_missing_supertype) {
    MemberRef ref = builder_.method_of_lambda(id);
    ProcedureId target = adapter(outsider, ref.descriptor, nullptr, builder_.generated(id, ref, nullptr)->procedure);
    builder_.add_target(calls(outsider).table, {id, target});
  }
}

void Callbacks::add_method(Outsider outsider, TypeId id, const Method& declared) {
  const Class* klass = builder_.types[id].klass;
  ProcedureId target = kNone;
  if (builder_.types[id].kind == Kind::kProxy) {
    if (!declared.owner->is(kInterface) &&
        (declared.owner->name != kObject || declared.is(kFinal) || !declared.is(kPublic)))
      return;
    target =
        adapter(outsider, declared.descriptor, nullptr, builder_.generated(id, ref_to(declared), &declared)->procedure);
  } else if (auto body = builder_.generated(id, ref_to(declared), &declared)) {
    target = adapter(outsider, declared.descriptor, nullptr, body->procedure);
  } else if (const Method* selected = klass == nullptr ? nullptr : builder_.hierarchy.select(*klass, declared);
             selected != nullptr && is_worth_calling(declared, *selected)) {
    if (!calls(outsider).adapters.contains(selected)) {
      ProcedureId made = adapter(outsider, selected->descriptor, selected, kNone);
      calls(outsider).adapters[selected] = made;
    }
    target = calls(outsider).adapters[selected];
  }
  if (target != kNone) builder_.add_target(calls(outsider).table, {id, target});
}

// Of the JDK's own methods, those that take objects would mix all that is handed over into each receiver. They do
// nothing that reading the receiver and calling its other methods does not, unless they implement an interface;
// and then not if they take a function, as forEach does.
bool Callbacks::is_worth_calling(const Method& declared, const Method& selected) {
  if (selected.owner->origin != Origin::kJdk) return true;
  if (selected.owner->name == kObject || selected.owner->is(kInterface)) return false;
  const Row* row = catalog_.row_for(selected);
  if (row == &ModelCatalog::summary_row() || area_of(*selected.owner) == Area::kValues) return false;
  if (declared.descriptor.find("Ljava/util/function/") < declared.descriptor.find(')')) return false;
  return declared.owner->is(kInterface) || !takes_references(declared.descriptor);
}

NodeId Callbacks::argument(const Cursor& at, Outsider outsider, const Procedure& adapter, std::string_view type) {
  Builder& draft = builder_;
  NodeId given = adapter.parameters[1];
  if (outsider == Outsider::kUnseen || outsider == Outsider::kReflection) {
    return draft.filtered(at, given, builder_.types.instances_of(type));
  }
  NodeId argument = draft.node(at);
  draft.assign(at, given, argument, builder_.types.visible_instances_of(type, outsider == Outsider::kJdk));
  if (outsider == Outsider::kJdk && builder_.hierarchy.is_subtype(type, kThrowable) == Subtype::kYes) {
    // What one callback throws, the JDK may report to another.
    draft.assign_once({}, stubs_.failures(), calls(outsider).own);
    draft.assign(at, adapter.parameters[2], argument, builder_.types.instances_of(type));
  }
  ObjectId own = outsider == Outsider::kJdk ? stubs_.made(Area::kGeneral, type) : made_by_callers(type);
  if (own == kNone) return argument;
  if (calls(outsider).offered.insert(own).second) draft.allocate({}, own, calls(outsider).own);
  draft.assign(at, adapter.parameters[2], argument, builder_.types.exactly(draft.graph().objects[own].type));
  return argument;
}

ProcedureId Callbacks::adapter(Outsider outsider, std::string_view descriptor, const Method* method, ProcedureId body) {
  // Half of all methods take only a receiver, and the table can name them as they are.
  const std::string_view returned = value_type(descriptor);
  if (!takes_references(descriptor) &&
      (outsider != Outsider::kReflection || is_reference(returned) || returned == "V")) {
    if (method == nullptr) return body;
    if (method->has_code() && catalog_.row_for(*method) == nullptr) return builder_.bytecode(*method);
  }
  Builder& draft = builder_;
  Cursor at = draft.open_procedure(nullptr, {}, kAdapter, /*has_receiver=*/true);
  Procedure procedure = draft.graph().procedures[at.procedure];
  Operands operands = {procedure.parameters[0]};
  for (std::string_view parameter : split_descriptor(descriptor).parameters) {
    operands.push_back(is_reference(parameter) ? argument(at, outsider, procedure, type_name_of(parameter))
                                               : NodeId{kNone});
  }

  NodeId result = is_reference(returned) ? procedure.result : NodeId{kNone};
  if (result == kNone && outsider == Outsider::kReflection)
    draft.assign(at, builder_.boxed(at, returned), procedure.result);
  if (method != nullptr) {
    builder_.call_method(at, *method, operands, result);
  } else {
    draft.call(at, operands, result, body);
  }
  return at.procedure;
}

ProcedureId Callbacks::adapter_to_unseen(Outsider outsider) {
  if (calls(outsider).to_unseen != kNone) return calls(outsider).to_unseen;
  Builder& draft = builder_;
  Cursor at = draft.open_procedure(nullptr, {}, kAdapter, /*has_receiver=*/true);
  Procedure procedure = draft.graph().procedures[at.procedure];
  draft.put(at, procedure.parameters[0], kUnknownWritten, procedure.parameters[1]);
  draft.get(at, procedure.parameters[0], kUnknownRead, procedure.result);
  return calls(outsider).to_unseen = at.procedure;
}

}  // namespace jpta
