#include "models/names/class_index.h"

#include <algorithm>
#include <cctype>

#include "classfile/descriptor.h"

namespace jpta {
namespace {

constexpr std::size_t kLargestResource = 1 << 20;

bool is_configuration(std::string_view name) {
  for (std::string_view suffix : {".properties", ".xml", ".json", ".yml", ".yaml", ".conf", ".cfg", ".ini", ".txt"}) {
    if (name.ends_with(suffix)) return !name.starts_with("META-INF/maven/");
  }
  return name.starts_with("META-INF/") && !name.ends_with(".MF") && !name.ends_with(".class");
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

const std::vector<const Class*>& ClassIndex::subtypes(const Class& type) {
  if (!std::exchange(has_read_classes_, true)) {
    const ClassPath& class_path = builder_.hierarchy.class_path();
    for (Origin origin : {Origin::kApplication, Origin::kLibrary}) {
      std::vector<std::string_view> names = class_path.class_names(origin);
      builder_.threads.for_each(names.size(), [&](std::size_t index) { class_path.find(names[index]); });
      for (std::string_view name : names) {
        const Class* found = builder_.hierarchy.find(name);
        if (found == nullptr) continue;
        for (const Class* supertype : found->supertypes) subtypes_[supertype].push_back(found);
      }
    }
  }
  auto found = subtypes_.find(&type);
  return found == subtypes_.end() ? none_ : found->second;
}

void ClassIndex::index_likely_classes() {
  auto add = [&](const Class& type) {
    if (type.origin == Origin::kJdk || !likely_.insert(&type).second) return;
    for (const Field& field : type.fields) fields_[field.name].push_back(&field);
    for (const Method& method : type.methods) {
      if (method.name[0] != '<' && !method.is(kSynthetic)) methods_[method.name].push_back(&method);
    }
  };
  for (mentioned(); indexed_mentions_ < mentioned_.size(); ++indexed_mentions_) add(*mentioned_[indexed_mentions_]);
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

void ClassIndex::mention(const Class& type) {
  if (type.origin != Origin::kJdk && is_mentioned_.insert(&type).second) mentioned_.push_back(&type);
}

void ClassIndex::mention_in_text(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start;
    while (end < text.size() && is_name_part(text[end])) ++end;
    std::string_view word = text.substr(start, end - start);
    if (word.size() == text.size() || word.find('.') != std::string_view::npos) {
      if (const Class* type = named(word)) mention(*type);
    }
    start = end + 1;
  }
}

// Binders fill a field with an object of its declared type, or of a type argument.
void ClassIndex::mention_field_types(const Class& type) {
  for (const Class* owner = &type; owner != nullptr && owner->origin == Origin::kApplication; owner = owner->super) {
    for (const Field& field : owner->fields) {
      if (field.is(kStatic)) continue;
      std::string_view text = owner->file->signature(field.attributes);
      if (text.empty()) text = field.descriptor;
      for (std::size_t start = text.find('L'); start != std::string_view::npos;) {
        std::size_t end = std::min(text.find_first_of(";<", start), text.size());
        if (const Class* held = named(text.substr(start + 1, end - start - 1))) mention(*held);
        start = text.find('L', end);
      }
    }
  }
}

const std::vector<const Class*>& ClassIndex::mentioned() {
  const ClassPath& class_path = builder_.hierarchy.class_path();
  if (!std::exchange(has_read_resources_, true)) {
    for (std::string_view name : class_path.resource_names()) {
      if (!is_configuration(name)) continue;
      for (const Resource& resource : class_path.resources(name)) {
        std::span<const std::uint8_t> bytes = resource.bytes.data;
        mention_in_text({reinterpret_cast<const char*>(bytes.data()), std::min(bytes.size(), kLargestResource)});
      }
    }
  }
  const std::vector<std::string_view>& literals = constants_.literals();
  for (; seen_literals_ < literals.size(); ++seen_literals_) mention_in_text(literals[seen_literals_]);
  for (; seen_objects_ < builder_.legend().objects.size(); ++seen_objects_) {
    const ObjectInfo& object = builder_.legend().objects[id_at<ObjectId>(seen_objects_)];
    if (object.type != kClass || !object.value) continue;
    std::string_view name = *object.value;
    if (std::size_t leaf = name.find('L'); is_array(name) && leaf != std::string_view::npos)
      name = type_name_of(name.substr(leaf));
    if (const Class* type = named(name)) mention(*type);
  }
  for (; closed_ < mentioned_.size(); ++closed_) mention_field_types(*mentioned_[closed_]);
  return mentioned_;
}

}  // namespace jpta
