// The report of summaries: each method's symbols in the source's terms, and what the summary could not follow.
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "classfile/descriptor.h"
#include "query/listings/listings.h"
#include "query/views/flow_facts.h"
#include "query/views/views.h"

namespace jpta::query {
namespace {

using flow::Symbol;

std::string member_text(flow::Name member) { return java_name(member->owner) + "." + member->name; }

// Spells the symbols of one method.
class TermWriter {
 public:
  TermWriter(View& view, const Method& method, const flow::Routine& routine)
      : view_(view), method_(method), routine_(routine) {}

  api::SummaryCase describe(const flow::Case& given) {
    const flow::Effect& effect = given.effect;
    api::SummaryCase described{.has_more_reads = effect.has_more_reads,
                               .returns_normally = effect.returns_normally,
                               .has_unknown_effects = effect.at_return.is_clobbered(),
                               .has_unknown_effects_if_it_throws = effect.at_any_time.is_clobbered()};
    described.has_unknown_effects_if_it_throws |= described.has_unknown_effects;
    for (const auto& [first, second, are_same] : given.assumptions) {
      described.assumptions.push_back({term(first), term(second), are_same});
    }
    for (const flow::Location& read : effect.reads) described.reads.push_back(location(read.base, read.field));
    sort_terms(described.reads);
    for (const flow::History::Entry& entry : effect.at_return.entries()) described.writes.push_back(write(entry));
    for (const flow::History::Entry& entry : effect.at_any_time.entries()) {
      if (!survives(entry, effect.at_return)) described.passing_writes.push_back(write(entry));
    }
    sort_by_field(described.writes);
    sort_by_field(described.passing_writes);
    if (is_reference(value_type(method_.descriptor))) described.returns = terms(effect.result);
    for (const Symbol& leaked : effect.at_any_time.leaked()) {
      const bool is_implied = leaked.is_collapsed && effect.at_any_time.leaked().contains(leaked.root());
      if (leaked.is_path() && !is_implied) described.leaks.push_back(term(leaked));
    }
    return described;
  }

 private:
  static bool survives(const flow::History::Entry& entry, const flow::History& at_return) {
    return std::ranges::any_of(at_return.entries(), [&](const flow::History::Entry& last) {
      return last.base == entry.base && last.field == entry.field && last.values == entry.values;
    });
  }

  static void sort_terms(std::vector<api::Term>& terms) {
    const auto key = [](const api::Term& term) { return std::tie(term.text, term.fields, term.place); };
    std::ranges::sort(terms, {}, key);
    const auto same_key = [&](const auto& a, const auto& b) { return key(a) == key(b); };
    terms.erase(std::unique(terms.begin(), terms.end(), same_key), terms.end());
  }

  // The order matters among the writes to one field.
  static void sort_by_field(std::vector<api::Write>& writes) {
    std::ranges::stable_sort(writes, {},
                             [](const api::Write& write) { return std::tie(write.location.fields.back()); });
  }

  api::Write write(const flow::History::Entry& entry) {
    return {location(entry.base, entry.field), terms(entry.values), entry.is_sure};
  }

  std::vector<api::Term> terms(const flow::Symbols& symbols) {
    std::vector<api::Term> all;
    for (const Symbol& symbol : symbols) all.push_back(term(symbol));
    sort_terms(all);
    return all;
  }

  api::Term location(const Symbol& base, flow::Name field) {
    api::Term place = term(base);
    extend(place, field);
    return place;
  }

  static void extend(api::Term& term, flow::Name field) {
    term.is_many |= field.is_contents();
    term.fields.push_back(field.is_contents() ? field->name : member_text(field));
    term.text += term.text.empty() || field->name == "[]" ? term.fields.back() : "." + field->name;
  }

  api::Term term(const Symbol& symbol) {
    api::Term term = root(symbol);
    term.is_many = symbol.is_many;
    for (flow::Name field : symbol.fields()) extend(term, field);
    if (symbol.is_collapsed) {
      term.text += ".*";
      term.fields.emplace_back("*");
    }
    return term;
  }

  api::Term root(const Symbol& symbol) {
    switch (symbol.kind) {
      case Symbol::Kind::kNull:
        return {api::Term::Root::kNull, "null"};
      case Symbol::Kind::kParameter:
        return parameter(symbol.index);
      case Symbol::Kind::kStatics:
        return {api::Term::Root::kStatic};
      case Symbol::Kind::kUnknown:
        return {api::Term::Root::kUnknown, "?"};
      default:
        return born(symbol);
    }
  }

  api::Term parameter(std::uint32_t index) {
    const int declared = static_cast<int>(index) - (method_.is(kStatic) ? 0 : 1);
    if (declared < 0) return {api::Term::Root::kThis, "this"};
    std::string name = view_.workspace().selectors.name_of(method_, routine_.parameters[index]);
    return {api::Term::Root::kParameter, name.empty() ? fmt::format("arg{}", declared) : std::move(name), declared};
  }

  api::Term born(const Symbol& symbol) {
    const NodeId node = view_.flow().strong_updates().node_of(symbol.method, id_at<ValueId>(symbol.index));
    if (node == kNone) return {api::Term::Root::kUnknown, "?"};
    const bool is_new = symbol.kind == Symbol::Kind::kNew;
    api::Term term{.root = is_new ? api::Term::Root::kNew : api::Term::Root::kValue,
                   .place = view_.describer().place(view_.legend().nodes[node].site)};
    std::string what = "value";
    if (const auto edges = view_.graph().in_edges(node); is_new && !edges.empty() && edges[0].kind == EdgeKind::kNew) {
      what = "new " + java_name(view_.legend().objects[edges[0].object()].type);
    }
    const api::Place& at = term.place;
    term.text = at.line > 0 && !at.file.empty()
                    ? fmt::format("({} at {}:{})", what, at.file.substr(at.file.rfind('/') + 1), at.line)
                    : fmt::format("({} at {}.{}#{})", what, at.class_name, at.method, at.offset.value_or(0));
    return term;
  }

  View& view_;
  const Method& method_;
  const flow::Routine& routine_;
};

class SummaryLister {
 public:
  explicit SummaryLister(View& view, bool is_library)
      : view_(view), summaries_(view.flow().summaries()), routines_(summaries_.routines()), is_library_(is_library) {}

  api::MethodSummary describe(const Method& method) {
    const Stopwatch stopwatch = view_.workspace().time_solving();
    const flow::Name name = routines_.name_of(method);
    const flow::Routine& routine = *routines_.of(name);
    api::MethodSummary described{place_of(method)};
    TermWriter writer(view_, method, routine);
    for (const flow::Case& each : summaries_.of(name).cases) described.cases.push_back(writer.describe(each));
    for (const flow::Operation& operation : routine.operations) add_gap(method, name, operation, described.gaps);
    if (described.gaps.empty() && described.cases.front().has_unknown_effects_if_it_throws) {
      const bool is_bad = routine.blocks.empty();
      described.gaps.push_back({is_bad ? api::GapKind::kBadMethod : api::GapKind::kExternal,
                                is_bad ? "its code cannot be read" : "it does more than a summary can hold",
                                described.place});
    }
    return described;
  }

 private:
  void add_gap(const Method& method, flow::Name name, const flow::Operation& call, std::vector<api::Gap>& gaps) {
    std::string message = cause_at(name, call);
    if (message.empty() || std::ranges::count(gaps, message, &api::Gap::message) > 0) return;
    gaps.push_back({api::GapKind::kExternal, std::move(message), view_.describer().place({&method, call.offset})});
  }

  // Why the summary may not tell all that an operation does; empty if it does.
  std::string cause_at(flow::Name caller, const flow::Operation& call) {
    if (call.kind == flow::Operation::Kind::kUnknownCall) return member_text(call.member) + " is not followed";
    for (flow::Name target : call.targets) {
      const flow::Effect& effect = summaries_.of(target).cases.front().effect;
      if (effect.at_any_time.is_clobbered() || effect.at_return.is_clobbered()) {
        return member_text(target) + " has unknown effects";
      }
    }
    if (may_be_overridden(caller, call)) return "unseen code may override " + member_text(call.targets.front());
    for (flow::Name target : call.targets) {
      if (reaches_overridden_call(target)) return "unseen code may override what " + member_text(target) + " calls";
    }
    return {};
  }

  // A library's callers can make nearly any receiver, so asking the solver would only cost time.
  bool may_be_overridden(flow::Name caller, const flow::Operation& call) {
    return call.is_overridable && (is_library_ || !view_.flow().strong_updates().runs_only_targets(caller, call));
  }

  bool reaches_overridden_call(flow::Name method) {
    std::vector<flow::Name> reached = {method};
    absl::flat_hash_set<flow::Name> seen = {method};
    for (std::size_t i = 0; i < reached.size(); ++i) {
      const flow::Name next = reached[i];
      if (closed_.contains(next)) continue;
      const flow::Routine& routine = *routines_.of(next);
      if (open_.contains(next) || std::ranges::any_of(routine.operations, [&](const flow::Operation& call) {
            return may_be_overridden(next, call);
          })) {
        open_.insert({method, next});
        return true;
      }
      std::ranges::copy_if(routine.callees, std::back_inserter(reached),
                           [&](flow::Name callee) { return seen.insert(callee).second; });
    }
    closed_.merge(seen);
    return false;
  }

  View& view_;
  flow::Summaries& summaries_;
  flow::Routines& routines_;
  bool is_library_;
  absl::flat_hash_set<flow::Name> open_, closed_;  // whether they reach a call that may be overridden
};

}  // namespace

api::Summaries list_summaries(Views& views, View& view, std::vector<const Method*> methods) {
  return {[&views, &view, methods = std::move(methods)](const auto& emit) {
    SummaryLister reached(view, views.roots().library);
    std::optional<SummaryLister> unreached;
    for (const Method* method : methods) {
      if (view.procedure_of(*method) != kNone) {
        emit(reached.describe(*method));
      } else if (in_application(method) && method->has_code() && views.as_library().procedure_of(*method) != kNone) {
        if (!unreached) unreached.emplace(views.as_library(), /*is_library=*/true);
        api::MethodSummary summary = unreached->describe(*method);
        summary.reachable = false;
        emit(summary);
      }
    }
  }};
}

}  // namespace jpta::query
