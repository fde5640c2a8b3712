from urllib.parse import parse_qsl

import pytest

from selection.forms import read_inputs
from selection.forms.display import echoes

MOTOR = {"power_kw": "4", "speed_rpm": "1450", "load_kind": "hydraulic-pump"}


@pytest.mark.parametrize("side", ["drive", "load"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("SAE B", {"spline": "SAE B"}),
        ("13T 16/32", {"spline": "13T 16/32"}),
        ("W30x2x14", {"spline": "W30x2x14"}),
        ("30x2x14", {"spline": "30x2x14"}),
        ("B25x22", {"spline": "B25x22"}),
        ("1:8", {"taper": "1:8"}),
        ("Kegel 1:5 Ø20", {"taper": "Kegel 1:5 Ø20"}),
        ("N/2a", {"taper": "N/2a"}),
        ("square 20", {"other_shape": "square 20"}),
        ("Vierkant 22", {"other_shape": "Vierkant 22"}),
        ('1 1/8"', {"shaft_mm": pytest.approx(28.575), "inch_shaft": True}),
        ("25x50", {"shaft_mm": 25}),
        ("42k6", {"shaft_mm": 42}),
    ],
)
def test_the_field_understands_what_people_type_and_its_link_keeps_it(snapshot, side, text, expected):
    inputs = read_inputs(MOTOR | {f"{side}_shaft_mm": text}, snapshot)
    shape = {"shaft_mm", "inch_shaft", "spline", "taper", "other_shape"}
    assert getattr(inputs.duty, side).model_dump(include=shape, exclude_defaults=True) == expected
    assert read_inputs(dict(parse_qsl(inputs.plain_query)), snapshot).duty == inputs.duty


def test_the_page_says_how_it_read_a_name(snapshot):
    inputs = read_inputs(MOTOR | {"load_shaft_mm": "sae b", "drive_taper": "C-20"}, snapshot)
    said = echoes(inputs, snapshot)
    assert "13T 16/32" in said["load_shaft_mm"]
    assert "1:5 C-20" in said["drive_taper"]


@pytest.mark.parametrize(
    ("parameters", "field", "cause"),
    [
        ({"load_shaft_mm": "SAE Q"}, "load_shaft_mm", "spline is not known"),
        ({"load_shaft_mm": "13T"}, "load_shaft_mm", "spline is not known"),
        ({"load_spline": "wavy"}, "load_spline", "spline is not known"),
        ({"load_shaft_mm": "tapered"}, "load_shaft_mm", "taper is not known"),
        ({"load_shaft_mm": "SAE B", "load_spline": "SAE C"}, "load_shaft_mm", "differently"),
        ({"load_shaft_mm": "SAE B", "load_taper": "N/2"}, "load_taper", "only one"),
        ({"load_shaft_mm": "SAE B", "load_hub_type": "taper-bush"}, "load_hub_type", "cylindrical"),
    ],
)
def test_what_is_not_understood_is_refused_at_its_field(snapshot, parameters, field, cause):
    errors = read_inputs(MOTOR | parameters, snapshot).errors
    assert errors.keys() == {field}
    assert cause in errors[field]


def test_a_square_says_so_and_leads_to_an_enquiry(client, db):
    page = client.get("/", MOTOR | {"load_shaft_mm": "square <b>20"}).text
    said = page.partition("We cannot size a shaft end of this shape")[2].partition("</li>")[0]
    link = said.partition('href="')[2].partition('"')[0].replace("&amp;", "&")
    assert link.startswith("/enquiry/")
    enquiry = client.get(link)
    assert enquiry.status_code == 200
    assert "square &lt;b&gt;20" in enquiry.text
    assert "<b>20" not in page + enquiry.text
