// A data binder turns text or rows into objects of the program's classes, and back. This is what one library's rows
// have said of theirs; object_reader.h and object_writer.h act on it.
#pragma once

#include <functional>

#include "models/binding/properties.h"

namespace jpta {

class Binder {
 public:
  explicit Binder(Toolkit& kit);

  bool by_fields = false;  // it knows nothing of getters, setters and creators, and can skip constructors
  Markers creators;        // on a constructor or a factory; on a class, for all of its constructors
  Markers properties;      // makes a member a property, whatever its name or access
  Markers ignored;
  Markers exposing;     // on a class whose private members may be properties
  Markers polymorphic;  // the data names the subtype
  Markers references;   // the value may be an object that stands elsewhere in the data
  Markers helpers;      // names classes: custom readers and writers, converters, builders, implementations
  std::vector<const Class*> converters;  // generic in what they take and give

  // Where rows and the binder meet.
  NodeId written;    // all that it writes, and what is inside
  NodeId results;    // of custom readers; each may be the value of any property of its type
  NodeId instances;  // that the program makes for it to fill
  NodeId helper_objects;

  bool is_marked(std::span<const Annotation> annotations) const;  // as a property
  bool is_ignored(const Property& property) const;

  // The classes that the annotations name, as far as their code is in the graph.
  std::vector<const Class*> named_in(std::span<const Annotation> annotations) const;
  bool is_helper(const Class& type) const;  // it extends a class of a library
  // Makes the one instance of such a class. kNone if that takes arguments, which jpta does not know.
  NodeId helper(Site site, const Class& type);

  // A program may turn on private members anywhere, so what depends on that waits for it.
  void use_all_members() { uses_all_members_ = true; }
  void if_all_members(std::function<void()> action) { waiting_.push_back(std::move(action)); }
  void settle();

 private:
  Toolkit& kit_;
  bool uses_all_members_ = false;
  std::vector<std::function<void()>> waiting_;
  absl::flat_hash_map<const Class*, NodeId> helpers_;
};

// For calls that a library makes once for the whole program. What they throw may come out of any of its methods.
Cursor library_cursor(Toolkit& kit, Site site, std::string_view made_by = {});

// All that the library of `owner` may pass or return as that type.
NodeId kept_by_library(Toolkit& kit, const Class& owner, std::string_view type_name);

}  // namespace jpta
