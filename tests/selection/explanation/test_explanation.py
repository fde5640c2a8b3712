import json
import re
from urllib.parse import parse_qsl
from xml.etree import ElementTree

import pytest
from django.utils import translation

from selection.explanation import explain
from selection.explanation.check_wording import GAP_FIELDS, SHEET_FIELDS
from selection.forms import read_inputs
from selection.forms.steps import FIELDS_AND_CELLS
from selection.sizing import size
from tests.support.drive_trains import ENGINE_AND_GENERATOR, as_page_inputs
from tests.support.links import (
    DIESEL,
    DIESEL_FROM_IDLE,
    GENERATING_SET,
    SCREW_COMPRESSOR,
    SMALL_MOTOR,
    WHEEL_LOADER,
    orders,
)

WITH_SHAFTS = SCREW_COMPRESSOR | {"drive_shaft_mm": "80", "load_shaft_mm": "2 3/8 in", "radial_mm": "0.1"}
BUCKLE = SCREW_COMPRESSOR | {"sheet_basis": "buckle/nbr", "sheet_t_kn_nm": "2000", "temperature_c": "30"}
BUCKLE_EXCITED = BUCKLE | {"sheet_c_dyn_nm_per_rad": "9000", "sheet_resonance_factor": "6"} | orders((2, 300))
RATTLING = DIESEL_FROM_IDLE | {"coupling": "bowex-elastic/t65-sh/65 HE"}


@pytest.fixture
def explained(snapshot):
    def explanation(parameters, **more):
        found = explain(size(read_inputs(parameters | more, snapshot), snapshot))
        return json.loads(re.sub("[\u00a0\u202f]", " ", json.dumps(found, ensure_ascii=False)))

    return explanation


def check_of(explanation, key):
    return next(check for check in explanation["checks"] if check["key"] == key)


def test_the_published_example_is_worked_out_with_its_numbers(explained):
    result = explained(SCREW_COMPRESSOR)
    assert (result["title"], result["status"]) == ("ROTEX 90, 92 ShA T-PUR", "suitable")
    assert check_of(result, "shock-drive")["equations"] == [
        "T_S = T_AS · M_A · S_A = 2058 · 0.698 · 1.8 = 2587 Nm",
        "T_S · S_Z · S_t = 2587 · 1 · 1.45 = 3751 Nm ≤ T_Kmax = 4800 Nm",
    ]
    assert result["smaller"] == {
        "label": "Why not size 75?",
        "text": "Rated torque 105 %; Starting shock 147 %.",
    }
    s_t = result["factors"][0]
    assert (s_t["value"], s_t["step"], "KTR" in s_t["source"]) == ("1.45", "60–70 °C", True)
    assert "Bore, drive side" in result["not_checked"][-1]["label"]


def test_a_drawing_says_whether_it_is_to_scale(explained):
    assert explained(WITH_SHAFTS)["drawing"]["description"].startswith("The dimensions are to scale")
    assert explained(WHEEL_LOADER)["drawing"]["description"].startswith("Schematic")


def test_an_assumption_that_decides_the_size_is_named(explained):
    result = explained(SMALL_MOTOR)
    assert result["title"].startswith("ROTEX 55")
    assert "would need size 38" in result["assumption"]
    assert "the load’s inertia" in result["assumption"]
    assert explained(SCREW_COMPRESSOR)["assumption"] == ""


def test_if_nothing_fits_the_nearest_miss_comes_with_what_to_change(explained):
    result = explained(SMALL_MOTOR, temperature_c="200", maker="KTR")
    assert (result["role"], result["status"], result["order"]) == ("nearest-miss", "unsuitable", [])
    assert "Shield or ventilate" in result["remedies"][0]


def test_an_estimate_is_marked_stays_open_and_says_what_to_ask_for(explained):
    result = explained(DIESEL, cylinders="4")
    assert (result["status"], "It may grow" in result["lead"]) == ("open", True)
    assert any("Ask the engine’s maker" in point for point in result["open_points"])
    for marked in (*result["sections"][0]["figures"], check_of(result, "vibratory-torque")):
        assert marked["title"].endswith("(estimate)")
    assert ("speed_min_rpm", "800 rpm") in [(line["field"], line["typical"]) for line in result["assumed"]]


def test_the_resonance_sentence_names_an_alternative_that_really_helps(explained, snapshot):
    sentence = explained(RATTLING)["warnings"][0]
    assert re.match(r"Order 2 resonates at \d+–\d+ rpm, (inside|close to) the operating range\. ", sentence)
    offered = size(read_inputs(DIESEL_FROM_IDLE, snapshot), snapshot).options
    assert any(f"{each.coupling.size}, {each.coupling.element.name}" in sentence for each in offered)


def test_a_variable_frequency_drive_is_shown_its_natural_frequency(explained):
    (section,) = [
        each
        for each in explained(
            SCREW_COMPRESSOR, drive_kind="variable-frequency", stiffness_tolerance_percent="0"
        )["sections"]
        if each["key"] != "fitting"
    ]
    assert re.search(r"natural frequency is [\d.]+–34\.3 Hz", section["paragraphs"][0])


def test_twenty_horsepower_at_1800_rpm_are_700_pound_inches(explained):
    result = explained({"power_kw": "20 hp", "speed_rpm": "1800", "units": "us"})
    assert "700.3 lbf·in = 58.36 lbf·ft" in result["basis"][0]["text"]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(
    "parameters",
    [
        WITH_SHAFTS,
        GENERATING_SET,
        WHEEL_LOADER,
        BUCKLE_EXCITED,
        RATTLING,
        as_page_inputs(ENGINE_AND_GENERATOR),
    ],
)
def test_german_changes_the_words_and_no_drawing(explained, parameters, units):
    def shapes(result):
        figures = [result["drawing"], *(each for part in result["sections"] for each in part["figures"])]
        parsed = (ElementTree.fromstring(figure["svg"]) for figure in figures if figure)
        paths = [part.get("d", "") for svg in parsed for part in svg.iter()]
        return [path for path in paths if len(path) > 20]  # A legend's strokes move with its words.

    english = explained(parameters, units=units)
    with translation.override("de"):
        german = explained(parameters, units=units)
    assert shapes(german) == shapes(english) != []
    assert (german["status"], german["lead"] == english["lead"]) == (english["status"], False)
    assert not re.search(r"\b(nan|inf|None)\b|%\(", json.dumps([english, german]))


@pytest.mark.parametrize("parameters", [WITH_SHAFTS, GENERATING_SET, WHEEL_LOADER])
def test_the_page_and_the_api_agree(snapshot, post, parameters):
    inputs = read_inputs(parameters, snapshot)
    shown = size(inputs, snapshot).shown
    answer = post("select", inputs.duty.model_dump_json()).json()["recommended"]
    assert [check["utilisation"] for check in answer["checks"]] == [each.utilisation for each in shown.checks]


def test_a_result_on_typical_values_says_so_and_lists_each_with_its_limit(explained):
    result = explained(SMALL_MOTOR, load_kind="pump")
    assert (result["title"], result["headline"]) == (
        "ROTEX 38, 92 ShA T-PUR",
        "for a typical centrifugal pump",
    )
    assert [(line["field"], line["typical"], line["limit"]) for line in result["assumed"]] == [
        ("load_inertia_kgm2", "0.214 kg·m²", "≤ 0.233 kg·m²"),
        ("drive_inertia_kgm2", "0.214 kg·m²", "≥ 0.197 kg·m²"),
        ("peak_torque_ratio", "2.5 ×", "≤ 2.72 ×"),
        ("temperature_c", "30 °C", "≤ 30 °C"),
        ("load_peak_torque_nm", "", "≤ 131 Nm"),
    ]
    assert result["whatever_inertia"] == "Whatever the inertia: ROTEX 38, 98 ShA T-PUR, in the same hubs"
    assert result["origin"].startswith("KTR · damping power method · ")
    assert explained(SCREW_COMPRESSOR)["headline"] == ""


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_limit_holds_when_it_is_typed_as_shown(explained, units):
    duty = SMALL_MOTOR | {"load_kind": "mixer", "units": units, "coupling": "rotex/92-sha-t-pur/55"}
    limits = [line for line in explained(duty)["assumed"] if line["limit"].startswith("≤")]
    assert len(limits) >= 3
    for line in limits:
        typed = line["limit"].removeprefix("≤ ").removesuffix(" ×")
        assert explained(duty | {line["field"]: typed})["status"] == "suitable", line


def test_a_recommendation_above_a_smaller_option_says_why(explained):
    duty = {"motor": "280S-4-75", "load_kind": "piston-compressor", "load_inertia_kgm2": "2.5"} | orders(
        (2, 400)
    )
    for known in ({}, {"drive_inertia_kgm2": "1.4"}):
        assert re.match(
            r".+ is smaller, at \d+ mm against \d+ mm, .+ because ",
            explained(duty | known)["why_recommended"],
        )
    assert explained(SMALL_MOTOR, range="poly")["why_recommended"] == ""


def test_a_failing_coupling_is_mended_by_its_element_first(explained):
    result = explained(
        {"power_kw": "15", "speed_rpm": "1460", "temperature_c": "60", "coupling": "rotex/92-sha-t-pur/38"}
    )
    assert (
        result["mends"][0]["text"]
        == "Change only the element, to 98 ShA T-PUR: the hubs stay. Then it holds."
    )
    for mend in (each for each in result["mends"] if each["url"]):
        assert explained(dict(parse_qsl(mend["url"].removeprefix("/?"))))["status"] == "suitable"


def test_neither_an_overloaded_key_nor_a_crusher_without_shocks_is_plain_green(explained):
    crusher = explained(SMALL_MOTOR, load_kind="crusher", load_shock="none")
    key = explained({"power_kw": "250", "speed_rpm": "990", "drive_shaft_mm": "80", "load_kind": "fan"})
    assert [(each["status"], each["needs_a_look"]) for each in (crusher, key)] == [("suitable", True)] * 2
    geared = explained({"motor": "132S-4-5.5", "speed_rpm": "48", "drive_shaft_mm": "38"})
    assert geared["status"] == "open"


def test_every_missing_figure_that_the_user_can_supply_names_its_field(explained):
    result = explained(SMALL_MOTOR, load_kind="piston-compressor")
    assert len(result["open_fields"]) == len(result["open_points"])
    assert {"order_1", "drive_inertia_kgm2", "load_inertia_kgm2"} <= set(result["open_fields"])
    assert {*GAP_FIELDS.values(), *SHEET_FIELDS.values()} <= FIELDS_AND_CELLS.keys()


def test_another_makers_factor_is_worked_out_with_its_steps(explained):
    duty = {"power_kw": "7.5", "speed_rpm": "1440", "hours_per_day": "18", "starts_per_hour": "15"}
    result = explained(duty, load_kind="chain conveyor", maker="Renold")
    assert check_of(result, "application-factor")["equations"][0] == "f = f_1 · f_2 = 1.5 · 1.2 = 1.8"
    assert [line["step"] for line in result["factors"]] == ["motor, medium impulsive, ≤ 24 h", "≤ 30/h"]


def test_a_typical_start_is_named_under_a_makers_factor_too(explained):
    def named(**shaft):
        assumed = explained(SMALL_MOTOR, load_kind="pump", range="sati-sg-hrc", **shaft)["assumed"]
        return [
            (line["typical"], line["limit"][0]) for line in assumed if line["field"] == "peak_torque_ratio"
        ]

    assert (named(), named(drive_shaft_mm="48")) == ([("2.5 ×", "≤")], [("2.5 ×", "≤")])
