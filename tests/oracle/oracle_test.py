"""Tests of the oracle itself: the agent records what happened, and the comparer fails when it should.

The environment variable JPTA names the analyzer.
"""

import os
import subprocess
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from claims import ask, check, instruction
from comparison import compare
from matching import describe, needs, offers
from recording import Json, Program, Recording, record, run

HERE = Path(__file__).resolve().parent
SOURCE = HERE / "workloads" / "Specimen.java"
JPTA = os.environ.get("JPTA", str(HERE.parents[1] / "build" / "jpta"))


def line_of(marker: str) -> int:
    return next(i for i, line in enumerate(SOURCE.read_text().splitlines(), 1) if line.endswith(f"// @{marker}"))


def parameter(method: str) -> str:
    return f"Specimen.{method}(Ljava/lang/Object;)V:arg0"


class SpecimenTest(unittest.TestCase):
    folder: Path
    recording: Recording

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        run(["javac", "-g:lines", "-d", cls.folder, SOURCE])
        cls.recording = record(Program([scratch.name], [], "Specimen"), [], cls.folder)

    def origins(self, selector: str) -> list[Json]:
        return [self.recording.origins[i] for i in self.recording.variables[selector]]

    def sites(self, selector: str) -> set[tuple[str, int | None]]:
        return {(origin["type"], origin.get("line")) for origin in self.origins(selector)}

    def planted(self, method: str) -> Recording:
        """As if the method had also been given the second box."""
        variables = dict(self.recording.variables)
        variables[parameter(method)] = variables[parameter(method)] + variables[parameter("second")]
        return replace(self.recording, variables=variables)

    def test_tells_sites_apart(self) -> None:
        self.assertEqual(self.sites(parameter("first")), {("Specimen$Box", line_of("first"))})
        self.assertEqual(self.sites(parameter("second")), {("Specimen$Box", line_of("second"))})
        self.assertEqual(self.sites(parameter("function")), {("java.util.function.Supplier", line_of("lambda"))})
        self.assertEqual(self.sites(parameter("level")),
                         {("java.lang.String[][]", line_of("grid")), ("java.lang.String[]", line_of("grid"))})

    def test_knows_the_site_inside_the_constructor(self) -> None:
        self.assertIn(("Specimen$Box", line_of("first")), self.sites("Specimen$Box.<init>(Z)V:this"))
        self.assertEqual([site["line"] for site in self.recording.unfinished], [line_of("throws")])

    def test_records_stores_by_slot_with_original_offsets(self) -> None:
        [origin] = self.origins(f"Specimen.afterSwitch(JI)J:slot3@{line_of('stored')}")
        listing = subprocess.check_output(["javap", "-c", self.folder / "Specimen.class"], text=True)
        self.assertIn(f" {origin['offset']}: newarray", listing)

    def test_records_constants_by_value(self) -> None:
        self.assertEqual(set(map(describe, self.origins(parameter("text")) + self.origins(parameter("constant")))),
                         {"literal 'literal'", "java.lang.String from an unseen site", "class 'Specimen$Box'"})

    def test_the_true_recording_passes(self) -> None:
        result = compare(self.recording, JPTA)
        self.assertEqual(list(result.findings()), [])
        self.assertTrue(result.passes())

    def test_an_answer_with_a_gap_is_not_usable(self) -> None:
        variables = {name: self.recording.variables[name] for name in map(parameter, ("first", "flagged"))}
        result = compare(replace(self.recording, variables=variables), JPTA)
        self.assertEqual(result.row()["Usable"], "50.0%")
        self.assertTrue(result.passes(least_usable=50))
        self.assertFalse(result.passes(least_usable=51))

    def test_a_planted_miss_fails_the_command(self) -> None:
        file = self.folder / "planted.json"
        self.planted("first").save(file)
        done = subprocess.run([sys.executable, HERE / "oracle.py", "compare", file, "--jpta", JPTA],
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        [miss] = [line.split("\t") for line in done.stdout.splitlines() if "\t" in line]
        self.assertEqual(miss[:3], ["SILENT", parameter("first"), describe(self.origins(parameter("second"))[0])])

    def test_a_gap_flags_a_miss_and_does_not_excuse_it(self) -> None:
        result = compare(self.planted("flagged"), JPTA)
        self.assertEqual([(miss.selector, miss.is_silent) for miss in result.misses], [(parameter("flagged"), False)])
        self.assertFalse(result.passes())
        self.assertTrue(result.passes(generates_code=True))

    def test_a_refused_selector_is_a_silent_miss(self) -> None:
        result = compare(replace(self.recording, variables={parameter("absent"): [0]}), JPTA)
        self.assertEqual(result.silent_misses, 1)

    def test_lists_a_method_that_ran_and_is_not_reachable(self) -> None:
        planted = {"class": "Specimen", "method": "<init>", "descriptor": "()V"}
        result = compare(replace(self.recording, methods=[*self.recording.methods, planted]), JPTA)
        self.assertEqual(result.unreached_methods, ["Specimen.<init>()V"])

    def at(self, places: list[Json], marker: str) -> Json:
        [place] = [place for place in places if place["line"] == line_of(marker)]
        return place

    def test_the_true_claims_pass(self) -> None:
        dereferences, allocations = ask(self.recording, JPTA)
        self.assertTrue(check(self.recording, dereferences, allocations).passes())
        verdicts = {instruction(entry): entry["verdict"] for entry in dereferences + allocations}
        self.assertEqual(verdicts[instruction(self.at(self.recording.dereferences, "never-null"))], "safe")
        self.assertEqual(verdicts[instruction(self.at(self.recording.allocations, "kept"))], "local")

    def test_catches_a_false_claim_of_safety(self) -> None:
        claimed = [{**place, "verdict": "safe"} for place in self.recording.dereferences]
        claims = check(self.recording, claimed, [])
        place = instruction(self.at(claimed, "sometimes-null"))
        self.assertEqual(claims.findings(), [f"FALSE\t{place}\tproved safe\tmet null"])
        self.assertFalse(claims.passes())

    def test_catches_an_escape_that_passes_and_one_just_before_exit(self) -> None:
        sites = [self.at(self.recording.allocations, marker) for marker in ("kept", "passing", "last")]
        for verdict in ("local", "caller"):
            claims = check(self.recording, [], [{**site, "verdict": verdict} for site in sites])
            self.assertEqual(claims.findings(), [
                f"FALSE\t{instruction(site)}\tproved {verdict}\twas reachable from Specimen.registry"
                for site in sites[1:]])

    def test_catches_false_claims_of_dead_code(self) -> None:
        dereference = {**self.at(self.recording.dereferences, "never-null"), "verdict": "unreachable"}
        allocation = {**self.at(self.recording.allocations, "kept"), "verdict": "unreachable"}
        self.assertEqual(len(check(self.recording, [dereference], [allocation]).findings()), 2)

    def test_claims_that_the_run_never_tried_do_not_pass(self) -> None:
        claims = check(self.recording, [{**self.recording.dereferences[0], "offset": 9999, "verdict": "safe"}], [])
        self.assertEqual((claims.nulls.made, claims.nulls.exercised, claims.passes()), (1, 0, False))


class MatchingTest(unittest.TestCase):
    SITE: Json = {"type": "a.Box", "class": "a.Main", "method": "main", "descriptor": "()V", "offset": 4}

    def match(self, origin: Json, found: Json) -> str:
        needed, offered = needs(origin, []), set(offers(found))
        return "exact" if offered & set(needed.exact) else "by type" if offered & set(needed.by_type) else "no"

    def test_an_application_site_needs_itself(self) -> None:
        origin = {"kind": "application", **self.SITE}
        self.assertEqual(self.match(origin, {"kind": "new", **self.SITE}), "exact")
        self.assertEqual(self.match(origin, {"kind": "new", **self.SITE, "offset": 5}), "no")
        for kind in ("merged", "model", "external"):
            self.assertEqual(self.match(origin, {"kind": kind, "type": "a.Box"}), "no")

    def test_a_library_site_may_be_merged(self) -> None:
        origin = {"kind": "library", **self.SITE}
        self.assertEqual(self.match(origin, {"kind": "merged", "type": "a.Box"}), "by type")
        self.assertEqual(self.match(origin, {"kind": "model", "type": "a.Box"}), "no")

    def test_what_a_library_makes_stands_for_its_objects_and_not_the_applications(self) -> None:
        supertypes = ["a.Box", "a.Crate", "java.lang.Object"]
        stub = {"kind": "external", "type": "a.Crate", "made_by": "crates"}
        self.assertEqual(self.match({"kind": "library", **self.SITE, "supertypes": supertypes}, stub), "by type")
        self.assertEqual(self.match({"kind": "library", **self.SITE, "supertypes": ["a.Box"]}, stub), "no")
        self.assertEqual(self.match({"kind": "application", **self.SITE, "supertypes": supertypes}, stub), "no")
        unseen = {"kind": "unseen", "type": "a.Box", "jdk": False, "supertypes": supertypes}
        self.assertEqual(self.match({**unseen, "application": False}, stub), "by type")
        self.assertEqual(self.match({**unseen, "application": True}, stub), "no")

    def test_a_literal_needs_its_text(self) -> None:
        origin = {"kind": "literal", "type": "java.lang.String", "value": "a"}
        self.assertEqual(self.match(origin, {**origin, "kind": "constant"}), "exact")
        self.assertEqual(self.match(origin, {**origin, "kind": "constant", "value": "b"}), "no")

    def test_an_unseen_object_is_not_one_whose_site_is_watched(self) -> None:
        origin = {"kind": "unseen", "type": "a.Box", "jdk": False, "supertypes": ["a.Box", "java.lang.Object"]}
        made_by_jdk = {"kind": "external", "type": "java.lang.Object", "made_by_jdk": True}
        self.assertEqual(self.match(origin, {"kind": "model", "type": "a.Box"}), "by type")
        self.assertEqual(self.match(origin, {"kind": "new", **self.SITE}), "no")
        self.assertEqual(self.match(origin, made_by_jdk), "no")
        self.assertEqual(self.match({**origin, "jdk": True}, made_by_jdk), "by type")


if __name__ == "__main__":
    unittest.main()
