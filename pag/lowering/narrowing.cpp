#include "pag/lowering/narrowing.h"

#include <algorithm>
#include <map>
#include <set>

#include "pag/lowering/tracing.h"
#include "pag/lowering/type_tests.h"

namespace jpta::lowering {
namespace {

constexpr std::size_t kMostNarrowingSteps = 1 << 21;  // for one method; the values after that stay as they are

using Edges = std::vector<std::vector<const Trace::Edge*>>;  // for each block

// The forms that one value takes. 0 is the value itself; any other is part of its parent, and comes after it.
class Versions {
 public:
  struct Version {
    std::uint32_t parent = 0;
    std::uint16_t offset = 0;
    const TypeTest* test = nullptr;
    std::uint32_t first_sibling = 0, last_sibling = 0;  // the edges of its branch, which together are the parent
    std::vector<std::uint32_t> parts;                   // if it has no test, it is the union of these
  };

  explicit Versions(std::size_t& steps) : steps_(steps) {}

  const std::vector<Version>& all() const { return all_; }

  // Returns the version on the first edge.
  std::uint32_t split(std::uint32_t parent, const TypeBranch& branch, std::uint16_t offset) {
    const auto first = static_cast<std::uint32_t>(all_.size());
    const auto last = static_cast<std::uint32_t>(first + branch.edges.size() - 1);
    for (const TypeTest& test : branch.edges) all_.push_back({parent, offset, &test, first, last});
    return first;
  }

  bool is_within(std::uint32_t part, std::uint32_t whole) {
    for (; part > whole; ++steps_) part = all_[part].parent;
    return part == whole;
  }

  std::uint32_t unite(std::set<std::uint32_t> open, std::uint16_t offset) {
    std::vector<std::uint32_t> parts;
    while (!open.empty()) {
      const std::uint32_t id = *open.rbegin();
      const Version& version = all_[id];
      open.erase(id);
      if (id != 0 && has_ancestor_in(open, id)) continue;
      if (id == 0 || (open.empty() && parts.empty())) return id;
      if (version.test == nullptr) {
        open.insert(version.parts.begin(), version.parts.end());
      } else if (id == version.last_sibling &&
                 std::distance(open.lower_bound(version.first_sibling), open.end()) == id - version.first_sibling) {
        open.insert(version.parent);
      } else {
        parts.push_back(id);
      }
    }
    std::erase_if(parts,
                  [&, widest = parts.back()](std::uint32_t part) { return part != widest && is_within(part, widest); });
    if (parts.size() == 1) return parts[0];
    std::uint32_t parent = parts[0];
    for (const std::uint32_t part : parts) {
      while (!is_within(part, parent)) parent = all_[parent].parent;
    }
    all_.push_back({.parent = parent, .offset = offset, .parts = std::move(parts)});
    return all_.size() - 1;
  }

 private:
  bool has_ancestor_in(const std::set<std::uint32_t>& others, std::uint32_t id) {
    for (; id != 0; ++steps_) {
      id = all_[id].parent;
      if (others.contains(id)) return true;
    }
    return false;
  }

  std::vector<Version> all_ = std::vector<Version>(1);
  std::size_t& steps_;
};

class Narrower {
 public:
  explicit Narrower(Simulation& simulation)
      : simulation_(simulation),
        definitions_(simulation.definitions),
        blocks_(simulation.blocks),
        edges_(simulation.trace.edges),
        into_(blocks_.size()),
        out_of_(blocks_.size()) {
    for (const Trace::Edge& edge : edges_) {
      into_[index_of(edge.to)].push_back(&edge);
      if (edge.from != kNone) out_of_[index_of(edge.from)].push_back(&edge);
    }
    order_ = reverse_postorder(out_of_);
  }

  // One pass in reverse postorder is enough, because what comes round a loop is part of what went in. Only a loop with
  // two entries can break that, and then the value stays as it is.
  void narrow(DefId tested, const std::map<BlockId, const TypeBranch*>& branches) {
    constexpr std::uint32_t kUnknown = UINT32_MAX;
    Versions versions(steps_);
    std::vector<std::uint32_t> in_block(blocks_.size(), 0), on_edge(edges_.size(), kUnknown);
    on_edge[0] = 0;  // the method's entry
    steps_ += blocks_.size() + edges_.size();
    for (const BlockId block : order_) {
      if (steps_ > kMostNarrowingSteps) return;
      const std::uint32_t version = in_block[index_of(block)] = [&] {
        const std::vector<const Trace::Edge*>& entries = into_[index_of(block)];
        if (entries.size() == 1) return on_edge[number_of(entries[0])];
        std::set<std::uint32_t> inputs;
        for (const Trace::Edge* edge : entries) inputs.insert(on_edge[number_of(edge)]);
        inputs.erase(kUnknown);
        return versions.unite(std::move(inputs), blocks_[block].offset);
      }();
      const auto branch = branches.find(block);
      const std::uint16_t end = blocks_.instructions(block).back().offset;
      std::uint32_t next = branch == branches.end() ? 0 : versions.split(version, *branch->second, end);
      for (const Trace::Edge* edge : out_of_[index_of(block)]) {
        on_edge[number_of(edge)] = edge->is_exceptional || next == 0 ? version : next++;
      }
    }
    std::vector<bool> is_passed(blocks_.size());
    for (const BlockId block : order_) {
      is_passed[index_of(block)] = true;
      for (const Trace::Edge* edge : out_of_[index_of(block)]) {
        const std::size_t to = index_of(edge->to);
        if (is_passed[to] && !versions.is_within(on_edge[number_of(edge)], in_block[to])) return;
      }
    }
    define(tested, versions, in_block, on_edge);
  }

  void rewrite_uses() {
    if (on_edges_.empty()) return;
    const Narrowed& narrowed = simulation_.narrowed;
    const auto rewrite = [&](DefId& use, std::uint16_t offset) {
      use = narrowed.in_block(definitions_.representative(use), blocks_.at(offset));
    };
    for (Draft& draft : simulation_.drafts) {
      const Statement& statement = draft.statement;
      rewrite(draft.base, statement.offset);
      rewrite(draft.source, statement.offset);
      for (std::size_t i = 0; i < statement.argument_count; ++i) {
        rewrite(simulation_.arguments[statement.first_argument + i], statement.offset);
      }
    }
    for (Store& store : simulation_.frames.stores) rewrite(store.definition, store.offset);
    rewrite_joins();
  }

 private:
  std::size_t number_of(const Trace::Edge* edge) const { return edge - edges_.data(); }

  void define(DefId tested, const Versions& versions, const std::vector<std::uint32_t>& in_block,
              const std::vector<std::uint32_t>& on_edge) {
    definitions_.mark_used(tested);
    std::vector<DefId> ids = {tested};
    for (const Versions::Version& version : std::span(versions.all()).subspan(1)) {
      const DefId id = ids.emplace_back(definitions_.add(Definitions::Kind::kReference));
      if (definitions_.is_object(tested)) definitions_.note_object(id);
      std::vector<DraftNarrowing>& narrowings = simulation_.narrowings;
      if (version.test != nullptr)
        narrowings.push_back({id, ids[version.parent], tested, version.offset, *version.test});
      for (const std::uint32_t part : version.parts) narrowings.push_back({id, ids[part], tested, version.offset});
    }
    for (const std::uint32_t version : in_block) simulation_.narrowed.by_block[tested].push_back(ids[version]);
    for (const std::uint32_t version : on_edge) on_edges_[tested].push_back(ids[version]);
  }

  void rewrite_joins() {
    definitions_.forget_inputs();
    Budget paid;  // for these inputs, when they were first added
    for (const Trace::Edge& edge : edges_) {
      for (const auto& [join, given] : edge.inputs) {
        const DefId input = definitions_.representative(given);
        if (definitions_.representative(join) != join || input == join) continue;
        const auto versions = on_edges_.find(input);
        definitions_.add_input(join, versions == on_edges_.end() ? input : versions->second[number_of(&edge)], paid);
      }
    }
  }

  Simulation& simulation_;
  Definitions& definitions_;
  const Blocks& blocks_;
  const std::vector<Trace::Edge>& edges_;
  Edges into_, out_of_;
  std::vector<BlockId> order_;
  absl::flat_hash_map<DefId, std::vector<DefId>> on_edges_;
  std::size_t steps_ = 0;
};

// In `this.next instanceof Leaf` the value is gone after the test.
std::vector<bool> lasting_definitions(const Simulation& simulation) {
  const Definitions& definitions = simulation.definitions;
  std::vector<bool> lasts(definitions.ids().size());
  const auto note = [&](DefId id) { lasts[index_of(definitions.representative(id))] = true; };
  for (const DefId parameter : simulation.parameters) note(parameter);
  for (const DefId word : simulation.frames.words) note(word);
  return lasts;
}

}  // namespace

void narrow(Simulation& simulation, const ClassFile& file, const Code& code) {
  const std::vector<TypeBranch> branches = type_branches(simulation, file, code);
  if (branches.empty()) return;
  const std::vector<bool> lasts = lasting_definitions(simulation);
  std::map<DefId, std::map<BlockId, const TypeBranch*>> by_value;
  for (const TypeBranch& branch : branches) {
    if (lasts[index_of(branch.tested)]) by_value[branch.tested][branch.block] = &branch;
  }
  if (by_value.empty()) return;
  Narrower narrower(simulation);
  for (const auto& [tested, its_branches] : by_value) narrower.narrow(tested, its_branches);
  narrower.rewrite_uses();
}

}  // namespace jpta::lowering
