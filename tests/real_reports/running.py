"""Runs jpta for the tests of this folder. real_reports.cmake sets the environment."""
import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
Json = dict[str, Any]


def demo(name: str) -> list[str]:
    """The class files of one program in java/demo/."""
    return sorted(str(path) for path in Path(os.environ["DEMO_CLASSES"], "demo").glob(f"{name}*.class"))


def output(*arguments: str, questions: str = "", status: int = 0) -> str:
    done = subprocess.run([os.environ["JPTA"], "--quiet", *arguments], input=questions, capture_output=True,
                          encoding="utf-8", cwd=ROOT)
    if done.returncode != status:
        raise AssertionError(f"jpta ended with status {done.returncode}: {done.stderr}")
    return done.stdout


def results(*arguments: str, questions: str = "") -> list[Json]:
    found: list[Json] = json.loads(output(*arguments, "--json", questions=questions))["results"]
    return found


def values_of(report: Json) -> dict[str, Json]:
    """The variables and fields of a points-to or alias report, by selector."""
    values = [value for method in report["methods"] for value in method["values"]] + report["fields"]
    return {value["selector"]: value for value in values}


def objects_of(report: Json, value: Json) -> set[str]:
    return {each for block in report["sets"][value["set"]]["blocks"] for each in report["blocks"][block]["objects"]}
