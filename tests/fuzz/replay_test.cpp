// Runs the fuzz targets without libFuzzer, on their seeds. Under `./dev sanitize` this also checks memory.
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

#include "classfile/jdk_image.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {
namespace {

void replay(const std::string& name, void (*target)(std::string_view)) {
  int count = 0;
  for (const auto& seed : std::filesystem::directory_iterator(JPTA_FUZZ_SEEDS "/" + name)) {
    std::ifstream file(seed.path(), std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    EXPECT_NO_THROW(target(bytes)) << seed.path();
    ++count;
  }
  EXPECT_GT(count, 1);
}

TEST(FuzzSeeds, ClassFilesBreakNoPromise) { replay("class_file", class_file); }
TEST(FuzzSeeds, SourcesBreakNoPromise) { replay("java_source", java_source); }
TEST(FuzzSeeds, ImagesBreakNoPromise) { replay("jdk_image", jdk_image); }
TEST(FuzzSeeds, ManifestsBreakNoPromise) { replay("manifest", manifest); }
TEST(FuzzSeeds, ModelsBreakNoPromise) { replay("model_file", model_file); }
TEST(FuzzSeeds, MessagesBreakNoPromise) { replay("protocol", protocol); }
TEST(FuzzSeeds, SelectorsBreakNoPromise) { replay("selector", selector); }
TEST(FuzzSeeds, ArchivesBreakNoPromise) { replay("zip_archive", zip_archive); }

// A seed that is refused at its header would leave the fuzzer nothing to start from.
TEST(FuzzSeeds, ImagesHoldAClassThatCanBeRead) {
  for (const auto& seed : std::filesystem::directory_iterator(JPTA_FUZZ_SEEDS "/jdk_image")) {
    const auto image = JdkImage::open(seed.path());
    ASSERT_TRUE(image) << image.error().message;
    const auto index = (*image)->find_class("sample/Depot");
    ASSERT_TRUE(index) << seed.path();
    EXPECT_TRUE((*image)->read(*index, kMaxFileSize)) << seed.path();
  }
}

}  // namespace
}  // namespace jpta::fuzz
