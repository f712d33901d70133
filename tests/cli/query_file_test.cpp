#include "cli/query_file.h"

#include <gmock/gmock.h>

namespace jpta::cli {
namespace {

using testing::ElementsAre;

// A question as its operands between bars, a failure as its message.
std::vector<std::string> read(std::string_view bytes) {
  std::vector<std::string> lines;
  for (const Request& request : parse_queries(bytes, "q.txt")) {
    std::string& line = lines.emplace_back();
    if (const auto* failure = std::get_if<api::Failure>(&request)) {
      line = failure->message;
      continue;
    }
    for (const std::string& operand : std::get<api::Question>(request).operands) line += "|" + operand;
  }
  return lines;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(QueryFile, EachVerbAsksItsQuestion) {
  using Kind = api::Question::Kind;
  std::vector<Kind> kinds;
  for (const Request& request : parse_queries("a\npoints-to a\nflows-to a\nalias a b\naliases a", "q.txt")) {
    kinds.push_back(std::get<api::Question>(request).kind);
  }
  EXPECT_THAT(kinds, ElementsAre(Kind::kPointsTo, Kind::kPointsTo, Kind::kFlowsTo, Kind::kAlias, Kind::kAliases));
}

TEST(QueryFile, CommentsSpacesAndLineEndingsDoNotMatter) {
  EXPECT_THAT(read("\ufeff# it's \"odd\r\n\r\n  a \ralias\tb\u00a0c # why\nflows-to A.m#8\n"),
              ElementsAre("|a", "|b|c", "|A.m#8"));
}

TEST(QueryFile, QuotesAndParameterListsHoldSpaces) {
  EXPECT_THAT(read("alias \"A.my test:x\" A.m(int, long):y\n“A.b c:d”"),
              ElementsAre("|A.my test:x|A.m(int, long):y", "|A.b c:d"));
}

TEST(QueryFile, Utf16IsReadWithOrWithoutItsMark) {
  for (bool big_endian : {false, true}) {
    EXPECT_THAT(read(utf16(u"\ufeffA.m:größe𠮷\r\n", big_endian)), ElementsAre("|A.m:größe𠮷"));
    EXPECT_THAT(read(utf16(u"A.m:größe𠮷\r\n", big_endian)), ElementsAre("|A.m:größe𠮷"));
  }
}

TEST(QueryFile, ABadLineFailsAlone) {
  EXPECT_THAT(read("alias a\r\n\"b\r\n# caf\xe9\r\ncaf\xe9\r\npointsto c\r\nd"),
              ElementsAre("q.txt:1: expected 'alias VALUE VALUE'", "q.txt:2: a double quote is not closed",
                          "q.txt:4: the line is not UTF-8; save the file as UTF-8 or UTF-16",
                          testing::StartsWith("q.txt:5: 'pointsto' is not points-to"), "|d"));
}

}  // namespace
}  // namespace jpta::cli
