#include "models/build.h"

#include "models/frameworks/injector.h"
#include "models/gaps/callers.h"
#include "models/linkage/launcher.h"
#include "models/linkage/linkage.h"
#include "models/platform/platform.h"
#include "models/reflection/reflection.h"

namespace jpta {
namespace {

// The models of one build. Each may use those declared before it.
struct StandardModels {
  StandardModels(Builder& target, const ModelOptions& model_options) : builder(target), options(model_options) {}

  Builder& builder;
  const ModelOptions& options;
  ModelCatalog catalog{builder.hierarchy, options.summarise_jdk,
                       options.models != nullptr ? *options.models : ModelSet::built_in()};
  Expander expander{builder, catalog};
  Constants constants{builder};
  ClassIndex classes{builder, constants};
  Stubs stubs{builder, catalog, expander};
  Gaps gaps{builder, expander, stubs};
  Callers callers{builder, gaps};
  Toolkit kit{builder,   builder.hierarchy, builder.types, catalog,           expander,
              constants, classes,           stubs,         stubs.callbacks(), gaps};
  Linkage linkage{kit};
  Launcher launcher{kit};
  Reflection reflection{kit, options.reflection_log};
  Platform platform{kit};
  Injector injector{kit};

  std::unique_ptr<Program> build() {
    std::vector<Plugin*> plugins = {
        &launcher,         &callers,          &stubs.callbacks(), &platform.services, &platform.bundles,
        &platform.writing, &platform.reading, &injector,          &reflection,        &gaps};
    std::vector<std::unique_ptr<Plugin>> more;
    if (options.more_plugins) more = options.more_plugins(builder);
    for (const auto& plugin : more) plugins.push_back(plugin.get());
    plugins.push_back(&constants);
    return builder.build(linkage, std::move(plugins));
  }
};

}  // namespace

ModelledProgram build_with_models(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options,
                                  const ModelOptions& model_options) {
  const std::unique_ptr<Builder> builder = Builder::make(hierarchy, threads, options);
  return {StandardModels(*builder, model_options).build(), Treatments(hierarchy.class_path())};
}

std::vector<std::string_view> intrinsic_names() {
  std::vector<std::string_view> names;
  const auto add = [&](auto... tables) {
    (std::ranges::for_each(tables, [&](const auto& intrinsic) { names.push_back(intrinsic.name); }), ...);
  };
  add(language_intrinsics(), stub_intrinsics(), gap_intrinsics(), lookup_intrinsics(), reflective_call_intrinsics(),
      reflective_field_intrinsics(), method_handle_intrinsics(), platform_intrinsics(), injector_intrinsics());
  return names;
}

bool is_summarised(const Class& type) { return area_of(type) != Area::kAnalysed; }

}  // namespace jpta
