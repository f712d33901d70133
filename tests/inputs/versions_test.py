"""A program that was compiled against a newer version of a library than the one on the class path."""
import unittest

from packing import JAVA, InputTest, Outcome, tool

VERSIONS = JAVA / "versions"


class OlderLibrary(InputTest):
    def setUp(self) -> None:
        super().setUp()
        for version in ("old", "new"):
            tool(self.folder, "javac", "-d", version, VERSIONS / version / "depot/Depot.java")
        tool(self.folder, "javac", "-g", "-cp", "new", "-d", "client", VERSIONS / "Client.java")

    def with_library(self, version: str, *question: str) -> Outcome:
        return self.jpta("client", "--classpath", version, *question)

    def test_what_an_absent_method_could_change_has_a_gap(self) -> None:
        for name in ("filled", "taken", "stock", "wasStatic", "wasVirtual", "supplied", "fetched"):
            for version, kinds in ("old", {"missing-class"}), ("new", set()):
                with self.subTest(name, version=version):
                    answer, = self.with_library(version, "--query", f"Client.main:{name}").results
                    self.assertEqual({gap["kind"] for gap in answer["gaps"]}, kinds)

    def test_what_it_cannot_reach_has_none(self) -> None:
        outcome = self.with_library("old", "--query", "Client.main:untouched")
        self.assertEqual((outcome.types, outcome.results[0]["gaps"]), (["Client$Apple"], []))

    def test_the_programs_own_implementation_still_runs(self) -> None:
        self.assertIn("Client$Apple", self.with_library("old", "--query", "Client.main:fetched").types)

    def test_its_result_is_not_proved_to_be_an_object(self) -> None:
        for version, verdict in ("old", "unknown"), ("new", "safe"):
            report, = self.with_library(version, "--report", "nulls", "--in", "Client.main").results
            self.assertEqual(report["dereferences"][-1]["verdict"], verdict)


if __name__ == "__main__":
    unittest.main()
