// All the models of one run: the files that are built into jpta, and the user's own. It knows names only, and no class
// path; catalog.h applies it to a program. Where several rows name a member, the user's come first, then a library's,
// then the JDK's, and within each the first that is written.
//
// A library's rows are indexed when one of its classes is first asked about, and a script is parsed when first used.
// All functions may be called from several threads.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "models/language/model_texts.h"
#include "models/language/row_table.h"
#include "support/expected.h"

namespace jpta {

using IsIntrinsic = std::function<bool(std::string_view name)>;

class ModelSet {
 public:
  static const ModelSet& built_in();
  // The built-in models and the user's. Those are checked in full, and an error names the file and line.
  static Expected<std::unique_ptr<ModelSet>> with_files(std::span<const std::string> paths,
                                                        const IsIntrinsic& is_intrinsic);
  static Expected<std::unique_ptr<ModelSet>> with_texts(std::span<const ModelText> texts,
                                                        const IsIntrinsic& is_intrinsic);

  std::span<const LibraryModel* const> libraries() const { return libraries_; }  // the user's first
  const LibraryModel* library_of(std::string_view class_name) const;  // by the longest package; null if there is none

  // For a member that the class itself declares: a method, or with a field's descriptor a static field. Null if no row
  // names it. The row's source() says whose it is, and whether it holds where code is analysed in full.
  const Row* row_for(std::string_view class_name, std::string_view name, std::string_view descriptor) const;
  bool has_rows_for(std::string_view class_name) const;
  const Row* bootstrap_row(std::string_view class_name, std::string_view name) const;
  bool is_collection(std::string_view class_name) const;  // instances of just this class use family rows
  bool is_holder(std::string_view class_name) const;

  // A user's file sees its own macros and then the built-in ones. One named `$x` is seen from everywhere.
  const Row* macro(std::string_view name, const ModelFile* from = nullptr) const;

  absl::InlinedVector<const RowTable*, 4> tables_for(std::string_view class_name) const;  // that may name it, in order
  const RowTable& users_rows() const { return users_; }
  const RowTable& jdk_rows() const { return indexed(jdk_); }
  const RowTable& rows_of(const LibraryModel& library) const;  // empty for a user's: users_rows() has them
  const std::deque<ModelFile>& files() const { return files_; }

 private:
  struct LazyTable {
    std::vector<const ModelBlock*> blocks;
    mutable std::once_flag filled;
    mutable RowTable table;
  };

  ModelSet();
  void add(ModelFile& file);
  std::optional<Error> add_users(const ModelText& text, const IsIntrinsic& is_intrinsic);
  static const RowTable& indexed(const LazyTable& lazy);
  template <typename Ask>
  auto first_answer(std::string_view class_name, Ask ask) const;

  std::deque<std::string> texts_;  // of the user's files
  std::deque<ModelFile> files_;
  std::vector<const LibraryModel*> libraries_;
  absl::flat_hash_map<std::string_view, std::vector<const LibraryModel*>> by_package_;
  absl::flat_hash_map<std::string_view, const Row*> macros_;
  RowTable users_;
  LazyTable jdk_;
  std::map<const LibraryModel*, LazyTable> by_library_;
};

}  // namespace jpta
