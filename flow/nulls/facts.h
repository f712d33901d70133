// What is known about null at one point of a method: bits about its values, paths, shapes and stores.
//
// Invariant: in SSA the first path to a definition knows nothing of its value, so no `Must` fact from one turn of a
// loop is mistaken for a fact about the next turn's value.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstddef>

#include "flow/nulls/paths.h"

namespace jpta::flow {

class NullFacts {
 public:
  enum Must {    // on every path
    kNotNull,    // a value
    kIsNull,     // a value
    kIsCurrent,  // a value is still what its path holds
    kHoldsObject,
    kHoldsOwnStore,  // a path holds what one of the `kReaches` stores put there, or an object
    kWasSet,         // a path is past its default value
    kIsSettled,      // see NullDefinition::is_settled
    kMustCount,
  };
  enum May {     // on some path
    kWasTested,  // a shape
    kReaches,    // a store has not been overwritten, here or in a callee
    kStands,     // a store has not been overwritten here
    kMayCount,
  };

  NullFacts() = default;  // of a point that is not reached
  explicit NullFacts(std::size_t width) : must_(width * kMustCount), may_(width * kMayCount) {}

  bool is_reached() const { return !must_.empty(); }
  template <Id I>
  auto operator()(Must fact, I subject) {
    return must_[std::size_t{index_of(subject)} * kMustCount + fact];
  }
  auto operator()(May fact, std::size_t subject) { return may_[subject * kMayCount + fact]; }

  // Makes these hold for the other's paths too. False if they already did.
  bool join(const NullFacts& other) {
    if (!is_reached()) return (*this = other).is_reached();
    if (must_.is_subset_of(other.must_) && other.may_.is_subset_of(may_)) return false;
    must_ &= other.must_;
    may_ |= other.may_;
    return true;
  }

 private:
  boost::dynamic_bitset<> must_, may_;
};

}  // namespace jpta::flow
