#include "query/explanations.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "cfl/witness.h"

namespace jpta::query {
namespace {

using Kind = api::Step::Kind;

// Tells one object's path.
class Narrator {
 public:
  Narrator(View& view, ObjectId object) : view_(view), describer_(view.describer()), object_(object) {}

  std::vector<api::Step> tell(const Path& path) && {
    for (const PathStep& step : path) {
      tell(step);
      holder_ = step.node;
    }
    return std::move(steps_);
  }

 private:
  void tell(const PathStep& step) {
    std::string into = step.node == kNone ? std::string() : describer_.variable_name(step.node);
    switch (step.kind) {
      case EdgeKind::kNew:
        return tell_new(step, std::move(into));
      case EdgeKind::kAssign:
        return tell_assign(step, std::move(into));
      case EdgeKind::kEnter:
      case EdgeKind::kExit:
        return tell_call(step, std::move(into));
      case EdgeKind::kPut:
      case EdgeKind::kGet:
        return add(step.kind == EdgeKind::kPut ? Kind::kPut : Kind::kGet,
                   describer_.field_name(view_.graph().data().accesses[step.access].field), std::move(into),
                   view_.legend().accesses[step.access]);
    }
  }

  // A constant or a merged object is made in many places, and this path starts at one of them.
  void tell_new(const PathStep& step, std::string into) {
    const ObjectInfo& info = view_.legend().objects[object_];
    const bool is_shared = info.kind == ObjectInfo::Kind::kConstant || info.site.method == nullptr;
    const Site here = site_of(step.node);
    add(Kind::kNew, describer_.object(object_)->type, std::move(into),
        is_shared && here.method != nullptr ? here : info.site);
    if (const Field* field = describer_.static_field_at(step.node)) add(Kind::kPut, spell(*field), {}, info.site);
  }

  // Static fields are nodes in the graph, but people think of them as stored in and read from.
  void tell_assign(const PathStep& step, std::string into) {
    if (const Field* field = describer_.static_field_at(step.node)) {
      return add(Kind::kPut, spell(*field), {}, site_of_store(*field));
    }
    if (const Field* field = describer_.static_field_at(holder_)) {
      return add(Kind::kGet, spell(*field), std::move(into), site_of(step.node));
    }
    api::Step& last = steps_.back();
    if (last.kind == Kind::kThrow && last.into.empty()) {
      last.into = std::move(into);
      return;
    }
    std::string type = describer_.filter_name(step.filter);
    if (!type.empty() && describer_.value_at(step.node).method != nullptr) {
      return add(Kind::kCast, std::move(type), std::move(into), site_of(step.node));
    }
    if (into.empty() || into == last.into) return;
    if (last.into.empty() && last.kind != Kind::kPut && last.place == describer_.place(site_of(step.node))) {
      last.into = std::move(into);
    } else {
      add(Kind::kAssign, {}, std::move(into), site_of(step.node));
    }
  }

  void tell_call(const PathStep& step, std::string into) {
    const Method* callee = view_.legend().procedures[step.callee].method;
    if (callee == nullptr && into.empty()) return;
    const Kind kind = step.kind == EdgeKind::kEnter ? Kind::kArgument : step.is_thrown ? Kind::kThrow : Kind::kReturn;
    const Site call = view_.legend().calls[step.call].site;
    add(kind, callee == nullptr ? std::string() : spell(*callee), std::move(into),
        call.method != nullptr ? call : site_of(step.node));
  }

  // An assign edge has no site, so the instruction is looked up in the method that holds the object now.
  Site site_of_store(const Field& field) const {
    const auto [method, value] = describer_.value_at(holder_);
    if (method == nullptr) return site_of(holder_);
    if (const Expected<Body> body = lower(*method)) {
      for (const Statement& statement : body->statements) {
        if (statement.op == Op::kPutStatic && statement.source == value &&
            method->owner->file->member(statement.constant).name == field.name) {
          return {method, statement.offset};
        }
      }
    }
    return site_of(holder_);
  }

  Site site_of(NodeId node) const { return view_.legend().nodes[node].site; }

  template <typename MethodOrField>
  std::string spell(const MethodOrField& member) const {
    return view_.workspace().selectors.spell(member);
  }

  void add(Kind kind, std::string detail, std::string into, Site site) {
    steps_.push_back({kind, std::move(detail), std::move(into), describer_.place(site)});
  }

  View& view_;
  Describer& describer_;
  ObjectId object_;
  NodeId holder_ = kNone;  // after the steps told so far
  std::vector<api::Step> steps_;
};

}  // namespace

std::vector<api::Explanation> explain(View& view, const Holders& holders, std::span<const ObjectId> ascending_objects,
                                      api::Precision level) {
  if (ascending_objects.empty() || level == api::Precision::kFieldBased) return {};
  Ladder& ladder = view.ladder();
  const auto search = [&] { return ladder.witnesses(holders, ascending_objects); };
  std::optional<std::vector<Path>> paths = ladder.attempt(level, search);
  if (!paths) paths = ladder.attempt(api::Precision::kFieldSensitive, search);
  if (!paths) return {};
  std::vector<api::Explanation> explanations;
  for (ObjectId object : view.describer().in_print_order({ascending_objects.begin(), ascending_objects.end()})) {
    const Path& path = (*paths)[std::ranges::lower_bound(ascending_objects, object) - ascending_objects.begin()];
    explanations.push_back({view.describer().object(object), Narrator(view, object).tell(path)});
  }
  return explanations;
}

}  // namespace jpta::query
