"""--max-time and --max-memory: a coarser answer near the bound, and at it an end that names the cause."""
import os
import subprocess
import unittest

from assembler import ANY, OBJECT, Class, Instruction, make
from command import IS_SANITIZED, JPTA, CommandTest, types_in, warnings_in

PASS = f"({ANY}){ANY}"
CLASSES, METHODS, CALLS = 60, 100, 40


def bulky_code() -> list[Class]:
    """Each method hands its argument to the next many times, so the graph is far larger than the classes."""
    steps = [(f"bulk/C{c}", f"m{m}") for c in range(CLASSES) for m in range(METHODS)]
    classes = {owner: Class(owner) for owner, _ in steps[::METHODS]}
    for (owner, name), following in zip(steps, [*steps[1:], None]):
        calls: list[Instruction] = [("invokestatic", *following, PASS)] * CALLS if following else []
        classes[owner].method(name, PASS, [("aload", 0), *calls, "areturn"])
    return list(classes.values())


class Bounds(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.app = self.jar([Class("Main").main([*make(OBJECT), ("invokestatic", "bulk/C0", "m0", PASS), ("astore", 1)],
                                                ["last"])])
        self.bulk = self.jar(bulky_code(), name="bulk.jar")
        self.question = [self.app, "-cp", self.bulk, "--library-code", "full", "--threads", "1",
                         "--query", "Main.main:last"]

    def test_wide_bounds_change_nothing(self) -> None:
        bounded = self.document(*self.question, "--max-time", "3600", "--max-memory", "1T")
        self.assertEqual((bounded["results"], bounded["warnings"]), (self.document(*self.question)["results"], []))

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs several times the memory")
    def test_a_library_that_outgrows_the_memory_is_summarised(self) -> None:
        document = self.document(*self.question, "--max-memory", "64M")
        warning, = warnings_in(document)
        self.assertRegex(warning, r"neared --max-memory 64M at \d+ methods, growing in bulk.jar, so every library")
        self.assertIn("java.lang.Object", types_in(document["results"][0]))
        self.assertLess(document["stats"]["methods"], 100)
        library, = self.result(*self.question[:-2], "--max-memory", "64M")["libraries"]
        self.assertEqual((library["treatment"], library["reason"]), ("summarised", "the run neared a bound"))

    @unittest.skipIf(IS_SANITIZED, "a sanitizer needs several times the memory")
    def test_a_library_that_the_question_needs_is_named(self) -> None:
        errors = self.jpta(*self.question[:-1], "bulk.C0.m0:return", "--max-memory", "48M", status=3)[1]
        self.assertRegex(errors, r"error: --max-memory 48M was reached while .* in bulk.jar")

    def test_a_run_that_reaches_its_time_leaves_the_earlier_file(self) -> None:
        answer = self.folder / "out/answer"
        answer.parent.mkdir()
        answer.write_text("earlier")
        errors = self.jpta(self.app, self.bulk, "--report", "points-to", "--max-time", "0.01",
                           "-o", str(answer), status=3)[1]
        self.assertIn("error: --max-time 0.01 was reached while", errors)
        self.assertEqual((os.listdir(answer.parent), answer.read_text()), (["answer"], "earlier"))

    def test_the_time_covers_waiting_for_questions(self) -> None:
        with subprocess.Popen([JPTA, self.app, "--queries", "-", "--max-time", "0.2"], stdin=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            self.assertEqual(process.wait(60), 3)
            assert process.stderr
            self.assertEqual(process.stderr.read(),
                             b"jpta: error: --max-time 0.2 was reached while reading the questions\n")


if __name__ == "__main__":
    unittest.main()
