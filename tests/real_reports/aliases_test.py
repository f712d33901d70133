"""The points-to and alias reports against the answers to single questions, and the sample client."""
import itertools
import os
import random
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path

from can_reorder import AliasReport
from running import ROOT, Json, demo, objects_of, output, results, values_of

Pair = tuple[str, str]


def pairs_in(method: Json, groups: str) -> set[Pair]:
    selectors = [value["selector"] for value in method["values"]]
    return {(selectors[a], selectors[b]) for group in method[groups]
            for a, b in itertools.combinations(group["values"], 2)}


class AgreesWithQuestions(unittest.TestCase):
    def compare(self, program: list[str], size: int) -> Counter[str]:
        """Asks about samples of the pairs within methods, of all pairs, and of those said to be one object."""
        report, = results(*program, "--report", "aliases")
        rule = AliasReport(report)
        chance = random.Random(0)
        selectors = list(rule.sets)
        within: list[Pair] = []
        must: set[Pair] = set()
        for method in report["methods"]:
            its_pairs = list(itertools.combinations([value["selector"] for value in method["values"]], 2))
            grouped = pairs_in(method, "may")
            its_pairs = chance.sample(its_pairs, min(size // 10, len(its_pairs)))
            self.assertEqual([pair for pair in its_pairs if pair not in grouped and rule.obstacle(*pair)], [])
            within += its_pairs
            must |= pairs_in(method, "must")
        pairs = [(chance.choice(selectors), chance.choice(selectors)) for _ in range(size)]
        pairs += chance.sample(within, min(size, len(within))) + chance.sample(sorted(must), min(size, len(must)))

        # Where the rule says "may", contexts can still part the two values, so there is nothing to compare.
        # Two casts of one value to unrelated types are never both set, so "must" and "no" both hold; "no" is printed.
        claims = {pair: "must" for pair in pairs if pair in must}
        claims |= {pair: "no" for pair in pairs if not rule.obstacle(*pair)}
        answers = results(*program, "--queries", "-", questions="".join(f'alias "{a}" "{b}"\n' for a, b in claims))
        self.assertEqual([(pair, claim, answer["alias"]) for (pair, claim), answer
                          in zip(claims.items(), answers, strict=True) if answer["alias"] != claim], [])
        return Counter(claims.values())

    def test_annotated_programs(self) -> None:
        claims: Counter[str] = Counter()
        for source in sorted(ROOT.glob("tests/programs/*/*.java")):
            folder = Path(os.environ["PROGRAM_CLASSES"], source.parent.name)
            nested = [path for path in folder.glob(f"{source.stem}$*.class") if "$Absent" not in path.name]
            with self.subTest(source.name):
                claims += self.compare([str(path) for path in (folder / f"{source.stem}.class", *nested)], 300)
        self.assertGreater(claims["no"], 3000)
        self.assertGreater(claims["must"], 10)

    def test_javacc(self) -> None:
        claims = self.compare([f"{os.environ['DEBIAN_JARS']}/javacc.jar", "--main", "javacc"], 1500)
        self.assertGreater(claims["no"], 1000)

    def test_points_to_report_has_the_answers_to_queries(self) -> None:
        report, = results(*demo("Flows"), "--report", "points-to")
        values = values_of(report)
        self.assertLessEqual({"demo.Flows.main:map", "demo.Flows.kept", "demo.Flows$Circle.centre"}, set(values))
        answers = results(*demo("Flows"), "--queries", "-", questions="\n".join(values))
        for value, answer in zip(values.values(), answers, strict=True):
            with self.subTest(value["selector"]):
                self.assertEqual(objects_of(report, value), {each["id"] for each in answer["objects"]})
                self.assertCountEqual([report["gaps"][gap] for gap in report["sets"][value["set"]]["gaps"]],
                                      answer["gaps"])
        listed = [each for block in report["blocks"] for each in block["objects"]]
        self.assertEqual(len(listed), len(set(listed)))
        self.assertCountEqual(listed, [each["id"] for each in report["objects"]])


class Groups(unittest.TestCase):
    def groups(self, method_name: str, kind: str) -> list[str]:
        report, = results(*demo("Flows"), "--report", "aliases", "--in", f"Flows.{method_name}")
        method, = report["methods"]
        return [" ".join(method["values"][i]["name"] for i in group["values"]) for group in method[kind]]

    def test_shared_objects_make_a_group(self) -> None:
        self.assertEqual(self.groups("aliases", "may"), ["first copy second either eitherAgain"])
        self.assertEqual(self.groups("aliases", "must"), ["first copy", "either eitherAgain"])

    def test_a_string_from_the_jdk_may_be_a_literal(self) -> None:
        self.assertEqual(self.groups("overlaps", "may"), ["literal interned"])

    def test_a_gap_joins_all_but_null(self) -> None:
        self.assertEqual(self.groups("gaps", "may"), ["unknown apart"])

    def test_text(self) -> None:
        text = output(*demo("Flows"), "--report", "aliases", "--report", "points-to", "--in", "Flows.aliases")
        self.assertIn("  must alias: first, copy\n", text)
        self.assertIn("  may alias: first, copy, second, either, eitherAgain\n    shared: 2 objects\n", text)
        self.assertIn("  apart: 1 object\n    new demo.Flows$Square", text)


class Client(unittest.TestCase):
    def test_only_a_proof_is_safe(self) -> None:
        cases = [("aliases:first", "aliases:second", 0, "safe"),
                 ("gaps:unknown", "gaps:nothing", 0, "safe"),
                 ("aliases:first", "aliases:either", 1, "both may hold demo.Flows.aliases#0"),
                 ("gaps:unknown", "gaps:apart", 1, "cannot see"),
                 ("overlaps:literal", "overlaps:interned", 1, "the JDK may hand"),
                 ("aliases:first", "aliases:misspelt", 1, "does not have")]
        with tempfile.TemporaryDirectory() as folder:
            report = f"{folder}/aliases.json"
            output(*demo("Flows"), "--report", "aliases", "--json", "-o", report)
            for written, accessed, status, words in cases:
                done = subprocess.run([sys.executable, ROOT / "samples/refactoring/can_reorder.py", report,
                                       f"demo.Flows.{written}", f"demo.Flows.{accessed}"],
                                      capture_output=True, text=True)
                self.assertEqual(done.returncode, status, done.stdout + done.stderr)
                self.assertIn(words, done.stdout)


if __name__ == "__main__":
    unittest.main()
