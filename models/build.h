// Builds a program's graph with all of jpta's models.
#pragma once

#include "models/language/treatments.h"
#include "models/reflection/logged_call.h"
#include "pag/builder/plugin.h"

namespace jpta {

class ModelSet;

struct ModelOptions {
  bool summarise_jdk = true;
  LibraryCode library_code = LibraryCode::kAuto;
  std::vector<std::string_view> analysed_classes;  // their libraries are analysed, whatever their size or models
  std::vector<std::string_view> lone_classes;      // these are analysed, but not the rest of their libraries
  std::vector<LoggedCall> reflection_log;
  const ModelSet* models = nullptr;  // null for the built-in ones
  // Further plugins. It is called anew if the build has to start again.
  std::function<std::vector<std::unique_ptr<Plugin>>(Builder&)> more_plugins;
};

struct ModelledProgram {
  std::unique_ptr<Program> program;
  Treatments treatments;
};

ModelledProgram build_with_models(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options,
                                  const ModelOptions& model_options);

std::vector<std::string_view> intrinsic_names();  // that scripts may use

// Whether the graph built with `summarise_jdk` holds a stub of this class of the JDK in place of its code.
bool is_summarised(const Class& type);

}  // namespace jpta
