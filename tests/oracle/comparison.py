"""Compares a recording with jpta's answers. A fact is one variable and one origin of the objects that it held."""

import random
import time
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from answers import Answer, Jpta
from claims import Claims
from matching import describe, needs
from recording import Json, Recording

REQUIRED_RECALL = 0.995
MOST_USABLE_OBJECTS = 10  # an answer is usable if it has no gap and at most this many objects, strings aside


@dataclass(frozen=True)
class Miss:
    selector: str
    origin: str
    is_silent: bool  # the answer had no gap
    note: str

    def __str__(self) -> str:
        return f"{'SILENT' if self.is_silent else 'flagged'}\t{self.selector}\t{self.origin}\t{self.note}"


@dataclass
class Comparison:
    facts: int = 0
    matched_by_type: int = 0
    misses: list[Miss] = field(default_factory=list)
    executed_methods: int = 0
    unreached_methods: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    precisions: Counter[str] = field(default_factory=Counter)
    answers_with_gaps: int = 0
    usable_answers: int = 0
    objects: int = 0
    application_sites: int = 0
    seconds: float = 0

    @property
    def recall(self) -> float:
        return 1 - len(self.misses) / self.facts

    @property
    def silent_misses(self) -> int:
        return sum(miss.is_silent for miss in self.misses)

    @property
    def usable_percent(self) -> float:
        return 100 * self.usable_answers / self.precisions.total()

    def passes(self, generates_code: bool = False, least_usable: float = 0) -> bool:
        is_complete = self.silent_misses == 0 and (generates_code or self.recall >= REQUIRED_RECALL)
        return is_complete and self.usable_percent >= least_usable

    def findings(self) -> Iterator[str]:
        """Lines of tab-separated fields, the worst first."""
        yield from map(str, sorted(self.misses, key=lambda miss: not miss.is_silent))
        yield from (f"unreached\t{method}" for method in self.unreached_methods)
        yield from (f"not recorded\t{reason}" for reason in self.skipped)

    def row(self) -> dict[str, str]:
        answers = self.precisions.total()
        return {
            "Facts": f"{self.facts:,}",
            # Rounded down, so that 100% means no miss.
            "Recall": f"{(self.facts - len(self.misses)) * 10000 // self.facts / 100:.2f}%",
            "By type": f"{self.matched_by_type:,}",
            "Missed": f"{len(self.misses):,}",
            "Silent": f"{self.silent_misses:,}",
            "Methods unreached": f"{len(self.unreached_methods):,} of {self.executed_methods:,}",
            "Answers": f"{answers:,}",
            "With gaps": f"{self.answers_with_gaps / answers:.1%}",
            "Usable": f"{self.usable_percent:.1f}%",
            "Mean objects": f"{self.objects / answers:.1f}",
            "Mean app sites": f"{self.application_sites / answers:.1f}",
            "Seconds": f"{self.seconds:.1f}",
            "Precision": ", ".join(f"{count / answers:.1%} {name}" for name, count in self.precisions.most_common()),
        }


def compare(recording: Recording, jpta_path: str, options: Sequence[str] = (), sample: int | None = None) -> Comparison:
    """`options` go to jpta. `sample` limits the variables to that many, the same ones each time."""
    jpta = Jpta([jpta_path, *recording.program.jpta_arguments(), *options])
    selectors = sorted(recording.variables)
    if sample is not None and sample < len(selectors):
        selectors = sorted(random.Random(0).sample(selectors, sample))
    needed = [needs(origin, recording.unfinished) for origin in recording.origins]

    executed = set(map(_method_name, recording.methods))
    unreached = executed - set(map(_method_name, jpta.reachable_methods()))
    result = Comparison(executed_methods=len(executed), unreached_methods=sorted(unreached), skipped=recording.skipped)
    start = time.monotonic()
    for answer in jpta.answers(selectors):
        result.precisions[answer.precision] += 1
        result.answers_with_gaps += answer.gap is not None
        result.usable_answers += (answer.gap is None and answer.error is None
                                  and jpta.count_other_than_strings(answer) <= MOST_USABLE_OBJECTS)
        result.objects += len(answer.objects)
        result.application_sites += jpta.count_application_sites(answer)
        for origin in recording.variables[answer.selector]:
            result.facts += 1
            if jpta.holds(answer, needed[origin].exact):
                continue
            if jpta.holds(answer, needed[origin].by_type):
                result.matched_by_type += 1
            else:
                result.misses.append(_miss(answer, recording.origins[origin]))
    result.seconds = time.monotonic() - start
    return result


def table(comparisons: Mapping[str, Comparison | Claims]) -> str:
    """In Markdown, one row for each program; nothing if there is none."""
    if not comparisons:
        return ""
    rows = [{"Program": name, **comparison.row()} for name, comparison in comparisons.items()]
    widths = {title: max(len(title), *(len(row[title]) for row in rows)) for title in rows[0]}
    heading = [{title: title for title in widths}, {title: "-" * width for title, width in widths.items()}]
    return "\n".join("| " + " | ".join(row[title].ljust(width) for title, width in widths.items()) + " |"
                     for row in heading + rows)


def _miss(answer: Answer, origin: Json) -> Miss:
    notes = [answer.error, None if answer.is_reachable else "no root reaches the method", answer.gap]
    return Miss(answer.selector, describe(origin), answer.gap is None, "; ".join(filter(None, notes)))


def _method_name(place: Json) -> str:
    return "{class}.{method}{descriptor}".format_map(place)
