#include <gtest/gtest.h>

#include "classfile/class_path.h"
#include "pag/lowering/local_values.h"
#include "tests/lowering/assembler.h"

namespace jpta::test {
namespace {

// Visits the methods with code of the JDK's classes under `prefix`, and counts them.
template <typename Visit>
int for_each_method(std::string_view prefix, Visit visit) {
  const auto class_path = ClassPath::open({});
  if (!class_path) {
    ADD_FAILURE() << class_path.error().message;
    return 0;
  }
  Hierarchy hierarchy(**class_path);
  int count = 0;
  for (const std::string_view name : (*class_path)->class_names(Origin::kJdk)) {
    const Class* owner = name.starts_with(prefix) ? hierarchy.find(name) : nullptr;
    if (owner == nullptr) continue;
    for (const Method& method : owner->methods) {
      if (!method.has_code()) continue;
      visit(method);
      ++count;
    }
  }
  return count;
}

TEST(JdkLowering, EveryMethodOfEveryModuleLowers) {
  const int count = for_each_method("", [](const Method& method) {
    const Expected<Body> body = lower(method);
    ASSERT_TRUE(body) << body.error().message;
    ASSERT_EQ(broken_invariant(*body), "") << method.owner->name << "." << method.name;
  });
  EXPECT_GT(count, 40000);  // java.base alone has more
}

TEST(JdkLowering, KeepingFramesChangesNoValueNumber) {
  const int count = for_each_method("java/util/concurrent/Concurrent", [](const Method& method) {
    const Expected<Body> body = lower(method);
    const auto locals = lowering::LocalValues::of(method);
    ASSERT_TRUE(body && locals);
    EXPECT_EQ(text_of(*body), text_of(locals->body())) << method.owner->name << "." << method.name;
  });
  EXPECT_GT(count, 500);
}

}  // namespace
}  // namespace jpta::test
