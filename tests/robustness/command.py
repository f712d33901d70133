"""Runs jpta for the tests of this folder. robustness.cmake sets the environment."""
import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable

from assembler import Class, write_jar

JPTA = os.environ["JPTA"]
REPORTS = ["points-to", "aliases", "casts", "nulls", "escapes", "summaries", "calls", "reachable", "graph"]
# A sanitizer needs large frames and terabytes of address space.
IS_SANITIZED = b"__asan_init" in Path(JPTA).read_bytes()
Json = dict[str, Any]
Limits = dict[int, int]


def limited(limits: Limits) -> Callable[[], None]:
    def apply() -> None:
        for kind, value in {resource.RLIMIT_CORE: 0, **limits}.items():
            resource.setrlimit(kind, (value, value))
    return apply


def reports(*kinds: str) -> list[str]:
    return [word for kind in kinds for word in ("--report", kind)]


class CommandTest(unittest.TestCase):
    """Each test has a folder of its own, in which jpta runs."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def jar(self, classes: list[Class], others: dict[str, bytes] | None = None, name: str = "app.jar") -> str:
        return write_jar(self.folder / name, classes, others)

    def jpta(self, *arguments: str, status: int | None = 0, limits: Limits | None = None,
             given: bytes = b"") -> tuple[str, str]:
        """Standard output and standard error, which must be UTF-8."""
        done = subprocess.run([JPTA, *arguments], input=given, capture_output=True, cwd=self.folder,
                              preexec_fn=limited(limits or {}))
        if status is not None:
            self.assertEqual(done.returncode, status, done.stderr[-2000:])
        return done.stdout.decode(), done.stderr.decode()

    def document(self, *arguments: str, status: int = 0, limits: Limits | None = None, given: bytes = b"") -> Json:
        found: Json = json.loads(self.jpta(*arguments, "--json", status=status, limits=limits, given=given)[0])
        return found

    def result(self, *arguments: str) -> Json:
        found: Json = self.document(*arguments)["results"][0]
        return found


def types_in(answer: Json) -> list[str]:
    return sorted(each["type"] for each in answer["objects"])


def gap_kinds(answer: Json) -> set[str]:
    return {gap["kind"] for gap in answer["gaps"]}


def warnings_in(document: Json) -> list[str]:
    return [warning["message"] for warning in document["warnings"]]
