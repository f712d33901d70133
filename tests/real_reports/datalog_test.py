"""gringo, given the exported rules and facts, must find exactly what jpta's own Andersen solver does."""
import re
import subprocess
import unittest

from running import demo, objects_of, output, results, values_of


def solve(*arguments: str) -> set[tuple[str, str]]:
    program = output(*arguments, "--report", "graph", "--format", "datalog")
    done = subprocess.run(["gringo", "--text", "--warn=none"], input=program, capture_output=True, encoding="utf-8",
                          check=True)
    if ":-" in re.sub(r'".*"', "", done.stdout):
        raise AssertionError("rules are left after grounding, so the program is not stratified")
    return set(re.findall(r'^points_to\("(.*)","(.*)"\)\.$', done.stdout, re.MULTILINE))


class Datalog(unittest.TestCase):
    def test_gringo_agrees_with_andersen(self) -> None:
        for program in demo("Flows"), demo("Casts"):
            report, = results(*program, "--report", "points-to", "--solver", "andersen")
            expected = {(selector, each) for selector, value in values_of(report).items()
                        for each in objects_of(report, value)
                        if selector != "demo.Flows$Circle.centre"}  # an instance field is no node
            self.assertGreater(len(expected), 20)
            self.assertEqual(solve(*program), expected)

    def test_in_narrows_the_answer_but_not_the_graph(self) -> None:
        self.assertEqual(solve(*demo("Flows"), "--in", "Flows.Circle.part"),
                         {pair for pair in solve(*demo("Flows")) if pair[0].startswith("demo.Flows$Circle.part:")})


if __name__ == "__main__":
    unittest.main()
