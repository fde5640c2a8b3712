import copy
import json

import pytest
from django.conf import settings

from tests.compatibility.versions import VERSIONS

RELEASED = {folder.name: json.loads((folder / "openapi.json").read_text("utf-8")) for folder in VERSIONS}


@pytest.fixture
def current(client):
    return client.get("/api/v1/openapi.json").json()


def facts(document, schema, place):
    """Every field, type, choice and requirement under a schema, with the place that it has in the JSON."""
    if reference := schema.get("$ref"):
        schema = document["components"]["schemas"][reference.rpartition("/")[2]]
    if "type" in schema:
        yield place, "type", schema["type"]
    yield from ((place, "choice", value) for value in schema.get("enum", ()))
    yield from ((place, "required", name) for name in schema.get("required", ()))
    for name, field in schema.get("properties", {}).items():
        yield from facts(document, field, f"{place}.{name}")
    for inner in (*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            yield from facts(document, inner, place)


def parts(operation):
    """The schema of each answer, and of the request: its body, or else its query."""
    query = operation.get("parameters", ())
    request = {
        "properties": {each["name"]: each["schema"] for each in query},
        "required": [each["name"] for each in query if each.get("required")],
    }
    bodies = {"request": operation.get("requestBody"), **operation["responses"]}
    return {
        part: body["content"]["application/json"]["schema"] if body else request
        for part, body in bodies.items()
    }


def contract(document):
    """What programs can rely on, and what they are asked for."""
    offered, demanded = set(), set()
    for route, methods in document["paths"].items():
        for method, operation in methods.items():
            for part, schema in parts(operation).items():
                for fact in facts(document, schema, f"{method} {route} {part}"):
                    (demanded if (part, fact[1]) == ("request", "required") else offered).add(fact)
    return offered, demanded


def breaks(old, new):
    (old_offers, old_demands), (new_offers, new_demands) = contract(old), contract(new)
    known_places = {place for place, *_ in old_offers}
    return (old_offers - new_offers) | {fact for fact in new_demands - old_demands if fact[0] in known_places}


def test_the_committed_schema_is_the_served_one(current):
    assert json.loads((settings.BASE_DIR / "docs" / "openapi.json").read_text("utf-8")) == current


@pytest.mark.parametrize("version", RELEASED)
def test_nothing_of_the_released_api_is_dropped_and_nothing_new_is_required(current, version):
    assert breaks(RELEASED[version], current) == set()


def test_a_dropped_or_newly_required_field_counts_as_a_break():
    changed = copy.deepcopy(RELEASED["version-1"])
    del changed["components"]["schemas"]["ValuesOut"]["properties"]["m_a"]
    changed["components"]["schemas"]["Drive"]["required"].append("shaft_mm")
    assert breaks(RELEASED["version-1"], changed) >= {
        ("post /api/v1/verify 200.values.m_a", "type", "number"),
        ("post /api/v1/select request.drive", "required", "shaft_mm"),
    }
