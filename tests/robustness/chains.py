"""Programs in which one Apple goes down a long chain from `Main.main:first` to `Main.main:last`."""
from typing import Callable, Sequence

from assembler import ANY, OBJECT, PUBLIC, Class, Instruction, make

PASS = f"({ANY}){ANY}"
LINKS_IN_CLASS = 500
APPLE_SITE = "Main.java:1"


def _program(classes: list[Class], steps: Sequence[Instruction]) -> list[Class]:
    """`steps` take the Apple from the stack, and leave it there."""
    main = Class("Main").main([*make("Apple"), ("astore", 1), ("aload", 1), *steps, ("astore", 2),
                               ("aload", 2), ("checkcast", "Apple"), ("invokevirtual", "Apple", "eat", "()V")],
                              ["first", "last"])
    apple = Class("Apple").constructor().method("eat", "()V", ["return"], access=PUBLIC)
    return [main, apple, Class("Box").constructor().field("item"), *classes]


def _in_parts(length: int, link: Callable[[Class, int], list[Instruction]], prefix: str = "Part") -> list[Class]:
    """A method holds only 64 KiB of code, so each class has a part of the chain in its method `run`."""
    parts = [Class(f"{prefix}{number}") for number in range(length // LINKS_IN_CLASS)]
    for part in parts:
        links = [instruction for number in range(LINKS_IN_CLASS) for instruction in link(part, number)]
        part.method("run", PASS, [("aload", 0), *links, "areturn"], ["x"])
    return parts


def _through(parts: list[Class]) -> list[Class]:
    return _program(parts, [("invokestatic", part.name, "run", PASS) for part in parts])


def casts(length: int) -> list[Class]:
    return _through(_in_parts(length, lambda part, number: [("checkcast", "Apple" if number % 2 else OBJECT)]))


def assignments(length: int) -> list[Class]:
    def link(part: Class, number: int) -> list[Instruction]:
        part.field(f"f{number}", access=PUBLIC | 0x8)
        return [("putstatic", part.name, f"f{number}", ANY), ("getstatic", part.name, f"f{number}", ANY)]
    return _through(_in_parts(length, link))


def calls(length: int) -> list[Class]:
    def callee(number: int) -> tuple[str, str]:
        return f"Part{number // LINKS_IN_CLASS}", f"m{number % LINKS_IN_CLASS}"
    parts = [Class(f"Part{number}") for number in range(length // LINKS_IN_CLASS)]
    for number in range(length):
        call: list[Instruction] = [("invokestatic", *callee(number + 1), PASS)] if number + 1 < length else []
        parts[number // LINKS_IN_CLASS].method(callee(number)[1], PASS, [("aload", 0), *call, "areturn"], ["x"])
    return _program(parts, [("invokestatic", *callee(0), PASS)])


def _wrap(part: Class, number: int) -> list[Instruction]:
    return [("astore", 1), *make("Box"), "dup", ("aload", 1), ("putfield", "Box", "item", ANY)]


def _unwrap(part: Class, number: int) -> list[Instruction]:
    return [("checkcast", "Box"), ("getfield", "Box", "item", ANY)]


def hops(length: int) -> list[Class]:
    """Into a new box and out again, at each link."""
    return _through(_in_parts(length, lambda part, number: _wrap(part, number) + _unwrap(part, number)))


def nesting(length: int) -> list[Class]:
    """Into ever more boxes, and then out of them all."""
    return _through(_in_parts(length // 2, _wrap, "In") + _in_parts(length // 2, _unwrap, "Out"))


def subclasses(length: int) -> list[Class]:
    """The Apple goes through a method that the lowest class inherits from the highest."""
    top = Class("Sub0").constructor().method("pass", PASS, [("aload", 1), "areturn"], ["this", "x"], PUBLIC)
    line = [top, *(Class(f"Sub{number}", f"Sub{number - 1}").constructor() for number in range(1, length))]
    return _program(line, [*make(line[-1].name), "swap", ("invokevirtual", line[-1].name, "pass", PASS)])
