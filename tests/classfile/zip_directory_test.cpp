#include "classfile/zip_directory.h"

#include <gmock/gmock.h>

#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

const Files kTwoFiles = {{"a.txt", "apple"}, {"b/c.txt", "cherry"}};

TEST(ZipDirectories, AreFoundBeforeStrayBytes) {
  for (const std::string& archive : {zip(kTwoFiles) + "stray", "#!/bin/sh\n" + zip(kTwoFiles) + "stray"}) {
    const std::optional<ZipDirectory> directory = ZipDirectory::read(archive);
    ASSERT_TRUE(directory);
    ASSERT_EQ(directory->size(), 2U);
    EXPECT_EQ(directory->name(1), "b/c.txt");
    EXPECT_EQ(directory->entry(1).size, 6U);
    EXPECT_TRUE(directory->entry(1).stored);
  }
}

TEST(ZipDirectories, AreNotTakenFromAJarWithinATruncatedOne) {
  EXPECT_FALSE(ZipDirectory::read(zip(kTwoFiles).substr(0, 35) + zip(kTwoFiles) + "PK\3\4"));
}

TEST(ZipDirectories, NeverLeadOutsideADamagedArchive) {
  const std::string whole = zip(kTwoFiles);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    EXPECT_FALSE(ZipDirectory::read(std::string_view(whole).substr(0, at))) << at;
    for (const char byte : {'\0', '\x7f', '\xff'}) {
      std::string archive = whole;
      archive[at] = byte;
      const std::optional<ZipDirectory> directory = ZipDirectory::read(archive);
      for (std::size_t i = 0; directory && i < directory->size(); ++i) {
        const std::string_view stored = directory->entry(i).stored.value_or(archive);
        EXPECT_GE(stored.data() - archive.data(), 0) << at;
        EXPECT_LE(stored.data() - archive.data() + stored.size(), archive.size()) << at;
      }
    }
  }
}

}  // namespace
}  // namespace jpta::test
