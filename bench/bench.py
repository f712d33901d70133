#!/usr/bin/env python3
"""Measures jpta beside WALA, Tai-e and Soot, one process at a time, and prints tables. See docs/performance.md.

Each measurement is kept in .cache/bench/NAME/measured/, and the tables show the latest of each.
Exit status: 0 measured, even if a peer failed or anything met the cap; 2 jpta failed, or something could not be set up.
"""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))

from measurements import PEERS, Outcome, Subject  # noqa: E402
from oracle import positive  # noqa: E402
from pages import write_figures  # noqa: E402
from programs import BENCH, Benchmark, read_manifest  # noqa: E402
from recording import OracleError  # noqa: E402
from runs import Measurement  # noqa: E402
from tables import report  # noqa: E402

PROGRAMS = ["javacc", "jflex", "antlr4", "ecj", "spring", "kotlin"]
OF_JPTA: dict[str, Callable[[Subject], Outcome]] = {
    "whole": Subject.whole, "survey": Subject.survey, "cold": Subject.cold, "warm": Subject.warm, "limit": Subject.limit
}
MEASUREMENTS = [*OF_JPTA, *PEERS]
PAGE = BENCH.parent / "docs" / "performance.md"
PAGE_MARKER = "<!-- ./dev bench --write replaces everything below this line. -->\n"


def say(message: str) -> None:
    print(f"bench: {message}", file=sys.stderr)


def file_of(benchmark: Benchmark, name: str) -> Path:
    return benchmark.folder / "measured" / f"{name}.json"


def saved(benchmark: Benchmark) -> dict[str, Measurement]:
    return {name: Measurement.load(file) for name in MEASUREMENTS if (file := file_of(benchmark, name)).exists()}


def measure(benchmark: Benchmark, given: argparse.Namespace) -> bool:
    """Whether everything could be set up, and jpta did not fail."""
    succeeded = True
    subject = None
    for name in given.only:
        say(f"{benchmark.name}: {name}")
        load = os.getloadavg()[0]
        try:
            subject = subject or Subject(benchmark, given.build.resolve(), given.cap)
            figures, failure = subject.peer(name) if name in PEERS else OF_JPTA[name](subject)
        except (OracleError, OSError) as error:
            say(f"{benchmark.name}: {name}: {error}")
            if name in OF_JPTA:
                file_of(benchmark, name).unlink(missing_ok=True)  # an older jpta's figures must not stand in
            succeeded = False
            continue
        Measurement.finish(figures, failure, load, given.cap).save(file_of(benchmark, name))
        if failure:
            say(f"{benchmark.name}: {name}: {failure}")
            succeeded = succeeded and (name in PEERS or failure.startswith("over"))
    return succeeded


def parse_arguments(programs: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of programs.toml (default: {' '.join(PROGRAMS)})")
    parser.add_argument("--short", action="store_true", help="only javacc, and of the peers only WALA, capped at 120 s")
    parser.add_argument("--cap", type=positive, metavar="SECONDS", help="for each process (default: 300)")
    parser.add_argument("--reuse-peers", action="store_true", help="measure jpta alone, and show the peers as saved")
    parser.add_argument("--only", type=lambda text: text.split(","), metavar="LIST",
                        help=f"take only these of {','.join(MEASUREMENTS)}; 'none' only prints the tables")
    parser.add_argument("--write", action="store_true", help="also rewrite the tables in docs/performance.md")
    parser.add_argument("--build", type=Path, default=BENCH.parent / "build", metavar="DIR",
                        help="the folder with jpta and bench/jpta_measure (default: build)")
    parser.add_argument("--packages", action="store_true", help="only list the Debian packages that the programs need")
    given = parser.parse_intermixed_args()
    given.names = given.names or (["javacc"] if given.short else PROGRAMS)
    given.cap = given.cap or (120 if given.short else 300)
    given.only = given.only or ([*OF_JPTA, "wala"] if given.short else MEASUREMENTS)
    given.only = [name for name in given.only if name != "none" and not (given.reuse_peers and name in PEERS)]
    for kind, names, known in ("program", given.names, programs), ("measurement", given.only, MEASUREMENTS):
        if unknown := [name for name in names if name not in known]:
            parser.error(f"no {kind} is called {unknown[0]}; there are {', '.join(known)}")
    return given


def main() -> int:
    manifest = read_manifest()
    given = parse_arguments(list(manifest))
    if given.packages:
        print(*(package for name in given.names for package in manifest[name].debian))
        return 0
    succeeded = [measure(manifest[name], given) for name in given.names]
    print(report({name: saved(manifest[name]) for name in given.names}))
    if given.write:
        write_figures(PAGE, report({name: saved(manifest[name]) for name in PROGRAMS}), PAGE_MARKER)
    return 0 if all(succeeded) else 2


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OracleError, OSError) as error:
        say(str(error))
        sys.exit(2)
