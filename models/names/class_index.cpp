#include "models/names/class_index.h"

#include <algorithm>
#include <cctype>

#include "classfile/descriptor.h"
#include "classfile/signature.h"

namespace jpta {
namespace {

constexpr std::size_t kLargestResource = 1 << 20;

bool is_configuration(std::string_view name) {
  for (std::string_view suffix : {".properties", ".xml", ".json", ".yml", ".yaml", ".conf", ".cfg", ".ini", ".txt"}) {
    if (name.ends_with(suffix)) return !name.starts_with("META-INF/maven/");
  }
  return name.starts_with("META-INF/") && !name.ends_with(".MF") && !name.ends_with(".class");
}

std::string_view start_of(const Resource& resource) {
  return {reinterpret_cast<const char*>(resource.bytes.data.data()),
          std::min(resource.bytes.data.size(), kLargestResource)};
}

bool is_name_part(char c) {
  auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '.' || c == '$' || c == '_' || byte >= 0x80;
}

}  // namespace

const Class* ClassIndex::named(std::string_view binary_name) {
  if (binary_name.empty() || is_array(binary_name)) return nullptr;
  std::string name(binary_name);
  std::replace(name.begin(), name.end(), '.', '/');
  return builder_.hierarchy.class_path().origin_of(name) ? builder_.hierarchy.find(name) : nullptr;
}

bool ClassIndex::is_modelled(std::string_view class_name) const {
  const Library* library = treatments_.of(class_name);
  return library != nullptr && library->model != nullptr && library->is_hidden;
}

const std::vector<const Class*>& ClassIndex::subtypes_in(JarId jar, const Class& type) {
  auto [index, is_new] = subtypes_.try_emplace(jar);
  if (is_new) {
    const ClassPath& class_path = builder_.hierarchy.class_path();
    std::vector<std::string_view> names =
        jar == kNone ? class_path.class_names(Origin::kApplication) : class_path.class_names(jar);
    std::erase_if(names, [&](std::string_view name) { return is_modelled(name); });
    builder_.threads.for_each(names.size(), [&](std::size_t at) { class_path.find(names[at]); });
    for (std::string_view name : names) {
      const Class* found = builder_.hierarchy.find(name);
      if (found == nullptr) continue;
      for (const Class* supertype : found->supertypes) index->second[supertype].push_back(found);
    }
  }
  const auto found = index->second.find(&type);
  return found == index->second.end() ? none_ : found->second;
}

std::vector<const Class*> ClassIndex::subtypes(const Class& type, const Method* user) {
  const ClassPath& class_path = builder_.hierarchy.class_path();
  const JarId own = user != nullptr ? user->owner->jar : JarId{kNone};
  std::vector<const Class*> found = subtypes_in(kNone, type);
  for (JarId jar : class_path.jars().ids()) {
    if (own == kNone || jar == own || jar == type.jar)
      std::ranges::copy(subtypes_in(jar, type), std::back_inserter(found));
  }
  if (own == kNone) return found;
  std::vector<const Class*> others = mentioned(user);
  for (const ModuleProvides& entry : class_path.services()) {
    if (entry.service != type.name) continue;
    for (std::string_view provider : entry.providers) others.push_back(named(provider));
  }
  std::ranges::copy_if(others, std::back_inserter(found), [&](const Class* other) {
    return other != nullptr && other->jar != kNone && other->jar != own && other->jar != type.jar &&
           other->inherits(type);
  });
  return found;
}

bool ClassIndex::omits_subtypes_of(const Class& type) {
  if (type.origin == Origin::kApplication || type.is(kFinal)) return false;
  if (type.origin == Origin::kLibrary) return is_modelled(type.name);
  if (!has_modelled_classes_) {
    const std::vector<std::string_view> names = builder_.hierarchy.class_path().class_names(Origin::kLibrary);
    has_modelled_classes_ = std::ranges::any_of(names, [&](std::string_view name) { return is_modelled(name); });
  }
  return *has_modelled_classes_;
}

void ClassIndex::index_likely_classes() {
  auto add = [&](const Class& type) {
    if (type.origin == Origin::kJdk || treatments_.hides_code_of(type) || !likely_.insert(&type).second) return;
    for (const Field& field : type.fields) fields_[field.name].push_back(&field);
    for (const Method& method : type.methods) {
      if (method.name[0] != '<' && !method.is(kSynthetic)) methods_[method.name].push_back(&method);
    }
  };
  for (const auto& all = mentioned(); indexed_mentions_ < all.size(); ++indexed_mentions_) add(*all[indexed_mentions_]);
  for (; indexed_types_ < builder_.types.size(); ++indexed_types_) {
    for (const Class* type : builder_.types[id_at<TypeId>(indexed_types_)].supertypes) add(*type);
  }
}

std::vector<const Method*> ClassIndex::likely_methods(std::string_view name) {
  index_likely_classes();
  return methods_[name];
}

std::vector<const Field*> ClassIndex::likely_fields(std::string_view name) {
  index_likely_classes();
  return fields_[name];
}

void ClassIndex::mention(const Class& type, JarId by) {
  if (type.origin != Origin::kJdk && is_mentioned_.emplace(&type, by).second) mentions_.emplace_back(&type, by);
}

std::vector<const Class*> ClassIndex::classes_in_text(std::string_view text) {
  std::vector<const Class*> found;
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start;
    while (end < text.size() && is_name_part(text[end])) ++end;
    std::string_view word = text.substr(start, end - start);
    if (word.size() == text.size() || word.find('.') != std::string_view::npos) {
      if (const Class* type = named(word)) found.push_back(type);
    }
    start = end + 1;
  }
  return found;
}

std::vector<const Class*> ClassIndex::classes_in_resources(JarId jar) {
  const ClassPath& class_path = builder_.hierarchy.class_path();
  std::vector<const Class*> found;
  absl::flat_hash_set<const Class*> seen;
  for (std::string_view name : class_path.resource_names(jar)) {
    if (!is_configuration(name)) continue;
    for (const Resource& resource : class_path.resources(name, jar)) {
      for (const Class* type : classes_in_text(start_of(resource))) {
        if (type->origin != Origin::kJdk && seen.insert(type).second) found.push_back(type);
      }
    }
  }
  return found;
}

const std::vector<const Class*>& ClassIndex::in_resources_of_application() {
  if (!in_resources_) in_resources_ = classes_in_resources(kNone);
  return *in_resources_;
}

std::vector<const Class*> ClassIndex::named_by(std::string_view text) {
  std::vector<const Class*> found = classes_in_text(text);
  const std::string_view path = text.substr(std::min(text.find_first_not_of('/', text.find(':') + 1), text.size()));
  for (const Resource& resource : builder_.hierarchy.class_path().resources(path, kNone)) {
    std::ranges::copy(classes_in_text(start_of(resource)), std::back_inserter(found));
  }
  return found;
}

void ClassIndex::find_mentions() {
  const Legend& legend = builder_.legend();
  if (read_jars_.insert(kNone).second) {
    for (const Class* type : in_resources_of_application()) mention(*type, kNone);
  }
  for (; seen_procedures_ < legend.procedures.size(); ++seen_procedures_) {
    const ProcedureInfo& code = legend.procedures[id_at<ProcedureId>(seen_procedures_)];
    if (!code.is_bytecode || !read_jars_.insert(code.method->owner->jar).second) continue;
    for (const Class* type : classes_in_resources(code.method->owner->jar)) {
      mention(*type, code.method->owner->jar);
      in_resources_of_libraries_.insert(type);
    }
  }
  for (; seen_literals_ < constants_.literals().size(); ++seen_literals_) {
    const auto [text, jar] = constants_.literals()[seen_literals_];
    for (const Class* type : classes_in_text(text)) mention(*type, jar);
  }
  for (; seen_classes_ < constants_.class_literals().size(); ++seen_classes_) {
    auto [name, jar] = constants_.class_literals()[seen_classes_];
    if (std::size_t leaf = name.find('L'); is_array(name) && leaf != std::string_view::npos)
      name = type_name_of(name.substr(leaf));
    if (const Class* type = named(name)) mention(*type, jar);
  }
  // Binders fill a field with an object of its declared type, or of a type argument.
  for (; closed_ < mentions_.size(); ++closed_) {
    const auto [type, by] = mentions_[closed_];
    for (const Class* owner = type; owner != nullptr && owner->origin == Origin::kApplication; owner = owner->super) {
      for (const Field& field : owner->fields) {
        for (std::string_view name : class_names_in(field.is(kStatic) ? "" : generic_type(field))) {
          if (const Class* held = named(name)) mention(*held, by);
        }
      }
    }
  }
}

const std::vector<const Class*>& ClassIndex::mentioned(const Method* user) {
  find_mentions();
  const JarId own = user != nullptr ? user->owner->jar : JarId{kNone};
  Mentions& mentions = mentioned_to_[own];
  for (; mentions.seen < mentions_.size(); ++mentions.seen) {
    const auto [type, by] = mentions_[mentions.seen];
    const bool is_seen = by == kNone || by == own || (own == kNone && in_resources_of_libraries_.contains(type));
    if (is_seen && mentions.present.insert(type).second) mentions.classes.push_back(type);
  }
  return mentions.classes;
}

}  // namespace jpta
