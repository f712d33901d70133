// The models as they apply to one program: finds the row of a method, and the class that a script names.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <string_view>
#include <vector>

#include "classfile/hierarchy.h"
#include "models/language/model_set.h"
#include "models/language/stub_groups.h"
#include "models/language/treatments.h"

namespace jpta {

class ModelCatalog {
 public:
  ModelCatalog(Hierarchy& hierarchy, bool summarise_jdk, const ModelSet& models, const Treatments& treatments)
      : hierarchy_(hierarchy), models_(models), treatments_(treatments), summarise_jdk_(summarise_jdk) {}

  const ModelSet& models() const { return models_; }
  const Treatments& treatments() const { return treatments_; }

  LibraryId library_above(const Class& type) const;  // the nearest summarised one among its superclasses, or kNone
  bool is_summarised(const Class& type);
  bool is_modelled(std::string_view class_name) const { return summarise_jdk_ && is_modelled_collection(class_name); }
  // A collection's own code runs for its subclasses, and reaches into the collections that it makes.
  bool is_modelled_from(std::string_view class_name, const Method* maker) const;

  // Null if the method's code is to be analysed, or it is abstract there.
  const Row* row_for(const Method& method);
  const Row* row_for(const Field& field);
  // For a call that names `named`, on an object of type `receiver`.
  const Row* family_row(const Class& receiver, const Class& named, const MemberRef& ref);
  static const Row* bootstrap_row(std::string_view owner, std::string_view name);
  static const Row* macro(std::string_view name);

  // As the scripts of that file name it; null if this program lacks it.
  const Class* class_named(std::string_view name, const ModelFile* file = nullptr);

  // The models of methods that no table names.
  static const Row& summary_row();
  static const Row& value_row();
  static const Row& native_row();
  static const Row& inert_row();
  static const Row& missing_row();          // may be declared in a missing class
  static const Row& overridden_row();       // may be overridden by unknown callers
  static const Row& unseen_receiver_row();  // is called on an external object

 private:
  const Row* library_row(const Class& owner, const Member& member) const;
  const Row* find_row(const Method& method);
  const Row* written_row(const Class& owner, const Member& member) const;

  using FamilyRows = std::vector<std::pair<const Class*, const Row*>>;
  const FamilyRows& family_rows(const RowTable& table, const MemberRef& ref);

  Hierarchy& hierarchy_;
  const ModelSet& models_;
  const Treatments& treatments_;
  bool summarise_jdk_;
  std::vector<std::optional<bool>> summarised_;  // by ClassId
  absl::flat_hash_map<const Method*, const Row*> rows_;
  absl::flat_hash_map<std::pair<std::string_view, const ModelFile*>, const Class*> classes_;
  absl::flat_hash_map<std::tuple<const RowTable*, std::string_view, std::string_view>, FamilyRows> families_;
};

}  // namespace jpta
