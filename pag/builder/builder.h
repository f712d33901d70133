// The parts that build one program's graph. Each adds to the draft and may set the others more work; build_program
// runs them until none has any left.
#pragma once

#include "models/gaps/gaps.h"
#include "models/language/catalog.h"
#include "models/platform/state.h"
#include "models/reflection/class_index.h"
#include "models/reflection/constants.h"
#include "models/reflection/proxies.h"
#include "models/reflection/shared_site.h"
#include "models/stubs/callbacks.h"
#include "models/stubs/stubs.h"
#include "pag/builder/clones.h"
#include "pag/builder/draft.h"
#include "pag/builder/heap.h"
#include "pag/builder/lambdas.h"
#include "pag/builder/linker.h"
#include "pag/builder/types.h"

namespace jpta {

struct Builder {
  Builder(Hierarchy& loaded, ThreadPool& pool, const BuildOptions& build_options)
      : hierarchy(loaded), threads(pool), options(build_options) {}

  Hierarchy& hierarchy;
  ThreadPool& threads;
  const BuildOptions& options;
  ModelCatalog catalog{hierarchy, options.summarise_jdk};
  Draft draft;
  Types types{hierarchy};
  Heap heap{*this};
  Linker linker{*this};
  Lambdas lambdas{*this};
  Clones clones{*this};
  Callbacks callbacks{*this};
  Summaries summaries{*this};
  Unseen unseen{*this};
  Constants constants{*this};
  ClassIndex classes{*this};
  Proxies proxies{*this};
  ReflectiveCrowd crowd{*this};
  Platform platform{*this};
  absl::flat_hash_map<std::string_view, NodeId> model_globals;
};

}  // namespace jpta
