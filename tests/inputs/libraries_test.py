"""The boundary between an application and its libraries, as the command line shows and moves it."""
import os
import subprocess
import tempfile
import unittest
from functools import cache
from pathlib import Path
from typing import Any

from packing import JAVA, Files, InputTest, inside, jar, tool

STARTS_CLERK = "Main-Class: clerk.Clerk\r\n"
MODEL = """jpta-models 1
library Depot
packages org.depot
class Shelves
  open: return fresh
family Shelf
  put: this.item = a0
  take: return this.item
"""


@cache
def classes() -> Files:
    with tempfile.TemporaryDirectory() as name:
        tool(Path(name), "javac", "-g", "--release", "8", "-d", ".", *sorted((JAVA / "depot").glob("*.java")))
        return {str(file.relative_to(name)): file.read_bytes() for file in sorted(Path(name).rglob("*.class"))}


def under(package: str) -> Files:
    return {name: content for name, content in classes().items() if name.startswith(package)}


class BoundaryTest(InputTest):
    def setUp(self) -> None:
        super().setUp()
        library = jar(under("org/depot/"), manifest="")
        self.put({"app.jar": jar(inside("BOOT-INF/classes", under("clerk/")), {"BOOT-INF/lib/depot-1.0.jar": library},
                                 manifest="Start-Class: clerk.Clerk\r\n"),
                  "uber.jar": jar(classes(), manifest=STARTS_CLERK),
                  "depot.model": MODEL.encode()})

    def result(self, *arguments: str) -> dict[str, Any]:
        outcome = self.jpta(*arguments)
        self.assertEqual(outcome.status, 0, outcome.errors)
        return outcome.results[0]

    def library(self, *arguments: str) -> dict[str, Any]:
        only: dict[str, Any]
        only, = self.result(*arguments)["libraries"]
        return only


class Overview(BoundaryTest):
    def test_shows_each_treatment(self) -> None:
        analysed = self.library("app.jar")
        self.assertEqual((analysed["treatment"], analysed["jars"], analysed["classes"]),
                         ("analysed", ["depot-1.0.jar"], 5))
        self.assertGreater(analysed["methods_in_scope"], 3)
        for flags, treatment in (("--library-code summarised", "summarised"), ("--models depot.model", "modelled")):
            with self.subTest(flags):
                hidden = self.library("app.jar", *flags.split())
                self.assertEqual((hidden["treatment"], hidden["methods_in_scope"]), (treatment, 0))
                self.assertGreater(hidden["modelled_methods"], 0)
                self.assertTrue(hidden["reason"])
        self.assertEqual(self.library("app.jar", "--models", "depot.model", "--library-code", "full")["treatment"],
                         "analysed")

    def test_lists_what_code_in_scope_lacks(self) -> None:
        self.put({"bare.jar": jar(under("clerk/"), manifest=STARTS_CLERK)})
        self.assertIn("org.depot.Shelves", self.result("bare.jar")["missing_classes"])
        self.assertEqual(self.result("app.jar")["missing_classes"], [])

    def test_solves_nothing(self) -> None:
        done = subprocess.run([os.environ["JPTA"], "app.jar", "--stats"], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertIn("--query clerk.Clerk.main:parcel", done.stdout)
        self.assertRegex(done.stderr, r"solve .* 0 nodes visited")


class UberJars(BoundaryTest):
    def test_an_unknown_library_is_application_until_a_pattern_says_otherwise(self) -> None:
        self.assertEqual(self.result("uber.jar")["libraries"], [])
        self.assertEqual(self.library("uber.jar", "--application", "clerk")["jars"], ["org.depot in uber.jar"])

    def test_a_model_names_a_library_even_if_it_is_relocated(self) -> None:
        self.assertEqual(self.library("uber.jar", "--models", "depot.model")["jars"], ["Depot in uber.jar"])
        # The prefix is as long as what the model leaves out of the name, so that the class files stay valid.
        self.put({"depot.model": MODEL.replace("org.depot", "org.d").encode(),
                  "shaded.jar": jar({name.replace("org/depot", "lib/org/d"): content.replace(b"org/depot", b"lib/org/d")
                                     for name, content in classes().items()}, manifest=STARTS_CLERK)})
        self.assertEqual(self.library("shaded.jar", "--models", "depot.model")["treatment"], "modelled")
        self.assertEqual(self.jpta("shaded.jar", "--models", "depot.model", "--query", "Clerk.main:taken").types,
                         ["clerk.Clerk$Parcel"])

    def test_a_pattern_must_match(self) -> None:
        outcome = self.jpta("uber.jar", "--application", "clark")
        self.assertEqual(outcome.status, 2)
        self.assertIn("--application clark: it matches no class of the inputs", outcome.errors)


class ModelFiles(BoundaryTest):
    def test_a_fault_is_named_with_its_line(self) -> None:
        self.put({"bad.model": MODEL.replace("return fresh", "return )").encode()})
        for name, place in (("bad.model", "bad.model:5"), ("absent.model", "absent.model")):
            outcome = self.jpta("app.jar", "--models", "depot.model", "--models", name)
            self.assertEqual((outcome.status, outcome.results), (2, []))
            self.assertIn(place, outcome.errors)

    def test_none_is_overwritten(self) -> None:
        self.assertEqual(self.jpta("app.jar", "--models", "depot.model", "-o", "depot.model").status, 2)
        self.assertEqual((self.folder / "depot.model").read_text(), MODEL)


class HiddenCode(BoundaryTest):
    WAYS = (["--library-code", "summarised"], ["--models", "depot.model"],
            ["--models", "depot.model", "--library-code", "full"])

    def test_a_question_that_names_it_gets_its_answer(self) -> None:
        for flags in self.WAYS:
            for query in ("org.depot.Rack.put:item", "org.depot.Rack.item", "Clerk.main:shelf.item"):
                with self.subTest(flags=flags, query=query):
                    outcome = self.jpta("app.jar", *flags, "--query", query)
                    self.assertEqual(outcome.types, ["clerk.Clerk$Parcel"])
                    self.assertEqual(outcome.results[0]["gaps"], [])

    def test_of_a_framework_only_the_named_class_is_analysed(self) -> None:
        self.put({"orm.jar": jar({name.replace("org/depot", "liquibase"): content.replace(b"org/depot", b"liquibase")
                                  for name, content in classes().items()}, manifest=STARTS_CLERK)})
        answer = self.result("orm.jar", "--query", "liquibase.Shelves.open:return")
        self.assertIn("liquibase.Rack", [each["type"] for each in answer["objects"]])
        self.assertIn("liquibase.Shelves is analysed without the rest", str(answer["gaps"]))

    def test_so_does_a_report(self) -> None:
        for flags in self.WAYS:
            calls = self.result("app.jar", *flags, "--report", "calls", "--in", "org.depot.Rack.put")["calls"]
            self.assertEqual([target["method"] for call in calls for target in call["targets"]], ["count"])

    def test_and_later_answers_are_as_without_it(self) -> None:
        question = ["app.jar", "--library-code", "summarised", "--query", "Clerk.main:shelf"]
        after = self.jpta("--query", "org.depot.Rack.put:item", *question).results[1]
        self.assertEqual(after, self.result(*question))

    def test_its_objects_say_who_made_them(self) -> None:
        question = ["app.jar", "--library-code", "summarised"]
        made, = [each for each in self.jpta(*question, "--query", "Clerk.main:shelf").objects
                 if each["type"] == "org.depot.Shelf"]
        self.assertEqual(made["kind"], "external")
        self.assertIn("depot", made["made_by"])
        self.assertNotIn("made_by_jdk", made)
        reached = self.result(*question, "--flows-to", made["id"])["values"]
        self.assertIn("shelf", [value["name"] for value in reached])


class WhyInScope(BoundaryTest):
    def why(self, method: str, *flags: str) -> dict[str, Any]:
        only: dict[str, Any]
        only, = self.result("app.jar", "--why-in-scope", method, *flags)["methods"]
        return only

    def chain(self, method: str, *flags: str) -> list[tuple[str, str]]:
        return [(step["cause"], step["method"]) for step in self.why(method, *flags)["chain"]]

    def test_gives_a_shortest_chain(self) -> None:
        self.assertEqual(self.chain("org.depot.Ledger.count"),
                         [("launcher", "main"), ("call", "put"), ("call", "count")])
        last = self.why("org.depot.Ledger.count")["chain"][-1]
        self.assertEqual((last["library"], last["from"]["method"]), ("depot-1.0.jar", "put"))

    def test_names_the_rules(self) -> None:
        self.assertEqual(self.chain("org.depot.Ledger.<clinit>")[-2:],
                         [("call", "put"), ("initialization", "<clinit>")])
        self.assertEqual(self.chain("Parcel.toString"), [("launcher", "main"), ("callback", "toString")])

    def test_says_what_stands_for_a_method(self) -> None:
        modelled = self.why("org.depot.Shelves.open", "--models", "depot.model")
        self.assertEqual((modelled["in_scope"], modelled["treatment"], modelled["chain"][-1]["model"]),
                         (True, "modelled", True))
        behind = self.why("org.depot.Ledger.count", "--library-code", "summarised")
        self.assertEqual((behind["in_scope"], behind["treatment"], behind["chain"]), (False, "summarised", []))
        self.assertEqual(self.why("Clerk.unused")["reason"], "no root reaches it")

    def test_is_a_line_of_a_query_file(self) -> None:
        self.put({"queries": b"why-in-scope Clerk.main\nwhy-in-scope Clerk.absent\n"})
        outcome = self.jpta("app.jar", "--queries", "queries")
        self.assertEqual((outcome.status, [each["kind"] for each in outcome.results]), (2, ["why-in-scope", "error"]))


class UnreachedCode(BoundaryTest):
    def test_has_one_answer_whichever_graph_gives_it(self) -> None:
        alone = self.result("app.jar", "--query", "Clerk.unused:made")
        self.assertEqual((alone["reachable"], [each["type"] for each in alone["objects"]]),
                         (False, ["clerk.Clerk$Parcel"]))
        both = self.jpta("app.jar", "--query", "Clerk.unused:given", "--query", "Clerk.unused:made")
        self.assertEqual(both.results[1], alone)


if __name__ == "__main__":
    unittest.main()
