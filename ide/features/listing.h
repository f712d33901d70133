// The result of a command: a list of places to go to. A client with a plugin for jpta shows it as it likes; any other
// ignores a command's result, and is shown it through the protocol's own messages.
//
// Invariant: every string reaches the client as printable text.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ide/protocol/client.h"
#include "query/results.h"

namespace jpta::ide {

struct Listing {
  struct Item {
    std::string label;
    api::Place place;
    std::optional<std::filesystem::path> source;
    int depth = 0;
  };
  std::string title;
  std::vector<Item> items;
  std::vector<std::string> notes;
};

Json to_json(const Listing& listing);
void show_listing(const Listing& listing, Client& client);

}  // namespace jpta::ide
