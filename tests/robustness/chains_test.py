"""Long chains overflow no stack, with any solver or report.

The stack is so small that a frame of 64 bytes for each link would overflow it. CHAIN_LENGTH=100000 runs longer
chains, which takes minutes.
"""
import os
import re
import resource
import unittest

import chains
from assembler import Class
from command import IS_SANITIZED, REPORTS, CommandTest, gap_kinds, reports, types_in

LENGTH = int(os.environ.get("CHAIN_LENGTH", 4000))
SMALL_STACK = {} if IS_SANITIZED else {resource.RLIMIT_STACK: 192 << 10}  # threads get the same
LAST = ["--query", "Main.main:last"]
LEVELS = ["", "--solver andersen", "--solver steensgaard", "--solver types", "--fields based", "--fields insensitive",
          "--scope points-to", "--timeout 0.000001"]


class Chains(CommandTest):
    def text(self, *arguments: str) -> str:
        return self.jpta(*arguments, "--quiet", limits=SMALL_STACK)[0]

    def check(self, classes: list[Class], steps: int) -> None:
        """`steps` is the least that the exact path has."""
        app = self.jar(classes)
        for level in LEVELS:
            with self.subTest(level):
                answers = self.text(app, *level.split(), *LAST, "--explain", "--flows-to", chains.APPLE_SITE, "--all")
                self.assertRegex(answers, r"\n  new Apple +Main.java:1 ")
                self.assertRegex(answers, r"\n +Main.main\S*:last ")
                if not level:
                    self.assertIn("Main.main:last may point to 1 object", answers)
                    self.assertGreaterEqual(len(re.findall(r"\n +\d+\. ", answers)), steps)
        everything = self.text(app, *reports(*REPORTS), "--check", "--alias", "Main.main:first", "Main.main:last")
        self.assertIn("must alias", everything.splitlines()[-2])
        self.assertIn("variable(\"Main.main:last\"", self.text(app, "--report", "graph", "--format", "datalog"))
        self.assertTrue(self.text(app, *LAST, "--explain", "--format", "dot").endswith("}\n"))

    def test_casts(self) -> None:
        self.check(chains.casts(LENGTH), LENGTH // 2)

    def test_assignments(self) -> None:
        self.check(chains.assignments(LENGTH), LENGTH)

    def test_calls(self) -> None:
        self.check(chains.calls(LENGTH), LENGTH)

    def test_hops(self) -> None:
        self.check(chains.hops(LENGTH), LENGTH)

    def test_nesting(self) -> None:
        self.check(chains.nesting(LENGTH), 2)

    def test_subclasses_are_cut_at_the_limit(self) -> None:
        document = self.document(self.jar(chains.subclasses(LENGTH)), *LAST, limits=SMALL_STACK)
        self.assertEqual(len(document["warnings"]), 1)
        self.assertEqual(gap_kinds(document["results"][0]), {"missing-class"})

    def test_100_000_hops(self) -> None:
        """In quadratic time this would take minutes."""
        document = self.document(self.jar(chains.hops(100_000)), *LAST, limits=SMALL_STACK)
        self.assertEqual(types_in(document["results"][0]), ["Apple"])


if __name__ == "__main__":
    unittest.main()
