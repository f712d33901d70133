// What is on disk at one moment: which folders and jars make the program, and the size and time of each file in them.
//
// Invariant: while surveys are equal, there is nothing to reload.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "ide/loading/settings.h"
#include "ide/protocol/alarm.h"
#include "project/project.h"
#include "support/expected.h"

namespace jpta::ide {

struct Stamp {
  std::uintmax_t size = 0;
  std::filesystem::file_time_type modified;

  bool operator==(const Stamp&) const = default;
};
using Stamps = std::map<std::string, Stamp>;

Stamps stamps_of(const Paths& files);  // of those that exist

struct Survey {
  Paths inputs, libraries;  // every input holds classes
  Paths empty_inputs;       // named by the settings, but missing or without classes
  Stamps stamps;

  bool operator==(const Survey&) const = default;
};

// Every folder that it enters is watched from then on.
Survey take_survey(const Settings& settings, const Project& project, const Alarm& alarm);

// Why a changed class file or jar cannot be read, if one cannot and is worth waiting for: it was written a moment ago,
// or nothing else has changed.
std::optional<Error> unfinished_file(const Stamps& before, const Stamps& now);

}  // namespace jpta::ide
