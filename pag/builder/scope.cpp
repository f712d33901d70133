// Grows the scope in waves until nothing new is reached, then freezes the graph.
#include <algorithm>
#include <numeric>

#include "classfile/descriptor.h"
#include "pag/builder/keys.h"
#include "pag/builder/parts.h"
#include "pag/builder/translator.h"
#include "support/sorting.h"

namespace jpta {
namespace {

// Parses the classes that translating `body` will ask for, while several threads are at work.
void prefetch(const ClassPath& class_path, const ClassFile& file, const Body& body) {
  for (const Statement& statement : body.statements) {
    Tag tag = statement.op == Op::kNewPrimitiveArray ? Tag::kInvalid : file.tag(statement.constant);
    std::string_view name;
    if (tag == Tag::kClass) name = file.text(statement.constant);
    if (tag == Tag::kMethodref || tag == Tag::kInterfaceMethodref) name = file.member(statement.constant).owner;
    if (!name.empty() && !is_array(name) && name != file.name) class_path.find(name);
  }
}

// Lowering and parsing run in parallel. Translation numbers things, so it runs in order.
void translate_wave(Parts& builder, std::span<const Method* const> methods) {
  std::vector<std::optional<Expected<Body>>> bodies(methods.size());
  builder.threads.for_each(methods.size(), [&](std::size_t index) {
    const Expected<Body>& body = bodies[index].emplace(lower(*methods[index]));
    if (body) prefetch(builder.hierarchy.class_path(), *methods[index]->owner->file, *body);
  });
  for (std::size_t index = 0; index < methods.size(); ++index) translate(builder, *methods[index], *bodies[index]);
}

bool has_enough(const Parts& builder) {
  const Legend& legend = builder.legend_;
  return !builder.options.enough.empty() && std::ranges::all_of(builder.options.enough, [&](const Method* method) {
    const auto found = legend.bytecode.find(method);
    return found != legend.bytecode.end() && legend.procedures[found->second].first_value != kNone;
  });
}

BuildProgress progress_after(const Parts& builder, std::span<const Method* const> wave) {
  absl::flat_hash_map<JarId, std::size_t> counts;
  BuildProgress progress{builder.legend().bytecode.size()};
  std::size_t most = 0;
  for (const Method* method : wave) {
    if (method->owner->origin == Origin::kJdk || ++counts[method->owner->jar] <= most) continue;
    ++most;
    progress.growing = method->owner->jar;
  }
  return progress;
}

class Scope {
 public:
  explicit Scope(Parts& builder) : builder_(builder) {}

  // False if it stopped because it had enough.
  bool close() {
    for (bool grew = true; grew;) {
      const std::vector<const Method*> methods = builder_.linker.take_untranslated();
      if (!translate_all(methods)) return false;
      grew = !methods.empty();
      grew |= builder_.clones.settle();
      grew |= announce_types();
      grew |= builder_.linker.settle();
      grew = grew || builder_.linker.has_untranslated() || announce_settled() || announce_closed();
    }
    return true;
  }

 private:
  bool translate_all(std::span<const Method* const> methods) {
    constexpr std::size_t kLargestWave = 4096;  // bounds the memory that bodies take
    for (std::size_t first = 0; first < methods.size(); first += kLargestWave) {
      const auto wave = methods.subspan(first, std::min(kLargestWave, methods.size() - first));
      translate_wave(builder_, wave);
      if (builder_.options.heartbeat) builder_.options.heartbeat(progress_after(builder_, wave));
      if (has_enough(builder_)) return false;
    }
    return true;
  }

  bool announce_types() {
    const std::size_t before = announced_types_;
    for (; announced_types_ < builder_.types.size(); ++announced_types_) {
      for (Plugin* plugin : builder_.plugins) plugin->on_new_type(id_at<TypeId>(announced_types_));
    }
    return announced_types_ != before;
  }

  bool announce_settled() {
    const std::size_t before = size();
    ++builder_.settled_rounds;
    bool has_more = false;
    for (Plugin* plugin : builder_.plugins) has_more |= plugin->on_settled();
    return has_more || size() != before;
  }

  bool announce_closed() {
    const std::size_t before = size();
    for (Plugin* plugin : builder_.plugins) plugin->on_closed();
    return size() != before;
  }

  std::size_t size() const {
    const GraphData& graph = builder_.graph();
    return graph.allocations.size() + graph.assignments.size() + graph.accesses.size() + graph.calls.size() +
           graph.procedures.size() + builder_.types.size();
  }

  Parts& builder_;
  std::size_t announced_types_ = 0;
};

// Numbers the objects in class-tree order, so that those which pass a filter lie in few blocks of a set.
void sort_objects(Parts& builder) {
  std::vector<std::vector<std::uint32_t>> lineages(builder.types.size());
  for (std::size_t type = 0; type < lineages.size(); ++type) {
    for (const Class* klass = builder.types[id_at<TypeId>(type)].klass; klass != nullptr; klass = klass->super) {
      lineages[type].insert(lineages[type].begin(), index_of(klass->id));
    }
    // External objects are dispatched on together.
    if (TypeId leader = builder.types.leader_of(id_at<TypeId>(type)); leader != kNone)
      lineages[type] = {UINT32_MAX, index_of(leader)};
  }
  std::vector<std::uint32_t> types(lineages.size());
  std::iota(types.begin(), types.end(), 0);
  std::stable_sort(types.begin(), types.end(), [&](auto a, auto b) { return lineages[a] < lineages[b]; });

  GraphData& graph = builder.graph_;
  std::vector<std::vector<ObjectId>> by_type(types.size());
  for (ObjectId object : graph.objects.ids()) by_type[index_of(graph.objects[object].type)].push_back(object);
  IdVector<ObjectId, Object> objects;
  IdVector<ObjectId, ObjectInfo> infos;
  IdVector<ObjectId, ObjectId> renamed(graph.objects.size());
  for (std::uint32_t type : types) {
    for (ObjectId object : by_type[type]) {
      renamed[object] = objects.add(graph.objects[object]);
      infos.add(builder.legend_.objects[object]);
    }
  }
  for (Allocation& allocation : graph.allocations) allocation.object = renamed[allocation.object];
  graph.objects = std::move(objects);
  builder.legend_.objects = std::move(infos);
}

std::unique_ptr<Program> freeze(Parts& builder) {
  GraphData& graph = builder.graph_;
  graph.wild_type = builder.types.wild();
  for (std::size_t type = 0; type < builder.types.size(); ++type) {
    graph.types.add(builder.heap.layout(id_at<TypeId>(type)));
  }
  for (std::size_t filter = 0; filter < builder.types.filter_count(); ++filter) {
    graph.filters.add(builder.types.evaluate(id_at<FilterId>(filter)));
    builder.legend_.filters.add(builder.types.name_of(id_at<FilterId>(filter)));
  }
  for (const FieldInfo& info : builder.legend_.fields) {
    graph.is_program_field.push_back(info.field != nullptr && info.field->owner->origin == Origin::kApplication);
  }
  for (Table& table : graph.tables) {
    auto key = [](const Dispatch& entry) { return pair_key(entry.type, entry.target); };
    std::sort(table.begin(), table.end(), [&](const Dispatch& a, const Dispatch& b) { return key(a) < key(b); });
    auto same = [&](const Dispatch& a, const Dispatch& b) { return key(a) == key(b); };
    table.erase(std::unique(table.begin(), table.end(), same), table.end());
  }
  builder.jvm_exceptions.deliver();
  separate_keys(builder);
  graph.field_count = builder.legend_.fields.size();
  sort_unique(builder.legend_.missing_classes);
  sort_objects(builder);
  return std::make_unique<Program>(Program{Graph(std::move(graph)), std::move(builder.legend_)});
}

}  // namespace

std::unique_ptr<Program> Parts::build(Outside& models, std::vector<Plugin*> listeners) {
  outside = &models;
  plugins = std::move(listeners);
  types.classify = [&models](RuntimeType& type) { models.classify(type); };
  for (Plugin* plugin : plugins) plugin->on_start();
  const bool is_whole = Scope(*this).close();
  std::unique_ptr<Program> program = freeze(*this);
  program->is_whole = is_whole;
  return program;
}

}  // namespace jpta
