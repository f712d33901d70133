#include "flow/routines.h"

#include <utility>

#include "support/sorting.h"

namespace jpta::flow {
namespace {

// The type's supertypes as the JVM initializes them (JVMS 5.5): each after its superclass and then its interfaces.
std::vector<const Class*> in_order_of_initialization(const Class& type) {
  std::vector<const Class*> order;
  std::vector<std::pair<const Class*, std::size_t>> path = {{&type, 0}};  // with the next direct supertype to visit
  while (!path.empty()) {
    const Class* heir = path.back().first;
    const std::size_t next = path.back().second++;
    if (next > heir->interfaces.size()) {
      order.push_back(heir);
      path.pop_back();
      continue;
    }
    const Class* super = next == 0 ? heir->super : heir->interfaces[next - 1];
    if (super != nullptr && std::ranges::count(order, super) == 0) path.emplace_back(super, 0);
  }
  return order;
}

}  // namespace

class Routines::Writer {
 public:
  Writer(Routines& routines, const Method& method, ControlFlow flow)
      : routines_(routines), method_(method), file_(*method.owner->file), flow_(std::move(flow)) {}

  Routine run() && {
    routine_.name = routines_.name_of(method_);
    routine_.parameters = flow_.body.parameters;
    routine_.value_count = flow_.value_count;
    routine_.entry_moves = std::move(flow_.entry_moves);
    for (const Handler& handler : flow_.body.handlers) routine_.caught.push_back(handler.caught);
    for (ControlFlow::Block& block : flow_.blocks) {
      const auto first = static_cast<std::uint32_t>(routine_.operations.size());
      for (const ControlFlow::Step& step : block.steps) write(step);
      routine_.blocks.push_back(
          {first, static_cast<std::uint32_t>(routine_.operations.size()), std::move(block.jumps)});
    }
    sort_unique(routine_.callees);
    return std::move(routine_);
  }

 private:
  using Kind = Operation::Kind;

  void add(Operation operation) {
    operation.offset = offset_;
    routine_.callees.insert(routine_.callees.end(), operation.targets.begin(), operation.targets.end());
    routine_.operations.push_back(std::move(operation));
  }

  void write(const ControlFlow::Step& step) {
    offset_ = step.instruction.offset;
    const Statement statement = step.statement.value_or(Statement{});
    switch (step.instruction.info->effect) {
      case jpta::Effect::kGetField:
      case jpta::Effect::kGetStatic:
        return access_field({.kind = Kind::kLoad, .result = statement.result, .base = step.base}, step);
      case jpta::Effect::kPutField:
      case jpta::Effect::kPutStatic:
        return access_field({.kind = Kind::kStore, .base = step.base, .source = statement.source}, step);
      case jpta::Effect::kCompute:
        return access_primitive_array(step);
      case jpta::Effect::kReturn:
        return add({.kind = Kind::kReturn});
      default:
        return write(statement);
    }
  }

  void write(const Statement& statement) {
    const ValueId result = statement.result;
    switch (statement.op) {
      case Op::kNew:
        return instantiate(file_.text(statement.constant), result);
      case Op::kNewArray:
      case Op::kNewPrimitiveArray:
        return add({.kind = Kind::kNew, .result = result});
      case Op::kConstant:
        if (file_.tag(statement.constant) == Tag::kDynamic) return call_unknown(bootstrap_of(statement), {}, result);
        [[fallthrough]];
      case Op::kNewMultiArray:
        return add({.kind = Kind::kOpaque, .result = result});
      case Op::kCast:
        return add({.kind = Kind::kCopy, .result = result, .source = statement.source});
      case Op::kGetElement:
        return add({.kind = Kind::kLoad, .result = result, .base = statement.base, .member = routines_.elements_});
      case Op::kPutElement:
        return store(statement.base, routines_.elements_, statement.source);
      case Op::kReturn:
        return add({.kind = Kind::kReturn, .source = statement.source});
      case Op::kThrow:
        return leak(statement.source);
      case Op::kInvokeDynamic:
        return invoke_dynamic(statement);
      default:
        return invoke(statement);
    }
  }

  // A finalizer runs on another thread, and may keep its object.
  void instantiate(std::string_view class_name, ValueId result) {
    const Class* type = routines_.hierarchy_.find(class_name);
    initialize(type, class_name);
    add({.kind = Kind::kNew, .result = result});
    for (; type != nullptr && type->origin != Origin::kJdk; type = type->super) {
      if (type->declared_method("finalize", "()V") != nullptr) return leak(result);
    }
  }

  // The JDK's initializers touch nothing of the program's. A method's own class is initialized before it runs,
  // but a default method can be called by the initializer of a superclass, which comes before that of the interface.
  void initialize(const Class* type, std::string_view name) {
    if (type == nullptr || !type->missing_supertypes.empty()) call_unknown({name, "<clinit>", "()V"}, {}, kNone);
    if (type == nullptr || (type == method_.owner && (!type->is(kInterface) || method_.is(kStatic)))) return;
    for (const Class* super : in_order_of_initialization(*type)) {
      const bool has_run = !super->is(kInterface) && method_.owner->inherits(*super);
      const Method* initializer = super->declared_method("<clinit>", "()V");
      // One that is out of scope belongs to an interface that is not initialized with its implementations.
      if (has_run || initializer == nullptr || !routines_.callees_.is_followed(*initializer)) continue;
      add({.kind = Kind::kInitialize, .targets = {routines_.name_of(*initializer)}});
    }
  }

  void access_field(Operation access, const ControlFlow::Step& step) {
    const MemberRef ref = file_.member(step.instruction.operand);
    const Field* field = routines_.hierarchy_.resolve_field(ref);
    if (!is_reference(ref.descriptor)) access.result = access.source = kNone;
    if (field == nullptr) return call_unknown(ref, {{access.base, access.source}}, access.result);
    access.is_static = !step.dereferences;
    access.member = routines_.name_of(*field);
    if (access.is_static) initialize(field->owner, ref.owner);
    if (field->owner->origin != Origin::kJdk) return add(std::move(access));
    // The JDK's own code uses its fields too, even in calls that are otherwise harmless.
    const ValueId result = std::exchange(access.result, kNone);
    leak(access.source);
    add(std::move(access));
    if (result != kNone) add({.kind = Kind::kOpaque, .result = result});
  }

  void access_primitive_array(const ControlFlow::Step& step) {
    const std::string_view name = step.instruction.info->name;
    if (name.ends_with("aload")) read(step.base, routines_.primitive_elements_);
    if (name.ends_with("astore")) store(step.base, routines_.primitive_elements_, kNone);
  }

  void invoke(const Statement& statement) {
    const MemberRef ref = file_.member(statement.constant);
    const std::span<const ValueId> arguments = flow_.body.arguments(statement);
    const Method* resolved = routines_.hierarchy_.resolve_method(ref);
    const bool is_static = statement.op == Op::kInvokeStatic;
    if (resolved == nullptr || resolved->is(kStatic) != is_static)
      return call_unknown(ref, arguments, statement.result);
    if (is_static) initialize(resolved->owner, ref.owner);
    if (is_array(ref.owner) && ref.name == "clone") return clone_array(arguments[0], statement.result);
    const CallEffects effects = routines_.callees_.effects_of(method_, statement);
    if (call_by_effects(*resolved, effects, arguments, statement.result)) return;

    const Invocation* invocation = routines_.callees_.invocation_at(method_, offset_);
    const auto targets = invocation != nullptr ? routines_.callees_.of(*invocation) : std::span<const Method* const>();
    if (targets.empty()) return call_unknown(ref, arguments, statement.result, !effects.has(CallEffect::kNoCallbacks));
    Operation call{.kind = Kind::kCall, .result = statement.result, .arguments = {arguments.begin(), arguments.end()}};
    call.is_overridable = routines_.callees_.is_overridable(*invocation);
    for (const Method* target : targets) call.targets.push_back(routines_.name_of(*target));
    add(std::move(call));
  }

  // False if the effects do not say all that the call does. A script does not: it says where objects go, but not when,
  // and a stream or a sorted map runs its callbacks long after it is given them.
  bool call_by_effects(const Method& method, CallEffects effects, std::span<const ValueId> arguments, ValueId result) {
    using enum CallEffect;
    const bool has_first = !arguments.empty() && arguments[0] != kNone;
    const bool returns_first = !arguments.empty() && effects.has_any(kReturnsFirst, kChangesText);
    if (effects.has(kFillsStackTrace) && may_override_stack_trace(method)) return false;
    if (effects.has(kKeepsArguments)) {
      for (ValueId argument : arguments.subspan(method.is(kStatic) ? 0 : 1)) leak(argument);
    } else if (effects.has_any(kReadsText, kChangesText) && has_first) {
      read(arguments[0], routines_.text_);
      if (effects.has(kChangesText)) store(arguments[0], routines_.text_, kNone);
    } else if (effects.has(kCopiesArray) && arguments.size() >= 3) {
      copy_array(arguments[0], arguments[2]);
    } else if (!effects.has(kPure) && !returns_first) {
      return false;
    }
    if (returns_first) add({.kind = Kind::kCopy, .result = result, .source = arguments[0]});
    if (!returns_first && result != kNone) add({.kind = Kind::kOpaque, .result = result});
    return true;
  }

  // Unless it is a constructor's call of `super`, the exception is of just that class.
  bool may_override_stack_trace(const Method& constructor) {
    return method_.name == "<init>" && method_.owner->super == constructor.owner &&
           routines_.callees_.overrides_stack_traces();
  }

  void clone_array(ValueId array, ValueId result) {
    copy_array(array, kNone);
    if (result != kNone) add({.kind = Kind::kOpaque, .result = result});
  }

  // The call does not say which kind of elements it copies. Those of a clone, which is opaque, leak.
  void copy_array(ValueId from, ValueId to) {
    const auto element = id_at<ValueId>(routine_.value_count++);
    read(from, routines_.primitive_elements_);
    add({.kind = Kind::kLoad, .result = element, .base = from, .member = routines_.elements_});
    if (to == kNone) return leak(element);
    store(to, routines_.primitive_elements_, kNone);
    store(to, routines_.elements_, element);
  }

  void invoke_dynamic(const Statement& statement) {
    const DynamicRef site = file_.dynamic(statement.constant);
    const std::span<const ValueId> arguments = flow_.body.arguments(statement);
    if (makes_lambda(site)) {
      const std::string_view interface = type_name_of(value_type(site.descriptor));
      initialize(routines_.hierarchy_.find(interface), interface);
      for (std::uint16_t marker : site.arguments) {
        if (file_.tag(marker) != Tag::kClass) continue;
        initialize(routines_.hierarchy_.find(file_.text(marker)), file_.text(marker));
      }
      for (ValueId captured : arguments) leak(captured);
    } else if (!routines_.callees_.effects().of(site).has(CallEffect::kPure)) {
      return call_unknown(site.bootstrap.member, arguments, statement.result);
    }
    add({.kind = Kind::kOpaque, .result = statement.result});
  }

  MemberRef bootstrap_of(const Statement& constant) const { return file_.dynamic(constant.constant).bootstrap.member; }

  void call_unknown(const MemberRef& ref, std::span<const ValueId> arguments, ValueId result, bool calls_back = true) {
    add({.kind = Kind::kUnknownCall,
         .result = result,
         .member = routines_.names_.intern(ref.owner, ref.name, ref.descriptor),
         .arguments = {arguments.begin(), arguments.end()},
         .calls_back = calls_back});
  }

  void read(ValueId base, Name field) { add({.kind = Kind::kLoad, .base = base, .member = field}); }
  void store(ValueId base, Name field, ValueId source) {
    add({.kind = Kind::kStore, .base = base, .source = source, .member = field});
  }
  void leak(ValueId value) {
    if (value != kNone) add({.kind = Kind::kLeak, .source = value});
  }

  Routines& routines_;
  const Method& method_;
  const ClassFile& file_;
  ControlFlow flow_;
  Routine routine_;
  std::uint16_t offset_ = 0;
};

Routines::Routines(const Program& program, Hierarchy& hierarchy, const ModelSet& models, Names& names)
    : hierarchy_(hierarchy),
      names_(names),
      callees_(program, hierarchy, models),
      elements_(names.intern("", "[]", "Ljava/lang/Object;")),
      primitive_elements_(names.intern("", "[]", "I")),
      text_(names.intern("", "(text)", "C")) {}

const std::shared_ptr<const Routine>& Routines::of(Name name) {
  std::shared_ptr<const Routine>& routine = routines_[name];
  if (routine) return routine;
  const Method& method = method_named(name);
  if (Expected<ControlFlow> flow = control_flow(method)) {
    return routine = std::make_shared<Routine>(Writer(*this, method, std::move(*flow)).run());
  }
  const std::size_t count = split_descriptor(method.descriptor).parameters.size() + (method.is(kStatic) ? 0 : 1);
  return routine = std::make_shared<Routine>(Routine{name, std::vector(count, ValueId{0})});
}

Name Routines::name_of(const Method& method) {
  const auto [entry, is_new] = known_.try_emplace(&method);
  if (is_new) methods_[entry->second = names_.intern(method.owner->name, method.name, method.descriptor)] = &method;
  return entry->second;
}

Name Routines::name_of(const Field& field) {
  const auto [entry, is_new] = known_.try_emplace(&field);
  if (is_new) fields_[entry->second = names_.intern(field.owner->name, field.name, field.descriptor)] = &field;
  return entry->second;
}

const Field* Routines::field_named(Name name) const {
  const auto found = fields_.find(name);
  return found == fields_.end() ? nullptr : found->second;
}

}  // namespace jpta::flow
