"""One program gives one answer, however it is packed."""
import struct
import unittest

from packing import (COURIER, DELIVERED, MAIL, SENDER, STARTS_OFFICE, InputTest, all_but, compiled, inside, jar, only,
                     sender_of, tool, zipped)

SCRIPT = b'#!/bin/bash\nexec java -jar "$0"\n'


class FromTheJdksTools(InputTest):
    def setUp(self) -> None:
        super().setUp()
        self.put(inside("classes", compiled()))

    def test_folder(self) -> None:
        self.assert_letter(self.jpta("classes", "--query", "Office.main:mail"))

    def test_loose_class_files(self) -> None:
        loose = {name.removeprefix("post/"): content for name, content in compiled().items()}
        self.put(loose)
        self.assert_letter(self.jpta(*loose, "--query", "Office.main:mail"))

    def test_jar_deflated_or_stored(self) -> None:
        for flags in ("cfe", "c0fe"):
            with self.subTest(flags):
                tool(self.folder, "jar", flags, "post.jar", "post.Office", "-C", "classes", ".")
                self.assert_letter(self.jpta("post.jar", "--query", DELIVERED))

    def test_modular_jar_and_jmod(self) -> None:
        self.put({"module-info.java": b"module post { exports post; }"})
        tool(self.folder, "javac", "-d", "classes", "module-info.java")
        tool(self.folder, "jar", "cfe", "post.jar", "post.Office", "-C", "classes", ".")
        tool(self.folder, "jmod", "create", "--class-path", "classes", "post.jmod")
        self.assert_letter(self.jpta("post.jar", "--query", DELIVERED))
        self.assert_letter(self.jpta("post.jmod", "--query", "Office.main:mail"))


class Archives(InputTest):
    def test_launch_script_whether_or_not_the_offsets_count_it(self) -> None:
        self.assert_letter(self.ask(jar(compiled(), start=SCRIPT)))
        self.assert_letter(self.ask(SCRIPT + jar(compiled())))

    def test_zip64_with_and_without_a_script(self) -> None:
        padding = {f"{number:x}": b"" for number in range(1 << 16)}
        plain = jar(padding, compiled())
        self.assertIn(b"PK\6\6", plain[-200:])
        for form, content in {"plain": plain, "joined": SCRIPT + plain,
                              "counted": jar(padding, compiled(), start=SCRIPT)}.items():
            with self.subTest(form):
                self.assert_letter(self.ask(content))

    def test_long_comment_that_looks_like_an_end_record(self) -> None:
        comment = b"PK\5\6" + b"-" * 65_000
        self.assert_letter(self.ask(jar(compiled())[:-2] + struct.pack("<H", len(comment)) + comment))

    def test_last_of_duplicate_entries_counts(self) -> None:
        outcome = self.ask(jar({SENDER: sender_of("Parcel")}, compiled()))
        self.assert_letter(outcome, "post/Sender.class.*more than once")

    def test_copies_in_wrong_folders_are_ignored(self) -> None:
        outcome = self.ask(jar({"a/Sender.class": sender_of("Parcel")}, compiled(),
                               {"z/Sender.class": sender_of("Packet")}))
        self.assert_letter(outcome, "z/Sender.class: it is ignored")

    def test_entry_names_may_end_in_a_slash(self) -> None:
        self.assert_letter(self.ask(jar({name + "/": content for name, content in compiled().items()})))

    def test_releases_count_only_in_a_multi_release_jar(self) -> None:
        releases = inside("META-INF/versions", {f"9/{SENDER}": sender_of("Packet"), f"10/{SENDER}": sender_of("Parcel"),
                                                f"200/{SENDER}": sender_of("Postal"), "notes.txt": b"no release"})
        self.assert_letter(self.ask(jar(compiled(), releases)))
        flagged = jar(compiled(), releases, manifest=STARTS_OFFICE + "Multi-Release: true\r\n")
        self.assertEqual(self.ask(flagged).types, ["post.Parcel"])

    def test_path_with_spaces_and_accents(self) -> None:
        path = "años de correo/郵便 1.jar"
        self.put({path: jar(compiled())})
        self.assert_letter(self.jpta(path, "--query", DELIVERED))


class Bundles(InputTest):
    def test_spring_boot_starts_at_its_start_class(self) -> None:
        launcher = {"boot/Start.class": compiled()["post/Depot.class"].replace(b"post/Depot", b"boot/Start")}
        self.assert_letter(self.ask(jar(launcher, inside("BOOT-INF/classes", all_but(COURIER)),
                                        {"BOOT-INF/lib/courier.jar": zipped(only(COURIER))},
                                        manifest="Main-Class: boot.Start\r\nStart-Class: post.Office\r\n")))

    def test_war(self) -> None:
        self.put({"post.war": zipped(inside("WEB-INF/classes", all_but(COURIER)),
                                     {"WEB-INF/lib/courier.jar": zipped(only(COURIER)), "index.html": b"<p>"})})
        self.assert_letter(self.jpta("post.war", "--query", "Office.main:mail"))

    def test_aar_as_input_has_its_own_jar_as_the_application(self) -> None:
        rival = {SENDER: sender_of("Parcel")}
        self.put({"post.aar": zipped({"libs/courier.jar": zipped(only(COURIER), rival), "AndroidManifest.xml": b"<m/>",
                                      "classes.jar": zipped(all_but(COURIER)), "lint.jar": zipped(rival)})})
        self.assert_letter(self.jpta("post.aar", "--query", "Office.main:mail"))
        self.assertEqual(self.jpta("post.aar").results[0]["application_classes"], len(compiled()) - 1)

    def test_aar_on_the_class_path_is_a_library(self) -> None:
        self.put({"post.jar": jar(all_but(COURIER)),
                  "courier.aar": zipped({"AndroidManifest.xml": b"<m/>", "classes.jar": zipped(only(COURIER))})})
        self.assert_letter(self.jpta("post.jar", "-cp", "courier.aar", "--query", DELIVERED))
        overview = self.jpta("post.jar", "-cp", "courier.aar").results[0]
        self.assertEqual(overview["application_classes"], len(compiled()) - 1)

    def test_dex_beside_classes_is_only_a_resource(self) -> None:
        self.assert_letter(self.ask(jar(compiled(), {"classes.dex": b"dex\n035\0"})))


class Libraries(InputTest):
    def test_manifest_class_path_with_wrapped_lines_an_escape_and_a_dead_entry(self) -> None:
        manifest = "Main-Class: post.Of\r\n fice\r\nClass-Path: gone.jar jars/the%\r\n 20courier.jar\r\n\r\n"
        self.put({"opt/post.jar": jar(all_but(COURIER), manifest=manifest),
                  "opt/jars/the courier.jar": zipped(only(COURIER))})
        self.assert_letter(self.jpta("opt/post.jar", "--query", DELIVERED), "gone.jar.*Class-Path of opt/post.jar")

    def test_wildcard_takes_the_jars_of_one_folder_in_either_case(self) -> None:
        wrong = zipped({SENDER: sender_of("Parcel")})
        self.put({"POST.JAR": jar(all_but(SENDER, COURIER)), "jars/0.zip": wrong, "jars/0/old.jar": wrong,
                  "jars/sender.jar": zipped(only(SENDER)), "jars/COURIER.JAR": zipped(only(COURIER))})
        self.assertEqual(self.jpta("POST.JAR", "-cp", "jars/*", "--query", DELIVERED).types, ["post.Letter"])

    def test_missing_superclass_may_let_an_object_through_a_cast(self) -> None:
        self.assertEqual(self.ask(jar(all_but(MAIL))).types, ["post.Letter"])

    def test_service_file_with_comments_and_crlf(self) -> None:
        services = {"META-INF/services/post.Mail": b"# providers\r\n\r\n post.Parcel\t# the only one\r\n"}
        self.put({"post.jar": jar(compiled(), services)})
        outcome = self.jpta("post.jar", "--entry", "Subscriber.subscribe", "--query", "Subscriber.subscribe:return")
        self.assertEqual(outcome.types, ["post.Parcel"])


if __name__ == "__main__":
    unittest.main()
