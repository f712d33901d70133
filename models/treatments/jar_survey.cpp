#include "models/treatments/jar_survey.h"

#include <algorithm>
#include <atomic>
#include <tuple>

namespace jpta {
namespace {

// A name is a prefix. Look-ups of members do nothing by themselves, so only the uses are here.
constexpr std::pair<std::string_view, std::string_view> kReflectiveUses[] = {
    {"java/lang/Class", "newInstance"},
    {"java/lang/Class", "forName"},
    {"java/lang/Class", "getEnumConstants"},
    {"java/lang/Class", "getAnnotation"},
    {"java/lang/Enum", "valueOf"},
    {"java/util/ServiceLoader", "load"},
    {"java/lang/ClassLoader", "defineClass"},
    {"java/lang/reflect/Constructor", "newInstance"},
    {"java/lang/reflect/Method", "invoke"},
    {"java/lang/reflect/Field", "get"},
    {"java/lang/reflect/Field", "set"},
    {"java/lang/reflect/Proxy", "newProxyInstance"},
    {"java/lang/invoke/MethodHandle", "invoke"},
    {"java/lang/invoke/MethodHandles$Lookup", "define"},
    {"java/lang/invoke/MethodHandles$Lookup", "unreflect"},
    {"java/lang/invoke/MethodHandles", "privateLookupIn"},
    {"java/io/ObjectInputStream", "<init>"},
    {"java/io/ObjectOutputStream", "<init>"},
    {"java/beans/", ""},
    {"javax/script/", ""},
    {"sun/misc/Unsafe", ""},
};

bool is_reflective(const MemberRef& ref) {
  return std::ranges::any_of(kReflectiveUses, [&](const auto& use) {
    const bool names_owner = use.first.ends_with('/') ? ref.owner.starts_with(use.first) : ref.owner == use.first;
    return names_owner && ref.name.starts_with(use.second);
  });
}

template <typename Visit>
void for_each_use(const ClassFile& file, Visit visit) {
  for (std::uint32_t index = 1; index < file.constant_count(); ++index) {
    const Tag tag = file.tag(index);
    if (tag != Tag::kFieldref && tag != Tag::kMethodref && tag != Tag::kInterfaceMethodref) continue;
    const MemberRef ref = file.member(static_cast<std::uint16_t>(index));
    if (ref.owner != file.name && !ref.owner.starts_with('[')) visit(ref);
  }
}

}  // namespace

bool shows_reflection(const ClassPath& class_path, ThreadPool& threads, JarId jar) {
  const std::vector<std::string_view> names = class_path.class_names(jar);
  std::atomic<bool> found = false;
  constexpr std::size_t kBatch =
      32;  // whole batches, so that the classes read, and their warnings, are always the same
  for (std::size_t first = 0; first < names.size() && !found; first += kBatch) {
    threads.for_each(std::min(kBatch, names.size() - first), [&](std::size_t index) {
      const ClassFile* file = class_path.find(names[first + index]).file;
      if (file == nullptr ||
          std::ranges::any_of(file->methods, [](const Member& m) { return (m.access & kNative) != 0; })) {
        found = true;
      } else {
        for_each_use(*file, [&](const MemberRef& ref) {
          // The compiler gives each enum a call of Enum.valueOf.
          if (is_reflective(ref) && !(ref.owner == "java/lang/Enum" && (file->access & kEnum) != 0)) found = true;
        });
      }
    });
  }
  return found;
}

std::vector<MemberRef> foreign_uses(const ClassPath& class_path, ThreadPool& threads, JarId jar) {
  const std::vector<std::string_view> names = class_path.class_names(jar);
  std::vector<std::vector<MemberRef>> parts(names.size());
  threads.for_each(names.size(), [&](std::size_t index) {
    const ClassFile* file = class_path.find(names[index]).file;
    if (file == nullptr) return;
    for_each_use(*file, [&](const MemberRef& ref) {
      if (ref.owner.starts_with("java/") || class_path.jar_of(ref.owner) == jar) return;
      if (class_path.origin_of(ref.owner).value_or(Origin::kJdk) != Origin::kJdk) parts[index].push_back(ref);
    });
  });
  std::vector<MemberRef> uses;
  for (const std::vector<MemberRef>& part : parts) uses.insert(uses.end(), part.begin(), part.end());
  const auto key = [](const MemberRef& ref) { return std::tie(ref.owner, ref.name, ref.descriptor); };
  std::ranges::sort(uses, {}, key);
  const auto is_same = [&](const MemberRef& a, const MemberRef& b) { return key(a) == key(b); };
  uses.erase(std::unique(uses.begin(), uses.end(), is_same), uses.end());
  return uses;
}

}  // namespace jpta
