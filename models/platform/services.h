// Service providers: those that ServiceLoader makes for the program, and those that the JDK makes for itself.
//
// The JDK's look-ups are inside summarised code. So once any method of a service's package is in scope, its providers
// are made and handed to the summary, from which `TransformerFactory.newInstance` and its like return them.
#pragma once

#include <deque>
#include <vector>

#include "models/toolkit/toolkit.h"

namespace jpta {

class Services final : public Plugin {
 public:
  explicit Services(Toolkit& kit) : kit_(kit) {}

  // A node with the providers of the classes in `service`.
  NodeId load(const Cursor& at, NodeId service, bool names_loader);
  NodeId charsets();  // those that providers make; the summary of values returns nothing that it is handed
  bool on_settled() override;

 private:
  struct Load {
    Cursor at;
    NodeId service, providers;
    bool names_loader;
    absl::flat_hash_set<std::string_view> done;  // services; Object stands for all
  };
  struct Waiting {  // for the service's package to come into scope
    std::string_view service, provider;
  };

  void resolve(Load& load);
  void add_service(Load& load, std::string_view service);
  void add_unlisted(const Load& load, std::string_view service);
  NodeId provide(const Cursor& at, std::string_view provider);
  void note_own_loaders();

  void settle_jdk_lookups();
  void note_named_factories();
  bool is_looked_up(std::string_view service) const;
  void give_to_jdk(const Waiting& waiting);

  Toolkit& kit_;
  std::deque<Load> loads_;
  std::vector<ModuleProvides> listed_;
  std::vector<Waiting> waiting_;
  absl::flat_hash_set<std::string_view> packages_, given_;
  NodeId charsets_ = kNone;
  bool has_read_lists_ = false, has_own_loader_ = false;
  std::size_t seen_methods_ = 0, seen_literals_ = 0, seen_types_ = 0;
};

}  // namespace jpta
