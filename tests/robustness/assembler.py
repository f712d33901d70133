"""Writes class files directly, since no compiler makes ones as long, broken or oddly named as these tests need.

An instruction is a tuple of a mnemonic and its operands, or a mnemonic alone. The classes are of version 49, which
needs no stack maps, and each instruction is on a line of its own.
"""
import struct
import zipfile
from pathlib import Path
from typing import Any, Iterable, Sequence

OBJECT = "java/lang/Object"
ANY = "Ljava/lang/Object;"
PUBLIC, PRIVATE, STATIC = 0x1, 0x2, 0x8

Instruction = str | tuple[Any, ...]

PLAIN = {"aconst_null": 0x01, "pop": 0x57, "dup": 0x59, "swap": 0x5f, "areturn": 0xb0, "return": 0xb1, "invalid": 0xfe}
OF_SLOT = {"aload": 0x19, "astore": 0x3a}
OF_CLASS = {"new": 0xbb, "checkcast": 0xc0}
OF_FIELD = {"getstatic": 0xb2, "putstatic": 0xb3, "getfield": 0xb4, "putfield": 0xb5}
OF_METHOD = {"invokevirtual": 0xb6, "invokespecial": 0xb7, "invokestatic": 0xb8}


def modified_utf8(text: str) -> bytes:
    """For text within the basic plane; write any other character as its two surrogates."""
    return text.encode("utf-8", "surrogatepass").replace(b"\0", b"\xc0\x80")


def make(name: str) -> list[Instruction]:
    return [("new", name), "dup", ("invokespecial", name, "<init>", "()V")]


class Class:
    def __init__(self, name: str, parent: str = OBJECT, source: str | None = None) -> None:
        self.name, self._parent = name, parent
        self._source = source or name.rpartition("/")[2] + ".java"
        self._pool: dict[bytes, int] = {}
        self._fields: list[bytes] = []
        self._methods: list[bytes] = []
        self._line = 0

    def field(self, name: str, descriptor: str = ANY, access: int = PUBLIC) -> "Class":
        self._fields.append(struct.pack(">4H", access, self._text(name), self._text(descriptor), 0))
        return self

    def constructor(self, code: Sequence[Instruction] = ()) -> "Class":
        start: list[Instruction] = [("aload", 0), ("invokespecial", self._parent, "<init>", "()V")]
        return self.method("<init>", "()V", [*start, *code, "return"], access=PUBLIC)

    def main(self, code: Sequence[Instruction], names: Sequence[str] = ()) -> "Class":
        """`names` are those of the slots from 1 on."""
        return self.method("main", "([Ljava/lang/String;)V", [*code, "return"], ["args", *names])

    def method(self, name: str, descriptor: str, code: Sequence[Instruction], names: Sequence[str] = (),
               access: int = PUBLIC | STATIC) -> "Class":
        body, lines = bytearray(), []
        for instruction in code:
            self._line = self._line % 0xffff + 1
            lines.append(struct.pack(">2H", len(body), self._line))
            body += self._encode(instruction)
        variables = [struct.pack(">5H", 0, len(body), self._text(each), self._text(ANY), slot)
                     for slot, each in enumerate(names)]
        tables = [self._attribute("LineNumberTable", _counted(lines)),
                  self._attribute("LocalVariableTable", _counted(variables))]
        content = struct.pack(">2HI", 8, len(names) + 4, len(body)) + body + _counted([]) + _counted(tables)
        self._methods.append(struct.pack(">3H", access, self._text(name), self._text(descriptor))
                             + _counted([self._attribute("Code", content)]))
        return self

    def __bytes__(self) -> bytes:
        source = self._attribute("SourceFile", struct.pack(">H", self._text(self._source)))
        head = struct.pack(">4H", PUBLIC | 0x20, self._class(self.name), self._class(self._parent), 0)
        return (struct.pack(">I3H", 0xcafebabe, 0, 49, len(self._pool) + 1) + b"".join(self._pool) + head
                + _counted(self._fields) + _counted(self._methods) + _counted([source]))

    def _encode(self, instruction: Instruction) -> bytes:
        if isinstance(instruction, str):
            return bytes([PLAIN[instruction]])
        mnemonic, *operands = instruction
        if mnemonic in OF_SLOT:
            return bytes([OF_SLOT[mnemonic], operands[0]])
        if mnemonic in OF_CLASS:
            return struct.pack(">BH", OF_CLASS[mnemonic], self._class(operands[0]))
        if mnemonic == "ldc":
            return struct.pack(">BH", 0x13, self._constant(struct.pack(">BH", 8, self._text(operands[0]))))
        owner, name, descriptor = operands
        signature = self._constant(struct.pack(">B2H", 12, self._text(name), self._text(descriptor)))
        opcode, tag = (OF_FIELD[mnemonic], 9) if mnemonic in OF_FIELD else (OF_METHOD[mnemonic], 10)
        return struct.pack(">BH", opcode, self._constant(struct.pack(">B2H", tag, self._class(owner), signature)))

    def _constant(self, entry: bytes) -> int:
        return self._pool.setdefault(entry, len(self._pool) + 1)

    def _text(self, text: str) -> int:
        encoded = modified_utf8(text)
        return self._constant(struct.pack(">BH", 1, len(encoded)) + encoded)

    def _class(self, name: str) -> int:
        return self._constant(struct.pack(">BH", 7, self._text(name)))

    def _attribute(self, name: str, content: bytes) -> bytes:
        return struct.pack(">HI", self._text(name), len(content)) + content


def _counted(items: Sequence[bytes]) -> bytes:
    return struct.pack(">H", len(items)) + b"".join(items)


def write_jar(path: Path, classes: Iterable[Class], others: dict[str, bytes] | None = None) -> str:
    with zipfile.ZipFile(path, "w") as jar:
        for each in classes:
            jar.writestr(each.name + ".class", bytes(each))
        for name, content in (others or {}).items():
            jar.writestr(name, content, zipfile.ZIP_DEFLATED, 1)
    return str(path)
