"""The null report against the annotations in java/demo/Nulls.java and NullHazards.java, in all three formats."""
import json
import re
import unittest

from running import ROOT, Json, demo, output, results

SOURCE = "tests/real_reports/java/demo/Nulls.java"
PROGRAM = [*demo("Nulls"), "--main", "demo.Nulls", "--report", "nulls"]


def annotated(source: str, tag: str) -> dict[int, str]:
    return {number: found[1] for number, line in enumerate((ROOT / source).read_text().splitlines(), 1)
            if (found := re.search(f"// @{tag} (.*)", line))}


def probes(*arguments: str) -> dict[int, Json]:
    report, = results(*arguments)
    return {each["line"]: each for each in report["dereferences"] if each["what"].endswith(".hashCode")}


EXPECTED = annotated(SOURCE, "deref")
LITERALS = annotated(SOURCE, "literal")


class Nulls(unittest.TestCase):
    def test_verdicts_and_literals(self) -> None:
        found = probes(*PROGRAM)
        self.assertEqual(sorted(found), sorted(EXPECTED))
        for line, expected in EXPECTED.items():
            with self.subTest(line=line):
                literal = [LITERALS.get(step["line"], "?") for step in found[line]["path"][:1]]
                self.assertEqual(" ".join([found[line]["verdict"], *literal]), expected, found[line])

    def test_a_path_through_a_constructor_and_a_getter(self) -> None:
        line, = (line for line, expected in EXPECTED.items() if expected == "null box")
        path = probes(*PROGRAM, "--in", "Nulls.boxes")[line]["path"]
        self.assertEqual([(step["kind"], step["method"]) for step in path],
                         [("null", "boxes"), ("argument", "boxes"), ("put", "<init>"), ("get", "get"),
                          ("return", "get")])

    def test_deserialization_runs_no_constructor(self) -> None:
        found, = probes(*PROGRAM, "--main", "demo.Nulls$Reader", "--in", "demo.Nulls$Saved.use").values()
        self.assertEqual((found["verdict"], found["reason"]),
                         ("unknown", "demo.Nulls$Saved.state may be set by deserialization"))

    def test_hazards_take_proofs_away(self) -> None:
        names = annotated("tests/real_reports/java/demo/NullHazards.java", "name")
        hazards: list[tuple[str, set[str], set[str]]] = [
            ("Plain", set(), {"given", "fixed", "changing"}),
            ("Threaded", {"changing"}, {"given", "fixed"}),
            ("Reflective", {"fixed"}, {"given"}),
            ("ReflectiveOfValue", {"fixed"}, {"given"}),
            ("Native", {"fixed"}, set()),
            ("", {"given", "fixed"}, set())]
        for roots, at_risk, safe in hazards:
            with self.subTest(roots=roots):
                flags = ["--main", f"demo.NullHazards${roots}"] if roots else ["--library"]
                found = probes(*demo("NullHazards"), *flags, "--report", "nulls")
                proved = {names[line] for line, each in found.items() if each["verdict"] == "safe"}
                self.assertEqual((proved & at_risk, safe - proved), (set(), set()), found)

    def test_text_lists_only_explicit_nulls(self) -> None:
        text = output(*PROGRAM, "--in", "Nulls.takes")
        self.assertRegex(text, r"call of java.lang.Object.hashCode .* an explicit null may reach it\n"
                               r" +1\. null .*\n +2\. passed to Nulls.takes as given .*\n"
                               r"2 dereferences: 1 safe, 1 reached by null, 0 unknown, 0 unreachable\n$")

    def test_sarif_has_a_code_flow_for_each_finding(self) -> None:
        run, = json.loads(output(*PROGRAM, "--format", "sarif"))["runs"]
        flows = {}
        for result in run["results"]:
            self.assertEqual((result["ruleId"], result["level"]), ("null-dereference", "warning"))
            steps = result["codeFlows"][0]["threadFlows"][0]["locations"]
            lines = [step["location"]["physicalLocation"]["region"]["startLine"] for step in steps]
            flows[lines[-1]] = "null " + LITERALS[lines[0]]
        self.assertEqual({line: flows[line] for line in flows if line in EXPECTED},
                         {line: expected for line, expected in EXPECTED.items() if expected.startswith("null")})


if __name__ == "__main__":
    unittest.main()
