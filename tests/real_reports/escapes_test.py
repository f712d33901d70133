"""The escape report on java/demo/Escapes.java, whose comments give the exact verdicts."""
import json
import unittest

from running import ROOT, Json, demo, output, results

SOURCE = (ROOT / "tests/real_reports/java/demo/Escapes.java").read_text().splitlines()
EXPECTED = {number: line.split("// @escape ")[1].split() for number, line in enumerate(SOURCE, 1)
            if "// @escape " in line}
REPORT = [*demo("Escapes"), "--report", "escapes"]


def line_of(text: str) -> int:
    return next(number for number, line in enumerate(SOURCE, 1) if text in line)


class Escapes(unittest.TestCase):
    rows: list[Json]

    @classmethod
    def setUpClass(cls) -> None:
        cls.rows = results(*REPORT)[0]["allocations"]

    def last_row(self, text: str) -> Json:
        return [row for row in self.rows if row["line"] == line_of(text)][-1]

    def test_every_verdict_is_exact(self) -> None:
        self.assertEqual({row["line"] for row in self.rows}, set(EXPECTED))
        for line, verdicts in EXPECTED.items():
            with self.subTest(SOURCE[line - 1].strip()):
                found = [row for row in self.rows if row["line"] == line]
                self.assertEqual([row["verdict"] for row in found], verdicts, [row["reason"] for row in found])

    def test_reasons_name_the_way_out(self) -> None:
        for text, reason in [("new int[1]", "held by the result"),
                             ("into.next = ", "stored under the parameter into"),
                             ("new IllegalArgumentException", "thrown"),
                             ("SHARED.item", "reachable from the static field demo.Escapes.SHARED"),
                             ("Box first", "shared with another thread by java.lang.Thread.start"),
                             ("unseen(new", "reachable from code that jpta cannot see")]:
            self.assertEqual(self.last_row(text)["reason"], reason)
        self.assertEqual([gap["kind"] for gap in self.last_row("unseen(new")["gaps"]], ["native"])

    def test_the_chain_of_holders_leads_to_the_store(self) -> None:
        row = self.last_row("Object[] items")
        self.assertEqual([(holder["field"], holder["objects"]) for holder in row["holders"]],
                         [("demo.Escapes$Bag.items", [self.last_row("Bag bag")["id"]])])
        self.assertEqual(row["cause"]["line"], line_of("kept = bag"))

    def test_a_row_does_not_depend_on_the_others(self) -> None:
        self.assertEqual(results(*REPORT, "--in", "Escapes.threads")[0]["allocations"],
                         [row for row in self.rows if row["method"] == "threads"])

    def test_text_counts_the_verdicts(self) -> None:
        self.assertIn("2 allocations: 1 local, 1 caller", output(*REPORT, "--in", "Escapes.recursive"))

    def test_sarif_has_a_result_for_each_that_escapes(self) -> None:
        found = json.loads(output(*REPORT, "--format", "sarif"))["runs"][0]["results"]
        self.assertEqual([result["ruleId"] for result in found],
                         ["escape-" + row["verdict"] for row in self.rows
                          if row["verdict"] not in ("local", "unreachable")])


if __name__ == "__main__":
    unittest.main()
