#include "tests/programs/annotations.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

namespace jpta::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

TEST(Annotations, AreReadFromCommentsOnly) {
  std::istringstream source(R"(@Override // a remark about @alloc
    x = f("http://a"); // @alloc apple @points-to A.f(int,int):return: apple, "two words"
    y = null; // @points-to y: @alias x y: no)");
  EXPECT_THAT(read_annotations(source), ElementsAre(FieldsAre(2, "alloc", ElementsAre("apple"), IsEmpty()),
                                                    FieldsAre(2, "points-to", ElementsAre("A.f(int,int):return"),
                                                              ElementsAre("\"two words\"", "apple")),
                                                    FieldsAre(3, "points-to", ElementsAre("y"), IsEmpty()),
                                                    FieldsAre(3, "alias", ElementsAre("x", "y"), ElementsAre("no"))));
}

}  // namespace
}  // namespace jpta::test
