"""The pages' links resolve, their examples run as shown, and includes follow architecture.md. docs.cmake sets JPTA."""
import graphlib
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
DOCS = sorted(ROOT.glob("docs/*.md"))
PAGES = [README, *DOCS, ROOT / "ide/vscode/README.md", *sorted(ROOT.glob("tests/*/README.md"))]
USAGE = ROOT / "docs/usage.md"
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def text_of(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)$", FENCED.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page: Path) -> list[str]:
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", text_of(page)))
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose) if "://" not in link]


def included_by(folder: str) -> set[str]:
    sources = [file for pattern in ("*.h", "*.cpp") for file in (ROOT / folder).rglob(pattern)]
    return {header for file in sources if "node_modules" not in file.parts
            for header in re.findall(r'^#include "(.*)"', text_of(file), re.MULTILINE)}


def listed_folders() -> list[str]:
    cells = re.findall(r"^\| (`[\w/]+/`.*?) \|", text_of(ROOT / "docs/architecture.md"), re.MULTILINE)
    return [folder for cell in cells for folder in re.findall(r"`([\w/]+)/`", cell)]


def uses_between_folders() -> dict[str, set[str]]:
    """For each folder or subfolder that has C++ in it, the others whose headers its own files include."""
    uses: dict[str, set[str]] = {}
    for top in {folder.partition("/")[0] for folder in listed_folders()}:
        for file in (ROOT / top).rglob("*"):
            if file.suffix in (".h", ".cpp") and "node_modules" not in file.parts:
                folder = file.parent.relative_to(ROOT).as_posix()
                used = set(re.findall(r'^#include "(.*)/', text_of(file), re.MULTILINE))
                uses.setdefault(folder, set()).update(used - {folder})
    return uses


class Links(unittest.TestCase):
    def test_every_link_and_anchor_resolves(self) -> None:
        for page in PAGES:
            for link in links_of(page):
                with self.subTest(page=page.name, link=link):
                    file, _, anchor = link.partition("#")
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_every_page(self) -> None:
        self.assertEqual({f"docs/{page.name}" for page in DOCS} - set(links_of(README)), set())


class Folders(unittest.TestCase):
    def test_each_includes_only_those_above_it(self) -> None:
        folders = re.findall(r"^\| `(\w+)/` \|", text_of(ROOT / "docs/architecture.md"), re.MULTILINE)
        self.assertIn("cli", folders)
        for position, folder in enumerate(folders):
            used = {header.partition("/")[0] for header in included_by(folder)}
            self.assertEqual(used - set(folders[:position + 1]), set(), folder)

    def test_no_subfolders_include_one_another_in_a_cycle(self) -> None:
        uses = uses_between_folders()
        self.assertIn("pag/builder", uses["models/language"])
        try:
            graphlib.TopologicalSorter(uses).prepare()
        except graphlib.CycleError as cycle:
            self.fail(" is included by ".join(cycle.args[1]))

    def test_the_table_has_every_subfolder(self) -> None:
        self.assertEqual(set(uses_between_folders()) - set(listed_folders()), set())

    def test_models_see_only_the_builders_interface(self) -> None:
        public = {f"pag/builder/{name}.h" for name in ("builder", "plugin", "draft", "types")}
        for folder in "models", "baseline", "cfl", "flow", "query":
            used = {header for header in included_by(folder) if header.startswith("pag/builder/")}
            self.assertEqual(used - public, set(), folder)
        for header in public:
            inside = set(re.findall(r'^#include "(pag/builder/.*)"', text_of(ROOT / header), re.MULTILINE))
            self.assertEqual(inside - public, set(), header)

    def test_the_demand_solver_is_independent_of_the_baseline(self) -> None:
        self.assertEqual([header for header in included_by("cfl") if header.startswith("baseline/")], [])

    def test_clients_reach_the_analysis_only_through_its_api(self) -> None:
        public = {"query/analysis.h", "query/results.h", "query/outline.h"}
        for folder in "reports", "ide", "cli":
            used = {header for header in included_by(folder) if re.match("(pag|baseline|cfl|flow|query)/", header)}
            self.assertEqual(used - public, set(), folder)


class Examples(unittest.TestCase):
    """Runs commands in a folder that looks like a checkout after `./dev run`."""

    checkout: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.checkout = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.checkout)
        for folder in "samples", "tests":
            (cls.checkout / folder).symlink_to(ROOT / folder)
        classes = cls.checkout / "build/samples/shop"
        subprocess.run(["javac", "-g", "-d", classes, *ROOT.glob("samples/shop/src/shop/*.java")], check=True)
        Path(shutil.make_archive(str(classes), "zip", classes)).rename(classes.with_suffix(".jar"))
        (cls.checkout / "build/jpta").symlink_to(Path(os.environ["JPTA"]).resolve())

    def shell(self, command: str, given: str = "", may_fail: bool = False) -> str:
        done = subprocess.run(command, shell=True, cwd=self.checkout, input=given, capture_output=True,
                              encoding="utf-8")
        self.assertTrue(may_fail or done.returncode == 0, f"{command}\n{done.stderr}")
        return done.stdout

    def test_transcripts_print_what_they_show(self) -> None:
        transcripts = [block for page in PAGES for _, block in FENCED.findall(text_of(page)) if block.startswith("$ ")]
        self.assertGreater(len(transcripts), 1)
        for transcript in transcripts:
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.MULTILINE):
                self.assertEqual(self.shell(command), shown, command)

    def test_commands_on_the_sample_succeed(self) -> None:
        lines = [line for page in PAGES for language, block in FENCED.findall(text_of(page)) if language == "sh"
                 for line in block.splitlines() if re.match(r"(javac|build/jpta|samples/\S+) .*shop", line)]
        self.assertGreater(len(lines), 5)
        for line in lines:
            if line.startswith("samples/"):  # its comment is the start of what it prints
                self.assertRegex(self.shell(line, may_fail=True), "^" + line.partition("# ")[2])
            else:
                self.shell(line.partition(" | ")[0])

    def test_the_selectors_and_the_query_file_are_answered(self) -> None:
        cells = re.findall(r"^\| (`(?:shop\.)?(?:Shop|Cart)\..*?) \| ", text_of(USAGE), re.MULTILINE)
        selectors = [selector.replace("\\|", "|") for cell in cells for selector in re.findall("`(.*?)`", cell)]
        self.assertGreater(len(selectors), 10)
        query_file, = [block for _, block in FENCED.findall(text_of(USAGE)) if block.startswith("# One question")]
        self.shell("build/jpta build/samples/shop.jar --queries -", query_file + "\n".join(selectors))

    def test_usage_has_every_flag(self) -> None:
        flags = set(re.findall(r"--[a-z-]+", self.shell("build/jpta --help")))
        self.assertEqual(flags - set(re.findall(r"--[a-z-]+", text_of(USAGE))), set())


if __name__ == "__main__":
    unittest.main()
