"""However a run is cut short, it says why at most once, and leaves the earlier -o file and nothing beside it."""
import os
import resource
import signal
import subprocess
import unittest

import chains
from assembler import Class
from command import IS_SANITIZED, JPTA, CommandTest, limited, reports

EARLIER = "the earlier answer\n"
MANY_ANSWERS = ["--query", "Main.main:last", "--explain"] * 20  # these are printed by a thread of their own


class Endings(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.app = self.jar(chains.calls(1000))
        self.output = self.folder / "out/answer"
        self.output.parent.mkdir()
        self.output.write_text(EARLIER)

    def assert_untouched(self) -> None:
        self.assertEqual(os.listdir(self.output.parent), ["answer"])
        self.assertEqual(self.output.read_text(), EARLIER)

    def start_and_hold(self, *arguments: str) -> "subprocess.Popen[bytes]":
        """Starts a run that has opened its inputs and its output, and waits for its warnings to be read."""
        dead_entries = ":".join(f"missing/{number}.jar" for number in range(5000))

        def reset_signals() -> None:  # a shell ignores some of them in a background job
            limited({})()
            for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
                signal.signal(number, signal.SIG_DFL)
        process = subprocess.Popen([JPTA, self.app, "--all", "-cp", dead_entries, "-o", self.output, *arguments],
                                   stderr=subprocess.PIPE, cwd=self.folder, preexec_fn=reset_signals)
        self.addCleanup(process.kill)
        assert process.stderr
        while not (line := process.stderr.readline()).startswith(b"jpta: warning"):
            self.assertTrue(line, "it ended too soon")
        self.assertEqual(len(os.listdir(self.output.parent)), 2)
        return process

    def test_a_signal(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGXCPU):
            process = self.start_and_hold(*reports("points-to"))
            process.send_signal(number)
            process.communicate()
            self.assertEqual(process.returncode, -number)
            self.assert_untouched()

    @unittest.skipIf(IS_SANITIZED, "the sanitizer handles a bus error")
    def test_a_jar_that_is_rewritten_meanwhile(self) -> None:
        library = self.jar([Class("Late")], {"padding": os.urandom(1 << 20)}, "library.jar")
        process = self.start_and_hold("-cp", library, "--report", "graph", "--in", "Late")
        os.truncate(library, 0)
        _, errors = process.communicate()
        self.assertEqual(process.returncode, 3)
        self.assertTrue(errors.endswith(b"jpta: error: an input was cut short while it was being read; run again\n"))
        self.assert_untouched()

    def test_a_full_disk(self) -> None:
        for questions in (reports("points-to"), [*reports("graph"), "--format", "datalog"], MANY_ANSWERS):
            arguments = [self.app, "--quiet", "--threads", "2", *questions, "-o"]
            _, errors = self.jpta(*arguments, "out/answer", status=3, limits={resource.RLIMIT_FSIZE: 1000})
            self.assertEqual(errors, "jpta: error: out/answer: cannot write: File too large\n")
            self.assert_untouched()
            _, errors = self.jpta(*arguments, "/dev/full", status=3)
            self.assertEqual(errors, "jpta: error: /dev/full: cannot write: No space left on device\n")

    def test_a_closed_pipe(self) -> None:
        for questions in (reports("points-to"), MANY_ANSWERS):
            with subprocess.Popen([JPTA, self.app, "--quiet", "--threads", "2", *questions], stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE) as process:
                assert process.stdout and process.stderr
                process.stdout.read(1)
                process.stdout.close()
                self.assertEqual((process.stderr.read(), process.wait()), (b"", 3))

    @unittest.skipIf(IS_SANITIZED, "it cannot start under a limit on memory")
    def test_running_out_of_memory_at_any_point(self) -> None:
        """Raises the limit until the run finishes, so that memory runs out in one phase and thread after another."""
        arguments = [self.jar(chains.calls(10_000)), "--no-jdk", "--quiet", "--threads", "4", "--alias",
                     "Main.main:first", "Main.main:last", "--query", "Main.main:last", "-o", "out/answer"]
        failures = 0
        for megabytes in range(32, 1000, 4):
            _, errors = self.jpta(*arguments, status=None, limits={resource.RLIMIT_AS: megabytes << 20})
            if not errors:
                break
            failures += 1
            self.assertRegex(errors, r"\Ajpta: error: out of memory[^\n:]*\n\Z")
            self.assert_untouched()
        self.assertGreater(failures, 0)
        self.assertIn("Main.main:last may point to 1 object", self.output.read_text())
        self.jpta(*arguments, status=3, limits={resource.RLIMIT_AS: 32 << 20})

    @unittest.skipIf(IS_SANITIZED, "it cannot start under a limit on memory")
    def test_a_library_that_does_not_fit_in_memory_is_not_taken_for_missing(self) -> None:
        with open(self.folder / "large.jar", "wb") as sparse:
            sparse.truncate(2 << 30)
        _, errors = self.jpta(self.app, "-cp", "large.jar", status=3, limits={resource.RLIMIT_AS: 1 << 30})
        self.assertIn("jpta: error: out of memory", errors)


if __name__ == "__main__":
    unittest.main()
