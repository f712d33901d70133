#include <gmock/gmock.h>

#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"
#include "tests/classfile/fixtures.h"

namespace jpta::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::unique_ptr<ClassFile> parse(const ClassWriter& writer) {
  auto file = ClassFile::parse(bytes_of(writer.bytes()), "A.class");
  if (!file) throw std::runtime_error(file.error().message);
  return std::move(*file);
}

std::string parse_error(const std::string& bytes) {
  const auto file = ClassFile::parse(bytes_of(bytes), "A.class");
  return file ? "no error" : file.error().message;
}

// The first free constant of such a class is #5.
std::string error_with(Tag tag, const std::string& body) {
  ClassWriter writer("A");
  writer.constant(tag, body);
  return parse_error(writer.bytes());
}

std::string code_body(const std::string& handlers, const std::string& attributes) {
  return u2({2, 3}) + u4(8) + std::string(8, '\0') + handlers + attributes;
}

TEST(Descriptor, AcceptsOnlyWellFormedOnes) {
  for (const char* good : {"I", "[[J", "La/B;", "[La;"}) EXPECT_TRUE(is_field_descriptor(good)) << good;
  for (const char* bad : {"", "V", "[", "L;", "La", "II", "[V", "L[I;"}) EXPECT_FALSE(is_field_descriptor(bad)) << bad;
  for (const char* good : {"()V", "(I[La;)La;"}) EXPECT_TRUE(is_method_descriptor(good)) << good;
  for (const char* bad : {"", "(", "()", "(V)V", "I)V", "()VV"}) EXPECT_FALSE(is_method_descriptor(bad)) << bad;
}

TEST(Descriptor, SplitsAndSpellsTypes) {
  const MethodDescriptor parts = split_descriptor("(J[[La/B;La)b;)[I");
  EXPECT_THAT(parts.parameters, ElementsAre("J", "[[La/B;", "La)b;"));
  EXPECT_EQ(parts.result, "[I");
  EXPECT_EQ(value_type("(I)La)b;"), "La)b;");
  EXPECT_EQ(value_type("La)b;"), "La)b;");
  EXPECT_EQ(java_name("[[La/B$C;"), "a.B$C[][]");
  EXPECT_EQ(java_name("I"), "I");
  EXPECT_EQ(java_name_of_descriptor("I"), "int");
  EXPECT_EQ(type_name_of(descriptor_of("a/B")), "a/B");
  EXPECT_EQ(package_of("a/b/C"), "a/b");
  EXPECT_EQ(package_of("C"), "");
}

TEST(ModifiedUtf8, BecomesStandardUtf8) {
  EXPECT_EQ(from_modified_utf8("größe"), "größe");
  EXPECT_EQ(from_modified_utf8("\xc0\x80"), std::string(1, '\0'));
  EXPECT_EQ(from_modified_utf8("\xed\xa1\x82\xed\xbe\xb7"), "𠮷");
  EXPECT_EQ(from_modified_utf8("\xed\xa1\x82!"), "\uFFFD!");
  EXPECT_EQ(from_modified_utf8("\xe2\x82"), std::nullopt);
}

TEST(ClassFile, ReadsConstants) {
  ClassWriter w("a/A");
  const std::size_t wide = w.constant(Tag::kLong, std::string(8, '\1'));
  const std::size_t number = w.constant(Tag::kInteger, u4(0xfffffffe));
  const std::size_t ref = w.constant(Tag::kInterfaceMethodref, u2({w.class_ref("Я"), w.name_and_type("m", "()V")}));
  const std::size_t handle = w.constant(Tag::kMethodHandle, "\6" + u2({ref}));
  const std::size_t dynamic = w.constant(Tag::kDynamic, u2({0, w.name_and_type("c", "[I")}));
  const auto file = parse(w.add(w.attribute("BootstrapMethods", u2({1, handle, 2, wide, number}))));

  EXPECT_EQ(file->name, "a/A");
  EXPECT_EQ(file->tag(0), Tag::kInvalid);
  EXPECT_EQ(file->tag(wide + 1), Tag::kInvalid);
  EXPECT_EQ(file->tag(file->constant_count()), Tag::kInvalid);
  EXPECT_EQ(file->integer(number), -2);
  const DynamicRef constant = file->dynamic(dynamic);
  EXPECT_EQ(constant.descriptor, "[I");
  EXPECT_EQ(constant.bootstrap.kind, HandleKind::kInvokeStatic);
  EXPECT_EQ(constant.bootstrap.member.owner, "Я");
  EXPECT_TRUE(constant.bootstrap.member.is_interface);
  EXPECT_EQ(std::vector<std::size_t>(constant.arguments.begin(), constant.arguments.end()),
            (std::vector{wide, number}));
}

TEST(ClassFile, NamesTheCauseOfAnError) {
  EXPECT_EQ(parse_error("<html></html>"), "A.class: not a class file");
  EXPECT_EQ(parse_error(ClassWriter("A").version(44).bytes()), "A.class: there is no class file version 44");
  EXPECT_EQ(parse_error(ClassWriter("A").bytes().substr(0, 20)), "A.class: offset 0x14: the file ends too soon");
  EXPECT_EQ(parse_error(ClassWriter("A", "").bytes()), "A.class: constant #0 does not exist, expected a Class");
  EXPECT_EQ(parse_error(ClassWriter("A", "[I").bytes()), "A.class: constant #4 names an array, expected a class");
  EXPECT_EQ(parse_error(ClassWriter("A").method("m", 0, "(").bytes()),
            "A.class: constant #6 is not a method descriptor");
  EXPECT_EQ(error_with(Tag{2}, ""), "A.class: offset 0x27: constant #5 has the unknown tag 2");
  EXPECT_EQ(error_with(Tag::kUtf8, u2({1}) + "\xff"), "A.class: offset 0x2a: constant #5 is not in modified UTF-8");
  EXPECT_EQ(error_with(Tag::kFieldref, u2({1, 2})), "A.class: constant #1 is a Utf8, expected a Class");
  EXPECT_EQ(error_with(Tag::kString, u2({99})), "A.class: constant #99 does not exist, expected a Utf8");
  EXPECT_EQ(error_with(Tag::kMethodHandle, "\12" + u2({1})), "A.class: a method handle has the unknown kind 10");

  ClassWriter w("A");
  w.constant(Tag::kInvokeDynamic, u2({3, w.name_and_type("m", "()V")}));
  EXPECT_EQ(parse_error(w.bytes()), "A.class: bootstrap method 3 is missing");
}

TEST(ClassFile, RefusesEveryTruncation) {
  ClassWriter w("A", "B", {"C"});
  const std::string bytes =
      w.field("f").method("m", 0, "()V", {w.attribute("Code", code_body(u2({0}), u2({0})))}).bytes();
  ASSERT_EQ(parse_error(bytes), "no error");
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THAT(parse_error(bytes.substr(0, size)), testing::EndsWith("the file ends too soon")) << size;
  }
}

TEST(ClassFile, ReadsDebugTablesOnlyWhenAsked) {
  ClassWriter w("A");
  std::string tables = u2({3}) + w.attribute("LineNumberTable", u2({1, 5, 20}));
  tables += w.attribute("LineNumberTable", u2({1, 2, 10}));
  tables += w.attribute("LocalVariableTable", u2({1, 1, 7, w.utf8("x"), w.utf8("LA;"), 2}));
  const auto file = parse(w.method("m", 0, "()V", {w.attribute("Code", code_body(u2({1, 0, 4, 6, 0}), tables))}));

  EXPECT_THAT(file->code(file->methods[0], DebugInfo::kSkip)->lines, IsEmpty());
  const Code code = *file->code(file->methods[0], DebugInfo::kRead);
  EXPECT_EQ(code.max_locals, 3);
  EXPECT_EQ(code.handlers.at(0).handler, 6);
  EXPECT_THAT((std::vector{code.line_at(1), code.line_at(2), code.line_at(4), code.line_at(7)}),
              ElementsAre(0, 10, 10, 20));
  EXPECT_EQ(code.locals.at(0).name, "x");
  EXPECT_EQ(code.locals.at(0).slot, 2);
}

TEST(ClassFile, BadCodeSpoilsOnlyItsMethod) {
  ClassWriter w("A");
  w.method("none").method("cut", 0, "()V", {w.attribute("Code", u2({1}))});
  w.method("outside", 0, "()V", {w.attribute("Code", code_body(u2({1, 0, 4, 8, 0}), u2({0})))});
  w.method("catcher", 0, "()V", {w.attribute("Code", code_body(u2({1, 0, 4, 4, 1}), u2({0})))});
  const auto file = parse(w);
  std::vector<std::string> errors;
  for (const Member& method : file->methods) errors.push_back(file->code(method, DebugInfo::kSkip).error().message);
  EXPECT_THAT(
      errors,
      ElementsAre("A.class: method none()V: it has no Code attribute",
                  "A.class: method cut()V: its Code attribute ends too soon",
                  "A.class: method outside()V: an exception handler lies outside the code",
                  "A.class: method catcher()V: an exception handler catches constant #1, which is not a Class"));
}

TEST(ClassFile, ReadsMalformedAttributesAsAbsent) {
  ClassWriter w("A");
  w.add(w.attribute("SourceFile", u2({999}))).add(w.attribute("Module", "?"));
  w.add(w.attribute("RuntimeVisibleAnnotations", u2({1, w.utf8("LB;"), 5})));
  const auto file = parse(w.method("m", 0, "()V", {w.attribute("Exceptions", u2({2, 2}))}));
  EXPECT_EQ(file->source_file(), "");
  EXPECT_THAT(file->module_provides(), IsEmpty());
  EXPECT_THAT(file->annotations(file->attributes), IsEmpty());
  EXPECT_THAT(file->declared_exceptions(file->methods[0]), IsEmpty());
}

TEST(ClassFile, SkipsDeeplyNestedAnnotationValues) {
  ClassWriter w("A");
  std::string body = u2({2, w.utf8("LB;"), 1, 1});
  for (int i = 0; i < 200'000; ++i) body += "[" + u2({1});
  body += "s" + u2({1, w.utf8("LC;"), 0});
  const auto file = parse(w.add(w.attribute("RuntimeVisibleAnnotations", body)));
  EXPECT_THAT(file->annotations(file->attributes), ElementsAre("B", "C"));
  EXPECT_THAT(file->annotation_values(file->attributes), IsEmpty());
}

TEST(ClassFile, ReadsMalformedElementValuesAsAbsent) {
  ClassWriter names("A");
  const std::size_t type = names.utf8("LB;");
  const std::size_t word = names.utf8("value");
  const auto read = [&](const std::string& value) {
    ClassWriter w = names;
    const auto file = parse(w.add(w.attribute("RuntimeVisibleAnnotations", u2({1, type, 1, word}) + value)));
    return file->annotation_values(file->attributes).size();
  };
  const std::string whole = "[" + u2({2}) + "c" + u2({type}) + "@" + u2({type, 1, word}) + "e" + u2({type, word});
  EXPECT_EQ(read(whole), 1);
  for (std::size_t length = 0; length < whole.size(); ++length) EXPECT_EQ(read(whole.substr(0, length)), 0) << length;
  for (const std::string& value : {"?" + u2({word}), "s" + u2({999}), "I" + u2({word}), "J" + u2({word}),
                                   "c" + u2({word}), "e" + u2({word, word}), "[" + u2({65535})}) {
    EXPECT_EQ(read(value), 0) << value[0];
  }
}

TEST(ClassFile, ReadsAnnotationsOfMoreParametersThanThereAreAsAbsent) {
  ClassWriter w("A");
  const std::string table = w.attribute("RuntimeVisibleParameterAnnotations", "\2" + u2({0, 1, w.utf8("LB;"), 0}));
  const auto file = parse(w.method("m", 0, "(I)V", {table}).method("m", 0, "(II)V", {table}));
  EXPECT_THAT(file->parameter_annotations(file->methods[0]), IsEmpty());
  EXPECT_EQ(file->parameter_annotations(file->methods[1]).at(1).at(0).type, "B");
}

using Javac = InFolder;

TEST_F(Javac, WritesAttributesThatAreRead) {
  write({{"Cart.java", R"(package shop;
    @Deprecated(since = "1") class Cart<T> {
      static final String NAME = "cart";
      void add(T item, int count) throws java.io.IOException {}
    })"}});
  run("javac -g -parameters -d classes Cart.java");
  const auto path = open({{"classes"}});
  const ClassFile& file = *path->find("shop/Cart").file;
  const Member& add = file.methods.at(1);
  EXPECT_EQ(file.source_file(), "Cart.java");
  EXPECT_EQ(file.constant_string(file.fields.at(0)), "cart");
  EXPECT_EQ(file.signature(add.attributes), "(TT;I)V");
  EXPECT_THAT(file.annotations(file.attributes), ElementsAre("java/lang/Deprecated"));
  EXPECT_THAT(file.parameter_names(add), ElementsAre("item", "count"));
  EXPECT_THAT(file.declared_exceptions(add), ElementsAre("java/io/IOException"));
  EXPECT_EQ(file.code(add, DebugInfo::kRead)->line_at(0), 4);
}

TEST_F(Javac, WritesElementValuesThatAreRead) {
  write({{"Van.java", R"(import java.lang.annotation.*;
    @Retention(RetentionPolicy.RUNTIME) @interface Stop { String value() default "depot"; }
    @Retention(RetentionPolicy.RUNTIME) @interface Round {
      Class<?>[] loads(); ElementType kind(); Stop[] stops(); boolean daily(); long metres();
    }
    @Round(loads = {String.class, int[].class, void.class}, kind = ElementType.TYPE, stops = {@Stop("mill"), @Stop},
           daily = true, metres = 5)
    enum Van { RED(1, ""); Van(int seats, @Stop("farm") String home) {} })"}});
  run("javac -d classes Van.java");
  const auto path = open({{"classes"}});
  const ClassFile& van = *path->find("Van").file;
  const Annotation round = van.annotation_values(van.attributes).at(0);
  EXPECT_EQ(round.type, "Round");
  EXPECT_THAT(round.classes("loads"), ElementsAre("java/lang/String", "[I", "V"));
  EXPECT_THAT(round.texts("kind"), ElementsAre("TYPE"));
  EXPECT_EQ(round.find("kind")->type, "java/lang/annotation/ElementType");
  EXPECT_EQ(round.find("daily")->integer, 1);
  EXPECT_EQ(round.find("metres")->kind, ElementValue::Kind::kOtherNumber);
  EXPECT_THAT(round.nested("stops").at(0).texts("value"), ElementsAre("mill"));
  EXPECT_EQ(round.nested("stops").at(1).find("value"), nullptr);

  const auto parameters = van.parameter_annotations(*std::ranges::find(van.methods, "<init>", &Member::name));
  ASSERT_EQ(parameters.size(), 4);  // the name and the ordinal come first
  EXPECT_THAT(parameters[2], IsEmpty());
  EXPECT_THAT(parameters[3].at(0).texts("value"), ElementsAre("farm"));

  const ClassFile& stop = *path->find("Stop").file;
  EXPECT_EQ(stop.annotation_default(stop.methods.at(0)).value_or(ElementValue{}).text, "depot");
}

}  // namespace
}  // namespace jpta::test
