#include "flow/escapes/walk.h"

#include <algorithm>
#include <deque>
#include <tuple>

#include "pag/solving/edge_runs.h"

namespace jpta::flow {
namespace {

constexpr std::size_t kMostWalkSteps = 12'000;
constexpr std::size_t kMostFramesEach = 6;  // further calls of a procedure share its last frame, which ends recursion

class EscapeWalk {
 public:
  EscapeWalk(const Program& program, DemandSolver& solver, EscapeRoots& roots)
      : graph_(program.graph), data_(graph_.data()), legend_(program.legend), solver_(solver), roots_(roots) {}

  Escape run(ObjectId object, NodeId made) {
    frames_.add({kNone, FrameKind::kGlobal});
    follow(object, value(frames_.add({data_.nodes[made], FrameKind::kHome}), made), kNone);
    for (; !tasks_.empty() && !is_settled() && ++steps_ < kMostWalkSteps; tasks_.pop_front()) {
      const Task task = tasks_.front();
      task.instance != kNone ? arrive(task) : search(task);
    }
    escape_.is_complete = escape_.leak || (escape_.is_complete && tasks_.empty());
    return std::move(escape_);
  }

 private:
  enum class FrameId : std::uint32_t {};
  enum class CellId : std::uint32_t {};
  enum class InstanceId : std::uint32_t {};  // an object, as made in one frame
  enum class LinkId : std::uint32_t {};
  static constexpr FrameId kGlobalFrame{0};

  // The home frame is the call that makes the object. An outer frame is any call of its procedure, from anywhere.
  enum class FrameKind { kGlobal, kHome, kOuter, kCallee };
  struct Frame {
    ProcedureId procedure;
    FrameKind kind;
    CallId call = kNone;  // the first that entered a callee
    bool has_callers = false;
  };
  struct Arrow {
    CellId to;
    FilterId filter;
    CallId dispatch;  // the virtual call whose receiver it passes
  };
  struct Cell {  // a node in a frame, or with neither, a slot of an instance
    FrameId frame = kNone;
    NodeId node = kNone;
    bool is_wanted = false;
    LinkId need = kNone;  // why it is wanted
    absl::InlinedVector<InstanceId, 4> held;
    absl::InlinedVector<Arrow, 2> next;
    absl::InlinedVector<CellId, 4> previous;
  };
  struct Instance {
    ObjectId object;
    LinkId link;  // how it holds the first
  };
  struct Link {
    Holder holder;
    LinkId inner;
  };
  struct Task {
    CellId cell, from;
    InstanceId instance;  // the one that arrives; kNone for a search
  };

  Cell& cell(CellId id) { return cells_[index_of(id)]; }
  CellId add_cell(FrameId frame, NodeId node) {
    cells_.push_back({frame, node});
    return id_at<CellId>(cells_.size() - 1);
  }

  CellId value(FrameId frame, NodeId node) {
    if (node == kNone) return kNone;
    if (data_.nodes[node] == kNone) frame = kGlobalFrame;
    if (data_.nodes[node] != frames_[frame].procedure) {  // an edge between procedures that is not a call
      escape_.is_complete = false;
      return kNone;
    }
    const auto [entry, is_new] = values_.try_emplace(pair_key(frame, node));
    return is_new ? entry->second = add_cell(frame, node) : entry->second;
  }

  CellId slot(InstanceId instance, FieldId field) {
    const auto [entry, is_new] = slots_.try_emplace(pair_key(instance, field));
    return is_new ? entry->second = add_cell(kNone, kNone) : entry->second;
  }

  void connect(CellId from, CellId to, FilterId filter = kNone, CallId dispatch = kNone) {
    if (from == kNone || to == kNone || !arrows_.emplace(from, to, filter, dispatch).second) return;
    ++steps_;
    cell(from).next.push_back({to, filter, dispatch});
    cell(to).previous.push_back(from);
    for (InstanceId instance : cell(from).held) send(instance, from, cell(from).next.back());
    if (cell(to).is_wanted) want(from, to, cell(to).need);
  }

  void send(InstanceId instance, CellId from, Arrow arrow) {
    if (admits(arrow, instances_[instance].object) && arrivals_.insert(pair_key(arrow.to, instance)).second) {
      tasks_.push_back({arrow.to, from, instance});
    }
  }

  bool admits(Arrow arrow, ObjectId object) {
    ObjectSets& sets = solver_.sets();
    if (arrow.filter != kNone) return sets.filter(sets.single(object), arrow.filter) != kEmptySet;
    if (arrow.dispatch == kNone) return true;
    const Call& call = data_.calls[arrow.dispatch];
    return std::ranges::any_of(sets.dispatch(sets.single(object), call.table), [&](Receivers receivers) {
      return call.target != kNone || receivers.target == frames_[cell(arrow.to).frame].procedure;
    });
  }

  void follow(ObjectId object, CellId made, LinkId link) {
    if (!followed_.insert(pair_key(made, object)).second) return;
    if (link != kNone) {
      Link found = links_[link];
      found.holder.object = object;
      link = links_.add(found);
    }
    if (const std::optional<EscapeRoot> root = roots_.of(object)) return leak(*root, made, link, true);
    send(instances_.add({object, link}), kNone, {made, kNone, kNone});
  }

  void want(CellId id, CellId from, LinkId need) {
    if (id == kNone || cell(id).is_wanted) return;
    // A callback of the models' printing gets only its receiver. If that leads to the object, it is followed already.
    if (cell(id).frame == kGlobalFrame && !roots_.at(cell(id).node)) {
      const FrameId asker = cell(from).frame;
      if (asker == kNone || frames_[asker].kind != FrameKind::kCallee) escape_.is_complete = false;
      return;
    }
    cell(id).is_wanted = true;
    cell(id).need = need;
    tasks_.push_back({id, from, kNone});
  }

  // Forwards.

  void arrive(Task task) {
    Cell& here = cell(task.cell);
    if (here.node != kNone) {
      const LinkId link = instances_[task.instance].link;
      if (const std::optional<EscapeRoot> root = roots_.at(here.node)) return leak(*root, task.from, link, false);
      if (here.held.empty()) open(task, link);
      use_as_base(task.cell, task.instance);
      use_as_receiver(task.cell, instances_[task.instance].object);
    }
    here.held.push_back(task.instance);
    for (Arrow arrow : here.next) send(task.instance, task.cell, arrow);
  }

  // What happens to any object of a value.
  void open(Task task, LinkId link) {
    const FrameId frame = cell(task.cell).frame;
    const NodeId node = cell(task.cell).node;
    for (const Edge& edge : graph_.out_edges(node)) {
      if (edge.kind == EdgeKind::kAssign) connect(task.cell, value(frame, edge.node), edge.filter());
      if (edge.kind == EdgeKind::kEnter) enter_all(frame, edge.call());
      if (edge.kind == EdgeKind::kPut) store(task.cell, edge.access(), link);
    }
    for (CallId call : graph_.virtual_calls_at(node)) {
      const Operands& arguments = data_.calls[call].arguments;
      if (std::find(arguments.begin() + 1, arguments.end(), node) != arguments.end()) enter_all(frame, call);
    }
    for (NodeId keeper : roots_.keepers_of(node)) {
      want(value(frame, keeper), task.cell, links_.add({{kNone, legend_.nodes[keeper].site}, link}));
    }
    if (!is_above_home(frame)) return;
    const Procedure& procedure = data_.procedures[frames_[frame].procedure];
    if (node != procedure.result && node != procedure.thrown) return;
    leave(frame, node == procedure.result ? Exit::Kind::kReturn : Exit::Kind::kThrow, task.from, link);
    connect_callers(frame);
  }

  void store(CellId from, AccessId id, LinkId link) {
    const FieldAccess& put = data_.accesses[id];
    if (put.field == roots_.probe() && look_up(from, put.base)) return;
    want(value(cell(from).frame, put.base), from, links_.add({{put.field, legend_.accesses[id]}, link}));
  }

  // A collection does not keep a key that is looked up. Its model compares keys where the collection is made.
  bool look_up(CellId key, NodeId collection) {
    const SetId collections = solver_.points_to(collection);
    const auto is_opaque = [&](ObjectId object) { return data_.types[data_.objects[object].type].is_opaque; };
    if (std::ranges::any_of(solver_.sets().objects(collections), is_opaque)) return false;
    for (AccessId id : graph_.gets_of(roots_.probe())) {
      const FieldAccess& get = data_.accesses[id];
      if (!solver_.sets().intersects(collections, solver_.points_to(get.base))) continue;
      connect(key, value(outer_frame(data_.nodes[get.value]), get.value));
    }
    return true;
  }

  void use_as_base(CellId base, InstanceId instance) {
    const auto touch = [&](const Edge& edge) {
      const FieldAccess& access = data_.accesses[edge.access()];
      const CellId other = value(cell(base).frame, access.value);
      graph_.for_each_slot(instances_[instance].object, access.field, access.is_put, [&](Slot touched) {
        if (access.is_put) return connect(other, slot(instance, touched.field), touched.filter);
        connect(slot(instance, touched.field), other);
      });
    };
    for (const Edge& edge : accesses_among(graph_.out_edges(cell(base).node))) {
      if (edge.kind == EdgeKind::kGet) touch(edge);
    }
    for (const Edge& edge : accesses_among(graph_.in_edges(cell(base).node))) {
      if (edge.kind == EdgeKind::kPut) touch(edge);
    }
  }

  void use_as_receiver(CellId receiver, ObjectId object) {
    ObjectSets& sets = solver_.sets();
    for (CallId id : graph_.virtual_calls_at(cell(receiver).node)) {
      const Call& call = data_.calls[id];
      if (call.arguments[0] != cell(receiver).node) continue;
      for (Receivers each : sets.dispatch(sets.single(object), call.table))
        enter(cell(receiver).frame, id, each.target);
    }
  }

  // Backwards.

  void search(Task task) {
    Cell& here = cell(task.cell);
    if (here.node != kNone) {
      if (const std::optional<EscapeRoot> root = roots_.at(here.node)) {
        if (root->field == nullptr || can_hold_anything(here.node)) leak(*root, task.from, here.need, true);
        return;
      }
      search_definitions(task.cell);
      if (is_above_home(here.frame)) search_callers(task.cell);
    }
    for (CellId previous : here.previous) want(previous, task.cell, here.need);
  }

  // Many a collection starts with a shared empty array.
  bool can_hold_anything(NodeId node) {
    return std::ranges::any_of(solver_.sets().objects(solver_.points_to(node)),
                               [&](ObjectId object) { return !data_.objects[object].is_empty; });
  }

  void search_definitions(CellId id) {
    const Cell& here = cell(id);
    for (const Edge& edge : graph_.in_edges(here.node)) {
      if (edge.kind == EdgeKind::kNew && !data_.objects[edge.object()].is_empty) follow(edge.object(), id, here.need);
      if (edge.kind == EdgeKind::kAssign) connect(value(here.frame, edge.node), id, edge.filter());
      if (edge.kind == EdgeKind::kExit) enter_all(here.frame, edge.call());
      if (edge.kind != EdgeKind::kGet) continue;
      const Holder holder{data_.accesses[edge.access()].field, legend_.accesses[edge.access()]};
      want(value(here.frame, edge.node), id, links_.add({holder, here.need}));
    }
    for (CallId call : graph_.virtual_calls_at(here.node)) {
      if (data_.calls[call].result == here.node || data_.calls[call].thrown == here.node) enter_all(here.frame, call);
    }
  }

  void search_callers(CellId id) {
    const Cell& here = cell(id);
    const bool is_parameter =
        std::ranges::count(data_.procedures[frames_[here.frame].procedure].parameters, here.node) > 0;
    if (is_parameter || frames_[here.frame].kind == FrameKind::kOuter) {
      leave(here.frame, Exit::Kind::kParameter, id, here.need);
    }
    if (is_parameter) connect_callers(here.frame);
  }

  // Calls.

  bool is_above_home(FrameId frame) const {
    return frames_[frame].kind == FrameKind::kHome || frames_[frame].kind == FrameKind::kOuter;
  }

  FrameId outer_frame(ProcedureId procedure) {
    if (procedure == kNone) return kGlobalFrame;
    const auto [entry, is_new] = outer_frames_.try_emplace(procedure);
    return is_new ? entry->second = frames_.add({procedure, FrameKind::kOuter}) : entry->second;
  }

  void enter_all(FrameId caller, CallId call) {
    if (!data_.calls[call].is_virtual()) return enter(caller, call, kNone);
    for (Receivers receivers : solver_.targets(call)) enter(caller, call, receivers.target);
  }

  void enter(FrameId caller, CallId call, ProcedureId selected) {
    const ProcedureId target = data_.calls[call].target != kNone ? data_.calls[call].target : selected;
    if (target == kNone || !entered_.emplace(caller, call, target).second) return;
    auto& [count, last] = callee_frames_[target];
    if (count++ < kMostFramesEach) last = frames_.add({target, FrameKind::kCallee, call});
    bind(caller, call, last);
  }

  void connect_callers(FrameId frame) {
    if (std::exchange(frames_[frame].has_callers, true)) return;
    for (CallId call : solver_.callers(frames_[frame].procedure))
      bind(outer_frame(data_.calls[call].caller), call, frame);
  }

  void bind(FrameId caller, CallId id, FrameId callee) {
    const Call& call = data_.calls[id];
    const Procedure& target = data_.procedures[frames_[callee].procedure];
    for (std::size_t i = 0; i < std::min(call.arguments.size(), target.parameters.size()); ++i) {
      connect(value(caller, call.arguments[i]), value(callee, target.parameters[i]), kNone,
              i == 0 && call.is_virtual() ? id : CallId{kNone});
    }
    connect(value(callee, target.result), value(caller, call.result));
    connect(value(callee, target.thrown), value(caller, roots_.thrown_by(id)));
  }

  // Findings.

  // Stubs and models are the least telling escape roots, so the walk goes on to look for another.
  bool is_settled() const { return escape_.leak && escape_.leak->root.kind < EscapeRoot::Kind::kLibrary; }

  std::vector<Holder> chain(LinkId link) const {
    std::vector<Holder> holders;
    for (; link != kNone; link = links_[link].inner) holders.push_back(links_[link].holder);
    std::ranges::reverse(holders);
    return holders;
  }

  void leave(FrameId frame, Exit::Kind kind, CellId by, LinkId link) {
    if (escape_.exit) return;
    const bool is_home = frames_[frame].kind == FrameKind::kHome;
    escape_.exit = {is_home ? kind : Exit::Kind::kOther, by == kNone ? NodeId{kNone} : cell(by).node, chain(link)};
  }

  static bool tells_more(const EscapeRoot& found, const EscapeRoot& known) {
    if (found.kind != known.kind) return found.kind < known.kind;
    return found.kind == EscapeRoot::Kind::kLibrary && found.method != nullptr && known.method == nullptr;
  }

  void leak(EscapeRoot root, CellId beside, LinkId link, bool is_read) {
    if (escape_.leak && !tells_more(root, escape_.leak->root)) return;
    const FrameId frame = beside == kNone ? FrameId{kNone} : cell(beside).frame;
    if (root.site.method == nullptr && frame != kNone && frames_[frame].call != kNone) {
      const ProcedureInfo& callee = legend_.procedures[frames_[frame].procedure];
      if (!callee.is_bytecode) root.site = legend_.calls[frames_[frame].call].site;
      if (!callee.is_bytecode && root.method == nullptr) root.method = callee.method;
    }
    escape_.leak = {root, beside == kNone ? NodeId{kNone} : cell(beside).node, is_read, chain(link)};
  }

  const Graph& graph_;
  const GraphData& data_;
  const Legend& legend_;
  DemandSolver& solver_;
  EscapeRoots& roots_;

  IdVector<FrameId, Frame> frames_;
  std::deque<Cell> cells_;  // references to them stay valid
  IdVector<InstanceId, Instance> instances_;
  IdVector<LinkId, Link> links_;
  absl::flat_hash_map<ProcedureId, FrameId> outer_frames_;
  absl::flat_hash_map<ProcedureId, std::pair<std::size_t, FrameId>> callee_frames_;
  absl::flat_hash_map<std::uint64_t, CellId> values_, slots_;
  absl::flat_hash_set<std::uint64_t> followed_, arrivals_;
  absl::flat_hash_set<std::tuple<CellId, CellId, FilterId, CallId>> arrows_;
  absl::flat_hash_set<std::tuple<FrameId, CallId, ProcedureId>> entered_;
  std::deque<Task> tasks_;
  std::size_t steps_ = 0;
  Escape escape_;
};

}  // namespace

Escape walk_escape(const Program& program, DemandSolver& solver, EscapeRoots& roots, ObjectId object, NodeId made) {
  return EscapeWalk(program, solver, roots).run(object, made);
}

}  // namespace jpta::flow
