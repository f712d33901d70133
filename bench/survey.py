#!/usr/bin/env python3
"""Loads and lowers every class of every installed JDK, of Debian's jars, and of the jars in survey.toml.

It also has ProGuard and JaCoCo rewrite some jars. What is fetched or rewritten is kept in .cache/bench/survey/.
Exit status: 0 nothing failed; 1 a class, a method or a run of jpta failed; 2 the survey could not be made.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import time
import tomllib
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "oracle"))

from programs import BENCH, CACHE, fetch  # noqa: E402
from recording import OracleError, run  # noqa: E402

FOLDER = CACHE / "survey"
COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy"
PROGUARD, JACOCO = "com.guardsquare:proguard-base:7.7.0", "org.jacoco:org.jacoco.cli:0.8.13"
# What those two rewrite: one jar for Java 7, and one with subroutines.
TO_REWRITE = ["com.google.code.gson:gson:2.10.1", "junit:junit:3.8.1"]
PROGUARD_RULES = ["-keep public class com.google.gson.Gson, junit.textui.TestRunner { public *; }", "-dontshrink",
                  "-overloadaggressively", "-repackageclasses", "-allowaccessmodification", "-dontwarn", "-dontnote"]
QUESTIONS: list[list[str]] = [[], ["--report", "summaries"], ["--report", "nulls"], ["--report", "escapes"]]


@dataclass
class Group:
    name: str
    inputs: list[Path]  # jars, or the homes of JDKs
    analysed: list[Path] = field(default_factory=list)


def say(message: str) -> None:
    print(f"survey: {message}", file=sys.stderr)


def jar_of(coordinates: str) -> Path:
    return FOLDER / "jars" / "{1}-{2}.jar".format(*coordinates.split(":"))


def fetch_alone(artifacts: list[str]) -> None:
    """Unlike `fetch`, this leaves out dependencies, and can take several versions of one artifact."""
    item = "<artifactItem><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></artifactItem>"
    items = "".join(item.format(*each.split(":")) for each in dict.fromkeys(artifacts) if not jar_of(each).exists())
    if not items:
        return
    say("fetching jars")
    FOLDER.mkdir(parents=True, exist_ok=True)
    pom = FOLDER / "pom.xml"
    pom.write_text("<project><modelVersion>4.0.0</modelVersion><groupId>jpta</groupId><artifactId>survey</artifactId>"
                   "<version>0</version><build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId>"
                   f"<configuration><artifactItems>{items}</artifactItems></configuration>"
                   "</plugin></plugins></build></project>")
    run(["mvn", "-B", "-q", "-f", pom, COPY, f"-DoutputDirectory={FOLDER / 'jars'}"])


def default_jdk() -> Path:
    return Path(os.environ.get("JAVA_HOME") or Path(shutil.which("java") or "java").resolve().parents[1])


def obfuscate(jar: Path, output: Path) -> None:
    tool = os.pathsep.join(fetch([PROGUARD], FOLDER / "proguard"))
    modules = [default_jdk() / "jmods" / f"java.{name}.jmod" for name in ("base", "desktop", "sql")]
    run(["java", "-cp", tool, "proguard.ProGuard", f"-injars '{jar}'(!META-INF/versions/**)", f"-outjars '{output}'",
         *(f"-libraryjars '{module}'(!**.jar;!module-info.class)" for module in modules), *PROGUARD_RULES])


def instrument(jar: Path, output: Path) -> None:
    tool = os.pathsep.join(fetch([JACOCO], FOLDER / "jacoco"))
    run(["java", "-cp", tool, "org.jacoco.cli.internal.Main", "instrument", jar, "--dest", output.parent])


def rewritten_groups() -> list[Group]:
    groups = []
    for name, rewrite in (("ProGuard", obfuscate), ("JaCoCo", instrument)):
        outputs = []
        for jar in map(jar_of, TO_REWRITE):
            outputs.append(FOLDER / "rewritten" / f"{name.lower()}-{jar.name}")
            if not outputs[-1].exists():
                say(f"running {name} on {jar.name}")
                unfinished = FOLDER / "rewritten" / "unfinished" / jar.name
                unfinished.parent.mkdir(parents=True, exist_ok=True)
                unfinished.unlink(missing_ok=True)
                rewrite(jar, unfinished)
                unfinished.replace(outputs[-1])
        groups.append(Group(name, outputs, outputs))
    return groups


def maven_groups() -> list[Group]:
    tables = tomllib.loads((BENCH / "survey.toml").read_text())
    fetch_alone([each for table in tables.values() for each in table["maven"] + table["analyse"]] + TO_REWRITE)
    return [Group(name, [*map(jar_of, table["maven"] + table["analyse"])], [*map(jar_of, table["analyse"])])
            for name, table in tables.items()]


def installed_groups() -> list[Group]:
    """Links and copies count once."""
    homes = {default_jdk().resolve()} | {image.parents[1].resolve()
                                         for image in Path("/usr/lib/jvm").glob("*/lib/modules")}
    files = sorted({jar.resolve() for jar in Path("/usr/share/java").rglob("*.jar") if jar.is_file()})
    jars = {hashlib.sha256(jar.read_bytes()).digest(): jar for jar in files}
    return [Group(home.name, [home]) for home in sorted(homes)] + [Group("Debian", list(jars.values()))]


def lower(group: Group, driver: Path) -> Counter[str]:
    """Adds up the lines of driver/survey.cpp, which tells of each failure on standard error."""
    counts: Counter[str] = Counter()
    for path in group.inputs:
        done = subprocess.run([driver, path], stdout=subprocess.PIPE, text=True)
        if done.returncode != 0:
            say(f"{path}: the driver ended with status {done.returncode}")
            counts["failed"] += 1
        found = {name: int(count) for name, count in map(str.split, done.stdout.splitlines())}
        counts.update(found, jars=int(path.is_file() and found.get("classes", 0) > 0))
    return counts


def versions(counts: Counter[str]) -> str:
    """The major versions, with runs folded: "45-52, 55"."""
    seen = {int(name.removeprefix("version")) for name in counts if name.startswith("version")}
    runs = zip(sorted(each for each in seen if each - 1 not in seen),
               sorted(each for each in seen if each + 1 not in seen))
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)


def print_row(name: str, counts: Counter[str]) -> None:
    cells = [f"{counts[column]:,}" for column in ("jars", "classes", "methods", "subroutines", "failed")]
    print(f"| {name} | {' | '.join(cells)} | {versions(counts)} |", flush=True)


def analyse(jar: Path, jpta: Path, seconds: float) -> int:
    """Prints how long each question takes, and returns the number that failed. Running out of time is no failure."""
    cells, failed = [], 0
    for question in QUESTIONS:
        start = time.monotonic()
        try:
            done = subprocess.run([str(jpta), str(jar), "--quiet", *question], stdout=subprocess.DEVNULL,
                                  timeout=seconds)
        except subprocess.TimeoutExpired:
            cells.append(f"over {seconds:g} s")
            continue
        cells.append(f"status {done.returncode}" if done.returncode else f"{time.monotonic() - start:.1f} s")
        failed += done.returncode != 0
    print(f"| {jar.name} | {' | '.join(cells)} |", flush=True)
    return failed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--analyse", action="store_true", help="instead, run jpta's overview and three reports on "
                        "some small jars of each kind")
    parser.add_argument("--seconds", type=float, default=20, help="the time for each of those runs (default: 20)")
    parser.add_argument("--build", type=Path, default=BENCH.parent / "build", metavar="DIR", help="the build folder")
    given = parser.parse_args()
    try:
        groups = maven_groups() + rewritten_groups()
        if given.analyse:
            print("| Jar | Overview | `summaries` | `nulls` | `escapes` |\n|---|--:|--:|--:|--:|")
            failed = sum(analyse(jar, given.build / "jpta", given.seconds) for each in groups for jar in each.analysed)
            return 1 if failed else 0
        print("| Code | Jars | Classes | Methods | With `jsr` | Failed | Versions |\n|---|--:|--:|--:|--:|--:|---|")
        total: Counter[str] = Counter()
        for group in installed_groups() + groups:
            counts = lower(group, given.build / "bench" / "jpta_survey")
            print_row(group.name, counts)
            total += counts
        print_row("All", total)
        return 1 if total["failed"] else 0
    except (OracleError, OSError) as error:
        say(str(error))
        return 2


if __name__ == "__main__":
    sys.exit(main())
