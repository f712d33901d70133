// An update history (Park, Kang and Han, 2008): what a run has written so far, as an ordered list of
// [base.field ↦ values]. A read scans it from the newest entry, and stops at one that surely wrote the same location.
//
// The paper is about C. Two things are added for Java, where most runs call code that cannot be followed:
//   - An object that the run made is *private* until it *leaks*: is handed to such code, thrown, or stored in an object
//     that is not private. No other code and no other thread can touch a private object.
//   - After such a call the history is *clobbered*: any field of any object that is not private may hold anything.
//
// Invariant: a sure entry was written after every write to its field that only earlier entries record. All that an
// object which is not private holds has leaked.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "flow/symbol.h"

namespace jpta::flow {

// What a run assumes of its paths, and what it would have liked to assume.
struct Assumptions {
  std::vector<Assumption> given;
  std::vector<Assumption> undecided;  // pairs that had to be taken as possibly the same, as they were met

  Symbol canonical(const Symbol& path) const;  // one name for two that are given as the same
  bool are_distinct(const Symbol& a, const Symbol& b);
};

class History {
 public:
  struct Entry {
    Symbol base;
    Name field;
    Symbols values;  // none for a primitive
    bool is_sure;    // written on every path, to one location; otherwise it only may have been

    bool operator==(const Entry&) const = default;
  };
  using Rename = std::function<Symbol(const Symbol&)>;

  std::span<const Entry> entries() const { return entries_; }  // by field, and the oldest first for each
  // Objects of the run; and parameters, collapsed where only what they lead to has leaked.
  const Symbols& leaked() const { return leaked_; }
  bool is_clobbered() const { return is_clobbered_; }
  bool is_private(const Symbol& symbol) const { return symbol.kind == Symbol::Kind::kNew && !leaked_.contains(symbol); }
  bool may_alias(const Symbol& a, const Symbol& b, Assumptions& assumptions) const;

  Symbols read(const Symbol& base, Name field, Assumptions& assumptions) const;
  void write(const Symbols& bases, Name field, const Symbols& values, bool is_sure);
  void leak(const Symbols& objects);
  void leak_contents(const Symbols& objects);
  void clobber();

  void join(const History& other);  // makes it cover the runs of both
  void rename(const Rename& rename);
  // Drops the entries of the run's own objects that neither `roots` nor any other object leads to.
  void collect_garbage(Symbols roots);

  bool operator==(const History&) const = default;

 private:
  std::span<const Entry> entries_of(Name field) const;
  void append(Entry entry);
  void join_entries(const History& other);
  bool mark_leaked(const Symbol& symbol);
  void close_leaks();
  void keep_small();

  std::vector<Entry> entries_;  // for one location, at most a sure one and a later one that is not
  Symbols leaked_;
  bool is_clobbered_ = false;
};

}  // namespace jpta::flow
