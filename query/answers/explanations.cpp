#include "query/answers/explanations.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "cfl/witness.h"
#include "classfile/descriptor.h"

namespace jpta::query {
namespace {

using Kind = api::Step::Kind;

// What to call an object of the JDK, by how the name of its class ends.
constexpr std::pair<std::string_view, std::string_view> kNouns[] = {
    {"List", "the list"},
    {"Vector", "the vector"},
    {"Stack", "the stack"},
    {"Set", "the set"},
    {"Queue", "the queue"},
    {"Deque", "the deque"},
    {"Map", "the map"},
    {"Hashtable", "the table"},
    {"Properties", "the properties"},
    {"Entry", "the entry"},
    {"Iterator", "the iterator"},
    {"Enumeration", "the enumeration"},
    {"Stream", "the stream"},
    {"Optional", "the optional"},
    {"Future", "the future"},
    {"Reference", "the reference"},
    {"ThreadLocal", "the thread-local"},
    {"Collection", "the collection"},
    {"Collections", "the collection"},
    {"Iterable", "the collection"},
    {"Thread", "the thread"},
};

std::string noun_for(std::string_view class_name) {
  for (const auto& [ending, noun] : kNouns) {
    if (class_name.ends_with(ending)) return std::string(noun);
  }
  return "an object of the JDK";
}

// "List.add", "new ArrayList"
std::string call_name(const MemberRef& callee) {
  std::string owner = java_name(callee.owner);
  owner.erase(0, owner.rfind('.') + 1);
  return callee.name == "<init>" ? "new " + owner : owner + "." + std::string(callee.name);
}

// A path may take thousands of steps within one method, so each method on it is lowered once.
class PathStatements {
 public:
  // By offset; none if the method cannot be read.
  std::span<const Statement> of(const Method& method) {
    const auto [entry, is_new] = statements_.try_emplace(&method);
    if (is_new) {
      if (Expected<Body> body = lower(method)) entry->second = std::move(body->statements);
    }
    return entry->second;
  }

  // The method that an instruction names, if it is a call.
  std::optional<MemberRef> callee_at(Site site) {
    if (site.method == nullptr || site.offset == Site::kNoOffset) return std::nullopt;
    const auto& statements = of(*site.method);
    const auto first = std::ranges::lower_bound(statements, site.offset, {}, &Statement::offset);
    const auto last = std::ranges::upper_bound(statements, site.offset, {}, &Statement::offset);
    for (const Statement& statement : std::span(first, last)) {
      const Op op = statement.op;
      if (op == Op::kInvokeVirtual || op == Op::kInvokeSpecial || op == Op::kInvokeStatic) {
        return site.method->owner->file->member(statement.constant);
      }
    }
    return std::nullopt;
  }

 private:
  absl::flat_hash_map<const Method*, std::vector<Statement>> statements_;
};

bool on_one_line(const api::Place& a, const api::Place& b) {
  return a.line > 0 && a.line == b.line && a.file == b.file;
}

// A chain such as `list.stream().filter(p).toList()` becomes one step.
std::vector<api::Step> with_chains_joined(std::vector<api::Step> steps) {
  std::vector<api::Step> joined;
  for (api::Step& step : steps) {
    api::Step* last = joined.empty() ? nullptr : &joined.back();
    if (last != nullptr && last->kind == Kind::kThrough && step.kind == Kind::kThrough && last->into.empty() &&
        on_one_line(last->place, step.place)) {
      last->by += ", " + step.by;
      last->into = std::move(step.into);
    } else {
      joined.push_back(std::move(step));
    }
  }
  return joined;
}

// Tells one object's path. All that a model does for one call is told as one step, by that call.
class Narrator {
 public:
  Narrator(View& view, ObjectId object) : view_(view), describer_(view.describer()), object_(object) {}

  std::vector<api::Step> tell(const Path& path) && {
    for (const PathStep& step : path) {
      tell(step);
      holder_ = step.node;
    }
    return with_chains_joined(std::move(steps_));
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
        return tell_access(step, std::move(into));
    }
  }

  void tell_access(const PathStep& step, std::string into) {
    const Kind kind = step.kind == EdgeKind::kPut ? Kind::kPut : Kind::kGet;
    const FieldId field = view_.graph().data().accesses[step.access].field;
    const FieldInfo& info = view_.legend().fields[field];
    const Site site = view_.legend().accesses[step.access];
    if (info.role == FieldInfo::Role::kCapture) {
      if (kind == Kind::kPut) add(Kind::kCapture, {}, {}, site);
      return;
    }
    const std::optional<MemberRef> callee = statements_.callee_at(site);
    std::string detail = info.is_of_model() ? noun_for(callee ? callee->owner : "") : describer_.field_name(field);
    if (kind == Kind::kPut && info.role == FieldInfo::Role::kKeys) detail += " as a key";
    if (!callee) return add(kind, std::move(detail), std::move(into), site);

    api::Step told{kind, std::move(detail), std::move(into), describer_.place(site), call_name(*callee)};
    const api::Step& last = steps_.back();
    if (last.place == told.place && !last.by.empty()) {  // a call that both reads and stores it only hands it on
      told.kind = Kind::kThrough;
      told.detail.clear();
      steps_.pop_back();
    } else if (last.place == told.place && last.kind == Kind::kArgument && last.into.empty()) {
      steps_.pop_back();
    }
    steps_.push_back(std::move(told));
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
    // What comes out of a generic collection is cast by the compiler, not in the source.
    if (!last.by.empty() && last.kind != Kind::kPut && last.into.empty() &&
        on_one_line(last.place, describer_.place(site_of(step.node)))) {
      last.into = std::move(into);
      return;
    }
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
    const bool is_model = !view_.legend().procedures[step.callee].is_bytecode;
    if (api::Step& last = steps_.back(); is_model && !step.is_thrown && last.place == describer_.place(call)) {
      if (kind == Kind::kReturn && last.kind == Kind::kArgument && last.into.empty() && callee != nullptr) {
        last = {Kind::kThrough, {}, {}, last.place, call_name({callee->owner->name, callee->name})};
      }
      if (!last.by.empty()) {
        last.into = std::move(into);
        return;
      }
    }
    add(kind, callee == nullptr ? std::string() : spell(*callee), std::move(into),
        call.method != nullptr ? call : site_of(step.node));
  }

  // An assign edge has no site, so the instruction is looked up in the method that holds the object now.
  Site site_of_store(const Field& field) {
    const auto [method, value] = describer_.value_at(holder_);
    if (method == nullptr) return site_of(holder_);
    for (const Statement& statement : statements_.of(*method)) {
      if (statement.op == Op::kPutStatic && statement.source == value &&
          method->owner->file->member(statement.constant).name == field.name) {
        return {method, statement.offset};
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
  PathStatements statements_;
};

}  // namespace

std::vector<api::Explanation> explain(View& view, const Holders& holders, std::span<const ObjectId> ascending_objects,
                                      api::Precision level) {
  Ladder& ladder = view.ladder();
  const api::Precision base = ladder.base().level();
  if (ascending_objects.empty() || level > base) return {};
  const auto search = [&] { return ladder.witnesses(holders, ascending_objects); };
  std::optional<std::vector<Path>> paths = ladder.attempt(level, search);
  if (!paths) paths = ladder.attempt(base, search);
  if (!paths) return {};
  std::vector<api::Explanation> explanations;
  for (ObjectId object : view.describer().in_print_order({ascending_objects.begin(), ascending_objects.end()})) {
    const Path& path = (*paths)[std::ranges::lower_bound(ascending_objects, object) - ascending_objects.begin()];
    explanations.push_back({view.describer().object(object), Narrator(view, object).tell(path)});
  }
  return explanations;
}

void use_objects(std::span<const api::ObjectRef> objects, std::vector<api::Explanation>& explanations) {
  if (explanations.empty()) return;
  absl::flat_hash_map<std::string_view, api::ObjectRef> by_id;
  for (const api::ObjectRef& object : objects) by_id[object->id] = object;
  for (api::Explanation& explanation : explanations) explanation.object = by_id.at(explanation.object->id);
}

}  // namespace jpta::query
