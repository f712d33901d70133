#include "reports/doubt.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "reports/phrases.h"

namespace jpta::reports {
namespace {

struct Remedy {
  api::GapKind kind;
  std::string_view phrase;  // that the gap's message has
  std::string_view advice;
};

constexpr std::string_view kWriteModel = "--models can say what that code does";

// The first row that fits a gap applies. Earlier ones are also the easier to follow.
constexpr Remedy kRemedies[] = {
    {api::GapKind::kMissingClass, "", "add the missing jar to the class path"},
    {api::GapKind::kExternal, "unknown callers", "--main analyses a whole program instead"},
    {api::GapKind::kReflection, "is summarised", "--library-code full analyses it"},
    {api::GapKind::kReflection, "serialized objects", kWriteModel},
    {api::GapKind::kReflection, "", "--reflection-log adds what a real run reached"},
    {api::GapKind::kExternal, "--library-code", ""},
    {api::GapKind::kExternal, "", kWriteModel},
    {api::GapKind::kNative, "", kWriteModel},
    {api::GapKind::kInvokeDynamic, "", kWriteModel},
    {api::GapKind::kBadMethod, "", "compile the class again"},
};

const Remedy* remedy_for(const api::Gap& gap) {
  return std::ranges::find_if(kRemedies, [&](const Remedy& remedy) {
    return remedy.kind == gap.kind && gap.message.find(remedy.phrase) != std::string::npos;
  });
}

}  // namespace

std::vector<api::ObjectRef> seen_first(std::vector<api::ObjectRef> objects, std::span<const api::ObjectRef> direct) {
  std::set<std::string_view> direct_ids;
  for (const api::ObjectRef& object : direct) direct_ids.insert(object->id);
  std::ranges::stable_sort(objects, {}, [&](const api::ObjectRef& object) {
    const bool has_gap = object->kind == api::ObjectKind::kExternal && !object->made_by_jdk && object->made_by.empty();
    return std::pair(has_gap ? 2 : direct_ids.contains(object->id) ? 0 : 1, !object->in_application);
  });
  return objects;
}

std::string doubt_about(std::span<const api::Gap> gaps) {
  const api::Gap& gap = *std::ranges::min_element(gaps, {}, remedy_for);
  std::string line = "May be incomplete: " + gap.message;
  if (const std::string where = file_and_line(gap.place); !where.empty()) line += fmt::format(" ({})", where);
  if (gaps.size() > 1) line += ", and " + counted(gaps.size() - 1, "more gap");
  const std::string_view advice = remedy_for(gap)->advice;
  return advice.empty() ? line : fmt::format("{}; {}", line, advice);
}

}  // namespace jpta::reports
