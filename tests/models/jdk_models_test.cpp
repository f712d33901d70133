// A misspelt name in a model is silent: the row never applies, or a call in it is left out. So each name is checked
// against the JDK at hand.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "classfile/class_path.h"
#include "classfile/descriptor.h"
#include "models/build.h"
#include "models/language/catalog.h"
#include "models/language/effect_catalog.h"
#include "models/language/model_check.h"
#include "models/language/names.h"

namespace jpta::test {
namespace {

using Kind = Expression::Kind;

// Classes and members that some release from 8 to 25 has, and some release from 17 on lacks.
constexpr std::string_view kOfOtherReleases =
    "Gatherers lazySubmit externalSubmit "
    "jdk/internal/invoke/MhUtil Thread$Builder Thread$Builder$OfPlatform Thread$Builder$OfVirtual startVirtualThread "
    "threadId resultNow exceptionNow reversed sequencedKeySet sequencedValues sequencedEntrySet newHashMap "
    "newLinkedHashMap newWeakHashMap newHashSet newLinkedHashSet unmodifiableSequencedMap repeat enumSwitch "
    "getStackTraceElement defineAnonymousClass registerNatives compareAndSetObject compareAndExchangeObject* "
    "weakCompareAndSetObject*";

bool is_of_other_release(std::string_view name) { return std::ranges::count(listed_names(kOfOtherReleases), name) > 0; }

const RowTable& jdk_rows() { return ModelSet::built_in().jdk_rows(); }

// For each row, its entries: one for each owner.
std::vector<std::span<const RowEntry>> by_row(std::span<const RowEntry> entries) {
  std::vector<std::span<const RowEntry>> rows;
  while (!entries.empty()) {
    const auto end = std::ranges::find_if(entries, [&](const RowEntry& entry) { return entry.row != entries[0].row; });
    rows.emplace_back(entries.begin(), end);
    entries = entries.subspan(rows.back().size());
  }
  return rows;
}

bool declares(const Class& type, std::string_view pattern) {
  if (pattern.starts_with('.')) {
    return std::ranges::any_of(
        type.fields, [&](const Field& field) { return matches_member(pattern, field.name, field.descriptor); });
  }
  return std::ranges::any_of(type.methods, [&](const Method& method) {
    return matches_member(pattern, method.name, method.descriptor, type.name);
  });
}

class JdkModels : public testing::Test {
 protected:
  void SetUp() override {
    auto opened = ClassPath::open({});
    ASSERT_TRUE(opened) << opened.error().message;
    class_path_ = std::move(*opened);
    hierarchy_ = std::make_unique<Hierarchy>(*class_path_);
    treatments_ = std::make_unique<Treatments>(hierarchy_->class_path(), ModelSet::built_in(), LibraryCode::kAuto,
                                               std::span<const std::string_view>());
    catalog_ = std::make_unique<ModelCatalog>(*hierarchy_, /*summarise_jdk=*/true, ModelSet::built_in(), *treatments_);
  }

  std::vector<const Class*> classes_under(std::initializer_list<std::string_view> prefixes) {
    std::vector<const Class*> classes;
    for (std::string_view name : class_path_->class_names(Origin::kJdk)) {
      if (std::ranges::none_of(prefixes, [&](std::string_view prefix) { return name.starts_with(prefix); })) continue;
      if (const Class* type = hierarchy_->find(name)) classes.push_back(type);
    }
    return classes;
  }

  std::vector<const Class*> owners_of(std::span<const RowEntry> row) {
    std::vector<const Class*> owners;
    for (const RowEntry& entry : row) {
      const std::string_view name = entry.owner;
      const Class* owner = catalog_->class_named(name);
      EXPECT_TRUE(owner != nullptr || is_of_other_release(name)) << "there is no class " << name;
      if (owner != nullptr) owners.push_back(owner);
    }
    return owners;
  }

  static void expect_members(std::span<const RowEntry> row, const std::vector<const Class*>& classes) {
    if (classes.empty()) return;
    for (std::string_view member : row[0].members) {
      const bool exists = std::ranges::any_of(classes, [&](const Class* type) { return declares(*type, member); });
      EXPECT_TRUE(exists || is_of_other_release(member)) << row[0].owner << " has no " << member;
    }
  }

  void check_script(const Row& row) {
    SCOPED_TRACE(row.text());
    for (const ScriptStatement& statement : row.script().statements) {
      check_expression(statement.value);
      check_expression(statement.target);
    }
  }

  void check_expression(const Expression& expression) {
    for (const Expression& operand : expression.operands) check_expression(operand);
    if (expression.type.empty() || expression.type == "this" || expression.type == "array") return;
    const Class* type = catalog_->class_named(expression.type);
    ASSERT_NE(type, nullptr) << "there is no class " << expression.type;
    if (expression.kind != Kind::kName && expression.kind != Kind::kDeclaredAs) check_call(expression, *type);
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
  std::unique_ptr<Treatments> treatments_;
  std::unique_ptr<ModelCatalog> catalog_;
};

TEST_F(JdkModels, ScriptsParseAndUseKnownNames) {
  const ModelSet& models = ModelSet::built_in();
  for (const ModelFile& file : models.files()) {
    try {
      check_scripts(models, file,
                    [](std::string_view name) { return std::ranges::count(intrinsic_names(), name) != 0; });
    } catch (const ModelError& error) {
      ADD_FAILURE() << file.place_of(error.at) << ": " << error.what();
    }
  }
}

// A library's rows are looked at only for classes in its packages.
TEST_F(JdkModels, ALibrarysRowsNameItsOwnClasses) {
  for (const LibraryModel* library : ModelSet::built_in().libraries()) {
    for (const RowEntry& entry : ModelSet::built_in().rows_of(*library).classes()) {
      std::vector<std::string> names = {std::string(entry.owner)};
      if (entry.owner.find('/') == std::string_view::npos) names = entry.row->source().file->imported_as(entry.owner);
      const auto is_inside = [&](const std::string& name) {
        return std::ranges::any_of(library->packages, [&](auto& package) { return is_under_package(name, package); });
      };
      EXPECT_TRUE(std::ranges::any_of(names, is_inside)) << entry.owner << " is not in " << library->name;
    }
  }
}

TEST_F(JdkModels, ScriptsNameClassesAndMethodsOfTheJdk) {
  for (auto entries : {jdk_rows().classes(), jdk_rows().families(), jdk_rows().bootstraps()}) {
    for (auto row : by_row(entries)) check_script(*row[0].row);
  }
  for (const ModelFile& file : ModelSet::built_in().files()) {
    for (const auto& [name, macro] : file.macros()) {
      if (file.libraries().empty() && file.name().starts_with("models/jdk/")) check_script(macro);
    }
  }
}

TEST_F(JdkModels, RowsNameMembersThatTheirOwnersDeclare) {
  EXPECT_GT(jdk_rows().classes().size(), 300);
  for (auto row : by_row(jdk_rows().classes())) expect_members(row, owners_of(row));
}

TEST_F(JdkModels, FamilyRowsNameMembersOfTheFamily) {
  const std::vector<const Class*> candidates = classes_under({"java/util/", "java/lang/Iterable"});
  for (auto row : by_row(jdk_rows().families())) {
    std::vector<const Class*> family = owners_of(row);
    for (const Class* owner : owners_of(row)) {
      std::ranges::copy_if(candidates, std::back_inserter(family), [&](auto* type) { return type->inherits(*owner); });
    }
    expect_members(row, family);
  }
}

TEST_F(JdkModels, EffectsNameRealMembers) {
  const std::vector<const Class*> classes = classes_under({"java/", "jdk/internal/misc/", "sun/misc/", "sun/reflect/"});
  for (const auto kind : {ModelBlock::Kind::kClass, ModelBlock::Kind::kFamily}) {
    for (auto row : by_row(jdk_rows().with_effects(kind))) {
      std::vector<const Class*> named;
      for (const RowEntry& entry : row) {
        const std::size_t before = named.size();
        const auto is_named = [&](const Class* type) { return entry.names_class(type->name); };
        std::ranges::copy_if(classes, std::back_inserter(named), [&](const Class* type) {
          return kind == ModelBlock::Kind::kClass ? is_named(type) : std::ranges::any_of(type->supertypes, is_named);
        });
        EXPECT_TRUE(named.size() > before || is_of_other_release(entry.owner)) << "there is no class " << entry.owner;
      }
      expect_members(row, named);
    }
  }
}

TEST_F(JdkModels, AMethodHasTheEffectsOfAllItsRows) {
  const EffectCatalog effects(ModelSet::built_in());
  const auto of = [&](std::string_view owner, std::string_view name, std::string_view descriptor) {
    return effects.of(*hierarchy_->resolve_method({owner, name, descriptor}));
  };
  const CallEffects of_int = of("java/lang/String", "valueOf", "(I)Ljava/lang/String;");
  EXPECT_TRUE(of_int.has(CallEffect::kPure) && of_int.has(CallEffect::kNeverNull));
  EXPECT_FALSE(of("java/lang/String", "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;")
                   .has_any(CallEffect::kPure, CallEffect::kNeverNull));
  EXPECT_FALSE(of("java/lang/Math", "random", "()D").has(CallEffect::kPure));
  EXPECT_TRUE(of("java/util/TreeMap", "keySet", "()Ljava/util/Set;").has(CallEffect::kNeverNull));
  EXPECT_TRUE(of("java/io/IOException", "<init>", "()V").has(CallEffect::kKeepsArguments));
  EXPECT_FALSE(of("java/util/zip/ZipException", "<init>", "()V").has(CallEffect::kKeepsArguments));
}

TEST_F(JdkModels, BootstrapRowsNameRealClasses) {
  for (auto row : by_row(jdk_rows().bootstraps())) EXPECT_FALSE(owners_of(row).empty()) << row[0].owner;
}

// A native method has no code to fall back on. A row with no statements says that it moves nothing, which only a
// written row may claim.
TEST_F(JdkModels, NoNativeMethodWithReferencesIsTakenAsHarmless) {
  const std::vector<const Class*> classes = classes_under({"java/", "jdk/internal/", "sun/"});
  for (const bool summarise_jdk : {true, false}) {
    ModelCatalog catalog(*hierarchy_, summarise_jdk, ModelSet::built_in(), *treatments_);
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
