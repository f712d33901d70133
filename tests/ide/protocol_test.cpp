#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "ide/features/markup.h"
#include "ide/protocol/framing.h"
#include "ide/protocol/rpc.h"
#include "ide/protocol/uri.h"

namespace jpta::ide {
namespace {

std::vector<std::string> frames_in(std::string_view bytes, std::size_t piece) {
  Framer framer;
  std::vector<std::string> frames;
  for (std::size_t at = 0; at < bytes.size(); at += piece) {
    framer.feed(bytes.substr(at, piece));
    while (const auto frame = framer.next()) frames.push_back(*frame ? **frame : frame->error().message);
  }
  return frames;
}

TEST(Framing, RecoversHoweverTheBytesAreDivided) {
  const std::string bytes = framed("a") + "junk" + "content-length: 1\r\nContent-Type: x\r\n\r\nb" + "X: 1\r\n\r\n" +
                            "Content-Length: -1\r\n\r\n" + std::string(9000, '?') + framed("c");
  for (std::size_t piece : {1, 7, 100000}) {
    EXPECT_THAT(frames_in(bytes, piece), testing::ElementsAre("a", "b", "the header has no Content-Length",
                                                              "Content-Length is not a byte count", "c"));
  }
}

TEST(Framing, SkipsAMessageOverTheLimit) {
  EXPECT_THAT(frames_in(framed(std::string(kLongestMessage + 1, 'x')) + framed("a"), 1 << 16),
              testing::ElementsAre("the message has 16777217 bytes, and the limit is 16777216", "a"));
}

TEST(Framing, TakesOnlyUtf8) {
  const auto in = [](const std::string& charset) {
    return "Content-Type: a/b; charset=" + charset + "\r\n" + framed("a");
  };
  EXPECT_THAT(frames_in(in("UTF-8") + in("utf-16") + in("utf8"), 5),
              testing::ElementsAre("a", "the message's charset is not utf-8", "a"));
}

TEST(Rpc, SaysWhatIsWrongWithAMessage) {
  EXPECT_EQ(parse_message(std::string(1000000, '[')).fault.message, "the JSON is nested more than 200 deep");
  EXPECT_EQ(parse_message("{").fault.code, ErrorCode::kParseError);
  EXPECT_EQ(parse_message("[]").fault.code, ErrorCode::kInvalidRequest);
  EXPECT_EQ(parse_message(R"({"id":{},"method":"m"})").fault.message, "an id must be an integer or a string");
  EXPECT_EQ(parse_message(R"({"id":"a\"","method":"m"})").id.text(), R"("a\"")");
}

TEST(Uri, KeepsAnyFileName) {
  EXPECT_EQ(uri_of("/a b/(é)"), "file:///a%20b/%28%C3%A9%29");
  EXPECT_EQ(path_of(uri_of("/a b/(é)")), "/a b/(é)");
  EXPECT_EQ(path_of("file://host/a"), std::nullopt);
}

TEST(Markup, KeepsNamesAsText) {
  EXPECT_EQ(Markup().code("a`[x](y)"), "`` a`[x](y) ``");
  EXPECT_EQ(Markup().prose("![x](y) <b> a://c"), R"(!\[x\](y) \<b\> a:\//c)");
  EXPECT_THAT(Markup().code("a\n\n# b"), testing::Not(testing::HasSubstr("\n")));
}

}  // namespace
}  // namespace jpta::ide
