"""Which libraries are summarised for their cost. The environment variable JPTA names the analyzer."""

import json
import os
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

from recording import JAVAC, Json, run

LIMIT = 2500  # kMostMethodsOfLibrary


def chain(package: str, name: str, methods: int, end: str = "item") -> str:
    """A class whose `step0` passes its argument through that many methods, the last of which returns `end`."""
    bodies = [f"step{index + 1}(item)" for index in range(methods - 1)] + [end]
    steps = (f"public static Object step{index}(Object item) {{ return {body}; }}" for index, body in enumerate(bodies))
    return f"package {package}; public class {name} {{ {' '.join(steps)} }}"


def main_class(name: str, *called: str) -> str:
    calls = " ".join(f"Object got{index} = {owner}.step0(new Object());" for index, owner in enumerate(called))
    return f"package app; public class {name} {{ public static void main(String[] args) {{ {calls} return; }} }}"


LIBRARIES = {
    "Large": chain("large", "Large", LIMIT + 1),
    "Fitting": chain("fitting", "Fitting", LIMIT),
    "Small": chain("small", "Small", 300),
    "User": chain("user", "User", LIMIT - 100, "small.Small.step0(item)"),  # over the limit only with Small
}
APPLICATION = {
    "Own": chain("app", "Own", 2 * LIMIT),
    "Both": main_class("Both", "large.Large", "fitting.Fitting"),
    "Through": main_class("Through", "user.User", "small.Small"),
    "Only": main_class("Only", "user.User"),
    "Big": main_class("Big", "Own", "large.Large", "fitting.Fitting"),
}


class MeterTest(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        for name, source in {**LIBRARIES, **APPLICATION}.items():
            (cls.folder / f"{name}.java").write_text(source)
        run([*JAVAC, "-g", "-d", cls.folder, *cls.folder.glob("*.java")])
        for package in ["app", *map(str.lower, LIBRARIES)]:
            with zipfile.ZipFile(cls.folder / f"{package}.jar", "w") as jar:
                for file in (cls.folder / package).iterdir():
                    jar.write(file, file.relative_to(cls.folder))

    def result(self, main: str, *flags: str) -> Json:
        jars = os.pathsep.join(f"{name.lower()}.jar" for name in LIBRARIES)
        done = subprocess.run([os.environ["JPTA"], "app.jar", "-cp", jars, "--main", f"app.{main}", "--json", *flags],
                              cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        result: Json = json.loads(done.stdout)["results"][0]
        return result

    def summarised(self, main: str, *flags: str) -> dict[str, str]:
        return {library["name"]: library["reason"] for library in self.result(main, *flags)["libraries"]
                if library["treatment"] == "summarised"}

    def test_only_a_library_over_the_limit_is_summarised(self) -> None:
        self.assertEqual(self.summarised("Both"), {"large.jar": f"analysing it brings in over {LIMIT} methods"})

    def test_a_small_library_is_not_blamed_for_its_user(self) -> None:
        self.assertEqual(list(self.summarised("Only")), ["user.jar"])
        self.assertNotIn("small.jar", self.summarised("Through"))

    def test_the_size_of_the_application_does_not_matter(self) -> None:
        self.assertEqual(self.summarised("Big"), self.summarised("Both"))

    def test_a_flag_lifts_the_limit(self) -> None:
        self.assertEqual(self.summarised("Both", "--library-code", "full"), {})

    def test_each_library_returns_only_what_it_was_handed(self) -> None:
        for variable, makers in ("got0", [None, "large.jar"]), ("got1", [None]):
            answer = self.result("Both", "--query", f"app.Both.main:{variable}")
            self.assertEqual(([found.get("made_by") for found in answer["objects"]], answer["gaps"]), (makers, []))


if __name__ == "__main__":
    unittest.main()
