"""Holds the claims of `--report nulls` and `--report escapes` against a recording.

    The verdict                   is false if the run
    dereference: safe             met null there
    allocation: local or caller   had an object from there within reach of a static field
    either: unreachable           came there

A run refutes only claims about code that it executes, so those are counted, and a check of none does not pass.
"""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field

from recording import Json, OracleError, Recording

REPORTS = ["--report", "nulls", "--report", "escapes"]
CONFINED = ("local", "caller")


@dataclass
class Tally:
    """Of one report."""

    made: int = 0  # claims about code that can run
    exercised: int = 0  # those of them whose instruction ran
    events: int = 0  # instructions, claimed or not, where the run did what a claim rules out
    false: list[str] = field(default_factory=list)


@dataclass
class Claims:
    nulls: Tally
    escapes: Tally
    heap_walks: int

    def passes(self) -> bool:
        return not self.findings() and self.nulls.exercised + self.escapes.exercised > 0

    def findings(self) -> list[str]:
        return self.nulls.false + self.escapes.false

    def row(self) -> dict[str, str]:
        counts = {
            "Proved safe": self.nulls.made,
            "Safe and run": self.nulls.exercised,
            "Met null": self.nulls.events,
            "Proved confined": self.escapes.made,
            "Confined and run": self.escapes.exercised,
            "Seen static": self.escapes.events,
            "Heap walks": self.heap_walks,
            "False claims": len(self.findings()),
        }
        return {title: f"{count:,}" for title, count in counts.items()}


def ask(recording: Recording, jpta_path: str, options: Sequence[str] = ()) -> tuple[list[Json], list[Json]]:
    """jpta's verdicts on dereferences, and on allocations."""
    command = [jpta_path, *recording.program.jpta_arguments(), *options, "--json", "--quiet", *REPORTS]
    done = subprocess.run(command, capture_output=True)
    if done.returncode != 0:
        raise OracleError(f"jpta ended with status {done.returncode}: {done.stderr.decode(errors='replace')}")
    nulls, escapes = json.loads(done.stdout)["results"]
    return nulls["dereferences"], escapes["allocations"]


def check(recording: Recording, dereferences: list[Json], allocations: list[Json]) -> Claims:
    nulls = {instruction(each): "met null" if each["met_null"] else None for each in recording.dereferences}
    # The levels of a multi-array share an instruction.
    escapes: dict[str, str | None] = {}
    for site in recording.allocations:
        if site["static_field"] is None:
            escapes.setdefault(instruction(site), None)
        else:
            escapes[instruction(site)] = f"was reachable from {site['static_field']}"
    return Claims(_tally(dereferences, ("safe",), nulls), _tally(allocations, CONFINED, escapes), recording.heap_walks)


def instruction(place: Json) -> str:
    return "{class}.{method}{descriptor}#{offset}".format_map(place)


def _tally(report: list[Json], claims: Sequence[str], run: dict[str, str | None]) -> Tally:
    """`run` has the instructions that ran, each with the event there that would refute a claim, if any."""
    verdicts: dict[str, set[str]] = {}
    for entry in report:
        verdicts.setdefault(instruction(entry), set()).add(entry["verdict"])
    tally = Tally(events=sum(event is not None for event in run.values()))
    for place, given in verdicts.items():
        if given.issubset(claims):
            tally.made += 1
            tally.exercised += place in run
            if run.get(place) is not None:
                tally.false.append(f"FALSE\t{place}\tproved {' or '.join(sorted(given))}\t{run[place]}")
        elif given == {"unreachable"} and place in run:
            tally.false.append(f"FALSE\t{place}\tproved unreachable\tran")
    return tally
