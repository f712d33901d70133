#include "classfile/android.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

namespace jpta::android {
namespace {

constexpr std::string_view kAndroidManifest = "AndroidManifest.xml";
constexpr std::string_view kDexMagics[] = {"dex\n0", "dey\n0", "cdex0", "vdex0"};  // with a version's first digit

Error not_bytecode(const std::string& label, std::string_view what) {
  return {fmt::format("{}: it {}, and jpta reads only JVM class files", label, what),
          "name the classes that the Android build compiled, or convert it to a jar with dex2jar or enjarify"};
}

template <typename Test>
bool any_name(const ListedStore& store, Test test) {
  for (std::size_t i = 0; i < store.size(); ++i) {
    if (test(store.name(i))) return true;
  }
  return false;
}

bool has_file(const ListedStore& store, std::string_view wanted) {
  return any_name(store, [&](std::string_view name) { return name == wanted; });
}

// Where a dex jar, an app bundle and a set of split apps keep their code.
bool is_android_code(std::string_view name) {
  const bool at_top = name.find('/') == std::string_view::npos;
  return name == "base/dex/classes.dex" || (at_top && (name.ends_with(".dex") || name.ends_with(".apk")));
}

bool is_jvm_code(std::string_view name) { return name.ends_with(".class") || name.ends_with(".jar"); }

}  // namespace

std::optional<Error> refuse_file(std::string_view bytes, const std::string& label) {
  if (std::ranges::none_of(kDexMagics, [&](std::string_view magic) { return bytes.starts_with(magic); })) return {};
  return not_bytecode(label, "is Android dex code");
}

std::optional<Error> refuse_store(const ListedStore& store) {
  if (has_file(store, "classes.dex") && has_file(store, kAndroidManifest)) {
    return not_bytecode(store.label(), "is an Android app, whose code is dex");
  }
  if (any_name(store, is_jvm_code) || !any_name(store, is_android_code)) return {};
  return not_bytecode(store.label(), "holds Android dex code");
}

bool is_library(const ListedStore& store) { return has_file(store, kAndroidManifest) && has_file(store, kOwnJar); }

bool is_jar_of_library(std::string_view name) {
  return name == kOwnJar || (name.starts_with("libs/") && name.ends_with(".jar"));
}

}  // namespace jpta::android
