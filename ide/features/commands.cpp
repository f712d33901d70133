#include "ide/features/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "ide/source/field_lines.h"
#include "reports/doubt.h"
#include "reports/names.h"
#include "reports/paths.h"
#include "reports/phrases.h"

namespace jpta::ide {
namespace {

constexpr Command kCursorCommands[] = {
    {"jpta.allocationSites", "Go to allocation sites", api::Question::Kind::kPointsTo, false, &Target::selector},
    {"jpta.aliases", "Show aliases", api::Question::Kind::kAliases, false, &Target::selector},
    {"jpta.flowsTo", "Where does this flow?", api::Question::Kind::kFlowsTo, false, &Target::site},
    {"jpta.why", "Why does it point there?", api::Question::Kind::kPointsTo, true, &Target::selector},
};

std::string within(const std::string& label, const api::Place& place) {
  return place.class_name.empty() ? label : label + " in " + reports::short_method(place);
}

Listing list_objects(const Lease& lease, const std::string& name, const api::PointsTo& answer, bool wants_paths) {
  Listing listing{name + " may point to " + reports::counted(answer.objects.size(), "object")};
  if (answer.objects.empty())
    listing.title = name + " points to nothing" + (answer.reason.empty() ? "" : ": " + answer.reason);
  const reports::PathsByObject paths(answer.explanations);
  for (const api::ObjectRef& object : reports::seen_first(answer.objects, answer.direct)) {
    listing.items.push_back(
        {within(reports::describe(*object), object->place), object->place, lease.source_of(object->place)});
    for (const auto& path : paths.of(*object)) {
      for (const api::Step& step : path) {
        listing.items.push_back({reports::describe(step), step.place, lease.source_of(step.place), 1});
      }
    }
  }
  if (wants_paths && !answer.objects.empty() && answer.explanations.empty()) {
    listing.notes.emplace_back("There are no paths at this precision, or the time ran out while they were sought.");
  }
  return listing;
}

Listing list_values(const Lease& lease, const std::string& name, const api::Values& answer) {
  const char* verb = answer.kind == api::Values::Kind::kFlowsTo ? " may flow to " : " may alias ";
  Listing listing{name + verb + reports::counted(answer.values.size(), "variable or field", "variables and fields")};
  FieldLines field_lines;
  for (const api::Value& value : answer.values) {
    Listing::Item item{within(value.name, value.place), value.place, lease.source_of(value.place)};
    if (item.source && value.place.method.empty()) {
      item.place.line = field_lines.find(*item.source, value.place.class_name, value.name);
    }
    listing.items.push_back(std::move(item));
  }
  return listing;
}

Listing answer_command(const Command& command, const Lease& lease, const Subject& subject) {
  if (!subject.obstacle.empty()) return {subject.obstacle};
  if (!subject.target || ((*subject.target).*command.operand).empty()) {
    return {command.operand == &Target::site ? "Put the cursor on a new expression or a lambda"
                                             : "Put the cursor on a variable, field or call that gives a reference"};
  }
  const Target& target = *subject.target;
  const api::Result result = lease.analysis().ask({command.kind, {target.*command.operand}, command.explains});
  if (const auto* failure = std::get_if<api::Failure>(&result)) return {failure->message};

  const auto* objects = std::get_if<api::PointsTo>(&result);
  const auto* values = std::get_if<api::Values>(&result);
  const api::Answer& answer = objects != nullptr ? static_cast<const api::Answer&>(*objects) : *values;
  const std::string name = target.kind == Target::Kind::kCall ? "The result of " + target.name : target.name;
  Listing listing =
      objects != nullptr ? list_objects(lease, name, *objects, command.explains) : list_values(lease, name, *values);
  std::ranges::move(caveats_of(lease, target, answer), std::back_inserter(listing.notes));
  if (answer.precision > api::Precision::kContextSensitive) {
    listing.notes.push_back(fmt::format("The precision is {}.", reports::name_of(answer.precision)));
  }
  return listing;
}

}  // namespace

std::span<const Command> cursor_commands() { return kCursorCommands; }

Json code_actions_at(const Lease& lease, const Spot& spot) {
  const std::optional<Target> target = subject_at(lease, spot).target;
  const Json argument =
      Json::object({{"textDocument", Json::object({{"uri", spot.uri}})}, {"position", to_json(spot.position)}});
  std::vector<Json> actions;
  for (const Command& command : kCursorCommands) {
    if (!target || ((*target).*command.operand).empty()) continue;
    const bool is_obvious = target->kind == Target::Kind::kAllocation && command.operand != &Target::site;
    if (is_obvious) continue;
    actions.push_back(Json::object({{"title", "jpta: " + std::string(command.title)},
                                    {"command", command.name},
                                    {"arguments", Json::array({argument})}}));
  }
  return Json::array(actions);
}

Listing run_command(const Command& command, const Lease& lease, const Spot& spot) {
  const Subject subject = subject_at(lease, spot);
  Listing listing = answer_command(command, lease, subject);
  listing.notes.insert(listing.notes.begin(), subject.notes.begin(), subject.notes.end());
  return listing;
}

}  // namespace jpta::ide
