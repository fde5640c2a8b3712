"""Whatever is sent to the API: no 500, no NaN, no hang. ``make fuzz`` runs many more examples."""

import copy
import json
from urllib.parse import urlencode

import pytest
import schemathesis
from hypothesis import given
from hypothesis import strategies as st

from tests.support.api_bodies import VALID_BODIES
from tests.support.generated import sample_of

pytestmark = pytest.mark.hypothesis

SAMPLE = sample_of(8)
QUERIED_ROUTES = ["/api/v1/couplings"]
ODD_VALUES = [None, True, "", "1", "\x00", "\ud800", [], {}, -1, 10**400, float("nan"), float("inf")]


@pytest.fixture(scope="module")
def schema(server):
    return server.request("/api/v1/openapi.json").json()


def refuse_constant(name):
    raise AssertionError(f"{name} in the answer")


def assert_answers_soundly(server, route, body):
    warnings_before = server.error_output
    answer = server.request(route, body)
    assert answer.status in {200, 400, 422}, server.output[-3000:]
    assert json.loads(answer.body, parse_constant=refuse_constant)
    assert server.error_output == warnings_before, "numpy warns of an overflow or an invalid value"


def fields(schema, node, place=()):
    """Each field of a body as (place, its own schema). Of a list, the first item stands for all."""
    if "$ref" in node:
        yield from fields(schema, schema["components"]["schemas"][node["$ref"].rpartition("/")[2]], place)
    elif "anyOf" in node:
        for choice in node["anyOf"]:
            yield from fields(schema, choice, place)
    elif "properties" in node:
        for name, child in node["properties"].items():
            yield from fields(schema, child, (*place, name))
    elif "items" in node:
        yield from fields(schema, node["items"], (*place, 0))
    elif node.get("type") != "null":
        yield place, node


def values_at_the_edge(node):
    if "enum" in node or node.get("type") == "boolean":
        return st.sampled_from(node.get("enum", [True, False]))
    if node.get("type") not in {"number", "integer"}:
        return st.text(max_size=20)
    lowest = node.get("minimum", node.get("exclusiveMinimum", -1e300))
    highest = node.get("maximum", node.get("exclusiveMaximum", 1e300))
    within = (
        st.integers(int(lowest), int(highest)) if node["type"] == "integer" else st.floats(lowest, highest)
    )
    return st.sampled_from([lowest, highest]) | within


def put(body, place, value):
    step, *rest = place
    if isinstance(body, list) and not body:
        body.append(None)
    if rest and not (body[step] if isinstance(body, list) else body.get(step)):
        body[step] = [] if rest[0] == 0 else {}
    if rest:
        put(body[step], rest, value)
    else:
        body[step] = value


def body_fields(schema, route):
    return list(
        fields(schema, schema["paths"][route]["post"]["requestBody"]["content"]["application/json"]["schema"])
    )


def test_every_api_route_is_tried_here(schema):
    assert set(schema["paths"]) == {*VALID_BODIES, *QUERIED_ROUTES}


@pytest.mark.parametrize("route", VALID_BODIES)
def test_the_bodies_that_get_bent_are_valid(server, route):
    assert {server.request(route, body).status for body in VALID_BODIES[route]} == {200}


@pytest.mark.parametrize("route", VALID_BODIES)
@pytest.mark.parametrize("mode", list(schemathesis.GenerationMode))
def test_bodies_generated_from_the_schema(server, schema, route, mode):
    @SAMPLE
    @given(schemathesis.openapi.from_dict(schema)[route]["POST"].as_strategy(mode))
    def check(case):
        body = case.body if isinstance(case.body, bytes) else json.dumps(case.body, default=str).encode()
        assert_answers_soundly(server, route, body)

    check()


@pytest.mark.parametrize("route", VALID_BODIES)
def test_valid_bodies_with_fields_at_their_edges(server, schema, route):
    """Most bodies made from the schema alone break a rule between fields, and never reach the engine."""
    changes = st.one_of(
        st.tuples(st.just(place), values_at_the_edge(node)) for place, node in body_fields(schema, route)
    )

    @SAMPLE
    @given(st.sampled_from(VALID_BODIES[route]), st.lists(changes, min_size=1, max_size=4))
    def check(valid, changed):
        body = copy.deepcopy(valid)
        for place, value in changed:
            put(body, place, value)
        assert_answers_soundly(server, route, body)

    check()


@pytest.mark.parametrize("route", VALID_BODIES)
def test_values_of_the_wrong_kind(server, schema, route):
    places = [place[:depth] for place, _ in body_fields(schema, route) for depth in range(1, len(place) + 1)]

    @SAMPLE
    @given(st.sampled_from(places), st.sampled_from(ODD_VALUES))
    def check(place, value):
        body = copy.deepcopy(VALID_BODIES[route][0])
        put(body, place, value)
        assert_answers_soundly(server, route, body)

    check()


@pytest.mark.parametrize("route", VALID_BODIES)
@SAMPLE
@given(body=st.binary(max_size=50) | st.sampled_from([b"null", b"[]", b"1" * 5000, b'{"\\ud800": 1}']))
def test_bodies_that_are_no_json_object(server, route, body):
    assert_answers_soundly(server, route, body)


@pytest.mark.parametrize("route", QUERIED_ROUTES)
def test_queries_with_parameters_at_their_edges_or_of_the_wrong_kind(server, schema, route):
    entries = st.one_of(
        st.tuples(st.just(parameter["name"]), values_at_the_edge(node) | st.sampled_from(ODD_VALUES))
        for parameter in schema["paths"][route]["get"]["parameters"]
        for _place, node in fields(schema, parameter["schema"])
    )

    @SAMPLE
    @given(st.lists(entries, max_size=3))
    def check(query):
        assert_answers_soundly(server, f"{route}?{urlencode(query, errors='surrogatepass')}", None)

    check()
