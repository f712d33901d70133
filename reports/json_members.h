// The members of each result in the JSON document, written into an object that is already open. schema/ describes
// them. A member that is not known is left out, never null.
#pragma once

#include <set>
#include <span>
#include <string_view>
#include <vector>

#include "query/results.h"
#include "reports/json_stream.h"

namespace jpta::reports {

// Parts and answers (json_answers.cpp)
void write_members(JsonStream& json, const api::Place& place);
void write_members(JsonStream& json, const api::Object& object);
void write_members(JsonStream& json, const api::Gap& gap);
void write_members(JsonStream& json, const api::Step& step);
void write_members(JsonStream& json, const api::PointsTo& answer);
void write_members(JsonStream& json, const api::Alias& answer);
void write_members(JsonStream& json, const api::Values& answer);
void write_members(JsonStream& json, const api::Failure& failure);

// Reports (json_reports.cpp)
void write_members(JsonStream& json, const api::Calls& report);
void write_members(JsonStream& json, const api::Reachable& report);
void write_members(JsonStream& json, const api::GraphListing& report);
void write_members(JsonStream& json, const api::Check& check);
void write_members(JsonStream& json, const api::Holdings& report);
void write_members(JsonStream& json, const api::Casts& report);
void write_members(JsonStream& json, const api::GraphFacts& report);
void write_members(JsonStream& json, const api::Summaries& report);   // summary_report.cpp
void write_members(JsonStream& json, const api::Nulls& report);       // null_report.cpp
void write_members(JsonStream& json, const api::Escapes& report);     // escape_report.cpp
void write_members(JsonStream& json, const api::WhyInScope& answer);  // scope_report.cpp
void write_members(JsonStream& json, const api::Overview& overview);  // overview_report.cpp

template <typename Part>
void write_list(JsonStream& json, const char* key, const std::vector<Part>& parts) {
  json.list(key, parts, [&](const Part& part) { write_members(json, part); });
}

// A report refers to objects by id, and lists each once at its end.
class MentionedObjects {
 public:
  void write_ids(JsonStream& json, const char* key, std::span<const api::ObjectRef> objects);
  void write_objects(JsonStream& json) const;
  bool empty() const { return objects_.empty(); }

 private:
  std::vector<api::ObjectRef> objects_;
  std::set<std::string_view> ids_;
};

}  // namespace jpta::reports
