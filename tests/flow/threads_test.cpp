// Whether a program is alone, and which of its objects are confined, for each way of reaching a second thread.
#include "flow/threads.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>

#include "classfile/class_path.h"
#include "models/build.h"
#include "models/language/model_set.h"

namespace jpta::flow {
namespace {

struct ThreadCase {
  const char* body;  // of a `main` that has made `shared`, and a `Kept` that it only passes around
  bool is_alone;
};

constexpr ThreadCase kThreadCases[] = {
    {"var list = new ArrayList<>(List.of(shared)); Held.any = list; "
     "System.out.println(list.stream().map(x -> x + \"!\").sorted().collect(Collectors.joining()));",
     true},
    {"StreamSupport.stream(List.of(1).spliterator(), false).forEach(x -> shared.run());", true},
    {"StreamSupport.stream(List.of(1).spliterator(), args.length > 0).forEach(x -> shared.run());", false},
    {"new Thread(shared).start();", false},
    {"Runtime.getRuntime().addShutdownHook(new Thread(shared));", false},
    {"Executors.newCachedThreadPool().execute(shared);", false},
    {"CompletableFuture.runAsync(shared);", false},
    {"java.util.function.Consumer<Runnable> run = CompletableFuture::runAsync; run.accept(shared);", false},
    {"IntStream.range(0, 9).parallel().forEach(i -> shared.run());", false},
    {"Arrays.parallelSetAll(new Object[9], i -> shared);", false},
    {"new Timer().schedule(new TimerTask() { public void run() { shared.run(); } }, 1);", false},
    {"java.nio.channels.AsynchronousSocketChannel.open().connect(null, shared, "
     "new java.nio.channels.CompletionHandler<Void, Shared>() { public void completed(Void v, Shared s) { s.run(); } "
     "public void failed(Throwable t, Shared s) {} });",
     false},
    {"new Object() { protected void finalize() { shared.run(); } };", false},
    {"Held.unseen(shared);", false},
};

void compile_thread_cases(const std::filesystem::path& folder) {
  std::filesystem::create_directories(folder);
  std::ofstream source(folder / "Cases.java");
  source << "import java.util.*; import java.util.concurrent.*; import java.util.stream.*;\n"
            "class Shared implements Runnable { public void run() {} }\n"
            "class Kept { static Kept make() { return new Kept(); } }\n"
            "class Held { static Object any; static native void unseen(Object o); }\n";
  for (std::size_t i = 0; i < std::size(kThreadCases); ++i) {
    source << "class Case" << i << " { public static void main(String[] args) throws Exception { "
           << "Shared shared = new Shared(); System.out.println(Kept.make()); " << kThreadCases[i].body << " } }\n";
  }
  source.close();
  ASSERT_EQ(std::system(("javac -nowarn '" + (folder / "Cases.java").string() + "'").c_str()), 0);
}

TEST(ThreadsTest, EachWayToASecondThreadSharesOnlyWhatCrosses) {
  const auto folder = std::filesystem::path(testing::TempDir()) / ("threads" + std::to_string(std::random_device()()));
  ASSERT_NO_FATAL_FAILURE(compile_thread_cases(folder));
  const auto class_path = ClassPath::open({{folder}});
  ASSERT_TRUE(class_path);
  Hierarchy hierarchy(**class_path);
  ThreadPool pool(1);
  for (std::size_t i = 0; i < std::size(kThreadCases); ++i) {
    SCOPED_TRACE(kThreadCases[i].body);
    const Class* launched = hierarchy.find("Case" + std::to_string(i));
    BuildOptions options;
    options.roots.mains = {{launched, launched->declared_method("main", "([Ljava/lang/String;)V")}};
    const auto program = build_with_models(hierarchy, pool, options, {}).program;
    DemandSolver solver(program->graph);
    Threads threads(*program, ModelSet::built_in(), solver);
    EXPECT_EQ(threads.is_alone(), kThreadCases[i].is_alone);
    int checked = 0;
    for (ObjectId object : program->legend.objects.ids()) {
      const std::string_view type = program->legend.objects[object].type;
      if (type != "Shared" && type != "Kept") continue;
      ++checked;
      EXPECT_EQ(threads.is_confined(object), type == "Kept" || kThreadCases[i].is_alone) << type;
    }
    EXPECT_EQ(checked, 2);
  }
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace jpta::flow
