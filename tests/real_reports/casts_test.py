"""The cast report against the annotations in java/demo/Casts.java, in all three formats."""
import json
import re
import unittest

from running import ROOT, demo, output, results

SOURCE = "tests/real_reports/java/demo/Casts.java"
EXPECTED = {number: found[1].split() for number, line in enumerate((ROOT / SOURCE).read_text().splitlines(), 1)
            if (found := re.search(r"// @cast (.*)", line))}


class Casts(unittest.TestCase):
    def test_verdicts_and_objects_at_fault(self) -> None:
        report, = results(*demo("Casts"), "--report", "casts")
        types = {each["id"]: each["type"] for each in report["objects"]}
        casts = {cast["line"]: cast for cast in report["casts"] if cast["class"] == "demo.Casts"}
        self.assertEqual(sorted(casts), sorted(EXPECTED))
        for line, (verdict, *at_fault) in EXPECTED.items():
            with self.subTest(line=line):
                cast = casts[line]
                self.assertIn(cast["verdict"], ("may-fail", "unknown") if verdict == "not-safe" else (verdict,), cast)
                if verdict == "may-fail":
                    self.assertEqual([types[each] for each in cast["objects"]], at_fault)

    def test_a_coarser_level_proves_no_more(self) -> None:
        for level in ["--context", "off"], ["--timeout", "0"], ["--solver", "andersen", "--scope", "points-to"]:
            report, = results(*demo("Casts"), "--report", "casts", *level)
            safe = [cast["line"] for cast in report["casts"]
                    if cast["verdict"] == "safe" and cast["class"] == "demo.Casts"]
            self.assertEqual({EXPECTED[line][0] for line in safe}, {"safe"}, level)

    def test_text_honours_in(self) -> None:
        text = output(*demo("Casts"), "--report", "casts", "--in", "Casts.guards")
        self.assertRegex(text, r"may fail: .*\n    new demo.Casts\$Stone ")
        self.assertTrue(text.endswith("6 casts: 2 safe, 4 may fail, 0 unknown, 0 unreachable\n"), text)

    def test_sarif_has_every_cast_that_is_not_safe(self) -> None:
        log = json.loads(output(*demo("Casts"), "--report", "casts", "--format", "sarif",
                                "--source-path", "tests/real_reports/java"))
        self.assertEqual(log["version"], "2.1.0")
        run, = log["runs"]
        self.assertTrue(run["invocations"][0]["executionSuccessful"])
        lines = []
        for result in run["results"]:
            self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], result["ruleId"])
            self.assertEqual((result["kind"], result["level"]),
                             ("fail", "warning") if result["ruleId"] == "cast-may-fail" else ("open", "none"))
            place = result["locations"][0]["physicalLocation"]
            self.assertEqual(place["artifactLocation"]["uri"], SOURCE)
            if "Colour" not in result["locations"][0]["logicalLocations"][0]["fullyQualifiedName"]:
                lines.append(place["region"]["startLine"])
        self.assertCountEqual(lines, [line for line, words in EXPECTED.items() if words != ["safe"]])


if __name__ == "__main__":
    unittest.main()
