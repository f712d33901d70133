"""Asks jpta about many variables in one run, and reads the answers as they stream.

The answers about a compiler come to gigabytes, nearly all of it the same few thousand objects again. So the stream is
cut at two byte patterns that cannot occur inside a JSON string, and each distinct object's text is parsed only once.
"""

import json
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import IO

from matching import STRING, Key, offers
from recording import Json, OracleError

RESULT = b',"query":'
OBJECT = b'{"id":'
GAPS = b',"gaps":['
BAD_SELECTOR = 2  # jpta's status; the other questions are still answered


@dataclass(frozen=True)
class Answer:
    selector: str
    objects: set[bytes]
    precision: str
    is_reachable: bool
    gap: str | None  # the first
    error: str | None


class Jpta:
    def __init__(self, command: Sequence[str]) -> None:
        self._command = [*command, "--json", "--quiet"]
        self._known: set[bytes] = set()
        self._application_sites: set[bytes] = set()
        self._strings: set[bytes] = set()
        self._offering: defaultdict[Key, set[bytes]] = defaultdict(set)
        self.stats: Json = {}

    def reachable_methods(self) -> list[Json]:
        done = subprocess.run([*self._command, "--report", "reachable"], capture_output=True)
        if done.returncode != 0:
            raise OracleError(f"jpta ended with status {done.returncode}: {done.stderr.decode(errors='replace')}")
        methods: list[Json] = json.loads(done.stdout)["results"][0]["methods"]
        return methods

    def answers(self, selectors: Sequence[str]) -> Iterator[Answer]:
        """One answer for each selector, in order."""
        with tempfile.TemporaryFile() as questions, tempfile.TemporaryFile() as errors:
            questions.write("".join(f'points-to "{selector}"\n' for selector in selectors).encode())
            questions.seek(0)
            count = 0
            with subprocess.Popen([*self._command, "--queries", "-"], stdin=questions, stdout=subprocess.PIPE,
                                  stderr=errors) as process:
                assert process.stdout is not None
                for count, text in enumerate(self._results(process.stdout), 1):
                    yield self._parse(text)
            if process.returncode not in (0, BAD_SELECTOR) or count != len(selectors):
                errors.seek(0)
                raise OracleError(f"jpta ended with status {process.returncode} after {count} of {len(selectors)} "
                                  f"answers: {errors.read()[-2000:].decode(errors='replace')}")

    def holds(self, answer: Answer, keys: list[Key]) -> bool:
        return any(not answer.objects.isdisjoint(self._offering.get(key, set())) for key in keys)

    def count_application_sites(self, answer: Answer) -> int:
        return len(answer.objects & self._application_sites)

    def count_other_than_strings(self, answer: Answer) -> int:
        return len(answer.objects) - len(answer.objects & self._strings)

    def _results(self, stream: IO[bytes]) -> Iterator[bytes]:
        """The text from each result's query up to the next one's."""
        rest = b""
        is_preamble = True
        while block := stream.read(1 << 20):
            *whole, rest = (rest + block).split(RESULT)
            yield from whole[1:] if is_preamble else whole
            is_preamble = is_preamble and not whole
        last, has_stats, stats = rest.rpartition(b',"stats":')
        if has_stats and not is_preamble:
            self.stats = _leading_object(stats)
            yield last

    def _parse(self, text: bytes) -> Answer:
        head, *texts = text.split(OBJECT)
        objects = set(texts)
        for new in objects - self._known:
            self._learn(new)
        before_gaps, has_gaps, gaps = head.partition(GAPS)
        members = _leading_object(b'{"query":' + before_gaps + b"}")
        if not has_gaps:
            return Answer(members["query"], set(), "error", True, None, members["message"])
        gap = None if gaps.startswith(b"]") else "{kind}: {message}".format_map(_leading_object(gaps))
        return Answer(members["query"], objects, members["precision"], members["reachable"], gap, None)

    def _learn(self, text: bytes) -> None:
        found = _leading_object(OBJECT + text)
        self._known.add(text)
        if found.get("application") and found["kind"] in ("new", "lambda"):
            self._application_sites.add(text)
        if found["type"] == STRING:
            self._strings.add(text)
        for key in offers(found):
            self._offering[key].add(text)


def _leading_object(text: bytes) -> Json:
    found: Json = json.JSONDecoder().raw_decode(text.decode())[0]
    return found
