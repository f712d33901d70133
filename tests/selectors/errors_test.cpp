#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/selectors/shop.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;

struct Mistake {
  const char* selector;
  const char* message;
};

void expect_messages(Shop& shop, std::initializer_list<Mistake> mistakes) {
  for (const auto& [selector, message] : mistakes) EXPECT_EQ(shop.value(selector), Shop::with_lines(message));
}

TEST(SelectorErrors, NamesThatAreNotThere) {
  Shop shop;
  expect_messages(
      shop,
      {
          {"Shop.pick:itme", "shop.Shop.pick has no variable itme; did you mean item?"},
          {"Shop.pick:basket", "shop.Shop.pick has no variable basket; it has cart, item and none"},
          {"Shop.pick:sign", "shop.Shop.pick has no variable sign; did you mean the field shop.Shop.sign?"},
          {"Shop.pikc:item", "shop.Shop has no method pikc; did you mean pick?"},
          {"Till.pick:item", "shop.Shop$Till has no method pick of its own; did you mean shop.Shop.pick?"},
          {"Clerk.Clerk:badge", "shop.Clerk has no method Clerk; its constructors are called <init>"},
          {"Shop.pick(int):item", "shop.Shop has no method pick(int); did you mean pick(boolean)?"},
          {"Shpo.pick:item", "there is no class Shpo; did you mean shop.Shop?"},
          {"ArrayDeque.add:e", "there is no class ArrayDeque; did you mean java.util.ArrayDeque?"},
          {"Shop.sing", "shop.Shop has no field sing; did you mean sign?"},
          {"Item.tag", "the class name Item is ambiguous; write shop.Item or shop.back.Item"},
          {"Item.java:1:this", "the file name Item.java is ambiguous; write shop/Item.java or shop/back/Item.java"},
          {"Shpo.java:1:x", "no class of the application comes from Shpo.java; did you mean shop/Shop.java?"},
          {"Shop.pick:ad/0", "shop.Shop.pick has no call to ad; did you mean add?"},
          {"Shop.pick:add/1@{add}", "line {add} of shop.Shop.pick calls add without an argument 1"},
          {"Shop.pick:this", "shop.Shop.pick is static, so it has no this"},
          {"Shop.scan:return", "shop.Shop.scan is native, so it has no code"},
          {"Shop.pick:item@999", "shop.Shop.pick has no code on line 999; did you mean line {picked}?"},
          {"Shop.pick:cart@{apple}",
           "cart is not in scope on line {apple} of shop.Shop.pick; did you mean line {cart}?"},
      });
  EXPECT_EQ(
      shop.selectors().value(Shop::with_lines("Shop.java:{unused}:unused")).error().help,
      Shop::with_lines("the line sets a variable whose name the compiler left out: shop.Shop.serve:slot6@{unused}"));
  EXPECT_EQ(shop.site("Shop.pick#1"), "shop.Shop.pick has no instruction at offset 1");
  EXPECT_EQ(shop.site("Shop.pick"), "'Shop.pick' is not an allocation site");
}

TEST(SelectorErrors, ThingsThatAreNotReferences) {
  Shop shop;
  expect_messages(
      shop, {
                {"Shop.pick:count", "count in shop.Shop.pick has the primitive type int, so it points to nothing"},
                {"Shop.pick:arg0", "arg0 in shop.Shop.pick has the primitive type boolean, so it points to nothing"},
                {"Shop.pick:slot3", "slot3 in shop.Shop.pick holds no reference, so it points to nothing"},
                {"Shop.pick:size/return",
                 "size/return in shop.Shop.pick has the primitive type int, so it points to nothing"},
                {"Shop.serve:return", "return in shop.Shop.serve is void, so it points to nothing"},
                {"Shop.size", "shop.Shop.size has the primitive type int, so it points to nothing"},
                {"Shop.pick", "shop.Shop.pick is a method, not a value"},
                {"shop.Shop", "shop.Shop is a class, not a value"},
            });
}

TEST(SelectorErrors, Syntax) {
  Shop shop;
  expect_messages(shop, {
                            {"", "'' is not a value"},
                            {"item", "'item' is not a value"},
                            {"pick:item", "'pick' is not a class and a method"},
                            {"Shop.pick(int:item", "'Shop.pick(int' is not a class and a method"},
                            {"Shop.pick:", "a variable must follow the colon"},
                            {"Shop.pick:item..f", "'item..f' is not a variable and a path"},
                            {"Shop.pick:item[0]", "'item[0]' is not a variable and a path"},
                            {"Shop.pick:item@4.f", "'@' takes a line number, and comes last"},
                            {"Shop.pick:item@99999999999", "'@' takes a line number, and comes last"},
                            {"Shop.pick:add/first", "'add/first' is not an operand of a call"},
                            {"Shop.java:12", "'Shop.java:12' names a line, not a value"},
                            {"Shop.java:item", "a line number must follow Shop.java"},
                            {"Shop.java:12:item@12", "'Shop.java:12:item@12' gives a line twice"},
                        });
}

TEST(SelectorErrors, WithoutDebugInformation) {
  Shop plain("");
  expect_messages(plain, {
                             {"Shop.pick:item",
                              "shop.Shop was compiled without -g, so it has no variable named item; these still work: "
                              "shop.Shop.pick:slot1, :slot2, :slot4 and :return"},
                             {"Shop.pick:slot1@{add}", "pick: apple"},
                             {"Shop.java:{add}:add/0", "pick: apple"},
                         });
  Shop stripped("-g:none -parameters");
  expect_messages(
      stripped, {
                    {"Shop.java:{add}:item", "shop/Shop.java has no line numbers, because it was compiled without -g"},
                    {"Shop.serve:guest", "serve: arg0"},
                });
}

TEST(NearestNames, AreFewAndNear) {
  EXPECT_THAT(nearest_names("itme", {"time", "item", "Itme", "cart"}), ElementsAre("Itme", "item", "time"));
  EXPECT_THAT(nearest_names("cart", {"shoppingCart", "descartes", "order"}), ElementsAre("shoppingCart"));
  EXPECT_THAT(nearest_names("x", {"y", "max"}), ElementsAre());
}

}  // namespace
}  // namespace jpta::test
