#include "reports/unicode.h"

#include <gtest/gtest.h>

namespace jpta::reports {
namespace {

TEST(Unicode, OrdinaryTextIsUnchanged) {
  EXPECT_EQ(valid_utf8("größe 店 𠮷"), "größe 店 𠮷");
  EXPECT_EQ(printable("größe 店 𠮷"), "größe 店 𠮷");
  EXPECT_EQ(count_characters("größe𠮷"), 6U);
}

TEST(Unicode, ModifiedUtf8BecomesStandard) {
  EXPECT_EQ(valid_utf8("\xed\xa1\x82\xed\xbe\xb7"), "𠮷");
  EXPECT_EQ(valid_utf8("\xc0\x80"), std::string(1, '\0'));
}

TEST(Unicode, WhatIsNotTextIsReplaced) {
  EXPECT_EQ(valid_utf8("\xed\xa1\x82x"), "\ufffdx");                      // half a pair
  EXPECT_EQ(valid_utf8("x\xe5\xba"), "x\ufffd\ufffd");                    // cut short
  EXPECT_EQ(valid_utf8("\xc1\xbf"), "\ufffd\ufffd");                      // overlong
  EXPECT_EQ(valid_utf8("\xf4\x90\x80\x80"), "\ufffd\ufffd\ufffd\ufffd");  // beyond Unicode
  EXPECT_EQ(valid_utf8("\xff"), "\ufffd");
}

TEST(Unicode, ControlCharactersAreEscaped) {
  EXPECT_EQ(printable("\x1b[2J\n\t\x7f\xc2\x9b\xe2\x80\xa8"), R"(\u001b[2J\n\t\u007f\u009b\u2028)");
}

TEST(Unicode, ShellWordsAreQuotedOnlyWhenNeeded) {
  EXPECT_EQ(shell_word("Shop.main:item@12"), "Shop.main:item@12");
  EXPECT_EQ(shell_word("A$B.<init>:x"), "'A$B.<init>:x'");
  EXPECT_EQ(shell_word("it's"), R"('it'\''s')");
  EXPECT_EQ(shell_word(""), "''");
}

}  // namespace
}  // namespace jpta::reports
