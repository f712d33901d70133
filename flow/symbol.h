// How one run of a method names objects without knowing its callers: by an access path from a parameter or a static
// field, or by the place in the run where the object first appears.
//
// Invariant: unless it `is_many`, a symbol stands for one object throughout the run. A path names what was there when
// the method was entered, whatever has been written since.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "flow/names.h"

namespace jpta::flow {

struct Symbol {
  static constexpr std::size_t kLongestPath = 3;

  enum class Kind : std::uint8_t {
    kNull,
    kParameter,  // `index`, then `path`
    kStatics,    // an imagined object whose fields are all the static ones, then `path`
    kNew,        // allocated during the run, as value `index` of `method`
    kOpaque,     // whatever value `index` of `method` turned out to be: any object that is not private
    kUnknown,    // all objects that are not private
  };

  Kind kind = Kind::kNull;
  bool is_many = false;
  bool is_collapsed = false;  // everything that could be reached from the path, by one field or more
  std::uint8_t length = 0;
  std::uint32_t index = 0;
  std::uint32_t birth = 0;  // the operation of this run that a kNew or kOpaque came from
  Name method;
  std::array<Name, kLongestPath> path;

  static Symbol parameter(std::uint32_t index) { return {.kind = Kind::kParameter, .index = index}; }
  static Symbol statics() { return {.kind = Kind::kStatics}; }
  static Symbol unknown() { return {.kind = Kind::kUnknown, .is_many = true}; }

  bool is_path() const { return kind == Kind::kParameter || kind == Kind::kStatics; }
  bool is_born_in_run() const { return kind == Kind::kNew || kind == Kind::kOpaque; }
  std::span<const Name> fields() const { return {path.data(), length}; }
  Symbol root() const { return {.kind = kind, .index = index}; }

  Symbol collapsed() const {
    Symbol all = *this;
    all.is_many = all.is_collapsed = true;
    return all;
  }

  // A path is cut where it grows too long or repeats a field, as it does along a linked list.
  Symbol then(Name field) const {
    if (is_collapsed || length == kLongestPath || std::ranges::count(fields(), field) > 0) return collapsed();
    Symbol longer = *this;
    longer.path[longer.length++] = field;
    longer.is_many |= field.is_contents();
    return longer;
  }

  auto operator<=>(const Symbol&) const = default;
};

// A small set.
class Symbols {
 public:
  Symbols() = default;
  explicit Symbols(const Symbol& only) : items_{only} {}

  void add(const Symbol& symbol) {
    auto* const place = std::ranges::lower_bound(items_, symbol);
    if (place == items_.end() || *place != symbol) items_.insert(place, symbol);
  }
  void add(const Symbols& others) {
    for (const Symbol& symbol : others) add(symbol);
  }
  bool contains(const Symbol& symbol) const { return std::ranges::binary_search(items_, symbol); }

  std::span<const Symbol> objects() const {  // all but null
    const std::span<const Symbol> all(items_.data(), items_.size());
    return all.subspan(!all.empty() && all.front().kind == Symbol::Kind::kNull ? 1 : 0);
  }
  std::size_t size() const { return items_.size(); }
  const Symbol* begin() const { return items_.begin(); }
  const Symbol* end() const { return items_.end(); }

  template <typename Rename>
  Symbols renamed(const Rename& rename) const {
    Symbols result;
    for (const Symbol& symbol : items_) result.add(rename(symbol));
    return result;
  }

  bool operator==(const Symbols&) const = default;

 private:
  absl::InlinedVector<Symbol, 1> items_;  // sorted
};

// That two paths lead to one object, or to different ones.
struct Assumption {
  Symbol first, second;  // ascending
  bool are_same = false;

  bool operator==(const Assumption&) const = default;
};

}  // namespace jpta::flow
