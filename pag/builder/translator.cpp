#include "pag/builder/translator.h"

#include "classfile/descriptor.h"
#include "pag/builder/parts.h"

namespace jpta {
namespace {

// The array type that each value is declared to have, where that is plain to see.
IdVector<ValueId, std::string_view> array_types(Draft& draft, const Method& method, const Body& body) {
  const ClassFile& file = *method.owner->file;
  IdVector<ValueId, std::string_view> types(body.value_count);
  std::size_t next = method.is(kStatic) ? 0 : 1;
  for (std::string_view parameter : split_descriptor(method.descriptor).parameters) {
    if (ValueId value = body.parameters[next++]; value != kNone) types[value] = parameter;
  }
  for (const Statement& statement : body.statements) {
    if (statement.result == kNone) continue;
    std::string_view& type = types[statement.result];
    if (statement.op == Op::kCast) type = file.text(statement.constant);
    if (statement.op == Op::kGetElement && statement.base != kNone && is_array(types[statement.base]))
      type = types[statement.base].substr(1);
    if (statement.op == Op::kGetField || statement.op == Op::kGetStatic ||
        (statement.op >= Op::kInvokeVirtual && statement.op <= Op::kInvokeStatic)) {
      type = value_type(file.member(statement.constant).descriptor);
    }
    if (statement.op == Op::kNewArray) type = draft.intern("[" + descriptor_of(file.text(statement.constant)));
  }
  IdVector<ValueId, std::string_view> joined = types;
  for (const Statement& copy : body.statements) {
    if (copy.op != Op::kCopy) continue;
    std::string_view& type = joined[copy.result];
    type = (type.empty() || type == types[copy.source]) && !types[copy.source].empty() ? types[copy.source] : kObject;
  }
  for (const Narrowing& narrowing : body.narrowings) joined[narrowing.result] = joined[narrowing.origin];
  return joined;
}

class Translator {
 public:
  Translator(Parts& builder, const Method& method, const Body& body)
      : builder_(builder), method_(method), file_(*method.owner->file), body_(body) {}

  void run(ProcedureId procedure) {
    entry_ = {.procedure = procedure, .site = {&method_}};
    open();
    for (const Statement& statement : body_.statements) {
      if (statement.op == Op::kCast && statement.source != kNone) note_cast(statement);
    }
    for (const Narrowing& narrowing : body_.narrowings) narrow(narrowing);
    for (const Statement& statement : body_.statements) add(cursor_at(statement), statement);
    add_jvm_exceptions();
    if (!invocations_.empty()) builder_.legend_.invocations[procedure] = std::move(invocations_);
  }

 private:
  void open() {
    first_value_ = builder_.graph_.nodes.size();
    for (std::uint32_t value = 0; value < body_.value_count; ++value) builder_.node(entry_, NodeInfo::Kind::kValue);
    ProcedureInfo& info = builder_.legend_.procedures[entry_.procedure];
    info.first_value = id_at<NodeId>(first_value_);
    info.value_count = body_.value_count;

    Procedure& procedure = builder_.graph_.procedures[entry_.procedure];
    for (ValueId parameter : body_.parameters) procedure.parameters.push_back(node(parameter));
    if (is_reference(value_type(method_.descriptor))) {
      procedure.result = result_ = builder_.node(entry_, NodeInfo::Kind::kResult);
    }
    procedure.thrown = entry_.thrown = builder_.node(entry_, NodeInfo::Kind::kThrown);
    casts_.resize(body_.value_count);
    types_ = array_types(builder_, method_, body_);
    catchers_.resize(body_.catchers.size(), kNone);
  }

  // The last cast of a value counts, behind a test too. Not so for an array, which a model would make with just that
  // type, so that it would be missing from the other branch.
  void note_cast(const Statement& cast) {
    const ValueId origin = origin_of(body_, cast.source);
    const std::string_view type = file_.text(cast.constant);
    if (origin == cast.source || !is_array(type)) casts_[origin] = type;
  }

  void narrow(const Narrowing& narrowing) {
    const Cursor at{.procedure = entry_.procedure, .site = {&method_, narrowing.offset}};
    builder_.legend_.nodes[node(narrowing.result)].site = at.site;
    builder_.assign(at, node(narrowing.source), node(narrowing.result),
                    builder_.test_filters.of(file_, narrowing.test));
  }

  void add_jvm_exceptions() {
    JvmExceptions& exceptions = builder_.jvm_exceptions;
    for (const Handler& handler : body_.handlers)
      exceptions.add_handler(entry_, catch_type(handler), node(handler.caught));
    exceptions.raise(entry_.thrown, body_.unguarded_faults);
    for (const CatcherId id : body_.catchers.ids()) exceptions.raise(catcher(id, entry_), body_.guarded_faults[id]);
  }

  NodeId node(ValueId value) const {
    return value == kNone ? NodeId{kNone} : id_at<NodeId>(first_value_ + index_of(value));
  }

  std::string_view catch_type(const Handler& handler) const {
    return handler.catch_type == 0 ? std::string_view() : file_.text(handler.catch_type);
  }

  // An exception goes to the first handler that can catch it, and to the caller only if none surely does.
  NodeId catcher(CatcherId id, const Cursor& at) {
    if (id == kNone) return entry_.thrown;
    if (catchers_[id] != kNone) return catchers_[id];
    NodeId thrown = catchers_[id] = builder_.node(at, NodeInfo::Kind::kThrown);
    std::vector<std::string_view> earlier;
    for (const Handler& handler : body_.catchers[id]) {
      std::string_view type = catch_type(handler);
      builder_.assign(at, thrown, node(handler.caught), builder_.types.caught_by(type, earlier));
      if (type.empty() || type == kThrowable) return thrown;
      earlier.push_back(type);
    }
    builder_.assign(at, thrown, entry_.thrown, builder_.types.caught_by({}, earlier));
    return thrown;
  }

  Cursor cursor_at(const Statement& statement) {
    Cursor at{.procedure = entry_.procedure, .site = {&method_, statement.offset}, .in_loop = statement.in_loop};
    at.thrown = catcher(statement.catcher, at);
    if (statement.result != kNone) {
      at.cast = casts_[statement.result];
      builder_.legend_.nodes[node(statement.result)].site = at.site;
    }
    return at;
  }

  void add(const Cursor& at, const Statement& statement) {
    NodeId result = node(statement.result);
    NodeId source = node(statement.source);
    NodeId base = node(statement.base);
    switch (statement.op) {
      case Op::kNew:
        return builder_.linker.instantiate(at, file_.text(statement.constant), result, ObjectInfo::Kind::kNew);
      case Op::kNewArray:
      case Op::kNewPrimitiveArray:
      case Op::kNewMultiArray:
        return new_array(at, statement);
      case Op::kConstant:
        return builder_.load_constant(at, statement.constant, result);
      case Op::kCopy:
        return builder_.assign(at, source, result);
      case Op::kCast:
        return builder_.assign(at, source, result, builder_.types.instances_of(file_.text(statement.constant)));
      case Op::kGetField:
      case Op::kGetStatic:
        return builder_.linker.get_field(at, file_.member(statement.constant), statement.op == Op::kGetStatic, base,
                                         result);
      case Op::kPutField:
      case Op::kPutStatic:
        return builder_.linker.put_field(at, file_.member(statement.constant), statement.op == Op::kPutStatic, base,
                                         source);
      case Op::kGetElement:
        return get_element(at, statement);
      case Op::kPutElement:
        return builder_.put(at, base, kElement, source, {statement.index});
      case Op::kReturn:
        return builder_.assign(at, source, result_);
      case Op::kThrow:
        return builder_.assign(at, source, at.thrown);
      default:
        return invoke(at, statement);
    }
  }

  // An array from the JDK or from unseen code may have a wider type in the graph than it has here.
  void get_element(const Cursor& at, const Statement& statement) {
    std::string_view array = statement.base == kNone || statement.result == kNone ? "" : types_[statement.base];
    FilterId filter = is_array(array) && is_reference(array.substr(1))
                          ? builder_.types.instances_of(type_name_of(array.substr(1)))
                          : FilterId{kNone};
    const Key key{statement.index};
    if (filter == kNone) return builder_.get(at, node(statement.base), kElement, node(statement.result), key);
    builder_.assign(at, builder_.loaded(at, node(statement.base), kElement, key), node(statement.result), filter);
  }

  void new_array(Cursor at, const Statement& statement) {
    std::string_view type;
    if (statement.op == Op::kNewPrimitiveArray) {
      type = builder_.intern({'[', static_cast<char>(statement.constant)});
    } else {
      type = file_.text(statement.constant);
      if (statement.op == Op::kNewArray) type = builder_.intern("[" + descriptor_of(type));
    }
    NodeId outer = node(statement.result);
    ObjectId array = builder_.heap.instance(at, type);
    builder_.graph_.objects[array].is_empty = statement.is_empty && statement.op != Op::kNewMultiArray;
    builder_.allocate(at, array, outer);
    at.in_loop = true;
    for (int level = 1; level < statement.dimensions && is_array(type.substr(level)); ++level) {
      NodeId inner = builder_.holding(at, builder_.heap.instance(at, type.substr(level)));
      builder_.put(at, outer, kElement, inner);
      outer = inner;
    }
  }

  void invoke(const Cursor& at, const Statement& statement) {
    Operands arguments;
    for (ValueId argument : body_.arguments(statement)) arguments.push_back(node(argument));
    if (statement.op == Op::kInvokeDynamic) {
      GapId gap =
          builder_.outside->link_dynamic(at, file_.dynamic(statement.constant), arguments, node(statement.result));
      if (gap != kNone)
        invocations_.push_back(
            {.offset = statement.offset, .name = file_.dynamic(statement.constant).name, .gap = gap});
      return;
    }
    MemberRef ref = file_.member(statement.constant);
    Invoke how = statement.op == Op::kInvokeVirtual ? Invoke::kVirtual : Invoke::kStatic;
    if (statement.op == Op::kInvokeSpecial) {
      bool on_this = method_.name == "<init>" && !body_.parameters.empty() && arguments[0] == node(body_.parameters[0]);
      how = ref.name == "<init>" && !on_this ? Invoke::kConstruct : Invoke::kSpecial;
    }
    const CallSite call{ref, nullptr, arguments, how != Invoke::kStatic, node(statement.result)};
    if (std::ranges::any_of(builder_.plugins, [&](Plugin* plugin) { return plugin->on_call(at, call); })) {
      const Method* replaced = builder_.hierarchy.resolve_method(ref);
      if (replaced != nullptr) builder_.note_modelled(*replaced);
      builder_.jvm_exceptions.raise(at.thrown, faults_of_modelled_call(ref, statement.passes_null));
      return invocations_.push_back({.offset = statement.offset, .name = ref.name, .target = replaced});
    }
    const std::size_t earlier_calls = builder_.graph_.calls.size();
    const Method* target =
        invocations_.emplace_back(builder_.linker.invoke(at, how, ref, arguments, node(statement.result))).target;
    if (!runs_own_code(target, earlier_calls)) {
      builder_.jvm_exceptions.raise(at.thrown, faults_of_modelled_call(ref, statement.passes_null));
    }
  }

  // Whether the call that was just linked goes straight to the target's bytecode.
  bool runs_own_code(const Method* target, std::size_t earlier_calls) const {
    const GraphData& graph = builder_.graph_;
    if (target == nullptr || graph.calls.size() == earlier_calls) return false;
    const ProcedureId called = graph.calls[id_at<CallId>(graph.calls.size() - 1)].target;
    return called != kNone && builder_.legend_.procedures[called].is_bytecode &&
           builder_.legend_.procedures[called].method == target;
  }

  Parts& builder_;
  const Method& method_;
  const ClassFile& file_;
  const Body& body_;
  Cursor entry_;
  std::size_t first_value_ = 0;
  NodeId result_ = kNone;
  IdVector<ValueId, std::string_view> casts_, types_;
  IdVector<CatcherId, NodeId> catchers_;
  std::vector<Invocation> invocations_;
};

void translate_as_unseen(Parts& builder, const Method& method, ProcedureId id, const Error& error) {
  Parts& draft = builder;
  builder.hierarchy.class_path().warn(error.message);
  Cursor at{.procedure = id, .site = {&method}};
  MethodDescriptor parts = split_descriptor(method.descriptor);
  Procedure procedure;
  if (!method.is(kStatic)) procedure.parameters.push_back(draft.node(at));
  for (std::string_view parameter : parts.parameters) {
    procedure.parameters.push_back(is_reference(parameter) ? draft.node(at) : NodeId{kNone});
  }
  if (is_reference(parts.result)) procedure.result = draft.node(at, NodeInfo::Kind::kResult);
  procedure.thrown = at.thrown = draft.node(at, NodeInfo::Kind::kThrown);
  draft.graph_.procedures[id] = procedure;
  builder.outside->unreadable(
      at, {ref_to(method), &method, procedure.parameters, !method.is(kStatic), procedure.result}, error.message);
}

}  // namespace

void translate(Parts& builder, const Method& method, const Expected<Body>& body) {
  ProcedureId procedure = builder.linker.bytecode(method);
  if (body) {
    Translator(builder, method, *body).run(procedure);
  } else {
    translate_as_unseen(builder, method, procedure, body.error());
  }
  for (Plugin* plugin : builder.plugins) plugin->on_new_method(method, procedure);
}

}  // namespace jpta
