"""When an object in jpta's answer stands for an object of the run.

Each of jpta's objects offers some keys, each origin in a recording accepts some, and they match if they share one.

    The run's object                  needs
    made at an application site       that site
    made at a library site            that site, or by type: a merged object of its class, or a library's object
    a string literal                  that text, or by type: the merged String, which holds the equal literals of
                                      the JDK and of libraries that are not analysed
    a Class                           that constant, or by type: a Class that is no constant
    made where the agent did not see  by type: a model, merged, lambda or JDK object of its class (for an array, of a
                                      supertype; for a lambda or proxy, of an interface), or, if the class is the JDK's,
                                      an object `made_by_jdk` of a supertype; or, unless the class is the
                                      application's, a library's object

A library's object is one of a supertype that has `made_by`: what a stub or a model of a library makes.
An external object with a gap offers nothing: it admits a miss and does not excuse one.
"""

import re
from dataclasses import dataclass

from recording import Json

Key = tuple[str | int | None, ...]

STRING = "java.lang.String"
BY_LIBRARY = "made by a library"
JDK_CLASS = re.compile(r"(java|javax|jdk|sun|com\.sun)\.")


@dataclass(frozen=True)
class Needs:
    exact: list[Key]
    by_type: list[Key]


def offers(found: Json) -> list[Key]:
    kind, type_name = found["kind"], found["type"]
    by_library: list[Key] = [(BY_LIBRARY, type_name)] if found.get("made_by") else []
    if kind == "external":
        return [("made by the JDK", type_name), *by_library] if found.get("made_by_jdk") else by_library
    unseen: Key = ("unseen", type_name)
    if kind == "merged":
        return [("merged", type_name), unseen]
    if kind == "model":
        return [("model", type_name), unseen, *by_library]
    # The agent sees every site and literal outside the JDK, so only the JDK's can stand for an unseen object.
    is_in_jdk = not found.get("application") and JDK_CLASS.match(found.get("class", "java."))
    if kind == "constant":
        if "value" not in found:
            return [unseen]
        return [_constant(found)] + ([unseen] if is_in_jdk and type_name == STRING else [])
    keys = [_site(found)] + ([unseen] if is_in_jdk else [])
    return keys + ([("lambda", type_name)] if kind == "lambda" else [])


def needs(origin: Json, unfinished: list[Json]) -> Needs:
    kind, type_name = origin["kind"], origin["type"]
    if kind == "application":
        return Needs([_site(origin)], [])
    by_library: list[Key] = [(BY_LIBRARY, name) for name in origin.get("supertypes", [type_name])]
    if kind == "library":
        return Needs([_site(origin)], [("merged", type_name), *by_library])
    if kind == "literal":
        return Needs([_constant(origin)], [("merged", STRING)])

    supertypes = origin["supertypes"]
    keys: list[Key] = [("unseen", type_name)]
    if not origin.get("application"):
        keys += by_library
    if origin["jdk"]:
        keys += [("made by the JDK", name) for name in supertypes]
    if type_name.endswith("[]"):
        keys += [(how, name) for name in supertypes if name.endswith("[]") for how in ("unseen", "made by the JDK")]
    if kind in ("lambda", "proxy"):  # the JVM makes up their classes' names
        how = "lambda" if kind == "lambda" else "model"
        keys += [(how, name) for name in supertypes if name != "java.lang.Object"]
    keys += [_site(site) for site in unfinished if site["type"] == type_name]
    return Needs([_constant(origin)] if kind == "class" else [], keys)


def describe(origin: Json) -> str:
    kind, type_name = origin["kind"], origin["type"]
    if "offset" in origin:
        return f"{type_name} from {kind} site {origin['class']}.{origin['method']}#{origin['offset']}" + (
            f" (line {origin['line']})" if origin["line"] else "")
    if "value" in origin:
        return f"{kind} {origin['value'][:60]!a}"
    if kind == "proxy":
        return "proxy of " + ", ".join(name for name in origin["supertypes"] if name != type_name)
    return f"{type_name} from an unseen site"


def _site(place: Json) -> Key:
    return ("site", *(place.get(member) for member in ("class", "method", "descriptor", "offset", "type")))


def _constant(constant: Json) -> Key:
    # jpta prints valid UTF-8, which has no lone surrogates.
    return ("constant", constant["type"], re.sub("[\ud800-\udfff]", "\ufffd", constant["value"]))
