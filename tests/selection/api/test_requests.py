import json

import pytest

from catalogue.models import Range, Rating, Size
from selection.api.schemas import SelectionOut, VerifyOut
from tests.support.duties import GENERATING_SET, SCREW_COMPRESSOR, SMALL_MOTOR, changed

ROTEX_90 = {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}


def excited(**row):
    return {"vibration": {"excitations": [{"side": "drive", "order": 2, "amplitude_nm": 100} | row]}}


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"drive": {"power_kw": None}}, "drive.power_kw"),
        ({"drive": {"power_kw": -1}}, "drive.power_kw"),
        ({"drive": {"power_kw": True}}, "drive.power_kw"),
        ({"drive": {"power_kw": "22"}}, "drive.power_kw"),
        ({"drive": {"power_kw": 10**400}}, "drive.power_kw"),
        ({"drive": {"power_kw": float("nan")}}, "drive.power_kw"),
        ({"drive": {"speed_rpm": float("inf")}}, "drive.speed_rpm"),
        ({"drive": {"speed_rpm": 0}}, "drive.speed_rpm"),
        ({"drive": {"power": 22}}, "drive.power"),
        ({"drive": {"kind": "diesel"}}, "drive.kind"),
        ({"drive": {"keys": 3}}, "drive.keys"),
        ({"drive": {"speed_min_rpm": 2000, "speed_max_rpm": 1000}}, "drive.speed_min_rpm"),
        ({"drive": {"peak_torque_nm": 300, "peak_torque_ratio": 2}}, "drive.peak_torque_ratio"),
        ({"drive": {"flywheel": "11.5"}}, "drive.flywheel"),
        ({"drive": {"poles": 3}}, "drive.poles"),
        ({"drive": {"motor": "180L-4-23"}}, "drive.motor"),
        ({"load": {"kind": "crasher"}}, "load.kind"),
        ({"load": {"power_kw": 10, "torque_nm": 60}}, "load.power_kw"),
        ({"load": {"no_shocks": True, "shock": "heavy"}}, "load.no_shocks"),
        ({"conditions": {"hours_per_day": 25}}, "conditions.hours_per_day"),
        ({"load": {"inertia_kgm2": 0}}, "load.inertia_kgm2"),
        ({"load": {"hydrostatic_application": "tractor"}}, "load.hydrostatic_application"),
        ({"conditions": {"temperature_c": -300}}, "conditions.temperature_c"),
        ({"conditions": {"minimum_safety_factor": 0.5}}, "conditions.minimum_safety_factor"),
        ({"wanted": {"range": "rotax"}}, "wanted.range"),
        ({"vibration": {"study": {"t_w_nm": 10}}}, "vibration.study"),
        (excited(order=0), "vibration.excitations.0.order"),
        (excited(order=-2), "vibration.excitations.0.order"),
        (excited(amplitude_nm=-1), "vibration.excitations.0.amplitude_nm"),
    ],
)
def test_a_senseless_input_is_refused_by_field(post, change, field):
    response = post("select", json.dumps(changed(SMALL_MOTOR, **change)))
    assert response.status_code == 422
    assert [(fault["field"], bool(fault["msg"])) for fault in response.json()["detail"]] == [(field, True)]


@pytest.mark.parametrize(
    "body", ["", "{", "[]", "null", '"text"', '{"\\ud800": 1}', '{"drive": {"kind": "\\ud800"}}', b"\xff\xfe"]
)
def test_a_body_that_is_no_duty_is_refused_as_json(post, body):
    response = post("select", body)
    assert response.status_code in (400, 422)
    assert response.json()["detail"]


@pytest.mark.parametrize("part", ["range", "size", "element"])
def test_an_unknown_coupling_is_refused_by_field(post, part):
    response = post("verify", SMALL_MOTOR | {"coupling": ROTEX_90 | {part: "none"}})
    assert (response.status_code, response.json()["detail"][0]["field"]) == (422, f"coupling.{part}")


def test_the_api_assumes_no_starting_torque(post):
    answer = post("select", SMALL_MOTOR).json()["recommended"]
    assert "shock-drive" in answer["not_checked"]


def test_an_open_check_gives_no_figures_and_says_what_is_missing(post):
    body = changed(SCREW_COMPRESSOR, conditions={"starts_per_hour": 800})
    answer = post("verify", body | {"coupling": ROTEX_90 | {"size": "140"}}).json()
    (shock,) = (check for check in answer["checks"] if check["key"] == "shock-drive")
    assert (shock["verdict"], shock["missing"]) == ("open", ["start-factor"])
    assert shock["required"] is shock["permitted"] is shock["utilisation"] is None


def test_the_next_smaller_size_or_the_nearest_miss_comes_with_the_answer(post):
    found = post("select", SCREW_COMPRESSOR).json()
    assert (found["next_smaller"]["size"], found["nearest_miss"]) == ("75", None)
    too_hot = post(
        "select", changed(SMALL_MOTOR, conditions={"temperature_c": 200}, wanted={"maker": "KTR"})
    ).json()
    assert (too_hot["nearest_miss"]["element"], too_hot["next_smaller"]) == ("peek", None)


def test_a_vibration_check_gives_the_speed_of_its_worst_case(post):
    answer = post("select", GENERATING_SET).json()["recommended"]
    speeds = {check["key"]: check["speed_rpm"] for check in answer["checks"]}
    assert speeds["vibratory-torque"] == pytest.approx(1500)
    assert speeds["resonance-passage"] == pytest.approx(60 * answer["values"]["f_e_hz"] / 3)


def test_an_edit_changes_the_next_answer_and_its_revision(post):
    before = post("select", SCREW_COMPRESSOR).json()
    Rating.objects.filter(size__size="90", element__key="92-sha-t-pur").update(t_kmax_nm=3000)
    after = post("select", SCREW_COMPRESSOR).json()
    assert after["options"][0]["size"] == "100"
    assert after["catalogue_revision"] > before["catalogue_revision"]


def test_a_draft_range_is_neither_offered_nor_checkable(post):
    Range.objects.filter(key="rotex").update(draft=True)
    assert "rotex" not in {option["range"] for option in post("select", SMALL_MOTOR).json()["options"]}
    assert post("verify", SMALL_MOTOR | {"coupling": ROTEX_90}).status_code == 422


def test_a_discontinued_size_is_passed_over_but_still_checkable(post):
    Size.objects.filter(range__key="rotex", size="90").update(discontinued=True)
    assert post("select", SCREW_COMPRESSOR).json()["options"][0]["size"] == "100"
    checked = post("verify", SCREW_COMPRESSOR | {"coupling": ROTEX_90}).json()
    assert (checked["status"], "discontinued" in checked["warnings"]) == ("suitable", True)


GEARED_CONVEYOR = {
    "assume": "typical",
    "drive": {"power_kw": 4, "speed_rpm": 60, "shaft_mm": 38},
    "load": {"kind": "conveyor"},
}


@pytest.mark.parametrize(
    "body", [GENERATING_SET, GEARED_CONVEYOR, changed(GEARED_CONVEYOR, conditions={"shaft_gap_mm": 140})]
)
def test_an_answer_has_exactly_the_fields_of_its_schema(post, body):
    failing = body | {"coupling": {"range": "rotex", "size": "65", "element": "92-sha-t-pur"}}
    for schema, answer in (
        (SelectionOut, post("select", body).json()),
        (VerifyOut, post("verify", failing).json()),
    ):
        assert schema.model_validate(answer).model_dump(mode="json") == answer
