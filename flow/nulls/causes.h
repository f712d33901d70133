// The ways in which a reference may be null, and the trails by which a literal gets there.
//
// Invariant: a reference with no causes is never null. Causes are only ever added or strengthened.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "pag/program.h"

namespace jpta::flow {

struct NullStep {
  enum class Kind : std::uint8_t { kLiteral, kArgument, kCapture, kReturn, kPut, kGet };
  Kind kind{};
  std::uint16_t offset = 0;  // for a literal, of its use, where it has `index` words above it
  std::uint16_t index = 0;   // otherwise that of a parameter
  const Method* method = nullptr;
  const Method* callee = nullptr;
  const Field* field = nullptr;  // null for an element
};

enum class TrailId : std::uint32_t {};  // a sequence of steps; kNone is the empty one

// Trails share their parts, so joining two costs one node.
class Trails {
 public:
  TrailId of(const NullStep& step) { return nodes_.add({step}); }
  TrailId join(TrailId first, TrailId second) {
    return first == kNone ? second : second == kNone ? first : nodes_.add({{}, first, second});
  }
  TrailId then(TrailId first, const NullStep& step) { return join(first, of(step)); }

  std::vector<NullStep> steps(TrailId trail, std::size_t most) const {
    std::vector<NullStep> steps;
    std::vector<TrailId> pending(trail == kNone ? 0 : 1, trail);
    while (!pending.empty() && steps.size() < most) {
      const Node& node = nodes_[pending.back()];
      pending.pop_back();
      if (node.first == kNone) steps.push_back(node.step);
      if (node.first != kNone) pending.insert(pending.end(), {node.second, node.first});
    }
    return steps;
  }

 private:
  struct Node {
    NullStep step;
    TrailId first = kNone, second = kNone;
  };
  IdVector<TrailId, Node> nodes_;
};

struct NullDoubt {  // a sentence: the member, if there is one, and then the text
  std::string_view text;
  const Field* field = nullptr;
  const Method* method = nullptr;
};

struct NullCause {
  enum class Kind : std::uint8_t {
    kLiteral,
    kDoubt,      // no proof, and no finding
    kParameter,  // null if the caller passes null
    kField,      // null if null is stored in `field` of what the caller passes
  };

  Kind kind = Kind::kDoubt;
  bool is_muted = false;  // of the last two: a literal that comes this way is only a doubt
  bool is_far = false;    // a literal that has come through a field, and is no finding after another
  std::uint16_t parameter = 0;
  TrailId trail = kNone;  // from the literal, or from where the caller's null would come in
  const Field* field = nullptr;
  NullDoubt doubt;
  // Among the causes of a field: the objects stored to, and the instruction that has them.
  NodeId base = kNone;
  Site site;
};

class NullCauses {
 public:
  // False if it says nothing new.
  bool add(const NullCause& cause) {
    NullCause* known = std::ranges::find_if(causes_, [&](const NullCause& each) {
      return each.kind == cause.kind && each.parameter == cause.parameter && each.field == cause.field &&
             each.base == cause.base &&
             (cause.kind == NullCause::Kind::kDoubt || each.site.method == cause.site.method);
    });
    if (known != causes_.end() && cause.is_muted >= known->is_muted && cause.is_far >= known->is_far) return false;
    (known != causes_.end() ? *known : causes_.emplace_back()) = cause;
    return true;
  }
  void doubt(const NullDoubt& why) { add({.doubt = why}); }

  const NullCause* find(NullCause::Kind kind) const {
    const NullCause* found = std::ranges::find(causes_, kind, &NullCause::kind);
    return found == causes_.end() ? nullptr : found;
  }
  const NullCause* begin() const { return causes_.begin(); }
  const NullCause* end() const { return causes_.end(); }

 private:
  absl::InlinedVector<NullCause, 1> causes_;
};

}  // namespace jpta::flow
