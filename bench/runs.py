"""Runs one process under a cap, and keeps what was measured together with the conditions.

The drivers, in driver/ and peers/, print lines of tab-separated fields. The first field says what a line is:

    solved   CPU_SECONDS PEAK_KB  a peer's first line, printed as soon as it has an answer
    methods  COUNT                reachable methods, the libraries' and the JDK's included
    reached  METHOD               one for each reachable method of the application
    edges    COUNT                call edges that leave the application's methods
    casts    COUNT                the application's casts that may fail
    holds    TYPE...              one for each variable asked about, in order
    timed    SECONDS              one for each query
    sized    OBJECTS SECONDS      one for each query, in place of all the above
"""

import contextlib
import json
import os
import re
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from recording import OracleError

Figures = dict[str, float]


@dataclass
class Run:
    seconds: float = 0
    first_line_seconds: float = 0
    cpu_seconds: float = 0
    peak_kb: int = 0
    lines: list[str] = field(default_factory=list)
    failure: str | None = None

    def fields(self, kind: str) -> list[list[str]]:
        return [line.split("\t")[1:] for line in self.lines if line.startswith(kind + "\t")]

    def first_answer(self) -> Figures:
        if not (solved := self.fields("solved")):
            return {}
        return {"seconds": self.first_line_seconds, "cpu_seconds": float(solved[0][0]), "peak_kb": int(solved[0][1])}

    def latencies(self) -> Figures:
        """Without the first query, which builds what the others use."""
        times = sorted(float(seconds) for seconds, in self.fields("timed")[1:])
        if not times:
            return {}
        return {"queries": len(times) + 1, "median": statistics.median(times), "p99": times[len(times) * 99 // 100]}


def execute(command: Sequence[str | Path], cap: float, lines: Sequence[str] = (), *, read: bool = True,
            folder: Path | None = None) -> Run:
    """Gives `lines` to the command. It has `cap` seconds until its first line of output, and as long for the rest."""
    with tempfile.TemporaryDirectory() as name:
        given, errors, usage = (Path(name, file) for file in ("input", "errors", "usage"))
        given.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        # GNU time reports the peak, because a child of Python starts out with Python's own.
        timed = ["/usr/bin/time", "-q", "-o", usage, "-f", "%U %S %M"]
        with given.open() as stdin, errors.open("w") as stderr:
            start = time.monotonic()
            with subprocess.Popen([*map(str, timed), *command], stdin=stdin, stderr=stderr, cwd=folder,
                                  stdout=subprocess.PIPE if read else subprocess.DEVNULL,
                                  start_new_session=True) as process:
                run = _watch(process, start, cap)
        if process.returncode == -signal.SIGKILL:
            run.failure = f"over {cap:g} s"
        elif process.returncode != 0:
            run.failure = f"failed with status {process.returncode}: {_cause(errors.read_text(errors='replace'))}"
        else:
            user, system, peak = usage.read_text().split()
            run.cpu_seconds, run.peak_kb = float(user) + float(system), int(peak)
    return run


def _watch(process: subprocess.Popen[bytes], start: float, cap: float) -> Run:
    def stop() -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)

    run = Run()
    timer = threading.Timer(cap, stop)
    timer.start()
    try:
        output = b""
        if process.stdout is not None and (output := process.stdout.readline()):
            run.first_line_seconds = time.monotonic() - start
            timer.cancel()
            timer = threading.Timer(cap, stop)
            timer.start()
            output += process.stdout.read()
        process.wait()
        run.seconds = time.monotonic() - start
        run.lines = output.decode(errors="replace").split("\n")[:-1]  # a line that was cut short does not count
        return run
    finally:
        timer.cancel()
        if process.returncode is None:
            stop()


def _cause(errors: str) -> str:
    lines = errors.strip().splitlines() or ["no message"]
    return next((line for line in lines if line.startswith("Exception in thread")), lines[-1])[:200]


@dataclass
class Measurement:
    """A figure that could not be measured is absent, and `failure` says why."""

    figures: Figures
    failure: str | None
    date: str
    machine: str
    cores: int
    loads: list[float]  # the one-minute load average, before and after
    cap: float

    @staticmethod
    def finish(figures: Figures, failure: str | None, load_before: float, cap: float) -> "Measurement":
        return Measurement(figures, failure, time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime()), _describe_machine(),
                           len(os.sched_getaffinity(0)), [load_before, os.getloadavg()[0]], cap)

    def save(self, file: Path) -> None:
        file.parent.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(".partial")
        partial.write_text(json.dumps(asdict(self), indent=1))
        partial.replace(file)

    @staticmethod
    def load(file: Path) -> "Measurement":
        try:
            return Measurement(**json.loads(file.read_text()))
        except (ValueError, TypeError) as error:
            raise OracleError(f"{file} is not a measurement: {error}") from error


def _describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    version = subprocess.run(["java", "--full-version"], capture_output=True, text=True).stdout.split("+")[0].strip()
    return f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores, {memory:.0f} GB, {version}"
