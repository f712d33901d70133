// The classes that reflection may name where its arguments are not known.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <vector>

#include "models/names/constants.h"
#include "pag/builder/plugin.h"

namespace jpta {

class ClassIndex {
 public:
  ClassIndex(Builder& builder, const Constants& constants) : builder_(builder), constants_(constants) {}

  const Class* named(std::string_view binary_name);  // "a.b.C$D"; null if there is none

  // The classes outside the JDK that inherit `type`, itself included, by name. The first call reads them all.
  const std::vector<const Class*>& subtypes(const Class& type);

  // Those outside the JDK that the program mentions: in a class literal or a string in scope, in a resource, or as the
  // type of a field of an application class that it mentions. The list only grows.
  const std::vector<const Class*>& mentioned();
  void mention(const Class& type);

  // Among the mentioned classes, those instantiated in scope, and their supertypes; none of the JDK's.
  std::vector<const Method*> likely_methods(std::string_view name);
  std::vector<const Field*> likely_fields(std::string_view name);

 private:
  void mention_in_text(std::string_view text);
  void mention_field_types(const Class& type);
  void index_likely_classes();

  Builder& builder_;
  const Constants& constants_;
  absl::flat_hash_map<const Class*, std::vector<const Class*>> subtypes_;
  std::vector<const Class*> none_, mentioned_;
  absl::flat_hash_set<const Class*> is_mentioned_;
  bool has_read_classes_ = false, has_read_resources_ = false;
  absl::flat_hash_set<const Class*> likely_;
  absl::flat_hash_map<std::string_view, std::vector<const Method*>> methods_;
  absl::flat_hash_map<std::string_view, std::vector<const Field*>> fields_;
  std::size_t indexed_mentions_ = 0, indexed_types_ = 0;
  std::size_t seen_literals_ = 0, seen_objects_ = 0, closed_ = 0;
};

}  // namespace jpta
