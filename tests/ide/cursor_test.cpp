// Each mark in the Java below, such as /*variable A B*/, says what a cursor on the next token must find: the kind of
// target, a star if it is a union, and the types of exactly the objects that it holds.
#include "ide/source/cursor.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <set>

#include "ide/source/field_lines.h"
#include "tests/cli/scratch.h"

namespace jpta::ide {
namespace {

constexpr std::string_view kJava8Marks = R"(package p;
import java.util.*;
import java.util.function.*;
class A {} class B {} class C {}
class Node { Node next; Object item; Object get() { return /*field A B*/item; } }
class Head extends Node {} class Middle extends Node {} class Tail extends Node {}
public class Main {
  static final String /*field String*/TEXT = "text";
  enum Kind { /*field Main$Kind*/ONE, TWO { Object f() { Object o = new B(); return /*variable B*/o; } };
    Object f() { Object o = new A(); return /*variable A*/o; } }
  private Object /*field C*/x = /*allocation C*/new C();
  @SuppressWarnings("all")
  Object copy = /*field C*/x.getClass() == null ? null : null;
  Main() {}
  Main(int overload) {}
  static Object same(Object o) { return o; }
  static void use(Object... all) {}
  private Object hidden() { return new B(); }

  void shadows(Object /*variable A*/x) {
    use(/*variable A*/x, /*variable Main*/this./*field C*/x);
    /*variable B*/x = new B();
    { Object v = new A(); use(/*variable A*/v); } { Object /*variable B*/v = new B(); use(/*variable B*/v); }
    use(/*field String*/TEXT);
    if (x != null) { Object /*variable C*/unnamed = new C(); }
  }
  void fieldThenLocal() { use(/*field C*/x); Object x = new A(); use(/*variable A*/x); }

  static void chains(boolean flag) {
    Node n = new Head();
    n.next = new Middle(); n.next./*field Tail*/next = new Tail();
    n.item = new A(); n.next.item = new B();
    use(/*variable Head*/n./*field Middle*/next./*field Tail*/next);
    use(n./*call A*/get(), n.next./*call B*/get());
    use(/*call A*/same(/*call B*/same(new B()) == null ? null : new A()));
    use(n
        ./*field Middle*/next
        ./*call B*/get(),
        /*variable Head*/n);
    Node m = n;
    /*variable Middle*/m = /*variable Head*/m.next;
    for (Node k = /*variable Head*/n; flag; k = /*variable Middle*/n) n = m;
    Object /*variable A B*/late;
    if (flag) /*variable A*/late = new A(); else /*variable B*/late = new B();
    /*call*/use(late);
    for (Object /*variable C*/each : /*allocation C[]*/new C[] {new C()}) use(each);
    try { throw new Error(); } catch (Error /*variable Error*/e) { use(e); } finally { use(/*variable* A B*/late); }
    int /*nothing*/count = 0; /*nothing*/Node unused = null; use(/*nothing*/count);
  }

  void lambdas() {
    Object kept = new C();
    Consumer<Object> f = /*variable A*/o -> use(/*variable A*/o), g = (Object /*variable B*/o) -> use(/*variable B*/o);
    f.accept(new A()); g.accept(new B());
    Function<Object, Function<Object, Object>> h = p -> q -> same(/*variable A*/p) == /*variable B*/q ? /*variable C*/kept : null;
    h.apply(new A()).apply(new B());
    Supplier<Object> s = A/*allocation Supplier*/::new, t = () /*allocation Supplier*/-> new HashMap<A, B>(/*field C*/x.hashCode());
    use(s./*call A*/get(), t.get());
  }

  void classes() {
    Object captured = new A();
    Runnable r = new Runnable() { public void run() { Object v = new B(); use(/*variable B*/v, /*variable A*/captured); } }, s = /*allocation Main$2*/new Runnable() { public void run() { Object v = new C(); use(/*variable C*/v); } };
    r.run(); s.run();
    class Local { Object /*field A*/own = /*variable A*/captured; Object get() { return /*field C*/x; } }
    new Local().get();
    new Inner().run();
  }
  class Inner { void run() { use(Main./*variable* Main*/this./*field C*/x, /*call B*/hidden(), /*variable Main$Inner*/this); } }

  static void text() {
    Object é = new A(), b = new B();
    use("😀 b \" /*nothing*/é", '"', /* b é */ /*variable A*/é, /*variable B*/b); // /*nothing*/b
  }

  public static void main(String[] args) {
    Main main = new Main();
    main.shadows(new A()); main.fieldThenLocal(); main.lambdas(); main.classes();
    chains(args.length > 0); text(); Kind.ONE.f(); Kind.TWO.f();
  }
}
)";

constexpr std::string_view kJava17Marks = R"(package p;
class A {} class B {}
public class Main {
  record Pair(Object /*field A*/left, Object right) { Pair { use(/*variable* B*/right); } }
  static void use(Object... all) {}
  public static void main(String[] args) {
    Object a = new A(), b = new B();
    use("""
        /*nothing*/a " \""" b
        """, /*variable A*/a);
    Object /*variable A B*/picked = switch (args.length) {
      case 0 -> /*variable A*/a;
      default -> { yield /*variable B*/b; }
    };
    if (picked instanceof B /*variable B*/found) use(/*variable B*/found);
    var /*variable Main$Pair*/pair = new Pair(a, b);
    use(pair./*call A*/left());
  }
}
)";

class CursorTest : public testing::Test {
 protected:
  void compile(std::string_view text, std::string_view options) {
    text_ = text;
    folder_.write("Main.java", text_);
    const std::string command = fmt::format("cd '{}' && javac -encoding UTF-8 -nowarn {} -d classes Main.java",
                                            folder_.path().string(), options);
    ASSERT_EQ(std::system(command.c_str()), 0);
    analysis_ = std::get<0>(api::Analysis::open({.inputs = {folder_.path() / "classes"}}));
  }

  Position position_of(std::size_t offset) const {
    Position position;
    for (const unsigned char byte : text_.substr(0, offset)) {
      if (byte == '\n') position = {position.line + 1, -1};
      if ((byte & 0xc0) != 0x80) position.character += byte >= 0xf0 ? 2 : 1;
    }
    return position;
  }

  Expected<std::optional<Target>> target_after(std::string_view before) {
    return target_at(*analysis_, "/any/where/Main.java", text_, position_of(text_.find(before) + before.size()));
  }

  std::string describe(Position position) {
    const Expected<std::optional<Target>> found = target_at(*analysis_, "/any/where/Main.java", text_, position);
    if (!found) return found.error().message;
    if (!*found) return "nothing";
    const Target& target = **found;
    constexpr const char* kKinds[] = {"variable", "field", "call", "allocation"};
    std::string description = fmt::format("{}{}", kKinds[static_cast<int>(target.kind)], target.is_union ? "*" : "");
    if (target.selector.empty()) return description;
    const api::Result result = analysis_->ask({api::Question::Kind::kPointsTo, {target.selector}});
    if (const auto* failure = std::get_if<api::Failure>(&result)) return failure->message;
    std::set<std::string> types;
    for (const api::ObjectRef& object : std::get<api::PointsTo>(result).objects) {
      types.insert(object->type.substr(object->type.rfind('.') + 1));
    }
    return fmt::format("{} {}", description, fmt::join(types, " "));
  }

  void check_marks() {
    int marks = 0;
    for (std::size_t start = text_.find("/*"); start != std::string::npos; start = text_.find("/*", start + 1)) {
      if (text_[start + 2] == ' ') continue;
      const std::size_t end = text_.find("*/", start);
      const Position position = position_of(end + 2);
      EXPECT_EQ(describe(position), text_.substr(start + 2, end - start - 2))
          << "at " << position.line + 1 << ":" << position.character << ", " << text_.substr(end + 2, 20);
      ++marks;
    }
    EXPECT_GT(marks, 5);
  }

  cli::Scratch folder_;
  std::string text_;
  std::unique_ptr<api::Analysis> analysis_;
};

TEST_F(CursorTest, FindsTheValueUnderEachMark) {
  compile(kJava8Marks, "-g");
  check_marks();

  const Target made = **target_after("= /*allocation C*/");
  EXPECT_EQ(made.name, "new C");
  EXPECT_EQ(made.range, (Range{{10, 48}, {10, 53}}));
  EXPECT_THAT(made.methods, testing::ElementsAre("p.Main.<init>()V", "p.Main.<init>(I)V"));
  EXPECT_EQ(made.site, "p.Main.<init>()V#5|p.Main.<init>(I)V#5");
  EXPECT_EQ(made.places.at(0), (api::Place{"p.Main", "<init>", "()V", "p/Main.java", 11, 5}));
  const api::Result flows = analysis_->ask({api::Question::Kind::kFlowsTo, {made.site}});
  EXPECT_THAT(std::get<api::Values>(flows).values,
              testing::Contains(testing::Field(&api::Value::selector, "p.Main.x")));

  const int line_of_n = position_of(text_.find("use(n\n")).line;
  EXPECT_EQ(describe({line_of_n, 1000}), "variable Head") << "a cursor beyond the end of a line is at its end";
  EXPECT_EQ((*target_after("/*variable A B*/late"))->name, "late") << "a cursor at the end of a name is on it";
}

TEST_F(CursorTest, SeesThroughTheAccessorsOfJava8AndReadsCrLf) {
  std::string text;
  for (const char c : kJava8Marks) text += c == '\n' ? std::string("\r\n") : std::string(1, c);
  compile(text, "-g --release 8");
  check_marks();
}

TEST_F(CursorTest, ReadsNewerSyntaxAndSurvivesItsEveryPrefixAndSuffix) {
  compile(kJava17Marks, "-g");
  check_marks();

  const Position pair = position_of(text_.find("pair./*"));
  for (std::size_t cut = 0; cut < text_.size(); ++cut) {
    for (const std::string& broken : {text_.substr(0, cut), text_.substr(cut)}) {
      const Expected<std::optional<Target>> found = target_at(*analysis_, "Main.java", broken, pair);
      if (!found || !*found) continue;
      EXPECT_LE((*found)->range.start, pair);
    }
  }
  EXPECT_EQ(describe({-1, -1}), "nothing");
  EXPECT_EQ(describe({1000, 0}), "nothing");
}

TEST(FieldLines, TellClassesApart) {
  const java::Source source = java::read_source(R"(package p;
    class A {
      class B { Object f; }
      Object f;
      void m(Object kept) {
        class L { Object f; }
        new Object() {
          Object f = kept;
        };
      }
      record R(Object f) {}
    })");
  EXPECT_EQ(line_of_field(source, "p.A", "f"), 4);
  EXPECT_EQ(line_of_field(source, "p.A$B", "f"), 3);
  EXPECT_EQ(line_of_field(source, "p.A$1L", "f"), 6);
  EXPECT_EQ(line_of_field(source, "p.A$1", "f"), 8);
  EXPECT_EQ(line_of_field(source, "p.A$1", "val$kept"), 7);
  EXPECT_EQ(line_of_field(source, "p.A$R", "f"), 11);
  EXPECT_EQ(line_of_field(source, "p.Other", "f"), 0);
}

TEST_F(CursorTest, SaysWhyItCannotMap) {
  compile(kJava17Marks, "");
  EXPECT_EQ(target_after("/*variable Main$Pair*/").error().message,
            "p/Main.java was compiled without the names of its variables");
  EXPECT_EQ(describe(position_of(text_.find("left()"))), "call A") << "a call needs only lines";
  EXPECT_EQ(target_at(*analysis_, "Main.java", "package q; class Main { Object f; }", {0, 31}).error().message,
            "no class was compiled from q/Main.java");
  EXPECT_EQ(source_path_of("/src/Main.java", "/* package a; */ package q.r;"), "q/r/Main.java");

  compile(kJava17Marks, "-g:source");
  EXPECT_EQ(target_after("/*call A*/").error().message, "p/Main.java was compiled without line numbers");
}

}  // namespace
}  // namespace jpta::ide
