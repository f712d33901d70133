#include "flow/nulls/fields.h"

#include <algorithm>
#include <tuple>

#include "support/sorting.h"

namespace jpta::flow {
namespace {

bool can_be_serialized(const Class& type) {
  const auto is = [&](std::string_view name) { return std::ranges::count(type.supertypes, name, &Class::name) > 0; };
  return !type.missing_supertypes.empty() ||
         (is("java/io/Serializable") && !is("java/lang/Enum") && !is("java/lang/Record"));
}

// The graph has each reflective store, unless what it stores is the literal.
bool sets_null_literal(const Class& type, const Legend& legend, const EffectCatalog& effects) {
  return std::ranges::any_of(type.methods, [&](const Method& method) {
    if (!legend.bytecode.contains(&method)) return false;
    const Expected<Body> body = lower(method);
    return !body || std::ranges::any_of(body->statements, [&](const Statement& call) {
      return call.op == Op::kInvokeVirtual && body->arguments(call).back() == kNone &&
             effects.of(type.file->member(call.constant)).has(CallEffect::kSetsFields);
    });
  });
}

// By the filter on the way to the node, if it has one.
std::vector<bool> types_allowed_at(const Graph& graph, NodeId node) {
  const std::span<const Edge> edges = graph.in_edges(node);
  const auto brings_objects = [](const Edge& edge) { return edge.kind != EdgeKind::kPut; };
  const bool has_one_source = std::ranges::count_if(edges, brings_objects) == 1;
  const FilterId id = has_one_source ? std::ranges::find_if(edges, brings_objects)->filter() : FilterId{kNone};
  std::vector<bool> is_allowed(graph.data().types.size(), id == kNone || graph.data().filters[id].is_complement);
  if (id == kNone) return is_allowed;
  for (TypeId type : graph.data().filters[id].types)
    is_allowed[index_of(type)] = !graph.data().filters[id].is_complement;
  return is_allowed;
}

}  // namespace

NullFields::NullFields(const Program& program, Hierarchy& hierarchy, Footprints& footprints, DemandSolver* solver)
    : program_(program), hierarchy_(hierarchy), footprints_(footprints), solver_(solver) {
  for (const GapInfo& gap : program.legend.gaps) (gap.is_of_callers ? has_callers_ : has_unseen_makers_) = true;
  for (ObjectId object : program.legend.objects.ids())
    has_unseen_makers_ = has_unseen_makers_ || is_made_unseen(object);
  for (const Method* method : program.legend.modelled_methods) {
    forgeries_.add(footprints.callees().effects().of(*method));
    modelled_.insert(method->owner);
    for (const Class* super : method->owner->supertypes) {  // whose code it may run unseen
      if (super->origin == Origin::kLibrary) modelled_.insert(super);
    }
  }
  index_classes();
}

void NullFields::index_classes() {
  const EffectCatalog& effects = footprints_.callees().effects();
  const bool has_setters = forgeries_.has(CallEffect::kSetsFields);
  absl::flat_hash_set<const Class*> classes;
  for (const auto& [method, procedure] : program_.legend.bytecode) {
    if (method->owner->origin == Origin::kJdk) continue;
    classes.insert(method->owner);
    if (method->name == "finalize") finalized_.push_back(method->owner);
  }
  for (const Class* type : classes) {
    const ClassFile& file = *type->file;
    for (std::uint32_t index = 1; index < file.constant_count(); ++index) {
      const Tag tag = file.tag(index);
      if (tag == Tag::kFieldref) mentions_[file.member(index).name].push_back(type);
      if (tag == Tag::kMethodref && has_setters && effects.of(file.member(index)).has(CallEffect::kSetsFields))
        reflecting_.insert(type);
      if (tag != Tag::kMethodHandle) continue;
      const auto [kind, member] = file.handle(index);
      if (kind == HandleKind::kPutField || kind == HandleKind::kPutStatic) set_by_handles_.insert(member.name);
    }
    if (reflecting_.contains(type) && sets_null_literal(*type, program_.legend, effects)) sets_null_literal_ = true;
  }
}

void NullFields::scan(const Class& type) {
  if (!scanned_.insert(&type).second) return;
  Instructions instructions;
  for (const Method& method : type.methods) {
    if (!program_.legend.bytecode.contains(&method)) continue;
    const Expected<Code> code = type.file->code(method, DebugInfo::kSkip);
    if (!code || instructions.decode(code->bytes)) continue;  // the JVM refuses such a class
    for (const Instruction& instruction : instructions.all()) {
      const jpta::Effect effect = instruction.info->effect;
      if (effect != jpta::Effect::kPutField && effect != jpta::Effect::kPutStatic) continue;
      if (type.file->tag(instruction.operand) != Tag::kFieldref) continue;
      const MemberRef ref = type.file->member(instruction.operand);
      if (is_reference(ref.descriptor)) writers_[hierarchy_.resolve_field(ref)].push_back(&method);
    }
  }
}

const NullFields::Facts& NullFields::of(const Field& field) {
  if (const auto known = facts_.find(&field); known != facts_.end()) return known->second;
  for (const Class* type : mentions_[field.name]) scan(*type);
  Facts facts{writers_[&field]};
  sort_unique(facts.writers);
  std::ranges::sort(facts.writers, {},
                    [](const Method* m) { return std::tie(m->owner->name, m->name, m->descriptor); });
  facts.forgery = forgery_of(field, facts);
  facts.is_initialized = facts.forgery.empty() && is_initialized(field);
  return facts_.emplace(&field, std::move(facts)).first->second;
}

// A library's callers make their objects with its constructors, or read them from a stream. A mock, or an object that
// a library binds data to, may have had no constructor run.
bool NullFields::is_made_unseen(ObjectId object) const {
  using Kind = ObjectInfo::Kind;
  const ObjectInfo& info = program_.legend.objects[object];
  if (info.gap != kNone) return !program_.legend.gaps[info.gap].is_of_callers;
  const bool is_of_model = info.kind == Kind::kLibraryMade || info.kind == Kind::kJdkView ||
                           info.kind == Kind::kJdkMade || info.making == ObjectInfo::Making::kBare ||
                           !info.made_by.empty();
  const Class* type = is_of_model && !is_array(info.type) ? hierarchy_.find(info.type) : nullptr;
  return type != nullptr && type->origin != Origin::kJdk && !type->is(kInterface);
}

std::string_view NullFields::forgery_of(const Field& field, Facts& facts) {
  const bool is_final = field.is(kFinal);
  const auto initializes = [&](const Method* writer) { return is_initializer_of(*writer, field); };
  if (is_final && !std::ranges::all_of(facts.writers, initializes)) return "is final, but set outside its initializers";
  if (modelled_.contains(field.owner)) return "may be set by code for which a model stands";
  if (is_final && field.is(kStatic)) return {};
  if (sets_null_literal_ || forgeries_.has(CallEffect::kSetsAnyField) ||
      (!is_final && forgeries_.has(CallEffect::kSetsNonFinalFields)) ||
      (field.is(kVolatile) && forgeries_.has(CallEffect::kSetsVolatileFields)) ||
      set_by_handles_.contains(field.name)) {
    return "may be set by reflection";
  }
  if (!field.is(kStatic) && (has_callers_ || forgeries_.has(CallEffect::kSetsSerializableFields)) &&
      can_be_serialized(*field.owner)) {
    return "may be set by deserialization";
  }
  const bool is_open = (has_callers_ && !is_final && is_exported(field)) || has_other_puts(field, facts) ||
                       is_reached_by_unseen_code(field);
  return is_open ? "may be set by reflection, or by code that jpta cannot see" : "";
}

// Whether the graph has a store that no writer's bytecode explains, as from a framework.
bool NullFields::has_other_puts(const Field& field, Facts& facts) const {
  const Graph& graph = program_.graph;
  const Legend& legend = program_.legend;
  const auto is_of_writer = [&](NodeId value) {
    const ProcedureId procedure = graph.data().nodes[value];
    if (procedure == kNone || legend.nodes[value].kind != NodeInfo::Kind::kValue) return false;
    const Method* method = legend.procedures[procedure].method;
    return std::ranges::count(facts.writers, method) > 0 && !reflecting_.contains(method->owner);
  };
  if (const auto node = legend.static_fields.find(&field); node != legend.static_fields.end()) {
    return !std::ranges::all_of(graph.in_edges(node->second),
                                [&](const Edge& edge) { return edge.node != kNone && is_of_writer(edge.node); });
  }
  const auto id = legend.instance_fields.find(&field);
  if (id == legend.instance_fields.end()) return false;
  for (AccessId put : graph.puts_of(id->second)) {
    const NodeId value = graph.data().accesses[put].value;
    if (value == kNone || is_of_writer(value)) continue;
    const std::span<const Edge> edges = graph.in_edges(value);
    const bool is_copy = edges.size() == 1 && edges.front().kind == EdgeKind::kGet &&
                         graph.data().accesses[edges.front().access()].field == id->second;
    if (!is_copy) return true;
    facts.is_cloned = true;
  }
  return false;
}

bool NullFields::is_reached_by_unseen_code(const Field& field) {
  const Graph& graph = program_.graph;
  if (!open_fields_) {
    absl::flat_hash_set<FieldId> open;
    const auto is_own = [&](Slot slot) { return graph.is_program_field(slot.field); };
    for (AccessId put : graph.puts_of(kAnyField)) {
      const NodeId base = graph.data().accesses[put].base;
      if (base == kNone) continue;
      const std::vector<bool> is_allowed = types_allowed_at(graph, base);
      for (TypeId type : graph.data().types.ids()) {
        const std::vector<Slot>& slots = graph.data().types[type].fields;
        if (!is_allowed[index_of(type)] || std::ranges::none_of(slots, is_own)) continue;
        bool is_reached = solver_ == nullptr;
        for (ObjectId object : graph.objects_of(type)) {
          is_reached = is_reached || solver_->sets().contains(solver_->points_to(base), object);
        }
        for (Slot slot : is_reached ? slots : std::span<const Slot>()) open.insert(slot.field);
      }
    }
    open_fields_ = std::move(open);
  }
  const auto id = program_.legend.instance_fields.find(&field);
  return id != program_.legend.instance_fields.end() && open_fields_->contains(id->second);
}

// A finalizer sees the object of a constructor that has thrown.
bool NullFields::is_initialized(const Field& field) {
  const auto is_related = [&](const Class* type) {
    return type->inherits(*field.owner) || field.owner->inherits(*type);
  };
  return (field.is(kStatic) || std::ranges::none_of(finalized_, is_related)) && is_assigned_in_time(field, footprints_);
}

}  // namespace jpta::flow
