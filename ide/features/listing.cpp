#include "ide/features/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "ide/features/subject.h"
#include "ide/protocol/uri.h"
#include "reports/phrases.h"
#include "reports/unicode.h"

namespace jpta::ide {
namespace {

constexpr std::size_t kMostInMessage = 20;

Json range_of_item(const Listing::Item& item) {
  const Position start{std::max(item.place.line - 1, 0), 0};
  return to_json(Range{start, start});
}

std::string line_of_item(const Listing::Item& item) {
  const std::string where = reports::file_and_line(item.place);
  return reports::printable(where.empty() ? item.label : item.label + " (" + where + ")");
}

Json request_to_open(const Listing::Item& item) {
  return Json::object({{"uri", uri_of(*item.source)}, {"takeFocus", true}, {"selection", range_of_item(item)}});
}

}  // namespace

Json to_json(const Listing& listing) {
  std::vector<Json> items, notes;
  for (const Listing::Item& item : listing.items) {
    Json::Members members = {{"label", item.source ? reports::printable(item.label) : line_of_item(item)}};
    if (item.source) {
      members.emplace_back("location", Json::object({{"uri", uri_of(*item.source)}, {"range", range_of_item(item)}}));
    }
    if (item.depth > 0) members.emplace_back("depth", item.depth);
    items.push_back(Json::object(members));
  }
  for (const std::string& note : listing.notes) notes.emplace_back(reports::printable(note));
  return Json::object(
      {{"title", reports::printable(listing.title)}, {"items", Json::array(items)}, {"notes", Json::array(notes)}});
}

// An item that the client can open becomes a button, and any other a line of the message.
void show_listing(const Listing& listing, Client& client) {
  std::string message = reports::printable(listing.title);
  std::vector<Json> actions;
  std::map<std::string, Json> openings;
  const std::size_t shown = std::min(listing.items.size(), kMostInMessage);
  for (std::size_t i = 0; i < shown; ++i) {
    const Listing::Item& item = listing.items[i];
    if (client.can.shows_documents && item.source) {
      const std::string title = fmt::format("{}. {}", i + 1, line_of_item(item));
      actions.push_back(Json::object({{"title", title}}));
      openings.emplace(title, request_to_open(item));
    } else {
      message += "\n" + std::string(2 + 2 * item.depth, ' ') + line_of_item(item);
    }
  }
  if (shown < listing.items.size()) message += "\n  and " + reports::counted(listing.items.size() - shown, "other");
  for (const std::string& note : listing.notes) message += "\n" + reports::printable(note);

  if (openings.empty() || listing.items.size() == 1) {
    client.show(Severity::kInfo, message);
    if (!openings.empty()) client.request("window/showDocument", openings.begin()->second);
    return;
  }
  const Json prompt = Json::object({{"type", static_cast<int>(Severity::kInfo)},
                                    {"message", "jpta: " + message},
                                    {"actions", Json::array(actions)}});
  client.request("window/showMessageRequest", prompt, [&client, openings](const JsonView& choice) {
    const auto chosen = openings.find(choice["title"].string().value_or(""));
    if (chosen != openings.end()) client.request("window/showDocument", chosen->second);
  });
}

}  // namespace jpta::ide
