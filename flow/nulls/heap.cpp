// Nullness through fields: what a load may see, and what each store gives to which objects.
#include <algorithm>
#include <utility>

#include "flow/nulls/nullness.h"

namespace jpta::flow {
namespace {

// A method that clears this many fields puts an object back as it was before its use.
constexpr int kFewestFieldsOfReset = 3;

bool is_reset(const NullBody& body) {
  absl::flat_hash_set<const Field*> cleared;
  for (const NullBody::Store& store : body.stores) {
    if (store.source.value == kNone) cleared.insert(store.field);
  }
  return std::ssize(cleared) >= kFewestFieldsOfReset;
}

}  // namespace

// `base.field = source` in one method, which may be a caller of the method that has the instruction.
struct Nullness::Write {
  Site site;
  ValueId base;
  NullUse source;
  NullCause way;  // from `source` into the field
};

NullCauses Nullness::of_load(const Method& method, ValueId value) {
  using Known = NullDefinition::Known;
  const NullBody& body = *world_.bodies.of(method);
  const NullDefinition& load = body.values[value];
  Known known = load.known;
  for (const NullDefinition* part = &load; part->is_chained && known != Known::kNothing;) {
    part = &body.values[part->base];
    if (!stays_as_seen(method, *part)) known = Known::kNothing;
  }
  if (known > Known::kWasSet && !stays_as_seen(method, load)) known = Known::kWasSet;

  NullCauses causes;
  if (known == Known::kNotNull) return causes;
  add_own_stores(method, load, causes);
  if (known == Known::kStoredHere) return causes;
  if (const std::optional<NullDoubt> doubt = doubt_about(method, load, known == Known::kWasSet)) causes.doubt(*doubt);
  add_other_stores(method, load, causes);
  return causes;
}

void Nullness::add_own_stores(const Method& method, const NullDefinition& load, NullCauses& causes) {
  for (const NullUse& source : load.inputs) {
    if (source.guard == NullUse::Guard::kProved) continue;
    const TrailId put = trails_.of({NullStep::Kind::kPut, source.offset, 0, &method, nullptr, load.field});
    pass(of_use(method, source),
         {.trail = trails_.then(put, {NullStep::Kind::kGet, load.offset, 0, &method, nullptr, load.field})}, causes);
  }
}

void Nullness::add_other_stores(const Method& method, const NullDefinition& load, NullCauses& causes) {
  NullCause way{.kind = NullCause::Kind::kField,
                .is_muted = load.is_settled || load.known >= NullDefinition::Known::kStoredHere,
                .trail = trails_.of({NullStep::Kind::kGet, load.offset, 0, &method, nullptr, load.field}),
                .field = load.field,
                .base = world_.calls.node_of(method, load.base),
                .site = {&method, load.offset}};
  if (const std::optional<std::uint16_t> parameter = parameter_at(method, load.base)) {
    way.parameter = *parameter;
    causes.add(way);
  } else {
    pass(stored_in(*load.field, way.base, way.site), way, causes);
  }
}

// Whether nothing that the body's analysis overlooks can change the location: another thread, or for a final field,
// a call.
bool Nullness::stays_as_seen(const Method& method, const NullDefinition& load) {
  if (load.field->is(kFinal)) return world_.fields().of(*load.field).forgery.empty();
  if (world_.solver == nullptr) return false;
  Threads& threads = world_.threads();
  if (threads.is_alone()) return true;
  const NodeId base = world_.calls.node_of(method, load.base);
  if (base == kNone) return false;
  if (!objects_at(base).is_confined) {
    const std::vector<ObjectId> objects = world_.solver->sets().objects(world_.solver->points_to(base));
    objects_at(base).is_confined = std::ranges::all_of(objects, [&](ObjectId o) { return threads.is_confined(o); });
  }
  return *objects_at(base).is_confined;
}

// How the load could see a null that no store in the bytecode put there.
std::optional<NullDoubt> Nullness::doubt_about(const Method& method, const NullDefinition& load, bool was_set) {
  const Field& field = *load.field;
  const NullFields::Facts& facts = world_.fields().of(field);
  if (!facts.forgery.empty()) return NullDoubt{facts.forgery, &field};
  const bool may_be_unfinished =
      is_initializer_of(method, field) && (field.is(kStatic) || parameter_at(method, load.base) == std::uint16_t{0});
  if (!was_set && (!facts.is_initialized || may_be_unfinished)) {
    return NullDoubt{"may be read before it is first assigned", &field};
  }
  if (field.is(kStatic) || !world_.fields().has_unseen_makers()) return std::nullopt;
  const NodeId base = world_.calls.node_of(method, load.base);
  if (world_.solver != nullptr && base != kNone && !objects_at(base).is_made_unseen) return std::nullopt;
  return NullDoubt{"may be read from an object that unseen code has made", &field};
}

NullCauses Nullness::stored_in(const Field& field, NodeId base, Site load) {
  DemandSolver* solver = world_.solver;
  NullCauses causes;
  for (const NullCause& stored : read(Subject::kField, field)) {
    const bool is_literal = stored.kind == NullCause::Kind::kLiteral;
    if (!is_literal && causes.find(NullCause::Kind::kDoubt) != nullptr) continue;
    bool meets = field.is(kStatic);
    if (!meets && solver != nullptr && base != kNone && stored.base != kNone) {
      meets = solver->sets().intersects(solver->points_to(base), solver->points_to(stored.base));
      const bool may_meet = objects_at(base).has_vague_object || objects_at(stored.base).has_vague_object ||
                            world_.fields().of(field).is_cloned;
      if (!meets && !may_meet) continue;
    }
    // A method that uses a field and then clears it is rarely called twice.
    const bool comes_later = stored.site.method == load.method && stored.site.offset >= load.offset;
    if (!is_literal) {
      causes.doubt(stored.doubt);
    } else if (!meets || comes_later) {
      causes.doubt({"is set to null somewhere", &field});
    } else {
      causes.add({.kind = NullCause::Kind::kLiteral, .is_far = true, .trail = stored.trail});
      break;
    }
  }
  return causes;
}

NullCauses Nullness::of_field(const Field& field) {
  const std::vector<const Method*>& writers = world_.fields().of(field).writers;
  const bool is_set_later =
      std::ranges::any_of(writers, [&](const Method* writer) { return !is_initializer_of(*writer, field); });
  NullCauses causes;
  for (const Method* writer : writers) {
    const NullBody* body = body_of(*writer);
    if (body == nullptr) causes.doubt({"was not read", nullptr, writer});
    if (body == nullptr) continue;
    for (const NullBody::Store& store : body->stores) {
      if (store.field != &field || store.source.guard == NullUse::Guard::kProved) continue;
      // `T f = null;` only spells out the default value, which is no finding either.
      const bool is_default =
          store.source.value == kNone && is_set_later && (is_initializer_of(*writer, field) || is_reset(*body));
      const TrailId put = trails_.of({NullStep::Kind::kPut, store.source.offset, 0, writer, nullptr, &field});
      const NullCause way{.is_muted = is_default || !store.survives, .trail = put};
      add_write({{writer, store.source.offset}, store.base, store.source, way}, causes);
    }
  }
  return causes;
}

// A write of one parameter to another is a write in each caller, of its own arguments.
void Nullness::add_write(Write first, NullCauses& causes) {
  std::vector<Write> writes = {std::move(first)};
  absl::flat_hash_set<std::tuple<const Method*, std::uint16_t, std::uint16_t, bool>> lifted;
  for (std::size_t next = 0; next < writes.size(); ++next) {
    const Write write = writes[next];
    const Method& method = *write.site.method;
    const std::optional<std::uint16_t> base = parameter_at(method, write.base);
    NullCauses written, own;
    pass(of_use(method, write.source), write.way, written);
    for (const NullCause& cause : written) {
      if (cause.kind != NullCause::Kind::kParameter || !base) {
        own.add(cause);
        continue;
      }
      if (!lifted.emplace(&method, *base, cause.parameter, cause.is_muted).second) continue;
      for (const Caller& caller : callers_of(method, std::max(*base, cause.parameter))) {
        if (caller.call == nullptr) {
          own.doubt({"may be passed null by code that is not analysed", nullptr, &method});
        } else if (const NullUse& source = caller.call->arguments[cause.parameter];
                   source.guard != NullUse::Guard::kProved) {
          const TrailId trail = trails_.join(way_in(caller, method, cause.parameter).trail, cause.trail);
          writes.push_back({{caller.method, caller.call->offset},
                            caller.call->operands[*base],
                            source,
                            {.is_muted = cause.is_muted, .trail = trail}});
        }
      }
    }
    for (NullCause cause : from_any_caller(method, own)) {
      if (cause.is_far) cause = {.doubt = {"a null may get here, but only through several fields"}};
      cause.base = world_.calls.node_of(method, write.base);
      cause.site = write.site;
      causes.add(cause);
    }
  }
}

// `this` is the first value of its method.
std::optional<std::uint16_t> Nullness::parameter_at(const Method& method, ValueId value) {
  if (value == kNone) return std::nullopt;
  const NullDefinition& definition = world_.bodies.of(method)->values[value];
  if (definition.kind == NullDefinition::Kind::kParameter) return definition.index;
  return !method.is(kStatic) && index_of(value) == 0 ? std::optional<std::uint16_t>(0) : std::nullopt;
}

Nullness::Objects& Nullness::objects_at(NodeId node) {
  const SetId set = world_.solver->points_to(node);
  const auto [entry, is_new] = objects_.try_emplace(set);
  if (!is_new) return entry->second;
  for (ObjectId object : world_.solver->sets().objects(set)) {
    const ObjectInfo& info = world_.program.legend.objects[object];
    entry->second.has_vague_object |= info.gap != kNone || info.kind == ObjectInfo::Kind::kLibraryMade;
    entry->second.is_made_unseen |= world_.fields().is_made_unseen(object);
  }
  return entry->second;
}

}  // namespace jpta::flow
