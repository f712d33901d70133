// Which objects another thread may touch. Strong updates and facts about the heap hold only for the others.
//
// Invariant: both answers err towards "shared".
#pragma once

#include <memory>

#include "cfl/demand_solver.h"
#include "pag/program.h"

namespace jpta {
class ModelSet;
}  // namespace jpta

namespace jpta::flow {

struct Escape;

class Threads {
 public:
  Threads(const Program& program, const ModelSet& models, DemandSolver& solver);
  ~Threads();

  bool is_alone();                    // whether all the program's code runs on one thread
  bool is_confined(ObjectId object);  // whether only the thread that makes it can reach it

  // The whole story of the allocation that puts `object` in `made`. Only with the census is it sure to be complete.
  enum class Effort { kWalk, kCensus };
  Escape escape_of(ObjectId object, NodeId made, Effort effort);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace jpta::flow
