import random

import pytest

from selection.engine.duty import Side
from selection.engine.fit.designations import find_spline, find_tapers, shape_named
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import select
from tests.support.shaft_ends import SIDES, body, judged, shipped

NAMES = {
    "PB-S": "SAE B|sae-b|SAE B spline|13T 16/32|16/32 13T|16/32-13T|13 teeth 16/32 DP"
    "|Z13 16/32|z=13, 16/32|7/8-13T"
    '|7/8" 13T 16/32|SAE B 13T|SAE J744 22-4|22-4|pb-s|16/32-13|SAE B (13T 16/32)|13T-16/32DP|13T16/32'
    "|SAE B pump spline|13T-16/32DPx30P|13T 16/32 DP 30 PA",
    "PB-BS": 'SAE B-B|SAE BB|15T 16/32|1" 15T',
    "PH-S": "SAE A|9T 16/32|SAE A 9T|SAE 9-tooth",
    "PI-S": "SAE A 11T|11T 16/32|SAE 19-4",
    "PC-S": "SAE C|14T 12/24|1 1/4 14T",
    "PK-S": "SAE D|13T 8/16",
    "30x2x14": "W30x2x14|N 30 x 2 x 14|W30×2×30×14×9g|DIN 5480 W30x2"
    "|DIN 5480 - W 30x2x14x9g|30x2x14|W30x2x14 DIN5480",
    "25x1.25x18": "W25x1,25x18|Zahnwelle W25x1.25",
    "A 25x22": "A 25x22|B25x22|DIN 5482 25x22|B 25x22 e9 DIN 5482|25x22",
    "55x2x26": "W55x2x26",
    "19T 16/32": "19T 16/32",
}


@pytest.mark.parametrize("code", NAMES)
def test_a_spline_is_known_by_its_usual_names(catalogue, code):
    found = {name: find_spline(name, catalogue.shaft_parts) for name in NAMES[code].split("|")}
    assert {name: spline and spline.code for name, spline in found.items()} == dict.fromkeys(found, code)


@pytest.mark.parametrize(
    "name",
    [
        "13T",
        "SAE 13T",
        "9T",
        "16/32",
        "SAE",
        "SAE Q",
        "SAE B 15T",
        "W30x2x40",
        "A 26x22",
        "1 1/8",
        "0T 0/0",
        "1",
    ],
)
def test_a_name_that_is_ambiguous_or_contradicts_itself_is_no_spline(catalogue, name):
    assert find_spline(name, catalogue.shaft_parts) is None


def test_a_size_in_inches_with_its_teeth_is_a_spline_even_if_no_hub_is_listed(catalogue):
    spline = find_spline('1 3/8" 10T', catalogue.shaft_parts)
    assert (spline.teeth, spline.outer_diameter_mm) == (10, pytest.approx(34.925))
    assert spline not in catalogue.shaft_parts.splines


@pytest.mark.parametrize(
    ("name", "shaft_mm", "codes"),
    [
        ("N/2a", None, ["N/2a"]),
        ("taper 1:8 n/3", None, ["N/3"]),
        ("1:8", 22, ["N/3"]),
        ("1:8 x 17,3", None, ["N/2", "N/2a", "N/2b"]),
        ("Kegel 1:5 Ø20 mm", None, ["C-20"]),
        ('1:8 x 1"', None, ["N/4", "N/4b"]),
        ("1:8 7/8 in", None, ["N/3"]),
        ("30 1:10", None, ["EX"]),
        ("1:8", None, [""]),
        ("1:10", 55, [""]),
        ("1:5 N/2", None, []),
        ("1:0", None, []),
        ("cone", None, []),
    ],
)
def test_a_taper_is_known_by_its_code_or_by_ratio_and_diameter(catalogue, name, shaft_mm, codes):
    assert [each.code for each in find_tapers(name, catalogue.shaft_parts, shaft_mm)] == codes


def test_no_text_breaks_the_search_for_a_name(catalogue):
    chance, bits = random.Random(5480), [*"0123589xXTWAB/:-., Ø", "SAE", "DIN 5480", "16/32", "1:", "٣", "0"]
    for _ in range(3000):
        text = "".join(chance.choices(bits, k=chance.randint(1, 8)))
        spline, tapers = find_spline(text, catalogue.shaft_parts), find_tapers(text, catalogue.shaft_parts)
        assert spline is None or spline.outer_diameter_mm > 0
        assert all(each.one_in >= 1 for each in tapers)


def test_every_listed_spline_passes_with_the_maker_s_own_hub(catalogue):
    for row in shipped("spline_hubs"):
        end = {"spline": row["spline"], "hub_type": "clamping" if row["clamped"] == "yes" else "keyed"}
        on_flywheel = catalogue.ranges[row["range"]].connection == "flywheel"
        for side in ["load"] if on_flywheel else SIDES:
            candidate = judged(catalogue, row["range"], row["size"], **{side: end})
            assert candidate.check(f"bore-{side}").verdict is Verdict.PASS, row
            assert candidate.assembly.mount(Side(side)).spline_hub.order_code == row["order_code"]
            assert candidate.check(f"clamp-{side}") is candidate.check(f"key-{side}") is None


@pytest.mark.parametrize("side", SIDES)
def test_every_listed_taper_passes(catalogue, side):
    for row in shipped("taper_hubs"):
        candidate = judged(catalogue, row["range"], row["size"], **{side: {"taper": row["taper"]}})
        assert candidate.check(f"bore-{side}").verdict is Verdict.PASS, row


@pytest.mark.parametrize("end", [{"spline": "SAE C"}, {"taper": "E-30"}])
def test_an_unlisted_one_is_open_if_its_diameter_fits_and_fails_if_not(catalogue, end):
    check = judged(catalogue, "poly-norm", "42", load=end).check("bore-load")
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (Gap.UNLISTED_SHAFT_END,))
    assert judged(catalogue, "rotex", "19", load=end).check("bore-load").verdict is Verdict.FAIL


@pytest.mark.parametrize("shape", ["spline", "taper"])
def test_one_that_is_offered_for_the_range_warns_in_a_steel_hub(catalogue, shape):
    for row in shipped(f"range_{shape}s"):
        candidate = judged(catalogue, row["range"], "75", load={shape: row[shape]})
        assert (candidate.verdict("bore-load"), candidate.status) == (Verdict.WARN, Status.SUITABLE), row
        assert candidate.assembly.hub(Side.LOAD).material.key == "St"


def test_it_stays_open_in_cast_iron_and_for_a_spline_that_the_range_lacks(catalogue):
    in_iron = body(50, load={"spline": "SAE B"}) | {"wanted": {"range": "rotex", "hub_material": "GJL"}}
    assert select(catalogue, in_iron).recommended.verdict("bore-load") is Verdict.OPEN
    assert judged(catalogue, "rotex", "42", load={"spline": "19T 16/32"}).verdict("bore-load") is Verdict.OPEN


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("PTO 1 3/8 6 spline", "1 3/8-6"),
        ('1-3/8" x 6 spline', "1 3/8-6"),
        ("1 3/8 in 6T", "1 3/8-6"),
        ('Zapfwelle 1 3/8" Z21', "1 3/8-21"),
        ("540 PTO 1 3/8 6 teeth", "1 3/8-6"),
        ("ISO 500 1 3/4 20 teeth", "1 3/4-20"),
        ("PTO 45 mm 20T", "1 3/4-20"),
        ("1 3/4-6", "1 3/4-6"),
        ("1 3/8 21T", "PA-S"),
    ],
)
def test_a_power_take_off_is_known_by_its_size_and_teeth(catalogue, text, code):
    parts = catalogue.shaft_parts
    assert (shape_named(text, parts), find_spline(text, parts).code) == ("spline", code)


def test_a_taper_of_unknown_key_passes_only_where_every_key_is_listed(catalogue):
    verdicts = [
        judged(catalogue, "bowex", size, load={"taper": "1:8 x 17.3"}).check("bore-load").verdict
        for size in ("24", "28")
    ]
    assert verdicts == ["pass", "open"]


def test_a_listed_spline_decides_the_size(catalogue):
    request = body(50, drive={"shaft_mm": 38}, load={"spline": "SAE B"}) | {"wanted": {"range": "bowex"}}
    best = select(catalogue, request).recommended
    assert (best.coupling.range.key, best.coupling.size, best.status) == ("bowex", "42", Status.SUITABLE)


@pytest.mark.parametrize(
    ("end", "gap"), [({"other_shape": "square 20"}, Gap.SHAFT_SHAPE), ({"taper": "1:8"}, Gap.TAPER_DIAMETER)]
)
def test_what_cannot_be_sized_is_never_suitable(catalogue, end, gap):
    options = select(catalogue, body(50, load=end)).options
    assert options and all(
        each.status is Status.OPEN and gap in each.check("bore-load").gaps for each in options
    )


@pytest.mark.parametrize(
    ("end", "field"),
    [
        ({"spline": "SAE Q"}, "load.spline"),
        ({"taper": "steep"}, "load.taper"),
        ({"spline": "SAE B", "taper": "N/2"}, "load.taper"),
        ({"taper": "N/2", "hub_type": "taper-bush"}, "load.hub_type"),
        ({"hub_type": "welded"}, "load.hub_type"),
    ],
)
def test_the_api_names_the_field_that_it_refuses(post, end, field):
    answer = post("select", body(load=end))
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, field)


def test_the_api_tells_how_each_shaft_is_met(post):
    request = body(50, drive={"shaft_mm": 38}, load={"spline": "13T 16/32"}) | {"wanted": {"range": "bowex"}}
    ends = post("select", request).json()["recommended"]["fit"]["shaft_ends"]
    assert (ends["drive"]["key_width_mm"], ends["load"]["spline"], ends["load"]["order_code"]) == (
        10,
        "PB-S",
        "P567101",
    )
