"""Runs the programs in programs/ with the real libraries, and holds jpta's answers against that run and their claims.

README.md says what is checked. The environment variables JPTA and LIBRARY_JARS name the analyzer and the jars' folder.
Arguments name the programs to test; the default is all.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass, replace
from pathlib import Path

from claims import ask, check
from comparison import compare
from recording import JAVAC, Json, Program, Recording, record, run

HERE = Path(__file__).resolve().parent
JPTA = os.environ["JPTA"]
JARS = sorted(map(str, Path(os.environ["LIBRARY_JARS"]).glob("*.jar")))
LEAST_USABLE = 0.9  # of the answers about all of a program's variables, unless it claims a gap
CLAIM = re.compile(r"@(alloc|points-to|includes|excludes|gap) (\w+)(?::([^@]*))?")


@dataclass(frozen=True)
class Claim:
    line: int
    verb: str
    subject: str
    names: frozenset[str]


def claims_in(source: Path) -> list[Claim]:
    return [Claim(line, found[1], found[2], frozenset((found[3] or "").split()))
            for line, text in enumerate(source.read_text().splitlines(), 1)
            for found in CLAIM.finditer(text.partition("// ")[2])]


def is_of(program: str, name: str) -> bool:
    """Whether a class or a selector belongs to the program."""
    return re.match(rf"{program}\b", name) is not None


class ProgramsTest(unittest.TestCase):
    sources = sorted((HERE / "programs").glob("*.java"))
    maxDiff = None
    folder: Path
    recording: Recording

    @classmethod
    def setUpClass(cls) -> None:
        """One JVM runs them all, since starting the libraries under the agent takes most of the time."""
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        classes = cls.folder / "classes"
        run([*JAVAC, "-g", "-parameters", "-proc:none", "-Xlint:all,-classfile,-path", "-Werror", "-d", classes,
             "-cp", os.pathsep.join(JARS), HERE / "RunAll.java", *cls.sources])
        names = [source.stem for source in cls.sources]
        cls.recording = record(Program([str(classes)], JARS, "RunAll"), names, cls.folder)

    def run_of(self, program: str) -> Recording:
        """The part of the run that is the program's, which jpta gets with only its own classes."""
        own = self.folder / program
        own.mkdir(exist_ok=True)
        for file in (self.folder / "classes").glob("*.class"):
            if is_of(program, file.name):
                (own / file.name).write_bytes(file.read_bytes())
        whole = self.recording
        methods, dereferences, allocations = ([place for place in places if is_of(program, place["class"])]
                                              for places in (whole.methods, whole.dereferences, whole.allocations))
        variables = {name: origins for name, origins in whole.variables.items()
                     if is_of(program, name) and not name.startswith(f"{program}.main([Ljava/lang/String;)V:arg")}
        return replace(whole, program=Program([str(own)], JARS, program), methods=methods, variables=variables,
                       dereferences=dereferences, allocations=allocations, skipped=[])

    def test_answers_hold_the_run_and_are_narrow(self) -> None:
        for source in self.sources:
            with self.subTest(source.stem):
                recording = self.run_of(source.stem)
                result = compare(recording, JPTA)
                has_gaps = any(claim.verb == "gap" for claim in claims_in(source))
                misses = [str(miss) for miss in result.misses if miss.is_silent or not has_gaps]
                if misses:
                    self.fail("the answers miss\n" + "\n".join(misses))
                self.assertEqual(result.unreached_methods, [])
                self.assertEqual(check(recording, *ask(recording, JPTA)).findings(), [])
                if not has_gaps:
                    self.assertGreaterEqual(result.usable_answers / result.precisions.total(), LEAST_USABLE)

    def test_claims_are_true_and_answered(self) -> None:
        for source in self.sources:
            recording = self.run_of(source.stem)
            claims = claims_in(source)
            sites = {claim.line: claim.subject for claim in claims if claim.verb == "alloc"}
            asked = [claim for claim in claims if claim.verb != "alloc"]
            self.assertTrue(asked, f"{source.name} claims nothing")
            questions = "".join(f"points-to {source.name}:{claim.line}:{claim.subject}\n" for claim in asked)
            done = subprocess.run([JPTA, *recording.program.jpta_arguments(), "--json", "--quiet", "--queries", "-"],
                                  input=questions, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            with_gaps = {(claim.line, claim.subject) for claim in asked if claim.verb == "gap"}
            for claim, answer in zip(asked, json.loads(done.stdout)["results"], strict=True):
                with self.subTest(f"{source.name}:{claim.line}"):
                    self.check_truth(claim, recording, sites)
                    self.check_answer(claim, answer, sites)
                    if (claim.line, claim.subject) not in with_gaps:
                        self.assertEqual([gap["message"] for gap in answer["gaps"]], [])

    def check_truth(self, claim: Claim, recording: Recording, sites: dict[int, str]) -> None:
        """The sites that a claim names are those whose objects the run stored on that line."""
        origins = [recording.origins[index] for name, indices in recording.variables.items()
                   if name.endswith(f"@{claim.line}") for index in indices]
        self.assertTrue(origins, "the run stored nothing here")
        seen = {sites.get(origin["line"], "") for origin in origins if origin["kind"] == "application"}
        named = claim.names & set(sites.values())
        self.assertEqual(named & seen if claim.verb == "excludes" else named - seen, set(), "not so in the run")

    def check_answer(self, claim: Claim, answer: Json, sites: dict[int, str]) -> None:
        names = {sites[found["line"]] if found["kind"] == "new" and found.get("application") and found["line"] in sites
                 else re.split(r"[.$]", found["type"])[-1] for found in answer["objects"]}
        if claim.verb == "gap":
            self.assertLessEqual(claim.names, {gap["kind"] for gap in answer["gaps"]})
        elif claim.verb == "includes":
            self.assertLessEqual(claim.names, names)
        elif claim.verb == "excludes":
            self.assertEqual(claim.names & names, set())
        else:
            self.assertEqual(names, claim.names)

    def test_the_solvers_agree(self) -> None:
        for source in self.sources:
            with self.subTest(source.stem):
                arguments = self.run_of(source.stem).program.jpta_arguments()
                done = subprocess.run([JPTA, *arguments, "--quiet", "--check"], capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, done.stdout[-2000:] + done.stderr)


if __name__ == "__main__":
    if sys.argv[1:]:
        ProgramsTest.sources = [HERE / "programs" / f"{name}.java" for name in sys.argv[1:]]
    unittest.main(argv=sys.argv[:1])
