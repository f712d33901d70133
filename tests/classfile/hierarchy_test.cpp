#include "classfile/hierarchy.h"

#include <gmock/gmock.h>

#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;

constexpr const char* kObject = "java/lang/Object";
constexpr unsigned kPackagePrivate = 0;

template <typename M>
std::string_view owner_of(const M* member) {
  return member != nullptr ? member->owner->name : "none";
}

// Unless a test says otherwise, the method in question is m()V. Results are the names of declaring classes.
class Classes : public InFolder {
 protected:
  void load(const std::vector<ClassWriter>& classes, bool no_jdk = false) {
    Files files;
    for (const ClassWriter& each : classes) files.emplace_back(each.name() + ".class", each.bytes());
    write({{"app.jar", zip(files)}});
    path_ = open({.inputs = {"app.jar"}, .no_jdk = no_jdk});
    types_ = std::make_unique<Hierarchy>(*path_);
  }

  MemberRef ref(std::string_view owner, std::string_view name = "m") {
    return {owner, name, "()V", types_->find(owner)->is(kInterface)};
  }
  std::string_view resolve(std::string_view owner) { return owner_of(types_->resolve_method(ref(owner))); }
  std::string_view call(std::string_view owner, std::string_view receiver) {
    return owner_of(types_->select(*types_->find(receiver), *types_->resolve_method(ref(owner))));
  }
  std::string_view special(std::string_view caller, const MemberRef& target) {
    return owner_of(types_->select_special(*types_->find(caller), target));
  }

  std::unique_ptr<ClassPath> path_;
  std::unique_ptr<Hierarchy> types_;
};

TEST_F(Classes, AreLoadedWithTheirSupertypesOnly) {
  load({ClassWriter("A", "B", {"I"}), ClassWriter("B", kObject, {"I"}), interface("I"), ClassWriter("Other")});
  std::vector<std::string_view> names;
  for (const Class* type : types_->find("A")->supertypes) names.push_back(type->name);
  EXPECT_THAT(names, ElementsAre(kObject, "I", "B", "A"));
  EXPECT_EQ(types_->loaded_count(), 4);
  EXPECT_EQ(types_->find("Absent"), nullptr);
  EXPECT_EQ(types_->find("java/util/Map$Entry")->source_path(), "java/util/Map.java");
}

TEST_F(Classes, FollowTheRulesOfCheckcast) {
  load({ClassWriter("A", kObject, {"I"}), ClassWriter("B", "A"), interface("I")});
  const std::pair<const char*, const char*> yes[] = {{"B", "I"},         {"I", kObject},
                                                     {"[[LB;", "[[LI;"}, {"[[I", "[Ljava/lang/Cloneable;"},
                                                     {"[I", "[I"},       {"[I", "java/io/Serializable"}};
  const std::pair<const char*, const char*> no[] = {{"A", "B"},     {"[I", "[J"},  {"[I", "[Ljava/lang/Object;"},
                                                    {"[I", "[LI;"}, {"[LA;", "I"}, {kObject, "[I"},
                                                    {"A", "Absent"}};
  for (const auto& [type, of] : yes) EXPECT_EQ(types_->is_subtype(type, of), Subtype::kYes) << type << " " << of;
  for (const auto& [type, of] : no) EXPECT_EQ(types_->is_subtype(type, of), Subtype::kNo) << type << " " << of;
}

TEST_F(Classes, AreUnknownSubtypesOnlyWhereAMissingClassDecides) {
  load({ClassWriter("Orphan", "Gone"), ClassWriter("Half", kObject, {"Lost"}), ClassWriter("A"), interface("I")});
  EXPECT_EQ(types_->is_subtype("Orphan", "Gone"), Subtype::kYes);
  EXPECT_EQ(types_->is_subtype("Orphan", "A"), Subtype::kUnknown);
  EXPECT_EQ(types_->is_subtype("Gone", "I"), Subtype::kUnknown);
  EXPECT_EQ(types_->is_subtype("Half", "I"), Subtype::kUnknown);
  EXPECT_EQ(types_->is_subtype("Half", "A"), Subtype::kNo);
  EXPECT_EQ(types_->is_subtype("Orphan", "java/lang/String"), Subtype::kNo);
}

TEST_F(Classes, NeedNoJdk) {
  load({ClassWriter("A", kObject, {"I"}), ClassWriter("B"), interface("I").method("m")}, true);
  EXPECT_EQ(types_->is_subtype("B", "I"), Subtype::kNo);
  EXPECT_EQ(call("A", "A"), "I");
}

TEST_F(Classes, SurviveACycle) {
  load({ClassWriter("Hen", "Egg"), ClassWriter("Egg", "Hen")});
  EXPECT_THAT(types_->find("Hen")->missing_supertypes, ElementsAre("Hen"));
  EXPECT_EQ(resolve("Hen"), "none");
  EXPECT_THAT(path_->warnings(), ElementsAre("app.jar: entry Egg.class: Egg is its own supertype, through Hen"));
}

TEST_F(Classes, ResolveFieldsInInterfacesBeforeSuperclasses) {
  load({ClassWriter("A").field("f").field("g"), interface("I").field("f", kPublic | kStatic), interface("J", {"I"}),
        ClassWriter("B", "A", {"Lost", "J"})});
  EXPECT_EQ(owner_of(types_->resolve_field({"B", "f", "I"})), "I");
  EXPECT_EQ(owner_of(types_->resolve_field({"B", "g", "I"})), "A");
  EXPECT_EQ(owner_of(types_->resolve_field({"B", "g", "J"})), "none");
}

TEST_F(Classes, SelectTheMostSpecificDefaultMethod) {
  load({interface("I").method("m"), interface("J", {"I"}).method("m"), interface("K").method("m"),
        interface("Again", {"I"}).method("m", kPublic | kAbstract), interface("Static").method("m", kPublic | kStatic),
        ClassWriter("Diamond", kObject, {"J", "I", "Static"}), ClassWriter("Clash", kObject, {"I", "K"}),
        ClassWriter("Blank", kObject, {"Again"}), ClassWriter("Base").method("m"), ClassWriter("Sub", "Base", {"J"})});
  EXPECT_EQ(resolve("Diamond"), "J");
  EXPECT_EQ(call("I", "Diamond"), "J");
  EXPECT_EQ(call("I", "Clash"), "none");
  EXPECT_EQ(call("I", "Blank"), "none");
  EXPECT_EQ(call("I", "Sub"), "Base");
}

TEST_F(Classes, NeverOverrideWithOrOverPrivateMethods) {
  load({ClassWriter("A").method("m"), ClassWriter("B", "A").method("m", kPrivate), ClassWriter("C", "B").method("m")});
  EXPECT_EQ(call("A", "B"), "A");
  EXPECT_EQ(call("B", "C"), "B");
  EXPECT_EQ(call("A", "C"), "C");
}

TEST_F(Classes, OverridePackagePrivateMethodsFromThePackageOrThroughAPublicOne) {
  load({ClassWriter("p/A").method("m", kPackagePrivate), ClassWriter("q/B", "p/A").method("m"),
        ClassWriter("p/C", "q/B").method("m", kPackagePrivate), ClassWriter("q/D", "p/C").method("m"),
        ClassWriter("p/Open", "p/A").method("m"), ClassWriter("q/E", "p/Open").method("m")});
  EXPECT_EQ(call("p/A", "q/B"), "p/A");
  EXPECT_EQ(call("p/A", "p/C"), "p/C");
  EXPECT_EQ(call("p/A", "q/D"), "p/C");
  EXPECT_EQ(call("p/A", "q/E"), "q/E");
}

TEST_F(Classes, StartASuperCallAtTheDirectSuperclass) {
  load({ClassWriter("A").method("m").method("<init>"), ClassWriter("B", "A").method("m"),
        ClassWriter("C", "B", {"J"}).method("m"), interface("I").method("m"), interface("J", {"I"})});
  EXPECT_EQ(special("C", ref("A")), "B");
  EXPECT_EQ(special("C", ref("C")), "C");
  EXPECT_EQ(special("C", ref("J")), "I");
  EXPECT_EQ(special("C", ref("A", "<init>")), "A");
  EXPECT_EQ(special("C", ref("B", "<init>")), "none");
}

TEST_F(Classes, ResolveObjectsMethodsOnArraysAndInterfaces) {
  load({interface("I").method("m")});
  EXPECT_EQ(owner_of(types_->resolve_method({"[I", "clone", "()Ljava/lang/Object;"})), kObject);
  EXPECT_EQ(owner_of(types_->resolve_method({"I", "hashCode", "()I", true})), kObject);
  EXPECT_EQ(owner_of(types_->resolve_method({"I", "clone", "()Ljava/lang/Object;", true})), "none");
  EXPECT_EQ(owner_of(types_->resolve_method({"I", "m", "()V", false})), "none");
}

TEST_F(Classes, ResolveSignaturePolymorphicMethodsByName) {
  load({ClassWriter("A")});
  for (const MemberRef& target : {MemberRef{"java/lang/invoke/MethodHandle", "invokeExact", "(IJ)LA;"},
                                  MemberRef{"java/lang/invoke/VarHandle", "compareAndSet", "(LA;II)Z"}}) {
    const Method* method = types_->resolve_method(target);
    ASSERT_NE(method, nullptr);
    EXPECT_TRUE(is_signature_polymorphic(*method));
  }
  EXPECT_EQ(types_->resolve_method({"java/lang/invoke/MethodHandle", "bindTo", "()V"}), nullptr);
}

TEST_F(Classes, WithAMissingSuperclassSelectAmongThoseFound) {
  load({ClassWriter("Orphan", "Gone", {"I"}), interface("I").method("m")});
  const Class& orphan = *types_->find("Orphan");
  EXPECT_EQ(resolve("Orphan"), "none");
  EXPECT_EQ(owner_of(types_->select(orphan, "m", "()V")), "I");
  EXPECT_EQ(owner_of(types_->select(orphan, "hashCode", "()I")), kObject);
}

}  // namespace
}  // namespace jpta::test
