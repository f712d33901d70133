#!/usr/bin/env python3
"""Fetches the programs in programs.toml, records a run of each, and compares it with jpta's answers and claims.

Jars, recordings and each program's misses.tsv are kept in .cache/bench/NAME/, so only the first use runs a program.
Exit status: 0 passed; 1 a silent miss, a false claim, a recall under 99.5% without generated code, or fewer usable
answers than the program's `least_usable`; 2 could not record or compare.
"""

import argparse
import shutil
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))

from claims import Claims, ask, check  # noqa: E402
from comparison import Comparison, compare, table  # noqa: E402
from oracle import add_comparison_options  # noqa: E402
from programs import CACHE, Benchmark, read_manifest  # noqa: E402
from recording import OracleError, Recording, record  # noqa: E402


def say(message: str) -> None:
    print(f"recall: {message}", file=sys.stderr)


def recording_of(benchmark: Benchmark, record_again: bool) -> Recording:
    file = benchmark.folder / "recording.json"
    if record_again or not file.exists():
        say(f"recording {benchmark.name}")
        scratch = benchmark.folder / "run"
        shutil.rmtree(scratch, ignore_errors=True)
        record(benchmark.prepare(), [benchmark.expand(text) for text in benchmark.arguments], scratch).save(file)
    return Recording.load(file)


def measure(benchmark: Benchmark, recording: Recording, given: argparse.Namespace) -> Comparison:
    file = given.misses / benchmark.name / "misses.tsv"
    file.unlink(missing_ok=True)  # a failure must not leave an older list behind
    result = compare(recording, given.jpta, given.options, given.sample)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text("".join(f"{line}\n" for line in result.findings()))
    say(f"{benchmark.name}: {len(result.misses)} missed, {result.silent_misses} silently; see {file}")
    if result.usable_percent < benchmark.least_usable:
        say(f"{benchmark.name}: {result.usable_percent:.1f}% of the answers are usable, and the floor is "
            f"{benchmark.least_usable}%")
    return result


def check_claims(benchmark: Benchmark, recording: Recording, given: argparse.Namespace) -> Claims:
    claims = check(recording, *ask(recording, given.jpta, given.options))
    for finding in claims.findings():
        say(f"{benchmark.name}: {finding}")
    return claims


def main() -> int:
    manifest = {name: benchmark for name, benchmark in read_manifest().items() if benchmark.recorded}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"default: all of {', '.join(manifest)}")
    parser.add_argument("--record", action="store_true", help="record again, as after a change to a workload")
    parser.add_argument("--misses", type=Path, default=CACHE, metavar="DIR", help="where to write NAME/misses.tsv")
    parser.add_argument("--only", choices=["answers", "claims", "recordings"], help="check only points-to answers, or "
                        "only the claims on nulls and escapes, or only make the recordings")
    parser.add_argument("--packages", action="store_true", help="only list the Debian packages that the programs need")
    add_comparison_options(parser)
    given = parser.parse_intermixed_args()
    if unknown := [name for name in given.names if name not in manifest]:
        parser.error(f"no program is called {unknown[0]}; there are {', '.join(manifest)}")
    chosen = [manifest[name] for name in given.names or manifest]
    if given.packages:
        print(*(package for benchmark in chosen for package in benchmark.debian))
        return 0

    status = 0
    results: dict[str, Comparison] = {}
    claims: dict[str, Claims] = {}
    for benchmark in chosen:
        title = benchmark.name + (" (generates code)" if benchmark.generates_code else "")
        try:
            recording = recording_of(benchmark, given.record)
            if given.only == "recordings":
                continue
            if given.only != "claims":
                results[title] = measure(benchmark, recording, given)
                passes = results[title].passes(benchmark.generates_code, benchmark.least_usable)
                status = max(status, 0 if passes else 1)
            if given.only != "answers" and recording.heap_walks == 0:
                say(f"{benchmark.name}: no claims checked, because its recording has only variables; use --record")
            elif given.only != "answers":
                claims[title] = check_claims(benchmark, recording, given)
                status = max(status, 0 if claims[title].passes() else 1)
        except (OracleError, OSError) as error:
            say(f"{benchmark.name}: {error}")
            status = 2
    print(*filter(None, [table(results), table(claims)]), sep="\n\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
