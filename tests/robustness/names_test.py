"""Names from class files stay text in every output, whatever characters they have."""
import json
import re
import subprocess
import unittest
import xml.etree.ElementTree as xml
from typing import Any, Iterator
from urllib.parse import unquote

from assembler import ANY, OBJECT, PUBLIC, Class, make
from command import JPTA, REPORTS, CommandTest, reports

# The JVM takes any character in a name but . ; [ / and, in a method's, < >.
IN_METHOD = "\"'\\N\\\nFORGED\r\x1b]0;x\x07\x9b\x7f\u202e\u2066\u200f\u061c\0\ud800`](x)&amp{0}%s*\u2028\uffff"
IN_NAME = "<b>" + IN_METHOD
IN_TEXT = "\x1b[2J</b>[a](http://x/)../" + IN_NAME
LOCAL = "b<b>\\\x1b\x9b\u202e`"  # a local whose name no selector can spell goes by its slot
UNPRINTABLE = re.compile("[\0-\x09\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|^FORGED", re.M)
QUESTIONS = ["--query", "Main.main:got", "--alias", "Main.main:got", "Main.main:lost", "--aliases", "Main.main:got",
             "--flows-to", "Main.java:1"]


def program(source: str = IN_NAME + ".java") -> list[Class]:
    name, field, method, signature = "Odd" + IN_NAME, "f" + IN_NAME, "m" + IN_METHOD, f"({ANY}){ANY}"
    odd = Class(name, source=source).constructor().field(field).method(method, signature, [
        *make(name), ("astore", 1), ("aload", 1), ("aload", 0), ("putfield", name, field, ANY),
        ("aload", 1), ("ldc", IN_TEXT), ("putfield", name, field, ANY),
        ("aload", 1), ("aload", 1), ("putfield", name, field, ANY),
        "aconst_null", ("getfield", name, field, ANY), "pop",
        ("aload", 0), ("checkcast", name), "pop",
        ("aload", 1), ("getfield", name, field, ANY), "areturn"], ["a" + IN_NAME, LOCAL])
    odd.method("bad" + IN_METHOD, "()V", ["invalid"])
    main = Class("Main").main([
        *make(OBJECT), ("invokestatic", name, method, signature), ("astore", 1),
        "aconst_null", ("invokestatic", "Missing" + IN_NAME, method, signature), ("astore", 2),
        ("invokestatic", name, "bad" + IN_METHOD, "()V")], ["got", "lost"])
    return [main.method("other", "()V", ["return"], access=PUBLIC), odd]


def strings_in(value: Any, key: str | None = None) -> Iterator[str]:
    """All the strings in a JSON value, or those of the members with that key."""
    for name, member in value.items() if isinstance(value, dict) else ((None, each) for each in value):
        if isinstance(member, (dict, list)):
            yield from strings_in(member, key)
        elif isinstance(member, str) and key in (None, name):
            yield member


class Names(CommandTest):
    def app(self, source: str = IN_NAME + ".java") -> list[str]:
        """A file's name can hold no NUL or surrogate, so these classes go by the names that they declare."""
        paths = [self.folder / "project" / f"{number}\x1b[2J.class" for number in range(2)]
        paths[0].parent.mkdir(exist_ok=True)
        for path, each in zip(paths, program(source)):
            path.write_bytes(bytes(each))
        return [str(path) for path in paths]

    def assert_printable(self, text: str) -> None:
        found = UNPRINTABLE.search(text)
        self.assertIsNone(found, found and ascii(text[max(found.start() - 100, 0):found.end() + 20]))

    def test_text_and_warnings(self) -> None:
        for flags in (list[str](), QUESTIONS, [*QUESTIONS, "--explain"], reports(*REPORTS)):
            output, warnings = self.jpta(*self.app(), *flags, "--all")
            self.assert_printable(output + warnings)
        self.assertIn("\\nFORGED\\r\\u001b]0;x", output)
        self.assertIn("jpta: warning: ", warnings)

    def test_errors(self) -> None:
        for arguments, status in ((["no\x1b[2J\nFORGED.jar"], 3), (["--\x1b[2J\nFORGED"], 2),
                                  ([*self.app(), "--query", "Odd.x:\x1b[2J\nFORGED"], 2)):
            output, errors = self.jpta(*arguments, status=status)
            self.assertIn("jpta: error: ", errors)
            self.assert_printable(output + errors)

    def test_json_keeps_every_character_that_unicode_has(self) -> None:
        output, _ = self.jpta(*self.app(), *QUESTIONS, "--explain", *reports(*REPORTS), "--json")
        self.assert_printable(output)
        strings = set(strings_in(json.loads(output)))
        for name in ("Odd" + IN_NAME, "m" + IN_METHOD, LOCAL, IN_TEXT):
            self.assertIn(name.replace("\ud800", "\ufffd"), strings)

    def test_sarif_makes_no_link_or_placeholder(self) -> None:
        output, _ = self.jpta(*self.app(), *reports("casts", "nulls", "escapes"), "--format", "sarif")
        self.assert_printable(output)
        [run] = json.loads(output)["runs"]
        messages = [text for text in strings_in([run["results"], run["invocations"]], "text") if "FORGED" in text]
        self.assertTrue(messages)
        for message in messages:
            self.assertNotRegex(message, r"(?<!\\)\]\(|(?<!\{)\{0\}")
        for uri in strings_in(run["results"], "uri"):
            self.assertRegex(uri, r"\A[\w%./~-]+\Z")

    def test_graphviz_draws_them(self) -> None:
        for flags in (QUESTIONS, [*QUESTIONS, "--explain"], reports("calls", "graph")):
            output, _ = self.jpta(*self.app(), *flags, "--format", "dot")
            self.assert_printable(output)
            drawn = subprocess.run(["dot", "-Tsvg"], input=output.encode(), capture_output=True, check=True)
            self.assertNotIn(b"Error", drawn.stderr)
            self.assertIn("Odd<b>\"'\\N\\\\nFORGED", "".join(xml.fromstring(drawn.stdout).itertext()))

    def test_gringo_reads_them(self) -> None:
        output, _ = self.jpta(*self.app(), "--report", "graph", "--format", "datalog")
        self.assert_printable(output)
        model = subprocess.run(["gringo", "--text"], input=output.encode(), capture_output=True, check=True)
        self.assertRegex(model.stdout.decode(), r'points_to\("Main.main:got","Odd<b>\\".*FORGED')

    def test_a_source_file_leads_nowhere_else(self) -> None:
        (self.folder / "project/src").mkdir(parents=True)
        secret = self.folder / "elsewhere/secret"
        secret.parent.mkdir()
        secret.touch()
        for source in ("../../elsewhere/secret", str(secret), "..\\..\\elsewhere\\secret", ".."):
            arguments = [*self.app(source), "--source-path", "project/src", *reports("casts", "nulls")]
            for form in ("text", "json", "sarif"):
                output, _ = self.jpta(*arguments, "--format", form)
                self.assertNotIn("elsewhere", output)
                self.assertNotRegex(output, r'"(uri|file)":"[^"]*\.\.')

    def test_a_hover_has_only_its_own_links(self) -> None:
        app, main = self.app(IN_METHOD.replace("\\", "").replace("\0", "").replace("\ud800", "")), "Main.java"
        odd = self.folder / "project" / IN_METHOD.replace("\\", "").replace("\0", "").replace("\ud800", "")
        odd.touch()
        source = "class Main { public static void main(String[] args) {\n\n\n\nObject got = Odd.m(new Object());\n} }"
        (self.folder / "project" / main).write_text(source)
        hover = self.hover(app, (self.folder / "project" / main).as_uri(), source, {"line": 4, "character": 8})
        self.assertIn("FORGED", hover)
        self.assert_printable(hover)
        prose = re.sub(r"\\.|(`+).*?(?<!`)\1(?!`)", "", hover)
        self.assertNotIn("<", prose)
        links = {unquote(link).partition("#")[0] for link in re.findall(r"\]\(([^)]*)\)", prose)}
        self.assertEqual(links, {f"file://{odd}"})

    def hover(self, app: list[str], uri: str, text: str, position: dict[str, int]) -> str:
        messages: list[dict[str, Any]] = [
            {"id": 1, "method": "initialize", "params": {
                "rootUri": (self.folder / "project").as_uri(),
                "capabilities": {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}}},
            {"method": "initialized", "params": {}},
            {"method": "textDocument/didOpen", "params": {"textDocument": {"uri": uri, "version": 1, "text": text}}},
            {"id": "hover", "method": "textDocument/hover",
             "params": {"textDocument": {"uri": uri}, "position": position}}]
        with subprocess.Popen([JPTA, "--lsp", *app], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            assert server.stdin and server.stdout
            for message in messages:
                body = json.dumps({"jsonrpc": "2.0", **message}).encode()
                server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            server.stdin.flush()
            while True:
                length = int(server.stdout.readline().partition(b":")[2])
                server.stdout.readline()
                reply = json.loads(server.stdout.read(length).decode())
                if reply.get("id") == "hover":
                    server.stdin.close()
                    return str(reply["result"]["contents"]["value"])


if __name__ == "__main__":
    unittest.main()
