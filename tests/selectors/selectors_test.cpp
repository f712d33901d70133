#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "classfile/descriptor.h"
#include "tests/selectors/shop.h"

namespace jpta::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST(Selectors, VariablesAndLines) {
  Shop shop;
  EXPECT_EQ(shop.value("Shop.pick:item"), "pick: apple pear");
  EXPECT_EQ(shop.value("shop.Shop.pick:item@{add}"), "pick: apple");
  EXPECT_EQ(shop.value("Shop.pick:item@{pear}"), "pick: pear");
  EXPECT_EQ(shop.value("Shop.pick:item@{joined}"), "pick: apple pear");
  EXPECT_EQ(shop.value("Shop.pick:none"), "pick: ");
  EXPECT_EQ(shop.value("Shop.serve:previous@{compare}"), "serve: ticket");
  EXPECT_EQ(shop.value("Shop.serve:guest@{heading}"), "serve: arg0");
  EXPECT_EQ(shop.value("Clerk.<init>:badge"), "<init>: badge");

  EXPECT_EQ(shop.value("Shop.serve:this"), "serve: this");
  EXPECT_EQ(shop.value("Shop.serve:arg0"), "serve: arg0");
  EXPECT_EQ(shop.value("Shop.pick:slot1@{pear}"), "pick: pear");
  EXPECT_EQ(shop.value("Shop.pick:return"), "pick: result");
  EXPECT_EQ(shop.value("Shop.pick:return@{picked}"), "pick: apple pear");

  EXPECT_EQ(shop.value("Shop.pick:add/0@{add}"), "pick: apple");
  EXPECT_EQ(shop.value("Shop.pick:add/this"), "pick: cart");
  EXPECT_EQ(shop.value("Shop.pick:item.f[].g@{add}"), "pick: apple -> f -> [] -> g");
  EXPECT_EQ(shop.selectors().value("Shop.pick:cart")->declared_type, "java/util/List");
}

TEST(Selectors, LambdasBelongToTheirMethod) {
  Shop shop;
  EXPECT_EQ(shop.value("Shop.later:box"), "lambda: box");
  EXPECT_EQ(shop.value("Shop.later:bow"), "lambda: bow");
  EXPECT_EQ(shop.value("Shop.later:gift"), "later: arg0, lambda: arg0");
  EXPECT_EQ(shop.value("Shop.later:gift@{gift}"), "lambda: arg0");
  EXPECT_EQ(shop.value("Shop.later:return"), "later: result");
  EXPECT_EQ(shop.value("Shop.later:arg0"), "later: arg0");
}

TEST(Selectors, SourceFiles) {
  Shop shop;
  EXPECT_EQ(shop.value("Shop.java:{apple}:item"), "pick: apple");
  EXPECT_EQ(shop.value("shop/Shop.java:{bow}:bow"), "lambda: bow");
  EXPECT_EQ(shop.value("src/main/java/shop/Shop.java:{receipt}:receipt"), "get: receipt");
  EXPECT_EQ(shop.value("Shop.java:{badge}:badge"), "<init>: badge");
  EXPECT_EQ(shop.value("Shop.java:{note}:note"), "shop.Shop$1.val$note");
  EXPECT_EQ(shop.value("Misc.java:1:lid"), "open: arg0");
  EXPECT_EQ(shop.value("back/Item.java:1:this"), "<init>: this");

  EXPECT_EQ(shop.site("Shop.java:{apple}"), "pick");
  EXPECT_EQ(shop.site("Shop.later@{bow}"), "lambda");
  EXPECT_EQ(shop.site("shop.Shop.pick(Z)Ljava/lang/Object;#0"), "pick");
}

TEST(Selectors, ClassesOverloadsAndFields) {
  Shop shop;
  EXPECT_EQ(shop.value("Shop.stock:name"), "stock: arg1, stock: arg0");
  EXPECT_EQ(shop.value("Shop.stock(int,String):name"), "stock: arg1");
  EXPECT_EQ(shop.value("Shop.stock(int, java.lang.String):name"), "stock: arg1");
  EXPECT_EQ(shop.value("Shop.stock(ILjava/lang/String;)V:name"), "stock: arg1");
  EXPECT_EQ(shop.value("Shop.stock(Map.Entry<String, Object>, long[]...):name"), "stock: arg0");
  for (const std::string till : {"Till", "Shop.Till", "Shop$Till", "shop.Shop.Till", "shop/Shop$Till"}) {
    EXPECT_EQ(shop.value(till + ".get:return"), "get: result") << till;
  }
  EXPECT_EQ(shop.value("java.util.Objects.requireNonNull(Object):arg0"), "requireNonNull: arg0");

  EXPECT_EQ(shop.value("Shop.sign"), "shop.Shop.sign");
  EXPECT_EQ(shop.value("Shop.Till.drawer[].next"), "shop.Shop$Till.drawer -> [] -> next");
  EXPECT_EQ(shop.value("Till.next.next"), "shop.Shop.next -> next");
  EXPECT_EQ(shop.value("java.lang.System.out"), "java.lang.System.out");
}

TEST(Selectors, IdentityNeedsOneDefinitionAtOnePoint) {
  Shop shop;
  EXPECT_TRUE(shop.same_object("Shop.serve:ticket@{compare}", "Shop.java:{compare}:same"));
  EXPECT_TRUE(shop.same_object("Shop.serve:ticket", "Shop.serve:same"));
  EXPECT_TRUE(shop.same_object("Shop.pick:item@{add}", "Shop.pick:add/0@{add}"));
  EXPECT_FALSE(shop.same_object("Shop.serve:ticket@{compare}", "Shop.serve:previous@{compare}"));
  EXPECT_FALSE(shop.same_object("Shop.serve:ticket", "Shop.serve:previous"));
  EXPECT_FALSE(shop.same_object("Shop.serve:ticket@{ticket}", "Shop.serve:ticket@{compare}"));
  EXPECT_FALSE(shop.same_object("Shop.serve:same.next@{compare}", "Shop.serve:same.next@{compare}"));
}

TEST(Selectors, Patterns) {
  Shop shop;
  EXPECT_EQ(shop.members("shop.back"),
            "shop.back.Crate.<init> shop.back.Crate.open shop.back.Item.<init> shop.back.Item.tag");
  EXPECT_EQ(shop.members("shop.back.*"), shop.members("shop.back"));
  EXPECT_EQ(shop.members("shop"), shop.members(""));
  EXPECT_EQ(shop.members("*"), shop.members(""));
  EXPECT_EQ(shop.members("Cl*k"), "shop.Clerk.<init>");
  EXPECT_EQ(shop.members("*.tag"), "shop.Item.tag shop.back.Item.tag");
  EXPECT_EQ(shop.members("Shop.stock(int,String)"), "shop.Shop.stock(ILjava/lang/String;)V");
  EXPECT_THAT(shop.members("Shop.later"), StartsWith("shop.Shop.later shop.Shop.lambda$later$"));
  EXPECT_THAT(shop.members("Shop"), HasSubstr("shop.Shop$Till.drawer"));
  EXPECT_THAT(shop.members("Shop"), Not(HasSubstr("Clerk")));
  EXPECT_EQ(shop.members("java.util.Objects.isNu*"), "java.util.Objects.isNull");
  EXPECT_EQ(shop.members("shop.bakc"), "there is no package, class or method shop.bakc; did you mean shop.back?");
  EXPECT_EQ(shop.members("Shop.pikc"), "shop.Shop has no method pikc; did you mean pick?");
  EXPECT_EQ(shop.members("*.nothing"), "no package, class or method matches *.nothing");
}

TEST(Selectors, OneSelectorLoadsOnlyItsOwnClasses) {
  Shop shop;
  EXPECT_EQ(shop.value("Clerk.<init>:badge"), "<init>: badge");
  EXPECT_EQ(shop.hierarchy().loaded_count(), 2);  // with Object
}

void expect_spellings_resolve(Selectors& selectors, const std::string& pattern) {
  const Expected<Selectors::Members> members = selectors.members(pattern);
  ASSERT_TRUE(members && !members->methods.empty());
  for (const Method* method : members->methods) {
    const auto methods = selectors.methods(selectors.spell(*method));
    ASSERT_TRUE(methods) << methods.error().message;
    EXPECT_THAT(*methods, testing::ElementsAre(method));
    for (const Variable& variable : selectors.variables(*method)) {
      const Expected<ValueSelection> selection = selectors.value(variable.selector);
      ASSERT_TRUE(selection) << variable.selector << ": " << selection.error().message;
      const MethodValues& found = selection->locals.at(0);
      EXPECT_TRUE(found.method == method && found.values == variable.values.values &&
                  found.is_result == variable.values.is_result)
          << variable.selector;
    }
  }
  for (const Field* field : members->fields) {
    const Expected<ValueSelection> selection = selectors.value(selectors.spell(*field));
    EXPECT_EQ(selection ? selection->field : nullptr, is_reference(field->descriptor) ? field : nullptr) << field->name;
  }
}

TEST(Selectors, EverySpeltSelectorResolvesBack) {
  for (const char* options : {"-g", "-g:none"}) expect_spellings_resolve(Shop(options).selectors(), "");
  expect_spellings_resolve(Shop().selectors(), "java.util");
}

TEST(Selectors, ValuesHaveTheNamesOfTheirVariables) {
  Shop shop;
  const Method& pick = *shop.selectors().methods("Shop.pick")->front();
  std::vector<std::string> names;
  for (const Variable& variable : shop.selectors().variables(pick)) {
    names.push_back(variable.name);
    for (const ValueId value : variable.values.values) EXPECT_EQ(shop.selectors().name_of(pick, value), variable.name);
  }
  EXPECT_THAT(names, testing::ElementsAre("item", "cart", "none", "return"));
  EXPECT_EQ(std::to_string(shop.selectors().variables(pick)[0].line), Shop::with_lines("{apple}"));
  EXPECT_EQ(shop.selectors().name_of(pick, lower(pick)->statements.back().source), "item");  // the join
}

}  // namespace
}  // namespace jpta::test
