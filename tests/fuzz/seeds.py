#!/usr/bin/env python3
"""Writes the fuzzers' first inputs, one folder for each target, from the project's own programs."""

import argparse
import io
import itertools
import json
import struct
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

SAMPLE_SOURCE = Path(__file__).parent / "program/sample/Depot.java"
LONGEST_CLASS = 6000  # bytes; a mutation seldom finds the code in a longer one
HASH_MULTIPLIER = 0x01000193

MANIFESTS = [
    b"Manifest-Version: 1.0\r\nMain-Class: shop.Shop\r\nStart-Class: shop.Cart\r\nMulti-Release: true\r\n"
    b"Class-Path: lib/a%20b.jar file:/opt/c.jar ht\r\n tp://example.invalid/d.jar ../e/\r\n\r\n"
    b"Name: shop/\r\nSealed: true\r\n",
    b"# providers\nshop.Apple # one\n\n\tshop.Cart$Line\n",
]

SELECTORS = [
    "Depot.main:depot", "sample.Depot.main:größe@38", "Depot.main:depot.shelf.rows[][]", "Depot.lost",
    "Depot.next.next", "Depot$Shelf.<init>:this", "Depot.later:return", "Depot.later:gift#entry", "Depot.sort:slot4",
    "Depot.stock(Object, String):arg0", "Depot.stock(Ljava/lang/Object;Ljava/lang/String;)V:failure",
    "Depot.stock(Map.Entry<K,List<T>>,long[]...):entry", "Depot.java:38:later/0", "sample/Depot.java:39:sort/return",
    "Depot.java:38:get/this", "Depot.main:#0", "Depot.main:depot|Depot.sort:last", "Depot.java:35", "Depot.main@36",
    "Depot.main(String[])#0|Depot.get#0", "sample.*", "Depot.s*", "Depot.Parcel.content", "Dpot.mian:depo",
]

QUERY_FILE = """# questions
points-to Depot.main:depot
flows-to Depot.java:35 # the depot
alias "Depot.stock(Object, String):item" \u201cDepot.lost\u201d\r
aliases Depot.sort:last
"""

MODELS = [
    """jpta-models 1
library Sample  # a comment
packages sample
rest analysed
import java.nio.file sample.Depot
macro both(x, y): x.elem = y; return x | y
macro $seen: print($seen); $seen = $seen[]
class Depot sample.Depot.Shelf \\
    sample/Depot$Par*
  stock(Ljava/lang/Object; .lost [one-thread -pure]: safe; $seen = args; return both(this, @String)
  later sort:
    v = variable
    divert($deferred)
    flow(otherwise(a0(v), made<String>), v)
    return holding(fresh<java.util.List>, v?.Object::toString())
  *(plain) [never-null]
family List
  get: shared; throw as<Throwable>(this.any); return Collections::singletonList(this.elem)
bootstrap StringConcatFactory
  make*: return new<String>
""",
    "jpta-models 1\r\nalways class sample.*\r\n\tstock <init>: summary; hand(args); return kept | array | view\r\n",
]


def image_hash(path: str, seed: int) -> int:
    for byte in path.encode():
        seed = (seed * HASH_MULTIPLIER ^ byte) & 0xffffffff
    return seed & 0x7fffffff


def jdk_image(compressed: bool) -> bytes:
    """An image of one module. Its table is just wide enough for one hash to keep all paths apart."""
    strings = bytearray(b"\0")

    def string(text: str) -> int:
        strings.extend(text.encode() + b"\0")
        return len(strings) - len(text) - 1

    files = {
        "/packages/sample": (("packages", "", "sample", ""), struct.pack("=II", 0, string("base"))),
        "/base/module-info.class": (("base", "", "module-info", "class"), b"a module"),
        "/base/sample/Depot.class": (("base", "sample", "Depot", "class"), b"a class " * 8),
    }
    slots = next(n for n in itertools.count(1)
                 if len({image_hash(path, HASH_MULTIPLIER) % n for path in files}) == len(files))
    redirects, offsets, locations, contents = [0] * slots, [0] * slots, b"\0", b""
    for path, (names, content) in files.items():
        packed = b""
        if compressed and path.endswith(".class"):
            stream = zlib.compress(content)
            packed = struct.pack("=IQQIiB", 0xcafefafa, len(stream), len(content), string("zip"), -1, 1) + stream
        slot = image_hash(path, HASH_MULTIPLIER) % slots
        redirects[slot], offsets[slot] = ~slot, len(locations)
        parts = [*map(string, names), len(contents), len(packed), len(content)]
        locations += b"".join(struct.pack(">BH", kind << 3 | 1, part) for kind, part in enumerate(parts, 1)) + b"\0"
        contents += packed or content
    header = struct.pack("=7I", 0xcafedada, 1 << 16, 0, len(files), slots, len(locations), len(strings))
    return header + struct.pack(f"={2 * slots}i", *redirects, *offsets) + locations + strings + contents


def zip_archives() -> Iterator[bytes]:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr(zipfile.ZipInfo("sample/Depot.class"), b"a class " * 8, zipfile.ZIP_DEFLATED)
        stored = zipfile.ZipInfo("lib/a.jar")
        stored.extra = struct.pack("<2H3Q", 1, 24, 5, 5, 0)  # zip64's sizes and offset
        archive.writestr(stored, b"a jar")
    plain = stream.getvalue()
    yield plain
    yield b"#!/bin/sh\n" + plain + b"stray"
    body, end = plain[:-22], plain[-22:]
    size, offset = struct.unpack("<2I", end[12:20])
    yield (body + struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, 2, 2, size, offset)
           + struct.pack("<4sIQI", b"PK\6\7", 0, len(body), 1) + end)


def protocol() -> Iterator[bytes]:
    document = {"uri": "file:///workspace/d%C3%A9p%C3%B4t/../Depot.java"}
    settings = {"classes": ["out"], "classpath": ["lib/*", "~/a.jar"], "sourcePath": ["src"], "jdk": "/opt/jdk",
                "main": ["sample.Depot"], "library": True, "timeout": 2.5e1}
    messages: list[dict[str, object]] = [
        {"id": 1, "method": "textDocument/hover", "params": {"textDocument": document, "position": {"line": 3}}},
        {"method": "workspace/didChangeConfiguration", "params": {"settings": {"jpta": settings}}},
        {"id": "\U0001f4e6\n", "result": [None, False, -1]},
    ]
    bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages]
    yield from bodies
    yield b"".join(b"Content-Length: %d\r\nContent-Type: utf-8\r\n\r\n%s" % (len(body), body) for body in bodies)
    yield b"Content-Length: 99999999\r\n\r\n{}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("classes", type=Path, nargs="+", help="folders of compiled classes")
    arguments = parser.parse_args()
    classes = [path.read_bytes() for folder in arguments.classes for path in sorted(folder.rglob("*.class"))]
    seeds = {
        "class_file": [content for content in classes if len(content) <= LONGEST_CLASS],
        "java_source": [SAMPLE_SOURCE.read_bytes() + b" " * n for n in range(0, 640, 7)],  # n places the cursor
        "jdk_image": [jdk_image(compressed=False), jdk_image(compressed=True)],
        "manifest": MANIFESTS,
        "model_file": [text.encode(name) for text in MODELS for name in ("utf-8", "utf-16")],
        "protocol": list(protocol()),
        "selector": [text.encode() for text in SELECTORS] + [QUERY_FILE.encode(name) for name in ("utf-8", "utf-16")],
        "zip_archive": list(zip_archives()),
    }
    for target, inputs in seeds.items():
        (arguments.output / target).mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (arguments.output / target / str(number)).write_bytes(content)


if __name__ == "__main__":
    main()
