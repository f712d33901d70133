#!/usr/bin/env python3
"""Asks about the benchmark's variables at each level of precision, and prints sizes and times. See docs/levels.md.

Exit status: 0 measured, even if a level met the cap; 2 jpta failed, or something could not be set up.
"""

import argparse
import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))

from measurements import Subject  # noqa: E402
from oracle import positive  # noqa: E402
from pages import write_figures  # noqa: E402
from programs import BENCH, Benchmark, read_manifest  # noqa: E402
from recording import OracleError  # noqa: E402
from runs import Measurement  # noqa: E402
from tables import Figure, Results, count, duration, markdown  # noqa: E402

PROGRAMS = ["javacc", "jflex", "antlr4", "ecj", "spring"]
LEVELS = ["types", "unification", "field-insensitive", "field-based", "field-sensitive", "context-sensitive",
          "flow-sensitive"]
PAGE = BENCH.parent / "docs" / "levels.md"
PAGE_MARKER = "<!-- ./dev levels --write replaces everything below this line. -->\n"


def say(message: str) -> None:
    print(f"levels: {message}", file=sys.stderr)


def measure(benchmark: Benchmark, build: Path, cap: float) -> Results:
    subject = Subject(benchmark, build, cap)
    results = {}
    for level in LEVELS:
        say(f"{benchmark.name}: {level}")
        load = os.getloadavg()[0]
        figures, failure = subject.level(level)
        if failure and not failure.startswith("over"):
            raise OracleError(f"{benchmark.name}: {level}: {failure}")
        results[level] = Measurement.finish(figures, failure, load, cap)
    return results


def report(programs: Mapping[str, Results]) -> str:
    def table(figure: str, spell: Callable[[float], str]) -> str:
        return markdown([{"Level": f"`{level}`"} |
                         {name: Figure(results[level], figure).show(spell) for name, results in programs.items()}
                         for level in LEVELS])

    every = [measurement for results in programs.values() for measurement in results.values()]
    asked = ", ".join(f"{name} {Figure(results[LEVELS[0]], 'queries').show(count)}"
                      for name, results in programs.items())
    load = max(load for measurement in every for load in measurement.loads)
    return "\n\n".join(["### Mean objects in an answer", table("size", "{:,.2f}".format),
                        "### Time for all the questions", table("seconds", duration),
                        f"Variables: {asked}.\nHardware and JDK: {every[-1].machine}.\n"
                        f"Measured {every[-1].date}, at a load of {load:.1f} at most."])


def main() -> int:
    manifest = read_manifest()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of programs.toml (default: {' '.join(PROGRAMS)})")
    parser.add_argument("--cap", type=positive, default=120, metavar="SECONDS", help="for each level (default: 120)")
    parser.add_argument("--write", action="store_true", help="also put the tables in docs/levels.md")
    parser.add_argument("--build", type=Path, default=BENCH.parent / "build", metavar="DIR",
                        help="the folder with bench/jpta_measure (default: build)")
    parser.add_argument("--packages", action="store_true", help="only list the Debian packages that the programs need")
    given = parser.parse_intermixed_args()
    names = given.names or PROGRAMS
    if unknown := [name for name in names if name not in manifest]:
        parser.error(f"no program is called {unknown[0]}; there are {', '.join(manifest)}")
    if given.packages:
        print(*(package for name in names for package in manifest[name].debian))
        return 0
    tables = report({name: measure(manifest[name], given.build.resolve(), given.cap) for name in names})
    print(tables)
    if given.write:
        write_figures(PAGE, tables, PAGE_MARKER)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OracleError, OSError) as error:
        say(str(error))
        sys.exit(2)
