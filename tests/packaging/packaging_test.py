"""Uses jpta as its packages leave it: the program, the manual, both shells' completion and the C++ library."""

import contextlib
import os
import pty
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["JPTA_BUILD"])


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with status {done.returncode}:\n{done.stdout}")
    return done.stdout


def complete(shell: list[str], setup: str, lines: list[str], folder: Path) -> list[str]:
    """Types each line and a tab into an interactive shell, and returns what the lines became."""
    terminal, far_end = pty.openpty()
    environment = {"PATH": f"{folder}/prefix/bin:{os.environ['PATH']}", "HOME": str(folder), "TERM": "dumb"}
    with subprocess.Popen(shell, stdin=far_end, stdout=far_end, stderr=far_end, cwd=folder, env=environment,
                          start_new_session=True):
        os.close(far_end)
        # Ctrl-A goes to the start of the line, where `echo` turns it into its own record.
        keys = "".join(f"{line}\t\x01echo >>{shell[0]}.lines \n" for line in lines)
        os.write(terminal, f"{setup}\n{keys}exit\n".encode())
        with contextlib.suppress(OSError):  # Linux reports the shell's exit as an error
            while os.read(terminal, 4096):
                pass
    os.close(terminal)
    return (folder / f"{shell[0]}.lines").read_text().splitlines()


class Installed(unittest.TestCase):
    folder: Path
    prefix: Path
    flags: list[str]

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.prefix = cls.folder / "prefix"
        # Moved after it is installed, to show that nothing in it depends on where it lies.
        run("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        (cls.folder / "first").rename(cls.prefix)
        run("javac", "-g", "-d", cls.folder / "shop", *(ROOT / "samples/shop/src/shop").glob("*.java"))
        (cls.folder / "questions.txt").touch()
        cls.flags = re.findall(r"^  (?:-\w,)?(--[-a-z]+)", run(cls.prefix / "bin/jpta", "--help"), re.MULTILINE)

    def test_program_answers(self) -> None:
        answer = run(self.prefix / "bin/jpta", self.folder / "shop", "--query", "Shop.main:item")
        self.assertIn("new shop.Apple", answer)

    def test_client_builds_with_find_package(self) -> None:
        build = self.folder / "client"
        run("cmake", "-S", ROOT / "samples/client", "-B", build, "-GNinja", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("cmake", "--build", build)
        self.assertEqual(run(build / "points_to", self.folder / "shop", "Shop.main:item"),
                         "shop.Bread shop/Bakery.java:6\nshop.Apple shop/Orchard.java:6\n")

    def test_schema_is_installed(self) -> None:
        self.assertTrue(list((self.prefix / "share/jpta/schema").glob("*.json")))

    def test_manual_has_an_entry_for_each_flag(self) -> None:
        page = (self.prefix / "share/man/man1/jpta.1").read_text().replace("\\-", "-")
        self.assertIn("--query", self.flags)
        self.assertEqual(re.findall(r"^\.TP\n\\fB(?:-\w, )?(--[-a-z]+)", page, re.MULTILINE), self.flags)
        self.assertIn("\\fB--alias\\fI VALUE VALUE\\fR\n\\&Whether two values", page)

    def check_completion(self, shell: list[str], setup: str) -> None:
        expected = {
            "jpta que": "jpta questions.txt",
            "jpta --solver an": "jpta --solver andersen",
            "jpta --report rea": "jpta --report reachable",
            "jpta --format js": "jpta --format json",
            "jpta --queries que": "jpta --queries questions.txt",
            "jpta -o que": "jpta -o questions.txt",
            "jpta -cp que": "jpta -cp questions.txt",
            "jpta --library que": "jpta --library questions.txt",
            "jpta --jdk que": "jpta --jdk que",
            "jpta --query que": "jpta --query que",
        }
        for flag in self.flags:
            if sum(other.startswith(flag[:-1]) for other in self.flags) == 1:
                expected[f"jpta {flag[:-1]}"] = f"jpta {flag}"
        self.assertEqual(complete(shell, setup, list(expected), self.folder), list(expected.values()))

    def test_bash_completes(self) -> None:
        self.check_completion(["bash", "--norc", "-i"], "source prefix/share/bash-completion/completions/jpta")

    def test_zsh_completes(self) -> None:
        setup = "bindkey -e; fpath+=$PWD/prefix/share/zsh/site-functions; autoload compinit; compinit -u -D"
        self.check_completion(["zsh", "-f", "-i"], setup)


class Deb(unittest.TestCase):
    def test_has_debians_layout_and_dependencies(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder, "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=none")
        [deb] = folder.glob("jpta_*.deb")

        depends = run("dpkg-deb", "--field", deb, "Depends")
        for package in "libc6", "libdeflate", "libfmt", "libabsl", "default-jre-headless":
            self.assertIn(package, depends)

        run("dpkg-deb", "--extract", deb, folder)
        self.assertRegex(run(folder / "usr/bin/jpta", "--version"), r"^jpta \d")
        for file in "man/man1/jpta.1.gz", "zsh/vendor-completions/_jpta", "doc/jpta/copyright":
            self.assertTrue((folder / "usr/share" / file).is_file(), file)


if __name__ == "__main__":
    unittest.main()
