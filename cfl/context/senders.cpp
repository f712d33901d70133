// Who writes a cell, and who calls a method. Both are found from the far end: the coarse solver names the puts and
// calls, and each is then tried in the contexts of its callers, as far up as its operands come from them.
#include "cfl/context/refinement.h"
#include "cfl/statement_rules.h"

namespace jpta::context {

void Refinement::expand_cell(PointId id) {
  const ObjectId object = network_.points[id].object;
  const FieldId slot = network_.points[id].slot;
  Cell& cell = cells_[pair_key(object, slot)];
  cell.readers.push_back(id);
  const bool is_first = cell.readers.size() == 1;
  for (const Write& earlier : std::vector(cell.writes)) connect_write(earlier, id);
  if (!is_first) return;
  for (AccessId put : coarse_.writers(object, slot)) {
    ++steps_;
    std::vector<ObjectId>& waiting = put_senders_[put].waiting;
    if (waiting.empty()) wanting_.push_back(put);
    waiting.push_back(object);
  }
}

void Refinement::want_objects(AccessId id) {
  const FieldAccess& put = data_.accesses[id];
  Senders& senders = put_senders_[id];
  std::vector<ObjectId> objects = std::exchange(senders.waiting, {});
  std::sort(objects.begin(), objects.end());
  objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
  const SetId added = sets_.subtract(sets_.from_sorted(objects), senders.wanted);
  senders.wanted = sets_.unite(senders.wanted, added);
  const ProcedureId owner = data_.nodes[put.base];
  if (owner == kNone || sets_.size(coarse_.points_to(put.base)) > limits_.bases) {
    for (ObjectId base : sets_.objects(added)) write(base, {kAnyContext, id, kAnyContext});
  } else if (senders.all.empty()) {
    Dependence value = data_.nodes[put.value] == owner ? dependences_.of(put.value) : 0;
    add_sender({.put = id,
                .base_depends = dependences_.of(put.base),
                .value_depends = value,
                .variety = dependences_.is_general(put.field, put.base) ? limits_.collection_variety : limits_.variety},
               owner);
  } else {
    for (SenderId sender : std::vector(senders.all)) {
      if (senders_[sender].base == kNone || senders_[sender].is_split) continue;
      for (Piece piece : Pieces(network_.points[senders_[sender].base].sent)) {
        send(sender, {piece.context, sets_.intersect(piece.objects, added)});
      }
    }
  }
}

// Where a call has a few targets, which of its arguments reach each may depend on the context.
bool Refinement::depends_on_dispatch(CallId id, std::size_t index) {
  const Call& call = data_.calls[id];
  if (!call.is_virtual() || call.caller == kNone || index == 0 || index >= call.arguments.size()) return false;
  if (call.arguments[index] == kNone || data_.nodes[call.arguments[0]] != call.caller) return false;
  SetId receivers = coarse_.points_to(call.arguments[0]);
  return sets_.size(receivers) > 1 && sets_.size(receivers) <= limits_.few_receivers &&
         sets_.size(coarse_.points_to(call.arguments[index])) > 1;
}

void Refinement::want_argument(CallId id, const Parameter& parameter) {
  const Call& call = data_.calls[id];
  Senders& senders = call_senders_[id];
  senders.parameters.push_back(parameter);
  if (senders.all.empty()) {
    Dependence arguments = 0;
    for (std::size_t index = 1; index < call.arguments.size(); ++index)
      arguments |= dependences_.of(call.arguments[index]);
    // Dispatch does not look at an object's context.
    return add_sender({.call = id,
                       .base_depends = dependences_.of(call.arguments[0]) & ~kFresh,
                       .value_depends = arguments & ~kFresh,
                       .variety = limits_.variety},
                      call.caller);
  }
  for (SenderId sender : std::vector(senders.all)) {
    if (senders_[sender].base == kNone) continue;
    for (Piece piece : Pieces(network_.points[senders_[sender].base].sent)) send_argument(sender, piece, parameter);
  }
}

// `procedure` is the outermost one of the sender's context, in whose terms its dependences are.
void Refinement::add_sender(Sender sender, ProcedureId procedure) {
  constexpr int kLongestChain = 64;  // of procedures with one caller each; it may be a cycle
  for (int length = 0;
       procedure != kNone && sender.base_depends != 0 && sender.value_depends != 0 && length < kLongestChain;
       ++length) {
    // What a class initializer or the like makes leaves it only through static fields, which forget contexts.
    if (data_.procedures[procedure].parameters.empty() && data_.procedures[procedure].result == kNone) break;
    CallId only = contexts_.only_call(procedure);
    if (only == kNone) {
      if (contexts_.has_room(sender.context, caller_count(procedure), limits_.bits) && !callers(procedure).empty() &&
          std::uint64_t{contexts_.variety(sender.context)} * callers(procedure).size() <= sender.variety) {
        sender.outermost = procedure;
      }
      break;
    }
    sender.base_depends = dependences_.in_caller(sender.base_depends, data_.calls[only]);
    sender.value_depends = dependences_.in_caller(sender.value_depends, data_.calls[only]);
    procedure = data_.calls[only].caller;
  }
  SenderId id = senders_.add(sender);
  (sender.put != kNone ? put_senders_[sender.put] : call_senders_[sender.call]).all.push_back(id);
  unsent_.push_back(id);
}

void Refinement::start(SenderId id) {
  const Sender sender = senders_[id];
  NodeId base = sender.put != kNone ? data_.accesses[sender.put].base : data_.calls[sender.call].arguments[0];
  PointId from = senders_[id].base = point(base, sender.context);
  connect({.kind = Link::Kind::kSender, .from = from, .to = kNone, .label = index_of(id)});
}

bool Refinement::split(SenderId id) {
  const Sender whole = senders_[id];
  if (whole.outermost == kNone) return false;
  if (std::exchange(senders_[id].is_split, true)) return true;
  for (CallId caller : callers(whole.outermost)) {
    ++steps_;
    const Call& call = data_.calls[caller];
    if (call.caller == whole.outermost) continue;
    add_sender({.put = whole.put,
                .call = whole.call,
                .context = contexts_.extend(whole.context, caller, caller_count(whole.outermost)),
                .base_depends = dependences_.in_caller(whole.base_depends, call),
                .value_depends = dependences_.in_caller(whole.value_depends, call),
                .variety = contexts_.contains(whole.context, caller) ? 0 : whole.variety},
               call.caller);
  }
  return true;
}

//  x.f = y    (o, H) ∈ pts(x, C)    H and H' are compatible
//  -------------------------------------------------------- [Put]
//               pts(y, C) ⊆ pts((o, H').f)
void Refinement::send(SenderId id, Piece bases) {
  const Sender sender = senders_[id];
  if (sender.is_split) return;
  if (sender.put == kNone) {
    for (const Parameter& parameter : std::vector(call_senders_[sender.call].parameters))
      send_argument(id, bases, parameter);
    return;
  }
  const SetId wanted = sets_.intersect(bases.objects, put_senders_[sender.put].wanted);
  if (wanted == kEmptySet || split(id)) return;
  for (ObjectId base : sets_.objects(wanted)) write(base, {bases.context, sender.put, sender.context});
}

void Refinement::send_argument(SenderId id, Piece receivers, const Parameter& parameter) {
  const Sender sender = senders_[id];
  if (receivers_of(sets_, data_.calls[sender.call], receivers.objects, parameter.procedure) == kEmptySet) return;
  if (split(id) || !connected_.emplace(parameter.point, PointId{kNone}, index_of(id)).second) return;
  pass_argument(parameter.point, sender.call, sender.context, parameter.procedure, parameter.index);
}

void Refinement::write(ObjectId base, const Write& unfiltered) {
  graph_.for_each_slot(base, data_.accesses[unfiltered.put].field, /*is_put=*/true, [&](Slot slot) {
    Write write = unfiltered;
    write.filter = slot.filter;
    Cell& cell = cells_[pair_key(base, slot.field)];
    cell.writes.push_back(write);
    for (PointId reader : std::vector(cell.readers)) connect_write(write, reader);
  });
}

void Refinement::connect_write(const Write& write, PointId reader) {
  ++steps_;
  if (!contexts_.are_compatible(write.made_in, network_.points[reader].context)) return;
  const FieldAccess& put = data_.accesses[write.put];
  PointId value = point(put.value, inside(put.value, data_.nodes[put.base], write.context));
  if (value == kNone || !connected_.emplace(value, reader, index_of(write.put)).second) return;
  connect({Link::Kind::kFlow, value, reader, {.kind = EdgeKind::kPut, .filter = write.filter, .access = write.put}});
}

}  // namespace jpta::context
