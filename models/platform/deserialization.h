// Reading objects from a stream, which another program may have written. The cast that follows says which classes may
// be read, and the types of their fields say which may be inside. Each class has one copy, placed at the first call
// that can read it.
//
// Invariant: a type too wide to list the subtypes of is *open*: it gets the copies of the classes that the program
// makes or mentions, and an external object with a gap.
#pragma once

#include <deque>

#include "models/platform/serialization.h"
#include "models/toolkit/toolkit.h"

namespace jpta {

class Deserialization final : public Plugin {
 public:
  Deserialization(Toolkit& kit, Serialization& writing) : kit_(kit), writing_(writing) {}

  void read(const Cursor& at, NodeId stream, NodeId result);
  bool on_settled() override;

 private:
  struct Read {
    Cursor at;
    NodeId result;
    absl::flat_hash_set<std::string_view> done;  // types
  };
  struct Wanted {
    Site site;
    std::string_view signature;
    NodeId node;
  };

  void open();
  void resolve(Read& read);
  NodeId values_of(Site site, std::string_view signature);  // filled by `settle`
  void fill(const Wanted& wanted);
  void fill_from_jdk(const Wanted& wanted, const Class& type);
  void fill_from_subtypes(const Wanted& wanted, const Class& type);
  void leave_open(const Wanted& wanted, std::string_view type_name);
  void copy_classes_in_use(Site site);

  NodeId copy_of(Site site, const Class& type);  // what reading one gives; kNone if it cannot be read
  NodeId constants_of(const Cursor& at, const Class& type);
  NodeId restore_record(const Cursor& at, const Class& type);
  NodeId restore_external(const Cursor& at, const Class& type);
  NodeId restore_fields(const Cursor& at, const Class& type);
  void copy_replacements(Site site, const Class& type);

  Toolkit& kit_;
  Serialization& writing_;
  std::deque<Read> reads_;
  std::deque<Wanted> unfilled_;
  absl::flat_hash_map<std::string_view, NodeId> values_;
  absl::flat_hash_map<const Class*, NodeId> copies_;
  absl::flat_hash_set<const Class*> replaced_;
  NodeId streams_ = kNone, thrown_ = kNone;
  NodeId all_ = kNone;          // every copy
  NodeId substitutes_ = kNone;  // what readResolve and resolveObject return, which may be of any class
  std::optional<Site> first_open_;
  const Method* reader_ = nullptr;  // whose view of the class path holds: the application's if it reads a stream itself
  std::size_t seen_types_ = 0, seen_mentions_ = 0;
};

}  // namespace jpta
