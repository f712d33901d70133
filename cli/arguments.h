// The command line, as plain values. Parsing touches no file.
//
// Invariant: the questions are in the order in which they were written, whatever their flags.
#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "query/analysis.h"
#include "support/expected.h"

namespace jpta::cli {

struct QueryFile {
  std::string path;  // "-" is standard input
};

enum class Format { kText, kJson, kDot, kSarif, kDatalog };
enum class Colour { kAuto, kAlways, kNever };

struct Arguments {
  api::Options analysis;
  std::vector<std::variant<api::Question, QueryFile>> questions;
  std::vector<std::string> reflection_logs;

  Format format = Format::kText;
  Colour colour = Colour::kAuto;
  std::string output = "-";
  std::vector<std::filesystem::path> source_path;
  bool all = false, stats = false, quiet = false;
  bool lsp = false;  // then there are no questions, and there need be no inputs
};

struct Information {  // --help or --version: print it and stop
  std::string text;
};

std::string version();  // "0.1.0"

// `words` does not hold the program's name. An Error is wrong usage.
std::variant<Arguments, Information, Error> parse_arguments(std::vector<std::string> words);

}  // namespace jpta::cli
