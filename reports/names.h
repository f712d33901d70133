// The words by which every format spells the results' enumerations. Scripts depend on them.
//
// Invariant: each table is in the order of its enumeration.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "query/results.h"

namespace jpta::reports {

inline std::string_view name_of(api::ObjectKind kind) {
  constexpr std::array kNames = {"new", "constant", "lambda", "model", "merged", "external"};
  return kNames.at(static_cast<std::size_t>(kind));
}

inline std::string_view name_of(api::GapKind kind) {
  constexpr std::array kNames = {"missing-class", "native", "reflection", "invokedynamic", "external", "bad-method"};
  return kNames.at(static_cast<std::size_t>(kind));
}

inline std::string_view name_of(api::Precision precision) {
  constexpr std::array kNames = {"flow-sensitive", "context-sensitive", "field-sensitive",
                                 "field-based",    "field-insensitive", "unification",
                                 "types"};
  return kNames.at(static_cast<std::size_t>(precision));
}

inline std::string_view name_of(api::Step::Kind kind) {
  constexpr std::array kNames = {"new", "assign", "cast",    "argument", "return", "throw",
                                 "put", "get",    "capture", "through",  "null"};
  return kNames.at(static_cast<std::size_t>(kind));
}

inline std::string_view name_of(api::Alias::Verdict verdict) {
  constexpr std::array kNames = {"no", "may", "must"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

inline std::string_view name_of(api::Values::Kind kind) {
  constexpr std::array kNames = {"flows-to", "aliases"};
  return kNames.at(static_cast<std::size_t>(kind));
}

inline std::string_view name_of(api::Holdings::Kind kind) {
  constexpr std::array kNames = {"points-to-report", "aliases-report"};
  return kNames.at(static_cast<std::size_t>(kind));
}

inline std::string_view name_of(api::Cast::Verdict verdict) {
  constexpr std::array kNames = {"safe", "may-fail", "unknown", "unreachable"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

inline std::string_view name_of(api::Dereference::Verdict verdict) {
  constexpr std::array kNames = {"safe", "unknown", "null", "unreachable"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

inline std::string_view name_of(api::Escape::Verdict verdict) {
  constexpr std::array kNames = {"local", "caller", "static", "thread", "unknown", "unreachable"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

inline std::string_view name_of(api::Treatment treatment) {
  constexpr std::array kNames = {"analysed", "modelled", "summarised"};
  return kNames.at(static_cast<std::size_t>(treatment));
}

inline std::string_view name_of(api::ScopeStep::Cause cause) {
  constexpr std::array kNames = {"call",          "launcher",  "unknown-caller", "initialization",
                                 "finalization",  "callback",  "reflection",     "lookup",
                                 "serialization", "framework", "library"};
  return kNames.at(static_cast<std::size_t>(cause));
}

}  // namespace jpta::reports
