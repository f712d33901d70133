#include "models/language/model_set.h"

#include <fmt/core.h>

#include <algorithm>

#include "classfile/descriptor.h"
#include "models/language/model_check.h"
#include "support/text_file.h"

namespace jpta {
namespace {

constexpr std::size_t kLargestModelFile = std::size_t{8} << 20;

// UTF-8 with no byte-order mark, and '\n' after each line but the last.
std::string plain_lines(std::string_view bytes) {
  const std::string decoded = decode(bytes);
  std::string_view rest = decoded;
  if (rest.starts_with("\xef\xbb\xbf")) rest.remove_prefix(3);
  std::string text;
  while (!rest.empty()) {
    text += take_line(rest);
    if (!rest.empty()) text += '\n';
  }
  return text;
}

// Only a built-in file is read this way, so a fault is a bug.
template <typename Read>
void read_built_in(const ModelFile& file, Read read) {
  try {
    read();
  } catch (const ModelError& error) {
    throw std::logic_error(fmt::format("{}: {}", file.place_of(error.at), error.what()));
  }
}

// Keeps the user's libraries before the built-in ones, and otherwise the order of reading.
void insert_library(std::vector<const LibraryModel*>& list, const LibraryModel& library) {
  const auto built_in = std::ranges::partition_point(list, &LibraryModel::is_users);
  list.insert(library.is_users ? built_in : list.end(), &library);
}

}  // namespace

ModelSet::ModelSet() {
  for (const ModelText& text : built_in_model_texts()) {
    ModelFile& file = files_.emplace_back(std::string(text.name), text.text, /*is_users=*/false);
    read_built_in(file, [&] { add(file); });
  }
}

const ModelSet& ModelSet::built_in() {
  static const ModelSet* const kBuiltIn = new ModelSet;  // never destroyed: other threads may outlast main
  return *kBuiltIn;
}

Expected<std::unique_ptr<ModelSet>> ModelSet::with_files(std::span<const std::string> paths,
                                                         const IsIntrinsic& is_intrinsic) {
  std::unique_ptr<ModelSet> models(new ModelSet);
  for (const std::string& path : paths) {
    const Expected<std::string> bytes = read_text_file(path, "models");
    if (!bytes) return bytes.error();
    if (std::optional<Error> error = models->add_users({name_of_file(path), *bytes}, is_intrinsic)) return *error;
  }
  return models;
}

Expected<std::unique_ptr<ModelSet>> ModelSet::with_texts(std::span<const ModelText> texts,
                                                         const IsIntrinsic& is_intrinsic) {
  std::unique_ptr<ModelSet> models(new ModelSet);
  for (const ModelText& text : texts) {
    if (std::optional<Error> error = models->add_users(text, is_intrinsic)) return *error;
  }
  return models;
}

std::optional<Error> ModelSet::add_users(const ModelText& text, const IsIntrinsic& is_intrinsic) {
  if (text.text.size() > kLargestModelFile) {
    return Error{fmt::format("{}: a file of models may have at most {} MiB", text.name, kLargestModelFile >> 20)};
  }
  const std::string& lines = texts_.emplace_back(plain_lines(text.text));
  ModelFile& file = files_.emplace_back(std::string(text.name), lines, /*is_users=*/true);
  try {
    add(file);
    check_scripts(*this, file, is_intrinsic);
  } catch (const ModelError& error) {
    return Error{fmt::format("{}: {}", file.place_of(error.at), error.what()), "docs/models.md describes model files"};
  }
  return std::nullopt;
}

void ModelSet::add(ModelFile& file) {
  file.read();
  for (const LibraryModel& library : file.libraries()) {
    insert_library(libraries_, library);
    for (const std::string& package : library.packages) insert_library(by_package_[package], library);
    by_library_.try_emplace(&library);
  }
  for (const auto& [name, macro] : file.macros()) {
    if ((file.is_users() && name[0] != '$') || macros_.emplace(name, &macro).second) continue;
    throw ModelError(macro.text(), fmt::format("the macro {} is already defined in {}", excerpt_of(name),
                                               macros_[name]->source().file->name()));
  }
  for (const ModelBlock& block : file.blocks()) {
    if (file.is_users()) {
      users_.add(block);
    } else {
      (block.source.is_jdks() ? jdk_ : by_library_[block.source.library]).blocks.push_back(&block);
    }
  }
}

const RowTable& ModelSet::indexed(const LazyTable& lazy) {
  std::call_once(lazy.filled, [&] {
    for (const ModelBlock* block : lazy.blocks) read_built_in(*block->source.file, [&] { lazy.table.add(*block); });
  });
  return lazy.table;
}

const RowTable& ModelSet::rows_of(const LibraryModel& library) const { return indexed(by_library_.at(&library)); }

const LibraryModel* ModelSet::library_of(std::string_view class_name) const {
  for (std::string_view package = package_of(class_name); !package.empty(); package = package_of(package)) {
    if (auto found = by_package_.find(package); found != by_package_.end()) return found->second.front();
  }
  return nullptr;
}

absl::InlinedVector<const RowTable*, 4> ModelSet::tables_for(std::string_view class_name) const {
  absl::InlinedVector<const RowTable*, 4> tables = {&users_};
  for (std::string_view package = package_of(class_name); !package.empty(); package = package_of(package)) {
    const auto found = by_package_.find(package);
    if (found == by_package_.end()) continue;
    for (const LibraryModel* library : found->second) tables.push_back(&rows_of(*library));
  }
  tables.push_back(&jdk_rows());
  return tables;
}

template <typename Ask>
auto ModelSet::first_answer(std::string_view class_name, Ask ask) const {
  for (const RowTable* table : tables_for(class_name)) {
    if (auto answer = ask(*table)) return answer;
  }
  return decltype(ask(users_)){};
}

const Row* ModelSet::row_for(std::string_view class_name, std::string_view name, std::string_view descriptor) const {
  return first_answer(class_name, [&](const RowTable& rows) { return rows.class_row(class_name, name, descriptor); });
}

bool ModelSet::has_rows_for(std::string_view class_name) const {
  return first_answer(class_name, [&](const RowTable& rows) { return rows.has_rows_for(class_name); });
}

const Row* ModelSet::bootstrap_row(std::string_view class_name, std::string_view name) const {
  return first_answer(class_name, [&](const RowTable& rows) { return rows.bootstrap_row(class_name, name); });
}

bool ModelSet::is_collection(std::string_view class_name) const {
  return first_answer(class_name, [&](const RowTable& rows) { return rows.is_collection(class_name); });
}

bool ModelSet::is_holder(std::string_view class_name) const {
  return first_answer(class_name, [&](const RowTable& rows) { return rows.is_holder(class_name); });
}

const Row* ModelSet::macro(std::string_view name, const ModelFile* from) const {
  if (from != nullptr && from->is_users()) {
    if (auto own = from->macros().find(name); own != from->macros().end()) return &own->second;
  }
  const auto found = macros_.find(name);
  return found == macros_.end() ? nullptr : found->second;
}

}  // namespace jpta
