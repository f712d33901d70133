// The text format: the pieces of layout that all results share, and one function for each kind of result.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "reports/page.h"
#include "reports/writer.h"

namespace jpta::reports {

class TextLayout : public Page {
 public:
  TextLayout(Sink sink, TextOptions options) : Page(std::move(sink), options.colour), options_(std::move(options)) {}

  const TextOptions& options() const { return options_; }

  void start_section();                      // a blank line, except at the top
  void start_method(const api::Place& row);  // a heading, unless the section's last one is for the same method
  void objects(int depth, std::vector<api::ObjectRef> objects, std::span<const api::Explanation> explanations = {},
               std::span<const api::ObjectRef> direct = {});
  void gaps(int depth, std::span<const api::Gap> gaps);

  Row placed(int depth, Cell what, const api::Place& place) const;
  Cell location(const api::Place& place) const;
  std::size_t shown_of(std::size_t count) const;  // how much of a long list to print
  static Cell more(std::size_t count);

 private:
  void add_paths(int depth, std::vector<Row>& rows, std::span<const std::span<const api::Step>> paths) const;

  TextOptions options_;
  bool has_section_ = false;
  std::string method_;
};

// Answers (text_answers.cpp)
void print_result(TextLayout& page, const api::PointsTo& answer);
void print_result(TextLayout& page, const api::Alias& answer);
void print_result(TextLayout& page, const api::Values& answer);
inline void print_result(TextLayout& /*page*/, const api::Failure& /*failure*/) {}  // it belongs on standard error

// Reports (text_reports.cpp, text_holdings.cpp)
void print_result(TextLayout& page, const api::Calls& report);
void print_result(TextLayout& page, const api::Reachable& report);
void print_result(TextLayout& page, const api::GraphListing& report);
void print_result(TextLayout& page, const api::Check& check);
void print_result(TextLayout& page, const api::Casts& report);
void print_result(TextLayout& page, const api::GraphFacts& report);
void print_result(TextLayout& page, const api::Holdings& report);
void print_result(TextLayout& page, const api::Summaries& report);   // summary_report.cpp
void print_result(TextLayout& page, const api::Nulls& report);       // null_report.cpp
void print_result(TextLayout& page, const api::Escapes& report);     // escape_report.cpp
void print_result(TextLayout& page, const api::WhyInScope& answer);  // scope_report.cpp
void print_result(TextLayout& page, const api::Overview& overview);  // overview_report.cpp

}  // namespace jpta::reports
