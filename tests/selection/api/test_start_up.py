"""The reference figures here are model-computed, not published or measured."""

import pytest

from tests.support.drive_trains import CIRCUIT, NAMEPLATE, START_UP
from tests.support.duties import changed

BY_NAMEPLATE = changed(START_UP, motor={"circuit": None, "nameplate": NAMEPLATE})


def refused_fields(answer):
    assert answer.status_code == 422
    return [fault["field"] for fault in answer.json()["detail"]]


def with_linear_spring(stiffness):
    sheet = {
        "t_kn_nm": 2400,
        "c_dyn_nm_per_rad": stiffness,
        "relative_damping": 0.8,
        "drive_inertia_kgm2": 0.0673,
        "load_inertia_kgm2": 0.0673,
    }
    return changed(START_UP, coupling={"size": None, "data_sheet": sheet})


@pytest.mark.parametrize(("stiffness", "peak", "run_up"), [(69_860, 3150, 1.178), (190_090, 16_670, 1.176)])
def test_a_linear_spring_matches_the_model_computed_start(post, stiffness, peak, run_up):
    answer = post("start-up", with_linear_spring(stiffness)).json()
    assert (answer["peak_torque_nm"], answer["run_up_s"]) == pytest.approx((peak, run_up), rel=0.002)
    assert answer["exceeds_t_kmax"] is None


def test_a_progressive_spider_matches_the_model_computed_start_and_both_ends_of_its_band(post):
    answer = post("start-up", START_UP).json()
    assert answer["peak_torque_nm"] == pytest.approx(9600, rel=0.01)
    assert [end["peak_torque_nm"] for end in answer["stiffness_band"]] == pytest.approx(
        [3150, 16_670], rel=0.002
    )
    assert answer["catalogue_peak_nm"] == pytest.approx(2587, rel=0.001)


def test_a_peak_over_the_limit_warns_and_leaves_the_verdict_alone(post):
    answer = post("start-up", START_UP).json()
    assert answer["warnings"] == ["not-validated-by-measurement", "peak-exceeds-t-kmax"]
    assert answer["status"] == "suitable"


def test_the_options_named_stay_under_their_limit_when_simulated_on_their_own(post):
    answer = post("start-up", START_UP).json()
    assert answer["options_under_t_kmax"]
    assert "poly-norm" in {option["range"] for option in answer["options_not_simulated"]}
    for option in answer["options_under_t_kmax"]:
        coupling = {key: option[key] for key in ("range", "size", "element")}
        alone = post("start-up", START_UP | {"coupling": coupling}).json()
        assert (alone["exceeds_t_kmax"], alone["peak_torque_nm"]) == (False, option["peak_torque_nm"])


def test_nameplate_data_stands_in_for_the_circuit_and_shows_its_fit(post):
    fit = {match["key"]: match["circuit"] for match in post("start-up", BY_NAMEPLATE).json()["nameplate_fit"]}
    assert fit == pytest.approx(
        {"rated-torque": 1, "starting-torque": 2.2, "breakdown-torque": 2.8, "starting-current": 7}, rel=0.01
    )


@pytest.mark.parametrize(
    ("body", "stall_rpm"),
    [
        (changed(START_UP, load={"torque_nm": 9000}), 553),
        (changed(START_UP, load={"torque_nm": 9000, "inertia_kgm2": 1e9}), 553),
        (START_UP | {"load_curve": "constant"}, 0),
    ],
)
def test_a_motor_that_cannot_start_its_load_gets_that_answer(post, body, stall_rpm):
    answer = post("start-up", body).json()
    assert (answer["starts"], answer["run_up_s"]) == (False, None)
    assert answer["stall_speed_rpm"] == pytest.approx(stall_rpm, abs=3)
    assert "motor-cannot-start" in answer["warnings"]


def test_a_load_that_rises_sooner_takes_longer_to_run_up(post):
    curves = ("quadratic", "linear", "constant")
    times = [post("start-up", BY_NAMEPLATE | {"load_curve": curve}).json()["run_up_s"] for curve in curves]
    assert times[0] < times[1] < times[2]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"motor": {"circuit": CIRCUIT | {"lm_h": 0.007842}}}, "motor.circuit.lm_h"),
        ({"motor": {"circuit": CIRCUIT | {"lr_h": 0.007}}}, "motor.circuit.lm_h"),
        ({"motor": {"circuit": CIRCUIT | {"rs_ohm": 0}}}, "motor.circuit.rs_ohm"),
        ({"motor": {"voltage_v": -400}}, "motor.voltage_v"),
        ({"motor": {"poles": 3}}, "motor.poles"),
        ({"motor": {"poles": 6}}, "motor.poles"),
        ({"motor": {"circuit": None}}, "motor.circuit"),
        ({"motor": {"nameplate": NAMEPLATE}}, "motor.circuit"),
        ({"load": {"inertia_kgm2": None}}, "load.inertia_kgm2"),
        ({"drive": {"kind": "combustion-engine"}}, "drive.kind"),
        ({"coupling": {"element": "peek"}}, "coupling.element"),
    ],
)
def test_a_start_that_cannot_be_simulated_is_refused_by_field(post, change, named):
    assert refused_fields(post("start-up", changed(START_UP, **change))) == [named]
