#!/usr/bin/env python3
"""Decides from jpta's alias report whether a write may be moved past other accesses.

Moving `a.f = ...` or `a[i] = ...` past an access of `b.f` or `b[j]`, or hoisting that access out of a loop that holds
the write, leaves the values read and stored as they were if `a` and `b` are never one object.

    jpta app.jar --report aliases --json -o aliases.json
    can_reorder.py aliases.json shop.Shop.main:item shop.Shop.main:gift

Exit status: 0 safe, 1 not proved safe, 2 wrong usage or an unreadable report.
"""
import argparse
import json
import sys
from typing import Any


class AliasReport:
    """The rule of docs/reports.md, on one result of kind `aliases-report`."""

    def __init__(self, result: dict[str, Any]) -> None:
        self.result = result
        values = [value for method in result["methods"] for value in method["values"]] + result["fields"]
        self.sets = {value["selector"]: result["sets"][value["set"]] for value in values}
        self.types = {value["selector"]: value.get("type") for value in values}

    def obstacle(self, first: str, second: str) -> str | None:
        """Why the two values may be one object, or None if they never are."""
        for selector in first, second:
            if selector not in self.sets:
                return f"the report does not have {selector}"
        a, b = self.sets[first], self.sets[second]
        if not (a["blocks"] or a["gaps"]) or not (b["blocks"] or b["gaps"]):
            return None  # one of them is always null
        if not self.types_overlap(self.types[first], self.types[second]):
            return None
        if shared := set(a["blocks"]) & set(b["blocks"]):
            return f"both may hold {self.result['blocks'][min(shared)]['objects'][0]}"
        if gaps := a["gaps"] + b["gaps"]:
            return f"jpta cannot see everything: {self.result['gaps'][gaps[0]]['message']}"
        families_of_b = self.families(b)
        if any(families_of_b.intersection(self.result["families"][family]["overlaps"]) for family in self.families(a)):
            return "the JDK may hand one of them an object that the other holds"
        return None

    def types_overlap(self, first: int | None, second: int | None) -> bool:
        if first is None or second is None or first == second:
            return True
        a, b = self.result["types"][first], self.result["types"][second]
        if second in a["related"] or first in b["related"]:
            return True
        return ("open" in a or "open" in b) and "closed" not in a and "closed" not in b

    def families(self, objects: dict[str, Any]) -> set[int]:
        blocks = (self.result["blocks"][block] for block in objects["blocks"])
        return {block["family"] for block in blocks if "family" in block}


def read_report(path: str) -> AliasReport:
    with open(path, encoding="utf-8") as file:
        for result in json.load(file)["results"]:
            if result["kind"] == "aliases-report":
                return AliasReport(result)
    raise ValueError("it holds no alias report")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("report", help="the output of jpta --report aliases --json")
    parser.add_argument("written", help="the variable or field written through, as the report spells it")
    parser.add_argument("accessed", nargs="+", help="those that the code in between reads or writes through")
    arguments = parser.parse_args()
    try:
        report = read_report(arguments.report)
    except (OSError, ValueError, KeyError, TypeError) as error:
        parser.error(f"cannot read {arguments.report}: {error}")
    obstacles = [(other, why) for other in arguments.accessed if (why := report.obstacle(arguments.written, other))]
    for other, why in obstacles:
        print(f"not proved safe: {arguments.written} and {other}: {why}")
    if not obstacles:
        print("safe")
    return 1 if obstacles else 0


if __name__ == "__main__":
    sys.exit(main())
