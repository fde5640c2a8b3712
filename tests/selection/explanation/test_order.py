import json
import re

import pytest
from django.utils import translation

from selection.explanation import explain
from selection.forms import read_inputs
from selection.sizing import size

PUMP = {"power_kw": "11", "speed_rpm": "1460", "load_kind": "centrifugal-pump", "drive_shaft_mm": "42"}
ROTEX_42 = {"coupling": "rotex/92-sha-t-pur/42"}


@pytest.fixture
def explained(snapshot):
    def explanation(**parameters):
        found = explain(size(read_inputs(PUMP | parameters, snapshot), snapshot))
        return json.loads(re.sub("[\u00a0\u202f]", " ", json.dumps(found, ensure_ascii=False)))

    return explanation


@pytest.fixture
def order(explained):
    return lambda **parameters: {line["label"]: line["text"] for line in explained(**parameters)["order"]}


def test_the_order_has_each_hub_with_its_bore_and_key_and_the_spare(explained):
    found = explained(load_shaft_mm='1 1/8"', **ROTEX_42)
    assert [(line["kind"], line["text"]) for line in found["order"]] == [
        ("coupling", "ROTEX 42, 92 ShA T-PUR"),
        ("hub", "hub 1, Cast iron (GJL), Ø42 mm H7, keyway for key 12 × 8 DIN 6885-1 JS9"),
        ("hub", "hub 1, Cast iron (GJL), Ø1 1/8 in, keyway for key 1/4 × 1/4 in ANSI B17.1, stock bore Sb"),
        ("spare", "92 ShA T-PUR for ROTEX 42"),
    ]
    assert found["designation"].endswith("stock bore Sb")


def test_a_metric_shaft_is_ordered_in_millimetres_whatever_the_page_shows(order):
    assert "Ø42 mm" in order(units="us")["Drive side"]


def test_the_order_names_the_bush(order):
    found = order(drive_hub_type="taper-bush", load_hub_type="taper-bush", load_shaft_mm="35", **ROTEX_42)
    assert found["Bush, load side"] == "taper bush 1610, Ø35 mm H7, keyway for key 10 × 8 DIN 6885-1"
    assert "shallow keyway, 12 mm wide" in found["Bush, drive side"]


@pytest.mark.parametrize(
    ("parameters", "text"),
    [
        (
            {"load_shaft_mm": "SAE B"},
            "clamping hub, spline 13T 16/32 (SAE B, PB-S, Ø22.23 mm), order code P567101",
        ),
        (
            {"load_spline": "W25x1,25x18"},
            "splined hub, spline DIN 5480 25x1.25x18 (Ø25 mm), order code P000205",
        ),
        ({"load_shaft_mm": "22", "load_taper": "1:8"}, "taper 1:8 N/3, Ø22.002 mm, key 4 mm wide"),
        (
            {"load_shaft_mm": "1:8 x 17.3"},
            "key width to be specified (N/2 = 3.2 mm; N/2a = 4 mm; N/2b = 3 mm)",
        ),
        ({"load_shaft_mm": "SAE C", **ROTEX_42}, "Ø31.75 mm), size to be confirmed"),
        (
            {"load_shaft_mm": "32", "load_hub_type": "clamping", **ROTEX_42},
            "clamping hub type 2.0, Ø32 mm, no keyway",
        ),
    ],
)
def test_the_order_describes_the_shaft_end(order, parameters, text):
    listed_by_size = {} if "coupling" in parameters else {"range": "bowex"}
    assert order(**parameters, **listed_by_size)["Load side"].endswith(text)


def test_the_order_names_the_spacer(order):
    assert (
        order(shaft_gap_mm="140")["Spacer"]
        == "type ZS-DKM-H, 140 mm between the shaft ends, for horizontal shafts only"
    )


@pytest.mark.parametrize("range_", ["toolflex", "gearex"])
def test_what_has_no_element_to_replace_has_no_spare(order, range_):
    assert "Spare element" not in order(range=range_)


def test_an_overhang_is_a_warning_that_says_how_to_mount(explained):
    warnings = explained(shaft_gap_mm="30", load_shaft_mm="42", **ROTEX_42)["warnings"]
    assert any("by 2 mm on the drive side and 2 mm on the load side" in each for each in warnings)


@pytest.mark.parametrize(("keys", "shaft", "advises_two"), [("1", "16", True), ("2", "12", False)])
def test_two_keys_are_never_advised_when_two_are_set(explained, keys, shaft, advises_two):
    found = explained(load_shaft_mm=shaft, load_keys=keys, **ROTEX_42)
    (advice,) = [each for each in found["warnings"] + found["open_points"] if "What would hold" in each]
    assert ("two keys" in advice) is advises_two


def test_frame_56_can_have_rotex_gs_9_with_what_is_unproven_named(snapshot):
    for motor in (each for each in snapshot.motors.values() if each.frame == "56" and not each.power_hp):
        inputs = read_inputs(
            {"motor": motor.key, "load_kind": "centrifugal-pump", "range": "rotex-gs"}, snapshot
        )
        found = explain(size(inputs, snapshot))
        assert (found["title"], found["status"]) == ("ROTEX GS 9, 98 ShA-GS", "suitable")
        doubts = {check["key"]: check["verdict"] for check in found["checks"] if check["verdict"] != "pass"}
        assert doubts == {"makers-method": "warn", "speed": "warn"}
        assert not found["open_points"]


ENDS = [
    {"load_shaft_mm": "SAE B"},
    {"load_shaft_mm": "1:8"},
    {"load_shaft_mm": "square 20", "spacer": "yes"},
    {"load_shaft_mm": "33", "load_hub_type": "taper-bush", "drive_hub_type": "clamping", "shaft_gap_mm": "3"},
    {"load_shaft_mm": "21", "load_hub_type": "clamping", "drive_hub_type": "taper-bush", "radial_mm": "0.1"},
    {"load_shaft_mm": "14", "shaft_gap_mm": "30", "max_length_mm": "150", "max_outer_diameter_mm": "100"},
    {"load_hub_type": "clamping", "shaft_gap_mm": "100", "axial_mm": "0.5", "units": "us"},
]


@pytest.mark.parametrize("language", ["en", "de"])
def test_every_range_is_explained_with_every_shaft_end(snapshot, explained, language):
    middling = {
        each.range.key: each.couplings[len(each.couplings) // 3]
        for each in snapshot.catalogue.series.values()
        if each.couplings
    }
    with translation.override(language):
        for end in ENDS:
            for range_, coupling in middling.items():
                found = explained(coupling=f"{range_}/{coupling.element.key}/{coupling.size}", **end)
                assert found["order"]
                assert "None" not in json.dumps([found["order"], found["warnings"], found["remedies"]])
                assert found["status"] != "open" or found["open_points"]
