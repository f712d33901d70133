// The bytes as what an editor sends: a stream of frames, or the body of one.
#include <optional>
#include <string>
#include <vector>

#include "ide/loading/settings.h"
#include "ide/protocol/framing.h"
#include "ide/protocol/rpc.h"
#include "ide/protocol/uri.h"
#include "tests/fuzz/targets.h"

namespace jpta::fuzz {
namespace {

std::vector<std::string> frames_of(std::string_view bytes, std::size_t bytes_at_a_time) {
  ide::Framer framer;
  std::vector<std::string> frames;
  for (std::size_t start = 0; start < bytes.size(); start += bytes_at_a_time) {
    framer.feed(bytes.substr(start, bytes_at_a_time));
    while (const auto frame = framer.next()) frames.push_back(*frame ? **frame : frame->error().message);
  }
  return frames;
}

void read_message(std::string_view body) {
  const ide::Message message = ide::parse_message(body);
  const ide::Json echo = ide::Json::array({message.id, message.method, message.fault.message});
  require(bool(ide::JsonView::parse(echo.text())), "what goes back is JSON");

  if (const auto path = ide::path_of(message.content["textDocument"]["uri"].string().value_or(""))) {
    require(ide::path_of(ide::uri_of(*path)) == path, "a path comes back from its URI");
  }
  std::vector<std::string> complaints;
  ide::read_settings(message.content["settings"]["jpta"], {}, {"/workspace"}, complaints);
}

}  // namespace

void protocol(std::string_view bytes) {
  const std::vector<std::string> frames = frames_of(bytes, bytes.size());
  require(frames == frames_of(bytes, 1 + bytes.size() % 61), "frames do not depend on how the bytes are divided");
  for (const std::string& body : frames) read_message(body);
  read_message(bytes);
}

}  // namespace jpta::fuzz
