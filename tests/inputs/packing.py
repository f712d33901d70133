"""Compiles the program in java/post/, packs it, and asks jpta about it. inputs.cmake sets the environment."""
import io
import json
import os
import subprocess
import tempfile
import unittest
import warnings
import zipfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

Files = dict[str, bytes]

JAVA = Path(__file__).resolve().parent / "java"
SOURCES = sorted((JAVA / "post").glob("*.java"))
SENDER, COURIER, MAIL, POSTAL = (f"post/{name}.class" for name in ("Sender", "Courier", "Mail", "Postal"))
LETTER_LINE = (JAVA / "post/Office.java").read_text("utf-8").splitlines().index("    return new Letter();") + 1
STARTS_OFFICE = "Main-Class: post.Office\r\n"
DELIVERED = "Office.deliver:delivered"  # holds only the Letter if Office is the only root


def tool(folder: Path, *command: str | Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace",
                          env=os.environ | {"LC_ALL": "C.UTF-8"})
    if done.returncode != 0:
        raise AssertionError(f"{command[0]} ended with status {done.returncode}: {done.stdout}{done.stderr}")


@cache
def compiled(flags: str = "-g --release 8") -> Files:
    with tempfile.TemporaryDirectory() as name:
        tool(Path(name), "javac", "-encoding", "UTF-8", *flags.split(), "-d", ".", *SOURCES)
        return {f"post/{file.name}": file.read_bytes() for file in sorted(Path(name, "post").iterdir())}


def sender_of(mail: str) -> bytes:
    return compiled()[SENDER].replace(b"post/Letter", f"post/{mail}".encode())


def only(*names: str) -> Files:
    return {name: compiled()[name] for name in names}


def all_but(*names: str) -> Files:
    return {name: content for name, content in compiled().items() if name not in names}


def inside(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def zipped(*groups: Files, start: bytes = b"") -> bytes:
    """Groups may repeat a name. The archive's offsets count the bytes of `start`."""
    stream = io.BytesIO()
    stream.write(start)
    with warnings.catch_warnings(), zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        warnings.simplefilter("ignore")
        for group in groups:
            for name, content in group.items():
                archive.writestr(name, content, zipfile.ZIP_DEFLATED if content else zipfile.ZIP_STORED)
    return stream.getvalue()


def jar(*groups: Files, manifest: str = STARTS_OFFICE, start: bytes = b"") -> bytes:
    return zipped({"META-INF/MANIFEST.MF": f"Manifest-Version: 1.0\r\n{manifest}".encode()}, *groups, start=start)


@dataclass
class Outcome:
    status: int
    errors: str
    results: list[dict[str, Any]]

    @property
    def objects(self) -> list[dict[str, Any]]:
        if self.status != 0 or len(self.results) != 1 or not self.results[0]["reachable"]:
            raise AssertionError(f"not one answer about reachable code: {self}")
        return list(self.results[0]["objects"])

    @property
    def types(self) -> list[str]:
        return sorted({each["type"] for each in self.objects})


class InputTest(unittest.TestCase):
    """Each test has a folder of its own, in which jpta runs."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def put(self, files: Files) -> None:
        for name, content in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content)

    def jpta(self, *arguments: str) -> Outcome:
        done = subprocess.run([os.environ["JPTA"], "--json", *arguments], cwd=self.folder, capture_output=True,
                              stdin=subprocess.DEVNULL, encoding="utf-8")
        return Outcome(done.returncode, done.stderr, json.loads(done.stdout)["results"] if done.stdout else [])

    def ask(self, content: bytes, query: str = DELIVERED) -> Outcome:
        self.put({"post.jar": content})
        return self.jpta("post.jar", "--query", query)

    def assert_letter(self, outcome: Outcome, warning: str | None = None, line: int | None = LETTER_LINE) -> None:
        """Without a `warning`, there must be none, and no gap."""
        self.assertEqual([(each["type"], each.get("line")) for each in outcome.objects], [("post.Letter", line)])
        if warning is None:
            self.assertNotIn("warning", outcome.errors)
            self.assertEqual(outcome.results[0]["gaps"], [])
        else:
            self.assertRegex(outcome.errors, warning)

    def assert_refused(self, outcome: Outcome, *phrases: str) -> None:
        self.assertEqual((outcome.status, outcome.results), (3, []), outcome.errors)
        for phrase in phrases:
            self.assertIn(phrase, outcome.errors)
