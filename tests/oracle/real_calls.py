"""Holds a method's summary against one real call, of which workloads/Driver.java has printed the heap before and after.

Objects are numbers. The summary's paths are followed in the heap as it was before the call.
"""

from collections.abc import Iterator

from recording import Json

NULL, STATICS = 0, 1


class Call:
    def __init__(self, printed: Json) -> None:
        self.arguments: list[int] = printed["arguments"]
        self.before: list[dict[str, list[int]]] = printed["before"]
        self.after: list[dict[str, list[int]]] = printed["after"]
        self.result: int | None = printed.get("result")  # None if it threw

    def meets(self, case: Json) -> bool:
        """Whether the case's assumptions surely hold."""
        pairs = [(self._denoted(each["first"]), self._denoted(each["second"]), each["same"])
                 for each in case["assumptions"]]
        return all(len(first) == len(second) == 1 and (first == second) == same for first, second, same in pairs)

    def faults(self, case: Json) -> Iterator[str]:
        if self.result is not None and not (case["returns_normally"] and self._covers(case["returns"], self.result)):
            yield f"returned object {self.result}"
        writes = case["writes"] + (case["passing_writes"] if self.result is None else [])
        for holder, fields in enumerate(self.before):
            for field, old in fields.items():
                yield from self._faults_at(holder, field, old, writes)

    def _faults_at(self, holder: int, field: str, old: list[int], writes: list[Json]) -> Iterator[str]:
        """A sure write hides both the old value and the writes before it."""
        values: list[Json] = []
        may_stay = True
        for write in writes:
            *path, last = write["location"]["fields"]
            bases = self._denoted({**write["location"], "fields": path})
            if last != field or holder not in bases:
                continue
            if write["always"] and self.result is not None and bases == {holder}:
                values, may_stay = [], False
            values += write["values"]
        for was, now in zip(old, self.after[holder][field]):
            if not (may_stay and now == was) and not self._covers(values, now):
                yield f"left object {now} in {field} of object {holder}"

    def _covers(self, terms: list[Json], wanted: int) -> bool:
        return any(wanted in self._denoted(term) for term in terms)

    def _denoted(self, term: Json) -> set[int]:
        everything = set(range(len(self.after)))
        objects = {"null": {NULL}, "static": {STATICS}, "parameter": {self.arguments[term.get("parameter", 0)]},
                   "new": set(range(len(self.before), len(self.after)))}.get(term["root"], everything)
        for field in term.get("fields", []):
            if field == "*":
                return self._beyond(objects)
            if objects == {STATICS} and field not in self.before[STATICS]:  # of a class that the driver leaves alone
                return everything
            objects = {held for holder in objects for held in self.before[holder].get(field, [])}
        return objects

    def _beyond(self, objects: set[int]) -> set[int]:
        reached: set[int] = set()
        while objects:
            objects = {held for holder in objects for field in self.before[holder].values() for held in field} - reached
            reached |= objects
        return reached
