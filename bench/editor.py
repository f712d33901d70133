#!/usr/bin/env python3
"""Measures the hovers, reloads and memory of `jpta --lsp` through its protocol. See docs/performance.md.

Exit status: 0 measured, even if a target is missed; 2 the server failed, or something could not be set up.
"""

import argparse
import json
import math
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))

from editor_client import Client  # noqa: E402
from oracle import positive  # noqa: E402
from pages import write_figures  # noqa: E402
from programs import BENCH, CACHE  # noqa: E402
from recording import OracleError, run  # noqa: E402
from runs import Measurement  # noqa: E402
from tables import Row, count, duration, markdown, memory  # noqa: E402

GROUP, ARTIFACT, VERSION = "org.eclipse.jdt", "org.eclipse.jdt.core", "3.32.0"
COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy"
FOLDER = CACHE / "editor"
CLASSES, SOURCES = FOLDER / "classes", FOLDER / "sources"
VERSIONS = ["Even", "Odd"]  # of Supply, by the type that it makes
HOVERS_IN_A_ROW = 25        # in one file
PATIENCE = 60               # seconds, for a fresh answer
PAGE = BENCH.parent / "docs" / "performance.md"
PAGE_START = "<!-- ./dev bench-lsp --write replaces the lines from here to the next comment. -->\n"
PAGE_END = "<!-- End of the language server's figures. -->\n"
NAME_OR_TEXT = re.compile(r'''//.*|(?s:/\*.*?\*/)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(?P<name>[\w$]+)''')

Spot = tuple[Path, int, int]  # a file, a line and a column


def unpack(classifier: str, folder: Path) -> None:
    jar = FOLDER / f"{ARTIFACT}-{VERSION}{'-' if classifier else ''}{classifier}.jar"
    if not jar.exists():
        coordinates = ":".join(filter(None, [GROUP, ARTIFACT, VERSION, "jar", classifier]))
        run(["mvn", "-B", "-q", COPY, f"-Dartifact={coordinates}", f"-DoutputDirectory={FOLDER}"], FOLDER)
    shutil.rmtree(folder, ignore_errors=True)
    with zipfile.ZipFile(jar) as archive:
        archive.extractall(folder)


def prepare() -> dict[str, bytes]:
    """Lays the program out as a project that has just been built, and gives each version of Supply.class."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    unpack("sources", SOURCES)
    shutil.copytree(BENCH / "workloads" / "editor", SOURCES, dirs_exist_ok=True)
    unpack("", CLASSES)
    supply = SOURCES / "Supply.java"
    text = supply.read_text()
    versions = {}
    for name in reversed(VERSIONS):
        supply.write_text(text.replace(VERSIONS[0], name))
        run(["javac", "-g", "-proc:none", "-cp", CLASSES, "-d", CLASSES, SOURCES / "Launcher.java", supply])
        versions[name] = (CLASSES / "Supply.class").read_bytes()
    return versions


def classes_in_scope(jpta: Path) -> list[str]:
    done = subprocess.run([str(jpta), str(CLASSES), "--main", "Launcher", "--report", "reachable", "--json"],
                          capture_output=True, text=True)
    if done.returncode != 0:
        raise OracleError(f"{jpta} ended with status {done.returncode}:\n{done.stderr}")
    return sorted({method["class"] for method in json.loads(done.stdout)["results"][0]["methods"]})


def names_in(file: Path, text: str) -> list[Spot]:
    """Every word outside comments and literals."""
    spots = []
    line, counted = 0, 0
    for match in NAME_OR_TEXT.finditer(text):
        if match["name"]:
            line, counted = line + text.count("\n", counted, match.start()), match.start()
            spots.append((file, line, match.start() - text.rfind("\n", 0, match.start()) - 1))
    return spots


def wander(client: Client, classes: list[str]) -> Iterator[Spot]:
    """Goes from file to file for ever, opening each the first time. A longer file is visited more often."""
    draw = random.Random(1)
    files = [file for name in classes if (file := SOURCES / f"{name.replace('.', '/')}.java").exists()]
    sizes = [file.stat().st_size for file in files]
    spots: dict[Path, list[Spot]] = {}
    while True:
        file = draw.choices(files, sizes)[0]
        if file not in spots:
            text = file.read_text(encoding="utf-8", errors="replace")
            client.open(file, text)
            spots[file] = names_in(file, text)
        yield from draw.choices(spots[file], k=HOVERS_IN_A_ROW)


def time_next_answer(client: Client, spots: Iterator[Spot]) -> tuple[float, bool]:
    """The seconds, and whether a root reaches the code. Words that have no hover, such as keywords, do not count."""
    for _ in range(100 * HOVERS_IN_A_ROW):
        spot = next(spots)
        start = time.perf_counter()
        if text := client.hover(*spot):
            return time.perf_counter() - start, "No root reaches" not in text
    raise OracleError("no word has a hover")


def await_version(client: Client, probe: Spot, name: str) -> None:
    deadline = time.perf_counter() + PATIENCE
    while not re.search(rf"\b{name}\b", text := client.hover(*probe)):
        if time.perf_counter() > deadline:
            raise OracleError(f"after {PATIENCE} s the hover does not show {name}: {text}")
        time.sleep(0.01)


def percentile(values: list[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1]


def timing(figure: str, seconds: float, target: float | None = None) -> Row:
    verdict = "" if target is None else f"under {duration(target)}: {'met' if seconds < target else 'missed'}"
    return {"Figure": figure, "Measured": duration(seconds), "Target": verdict}


def growth(events: str, kilobytes: list[int]) -> Row:
    """Single readings swing, so each figure is the median of the tenth of the events that leads up to it."""
    marks = [math.ceil(share * len(kilobytes)) for share in (0.1, 0.5, 1)]
    early, middle, last = (statistics.median(kilobytes[mark - marks[0]:mark]) for mark in marks)
    return {"Figure": f"Memory after {' / '.join(map(count, marks))} {events}",
            "Measured": " / ".join(map(memory, (early, middle, last))),
            "Target": f"flat: {'met' if last < 1.1 * middle else 'missed'}"}


def measure_hovers(client: Client, spots: Iterator[Spot], hovers: int) -> list[Row]:
    answers, kilobytes = [], []
    for _ in range(hovers):
        answers.append(time_next_answer(client, spots))
        kilobytes.append(client.resident_kilobytes())
    seconds = [taken for taken, _ in answers]
    reached = [taken for taken, is_reached in answers if is_reached] or [math.nan]
    return [timing("Hover, median", percentile(seconds, 0.5), 0.005),
            timing("Hover, 99th percentile", percentile(seconds, 0.99), 0.1),
            timing("Hover, slowest", max(seconds)),
            timing(f"The {len(reached) / hovers:.0%} in reachable code, 99th percentile", percentile(reached, 0.99)),
            timing("The same, slowest", max(reached)), growth("hovers", kilobytes)]


def measure_reloads(client: Client, spots: Iterator[Spot], probe: Spot, versions: dict[str, bytes],
                    reloads: int) -> list[Row]:
    file = CLASSES / "Supply.class"
    fresh, further, kilobytes = [], [], []
    for reload in range(1, reloads + 1):
        name = VERSIONS[reload % 2]
        start = time.perf_counter()
        file.write_bytes(versions[name])
        client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": file.as_uri(), "type": 2}]})
        await_version(client, probe, name)
        fresh.append(time.perf_counter() - start)
        kilobytes.append(client.resident_kilobytes())
        further.append(time_next_answer(client, spots)[0])
    return [timing("Fresh answer after a class changes, median", percentile(fresh, 0.5), 0.5),
            timing("Fresh answer, slowest", max(fresh)),
            timing("The next hover, at random, median", percentile(further, 0.5)),
            timing("The next hover, slowest", max(further)), growth("reloads", kilobytes)]


def measure(jpta: Path, hovers: int, reloads: int) -> str:
    versions = prepare()
    in_scope = classes_in_scope(jpta)
    launcher = SOURCES / "Launcher.java"
    text = launcher.read_text()
    probe = names_in(launcher, text[:text.index("probe") + 1])[-1]
    settings = {"classes": [str(CLASSES)], "sourcePath": [str(SOURCES)], "main": ["Launcher"]}
    load = os.getloadavg()[0]
    start = time.perf_counter()
    with closing(Client(jpta, FOLDER, settings)) as client:
        client.open(launcher, text)
        await_version(client, probe, VERSIONS[0])
        rows = [timing("First answer, from the server's start", time.perf_counter() - start)]
        spots = wander(client, in_scope)
        rows += measure_hovers(client, spots, hovers)
        rows += measure_reloads(client, spots, probe, versions, reloads)
    taken = Measurement.finish({}, None, load, PATIENCE)
    return (f"{markdown(rows)}\n\nThe program has {count(sum(1 for _ in CLASSES.rglob('*.class')))} classes, of which "
            f"{count(len(in_scope))} have a method in scope. Measured {taken.date} on\n{taken.machine}, with "
            f"{taken.cores} cores allowed and a load of {taken.loads[0]:.1f} before and {taken.loads[1]:.1f} after.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hovers", type=positive, default=10_000, metavar="N", help="default: 10,000")
    parser.add_argument("--reloads", type=positive, default=100, metavar="N", help="default: 100")
    parser.add_argument("--write", action="store_true", help="also rewrite the table in docs/performance.md")
    parser.add_argument("--build", type=Path, default=BENCH.parent / "build", metavar="DIR",
                        help="the folder with jpta (default: build)")
    given = parser.parse_args()
    figures = measure(given.build.resolve() / "jpta", given.hovers, given.reloads)
    print(figures)
    if given.write:
        write_figures(PAGE, figures, PAGE_START, PAGE_END)


if __name__ == "__main__":
    try:
        main()
    except (OracleError, OSError) as error:
        print(f"bench-lsp: {error}", file=sys.stderr)
        sys.exit(2)
