#include "ide/features/subject.h"

#include <fmt/core.h>

#include <algorithm>

#include "reports/doubt.h"
#include "support/files.h"

namespace jpta::ide {
namespace {

// Editors change line endings, the encoding and the last newline without counting that as an edit.
std::string essence_of(std::string text) {
  std::erase_if(text, [](char c) { return c == '\r' || static_cast<unsigned char>(c) >= 0x80; });
  text.erase(text.find_last_not_of('\n') + 1);
  return text;
}

// By the newest class, since a compiler leaves behind those of inner classes that are gone.
bool is_newer_than_classes(api::Analysis& analysis, const std::filesystem::path& file, const std::string& text) {
  const std::vector<api::CompiledClass> classes = analysis.compiled_from(source_path_of(file.native(), text));
  std::error_code error;
  const std::filesystem::file_time_type saved = std::filesystem::last_write_time(file, error);
  return !error && !classes.empty() &&
         std::ranges::all_of(classes, [&](const api::CompiledClass& compiled) { return compiled.modified < saved; });
}

}  // namespace

Subject subject_at(const Lease& lease, const Spot& spot) {
  const std::optional<std::string> saved = text_of_file(spot.file);
  if (!spot.text && !saved) return {.obstacle = spot.file.string() + " is not open and cannot be read"};
  const std::string& text = spot.text ? *spot.text : *saved;

  Subject subject;
  if (Expected<std::optional<Target>> target = target_at(lease.analysis(), spot.file.native(), text, spot.position)) {
    subject.target = std::move(*target);
  } else {
    const auto& [message, help] = target.error();
    subject.obstacle = help.empty() ? message : message + "; " + help;
  }
  if (saved && *saved != text && essence_of(*saved) != essence_of(text)) {
    subject.notes.emplace_back("The source has unsaved changes, so it is newer than its class; lines may not match.");
  } else if (is_newer_than_classes(lease.analysis(), spot.file, text)) {
    subject.notes.emplace_back("The source is newer than its class; lines may not match until it is compiled.");
  }
  if (!lease.outdated().empty()) subject.notes.push_back("This is from earlier classes: " + lease.outdated());
  return subject;
}

std::vector<std::string> caveats_of(const Lease& lease, const Target& target, const api::Answer& answer) {
  std::vector<std::string> caveats;
  if (!answer.gaps.empty()) caveats.push_back(reports::doubt_about(answer.gaps));
  const bool lacks_class = std::ranges::count(answer.gaps, api::GapKind::kMissingClass, &api::Gap::kind) > 0;
  if (lacks_class && !lease.problems().empty()) caveats.push_back("A possible cause: " + lease.problems().front());
  if (!answer.reachable) caveats.emplace_back("No root reaches this code, so it is analysed as a library's.");
  if (target.is_union) caveats.emplace_back("This covers every use of the name in the statement.");
  return caveats;
}

Json to_json(Position position) { return Json::object({{"line", position.line}, {"character", position.character}}); }

Json to_json(const Range& range) {
  return Json::object({{"start", to_json(range.start)}, {"end", to_json(range.end)}});
}

}  // namespace jpta::ide
