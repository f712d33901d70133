// From a module's declared dependencies to the jars of all that they need, by a breadth-first walk over cached poms.
//
// Invariant: one version of each library is chosen, and each that is needed but not cached is named as a problem.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "project/pom.h"

namespace jpta {

enum class Mediation { kNearest, kNewest };  // between versions: Maven's rule, and Gradle's

class Resolver {
 public:
  Resolver(Repository& repository, Mediation mediation) : repository_(repository), mediation_(mediation) {}

  // `managed` overrides the versions that indirect dependencies ask for.
  void add(const std::vector<Dependency>& direct, const std::map<std::string, Dependency>& managed);
  void add_alone(const Dependency& dependency);  // from a list that is already complete

  // All modules share one class path, so where they differ the mediation decides again.
  Paths jars();

 private:
  bool choose(std::map<std::string, std::string>& versions, const Dependency& dependency) const;
  void keep(const Dependency& dependency);

  Repository& repository_;
  Mediation mediation_;
  std::vector<Dependency> kept_;
  std::map<std::string, std::size_t> index_by_key_;
};

}  // namespace jpta
