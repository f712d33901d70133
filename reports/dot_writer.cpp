// Pictures of results. In a picture of the heap an arrow means "may point to"; in one of paths, "goes on to".
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "reports/drawing.h"
#include "reports/names.h"
#include "reports/paths.h"
#include "reports/phrases.h"
#include "reports/type_counts.h"
#include "reports/writer.h"

namespace jpta::reports {
namespace {

using Node = Drawing::Node;
using Objects = std::span<const api::ObjectRef>;

constexpr std::size_t kMostLines = 5;    // of types in a folded box, and of gaps
constexpr std::size_t kMostValues = 30;  // of a flows-to or aliases answer

std::string location(const api::Place& place) {
  const std::string file = place.file.substr(place.file.rfind('/') + 1);
  if (place.line > 0) return fmt::format("{}:{}", file, place.line);
  return place.offset ? fmt::format("{} offset {}", file, *place.offset) : file;
}

std::string location_and_method(const api::Place& place) {
  return location(place) + (place.class_name.empty() ? "" : " in " + short_method(place));
}

Label folded_by_type(Objects objects, std::string_view noun) {
  const auto types = count_by_type(objects);
  Label label{counted(objects.size(), noun)};
  for (const auto& [type, count] : std::span(types).first(std::min(types.size(), kMostLines))) {
    label.notes.push_back(fmt::format("{} × {}", count, unqualified(type)));
  }
  if (types.size() > kMostLines) label.notes.push_back("and " + counted(types.size() - kMostLines, "other type"));
  return label;
}

// The objects of one answer, within its frame.
class ObjectPicture {
 public:
  ObjectPicture(Drawing& drawing, bool fold, Objects shared = {}, Objects unopened = {})
      : drawing_(drawing), fold_(fold) {
    for (const api::ObjectRef& object : shared) shared_.insert(object->id);
    for (const api::ObjectRef& object : unopened) unopened_.insert(object->id);
  }

  Node box(const api::Object& object) {
    api::Object brief = object;
    if (!object.value) brief.type = unqualified(object.type);
    Label label{describe(brief), {location_and_method(object.place)}};
    if (unopened_.contains(object.id)) label.notes.emplace_back("(fields not shown)");
    if (shared_.contains(object.id)) {
      label.notes.emplace_back("shared");
      return drawing_.box(object.id, Look::kSharedObject, label);
    }
    return drawing_.box(object.id, object.in_application ? Look::kObject : Look::kLibraryObject, label);
  }

  // Up to a list's worth of shared objects are drawn besides the first, since they are what the question is about.
  void point(Node from, std::string_view field, Objects objects) {
    std::vector<api::ObjectRef> folded;
    std::size_t shared = 0;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      const bool is_shared = field.empty() && shared_.contains(objects[i]->id);
      const bool has_room = is_shared && shared++ < api::Heap::kLongestList;
      if (has_room || i < shown_of(objects)) {
        drawing_.arrow(from, box(*objects[i]), field, is_shared ? Stroke::kBold : Stroke::kArrow);
      } else {
        folded.push_back(objects[i]);
      }
    }
    if (!folded.empty()) drawing_.arrow(from, folded_box(folded), field);
  }

  // Fields of one object that hold the same box share an arrow.
  void add_fields(const api::Heap& heap) {
    std::map<std::pair<Node, Node>, std::string> arrows;
    for (const api::Heap::Field& field : heap.fields) {
      const Node owner = box(*field.owner);
      const auto link = [&](Node to) {
        std::string& names = arrows[{owner, to}];
        names += (names.empty() ? "" : ", ") + field.name;
      };
      if (fold_ && field.objects.size() > api::Heap::kLongestField) {
        link(folded_box(field.objects, "object"));
      } else {
        for (const api::ObjectRef& object : field.objects) link(box(*object));
      }
    }
    for (const auto& [ends, names] : arrows) drawing_.arrow(ends.first, ends.second, names);
  }

  // Draws each object's path number `which`. Paths share only their ends, so every way through the picture is a path.
  void add_paths(Node value, Objects objects, const PathsByObject& explained, std::size_t which) {
    std::map<std::pair<Node, std::string>, Node> before;
    for (const api::ObjectRef& object : objects.first(shown_of(objects))) {
      const auto paths = explained.of(*object);
      const auto steps = which < paths.size() ? paths[which] : std::span<const api::Step>();
      Node next = value;
      for (std::size_t i = steps.size(); i-- > 0;) {
        if (i == 0 && steps[0].into.empty() && steps[0].place == object->place) break;  // the object's box says it
        const Label label{describe(steps[i]), {location_and_method(steps[i].place)}};
        const auto [entry, is_new] = before.try_emplace({next, label.title + '\n' + label.notes[0]});
        if (is_new) {
          entry->second = drawing_.box(Look::kStep, label);
          drawing_.arrow(entry->second, next);
        }
        next = entry->second;
      }
      drawing_.arrow(box(*object), next, {}, steps.empty() ? Stroke::kDashed : Stroke::kArrow);
    }
    const Objects rest = objects.subspan(shown_of(objects));
    if (!rest.empty()) drawing_.arrow(folded_box(rest), value, {}, Stroke::kDashed);
  }

  void flow_to(Node to, Objects objects) {
    for (const api::ObjectRef& object : objects.first(shown_of(objects))) drawing_.arrow(box(*object), to);
    const Objects rest = objects.subspan(shown_of(objects));
    if (!rest.empty()) drawing_.arrow(folded_box(rest), to);
  }

 private:
  std::size_t shown_of(Objects objects) const {
    return fold_ ? std::min(objects.size(), api::Heap::kLongestList) : objects.size();
  }

  Node folded_box(Objects objects, std::string_view noun = "more object") {
    std::string key(noun);
    for (const api::ObjectRef& object : objects) key += '\n' + object->id;
    return drawing_.box(key, Look::kFolded, folded_by_type(objects, noun));
  }

  Drawing& drawing_;
  bool fold_;
  std::set<std::string_view> shared_, unopened_;
};

class DotWriter final : public Writer {
 public:
  DotWriter(Sink sink, DotOptions options) : drawing_(std::move(sink), options.downward), fold_(options.fold) {}

  void write(const api::Result& result) override {
    std::visit([this](const auto& alternative) { draw(alternative); }, result);
  }

  void write(const api::Overview& overview) override {
    drawing_.open_frame({counted(overview.application_classes, "application class", "application classes"),
                         {counted(overview.methods_in_scope, "method") + " in scope"}});
    for (const std::string& root : overview.roots) drawing_.box(Look::kValue, {root, {"root"}});
    drawing_.close_frame();
  }

  void finish(std::span<const std::string> /*warnings*/, const api::Stats& /*stats*/) override { drawing_.finish(); }

 private:
  // Answers

  void draw(const api::PointsTo& answer) {
    open(answer,
         answer.objects.empty() ? " points to nothing" : " may point to " + counted(answer.objects.size(), "object"),
         answer.reason, answer.heap);
    const Node value = drawing_.box(Look::kValue, {answer.query});
    ObjectPicture picture(drawing_, fold_, {}, answer.heap.unopened);
    if (answer.explanations.empty()) {
      picture.point(value, {}, answer.objects);
      picture.add_fields(answer.heap);
    } else {
      picture.add_paths(value, answer.objects, PathsByObject(answer.explanations), 0);
    }
    close(answer, answer.heap);
  }

  void draw(const api::Alias& answer) {
    open(answer, fmt::format(": {} alias", name_of(answer.verdict)),
         answer.objects.empty() ? answer.reason : "sharing " + counted(answer.objects.size(), "object"), answer.heap);
    ObjectPicture picture(drawing_, fold_, answer.objects, answer.heap.unopened);
    const PathsByObject explained(answer.explanations);
    for (std::size_t i = 0; i < answer.sides.size(); ++i) {
      const Node value = drawing_.box(Look::kValue, {answer.sides[i].selector});
      if (answer.explanations.empty()) {
        picture.point(value, {}, answer.sides[i].objects);
      } else {
        picture.add_paths(value, answer.objects, explained, i);
      }
    }
    picture.add_fields(answer.heap);
    close(answer, answer.heap);
  }

  void draw(const api::Values& answer) {
    const bool is_flow = answer.kind == api::Values::Kind::kFlowsTo;
    const std::size_t count = answer.values.size();
    open(answer,
         (is_flow ? " may flow to " : " may alias ") + counted(count, "variable or field", "variables and fields"));
    ObjectPicture picture(drawing_, fold_);
    const bool has_one_source = answer.sources.size() == 1;
    const Node source = has_one_source ? picture.box(*answer.sources[0])
                                       : drawing_.box(is_flow ? Look::kStep : Look::kValue, {answer.query});
    if (!has_one_source) picture.flow_to(source, answer.sources);
    const Stroke stroke = is_flow ? Stroke::kArrow : Stroke::kDashed;
    const std::size_t shown = fold_ ? std::min(count, kMostValues) : count;
    for (const api::Value& value : std::span(answer.values).first(shown)) {
      drawing_.arrow(source, drawing_.box(Look::kValue, {value.selector, {location(value.place)}}), {}, stroke);
    }
    if (shown < count) drawing_.arrow(source, drawing_.box(Look::kFolded, {more(count - shown)}), {}, stroke);
    close(answer);
  }

  void draw(const api::Failure& failure) {
    drawing_.open_frame({failure.query});
    drawing_.box(Look::kGap, {"not answered", {failure.message}});
    drawing_.close_frame();
  }

  // Reports

  void draw(const api::Calls& report) {
    drawing_.open_frame({"Calls"});
    std::set<std::pair<Node, Node>> drawn;
    report.calls([&](const api::CallSite& call) {
      const Node caller = method_box(call.place);
      const auto link = [&](Node callee, Stroke stroke) {
        if (drawn.emplace(caller, callee).second) drawing_.arrow(caller, callee, {}, stroke);
      };
      for (const api::Place& target : call.targets) link(method_box(target), Stroke::kArrow);
      for (const api::Gap& gap : call.gaps) {
        link(drawing_.box('\n' + gap.message, Look::kGap, {"unseen code", {gap.message}}), Stroke::kDashed);
      }
    });
    drawing_.close_frame();
  }

  void draw(const api::Reachable& report) {
    drawing_.open_frame({"Reachable methods"});
    report.methods([&](const api::Place& method) { method_box(method); });
    drawing_.close_frame();
  }

  void draw(const api::GraphListing& report) {
    report.methods([&](const api::GraphMethod& method) {
      drawing_.open_frame({method.name});
      for (const api::GraphEdge& edge : method.edges) draw_edge(edge);
      drawing_.close_frame();
    });
  }

  void draw_edge(const api::GraphEdge& edge) {
    const auto variable = [&](const std::string& name) { return drawing_.box(name, Look::kValue, {name}); };
    Node from = 0;
    std::string label;
    if (edge.kind == "new") {
      from = drawing_.box('\n' + edge.from, Look::kObject, {"new " + unqualified(edge.label), {edge.from}});
    } else if (edge.kind == "call") {  // `from` lists the arguments: "(a, b)"
      from = drawing_.box(Look::kStep, {"call", {edge.label}});
      for (std::size_t start = 1, index = 0; start + 1 < edge.from.size(); ++index) {
        const std::size_t end = std::min(edge.from.find(", ", start), edge.from.size() - 1);
        const std::string argument = edge.from.substr(start, end - start);
        if (argument != "_") drawing_.arrow(variable(argument), from, std::to_string(index));
        start = end + 2;
      }
    } else {
      from = variable(edge.from);
      label = edge.label.empty() ? edge.kind : fmt::format("{}[{}]", edge.kind, unqualified(edge.label));
    }
    if (edge.to != "_") drawing_.arrow(from, variable(edge.to), label);
  }

  void draw(const api::Check& check) {
    drawing_.open_frame({fmt::format("The CFL solver and Andersen differ on {} of {}", check.differences.size(),
                                     counted(check.compared, "value"))});
    ObjectPicture picture(drawing_, fold_);
    for (const api::Difference& difference : check.differences) {
      const Node value = drawing_.box(Look::kValue, {difference.selector});
      picture.point(value, "only CFL", difference.only_cfl);
      picture.point(value, "only Andersen", difference.only_andersen);
    }
    drawing_.close_frame();
  }

  void draw(const api::WhyInScope& answer) {
    for (const api::MethodInScope& method : answer.methods) {
      drawing_.open_frame({answer.query + (method.in_scope ? " is in scope" : " is not in scope"), {method.reason}});
      if (method.chain.empty()) drawing_.box(Look::kValue, {short_method(method.place)});
      std::optional<Node> before;
      for (const api::ScopeStep& step : method.chain) {
        const Node box = drawing_.box(Look::kValue, {short_method(step.method), {step.library}});
        if (before) drawing_.arrow(*before, box, std::string(name_of(step.cause)));
        before = box;
      }
      drawing_.close_frame();
    }
  }

  // The command line refuses these before it gets here.
  template <typename Report>
  void draw(const Report& /*report*/) {
    drawing_.open_frame({"Report"});
    drawing_.box(Look::kGap, {"not drawn", {"this report has no picture"}});
    drawing_.close_frame();
  }

  // Parts

  void open(const api::Answer& answer, const std::string& predicate, const std::string& remark = {},
            const api::Heap& heap = {}) {
    Label label{answer.query + predicate, {remark, std::string(name_of(answer.precision))}};
    if (heap.precision > answer.precision)
      label.notes.back() += fmt::format("; some fields {}", name_of(heap.precision));
    if (!heap.unopened.empty()) {
      label.notes.push_back(fmt::format("objects are opened to depth {}, until {} fields are shown", api::Heap::kDepth,
                                        api::Heap::kEnoughFields));
    }
    if (!answer.reachable) label.notes.emplace_back("no root reaches this code, so it is answered as under --library");
    drawing_.open_frame(label);
  }

  void close(const api::Answer& answer, const api::Heap& heap = {}) {
    draw_gaps(answer.gaps, "this answer");
    draw_gaps(heap.gaps, "the fields");
    drawing_.close_frame();
  }

  void draw_gaps(std::span<const api::Gap> gaps, std::string_view subject) {
    if (gaps.empty()) return;
    Label label{fmt::format("{} could change {}", counted(gaps.size(), "gap"), subject)};
    const std::size_t shown = fold_ ? std::min(gaps.size(), kMostLines) : gaps.size();
    for (const api::Gap& gap : gaps.first(shown)) {
      label.notes.push_back(fmt::format("{}: {}  {}", name_of(gap.kind), gap.message, location(gap.place)));
    }
    if (shown < gaps.size()) label.notes.push_back(more(gaps.size() - shown));
    drawing_.box(Look::kGap, label);
  }

  Node method_box(const api::Place& method) {
    return drawing_.box(full_method(method), Look::kStep, {short_method(method), {method.descriptor}});
  }

  static std::string more(std::size_t count) { return fmt::format("and {} more (--all shows them)", count); }

  Drawing drawing_;
  bool fold_;
};

}  // namespace

std::unique_ptr<Writer> make_dot_writer(Sink sink, DotOptions options) {
  return std::make_unique<DotWriter>(std::move(sink), options);
}

}  // namespace jpta::reports
