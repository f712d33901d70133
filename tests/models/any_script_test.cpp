// A user may write any script that the checker accepts, on any method. None may crash the builder or break the graph.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>

#include "models/build.h"
#include "models/language/model_set.h"

namespace jpta::test {
namespace {

constexpr std::string_view kModelledSource = R"(
class Lib {
  static Object shared;
  Lib() {}
  static void none() {}
  static int number(int i) { return i; }
  static Lib twice(Lib x) { return x; }
  static Object[] array(int[] a, Object[] b) { return b; }
  final String text(Class<?> c, String s, Object o) { return s; }
  Object virtual(Runnable r, long l, Object o) { return o; }
}
public class Uses {
  public static void main(String[] args) {
    Lib.none();
    Lib.number(1);
    Lib lib = Lib.twice(new Lib());
    Lib.array(new int[1], args);
    lib.text(Lib.class, "twice", null);
    ((Lib) lib.virtual(() -> {}, 1, Lib.shared)).toString();
  }
})";

class AnyScript : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directories(folder_);
    std::ofstream(folder_ / "Uses.java") << kModelledSource;
    ASSERT_EQ(std::system(("javac '" + (folder_ / "Uses.java").string() + "'").c_str()), 0);
    auto opened = ClassPath::open({{folder_}});
    ASSERT_TRUE(opened) << opened.error().message;
    class_path_ = std::move(*opened);
    hierarchy_ = std::make_unique<Hierarchy>(*class_path_);
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  // The number of gaps.
  std::size_t build_with(const std::string& rows) {
    SCOPED_TRACE(rows);
    const std::string text = "jpta-models 1\nclass Lib\n  " + rows;
    const ModelText file{"any.model", text};
    const auto models = ModelSet::with_texts({&file, 1}, [](std::string_view) { return true; });
    if (!models) throw std::runtime_error(models.error().message);
    const Class* uses = hierarchy_->find("Uses");
    BuildOptions options;
    options.roots.mains = {{uses, uses->declared_method("main", "([Ljava/lang/String;)V")}};
    const ModelledProgram built = build_with_models(*hierarchy_, threads_, options, {.models = models->get()});
    EXPECT_EQ(check_invariants(built.program->graph.data()), std::vector<std::string>());
    return built.program->legend.gaps.size();
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::path(testing::TempDir()) / ("scripts" + std::to_string(std::random_device()()));
  std::unique_ptr<ClassPath> class_path_;
  std::unique_ptr<Hierarchy> hierarchy_;
  ThreadPool threads_{1};
};

TEST_F(AnyScript, EveryIntrinsicTakesAnyTypeAndOperands) {
  for (std::string_view intrinsic : intrinsic_names()) {
    std::string script;
    for (const char* type : {"", "<this>", "<Lib>", "<Runnable>", "<String>", "<no/Such>"}) {
      for (const char* operands : {"", "(none, a0)", "(a0)", "(this, a0, a1)", "(a0, a1, a2, args)"}) {
        script += "x = " + std::string(intrinsic) + type + operands + "; x.elem = x[]; throw x; return x; ";
      }
    }
    build_with("* .shared: " + script);
    build_with("none: $once\nmacro $once: " + script);
  }
}

TEST_F(AnyScript, RowsThatCallOneAnotherEndInAGap) {
  EXPECT_EQ(build_with("twice: return a0"), 0);
  EXPECT_GT(build_with("twice: return Lib::twice(Lib::twice(Lib::twice(a0)))"), 0);
}

}  // namespace
}  // namespace jpta::test
