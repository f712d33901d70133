"""Runs a program under the agent, and keeps what it saw together with what jpta needs to analyse the same program."""

import io
import json
import os
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

Json = dict[str, Any]

ASM = [Path(os.environ.get("ASM_HOME", "/usr/share/java"), f"asm{part}.jar") for part in ("", "-tree", "-analysis")]
JAVAC = ["javac", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"]  # tuned for a short run
BOOT_CLASSES = "BOOT-INF/classes/"
EXPORT_UNSAFE = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED"  # for the walks of the heap


class OracleError(Exception):
    """A failure to record or to compare, as opposed to a miss."""


@dataclass(frozen=True)
class Program:
    application: list[str]
    classpath: list[str]
    main: str | None  # None runs the first jar by its manifest

    def java_arguments(self) -> list[str]:
        if self.main is None:
            return ["-jar", self.application[0]]
        return ["-cp", os.pathsep.join(self.application + self.classpath), self.main]

    def jpta_arguments(self) -> list[str]:
        classpath = ["--classpath", os.pathsep.join(self.classpath)] if self.classpath else []
        return self.application + classpath + (["--main", self.main] if self.main else [])


@dataclass(frozen=True)
class Recording:
    program: Program
    methods: list[Json]  # the application's that ran
    origins: list[Json]
    unfinished: list[Json]  # sites with a constructor call that never returned, whose object got no tag
    variables: dict[str, list[int]]  # selector -> indexes into `origins`
    skipped: list[str]  # code that the agent could not instrument
    dereferences: list[Json] = field(default_factory=list)  # the application's that ran, with `met_null`
    allocations: list[Json] = field(default_factory=list)  # likewise, with a `static_field` that led to one, or None
    heap_walks: int = 0  # none in a recording that has only variables

    def save(self, file: Path) -> None:
        partial = file.with_suffix(".partial")
        partial.write_text(json.dumps(asdict(self)))
        partial.replace(file)

    @staticmethod
    def load(file: Path) -> "Recording":
        try:
            members = json.loads(file.read_text())
            return Recording(Program(**members.pop("program")), **members)
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise OracleError(f"{file} is not a recording: {error}") from error


def run(command: Sequence[str | Path], folder: Path | None = None) -> None:
    """Runs a tool, and shows its output only if it fails."""
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace")
    if done.returncode != 0:
        raise OracleError(f"{command[0]} ended with status {done.returncode}:\n{done.stdout[-4000:]}")


def record(program: Program, arguments: Sequence[str], folder: Path) -> Recording:
    """Runs the program in `folder`, where it may leave files. It must end with status 0."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _list_classes(program, scratch)
        agent = f"-javaagent:{_build_agent(scratch)}={scratch}"
        run(["java", EXPORT_UNSAFE, agent, *program.java_arguments(), *arguments], folder)
        recording = Recording(program, **json.loads((scratch / "run.json").read_text()))
    if not recording.variables:
        raise OracleError(f"the run used no variable of {', '.join(program.application)}")
    return recording


def _build_agent(folder: Path) -> Path:
    for jar in ASM:
        if not jar.exists():
            raise OracleError(f"{jar} is missing: install libasm-java, or set ASM_HOME to the folder of ASM's jars")
    sources = sorted(Path(__file__).with_name("agent").glob("*.java"))
    # Inline concatenation keeps the probes from starting method handles in the middle of the program's own.
    run([*JAVAC, EXPORT_UNSAFE, "-XDstringConcat=inline", "-cp", os.pathsep.join(map(str, ASM)), "-d", folder,
         *sources])
    agent = folder / "agent.jar"
    with zipfile.ZipFile(agent, "w") as archive:
        classpath = "\n  ".join(jar.absolute().as_uri() for jar in ASM)
        archive.writestr("META-INF/MANIFEST.MF", f"Premain-Class: jpta.oracle.Agent\nClass-Path: {classpath}\n")
        for file in folder.rglob("*.class"):
            archive.write(file, file.relative_to(folder))
    return agent


def _list_classes(program: Program, folder: Path) -> None:
    application: set[str] = set()
    library: set[str] = set()
    for path in program.application + program.classpath:
        for name, is_own in _classes(Path(path)):
            (application if is_own and path in program.application else library).add(name.removesuffix(".class"))
    (folder / "application.txt").write_text("\n".join(application), encoding="utf-8")
    (folder / "library.txt").write_text("\n".join(library), encoding="utf-8")


def _classes(path: Path) -> Iterator[tuple[str, bool]]:
    """Each class file, and whether it is the input's own rather than a nested jar's or Spring Boot's launcher's."""
    if path.is_dir():
        yield from ((file.relative_to(path).as_posix(), True) for file in path.rglob("*.class"))
        return
    with zipfile.ZipFile(path) as archive:
        is_boot = any(name.startswith(BOOT_CLASSES) for name in archive.namelist())
        for name in archive.namelist():
            if name.endswith(".class"):
                yield name.removeprefix(BOOT_CLASSES), name.startswith(BOOT_CLASSES) or not is_boot
            elif name.endswith(".jar"):
                with zipfile.ZipFile(io.BytesIO(archive.read(name))) as nested:
                    yield from ((inner, False) for inner in nested.namelist() if inner.endswith(".class"))
