"""Every kind of result that the command line prints must fit schema/jpta.schema.json."""
import json
import unittest
from collections.abc import Iterator
from typing import Any

from jsonschema import Draft202012Validator

from running import ROOT, Json, demo, output

SCHEMA = json.loads((ROOT / "schema/jpta.schema.json").read_text())
QUESTIONS = """--query Flows.main:inside --query Flows.main:part --query Flows.gaps:nothing --query Flows.main:typo
    --alias Flows.aliases:first Flows.aliases:either --alias Flows.aliases:first Flows.aliases:apart
    --flows-to demo.Flows.aliases#0 --aliases Flows.aliases:first --explain --check -cp absent.jar
    --report aliases --report points-to --report casts --report nulls
    --report calls --report reachable --report graph
    --why-in-scope Flows.aliases --why-in-scope java.lang.String.trim
    --report summaries --report escapes""".split()


def members(value: Any, path: str = "") -> Iterator[tuple[str, Json, str]]:
    """Each member of each object, with a path that is the same for all members of one role."""
    if isinstance(value, list):
        for item in value:
            yield from members(item, path)
    elif isinstance(value, dict):
        prefix = value["kind"] if path == ".results" else path
        for name, member in value.items():
            yield f"{prefix}.{name}", value, name
            yield from members(member, f"{prefix}.{name}")


class Schema(unittest.TestCase):
    def setUp(self) -> None:
        Draft202012Validator.check_schema(SCHEMA)
        self.validator = Draft202012Validator(SCHEMA)

    def test_every_kind_of_result_fits(self) -> None:
        documents = [json.loads(text) for text in (output(*demo("Flows"), "--json", *QUESTIONS, status=2),
                                                   output(*demo("Casts"), "--json", "--report", "casts"),
                                                   output(*demo("Nulls"), "--json", "--report", "nulls"),
                                                   output(*demo("Flows"), "--json"))]
        for document in documents:
            self.validator.validate(document)
        self.assertEqual({result["kind"] for document in documents for result in document["results"]},
                         set(SCHEMA["$defs"]["result"]["properties"]["kind"]["enum"]) - {"facts"})

    def test_any_misspelt_member_is_refused(self) -> None:
        document = json.loads(output(*demo("Flows"), "--json", *QUESTIONS, "--in", "Flows.aliases", status=2))
        tried = set()
        for result in document["results"]:
            part = {**document, "results": [result]}
            for role, owner, name in list(members(part)):
                if role in tried:
                    continue
                tried.add(role)
                owner[name + "x"] = owner.pop(name)
                self.assertFalse(self.validator.is_valid(part), role)
                owner[name] = owner.pop(name + "x")
        self.assertGreater(len(tried), 150)


if __name__ == "__main__":
    unittest.main()
