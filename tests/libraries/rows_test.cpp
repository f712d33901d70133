// A misspelt name in a model is silent: the row never applies, or a call in it is left out. So each name in the
// libraries' models is checked against the real jars.
#include <absl/container/flat_hash_set.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "classfile/descriptor.h"
#include "models/language/catalog.h"
#include "models/language/names.h"

namespace jpta::test {
namespace {

using Syntax = Expression::Kind;

bool declares(const Class& type, std::string_view pattern) {
  const auto is_named = [&](const Member& member) { return matches_member(pattern, member.name, member.descriptor); };
  return std::ranges::any_of(type.methods, is_named) || std::ranges::any_of(type.fields, is_named);
}

class LibraryRows : public testing::Test {
 protected:
  void SetUp() override {
    ClassPathOptions options;
    for (const std::filesystem::path& path : std::filesystem::directory_iterator(JPTA_LIBRARY_JARS)) {
      if (path.extension() == ".jar") options.class_path.push_back(path);
    }
    std::ranges::sort(options.class_path);
    auto opened = ClassPath::open(options);
    ASSERT_TRUE(opened) << opened.error().message;
    class_path_ = std::move(*opened);
    hierarchy_ = std::make_unique<Hierarchy>(*class_path_);
  }

  std::vector<const Class*> classes_of(const LibraryModel& library) {
    std::vector<const Class*> classes;
    for (std::string_view name : class_path_->class_names(Origin::kLibrary)) {
      const Class* type = models_.library_of(name) == &library ? hierarchy_->find(name) : nullptr;
      if (type != nullptr) classes.push_back(type);
    }
    return classes;
  }

  // Each owner is a class of the library, and each member is one that an owner or a subtype of one has.
  static void check_row(const std::vector<RowEntry>& row, const std::vector<const Class*>& classes) {
    absl::flat_hash_set<const Class*> owners, family;
    for (const RowEntry& entry : row) {
      const std::size_t before = owners.size();
      for (const Class* type : classes) {
        if (entry.names_class(type->name)) owners.insert(type);
      }
      EXPECT_TRUE(owners.size() > before || entry.owner.ends_with("/*")) << "there is no class " << entry.owner;
    }
    for (const Class* type : classes) {
      if (std::ranges::any_of(type->supertypes, [&](const Class* each) { return owners.contains(each); })) {
        family.insert(type);
      }
    }
    for (std::string_view member : row[0].members) {
      EXPECT_TRUE(std::ranges::any_of(family, [&](const Class* type) { return declares(*type, member); }))
          << row[0].owner << " has no " << member;
    }
  }

  void check_script(const Row& row) {
    for (const ScriptStatement& statement : row.script().statements) {
      check_expression(statement.value, *row.source().file);
      check_expression(statement.target, *row.source().file);
    }
  }

  const Class* class_named(std::string_view name, const ModelFile& file) {
    std::vector<std::string> candidates = file.imported_as(name);
    candidates.push_back(internal_spelling(name));
    for (std::string_view package : kImplicitPackages)
      candidates.push_back(std::string(package) + '/' + std::string(name));
    const auto found = std::ranges::find_if(
        candidates, [&](const std::string& each) { return class_path_->origin_of(each).has_value(); });
    return found == candidates.end() ? nullptr : hierarchy_->find(*found);
  }

  void check_expression(const Expression& expression, const ModelFile& file) {
    for (const Expression& operand : expression.operands) check_expression(operand, file);
    if (expression.type.empty() || expression.type == "this" || expression.type == "array") return;
    const Class* type = class_named(expression.type, file);
    ASSERT_NE(type, nullptr) << file.name() << ": there is no class " << expression.type;
    if (expression.kind == Syntax::kName || expression.kind == Syntax::kDeclaredAs) return;
    const bool is_static = expression.kind == Syntax::kStaticCall;
    const auto fits = [&](const Method& method) {
      const std::size_t references =
          std::ranges::count_if(split_descriptor(method.descriptor).parameters, is_reference);
      return method.name == expression.name && method.is(kStatic) == is_static && !method.is(kBridge) &&
             references + (is_static ? 0 : 1) == expression.operands.size();
    };
    EXPECT_TRUE(std::ranges::any_of(type->supertypes,
                                    [&](const Class* owner) { return std::ranges::any_of(owner->methods, fits); }))
        << file.name() << ": " << type->name << " has no " << expression.name << " that takes those operands";
  }

  const ModelSet& models_ = ModelSet::built_in();
  std::unique_ptr<ClassPath> class_path_;
  std::unique_ptr<Hierarchy> hierarchy_;
};

TEST_F(LibraryRows, NameClassesAndMembersOfTheirLibrary) {
  std::size_t checked = 0;
  for (const LibraryModel* library : models_.libraries()) {
    std::map<const Row*, std::vector<RowEntry>> rows;
    for (const RowEntry& entry : models_.rows_of(*library).classes()) rows[entry.row].push_back(entry);
    if (rows.empty()) continue;
    SCOPED_TRACE(library->name);
    const std::vector<const Class*> classes = classes_of(*library);
    for (const auto& [row, entries] : rows) {
      check_row(entries, classes);
      check_script(*row);
    }
    checked += rows.size();
  }
  EXPECT_GT(checked, 300);
}

TEST_F(LibraryRows, MacrosNameRealClassesAndMethods) {
  for (const ModelFile& file : models_.files()) {
    if (file.libraries().empty()) continue;
    for (const auto& [name, macro] : file.macros()) check_script(macro);
  }
}

}  // namespace
}  // namespace jpta::test
