"""Turns measurements into Markdown tables. A cell without a figure says why it has none."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from measurements import PEERS
from runs import Measurement

NOT_MEASURED = "not measured"
UNEQUAL = "†"

Row = dict[str, str]
Results = Mapping[str, Measurement]  # of one program, by the name of the measurement


def duration(seconds: float) -> str:
    value, unit = (seconds, "s") if seconds >= 1 else (seconds * 1e3, "ms")
    return f"{value:.0f} {unit}" if value >= 100 else f"{value:.3g} {unit}"


def memory(kilobytes: float) -> str:
    return f"{kilobytes / 2**20:.1f} GB" if kilobytes >= 2**20 else f"{kilobytes / 2**10:.0f} MB"


def count(number: float) -> str:
    return f"{number:,.0f}"


def share(fraction: float) -> str:
    return f"{math.floor(fraction * 1000) / 10}%"  # rounded down, so that 100% means no miss


@dataclass(frozen=True)
class Figure:
    """One figure of a measurement, either of which may be missing."""

    measurement: Measurement | None
    name: str

    @property
    def value(self) -> float | None:
        return self.measurement.figures.get(self.name) if self.measurement else None

    def show(self, spell: Callable[[float], str]) -> str:
        if self.value is not None:
            return spell(self.value)
        if self.measurement is None or self.measurement.failure is None:
            return NOT_MEASURED
        return self.measurement.failure if self.measurement.failure.startswith("over") else "failed"

    def over(self, other: "Figure") -> str:
        if not (self.measurement and other.measurement and self.value and other.value):
            return NOT_MEASURED
        ratio = self.value / other.value
        is_equal = len({(side.machine, side.cores) for side in (self.measurement, other.measurement)}) == 1
        return f"{ratio:,.{0 if ratio >= 20 else 1 if ratio >= 1 else 2}f}×" + ("" if is_equal else f" {UNEQUAL}")


def _fastest_peer(results: Results) -> str:
    answered = [name for name in PEERS if name in results and "seconds" in results[name].figures]
    return min(answered, key=lambda name: results[name].figures["seconds"]) if answered else ""


def _whole_program(results: Results) -> Iterator[Row]:
    tools = {"jpta": ("whole", "survey")} | {peer.title: (name, name) for name, peer in PEERS.items()}
    for title, names in tools.items():
        cost, found = map(results.get, names)
        yield {
            "Tool": title,
            "Cores": str(cost.cores) if cost else NOT_MEASURED,
            "Wall time": Figure(cost, "seconds").show(duration),
            "CPU time": Figure(cost, "cpu_seconds").show(duration),
            "Peak memory": Figure(cost, "peak_kb").show(memory),
            "Methods": Figure(found, "methods").show(count),
            "App methods": Figure(found, "application_methods").show(count),
            "Call edges": Figure(found, "edges").show(count),
            "Casts that may fail": Figure(found, "casts").show(count),
            "Method recall": Figure(found, "method_recall").show(share),
            "Type recall": Figure(found, "type_recall").show(share),
        }


def _cold(results: Results) -> Iterator[Row]:
    name = _fastest_peer(results)
    peer = Figure(results.get(name), "seconds")
    median, worst, queries = (Figure(results.get("cold"), figure) for figure in ("seconds", "worst", "queries"))
    yield {"Queries": queries.show(count), "Median": median.show(duration), "Worst": worst.show(duration),
           "Fastest peer": f"{PEERS[name].title}, {peer.show(duration)}" if name else "none has an answer",
           "Faster at the median (100×)": peer.over(median), "Faster at the worst (30×)": peer.over(worst)}


def _warm(results: Results) -> Iterator[Row]:
    row = {}
    own, soot = results.get("warm"), results.get("soot")
    for title, measurement in ("jpta", own), ("Soot", soot):
        row[f"{title} queries"] = Figure(measurement, "queries").show(count)
        row |= {f"{title} {name}": Figure(measurement, name).show(duration) for name in ("median", "p99")}
    yield row | {"Faster at the median (100×)": Figure(soot, "median").over(Figure(own, "median")),
                 "Faster at p99 (10×)": Figure(soot, "p99").over(Figure(own, "p99"))}


def _whole_ratios(results: Results) -> Iterator[Row]:
    peer, own = results.get(_fastest_peer(results)), results.get("whole")
    titles = {"seconds": "Faster (30×)", "cpu_seconds": "Less CPU time", "peak_kb": "Less memory (10×)"}
    yield {title: Figure(peer, name).over(Figure(own, name)) for name, title in titles.items()}


def _limit(results: Results) -> Iterator[Row]:
    limit, cold = Figure(results.get("limit"), "seconds"), Figure(results.get("cold"), "seconds")
    yield {"Classes in scope": Figure(results.get("limit"), "classes").show(count),
           "Reading and parsing": limit.show(duration), "Median cold query": cold.show(duration),
           "Ratio (3× at most)": cold.over(limit)}


def _scale(small: Results, large: Results) -> list[Row]:
    rows = []
    for title, measurement, name, spell, target in [
            ("Cold query, median time", "cold", "seconds", duration, "15× at most"),
            ("Cold query, median memory", "cold", "peak_kb", memory, "15× at most"),
            ("Cold query, worst time", "cold", "worst", duration, "15× at most"),
            ("Cold query, worst memory", "cold", "worst_kb", memory, "15× at most"),
            ("Queries in one process", "warm", "queries", count, "200"),
            ("Time for all of them", "warm", "total_seconds", duration, "60 s at most"),
            ("Memory for all of them", "warm", "total_peak_kb", memory, "4 GB at most")]:
        ecj, kotlin = (Figure(results.get(measurement), name) for results in (small, large))
        rows.append({"Figure": title, "ecj": ecj.show(spell), "kotlin": kotlin.show(spell), "Target": target,
                     "Growth": kotlin.over(ecj) if "×" in target else ""})
    return rows


def _conditions(results: Results) -> Iterator[Row]:
    for name, measurement in results.items():
        yield {"Measurement": PEERS[name].title if name in PEERS else f"jpta, {name}", "Ended": measurement.date,
               "Cores allowed": str(measurement.cores),
               "Load before, after": ", ".join(f"{load:.1f}" for load in measurement.loads),
               "Cap": f"{measurement.cap:g} s", "Outcome": (measurement.failure or "finished").replace("|", "/")}


def markdown(rows: list[Row]) -> str:
    if not rows:
        return "Nothing was measured."
    widths = {title: max(len(title), *(len(row[title]) for row in rows)) for title in rows[0]}
    heading = [{title: title for title in widths}, {title: "-" * width for title, width in widths.items()}]
    return "\n".join("| " + " | ".join(row[title].ljust(width) for title, width in widths.items()) + " |"
                     for row in heading + rows)


def report(programs: Mapping[str, Results]) -> str:
    def table(rows_of: Callable[[Results], Iterator[Row]]) -> str:
        return markdown([{"Program": name, **row} for name, results in programs.items() for row in rows_of(results)])

    sections = {"Side by side": table(_whole_program), "Cold query": table(_cold), "Warm queries": table(_warm),
                "Whole program, against the fastest peer": table(_whole_ratios)}
    if "kotlin" in programs:
        sections["Scale"] = markdown(_scale(programs.get("ecj", {}), programs["kotlin"]))
    machines = sorted({measurement.machine for results in programs.values() for measurement in results.values()})
    sections["The limit"] = table(_limit)
    sections["Conditions"] = "".join(f"Hardware and JDK: {machine}.\n\n" for machine in machines) + table(_conditions)
    text = "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items())
    caveat = f"{UNEQUAL} marks a ratio whose two sides had different machines or numbers of cores; see Conditions.\n\n"
    return (caveat if UNEQUAL in text else "") + text
