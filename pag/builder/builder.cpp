// build_program: grows the scope in waves until nothing new is reached, then freezes the graph.
#include "pag/builder/builder.h"

#include <algorithm>
#include <numeric>

#include "classfile/descriptor.h"
#include "models/gaps/callers.h"
#include "pag/builder/translator.h"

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
void translate_wave(Builder& builder, std::span<const Method* const> methods) {
  std::vector<std::optional<Expected<Body>>> bodies(methods.size());
  builder.threads.for_each(methods.size(), [&](std::size_t index) {
    const Expected<Body>& body = bodies[index].emplace(lower(*methods[index]));
    if (body) prefetch(builder.hierarchy.class_path(), *methods[index]->owner->file, *body);
  });
  for (std::size_t index = 0; index < methods.size(); ++index) translate(builder, *methods[index], *bodies[index]);
}

bool has_enough(const Builder& builder) {
  const Legend& legend = builder.draft.legend;
  return !builder.options.enough.empty() && std::ranges::all_of(builder.options.enough, [&](const Method* method) {
    const auto found = legend.bytecode.find(method);
    return found != legend.bytecode.end() && legend.procedures[found->second].first_value != kNone;
  });
}

// False if it stopped because it had enough.
bool close_scope(Builder& builder) {
  constexpr std::size_t kLargestWave = 4096;  // bounds the memory that bodies take
  for (bool grew = true; grew;) {
    std::vector<const Method*> methods = builder.linker.take_untranslated();
    for (std::size_t first = 0; first < methods.size(); first += kLargestWave) {
      translate_wave(builder, std::span(methods).subspan(first, std::min(kLargestWave, methods.size() - first)));
      if (builder.options.heartbeat) builder.options.heartbeat();
      if (has_enough(builder)) return false;
    }
    grew = !methods.empty();
    grew |= builder.clones.settle();
    grew |= builder.callbacks.settle();
    grew |= builder.linker.settle();
    grew |= builder.linker.has_untranslated();
    grew = grew || builder.constants.settle();
  }
  return true;
}

// Numbers the objects in class-tree order, so that those which pass a filter lie in few blocks of a set.
void sort_objects(Builder& builder) {
  std::vector<std::vector<std::uint32_t>> lineages(builder.types.size());
  for (std::size_t type = 0; type < lineages.size(); ++type) {
    for (const Class* klass = builder.types[id_at<TypeId>(type)].klass; klass != nullptr; klass = klass->super) {
      lineages[type].insert(lineages[type].begin(), index_of(klass->id));
    }
    // External objects are dispatched on together.
    if (builder.types[id_at<TypeId>(type)].kind == RuntimeType::Kind::kUnseen) lineages[type] = {UINT32_MAX};
  }
  std::vector<std::uint32_t> types(lineages.size());
  std::iota(types.begin(), types.end(), 0);
  std::stable_sort(types.begin(), types.end(), [&](auto a, auto b) { return lineages[a] < lineages[b]; });

  GraphData& graph = builder.draft.graph;
  std::vector<std::vector<ObjectId>> by_type(types.size());
  for (ObjectId object : graph.objects.ids()) by_type[index_of(graph.objects[object].type)].push_back(object);
  IdVector<ObjectId, Object> objects;
  IdVector<ObjectId, ObjectInfo> infos;
  IdVector<ObjectId, ObjectId> renamed(graph.objects.size());
  for (std::uint32_t type : types) {
    for (ObjectId object : by_type[type]) {
      renamed[object] = objects.add(graph.objects[object]);
      infos.add(builder.draft.legend.objects[object]);
    }
  }
  for (Allocation& allocation : graph.allocations) allocation.object = renamed[allocation.object];
  graph.objects = std::move(objects);
  builder.draft.legend.objects = std::move(infos);
}

std::unique_ptr<Program> freeze(Builder& builder) {
  GraphData& graph = builder.draft.graph;
  graph.wild_type = builder.types.wild();
  for (std::size_t type = 0; type < builder.types.size(); ++type) {
    graph.types.add(builder.heap.layout(id_at<TypeId>(type)));
  }
  for (std::size_t filter = 0; filter < builder.types.filter_count(); ++filter) {
    graph.filters.add(builder.types.evaluate(id_at<FilterId>(filter)));
    builder.draft.legend.filters.add(builder.types.name_of(id_at<FilterId>(filter)));
  }
  for (const FieldInfo& info : builder.draft.legend.fields) {
    graph.is_program_field.push_back(info.field != nullptr && info.field->owner->origin != Origin::kJdk);
  }
  for (Table& table : graph.tables) {
    auto key = [](const Dispatch& entry) { return pair_key(entry.type, entry.target); };
    std::sort(table.begin(), table.end(), [&](const Dispatch& a, const Dispatch& b) { return key(a) < key(b); });
    auto same = [&](const Dispatch& a, const Dispatch& b) { return key(a) == key(b); };
    table.erase(std::unique(table.begin(), table.end(), same), table.end());
  }
  sort_objects(builder);
  return std::make_unique<Program>(Program{Graph(std::move(graph)), std::move(builder.draft.legend)});
}

}  // namespace

std::unique_ptr<Program> build_program(Hierarchy& hierarchy, ThreadPool& threads, const BuildOptions& options) {
  Builder builder(hierarchy, threads, options);
  add_roots(builder);
  bool is_whole = close_scope(builder);
  if (is_whole && options.roots.library) {
    add_uncalled_methods(builder);
    is_whole = close_scope(builder);
  }
  builder.unseen.name_missing_receivers();
  std::unique_ptr<Program> program = freeze(builder);
  program->is_whole = is_whole;
  return program;
}

}  // namespace jpta
