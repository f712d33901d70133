"""A method or class that cannot be read costs only itself, and nothing is proved from its absence."""
import unittest

from assembler import ANY, OBJECT, PUBLIC, STATIC, Class, Instruction, make
from command import REPORTS, CommandTest, Json, gap_kinds, reports, types_in, warnings_in

TAKE = f"({ANY})V"


def use_as_apple(name: str, load: list[Instruction]) -> tuple[str, str, list[Instruction], list[str]]:
    return name, TAKE, [*load, ("checkcast", "Apple"), ("invokevirtual", "Apple", "eat", "()V"), "return"], ["x"]


def program(fault: list[Instruction]) -> list[Class]:
    """Bad.run would put null wherever it can. Each method of Uses casts and dereferences one such place."""
    bad = Class("Bad").method("run", f"({ANY}){ANY}", [
        ("aload", 0), ("checkcast", "Box"), "aconst_null", ("putfield", "Box", "item", ANY),
        "aconst_null", ("putstatic", "Shared", "item", ANY),
        "aconst_null", ("invokestatic", "Uses", "alsoCalled", TAKE),
        "aconst_null", ("invokestatic", "Uses", "onlyCalled", TAKE),
        ("getstatic", "Shared", "crate", ANY), ("checkcast", "Crate"), ("invokevirtual", "Crate", "spoil", "()V"),
        *fault, "aconst_null", "areturn"], ["x"])
    bad.method("sibling", TAKE, [("aload", 0), ("invokestatic", "Uses", "untouched", TAKE), "return"], ["x"])
    uses = Class("Uses")
    for name in ("returned", "alsoCalled", "onlyCalled", "untouched"):
        uses.method(*use_as_apple(name, [("aload", 0)]))
    uses.method(*use_as_apple("field", [("aload", 0), ("checkcast", "Box"), ("getfield", "Box", "item", ANY)]))
    uses.method(*use_as_apple("global", [("getstatic", "Shared", "item", ANY)]))
    uses.method(*use_as_apple("spoilt", [("aload", 0), ("checkcast", "Crate"), ("getfield", "Crate", "item", ANY)]))

    def call(name: str, slot: int) -> list[Instruction]:
        return [("aload", slot), ("invokestatic", "Uses", name, TAKE)]
    main = Class("Main").main([
        *make("Box"), ("astore", 1), *make("Apple"), ("astore", 2),
        *make("Crate"), "dup", ("astore", 4), ("putstatic", "Shared", "crate", ANY),
        ("aload", 1), ("invokestatic", "Main", "relay", f"({ANY}){ANY}"), ("astore", 3),
        *call("returned", 3), *call("field", 1), *call("global", 1), *call("spoilt", 4),
        *make("Apple"), ("invokestatic", "Uses", "alsoCalled", TAKE),
        ("aload", 2), ("invokestatic", "Bad", "sibling", TAKE)], ["box", "kept", "got", "crate"])
    main.method("relay", f"({ANY}){ANY}", [("aload", 0), ("invokestatic", "Bad", "run", f"({ANY}){ANY}"), "areturn"])

    def holder(name: str) -> Class:
        return Class(name).field("item").constructor([("aload", 0), *make("Apple"), ("putfield", name, "item", ANY)])
    crate = holder("Crate").method("spoil", "()V", [("aload", 0), "aconst_null", ("putfield", "Crate", "item", ANY),
                                                    "return"], access=PUBLIC)
    shared = Class("Shared").field("item", access=PUBLIC | STATIC).field("crate", access=PUBLIC | STATIC)
    shared.method("<clinit>", "()V", [*make("Apple"), ("putstatic", "Shared", "item", ANY), "return"], access=STATIC)
    apple = Class("Apple", OBJECT).constructor().method("eat", "()V", ["return"], access=PUBLIC)
    return [main, bad, uses, holder("Box"), crate, shared, apple]


class Unreadable(CommandTest):
    """What holds whether the method or its whole class is lost."""
    gap = "bad-method"
    touched = ["returned", "field", "global", "alsoCalled", "onlyCalled", "spoilt"]
    untouched = "Uses.untouched:x"

    def build(self) -> str:
        return self.jar(program(["invalid"]))

    def setUp(self) -> None:
        super().setUp()
        self.app = self.build()

    def last_rows(self, report: str, member: str) -> dict[str, Json]:
        return {row["method"]: row for row in self.result(self.app, "--report", report, "--in", "Uses")[member]}

    def test_every_report_finishes_with_one_warning(self) -> None:
        document = self.document(self.app, *reports(*REPORTS), "--check")
        self.assertEqual(len(document["results"]), len(REPORTS) + 1)
        [warning] = warnings_in(document)
        self.assertIn("app.jar: entry Bad.class", warning)

    def test_only_the_answers_that_touch_it_have_a_gap(self) -> None:
        for solver in ("cfl", "andersen", "steensgaard"):
            for value in ("Main.main:got", "Main.main:box.item"):
                self.assertIn(self.gap, gap_kinds(self.result(self.app, "--query", value, "--solver", solver)))
        answer = self.result(self.app, "--query", self.untouched)
        self.assertEqual((types_in(answer), answer["gaps"]), (["Apple"], []))

    def test_flows_and_aliases_are_marked(self) -> None:
        self.assertIn(self.gap, gap_kinds(self.result(self.app, "--flows-to", "Main.java:1")))
        self.assertEqual(self.result(self.app, "--alias", "Main.main:got", "Main.main:box.item")["alias"], "may")

    def test_no_cast_is_proved_safe(self) -> None:
        rows = self.last_rows("casts", "casts")
        for method in set(self.touched) - {"spoilt"}:
            self.assertNotIn(rows[method]["verdict"], ("safe", "unreachable"), method)

    def test_no_dereference_is_proved_safe(self) -> None:
        rows = self.last_rows("nulls", "dereferences")
        for method in self.touched:
            self.assertIn(rows[method]["verdict"], ("unknown", "null"), method)

    def test_what_it_is_handed_is_not_proved_local(self) -> None:
        rows = self.result(self.app, "--report", "escapes", "--in", "Main.main")["allocations"]
        self.assertEqual([row["verdict"] for row in rows if row["type"] == "Box"], ["unknown"])

    def test_its_callers_summary_is_marked(self) -> None:
        [summary] = self.result(self.app, "--report", "summaries", "--in", "Main.relay")["methods"]
        self.assertIn("Bad.run", summary["gaps"][0]["message"])


class BadStack(Unreadable):
    """Its instructions decode, as do those of a method that is too large to analyse."""

    def build(self) -> str:
        return self.jar(program(["pop"]))

    def test_the_rest_of_its_class_is_still_proved(self) -> None:
        self.assertEqual(self.last_rows("casts", "casts")["untouched"]["verdict"], "safe")
        self.assertEqual(self.last_rows("nulls", "dereferences")["untouched"]["verdict"], "safe")


class TruncatedClass(Unreadable):
    """The JVM cannot load it either, so it counts as missing: it reaches only what it is handed."""
    gap = "missing-class"
    touched = ["returned", "field"]
    untouched = "Uses.alsoCalled:x"

    def build(self) -> str:
        main, bad, *others = program([])
        return self.jar([main, *others], {"Bad.class": bytes(bad)[:-40]})


if __name__ == "__main__":
    unittest.main()
