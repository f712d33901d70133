// A misspelt name in a table is silent: the row never applies, or a call in it is left out. So each name is checked
// against the JDK at hand.
#include "models/language/tables.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <regex>
#include <set>
#include <string>

#include "classfile/class_path.h"
#include "classfile/descriptor.h"
#include "models/language/catalog.h"
#include "models/language/expansion.h"
#include "models/language/words.h"
#include "models/platform/platform.h"

namespace jpta::test {
namespace {

using Kind = Expression::Kind;
using Names = std::set<std::string_view>;

// Classes and members that some release from 8 to 25 has, and some release from 17 on lacks.
constexpr std::string_view kOfOtherReleases =
    "jdk/internal/invoke/MhUtil Thread$Builder Thread$Builder$OfPlatform Thread$Builder$OfVirtual startVirtualThread "
    "threadId resultNow exceptionNow reversed sequencedKeySet sequencedValues sequencedEntrySet newHashMap "
    "newLinkedHashMap newWeakHashMap newHashSet newLinkedHashSet unmodifiableSequencedMap repeat enumSwitch "
    "getStackTraceElement defineAnonymousClass registerNatives compareAndSetObject compareAndExchangeObject* "
    "weakCompareAndSetObject*";

bool is_of_other_release(std::string_view name) { return std::ranges::count(words(kOfOtherReleases), name) > 0; }

std::vector<RowText> all_rows() {
  std::vector<RowText> rows;
  for (auto table : {platform_rows(), reflection_rows(), jvm_rows(), library_rows(), collection_factory_rows(),
                     stream_factory_rows(), concurrency_factory_rows(), collection_rows(), stream_rows(),
                     concurrency_rows(), bootstrap_rows()}) {
    rows.insert(rows.end(), table.begin(), table.end());
  }
  return rows;
}

bool declares(const Class& type, std::string_view pattern) {
  if (pattern.starts_with('.')) {
    return std::ranges::any_of(type.fields, [&](const Field& field) { return field.name == pattern.substr(1); });
  }
  return std::ranges::any_of(
      type.methods, [&](const Method& method) { return matches_member(pattern, method.name, method.descriptor); });
}

class Tables : public testing::Test {
 protected:
  void SetUp() override {
    auto opened = ClassPath::open({});
    ASSERT_TRUE(opened) << opened.error().message;
    class_path_ = std::move(*opened);
    hierarchy_ = std::make_unique<Hierarchy>(*class_path_);
    catalog_ = std::make_unique<ModelCatalog>(*hierarchy_, /*summarise_jdk=*/true);
  }

  std::vector<const Class*> classes_under(std::initializer_list<std::string_view> prefixes) {
    std::vector<const Class*> classes;
    for (std::string_view name : class_path_->class_names(Origin::kJdk)) {
      if (std::ranges::none_of(prefixes, [&](std::string_view prefix) { return name.starts_with(prefix); })) continue;
      if (const Class* type = hierarchy_->find(name)) classes.push_back(type);
    }
    return classes;
  }

  std::vector<const Class*> owners_of(const RowText& row) {
    std::vector<const Class*> owners;
    for (std::string_view name : words(row.owners)) {
      const Class* owner = catalog_->class_named(name);
      EXPECT_TRUE(owner != nullptr || is_of_other_release(name)) << "there is no class " << name;
      if (owner != nullptr) owners.push_back(owner);
    }
    return owners;
  }

  static void expect_members(const RowText& row, const std::vector<const Class*>& classes) {
    if (classes.empty()) return;
    for (std::string_view member : words(row.members)) {
      const bool exists = std::ranges::any_of(classes, [&](const Class* type) { return declares(*type, member); });
      EXPECT_TRUE(exists || is_of_other_release(member)) << row.owners << " has no " << member;
    }
  }

  void check_script(std::string_view text, std::string_view parameters) {
    SCOPED_TRACE(text);
    Names bound = {"this", "none", "args", "otherwise"};
    for (std::string_view parameter : words(parameters)) bound.insert(parameter);
    for (const ScriptStatement& statement : parse_script(text).statements) {
      check_expression(statement.value, bound);
      if (statement.kind != ScriptStatement::Kind::kAssign) continue;
      if (statement.target.kind == Kind::kName) bound.insert(statement.target.name);
      check_expression(statement.target, bound);
    }
  }

  void check_expression(const Expression& expression, const Names& bound) {
    for (const Expression& operand : expression.operands) check_expression(operand, bound);
    if (expression.kind == Kind::kName) check_name(expression, bound);
    if (expression.type.empty() || expression.type == "this" || expression.type == "array") return;
    const Class* type = catalog_->class_named(expression.type);
    ASSERT_NE(type, nullptr) << "there is no class " << expression.type;
    if (expression.kind != Kind::kName && expression.kind != Kind::kDeclaredAs) check_call(expression, *type);
  }

  static void check_name(const Expression& expression, const Names& bound) {
    static const std::regex kParameter("a[0-9]+");
    const std::string name(expression.name);
    if (bound.contains(name) || std::regex_match(name, kParameter)) return;
    if (const Row* macro = ModelCatalog::macro(name)) {
      EXPECT_LE(expression.operands.size(), words(macro->parameters()).size()) << name << " takes fewer operands";
    } else {
      EXPECT_NE(find_intrinsic(name), nullptr) << name << " is not a known name";
    }
  }

  static void check_call(const Expression& call, const Class& type) {
    const bool is_static = call.kind == Kind::kStaticCall;
    const auto has_it = [&](const Class* owner) {
      return std::ranges::any_of(owner->methods, [&](const Method& method) {
        const std::size_t references =
            std::ranges::count_if(split_descriptor(method.descriptor).parameters, is_reference);
        return method.name == call.name && method.is(kStatic) == is_static &&
               references + (is_static ? 0 : 1) == call.operands.size();
      });
    };
    EXPECT_TRUE(has_it(&type) || std::ranges::any_of(type.supertypes, has_it))
        << call.type << " has no " << call.name << " that takes those operands";
  }

  std::unique_ptr<ClassPath> class_path_;
  std::unique_ptr<Hierarchy> hierarchy_;
  std::unique_ptr<ModelCatalog> catalog_;
};

TEST_F(Tables, ScriptsParseAndUseKnownNames) {
  for (const RowText& row : all_rows()) check_script(row.script, {});
  for (const MacroText& macro : macros()) check_script(macro.script, macro.parameters);
}

TEST_F(Tables, RowsNameMembersThatTheirOwnersDeclare) {
  for (auto table : {platform_rows(), reflection_rows(), jvm_rows(), library_rows(), collection_factory_rows(),
                     stream_factory_rows(), concurrency_factory_rows()}) {
    for (const RowText& row : table) expect_members(row, owners_of(row));
  }
}

TEST_F(Tables, FamilyRowsNameMembersOfTheFamily) {
  const std::vector<const Class*> candidates = classes_under({"java/util/", "java/lang/Iterable"});
  for (auto table : {collection_rows(), stream_rows(), concurrency_rows()}) {
    for (const RowText& row : table) {
      std::vector<const Class*> family = owners_of(row);
      for (const Class* owner : owners_of(row)) {
        std::ranges::copy_if(candidates, std::back_inserter(family),
                             [&](auto* type) { return type->inherits(*owner); });
      }
      expect_members(row, family);
    }
  }
}

TEST_F(Tables, BootstrapRowsNameRealClasses) {
  for (const RowText& row : bootstrap_rows()) EXPECT_FALSE(owners_of(row).empty()) << row.owners;
}

// A native method has no code to fall back on. A row with no statements says that it moves nothing, which only a
// written row may claim.
TEST_F(Tables, NoNativeMethodWithReferencesIsTakenAsHarmless) {
  const std::vector<const Class*> classes = classes_under({"java/", "jdk/internal/", "sun/"});
  for (const bool summarise_jdk : {true, false}) {
    ModelCatalog catalog(*hierarchy_, summarise_jdk);
    int count = 0;
    for (const Class* type : classes) {
      for (const Method& method : type->methods) {
        if (!method.is(kNative) || method.descriptor.find_first_of("L[") == std::string_view::npos) continue;
        ++count;
        SCOPED_TRACE(std::string(type->name) + "." + std::string(method.name));
        const Row* row = catalog.row_for(method);
        ASSERT_NE(row, nullptr);
        EXPECT_NE(row, &ModelCatalog::inert_row());
        if (!summarise_jdk) {
          EXPECT_TRUE(row != &ModelCatalog::summary_row() && row != &ModelCatalog::value_row());
        }
        if (is_reference(split_descriptor(method.descriptor).result)) {
          EXPECT_FALSE(row->script().statements.empty()) << "it returns nothing";
        }
      }
    }
    EXPECT_GT(count, 300);
  }
}

}  // namespace
}  // namespace jpta::test
