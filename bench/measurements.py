"""Measures jpta and the peers on one program. Each measurement returns its figures, and why any are missing."""

import os
import random
import shutil
import statistics
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from programs import BENCH, CACHE, Benchmark, fetch
from recall import recording_of
from recording import ASM, OracleError, Program, Recording, run
from runs import Figures, Run, execute

COLD_QUERIES, WARM_QUERIES, SCALE_QUERIES = 20, 1000, 200
REPEATS = 3
JVM_OPTIONS = ["-Xss64m", "-Xmx12g", "-XX:+UseParallelGC"]

Outcome = tuple[Figures, str | None]


@dataclass(frozen=True)
class Peer:
    title: str
    artifact: str
    driver: str


PEERS = {
    "wala": Peer("WALA 1.6.10", "com.ibm.wala:com.ibm.wala.core:1.6.10", "WalaPeer"),
    "taie": Peer("Tai-e 0.5.1", "net.pascal-lab:tai-e:0.5.1", "TaiePeer"),
    "soot": Peer("Soot 4.6.0", "org.soot-oss:soot:4.6.0", "SootPeer"),
}


class Subject:
    """A program, with the variables that every tool is asked about."""

    def __init__(self, benchmark: Benchmark, build: Path, cap: float) -> None:
        self._benchmark, self._build, self._cap = benchmark, build, cap
        self._recording: Recording | None = recording_of(benchmark, False) if benchmark.recorded else None
        self._program = self._recording.program if self._recording else benchmark.prepare()

    def whole(self) -> Outcome:
        question = f"{self._benchmark.main}.main([Ljava/lang/String;)V:arg0"
        runs = self._repeat([self._jpta("--solver", "andersen", "--scope", "points-to", "--query", question)] * REPEATS)
        return _medians(runs), runs[-1].failure

    def survey(self) -> Outcome:
        done = execute(self._driver("survey"), self._cap, self._recorded_variables)
        return self._findings(done), done.failure

    def cold(self) -> Outcome:
        runs = self._repeat([self._jpta("--query", variable) for variable in self._variables[:COLD_QUERIES]])
        if runs[-1].failure:
            return {}, runs[-1].failure
        return {**_medians(runs), "worst": max(done.seconds for done in runs),
                "worst_kb": max(done.peak_kb for done in runs), "queries": len(runs)}, None

    def warm(self) -> Outcome:
        done = execute(self._driver("warm"), self._cap, self._variables)
        totals = {} if done.failure else {"total_seconds": done.seconds, "total_peak_kb": done.peak_kb}
        return done.latencies() | totals, done.failure

    def level(self, name: str) -> Outcome:
        done = execute(self._driver(f"level={name}"), self._cap, self._variables)
        if done.failure:
            return {}, done.failure
        sizes, seconds = zip(*((int(size), float(time)) for size, time in done.fields("sized")))
        return {"queries": len(sizes), "size": statistics.mean(sizes), "seconds": sum(seconds)}, None

    def limit(self) -> Outcome:
        if self._scope.failure:
            return {}, self._scope.failure
        classes = [name for name, in self._scope.fields("class")]
        runs = self._repeat([self._driver("parse")] * REPEATS, classes)
        return {**_medians(runs), "classes": len(classes)}, runs[-1].failure

    def peer(self, name: str) -> Outcome:
        """One process gives all of a peer's figures, since it is the solving that takes minutes."""
        folder = CACHE / "peers" / name
        path = _compile(folder, fetch([PEERS[name].artifact], folder), "Peer", PEERS[name].driver)
        command = ["java", *JVM_OPTIONS, "-cp", path, "Peer", PEERS[name].driver, self._benchmark.main,
                   str(len(self._recorded_variables)), self._probed_jar, *self._unpacked.classpath]
        done = execute(command, self._cap, folder=folder)
        return done.first_answer() | self._findings(done) | done.latencies(), done.failure

    def _jpta(self, *question: str) -> list[str]:
        return [str(self._build / "jpta"), *self._program.jpta_arguments(), "--quiet", *question]

    def _driver(self, mode: str) -> list[str]:
        return [str(self._build / "bench" / "jpta_measure"), mode, self._benchmark.main,
                os.pathsep.join(self._program.classpath), *self._program.application]

    def _repeat(self, commands: list[list[str]], lines: list[str] | None = None) -> list[Run]:
        """Stops at a failure, and once the runs together have passed the cap."""
        runs: list[Run] = []
        for command in commands:
            runs.append(execute(command, self._cap, lines or [], read=False))
            if runs[-1].failure or sum(done.seconds for done in runs) > self._cap:
                break
        return runs

    @cached_property
    def _scope(self) -> Run:
        return execute(self._driver("scope"), self._cap)

    @cached_property
    def _recorded_variables(self) -> list[str]:
        return _sample(list(self._recording.variables), WARM_QUERIES) if self._recording else []

    @cached_property
    def _variables(self) -> list[str]:
        if self._recording:
            return self._recorded_variables
        if self._scope.failure:
            raise OracleError(f"could not list the variables: {self._scope.failure}")
        return _sample([selector for selector, in self._scope.fields("variable")], SCALE_QUERIES)

    @cached_property
    def _unpacked(self) -> Program:
        """The peers cannot read jars within a jar."""
        if not self._benchmark.spring_boot:
            return self._program
        folder = self._benchmark.folder
        libraries = [jar for jar in fetch(self._benchmark.maven, folder) if "spring-boot-loader" not in Path(jar).name]
        return Program([str(folder / "classes")], libraries, self._benchmark.main)

    @cached_property
    def _probed_jar(self) -> str:
        jar = self._benchmark.folder / "probed.jar"
        jar.parent.mkdir(parents=True, exist_ok=True)
        path = _compile(CACHE / "peers" / "probes", list(map(str, ASM)), "Probes")
        done = execute(["java", "-cp", path, "Probes", jar, *self._unpacked.application], self._cap,
                       self._recorded_variables)
        if done.failure:
            raise OracleError(f"could not add probes: {done.failure}")
        return str(jar)

    def _findings(self, done: Run) -> Figures:
        figures = {kind: float(count) for kind in ("methods", "edges", "casts") for count, in done.fields(kind)}
        if "edges" not in figures:  # which follows the list of methods
            return figures
        reached = {method for method, in done.fields("reached")}
        figures["application_methods"] = len(reached)
        if self._recording is None:
            return figures
        executed = {"{class}.{method}{descriptor}".format_map(method) for method in self._recording.methods}
        figures["method_recall"] = len(executed & reached) / len(executed)
        if len(answers := done.fields("holds")) == len(self._recorded_variables):
            figures["type_recall"] = _type_recall(self._recording, dict(zip(self._recorded_variables, answers)))
        return figures


def _type_recall(recording: Recording, answers: dict[str, list[str]]) -> float:
    """By type, because the tools do not agree on what a site is; and only of objects that the agent saw being made."""
    facts = found = 0
    for variable, types in answers.items():
        origins = (recording.origins[index] for index in recording.variables[variable])
        held = {origin["type"] for origin in origins if origin["kind"] in ("application", "library", "literal")}
        facts += len(held)
        found += len(held.intersection(types))
    return found / facts


def _sample(variables: list[str], count: int) -> list[str]:
    return random.Random(0).sample(sorted(variables), min(count, len(variables)))


def _medians(runs: list[Run]) -> Figures:
    if runs[-1].failure:
        return {}
    return {name: statistics.median(getattr(done, name) for done in runs)
            for name in ("seconds", "cpu_seconds", "peak_kb")}


def _compile(folder: Path, jars: list[str], *names: str) -> str:
    """Compiles classes of peers/ unless they are up to date, and returns the class path that runs them."""
    classes = folder / "classes"
    path = os.pathsep.join([str(classes), *jars])
    sources = [BENCH / "peers" / f"{name}.java" for name in names]
    built = classes / f"{names[-1]}.class"
    if not built.exists() or any(source.stat().st_mtime > built.stat().st_mtime for source in sources):
        shutil.rmtree(classes, ignore_errors=True)
        run(["javac", "-proc:none", "-cp", path, "-d", classes, *sources])
    return path
