"""What is no program is refused with its cause, and a damaged part of a program costs only itself."""
import struct
import unittest

from packing import DELIVERED, POSTAL, InputTest, compiled, jar, only, zipped

DEX = b"dex\n039\0".ljust(112, b"\0")
APK = zipped({"AndroidManifest.xml": b"\3\0\10\0", "classes.dex": DEX, "classes2.dex": DEX})
ANDROID = {
    "classes.dex": DEX,
    "classes.odex": b"dey\n036\0".ljust(40, b"\0"),
    "post.apk": APK,
    "stray-class.apk": zipped({"AndroidManifest.xml": b"", "classes.dex": DEX, "assets/A.class": b""}),
    "post.aab": zipped({"base/manifest/AndroidManifest.xml": b"", "base/dex/classes.dex": DEX}),
    "post.xapk": zipped({"base.apk": APK}),
    "dexed.jar": jar({"classes.dex": DEX}),
}


class NoProgram(InputTest):
    def test_missing_file(self) -> None:
        self.assert_refused(self.jpta("post.jar"), "post.jar: No such file")

    def test_empty_file(self) -> None:
        self.assert_refused(self.ask(b""), "post.jar: the file is empty")

    def test_error_page_of_a_failed_download(self) -> None:
        self.assert_refused(self.ask(b"<!doctype html><title>403 Forbidden</title>"), "post.jar: not a jar")

    def test_half_a_jar(self) -> None:
        whole = jar(compiled())
        self.assert_refused(self.ask(whole[:len(whole) // 2]), "post.jar: the archive is truncated")

    def test_jar_of_sources(self) -> None:
        self.assert_refused(self.ask(jar({"A.java": b"class A {}"})), "post.jar: it holds no class", "compiled code")

    def test_archive_or_folder_of_archives_names_one(self) -> None:
        self.put({"post.ear": zipped({"web/post.war": b""}), "jars/post.jar": jar(compiled())})
        self.assert_refused(self.jpta("post.ear"), "unpack it, and name the archives in it, such as web/post.war")
        self.assert_refused(self.jpta("jars"), "help: name the archives in it, such as post.jar")


class Android(InputTest):
    def test_as_input(self) -> None:
        self.put(ANDROID | {"unpacked/classes.dex": DEX})
        for name in [*ANDROID, "unpacked"]:
            with self.subTest(name):
                self.assert_refused(self.jpta(name), f"{name}: it ", "Android", "only JVM class files", "dex2jar")

    def test_on_the_class_path(self) -> None:
        self.put(ANDROID | {"post.jar": jar(compiled())})
        for name in ANDROID:
            with self.subTest(name):
                self.assert_letter(self.jpta("post.jar", "-cp", name, "--query", DELIVERED),
                                   f"{name}: it .*Android.*on the class path.*dex2jar")


class DamagedParts(InputTest):
    def test_class_cut_short(self) -> None:
        self.assert_letter(self.ask(jar(compiled() | {POSTAL: compiled()[POSTAL][:60]})), POSTAL)

    def test_class_with_a_garbled_constant_pool(self) -> None:
        sound = compiled()[POSTAL]
        self.assert_letter(self.ask(jar(compiled() | {POSTAL: sound[:10] + b"\xee" * 6 + sound[16:]})), POSTAL)

    def test_entry_that_does_not_inflate(self) -> None:
        damaged = bytearray(jar(compiled()))
        damaged[damaged.index(POSTAL.encode()) + len(POSTAL)] = 0b111  # a kind of block that deflate does not have
        self.assert_letter(self.ask(bytes(damaged)), POSTAL)

    def test_huge_entry_whether_or_not_it_admits_its_size(self) -> None:
        size = (160 << 20) + 12345
        honest = jar(compiled(), {"post/Bulk.class": compiled()[POSTAL].ljust(size, b"\0")})
        self.assert_letter(self.ask(honest), "Bulk.class.*limit")
        self.assert_letter(self.ask(honest.replace(struct.pack("<I", size), struct.pack("<I", 500))), "Bulk.class")

    def test_classes_that_extend_each_other(self) -> None:
        cycle = {f"post/{name}.class": compiled()["post/Letter.class"].replace(b"post/Letter", f"post/{name}".encode())
                 .replace(b"\0\x09post/Mail", f"\0\x0bpost/{parent}".encode())
                 for name, parent in (("Letter", "Postal"), ("Postal", "Letter"))}
        outcome = self.ask(jar(compiled() | cycle))
        self.assertIn("post.Letter", outcome.types)
        self.assertRegex(outcome.errors, "warning: .*post.(Letter|Postal)")

    def test_jars_nested_without_end(self) -> None:
        libraries = only(POSTAL)
        for _ in range(16):
            inner = zipped(libraries)
            libraries = {"BOOT-INF/lib/left.jar": inner, "BOOT-INF/lib/right.jar": inner}
        self.assert_letter(self.ask(jar(compiled(), libraries)), "left.jar: the jars within this nested jar")


if __name__ == "__main__":
    unittest.main()
