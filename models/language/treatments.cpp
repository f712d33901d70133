#include "models/language/treatments.h"

#include "pag/overlap.h"

namespace jpta {
namespace {

Library treated_by(const LibraryModel& model, LibraryCode code) {
  Library library{model.name, Treatment::kModelled, "the rest of it is summarised", &model, kNone, true, true};
  if (model.rest == LibraryModel::Rest::kReflective) library.reason += ", with a gap for what it does by reflection";
  if (model.rest == LibraryModel::Rest::kAnalysed && code == LibraryCode::kAuto) {
    library.reason = "the rest of it is analysed";
    library.is_hidden = false;
  }
  return library;
}

}  // namespace

Treatments::Treatments(const ClassPath& class_path, const ModelSet& models, LibraryCode code,
                       std::span<const std::string_view> analysed_classes)
    : class_path_(&class_path), models_(&models) {
  for (JarId jar : class_path.jars().ids()) {
    const LibraryId id = libraries_.add({.name = class_path.jars()[jar].name, .jar = jar});
    if (code == LibraryCode::kSummarised) summarise(id, "--library-code summarised");
    libraries_[id].is_settled = code != LibraryCode::kAuto;
  }
  if (code != LibraryCode::kFull && !class_path.jars().empty()) {
    for (const LibraryModel* model : models.libraries()) by_model_[model] = libraries_.add(treated_by(*model, code));
  }
  for (std::string_view name : analysed_classes) {
    const LibraryId id = id_of(name);
    if (id == kNone) continue;
    libraries_[id] = {libraries_[id].name, Treatment::kAnalysed, "a question names its code", nullptr,
                      libraries_[id].jar,  /*is_hidden=*/false,  /*is_settled=*/true};
    libraries_[id].is_named = true;
  }
}

std::string_view Treatments::without_prefix(JarId jar, std::string_view class_name) const {
  const std::string& prefix = class_path_->jars()[jar].relocation;
  return class_name.substr(class_name.starts_with(prefix) ? prefix.size() : 0);
}

std::string Treatments::relocated(std::string_view class_name) const {
  for (const Jar& jar : class_path_->jars()) {
    if (jar.relocation.empty()) continue;
    std::string name = jar.relocation + std::string(class_name);
    if (class_path_->origin_of(name)) return name;
  }
  return {};
}

LibraryId Treatments::id_in(JarId jar, std::string_view class_name) const {
  if (jar == kNone) return kNone;
  if (const auto alone = alone_.find(class_name); alone != alone_.end()) return alone->second;
  const auto modelled = by_model_.find(models_->library_of(without_prefix(jar, class_name)));
  return modelled != by_model_.end() ? modelled->second : id_at<LibraryId>(index_of(jar));
}

LibraryId Treatments::id_of(std::string_view class_name) const {
  return id_in(class_path_->jar_of(class_name), class_name);
}

LibraryId Treatments::id_of(const Class& type) const {
  if (type.origin != Origin::kLibrary) return kNone;
  if (by_class_.size() <= index_of(type.id)) by_class_.resize(index_of(type.id) + std::size_t{1}, kNone);
  LibraryId& known = by_class_[index_of(type.id)];
  if (known == kNone) known = id_in(type.jar, type.name);
  return known;
}

const Library* Treatments::of(std::string_view class_name) const {
  const LibraryId id = id_of(class_name);
  return id == kNone ? nullptr : &libraries_[id];
}

bool Treatments::hides_code_of(const Class& type) const {
  const LibraryId id = id_of(type);
  if (id == kNone || !libraries_[id].is_hidden) return false;
  for (const Class* super = type.super; super != nullptr; super = super->super) {
    if (super->name == kThrowable) return false;
  }
  return true;
}

void Treatments::analyse_alone(std::string_view class_name) {
  Library alone{.name = std::string(class_name), .jar = class_path_->jar_of(class_name)};
  alone.is_settled = alone.is_named = true;
  alone_[class_name] = libraries_.add(std::move(alone));
}

void Treatments::summarise(LibraryId id, std::string reason) {
  Library& library = libraries_[id];
  library.treatment = Treatment::kSummarised;
  library.reason = std::move(reason);
  library.is_hidden = library.is_settled = true;
}

}  // namespace jpta
