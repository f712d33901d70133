// How each library is treated. A library is what a model file names by its packages, or else one jar.
//
//   modelled     rows stand for its methods, and a stub for the rest, unless its model says to analyse that
//   analysed     its bytecode is in the graph; the default for a jar that no model names
//   summarised   a stub stands for all of it, because analysing it was tried and cost too much (meter.h)
#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>
#include <string>

#include "classfile/hierarchy.h"
#include "models/language/model_set.h"

namespace jpta {

enum class LibraryCode { kAuto, kSummarised, kFull };
enum class Treatment { kAnalysed, kModelled, kSummarised };
enum class LibraryId : std::uint32_t {};

struct Library {
  std::string name;
  Treatment treatment = Treatment::kAnalysed;
  std::string reason;
  const LibraryModel* model = nullptr;  // null unless its rows hold
  JarId jar = kNone;                    // kNone if a model names it
  bool is_hidden = false;               // a stub stands for its code
  bool is_settled = false;              // the options or its model decide, and not its size
  bool is_named = false;                // a question is about its code, so not even the user's rows stand for that
};

class Treatments {
 public:
  // The libraries of `analysed_classes` are analysed, whatever else holds.
  Treatments(const ClassPath& class_path, const ModelSet& models, LibraryCode code,
             std::span<const std::string_view> analysed_classes);

  LibraryId id_of(std::string_view class_name) const;  // kNone outside the libraries
  LibraryId id_of(const Class& type) const;
  LibraryId id_of(const LibraryModel& model) const { return by_model_.at(&model); }
  const Library& operator[](LibraryId id) const { return libraries_[id]; }
  const Library* of(std::string_view class_name) const;  // null outside the libraries
  std::size_t size() const { return libraries_.size(); }

  // A library's exceptions are always analysed, as the JDK's are.
  bool hides_code_of(const Class& type) const;

  // A class's name without the prefix that an uber jar gave it, and the reverse; that is empty if there is no such
  // class.
  std::string_view unrelocated(const Class& type) const { return without_prefix(type.jar, type.name); }
  std::string relocated(std::string_view class_name) const;

  void analyse_alone(std::string_view class_name);  // the rest of its library stays as it is
  void summarise(LibraryId id, std::string reason);

 private:
  std::string_view without_prefix(JarId jar, std::string_view class_name) const;
  LibraryId id_in(JarId jar, std::string_view class_name) const;

  const ClassPath* class_path_;
  const ModelSet* models_;
  IdVector<LibraryId, Library> libraries_;  // those of the jars, in their order, and then those of the models
  absl::flat_hash_map<const LibraryModel*, LibraryId> by_model_;
  absl::flat_hash_map<std::string_view, LibraryId> alone_;
  mutable std::vector<LibraryId> by_class_;  // by ClassId; kNone until asked for
};

}  // namespace jpta
