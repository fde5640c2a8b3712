"""The reference figures here are model-computed, not published or measured."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from couplingsite import ratelimit
from selection.engine.start_up.plant import LoadCurve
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


KTR_EXAMPLE = changed(BY_NAMEPLATE, motor={"nameplate": NAMEPLATE | {"starting_torque_ratio": 2}})
REAL_SUPPLY = {"supply": {"resistance_ohm": 0.007, "reactance_ohm": 0.017}}


@pytest.mark.parametrize(
    ("feed", "through_twists", "published"),
    [
        ({}, 5400, 10_700),
        (REAL_SUPPLY, 3700, 7000),
        ({"supply": {"transformer_kva": 630}}, 3700, 7000),
        ({"starting_method": "star-delta"}, 1400, 2100),
    ],
)
def test_the_range_matches_the_model_computed_one(post, feed, through_twists, published):
    """Fits to the same nameplate differ by about 20 %, and ours gives up to that much more."""
    answer = post("start-up", KTR_EXAMPLE | feed).json()
    assert answer["peak_torque_range_nm"] == pytest.approx([through_twists, published], rel=0.25)
    assert answer["peak_torque_nm"] == answer["peak_torque_range_nm"][1]
    assert answer["beyond_published_curve"] is (published > 4800)
    assert any("published curve ends" in note for note in answer["notes"]) is (published > 4800)


def test_the_soft_starter_that_is_advised_gives_the_peak_that_is_named(post):
    direct = post("start-up", START_UP).json()
    softly = post("start-up", START_UP | {"starting_method": "soft-starter"}).json()
    assert direct["peak_with_soft_starter_nm"] == softly["peak_torque_range_nm"][1] < 4800
    assert softly["run_up_s"] > direct["run_up_s"]
    assert "soft starter would lower the peak to about" in direct["what_would_lower_it"]


def test_the_star_stage_alone_does_not_clear_a_coupling(post):
    answer = post("start-up", KTR_EXAMPLE | {"starting_method": "star-delta"}).json()
    assert (answer["exceeds_t_kmax"], "changeover-not-simulated" in answer["warnings"]) == (None, True)


def test_without_published_twists_the_tolerance_makes_the_range(post):
    answer = post("start-up", with_linear_spring(69_860) | {"vibration": {"stiffness_tolerance": 0.2}}).json()
    low, high = answer["peak_torque_range_nm"]
    assert low < answer["peak_torque_nm"] < high
    assert [low, high] == [end["peak_torque_nm"] for end in answer["stiffness_band"]]


def test_a_gearbox_multiplies_the_torques_of_the_same_train_without_it(post):
    def train(ratio):
        sheet = {"t_kn_nm": 2400 * ratio, "c_dyn_nm_per_rad": 69_860 * ratio**2, "relative_damping": 0.8}
        body = changed(
            BY_NAMEPLATE,
            drive={"speed_rpm": 1485 / ratio, "speed_ratio": ratio},
            load={"torque_nm": 930 * ratio, "inertia_kgm2": 6.8 * ratio**2},
            coupling={"size": None, "data_sheet": sheet},
        )
        return post("start-up", body).json()

    direct, geared = train(1), train(5)
    assert geared["peak_torque_nm"] == pytest.approx(5 * direct["peak_torque_nm"], rel=0.002)
    assert geared["run_up_s"] == pytest.approx(direct["run_up_s"], rel=0.002)
    assert any("5 times as fast" in note for note in geared["notes"])


def test_typical_inertias_stand_in_only_on_request_and_are_named(post):
    body = changed(
        START_UP, drive={"inertia_kgm2": None}, load={"inertia_kgm2": None, "kind": "centrifugal-pump"}
    )
    assert refused_fields(post("start-up", body)) == ["drive.inertia_kgm2"]
    answer = post("start-up", body | {"assume": "typical"}).json()
    assert set(answer["typical_inertias_kgm2"]) == {"drive.inertia_kgm2", "load.inertia_kgm2"}
    assert "typical-inertia" in answer["warnings"]


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (changed(START_UP, drive={"inverter": True}), "drive.inverter"),
        (START_UP | {"supply": {"transformer_kva": 630, "reactance_ohm": 0.01}}, "supply.transformer_kva"),
        (START_UP | {"supply": {"resistance_ohm": -1}}, "supply.resistance_ohm"),
        (START_UP | {"soft_starter": {"ramp_s": 5}}, "soft_starter"),
        (START_UP | {"starting_method": "by-hand"}, "starting_method"),
    ],
)
def test_a_wrong_supply_or_starter_is_refused_by_field(post, body, named):
    assert refused_fields(post("start-up", body)) == [named]


def across(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda power: min(max(math.exp(power), low), high))


@settings(max_examples=settings().max_examples // 5)
@given(
    across(1e-6, 1e3),
    across(1e-6, 1e3),
    across(0.1, 1),
    across(0.1, 120),
    across(1e-3, 1e6),
    st.sampled_from(list(LoadCurve)),
)
def test_any_supply_and_ramp_give_finite_figures_or_a_refusal(
    post, resistance, reactance, initial, ramp, j_load, curve
):
    body = changed(with_linear_spring(69_860), load={"inertia_kgm2": j_load}) | {
        "supply": {"resistance_ohm": resistance, "reactance_ohm": reactance},
        "starting_method": "soft-starter",
        "soft_starter": {"initial_voltage_ratio": initial, "ramp_s": ramp},
        "load_curve": curve,
    }
    ratelimit.counter.clear()
    answer = post("start-up", body)
    if answer.status_code == 422:
        assert refused_fields(answer) == ["motor"]
    else:
        low, high = answer.json()["peak_torque_range_nm"]
        assert 0 <= low <= answer.json()["peak_torque_nm"] <= high < math.inf
