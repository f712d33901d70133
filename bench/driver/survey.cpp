// Loads every class of one jar or JDK and lowers every method, for survey.py. It prints counts, a name and a number on
// each line, and tells of each failure on standard error.
//
// A jar's methods are taken from its entries, so that those count too which a class path would hide: other releases of
// a multi-release jar, and copies of the JDK's classes.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <map>
#include <span>
#include <string>

#include "classfile/class_path.h"
#include "classfile/hierarchy.h"
#include "classfile/instructions.h"
#include "classfile/store.h"
#include "classfile/zip_archive.h"
#include "pag/lowering/body.h"
#include "pag/lowering/control_flow.h"

namespace jpta {
namespace {

class Survey {
 public:
  void add_jdk(const std::filesystem::path& home) {
    load({.jdk = home}, Origin::kJdk, [&](const Class& loaded) { lower_class(*loaded.file); });
  }

  void add_jar(const std::filesystem::path& jar) {
    const Expected<Bytes> bytes = read_file(jar);
    const auto store = bytes ? open_zip(*bytes, jar.string()) : bytes.error();
    if (!store) return fail(store.error().message);
    for (std::size_t i = 0; i < (*store)->size(); ++i) {
      if (!(*store)->name(i).ends_with(".class")) continue;
      if (const auto file = StoredFile{store->get(), i}.parse()) {
        lower_class(**file);
      } else {
        fail(file.error().message);
      }
    }
    if (counts_.contains("methods")) load({.inputs = {jar}, .threads = 1}, Origin::kApplication, [](const Class&) {});
  }

  void print() const {
    for (const auto& [name, count] : counts_) fmt::print("{} {}\n", name, count);
  }

 private:
  template <typename Visit>
  void load(const ClassPathOptions& options, Origin origin, Visit visit) {
    const auto class_path = ClassPath::open(options);
    if (!class_path) return fail(class_path.error().message);
    Hierarchy hierarchy(**class_path);
    for (const std::string_view name : (*class_path)->class_names(origin)) {
      if (const Class* loaded = hierarchy.find(name)) {
        visit(*loaded);
      } else {
        fail(fmt::format("{} does not load", name));
      }
    }
  }

  void lower_class(const ClassFile& file) {
    ++counts_["classes"];
    ++counts_[fmt::format("version{}", file.major_version)];
    const Class owner{.name = file.name, .access = file.access, .file = &file};
    for (const Member& member : file.methods) {
      const Method method{member, &owner};
      if (method.has_code()) lower_method(method);
    }
  }

  void lower_method(const Method& method) {
    ++counts_["methods"];
    if (const Expected<Body> body = lower(method); !body) return fail(body.error().message);
    if (const Expected<ControlFlow> flow = control_flow(method); !flow) return fail(flow.error().message);
    if (has_subroutine(method)) ++counts_["subroutines"];
  }

  bool has_subroutine(const Method& method) {
    const Expected<Code> code = method.owner->file->code(method, DebugInfo::kSkip);
    if (!code || instructions_.decode(code->bytes)) return false;
    return std::ranges::any_of(instructions_.all(),
                               [](const Instruction& each) { return each.info->effect == Effect::kJumpToSubroutine; });
  }

  void fail(const std::string& message) {
    ++counts_["failed"];
    fmt::print(stderr, "{}\n", message);
  }

  std::map<std::string, std::size_t> counts_;
  Instructions instructions_;
};

}  // namespace
}  // namespace jpta

int main(int argc, char** argv) {
  const std::span<char*> arguments(argv, argc);
  if (arguments.size() != 2) {
    std::fputs("usage: jpta_survey JAR|JDK\n", stderr);
    return 2;
  }
  jpta::Survey survey;
  if (std::filesystem::is_directory(arguments[1])) {
    survey.add_jdk(arguments[1]);
  } else {
    survey.add_jar(arguments[1]);
  }
  survey.print();
}
