#include "models/language/catalog.h"

#include <algorithm>
#include <deque>
#include <string>

#include "classfile/descriptor.h"
#include "models/language/tables.h"
#include "models/language/words.h"
#include "models/platform/platform.h"

namespace jpta {
namespace {

// Where the tables' simple class names are.
constexpr std::string_view kPackages[] = {
    "java/lang",        "java/util",     "java/util/function",         "java/util/concurrent",
    "java/util/stream", "java/io",       "java/lang/reflect",          "java/lang/invoke",
    "java/lang/ref",    "java/security", "java/util/concurrent/atomic"};

struct Entry {
  std::string_view owner, member;
  const Row* row;
  bool always;  // even where the JDK's code is analysed in full
};

struct Index {
  std::deque<Row> rows;
  absl::flat_hash_map<std::string_view, std::vector<Entry>> by_owner;
  std::vector<Entry> families, bootstraps;
  absl::flat_hash_map<std::string_view, const Row*> macros;

  Index() {
    for (auto table : {platform_rows(), reflection_rows(), jvm_rows()}) {
      for (const Entry& entry : entries(table, /*always=*/true)) by_owner[entry.owner].push_back(entry);
    }
    for (auto table : {library_rows(), collection_factory_rows(), stream_factory_rows(), concurrency_factory_rows()}) {
      for (const Entry& entry : entries(table)) by_owner[entry.owner].push_back(entry);
    }
    for (auto table : {collection_rows(), stream_rows(), concurrency_rows()}) {
      for (const Entry& entry : entries(table)) families.push_back(entry);
    }
    bootstraps = entries(bootstrap_rows());
    for (const MacroText& macro : jpta::macros())
      macros[macro.name] = &rows.emplace_back(macro.script, macro.parameters);
  }

  std::vector<Entry> entries(std::span<const RowText> table, bool always = false) {
    std::vector<Entry> found;
    for (const RowText& text : table) {
      const Row* row = &rows.emplace_back(text.script);
      for (std::string_view owner : words(text.owners)) {
        for (std::string_view member : words(text.members)) {
          found.push_back({owner, member, row, always});
        }
      }
    }
    return found;
  }
};

const Index& index() {
  static const Index kIndex;
  return kIndex;
}

std::string_view name_in_tables(std::string_view class_name) {
  std::string_view package = package_of(class_name);
  bool is_simple = std::find(std::begin(kPackages), std::end(kPackages), package) != std::end(kPackages);
  return is_simple ? class_name.substr(package.size() + 1) : class_name;
}

}  // namespace

bool matches_member(std::string_view pattern, std::string_view name, std::string_view descriptor) {
  if (pattern.ends_with('*')) return name.starts_with(pattern.substr(0, pattern.size() - 1));
  std::size_t open = pattern.find('(');
  return pattern.substr(0, open) == name &&
         (open == std::string_view::npos || descriptor.starts_with(pattern.substr(open)));
}

const Script& Row::script() const {
  std::call_once(parsed_, [this] { script_ = parse_script(text_); });
  return script_;
}

bool ModelCatalog::is_summarised(const Class& type) {
  if (!summarise_jdk_ || type.origin != Origin::kJdk) return false;
  if (summarised_.size() <= index_of(type.id)) summarised_.resize(index_of(type.id) + 1);
  std::optional<bool>& known = summarised_[index_of(type.id)];
  if (!known) known = area_of(type) != Area::kAnalysed;
  return known.value_or(false);
}

bool ModelCatalog::is_modelled_from(std::string_view class_name, const Method* maker) const {
  if (!is_modelled(class_name)) return false;
  return maker == nullptr || !is_modelled(maker->owner->name.substr(0, maker->owner->name.find('$')));
}

const Row* ModelCatalog::written_row(const Class& owner, const Member& member) const {
  if (owner.origin != Origin::kJdk) return nullptr;
  auto entries = index().by_owner.find(name_in_tables(owner.name));
  if (entries == index().by_owner.end()) return nullptr;
  for (const Entry& entry : entries->second) {
    bool applies = entry.always || summarise_jdk_ || (member.access & kNative) != 0;
    if (applies && matches_member(entry.member, member.name, member.descriptor)) return entry.row;
  }
  return nullptr;
}

const Row* ModelCatalog::row_for(const Method& method) {
  if (method.owner->origin != Origin::kJdk) return method.is(kNative) ? &native_row() : library_row(method);
  auto [entry, is_new] = rows_.try_emplace(&method);
  if (is_new) entry->second = find_row(method);
  return entry->second;
}

const Row* ModelCatalog::find_row(const Method& method) {
  if (const Row* row = written_row(*method.owner, method)) return row;
  if (is_summarised(*method.owner)) {
    if (area_of(*method.owner) != Area::kValues) return &summary_row();
    return method.name == "equals" || method.name == "compareTo" ? &inert_row() : &value_row();
  }
  if (!method.is(kNative)) return nullptr;
  return passes_references(method.descriptor) ? &native_row() : &inert_row();
}

const Row* ModelCatalog::row_for(const Field& field) {
  if (!field.is(kStatic) || field.owner->origin != Origin::kJdk) return nullptr;
  auto entries = index().by_owner.find(name_in_tables(field.owner->name));
  if (entries == index().by_owner.end()) return nullptr;
  for (const Entry& entry : entries->second) {  // a field is written with a dot before it
    if ((entry.always || summarise_jdk_) && entry.member[0] == '.' && entry.member.substr(1) == field.name)
      return entry.row;
  }
  return nullptr;
}

const Row* ModelCatalog::family_row(const Class& receiver, const Class& named, const MemberRef& ref) {
  auto [candidates, is_new] = families_.try_emplace({ref.name, ref.descriptor});
  if (is_new) {
    for (const Entry& entry : index().families) {
      if (!matches_member(entry.member, ref.name, ref.descriptor)) continue;
      if (const Class* owner = class_named(entry.owner)) candidates->second.emplace_back(owner, entry.row);
    }
  }
  for (auto [owner, row] : candidates->second) {
    if (receiver.inherits(*owner) || named.inherits(*owner)) return row;
  }
  return nullptr;
}

const Row* ModelCatalog::bootstrap_row(std::string_view owner, std::string_view name) {
  for (const Entry& entry : index().bootstraps) {
    if (entry.owner == name_in_tables(owner) && matches_member(entry.member, name, {})) return entry.row;
  }
  return nullptr;
}

const Row* ModelCatalog::macro(std::string_view name) {
  auto found = index().macros.find(name);
  return found == index().macros.end() ? nullptr : found->second;
}

const Class* ModelCatalog::class_named(std::string_view name) {
  auto [entry, is_new] = classes_.try_emplace(name);
  if (!is_new) return entry->second;
  if (name.find('/') != std::string_view::npos) return entry->second = hierarchy_.find(name);
  for (std::string_view package : kPackages) {
    std::string qualified = std::string(package) + '/' + std::string(name);
    if (hierarchy_.class_path().origin_of(qualified) == Origin::kJdk) return entry->second = hierarchy_.find(qualified);
  }
  return nullptr;
}

const Row& ModelCatalog::summary_row() { return *macro("(summary)"); }
const Row& ModelCatalog::value_row() { return *macro("(value)"); }
const Row& ModelCatalog::native_row() { return *macro("(native)"); }
const Row& ModelCatalog::inert_row() { return *macro("(inert)"); }
const Row& ModelCatalog::missing_row() { return *macro("(missing)"); }
const Row& ModelCatalog::overridden_row() { return *macro("(overridden)"); }
const Row& ModelCatalog::unseen_receiver_row() { return *macro("(unseen receiver)"); }

}  // namespace jpta
