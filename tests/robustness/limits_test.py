"""Each limit of docs/limits.md on inputs and questions: what is within it works, and what is past it is refused."""
import unittest
from pathlib import Path

import chains
from assembler import ANY, Class, make
from command import REPORTS, CommandTest, gap_kinds, reports, types_in, warnings_in

LAST = ["--query", "Main.main:last"]


def calling(name: str) -> Class:
    return Class("Main").main([("invokestatic", name, "make", f"(){ANY}"), ("astore", 1)], ["last"])


def maker(name: str, parent: str = "java/lang/Object") -> Class:
    return Class(name, parent).constructor().method("make", f"(){ANY}", [*make(name), "areturn"])


class Inputs(CommandTest):
    def test_an_entry_over_64_mib_costs_only_itself(self) -> None:
        app = self.jar([calling("Huge")], {"Huge.class": bytes(maker("Huge")).ljust((64 << 20) + 1, b"\0")})
        document = self.document(app, *LAST)
        self.assertEqual(warnings_in(document),
                         [f"{app}: entry Huge.class: it has 67108865 bytes, and the limit is 64 MiB"])
        self.assertEqual(gap_kinds(document["results"][0]), {"missing-class"})

    def test_jars_nest_one_deep(self) -> None:
        def bundling(classes: list[Class], inner: str, name: str) -> str:
            return self.jar(classes, {"WEB-INF/lib/inner.jar": Path(inner).read_bytes()}, name)
        innermost = self.jar([maker("Deep")], name="innermost.jar")
        self.assertEqual(types_in(self.result(bundling([calling("Deep")], innermost, "one.war"), *LAST)), ["Deep"])
        document = self.document(bundling([calling("Deep")], bundling([], innermost, "middle.jar"), "two.war"), *LAST)
        self.assertIn("the jars within this nested jar are not read", warnings_in(document)[0])
        self.assertEqual(gap_kinds(document["results"][0]), {"missing-class"})

    def test_manifests_may_form_a_long_cycle(self) -> None:
        count = 1000
        for number in range(count):
            classes = {0: [calling("Far")], count - 1: [maker("Far")]}.get(number, [])
            manifest = f"Manifest-Version: 1.0\nClass-Path: {(number + 1) % count}.jar\n"
            self.jar(classes, {"META-INF/MANIFEST.MF": manifest.encode()}, f"{number}.jar")
        self.assertEqual(types_in(self.result("0.jar", *LAST)), ["Far"])

    def test_links_may_form_cycles(self) -> None:
        classes = self.folder / "classes"
        (classes / "sub").mkdir(parents=True)
        for each in (calling("Near"), maker("Near")):
            (classes / f"{each.name}.class").write_bytes(bytes(each))
        for link, target in (("sub/up", ".."), ("sub/here", "."), ("self", "self"), ("Loop.class", "Loop.class")):
            (classes / link).symlink_to(target)
        self.assertEqual(types_in(self.result("classes", *LAST)), ["Near"])
        self.assertIn("Too many levels of symbolic links", self.jpta("classes/self", status=3)[1])

    def test_a_hierarchy_may_be_1000_deep(self) -> None:
        document = self.document(self.jar(chains.subclasses(999)), *LAST)
        self.assertEqual((types_in(document["results"][0]), warnings_in(document)), (["Apple"], []))
        app = self.jar(chains.subclasses(1000))
        document = self.document(app, *LAST, *reports(*REPORTS))
        self.assertEqual(warnings_in(document), [f"{app}: entry Sub999.class: its hierarchy is over 1000 types deep, "
                                                 "so it and its subtypes count as missing"])
        self.assertEqual(gap_kinds(document["results"][0]), {"missing-class"})

    def test_a_class_may_claim_to_extend_itself(self) -> None:
        app = self.jar([calling("Hen"), maker("Hen", "Egg"), maker("Egg", "Hen")])
        document = self.document(app, *LAST, *reports(*REPORTS))
        self.assertIn("is its own supertype", warnings_in(document)[0])
        self.assertEqual(types_in(document["results"][0]), ["Hen"])


class Questions(CommandTest):
    def answers(self, *lines: str) -> list[str]:
        """The type of the one object, or the message, for each line."""
        loop = Class("Main").field("next", "LMain;").constructor().main(
            [*make("Main"), "dup", "dup", ("putfield", "Main", "next", "LMain;"), ("astore", 1)], ["last"])
        document = self.document(self.jar([loop]), "--queries", "-", status=2, given="\n".join(lines).encode())
        self.assertTrue(all(len(each["query"]) < 10_000 for each in document["results"] if "message" in each))
        return [each.get("message") or types_in(each)[0] for each in document["results"]]

    def test_a_path_may_have_1000_steps(self) -> None:
        self.assertEqual(self.answers("Main.main:last" + ".next" * 1001, "Main.main:last" + ".next" * 1000),
                         ["its path has 1001 steps, and the limit is 1000", "Main"])

    def test_a_selector_may_have_256_kib(self) -> None:
        self.assertEqual(self.answers("|".join(["Main.main:last"] * 20_000), "|".join(["Main.main:last"] * 17_000)),
                         ["it has 299999 bytes, and the limit is 256 KiB", "Main"])

    def test_a_line_may_have_1_mib(self) -> None:
        self.assertEqual(self.answers("x" * (2 << 20), "#" * (2 << 20), "Main.main:last".ljust(1 << 20)),
                         ["standard input:1: the line has 2097152 bytes, and the limit is 1 MiB", "Main"])

    def test_a_file_without_end_is_refused(self) -> None:
        _, errors = self.jpta(self.jar([calling("Near")]), "--queries", "/dev/zero", status=2)
        self.assertEqual(errors, "jpta: error: /dev/zero: a file of queries may have at most 256 MiB\n")


if __name__ == "__main__":
    unittest.main()
