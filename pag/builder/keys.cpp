#include "pag/builder/keys.h"

#include <algorithm>
#include <map>
#include <variant>

#include "classfile/opcodes.h"
#include "pag/builder/parts.h"
#include "pag/builder/tracer.h"
#include "support/sorting.h"

namespace jpta {
namespace {

// An index, a literal or an enum constant's field. Two that differ are never equal at run time.
using ConstantKey = std::variant<int, ObjectId, NodeId>;

// The JDK's methods of these names leave an array as it is, or say what they put there.
constexpr std::string_view kArrayReaders[] = {"arraycopy", "clone",  "copyOf",  "copyOfRange", "deepToString",
                                              "equals",    "format", "hash",    "hashCode",    "join",
                                              "of",        "stream", "toString"};

class KeySeparator {
 public:
  explicit KeySeparator(Parts& builder) : builder_(builder), graph_(builder.graph_), tracer_(graph_) {
    for (const auto& [field, node] : builder.legend().static_fields) {
      if (field->is(kEnum) && field->is(kFinal)) enum_constants_.insert(node);
    }
    for (const auto& [access, key] : builder.keyed_accesses()) {
      if (const std::optional<ConstantKey> constant = constant_of(key)) keys_.emplace(access, *constant);
    }
  }

  // The tracer must see the graph as it was, so the changes come last.
  void run() {
    std::map<Cell, std::vector<AccessId>> readers;
    for (const auto& [id, key] : builder_.keyed_accesses()) {
      const FieldAccess& get = graph_.accesses[id];
      const Method* method = builder_.legend().accesses[id].method;
      if (get.is_put || !keys_.contains(id) || method == nullptr || method->owner->origin == Origin::kJdk) continue;
      const std::optional<std::vector<ObjectId>>& containers = tracer_.objects_in(get.base);
      if (containers && !containers->empty()) readers[{*containers, get.field, keys_.at(id)}].push_back(id);
    }
    std::vector<std::optional<std::vector<AccessId>>> writers;
    for (const auto& [cell, gets] : readers) writers.push_back(writers_of(cell));
    auto puts = writers.begin();
    for (const auto& [cell, gets] : readers) {
      if (const std::optional<std::vector<AccessId>>& known = *puts++) separate(cell, gets, *known);
    }
  }

 private:
  struct Cell {
    std::vector<ObjectId> containers;
    FieldId field;
    ConstantKey key;

    auto operator<=>(const Cell&) const = default;
  };

  // The graph does not show null, which is a key too. So it must be the very node that loads the constant.
  std::optional<ConstantKey> constant_of(const Key& key) const {
    if (key.index >= 0) return key.index;
    const NodeId node = tracer_.argument_behind(key.node);
    if (node == kNone || builder_.legend().nodes[node].kind != NodeInfo::Kind::kValue) return std::nullopt;
    const std::span<const std::uint32_t> made = tracer_.allocations_into(node), copied = tracer_.assignments_into(node);
    if (made.size() + copied.size() != 1) return std::nullopt;
    if (made.empty()) {
      const NodeId field = graph_.assignments[copied[0]].from;
      return enum_constants_.contains(field) ? std::optional<ConstantKey>(field) : std::nullopt;
    }
    const ObjectId object = graph_.allocations[made[0]].object;
    const ObjectInfo& info = builder_.legend().objects[object];
    return info.kind == ObjectInfo::Kind::kConstant && info.value ? std::optional<ConstantKey>(object) : std::nullopt;
  }

  bool keeps_keys_apart(ObjectId container, const Cell& cell) const {
    const Object& object = graph_.objects[container];
    if (cell.field == kElement) {
      return graph_.types[object.type].is_array && !object.is_empty &&
             element_filter(container) == element_filter(cell.containers[0]);
    }
    const RuntimeType& type = builder_.types[object.type];
    return type.has_family_rows() && type.klass != nullptr && type.klass->origin == Origin::kJdk;
  }

  FilterId element_filter(ObjectId container) const {
    return graph_.types[graph_.objects[container].type].element_filter;
  }

  // Nothing if they are not known, or if they are all the puts anyway.
  std::optional<std::vector<AccessId>> writers_of(const Cell& cell) {
    std::vector<AccessId> writers;
    bool has_other_key = false;
    for (const ObjectId container : cell.containers) {
      if (!keeps_keys_apart(container, cell) || !tracer_.accesses_to(container)) return std::nullopt;
      for (const AccessId id : *tracer_.accesses_to(container)) {
        const FieldAccess& put = graph_.accesses[id];
        if (!put.is_put && cell.field == kElement && may_reorder(id)) return std::nullopt;
        if (!put.is_put) continue;
        const FieldInfo& field = builder_.legend().fields[put.field];
        if (field.is_of_model() && field.name == "comparator" && may_hold_object(put.value)) return std::nullopt;
        if (put.field != cell.field && put.field != kAnyField) continue;
        const auto key = keys_.find(id);
        const bool is_apart = key != keys_.end() && key->second != cell.key;
        has_other_key |= is_apart;
        if (!is_apart) writers.push_back(id);
      }
    }
    sort_unique(writers);
    return has_other_key ? std::optional(std::move(writers)) : std::nullopt;
  }

  // A model need not say that it sorts or shifts an array, for that adds nothing to the set of its elements.
  bool may_reorder(AccessId get) const {
    const Legend& legend = builder_.legend();
    const auto [method, offset] = legend.accesses[get];
    const auto procedure = legend.bytecode.find(method);
    if (graph_.accesses[get].field == kAnyField || procedure == legend.bytecode.end()) return true;
    const Expected<Code> code = method->owner->file->code(*method, DebugInfo::kSkip);
    if (!code || offset >= code->bytes.size()) return true;
    const OpcodeInfo* instruction = opcode_info(code->bytes[offset]);
    if (instruction != nullptr && instruction->effect == Effect::kLoadElement) return false;
    const auto calls = legend.invocations.find(procedure->second);
    if (calls == legend.invocations.end()) return true;
    const auto call = std::ranges::find(calls->second, offset, &Invocation::offset);
    if (call == calls->second.end()) return true;
    if (call->target == nullptr) return call->name != "clone" && call->name != "printf";
    return call->target->owner->origin != Origin::kJdk || std::ranges::count(kArrayReaders, call->name) == 0;
  }

  bool may_hold_object(NodeId node) { return !tracer_.objects_in(node) || !tracer_.objects_in(node)->empty(); }

  void separate(const Cell& cell, std::span<const AccessId> gets, std::span<const AccessId> puts) {
    FieldInfo info = builder_.legend().fields[cell.field];
    info.is_copy = true;
    const FieldId field = builder_.legend_.fields.add(info);
    for (const AccessId id : gets) graph_.accesses[id].field = field;
    for (const AccessId id : puts) {
      const FieldAccess put = graph_.accesses[id];
      const Cursor at{.procedure = put.procedure, .site = builder_.legend().accesses[id]};
      builder_.put(at, put.base, field, builder_.filtered(at, put.value, element_filter(cell.containers[0])));
    }
  }

  Parts& builder_;
  GraphData& graph_;
  Tracer tracer_;
  absl::flat_hash_set<NodeId> enum_constants_;
  absl::flat_hash_map<AccessId, ConstantKey> keys_;
};

}  // namespace

void separate_keys(Parts& builder) {
  if (!builder.keyed_accesses().empty()) KeySeparator(builder).run();
}

}  // namespace jpta
