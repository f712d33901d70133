// What a request about a place in a document is about, and what its answer must admit.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ide/loading/snapshot.h"
#include "ide/protocol/json.h"
#include "ide/source/cursor.h"

namespace jpta::ide {

struct Spot {
  std::string uri;
  std::filesystem::path file;
  std::shared_ptr<const std::string> text;  // the editor's; null if the document is not open
  Position position;
};

struct Subject {
  std::optional<Target> target;
  std::string obstacle;            // why the cursor could not be mapped, if it could not
  std::vector<std::string> notes;  // the ways in which source and classes may be out of step
};

Subject subject_at(const Lease& lease, const Spot& spot);

// One sentence for the gaps, and one for whatever else limits the answer.
std::vector<std::string> caveats_of(const Lease& lease, const Target& target, const api::Answer& answer);

Json to_json(Position position);
Json to_json(const Range& range);

}  // namespace jpta::ide
