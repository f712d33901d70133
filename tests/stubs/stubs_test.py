"""Runs programs with small libraries, and holds the stubs and the gaps that stand for those against that run.

README.md says what is checked. The environment variable JPTA names the analyzer. Arguments name the programs to test.
"""

import os
import shutil
import sys
import tempfile
import unittest
from dataclasses import dataclass, replace
from pathlib import Path

import programs_test
from comparison import compare
from recording import JAVAC, Program, Recording, record, run

HERE = Path(__file__).resolve().parent
# Their libraries do what a missing one is assumed not to: use private or static members unasked, clone, or make objects
# whose methods have effects elsewhere.
BEYOND_MISSING = {"Aliases", "Clones", "Injection", "LateNames", "Members", "Statics", "Subscribers"}
LOADED = "Extension"  # the library that is on no class path


@dataclass(frozen=True)
class Summarised(Program):
    def jpta_arguments(self) -> list[str]:
        return [*super().jpta_arguments(), "--library-code", "summarised"]


def build_libraries(folder: Path) -> list[str]:
    """One jar for each source, whose package is its name in lower case."""
    sources = sorted((HERE / "libraries").glob("*.java"))
    run([*JAVAC, "-g", "-Xlint:all", "-Werror", "-d", folder / "libraries", *sources])
    for source in sources:
        package = source.stem.lower()
        shutil.copytree(folder / "libraries" / package, folder / source.stem / package)
        Path(shutil.make_archive(str(folder / source.stem), "zip", folder / source.stem)).rename(
            folder / f"{source.stem}.jar")
    return [str(folder / f"{source.stem}.jar") for source in sources if source.stem != LOADED]


class StubsTest(programs_test.ProgramsTest):
    sources = sorted((HERE / "programs").glob("*.java"))

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        jars = build_libraries(cls.folder)
        classes = shutil.copytree(HERE / "resources", cls.folder / "classes")
        run([*JAVAC, "-g", "-Xlint:all", "-Werror", "-d", classes, "-cp", os.pathsep.join(jars),
             programs_test.HERE / "RunAll.java", *cls.sources])
        names = [source.stem for source in cls.sources]
        cls.recording = record(Program([str(classes)], jars, "RunAll"), names, cls.folder)

    def run_of(self, program: str) -> Recording:
        recording = super().run_of(program)
        application = recording.program.application
        shutil.copytree(HERE / "resources", application[0], dirs_exist_ok=True)
        return replace(recording, program=Summarised(application, self.recording.program.classpath, program))

    def check_no_silent_miss(self, recording: Recording) -> None:
        misses = [str(miss) for miss in compare(recording, programs_test.JPTA).misses if miss.is_silent]
        if misses:
            self.fail("the answers miss\n" + "\n".join(misses))

    def test_answers_hold_the_run_and_are_narrow(self) -> None:
        """The claims gate the width."""
        for source in self.sources:
            with self.subTest(source.stem):
                self.check_no_silent_miss(self.run_of(source.stem))

    def test_no_miss_is_silent_if_the_libraries_are_analysed_or_missing(self) -> None:
        for source in self.sources:
            recording = self.run_of(source.stem)
            class_paths: dict[str, list[str]] = {"analysed": recording.program.classpath, "missing": []}
            for treatment, jars in class_paths.items():
                if treatment == "missing" and source.stem in BEYOND_MISSING:
                    continue
                with self.subTest(source.stem, treatment=treatment):
                    program = Program(recording.program.application, jars, source.stem)
                    self.check_no_silent_miss(replace(recording, program=program))


if __name__ == "__main__":
    if sys.argv[1:]:
        StubsTest.sources = [HERE / "programs" / f"{name}.java" for name in sys.argv[1:]]
    unittest.main(argv=sys.argv[:1])
