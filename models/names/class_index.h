// The classes that reflection may name where its arguments are not known.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <map>
#include <vector>

#include "models/language/treatments.h"
#include "models/names/constants.h"
#include "pag/builder/plugin.h"

namespace jpta {

class ClassIndex {
 public:
  ClassIndex(Builder& builder, const Constants& constants, const Treatments& treatments)
      : builder_(builder), constants_(constants), treatments_(treatments) {}

  const Class* named(std::string_view binary_name);  // "a.b.C$D"; null if there is none

  // The classes outside the JDK that inherit `type`, itself included, as the code of `user` may find them: a library
  // sees the application's, its own, and those that are mentioned to it or provide a service. The classes of modelled
  // libraries are too many to read, and are left out.
  std::vector<const Class*> subtypes(const Class& type, const Method* user = nullptr);
  const std::vector<const Class*>& subtypes_in_application(const Class& type) { return subtypes_in(kNone, type); }
  bool omits_subtypes_of(const Class& type);

  // Those outside the JDK that the program mentions: in a class literal or a string in scope, in a resource, or as the
  // type of a field of an application class that it mentions. A library's resources count once its code is in scope.
  // A library sees what it and the application mention; the application sees a library's resources too. The lists only
  // grow.
  const std::vector<const Class*>& mentioned(const Method* user = nullptr);

  const std::vector<const Class*>& in_resources_of_application();
  std::vector<const Class*> named_by(std::string_view text);  // as a class, or as one of the application's resources

  // Among the mentioned classes, those instantiated in scope, and their supertypes; none of the JDK's.
  std::vector<const Method*> likely_methods(std::string_view name);
  std::vector<const Field*> likely_fields(std::string_view name);

 private:
  using Subtypes = absl::flat_hash_map<const Class*, std::vector<const Class*>>;
  struct Mentions {
    std::vector<const Class*> classes;
    absl::flat_hash_set<const Class*> present;
    std::size_t seen = 0;  // of `mentions_`
  };

  const std::vector<const Class*>& subtypes_in(JarId jar, const Class& type);
  bool is_modelled(std::string_view class_name) const;
  std::vector<const Class*> classes_in_text(std::string_view text);
  std::vector<const Class*> classes_in_resources(JarId jar);
  void mention(const Class& type, JarId by);
  void find_mentions();
  void index_likely_classes();

  Builder& builder_;
  const Constants& constants_;
  const Treatments& treatments_;
  std::map<JarId, Subtypes> subtypes_;  // kNone is the application, here and below
  std::vector<const Class*> none_;
  std::vector<std::pair<const Class*, JarId>> mentions_;
  absl::flat_hash_set<std::pair<const Class*, JarId>> is_mentioned_;
  std::map<JarId, Mentions> mentioned_to_;
  absl::flat_hash_set<JarId> read_jars_;
  absl::flat_hash_set<const Class*> in_resources_of_libraries_;
  std::optional<std::vector<const Class*>> in_resources_;
  std::optional<bool> has_modelled_classes_;
  absl::flat_hash_set<const Class*> likely_;
  absl::flat_hash_map<std::string_view, std::vector<const Method*>> methods_;
  absl::flat_hash_map<std::string_view, std::vector<const Field*>> fields_;
  std::size_t indexed_mentions_ = 0, indexed_types_ = 0;
  std::size_t seen_literals_ = 0, seen_classes_ = 0, seen_procedures_ = 0, closed_ = 0;
};

}  // namespace jpta
