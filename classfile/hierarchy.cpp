// Loading and subtyping. Resolution and selection are in resolution.cpp.
#include "classfile/hierarchy.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr std::string_view kObject = "java/lang/Object";

// Each class lists all its supertypes, so a line of n classes takes n² space.
constexpr std::size_t kDeepestHierarchy = 1000;

bool by_id(const Class* a, const Class* b) { return a->id < b->id; }

Subtype verdict(bool holds) { return holds ? Subtype::kYes : Subtype::kNo; }

// Every class has Object among its supertypes, even when the way there leads through a missing class.
std::size_t direct_supertype_count(const ClassFile& file) {
  return file.super_name.empty() ? 0 : file.interface_names.size() + 2;
}

std::string_view direct_supertype(const ClassFile& file, std::size_t index) {
  return index == 0 ? kObject : index == 1 ? file.super_name : file.interface_names[index - 2];
}

}  // namespace

struct Hierarchy::State {
  struct Entry {
    const Class* loaded = nullptr;  // null if missing, or still loading
    bool loading = false;
    std::size_t depth = 0;  // the classes on its longest way up, itself included
  };
  struct Pending {
    FoundClass found;
    std::size_t next_supertype = 0;
  };

  const ClassPath& class_path;
  absl::flat_hash_map<std::string_view, Entry> entries;
  std::deque<Class> classes;
  std::deque<std::string> missing_names;
  std::vector<Pending> pending;  // each is a direct supertype of the one before

  // Depth first, so that a class has a higher id than its supertypes.
  const Class* load(std::string_view name) {
    const Class* last = nullptr;
    start(name);
    while (!pending.empty()) {
      Pending& top = pending.back();
      if (top.next_supertype < direct_supertype_count(*top.found.file)) {
        const std::string_view supertype = direct_supertype(*top.found.file, top.next_supertype++);
        if (!entries.contains(supertype)) start(supertype);
      } else {
        last = define_unless_too_deep(top.found);
        pending.pop_back();
      }
    }
    return last;
  }

  void start(std::string_view name) {
    const FoundClass found = class_path.find(name);
    if (found.file == nullptr) {
      entries.try_emplace(missing_names.emplace_back(name));
    } else {
      entries[found.file->name].loading = true;
      pending.push_back({found});
    }
  }

  const Class* define_unless_too_deep(FoundClass found) {
    const ClassFile& file = *found.file;
    std::size_t depth = 1;
    for (std::size_t i = 0; i < direct_supertype_count(file); ++i) {
      depth = std::max(depth, entries.at(direct_supertype(file, i)).depth + 1);
    }
    if (depth == kDeepestHierarchy + 1) {
      class_path.warn(fmt::format("{}: its hierarchy is over {} types deep, so it and its subtypes count as missing",
                                  file.where, kDeepestHierarchy));
    }
    const Class* defined = depth <= kDeepestHierarchy ? &define(found) : nullptr;
    entries[file.name] = {.loaded = defined, .depth = depth};
    return defined;
  }

  const Class& define(FoundClass found) {
    const ClassFile& file = *found.file;
    Class& defined =
        classes.emplace_back(Class{id_at<ClassId>(classes.size()), file.name, found.origin, file.access, &file});
    classes.back().jar = found.jar;
    if (!file.super_name.empty()) {
      defined.super = inherit(defined, file.super_name);
      if (defined.super == nullptr && file.super_name != kObject) inherit(defined, kObject);
      for (const std::string_view name : file.interface_names) {
        if (const Class* interface = inherit(defined, name)) defined.interfaces.push_back(interface);
      }
    }
    defined.supertypes.push_back(&defined);
    auto& found_types = defined.supertypes;
    if (!defined.interfaces.empty()) std::sort(found_types.begin(), found_types.end(), by_id);
    found_types.erase(std::unique(found_types.begin(), found_types.end()), found_types.end());
    for (const Class* supertype : found_types) defined.supertype_bits |= supertype->bit();
    auto& missing = defined.missing_supertypes;
    std::sort(missing.begin(), missing.end());
    missing.erase(std::unique(missing.begin(), missing.end()), missing.end());

    defined.fields.reserve(file.fields.size());
    for (const Member& field : file.fields) defined.fields.push_back({field, &defined});
    defined.methods.reserve(file.methods.size());
    for (const Member& method : file.methods) defined.methods.push_back({method, &defined});
    return defined;
  }

  const Class* inherit(Class& heir, std::string_view name) {
    const Entry entry = entries.at(name);
    if (entry.loading) {
      class_path.warn(fmt::format("{}: {} is its own supertype, through {}", heir.file->where, java_name(heir.name),
                                  java_name(name)));
    }
    if (entry.loaded == nullptr) {
      heir.missing_supertypes.push_back(name);
      return nullptr;
    }
    const Class& parent = *entry.loaded;
    heir.supertypes.insert(heir.supertypes.end(), parent.supertypes.begin(), parent.supertypes.end());
    heir.missing_supertypes.insert(heir.missing_supertypes.end(), parent.missing_supertypes.begin(),
                                   parent.missing_supertypes.end());
    return &parent;
  }
};

bool Class::inherits(const Class& other) const {
  return (supertype_bits & other.bit()) != 0 && std::binary_search(supertypes.begin(), supertypes.end(), &other, by_id);
}

bool Class::has_all_superclasses() const {
  if (missing_supertypes.empty()) return true;
  const Class* top = this;
  while (top->super != nullptr) top = top->super;
  return top->file->super_name.empty() || top->file->super_name == kObject;
}

const Method* Class::declared_method(std::string_view method_name, std::string_view descriptor) const {
  for (const Method& method : methods) {
    // Both lengths first: they settle nearly every comparison without touching the class file.
    if (method.descriptor.size() == descriptor.size() && method.name == method_name &&
        method.descriptor == descriptor) {
      return &method;
    }
  }
  return nullptr;
}

// The class file may say anything, but the path must stay below the folder that it is looked up in.
std::string Class::source_path() const {
  std::string_view source = file->source_file();
  source.remove_prefix(source.find_last_of("/\\") + 1);
  if (source.empty() || source == "." || source == "..") return {};
  const std::string_view package = package_of(name);
  const bool is_folder = !package.empty() && !package.starts_with('/') && package.find("..") == std::string_view::npos;
  return is_folder ? fmt::format("{}/{}", package, source) : std::string(source);
}

Hierarchy::Hierarchy(const ClassPath& class_path) : state_(new State{class_path}) {}
Hierarchy::~Hierarchy() = default;

const ClassPath& Hierarchy::class_path() const { return state_->class_path; }
std::size_t Hierarchy::loaded_count() const { return state_->classes.size(); }

const Class* Hierarchy::find(std::string_view name) {
  const auto known = state_->entries.find(name);
  return known != state_->entries.end() ? known->second.loaded : state_->load(name);
}

Subtype Hierarchy::is_subtype(std::string_view type_name, std::string_view of) {
  while (is_array(type_name) && is_array(of)) {
    type_name.remove_prefix(1);
    of.remove_prefix(1);
    if (!is_reference(type_name) || !is_reference(of)) return verdict(type_name == of);
    type_name = type_name_of(type_name);
    of = type_name_of(of);
  }
  if (type_name == of || of == kObject) return Subtype::kYes;
  if (is_array(type_name)) return verdict(of == "java/lang/Cloneable" || of == "java/io/Serializable");
  if (is_array(of)) return Subtype::kNo;

  const Class* type = find(type_name);
  const Class* target = find(of);
  if (type != nullptr) {
    if (target != nullptr && type->inherits(*target)) return Subtype::kYes;
    const auto& missing = type->missing_supertypes;
    if (std::binary_search(missing.begin(), missing.end(), of)) return Subtype::kYes;
    if (missing.empty() || (missing.size() == 1 && missing[0] == kObject)) return Subtype::kNo;
    if (target != nullptr && !target->is(kInterface) && type->has_all_superclasses()) return Subtype::kNo;
  }
  return target != nullptr && target->is(kFinal) ? Subtype::kNo : Subtype::kUnknown;
}

}  // namespace jpta
