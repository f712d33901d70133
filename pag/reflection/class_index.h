// The classes that reflection may name where its arguments are not known.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <vector>

#include "pag/builder/draft.h"

namespace jpta {

struct Builder;

class ClassIndex {
 public:
  explicit ClassIndex(Builder& builder) : builder_(builder) {}

  const Class* named(std::string_view binary_name);  // "a.b.C$D"; null if there is none

  // The classes outside the JDK that inherit `type`, itself included, by name. The first call reads them all.
  const std::vector<const Class*>& subtypes(const Class& type);

  // Those outside the JDK that the program mentions: in a class literal or a string in scope, in a resource, or as the
  // type of a field of an application class that it mentions. The list only grows.
  const std::vector<const Class*>& mentioned();
  void mention(const Class& type);

 private:
  void mention_in_text(std::string_view text);
  void mention_field_types(const Class& type);

  Builder& builder_;
  absl::flat_hash_map<const Class*, std::vector<const Class*>> subtypes_;
  std::vector<const Class*> none_, mentioned_;
  absl::flat_hash_set<const Class*> is_mentioned_;
  bool has_read_classes_ = false, has_read_resources_ = false;
  std::size_t seen_literals_ = 0, seen_objects_ = 0, closed_ = 0;
};

}  // namespace jpta
