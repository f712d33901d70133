#include "tests/solvers/properties.h"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>

#include "tests/solvers/random_graph.h"

namespace jpta::test {

void for_all_seeds(const std::function<void(std::uint64_t, std::uint32_t)>& property) {
  setenv("RC_PARAMS", "seed=1 max_success=300", /*overwrite=*/0);
  EXPECT_TRUE(rc::check([&] {
    const auto seed = *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
    const auto size = *rc::gen::inRange<std::uint32_t>(0, 101);
    testing::TestPartResultArray failures;
    {
      const testing::ScopedFakeTestPartResultReporter collector(&failures);
      property(seed, size);
    }
    if (failures.size() > 0) RC_FAIL(testing::PrintToString(failures.GetTestPartResult(0)));
  }));
}

void for_all_graphs(const std::function<void(const Graph&, std::uint64_t)>& property) {
  for_all_seeds([&](std::uint64_t seed, std::uint32_t size) {
    const GraphShape shape{.statements = 3 * size, .padding = seed % 3 == 0 ? 120U : 0U, .is_scoped = seed % 2 == 0};
    property(Graph(random_graph(seed, shape)), seed);
  });
}

}  // namespace jpta::test
