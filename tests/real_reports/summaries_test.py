"""The summaries of java/demo/Effects.java."""
import unittest

from running import Json, demo, output, results


def paths(terms: list[Json]) -> list[str]:
    return [term["path"] for term in terms]


def writes(case: Json, member: str = "writes") -> list[tuple[str, list[str], bool]]:
    return [(write["location"]["path"], paths(write["values"]), write["always"]) for write in case[member]]


def summaries(*options: str) -> dict[str, Json]:
    report, = results(*demo("Effects"), "--report", "summaries", "--in", "demo.Effects", *options)
    return {method["method"]: method for method in report["methods"]}


class Summaries(unittest.TestCase):
    methods: dict[str, Json]

    @classmethod
    def setUpClass(cls) -> None:
        cls.methods = summaries()

    def plain(self, name: str) -> Json:
        case: Json = self.methods[name]["cases"][0]
        self.assertEqual(case["assumptions"], [])
        return case

    def test_cases_follow_aliasing(self) -> None:
        cases = self.methods["both"]["cases"]
        self.assertEqual([([each["same"] for each in case["assumptions"]], paths(case["returns"])) for case in cases],
                         [([], ["a", "b"]), ([False], ["a"]), ([True], ["b"])])
        self.assertEqual(writes(cases[0]), [("p.item", ["a"], True), ("q.item", ["b"], True)])

    def test_partitions_limit_the_cases(self) -> None:
        for limit in 1, 2:
            self.assertEqual(summaries("--partitions", str(limit))["both"]["cases"],
                             self.methods["both"]["cases"][:limit])

    def test_paths_name_the_heap_on_entry(self) -> None:
        swap = self.plain("swap")
        self.assertEqual(writes(swap), [("this.item", ["other.item"], True), ("other.item", ["this.item"], True)])
        self.assertEqual(paths(swap["reads"]), ["other.item", "this.item"])
        self.assertEqual(swap["reads"][0], {"path": "other.item", "root": "parameter", "parameter": 0,
                                            "fields": ["demo.Effects.item"]})

    def test_primitives_and_statics_count(self) -> None:
        tick = self.plain("tick")
        self.assertEqual(writes(tick), [("this.count", [], True), ("demo.Effects.latest", ["this"], False)])
        self.assertEqual(paths(tick["leaks"]), ["this"])

    def test_only_objects_that_get_out_are_listed(self) -> None:
        made = "(new demo.Effects at Effects.java:32)"
        self.assertEqual(writes(self.plain("holding")), [(made + ".item", ["item"], True)])
        self.assertEqual(paths(self.plain("holding")["returns"]), [made])
        greet = self.plain("greet")
        self.assertEqual((greet["reads"], greet["writes"], self.methods["greet"]["gaps"]), ([], [], []))

    def test_an_exception_can_leave_an_overwritten_value(self) -> None:
        borrow = self.plain("borrow")
        self.assertIn(("this.item", ["null"], True), writes(borrow))
        self.assertEqual(writes(borrow, "passing_writes"), [("this.item", ["loan", "null"], False)])
        self.assertFalse(self.plain("refuse")["returns_normally"])

    def test_a_walk_along_a_list_is_collapsed(self) -> None:
        self.assertCountEqual([path for path, _, _ in writes(self.plain("clear"))],
                              ["this.item", "this.next.item", "this.next.*.item"])

    def test_unknown_effects_have_gaps(self) -> None:
        for name, message in (("add", "java.util.List.add is not followed"),
                              ("addTwice", "demo.Effects.add has unknown effects")):
            self.assertTrue(self.plain(name)["unknown_effects"])
            self.assertEqual([gap["message"] for gap in self.methods[name]["gaps"]], [message])

    def test_methods_need_no_caller(self) -> None:
        self.assertFalse(self.methods["unused"]["reachable"])
        self.assertEqual(writes(self.plain("unused")), [("counts[]", [], False)])

    def test_text(self) -> None:
        text = output(*demo("Effects"), "--report", "summaries", "--in", "Effects.both")
        self.assertIn("  returns  a | b\n", text)
        self.assertIn("  if p == q\n", text)


if __name__ == "__main__":
    unittest.main()
