// What was loaded and how each library is treated, as text and as JSON.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "reports/json_members.h"
#include "reports/names.h"
#include "reports/phrases.h"
#include "reports/text_layout.h"
#include "reports/unicode.h"

namespace jpta::reports {
namespace {

constexpr std::size_t kMostLibraryRows = 15;

bool is_in_use(const api::Library& library) { return library.methods_in_scope + library.modelled_methods > 0; }

void print_totals(TextLayout& page, const api::Overview& overview) {
  const bool has_jdk = !overview.jdk_home.empty();
  std::vector<Row> rows = {
      {0, {{"Application"}, {counted(overview.application_classes, "class", "classes")}}},
      {0, {{"Libraries"}, {counted(overview.library_classes, "class", "classes")}}},
      {0, {{"JDK"}, {has_jdk ? fmt::format("{} at {}", overview.jdk_release, overview.jdk_home) : "none"}}},
  };
  const std::size_t shown = page.shown_of(overview.roots.size());
  if (shown == 0) rows.push_back({0, {{"Roots"}, {"every public and protected member, as a library"}}});
  for (std::size_t i = 0; i < shown; ++i) rows.push_back({0, {{i == 0 ? "Roots" : ""}, {overview.roots[i]}}});
  if (shown < overview.roots.size()) rows.push_back({0, {{}, TextLayout::more(overview.roots.size() - shown)}});
  rows.push_back({0, {{"In scope"}, {counted(overview.methods_in_scope, "method")}}});
  page.start_section();
  page.table(std::move(rows));
}

Row library_row(const api::Library& library) {
  std::string in_scope = library.methods_in_scope > 0 ? counted(library.methods_in_scope, "method") : "";
  if (library.modelled_methods > 0) {
    in_scope += (in_scope.empty() ? "" : ", ") + counted(library.modelled_methods, "model");
  }
  const bool is_summarised = library.treatment == api::Treatment::kSummarised;
  return {0,
          {{library.name},
           {std::string(name_of(library.treatment)), is_summarised ? Style::kCaution : Style::kPlain},
           {in_scope.empty() ? "nothing" : in_scope},
           {library.reason, Style::kFaint}}};
}

void print_libraries(TextLayout& page, std::span<const api::Library> libraries) {
  if (libraries.empty()) return;
  const std::size_t used = std::ranges::count_if(libraries, is_in_use);
  const bool folds = page.options().fold && libraries.size() > kMostLibraryRows;
  const std::size_t shown = folds ? std::min(used, kMostLibraryRows) : libraries.size();
  std::vector<Row> rows = {{0,
                            {{"Library", Style::kStrong},
                             {"Treatment", Style::kStrong},
                             {"In scope", Style::kStrong},
                             {"Reason", Style::kStrong}}}};
  for (const api::Library& library : libraries.first(shown)) rows.push_back(library_row(library));
  page.start_section();
  if (shown > 0) page.table(std::move(rows));
  if (!folds) return;
  std::string rest = used > shown ? fmt::format("{} more in use", used - shown) : "";
  if (used < libraries.size()) {
    rest += (rest.empty() ? "" : ", and ") + counted(libraries.size() - used, "library", "libraries") +
            " with nothing in scope";
  }
  page.line(0, {{rest + " (--all lists them)", Style::kFaint}});
}

void print_missing_classes(TextLayout& page, std::span<const std::string> names) {
  if (names.empty()) return;
  page.start_section();
  page.line(0, {{fmt::format("Code in scope lacks {}:", counted(names.size(), "class", "classes")), Style::kCaution}});
  const std::size_t shown = page.shown_of(names.size());
  for (const std::string& name : names.first(shown)) page.line(1, {{name}});
  if (shown < names.size()) page.line(1, {TextLayout::more(names.size() - shown)});
}

void write_strings(JsonStream& json, const char* key, std::span<const std::string> strings) {
  json.open_array(key);
  for (const std::string& each : strings) json.string(nullptr, each);
  json.close_array();
}

}  // namespace

void print_result(TextLayout& page, const api::Overview& overview) {
  print_totals(page, overview);
  print_libraries(page, overview.libraries);
  print_missing_classes(page, overview.missing_classes);
  const std::string& example = overview.example_selector;
  const std::string question = example.empty() ? "--report reachable" : "--query " + shell_word(example);
  page.start_section();
  page.line(0, {{"Try: "}, {page.options().command + " " + question, Style::kStrong}});
}

void write_members(JsonStream& json, const api::Overview& overview) {
  json.string("kind", "overview");
  json.number("application_classes", overview.application_classes);
  json.number("library_classes", overview.library_classes);
  json.string_if_known("jdk", overview.jdk_home);
  if (overview.jdk_release > 0) json.number("jdk_release", overview.jdk_release);
  write_strings(json, "roots", overview.roots);
  json.number("methods_in_scope", overview.methods_in_scope);
  json.string_if_known("example", overview.example_selector);
  json.list("libraries", overview.libraries, [&](const api::Library& library) {
    json.string("name", library.name);
    json.string("treatment", name_of(library.treatment));
    json.string_if_known("reason", library.reason);
    write_strings(json, "jars", library.jars);
    json.number("classes", library.classes);
    json.number("methods_in_scope", library.methods_in_scope);
    json.number("modelled_methods", library.modelled_methods);
  });
  write_strings(json, "missing_classes", overview.missing_classes);
}

}  // namespace jpta::reports
