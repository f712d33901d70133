"""Runs random programs, and holds each level of jpta against the runs and against the next level.

The environment variable JPTA names the analyzer, SEEDS=FIRST:END chooses other programs, and KEEP=FOLDER keeps their
sources and classes. Every fourth program starts threads. Those are analysed apart, since one thread anywhere makes
jpta more careful everywhere. Beyond some thirty programs at once, the agent walks the heap too seldom to see much.
"""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from claims import REPORTS, check, instruction
from matching import describe, needs, offers
from random_program import random_program
from real_calls import Call
from recording import JAVAC, Json, Program, Recording, record, run

HERE = Path(__file__).resolve().parent
JPTA = os.environ.get("JPTA", str(HERE.parents[1] / "build" / "jpta"))
SEEDS = range(*map(int, os.environ.get("SEEDS", "0:12").split(":")))
GROUPS = {"alone": [seed for seed in SEEDS if seed % 4 != 3], "threaded": [seed for seed in SEEDS if seed % 4 == 3]}
WITH_REPORTS = [*REPORTS, "--report", "summaries"]
LEVELS = {"default": WITH_REPORTS, "one partition": ["--partitions", "1", *WITH_REPORTS], "no flow": ["--flow", "off"],
          "no contexts": ["--flow", "off", "--context", "off"]}
FROM_THE_DRIVER = ".main([Ljava/lang/String;)V:arg0"
FLOW_LEVELS = ["default", "one partition"]


@dataclass(frozen=True)
class Results:
    """Of one group at one level."""

    recording: Recording
    answers: list[Json]
    reports: dict[str, Json]  # by kind


def compile_programs(folder: Path) -> None:
    """Leaves a class folder for each group, and one called `driver`."""
    sources = [HERE / "workloads" / "Dice.java", HERE / "workloads" / "Driver.java"]
    for group, seeds in GROUPS.items():
        for seed in seeds:
            sources.append(folder / "sources" / group / f"p{seed}" / "P.java")
            sources[-1].parent.mkdir(parents=True)
            sources[-1].write_text(random_program(seed, f"{group}.p{seed}", group == "threaded"))
    run([*JAVAC, "-g", "-proc:none", "-d", folder / "driver", *sources])
    for group in GROUPS:
        shutil.move(folder / "driver" / group, folder / group / group)
        (folder / group / "harness").mkdir()
        shutil.copy(folder / "driver" / "harness" / "Dice.class", folder / group / "harness")


def analyse(whole: Recording, classes: Path, options: Sequence[str]) -> Results:
    prefix = classes.name + "."
    recording = replace(
        whole, variables={selector: held for selector, held in whole.variables.items()
                          if selector.startswith(prefix) and not selector.endswith(FROM_THE_DRIVER)},
        dereferences=[place for place in whole.dereferences if place["class"].startswith(prefix)],
        allocations=[place for place in whole.allocations if place["class"].startswith(prefix)])
    questions = "".join(f'points-to "{selector}"\n' for selector in recording.variables)
    output = subprocess.check_output([JPTA, str(classes), "--json", "--quiet", "--queries", "-", *options],
                                     input=questions.encode())
    results = json.loads(output)["results"]
    return Results(recording, [result for result in results if result["kind"] == "points-to"],
                   {result["kind"]: result for result in results})


class RandomRunsTest(unittest.TestCase):
    results: dict[str, list[Results]]  # by level, for each group
    calls: list[Json]

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        folder = Path(os.environ.get("KEEP", scratch.name)).absolute()
        compile_programs(folder)
        program = Program([str(folder / group) for group in GROUPS], [str(folder / "driver")], "harness.Driver")
        mains = [f"{group}.p{seed}.P" for group, seeds in GROUPS.items() for seed in seeds]
        recording = record(program, mains, folder)
        printed = subprocess.check_output(["java", *program.java_arguments(), "--calls", *mains])
        cls.calls = list(map(json.loads, printed.splitlines()))
        cls.results = {level: [analyse(recording, folder / group, options) for group in GROUPS]
                       for level, options in LEVELS.items()}

    def assert_none(self, faults: list[str]) -> None:
        self.assertFalse(bool(faults), "\n".join([f"{len(faults)} faults, the first of them:", *faults[:12]]))

    def test_answers_hold_all_that_the_runs_held(self) -> None:
        faults = []
        for level, groups in self.results.items():
            for group in groups:
                recording = group.recording
                self.assertEqual([answer["query"] for answer in group.answers], list(recording.variables))
                for answer in group.answers:
                    offered = {key for found in answer["objects"] for key in offers(found)}
                    for origin in (recording.origins[i] for i in recording.variables[answer["query"]]):
                        needed = needs(origin, recording.unfinished)
                        if offered.isdisjoint(needed.exact + needed.by_type):
                            faults.append(f"{level}: {answer['query']} lacks {describe(origin)}")
        self.assert_none(faults)

    def test_each_level_lies_within_the_next(self) -> None:
        faults = []
        for finer, coarser in [("default", "no flow"), ("one partition", "no flow"), ("no flow", "no contexts")]:
            for fine, coarse in zip(self.results[finer], self.results[coarser]):
                for narrow, wide in zip(fine.answers, coarse.answers, strict=True):
                    extra = {found["id"] for found in narrow["objects"]} - {found["id"] for found in wide["objects"]}
                    faults += [f"{narrow['query']}: {finer} has {id}, and {coarser} has not" for id in sorted(extra)]
        self.assert_none(faults)

    def test_strong_updates_narrow_many_answers(self) -> None:
        for level in FLOW_LEVELS:
            for name, group, least in zip(GROUPS, self.results[level], [0.08, 0]):
                share = Counter(answer["precision"] for answer in group.answers)["flow-sensitive"] / len(group.answers)
                print(f"{level}, {name}: {share:.0%} of {len(group.answers)} answers are flow-sensitive")
                self.assertGreater(share, least)

    def test_claims_on_nulls_and_escapes_hold(self) -> None:
        for level in FLOW_LEVELS:
            for name, group in zip(GROUPS, self.results[level]):
                claims = check(group.recording, group.reports["nulls"]["dereferences"],
                               group.reports["escapes"]["allocations"])
                print(f"{level}, {name}: {claims.row()}")
                self.assert_none(claims.findings())
                for tally in (claims.nulls, claims.escapes):
                    self.assertGreater(tally.exercised, 0)
                    self.assertGreater(tally.events, 0)

    def test_nothing_proved_local_comes_back_to_main(self) -> None:
        for group in self.results["default"]:
            local = {instruction(site) for site in group.reports["escapes"]["allocations"]
                     if site["verdict"] == "local" and site["method"] != "main"}
            seen = [group.recording.origins[i] for selector, held in group.recording.variables.items()
                    if ".P.main(" in selector for i in held]
            self.assert_none([describe(site) for site in seen if "offset" in site and instruction(site) in local])

    def test_summaries_without_gaps_cover_real_calls(self) -> None:
        for level in FLOW_LEVELS:
            summaries = {(method["class"], method["method"]): method for group in self.results[level]
                         for method in group.reports["summaries"]["methods"]}
            faults, checked = [], Counter[bool]()
            for printed in self.calls:
                summary, call = summaries[printed["class"], printed["method"]], Call(printed)
                for case in filter(call.meets, [] if summary["gaps"] else summary["cases"]):
                    checked[bool(case["assumptions"])] += 1
                    faults += [f"{printed['class']}.{printed['method']} {fault}" for fault in call.faults(case)]
            print(f"{level}: {checked[False]} calls checked, and {checked[True]} cases with assumptions")
            self.assert_none(faults)
            self.assertGreater(checked[False], len(self.calls) // 5)
            self.assertEqual(checked[True] > 0, level == "default")

    def test_a_summary_that_leaves_out_its_writes_is_caught(self) -> None:
        idle = {"writes": [], "passing_writes": [], "returns": [{"root": "unknown"}], "returns_normally": True}
        calls = list(map(Call, self.calls))
        changes = [call.before != call.after[:len(call.before)] for call in calls]
        self.assertIn(True, changes)
        self.assertEqual([any(call.faults(idle)) for call in calls], changes)


if __name__ == "__main__":
    unittest.main()
