#!/usr/bin/env python3
"""Records a real run of a Java program, or compares a recording with jpta's answers.

Exit status: 0 passed; 1 a silent miss, a recall under 99.5%, or a false claim; 2 could not record or compare.
"""

import argparse
import os
import shlex
import sys
import zipfile
from pathlib import Path

from claims import ask, check
from comparison import compare, table
from recording import OracleError, Program, Recording, record


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def add_jpta_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--jpta", default=str(Path(__file__).resolve().parents[2] / "build" / "jpta"), metavar="PATH",
                        help="the analyzer (default: build/jpta)")
    parser.add_argument("--options", type=shlex.split, default=[], metavar="TEXT",
                        help="more options for jpta, as in --options='--solver andersen'")


def add_comparison_options(parser: argparse.ArgumentParser) -> None:
    add_jpta_options(parser)
    parser.add_argument("--sample", type=positive, metavar="N", help="ask about N variables, the same ones each time")


def paths(text: str) -> list[str]:
    return [os.path.abspath(path) for path in text.split(os.pathsep)]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    recorder = commands.add_parser("record", help="run a program in the current folder, under the agent")
    recorder.add_argument("--output", "-o", type=Path, required=True, metavar="RECORDING")
    recorder.add_argument("--application", type=paths, required=True, metavar="PATH", help="jars and class folders")
    recorder.add_argument("--classpath", type=paths, default=[], metavar="PATH", help="libraries")
    recorder.add_argument("--main", metavar="CLASS", help="default: run the first jar with java -jar")
    recorder.add_argument("arguments", nargs="*", help="the program's own, after --")
    comparer = commands.add_parser("compare", help="list each miss, and then the totals")
    comparer.add_argument("recording", type=Path)
    add_comparison_options(comparer)
    checker = commands.add_parser("claims", help="hold the reports on nulls and escapes against a recording")
    checker.add_argument("recording", type=Path)
    add_jpta_options(checker)
    return parser.parse_args()


def main() -> int:
    given = parse_arguments()
    if given.command == "record":
        record(Program(given.application, given.classpath, given.main), given.arguments, Path.cwd()).save(given.output)
        return 0
    recording = Recording.load(given.recording)
    if given.command == "claims":
        if recording.heap_walks == 0:
            raise OracleError(f"{given.recording} has only variables: record it again")
        claims = check(recording, *ask(recording, given.jpta, given.options))
        print(*claims.findings(), table({given.recording.stem: claims}), sep="\n")
        return 0 if claims.passes() else 1
    result = compare(recording, given.jpta, given.options, given.sample)
    print(*result.findings(), table({given.recording.stem: result}), sep="\n")
    return 0 if result.passes() else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OracleError, OSError, zipfile.BadZipFile) as error:
        print(f"oracle: {error}", file=sys.stderr)
        sys.exit(2)
