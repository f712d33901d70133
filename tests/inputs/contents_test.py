"""Class files of every age and with any debug information, and query files as editors and shells save them."""
import os
import re
import unittest
from pathlib import Path

from packing import DELIVERED, JAVA, SENDER, InputTest, compiled, jar, tool

WIDE_VALUE, WIDE_TYPE = "Office.main:grüße𝒳", "post.Письмо𝒳"


def newest_jdk() -> tuple[int, Path]:
    found = [(0, Path())]
    for javac in Path("/usr/lib/jvm").glob("*/bin/javac"):
        release = javac.parents[1] / "release"
        if release.exists() and (version := re.search(r'JAVA_VERSION="(\d+)', release.read_text())):
            found.append((int(version[1]), javac.parents[1]))
    return max(found)


class ClassFiles(InputTest):
    def test_names_beyond_ascii(self) -> None:
        self.assertEqual(self.ask(jar(compiled()), WIDE_VALUE).types, [WIDE_TYPE])

    def test_without_debug_information_results_and_parameters_can_be_named(self) -> None:
        for query in ("Sender.send:return", "Office.deliver:arg0"):
            with self.subTest(query):
                self.assert_letter(self.ask(jar(compiled("-g:none")), query), line=None)

    def test_javacs_defaults_keep_lines_but_no_locals(self) -> None:
        self.assert_letter(self.ask(jar(compiled("")), "Sender.send:return"))
        outcome = self.ask(jar(compiled("")), "Office.main:mail")
        self.assertEqual(outcome.status, 2)
        self.assertIn("javac -g", outcome.errors)

    def test_future_version_is_read_with_a_warning(self) -> None:
        future = {name: content[:6] + bytes([0, 120]) + content[8:] for name, content in compiled().items()}
        self.assert_letter(self.ask(jar(future)), "version 120 is newer than jpta knows")

    def test_subroutines_and_dynamic_constants(self) -> None:
        tool(self.folder, "java", "-cp", Path(os.environ["DEBIAN_JARS"], "asm.jar"), JAVA / "Senders.java")
        for name in ("subroutine.class", "constant.class"):
            with self.subTest(name):
                outcome = self.ask(jar(compiled() | {SENDER: (self.folder / name).read_bytes()}))
                self.assertEqual(outcome.types, ["post.Parcel"])

    def test_newest_release_on_its_own_jdk(self) -> None:
        release, home = newest_jdk()
        if release < 21:
            self.skipTest("no JDK 21 or later is in /usr/lib/jvm")
        tool(self.folder, home / "bin/javac", "-g", "-d", "classes", JAVA / "modern/Sorter.java")
        outcome = self.jpta("classes", "--jdk", str(home), "--query", "Sorter.main:sorted")
        self.assertEqual(outcome.types, ["modern.Sorter"])


class QueryFiles(InputTest):
    def setUp(self) -> None:
        super().setUp()
        self.put({"post.jar": jar(compiled())})

    def test_encodings_and_line_endings(self) -> None:
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
            for ending in ("\n", "\r\n"):
                with self.subTest(encoding=encoding, ending=ending):
                    self.put({"asked": f"points-to {WIDE_VALUE}{ending}{ending}# that is all{ending}".encode(encoding)})
                    self.assertEqual(self.jpta("post.jar", "--queries", "asked").types, [WIDE_TYPE])

    def test_colour_codes_are_dropped(self) -> None:
        self.put({"asked": f"\x1b[32m# from grep\x1b[0m\n\x1b[01;31m\x1b[Kpoints-to\x1b[m\x1b[K {DELIVERED}".encode()})
        self.assert_letter(self.jpta("post.jar", "--queries", "asked"))

    def test_other_escape_sequences_are_kept(self) -> None:
        self.put({"asked": b"Office.main:mail\x1b[2J\nOffice.main:mail\x1b["})
        self.assertEqual([each["kind"] for each in self.jpta("post.jar", "--queries", "asked").results], ["error"] * 2)

    def test_file_without_questions_warns(self) -> None:
        self.put({"asked": b""})
        outcome = self.jpta("post.jar", "--queries", "asked")
        self.assertEqual((outcome.status, outcome.results), (0, []))
        self.assertIn("asked: it holds no questions", outcome.errors)


if __name__ == "__main__":
    unittest.main()
