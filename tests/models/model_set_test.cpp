#include "models/language/model_set.h"

#include <gtest/gtest.h>

#include <string>

namespace jpta::test {
namespace {

Expected<std::unique_ptr<ModelSet>> read_bytes(std::string_view bytes) {
  const ModelText text{"my.model", bytes};
  return ModelSet::with_texts({&text, 1}, [](std::string_view name) {
    return name == "fresh" || name == "made" || name == "divert" || name == "view";
  });
}

std::unique_ptr<ModelSet> read_models(const std::string& text) {
  auto models = read_bytes("jpta-models 1\n" + text);
  if (!models) throw std::runtime_error(models.error().message);
  return std::move(*models);
}

std::string error_in_bytes(std::string_view bytes) {
  const auto models = read_bytes(bytes);
  return models ? "" : models.error().message;
}

std::string error_in(const std::string& text) { return error_in_bytes("jpta-models 1\n" + text); }

std::string script_for(const ModelSet& models, std::string_view owner, std::string_view name,
                       std::string_view descriptor = "()V") {
  const Row* row = models.row_for(owner, name, descriptor);
  return row == nullptr ? "no row" : std::string(row->text().substr(0, row->text().find('\n')));
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(ModelSet, TheFirstRowThatNamesAMemberIsItsModel) {
  const auto models = read_models(R"(
class a.b.C a/b/D$E \
    a.b.F.G   # a nested class
  remove(I .NONE:return none
  remove get*
      size:return this
class a.b.*
  *:safe
)");
  EXPECT_EQ(script_for(*models, "a/b/C", "remove", "(I)V"), "return none");
  EXPECT_EQ(script_for(*models, "a/b/D$E", "remove", "(J)V"), "return this");
  EXPECT_EQ(script_for(*models, "a/b/F$G", "getAll"), "return this");
  EXPECT_EQ(script_for(*models, "a/b/C", "size"), "return this");
  EXPECT_EQ(script_for(*models, "a/b/C", "NONE", "La/b/C;"), "return none");
  EXPECT_EQ(script_for(*models, "a/b/C", "size", "I"), "no row");
  EXPECT_EQ(script_for(*models, "a/b/c/Other", "run"), "safe");
  EXPECT_EQ(script_for(*models, "a/bc/C", "run"), "no row");
}

TEST(ModelSet, ARowOfEffectsHidesNoScript) {
  const auto models = read_models("class A\n  f(I [-pure]\n  * [pure never-null]\n  f of([ [ one-thread ]:safe\n");
  const auto effects = [&](std::string_view descriptor) {
    return models->users_rows().effects(ModelBlock::Kind::kClass, "A", "f", descriptor);
  };
  EXPECT_EQ(script_for(*models, "A", "f", "(I)V"), "safe");
  EXPECT_EQ(script_for(*models, "A", "g"), "no row");
  EXPECT_TRUE(effects("()V").has(CallEffect::kPure));
  EXPECT_FALSE(effects("(I)V").has(CallEffect::kPure));
  EXPECT_TRUE(effects("(I)V").has(CallEffect::kNeverNull) && effects("(I)V").has(CallEffect::kOneThread));
}

TEST(ModelSet, ShortNamesAreThoseOfImports) {
  const auto models = read_models("import a.b.* c.d.List\nclass List Set\n  of:safe\n");
  for (const char* owner : {"a/b/List", "a/b/Set", "c/d/List", "List"}) {
    EXPECT_EQ(script_for(*models, owner, "of"), "safe") << owner;
  }
  EXPECT_EQ(script_for(*models, "c/d/Set", "of"), "no row");
  EXPECT_EQ(script_for(*models, "a/b/c/List", "of"), "no row");
  EXPECT_TRUE(models->row_for("java/util/List", "of", "()V")->source().is_jdks());
}

TEST(ModelSet, AUsersRowComesBeforeTheJdks) {
  const auto models = read_models("class java.lang.String\n  intern: return this\n");
  EXPECT_TRUE(models->row_for("java/lang/String", "intern", "()V")->source().is_users);
  EXPECT_TRUE(ModelSet::built_in().row_for("java/lang/String", "intern", "()V")->source().always);
}

TEST(ModelSet, TheLongestPackageNamesTheLibrary) {
  const auto models = read_models(
      "library Acme Core\npackages com.acme\nclass Box\n  get:\n"
      "library Acme Json\npackages com.acme.json\n  org/acme\nrest reflective\n");
  EXPECT_EQ(models->library_of("com/acme/util/Box")->name, "Acme Core");
  EXPECT_EQ(models->library_of("com/acme/json/tree/Node")->rest, LibraryModel::Rest::kReflective);
  EXPECT_EQ(models->library_of("org/acme/Node"), models->libraries()[1]);
  EXPECT_EQ(models->library_of("com/acmeish/Box"), nullptr);
  EXPECT_EQ(models->row_for("com/acme/Box", "get", "()V")->source().library, models->libraries()[0]);
}

TEST(ModelSet, AUsersMacroHidesABuiltInOneInItsFileOnly) {
  const auto models = read_models("macro holding: return none\nclass A\n  f: holding; keyed(a0)\n");
  EXPECT_TRUE(models->macro("holding", &models->files().back())->source().is_users);
  EXPECT_FALSE(models->macro("holding", &models->files().front())->source().is_users);
}

TEST(ModelSet, ALineEndsAStatementUnlessItGoesOn) {
  const auto models = read_models(R"(class A
  f:
    x = a0   # one; not two
    (x | a1).elem = fresh<a.b.C>
    return x
      | a2(x,
           x)
)");
  const Script& script = models->row_for("A", "f", "()V")->script();
  ASSERT_EQ(script.statements.size(), 3);
  EXPECT_EQ(script.statements[1].value.type, "a/b/C");
  EXPECT_EQ(script.statements[2].value.operands.size(), 2);
}

TEST(ModelSet, ReadsWhatEditorsSave) {
  const std::string wrong = "my.model:3: \"x\" is not a variable, a macro or an intrinsic";
  const std::string text = "jpta-models 1\r\nclass A\r\n\tf: x";
  std::string utf16 = "\xff\xfe";
  for (char c : text) utf16 += {c, '\0'};
  EXPECT_EQ(error_in_bytes(text), wrong);
  EXPECT_EQ(error_in_bytes("\xef\xbb\xbf" + text), wrong);
  EXPECT_EQ(error_in_bytes(utf16), wrong);
  EXPECT_EQ(error_in_bytes("# mine\n\njpta-models 1"), "");
}

TEST(ModelSet, TheVersionComesFirst) {
  EXPECT_EQ(error_in_bytes(""), "my.model:1: a model file starts with the line `jpta-models 1`");
  EXPECT_EQ(error_in_bytes("# mine\nclass A\n"), "my.model:2: a model file starts with the line `jpta-models 1`");
  EXPECT_EQ(error_in_bytes("jpta-models 2\nnew things\n"),
            "my.model:1: this file needs a newer jpta: its format is version 2, and this jpta reads up to version 1");
}

TEST(ModelSet, AnErrorNamesItsLine) {
  const std::pair<std::string, std::string> cases[] = {
      {"  f: a0\n", "2: this line is indented, but is in no block"},
      {"class\n", "2: expected the name of a class"},
      {"class A: f\n", "2: \"A:\" is not the name of a class"},
      {"class A\n  f a0\n", "3: expected ':' after the names of a row"},
      {"class A\n    f:\n  g:\n", "4: this row is indented less than the first of its block"},
      {"class A\n  A.f:\n", "3: \"A.f\" is not the name of a member"},
      {"class A\n  f(int):\n", "3: in \"f(int)\", expected the start of a descriptor, such as (ILjava/lang/String;"},
      {"class A\n  f:\n    a0(\n\n  g:\n", "4: expected a name at the end of the script"},
      {"class A\n  f: a0 a1\n", "3: expected ';' or a new line before \"a1\""},
      {"class A\n  f: a0() = a1\n", "3: only a name, a global, a field or an element can be assigned to"},
      {"class A\n  f: this = a1\n", "3: \"this\" cannot be the name of a variable or a macro"},
      {"class A\n  f:\n    x = a0\n    return y\n", "5: \"y\" is not a variable, a macro or an intrinsic"},
      {"class A\n  f: otherwise(a0)\n", "3: \"otherwise\" takes 2 operands"},
      {"class A\n  f: keyed(a0, a1)\n", "3: the macro \"keyed\" has 1 parameter, and is given 2"},
      {"class A\n  f: keyed<Map>(a0)\n", "3: \"keyed\" takes no type"},
      {"macro f(x): g(x)\nmacro g(x): f(x)\n", "3: a macro may not use itself, directly or through others"},
      {"class A\n  f [pure\n", "3: expected ']' after the effects"},
      {"class A\n  f [pure quick]: a0\n", "3: \"quick\" is not an effect"},
      {"class A\n  [pure]\n", "3: a row starts with a name"},
      {"macro f:\nmacro f:\n", "3: the macro \"f\" is defined twice"},
      {"macro $printed:\n", "2: the macro \"$printed\" is already defined in models/jdk/macros.model"},
      {"packages a.b\n", "2: `packages` needs a `library` line before it"},
      {"library A\nclass B\n", "2: this library has no `packages` line"},
      {"library A\npackages a..b\n", "3: \"a..b\" is not the name of a package"},
      {"library A\npackages a\nrest ignored\n", "4: `rest` takes one of summarised, reflective and analysed"},
      {"group values\n  a.b: *\n", "2: only jpta's own models may have this kind of block"},
  };
  for (const auto& [text, error] : cases) EXPECT_EQ(error_in(text), "my.model:" + error) << text;
}

TEST(ModelSet, ScriptsAreBounded) {
  const std::string deep = "my.model:3: an expression may nest at most 64 deep";
  EXPECT_EQ(error_in("class A\n  f: " + repeated("(", 100'000)), deep);
  EXPECT_EQ(error_in("class A\n  f: a0" + repeated(".next", 100'000)), deep);

  std::string doubling = "macro m0:\n", chain = "macro m5000:\n";
  for (int i = 1; i < 60; ++i) {
    doubling += "macro m" + std::to_string(i) + ":" + repeated(" m" + std::to_string(i - 1) + ";", 2) + "\n";
  }
  for (int i = 0; i < 5000; ++i) chain += "macro m" + std::to_string(i) + ": m" + std::to_string(i + 1) + "\n";
  EXPECT_EQ(error_in(doubling), "my.model:14: with its macros, a script may have at most 5000 expressions");
  EXPECT_EQ(error_in(chain), "my.model:132: with its macros, a script may nest at most 128 deep");
}

TEST(ModelSet, AFileThatCannotBeReadIsNamed) {
  const std::string path = "/nowhere/my.model";
  EXPECT_EQ(ModelSet::with_files({&path, 1}, {}).error().message,
            "/nowhere/my.model: cannot read the models: No such file or directory");
}

}  // namespace
}  // namespace jpta::test
