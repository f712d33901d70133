#include "models/build.h"

#include "models/binding/binding.h"
#include "models/binding/type_tokens.h"
#include "models/frameworks/injector.h"
#include "models/gaps/callers.h"
#include "models/linkage/launcher.h"
#include "models/linkage/linkage.h"
#include "models/platform/platform.h"
#include "models/reflection/reflection.h"

namespace jpta {
namespace {

const ModelSet& models_of(const ModelOptions& options) {
  return options.models != nullptr ? *options.models : ModelSet::built_in();
}

// The models of one build. Each may use those declared before it.
struct StandardModels {
  StandardModels(Builder& target, const ModelOptions& model_options, const Treatments& chosen, bool is_first_trial)
      : builder(target), options(model_options), treatments(chosen), meter(chosen, is_first_trial) {}

  Builder& builder;
  const ModelOptions& options;
  const Treatments& treatments;
  Meter meter;
  ModelCatalog catalog{builder.hierarchy, options.summarise_jdk, models_of(options), treatments};

  Expander expander{builder, catalog};
  Constants constants{builder};
  ClassIndex classes{builder, constants, treatments};
  Stubs stubs{builder, catalog, expander, constants, classes};
  Gaps gaps{builder, expander, stubs};
  Callers callers{builder, expander, gaps};
  Toolkit kit{builder, builder.hierarchy, builder.types,     catalog, expander, constants, classes,
              stubs,   stubs.callbacks(), stubs.libraries(), gaps,    callers};
  Linkage linkage{kit};
  Launcher launcher{kit};
  Reflection reflection{kit, meter, options.reflection_log};
  Platform platform{kit};
  Injector injector{kit};
  Binding binding{kit};

  std::unique_ptr<Program> build() {
    std::vector<Plugin*> plugins = {&launcher,          &callers,          &stubs.callbacks(), &stubs.libraries(),
                                    &platform.services, &platform.bundles, &platform.writing,  &platform.reading,
                                    &injector,          &binding,          &reflection,        &gaps};
    std::vector<std::unique_ptr<Plugin>> more;
    if (options.more_plugins) more = options.more_plugins(builder);
    for (const auto& plugin : more) plugins.push_back(plugin.get());
    plugins.insert(plugins.end(), {&constants, &meter});
    std::unique_ptr<Program> program = builder.build(linkage, std::move(plugins));
    meter.end_if_too_costly();
    return program;
  }
};

}  // namespace

ModelledProgram build_with_models(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options,
                                  const ModelOptions& model_options) {
  Treatments treatments(hierarchy.class_path(), models_of(model_options), model_options.library_code,
                        model_options.analysed_classes);
  for (std::string_view name : model_options.lone_classes) treatments.analyse_alone(name);
  for (bool is_first = true;; is_first = false) {  // each trial that fails settles at least one library
    try {
      const std::unique_ptr<Builder> builder = Builder::make(hierarchy, threads, options);
      std::unique_ptr<Program> program = StandardModels(*builder, model_options, treatments, is_first).build();
      return {std::move(program), std::move(treatments)};
    } catch (const Meter::TooCostly& costly) {
      for (const auto& [library, reason] : costly.reasons) treatments.summarise(library, reason);
    }
  }
}

std::vector<std::string_view> intrinsic_names() {
  std::vector<std::string_view> names;
  const auto add = [&](auto... tables) {
    (std::ranges::for_each(tables, [&](const auto& intrinsic) { names.push_back(intrinsic.name); }), ...);
  };
  add(language_intrinsics(), stub_intrinsics(), gap_intrinsics(), caller_intrinsics(), lookup_intrinsics(),
      reflective_call_intrinsics(), reflective_field_intrinsics(), method_handle_intrinsics(), platform_intrinsics(),
      binding_intrinsics(), type_token_intrinsics());
  return names;
}

bool is_summarised(const Class& type) { return stub_group_of(type) != StubGroup::kAnalysed; }

}  // namespace jpta
