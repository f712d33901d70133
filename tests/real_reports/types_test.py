"""No answer has an object that its value's declared type excludes. javap gives the types, and the JVM compares them."""
import os
import random
import re
import subprocess
import unittest
import zipfile
from collections import defaultdict
from pathlib import Path

from running import ROOT, Json, demo, output, results, values_of

PRIMITIVES = dict(zip("ZBCSIJFD", "boolean byte char short int long float double".split(), strict=True))
Declared = dict[tuple[str, str], set[str]]  # by class and name; a method's variables are named "method:variable"


def java_name(descriptor: str) -> str:
    if descriptor.startswith("["):
        return java_name(descriptor[1:]) + "[]"
    return PRIMITIVES.get(descriptor) or descriptor[1:-1].replace("/", ".")


def declared_types(javap_arguments: list[str]) -> Declared:
    listing = subprocess.run(["javap", "-p", "-s", "-l", *javap_arguments], capture_output=True, text=True, check=True)
    declared: Declared = defaultdict(set)
    owner = member = ""
    for line in listing.stdout.splitlines():
        if found := re.match(r"(?:\w+ )*(?:class|interface) ([\w.$]+)", line):
            owner = found[1]
        elif line == "  static {};":
            member = "<clinit>"
        elif found := re.match(r"  (?! )(?:[^(]* )?([\w.$]+)(?:\(.*)?;$", line):
            member = "<init>" if found[1] == owner else re.sub(r"^lambda\$(\w+)\$\d+$", r"\1", found[1])
        elif found := re.match(r"    descriptor: (\(.*\))?([L\[].*)", line):
            declared[owner, f"{member}:return" if found[1] else member].add(java_name(found[2]))
        elif found := re.match(r" +\d+ +\d+ +\d+ +(\S+) +([L\[]\S+)$", line):
            declared[owner, f"{member}:{found[1]}"].add(java_name(found[2]))
    return declared


class DeclaredTypes(unittest.TestCase):
    def claims(self, program: list[str], declared: Declared, most: int) -> dict[str, str]:
        """Lines for Assignable, each with a selector whose answer makes that claim."""
        report, = results(*program, "--report", "points-to", "--context", "off")
        types = {}
        for selector in values_of(report):
            path, colon, variable = re.sub(r"\(.*\)[^:]*", "", selector).partition(":")
            owner, _, member = path.rpartition(".")
            if len(candidates := declared.get((owner, member + colon + variable), set())) == 1:
                types[selector], = candidates
        selectors = random.Random(0).sample(sorted(types), min(most, len(types)))
        answers = results(*program, "--queries", "-", questions="".join(f'points-to "{each}"\n' for each in selectors))
        return {f"{found['type']} {types[selector]}": selector
                for selector, answer in zip(selectors, answers, strict=True) for found in answer["objects"]
                if found["kind"] != "lambda" and "$Absent" not in found["type"] + types[selector]}

    def hold(self, claims: dict[str, str], class_path: list[str], least: int) -> None:
        self.assertGreater(len(claims), least)
        judge = ["java", "-cp", os.pathsep.join(class_path), str(ROOT / "tests/real_reports/java/Assignable.java")]
        false = subprocess.run(judge, input="\n".join(claims), capture_output=True, text=True, check=True).stdout
        self.assertEqual({line: claims[line] for line in false.splitlines()}, {})

    def test_annotated_programs(self) -> None:
        classes = Path(os.environ["PROGRAM_CLASSES"])
        declared = declared_types([str(path) for path in classes.rglob("*.class")])
        frameworks = str(classes.parent / "framework_classes")
        claims: dict[str, str] = {}
        for source in sorted(ROOT.glob("tests/programs/*/*.java")):
            folder = classes / source.parent.name
            nested = [path for path in folder.glob(f"{source.stem}$*.class") if "$Absent" not in path.name]
            inputs = [str(path) for path in (folder / f"{source.stem}.class", *nested)]
            claims |= self.claims([*inputs, "-cp", frameworks], declared, 1000)
        self.hold(claims, [str(classes), frameworks], 300)

    def test_javacc_as_a_library(self) -> None:
        jar = f"{os.environ['DEBIAN_JARS']}/javacc.jar"
        with zipfile.ZipFile(jar) as archive:
            names = [name.removesuffix(".class") for name in archive.namelist() if name.endswith(".class")]
        self.hold(self.claims([jar, "--library"], declared_types(["-cp", jar, *names]), 1000), [jar], 100)


class Unknowns(unittest.TestCase):
    def ask(self, *question: str) -> Json:
        answer, = results(*demo("Shelf"), "--library", *question)
        return answer

    def test_an_external_object_has_the_type_of_its_value_and_keeps_its_id(self) -> None:
        answer = self.ask("--query", "Shelf.first:title")
        external, = [each for each in answer["objects"] if each["kind"] == "external"]
        self.assertEqual(external["type"], "java.lang.CharSequence")
        self.assertIn("title", [value["name"] for value in self.ask("--flows-to", external["id"])["values"]])

    def test_disjoint_types_never_alias_whatever_the_gaps(self) -> None:
        answer = self.ask("--alias", "Shelf.pick:list", "Shelf.pick:array")
        self.assertEqual((answer["alias"], answer["gaps"]), ("no", []))
        self.assertEqual(self.ask("--alias", "Shelf.cast:list", "Shelf.cast:text")["alias"], "may")
        names = {value["name"] for value in self.ask("--aliases", "Shelf.pick:array")["values"]}
        self.assertLessEqual({"array", "source"}, names)
        self.assertEqual(names & {"list", "text"}, set())
        method, = self.ask("--report", "aliases", "--in", "Shelf.cast")["methods"]
        self.assertEqual([[method["values"][i]["name"] for i in group["values"]] for group in method["may"]],
                         [["list", "text"]])

    def test_callers_have_only_what_they_are_handed(self) -> None:
        self.assertEqual(self.ask("--alias", "Shelf.kept", "Shelf.cast:list")["alias"], "no")
        self.assertEqual(self.ask("--alias", "Shelf.lent", "Shelf.cast:list")["alias"], "may")
        self.assertEqual([value["name"] for value in self.ask("--aliases", "Shelf.kept")["values"]], ["kept"])
        self.assertIn("list", [value["name"] for value in self.ask("--aliases", "Shelf.lent")["values"]])

    def test_a_private_final_field_holds_what_its_class_stores(self) -> None:
        answer = self.ask("--query", "Shelf.kept")
        self.assertEqual(([each["kind"] for each in answer["objects"]], answer["gaps"]), (["new"], []))

    def test_native_code_may_write_a_private_final_field(self) -> None:
        answer = self.ask("--query", "Shelf$Crate.items")
        self.assertIn("native", [gap["kind"] for gap in answer["gaps"]])

    def test_text_starts_with_what_seen_code_brings(self) -> None:
        lines = output(*demo("Shelf"), "--library", "--query", "Shelf.orElse:chosen").splitlines()
        self.assertIn("in Shelf.orElse", lines[1])
        self.assertRegex(lines[-1], "May be incomplete: unknown callers .*; --main ")


if __name__ == "__main__":
    unittest.main()
