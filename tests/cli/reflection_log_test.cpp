#include "cli/reflection_log.h"

#include <gmock/gmock.h>

namespace jpta::cli {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

std::string error_in(std::string_view bytes) {
  const auto calls = parse_reflection_log(bytes, "refl.log");
  return calls ? "no error" : calls.error().message;
}

TEST(ReflectionLog, GivesNamesAsInClassFiles) {
  const auto calls = parse_reflection_log(
      "\ufeffClass.forName;a.B$C;a.Main.main;3;;\r\n"
      "\n# a remark\n"
      "Class.forName;[La.B;;a.Main.main;4;;\n"
      "Array.newInstance;int[][];a.Main.main;;;\n"
      "Constructor.newInstance;<a.B: void <init>()>;a.Main.<clinit>;5;isAccessible=false;1\n"
      "Method.invoke;<a.B: a.B[] 'to'(long,java.lang.String)>;a.Main.run;6;;\n"
      "Field.set*;<a.B: java.util.List items>;a.Main.run",
      "refl.log");
  ASSERT_TRUE(calls) << calls.error().message;
  EXPECT_THAT(*calls,
              ElementsAre(FieldsAre("Class.forName", "a/B$C", "", "", "a/Main", "main"),
                          FieldsAre("Class.forName", "[La/B;", "", "", "a/Main", "main"),
                          FieldsAre("Array.newInstance", "[[I", "", "", "a/Main", "main"),
                          FieldsAre("Constructor.newInstance", "a/B", "<init>", "()V", "a/Main", "<clinit>"),
                          FieldsAre("Method.invoke", "a/B", "to", "(JLjava/lang/String;)[La/B;", "a/Main", "run"),
                          FieldsAre("Field.set*", "a/B", "items", "Ljava/util/List;", "a/Main", "run")));
}

TEST(ReflectionLog, MayBeUtf16) {
  std::string bytes = "\xff\xfe";
  for (char c : std::string("Class.forName;B;A.m;1;;\r\n")) bytes += {c, '\0'};
  const auto calls = parse_reflection_log(bytes, "refl.log");
  ASSERT_TRUE(calls);
  EXPECT_THAT(*calls, ElementsAre(FieldsAre("Class.forName", "B", "", "", "A", "m")));
}

TEST(ReflectionLog, ErrorsNameTheLine) {
  EXPECT_EQ(error_in("\nhello"), "refl.log:2: expected 'CALL;TARGET;CALLER'");
  EXPECT_EQ(error_in("Method.invoke;a.B;A.m"), "refl.log:1: 'a.B' is not a method, such as <a.B: void run(int)>");
  EXPECT_EQ(error_in("Field.get*;<a.B: f>;A.m"), "refl.log:1: '<a.B: f>' is not a field, such as <a.B: int count>");
  EXPECT_EQ(error_in("Class.forName;a b;A.m"), "refl.log:1: 'a b' is not a class, method or field");
  EXPECT_EQ(error_in("Class.forName;B;m"), "refl.log:1: the caller 'm' is not a class and a method, such as a.B.run");
  EXPECT_EQ(read_reflection_logs({"no/such.log"}).error().message,
            "no/such.log: cannot read the reflective calls: No such file or directory");
}

}  // namespace
}  // namespace jpta::cli
