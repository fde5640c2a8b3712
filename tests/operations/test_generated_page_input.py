"""Whatever is typed into the sizing page: no 500, no NaN, no hang."""

import re
from urllib.parse import quote, urlencode

import pytest
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from selection.forms.examples import EXAMPLES
from selection.forms.field import Kind
from selection.forms.reading import CARRIED
from selection.forms.steps import FIELDS_AND_CELLS, TABLES
from tests.support.generated import sample_of

SAMPLE = sample_of(12)
NOT_A_NUMBER = re.compile(r"(?<![\w-])-?(nan|inf)(?![\w-])")
STARTS = [{}, *(inputs for _title, _text, inputs in EXAMPLES)]
SETTINGS = [
    *CARRIED,
    "edit",
    "shown",
    "behind",
    "units",
    "typed_in",
    *(t.paste_name for t in TABLES.values()),
]
FIELDS = [field for field in FIELDS_AND_CELLS.values() if field.row is None or field.row[1] <= 2]

figures = st.builds("{}e{}".format, st.sampled_from([1, 2.5, 9.9, -1]), st.integers(-7, 10)) | st.integers(
    0, 100
).map(str)
odd_texts = st.text(max_size=12).filter(lambda text: not NOT_A_NUMBER.search(text)) | st.sampled_from(
    [
        "",
        "0",
        "1e999",
        "1e-999",
        "9" * 400,
        "1/0",
        "1,5",
        "1.485",
        "1 1/8 in",
        "²",
        "٣",
        "\x00",
        "<b>",
        "us",
        "add:order",
        "1\t2\n3\t4",
    ]
)


def texts_for(field):
    if field.kind is Kind.NUMBER:
        return figures
    return st.sampled_from(["1", *(field.choices if isinstance(field.choices, dict) else ())])


plausible_entries = st.one_of(st.tuples(st.just(field.name), texts_for(field)) for field in FIELDS)
odd_entries = st.tuples(
    st.sampled_from([field.name for field in FIELDS]) | st.sampled_from(SETTINGS), odd_texts
)


def queries(entries):
    changes = st.lists(entries, min_size=1, max_size=4).map(dict)
    return st.builds(lambda start, changed: urlencode(start | changed), st.sampled_from(STARTS), changes)


def assert_answers_soundly(server, address, headers):
    warnings_before = server.error_output
    answer = server.request(address, headers=headers)
    assert answer.status < 500, server.output[-3000:]
    assert server.error_output == warnings_before, "numpy warns of an overflow or an invalid value"
    if answer.headers.get_content_type() == "text/html":
        assert not NOT_A_NUMBER.search(answer.text)
    return answer


@pytest.mark.parametrize("entries", [plausible_entries, odd_entries], ids=["plausible", "odd"])
@pytest.mark.parametrize(
    "headers", [{"HX-Request": "true"}, {"Accept-Language": "de"}], ids=["live", "German page"]
)
@SAMPLE
@given(data=st.data())
def test_the_sizing_page(server, entries, headers, data):
    assert assert_answers_soundly(server, f"/?{data.draw(queries(entries))}", headers).status == 200


@pytest.mark.parametrize("page", ["selection:motors", "sales:enquire", "sales:report"])
@SAMPLE
@given(query=queries(plausible_entries | odd_entries))
def test_the_other_pages_that_read_the_same_inputs(server, page, query):
    assert_answers_soundly(server, f"{reverse(page)}?{query}", {})


@SAMPLE
@given(
    path=st.sampled_from(["/", "/catalogue/ranges/", "/static/", "/api/v1/", "/admin/", "/?power_kw=", "/?"]),
    rest=st.binary(max_size=8),
    header=st.sampled_from(
        ["Accept-Language", "Cookie", "Content-Type", "HX-Current-URL", "HX-Request", "Referer"]
    ),
    value=st.text(st.characters(min_codepoint=33, max_codepoint=255, exclude_characters="\x7f"), max_size=20),
)
def test_any_bytes_in_the_address_and_the_headers(server, path, rest, header, value):
    assert server.request(path + quote(rest), headers={header: value}).status < 500, server.output[-3000:]
