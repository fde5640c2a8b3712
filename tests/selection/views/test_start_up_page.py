import re

import pytest

from tests.support.drive_trains import START_UP
from tests.support.links import GENERATING_SET, SCREW_COMPRESSOR, SMALL_MOTOR, link

pytestmark = pytest.mark.django_db
CIRCUIT = {name: f"{value:f}" for name, value in START_UP["motor"]["circuit"].items()}


@pytest.fixture
def start(client):
    return lambda parameters, **more: client.get(f"/start-up{link(parameters, **more)}")


@pytest.mark.parametrize(
    ("parameters", "offer"),
    [
        (SCREW_COMPRESSOR, "advised"),
        (SMALL_MOTOR, "available"),
        (SCREW_COMPRESSOR | {"drive_kind": "variable-frequency"}, ""),
        (GENERATING_SET, ""),
        (SCREW_COMPRESSOR | {"range": "poly"}, ""),
    ],
)
def test_the_start_is_offered_for_a_motor_on_the_mains_and_advised_for_a_heavy_load(
    client, parameters, offer
):
    assert ("/start-up/" in client.get(link(parameters)).text) == (offer == "advised")
    response = client.get(link(parameters, expert="yes"))
    assert (response.context["start_up"], "/start-up/" in response.text) == (offer, bool(offer))


def test_the_page_simulates_the_same_peak_as_the_api(start, post):
    coupling = {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}
    peak = post("start-up", START_UP | {"coupling": coupling}).json()["peak_torque_nm"]
    text = start(SCREW_COMPRESSOR, **CIRCUIT).text
    assert f"{peak:.0f}\u00a0Nm" in text
    assert all(
        words in text
        for words in (
            "exceeds the maximum",
            "BoWex HEW Compact",
            "Not validated",
            "curve ends at",
            "A soft starter would",
        )
    )


def test_without_motor_data_the_assumptions_and_their_fit_are_shown(start):
    text = start(SCREW_COMPRESSOR).text
    assert all(words in text for words in ("Assumed or typical values", "How well the estimated circuit"))


def test_a_motor_that_cannot_start_its_load_says_so(start):
    text = start(SCREW_COMPRESSOR, load_torque_nm="2500", load_curve="constant").text
    assert re.search("cannot start", text)


@pytest.mark.parametrize(
    ("texts", "field"),
    [
        (CIRCUIT | {"lm_h": "1"}, "lm_h"),
        ({"rs_ohm": "0.01"}, "rr_ohm"),
        ({"poles": "3"}, "poles"),
        ({"poles": "8"}, "poles"),
        ({"voltage_v": "high"}, "voltage_v"),
        ({"load_inertia_kgm2": "heavy"}, "load_inertia_kgm2"),
        ({"drive_inertia_kgm2": "-1"}, "drive_inertia_kgm2"),
        ({"starting_method": "by hand"}, "starting_method"),
        ({"ramp_s": "0"}, "ramp_s"),
        ({"transformer_kva": "630", "reactance_ohm": "0.017"}, "transformer_kva"),
        ({"breakdown_torque_ratio": "1.5"}, "breakdown_torque_ratio"),
    ],
)
def test_a_wrong_figure_of_the_motor_is_refused_at_its_field(start, texts, field):
    context = start(SCREW_COMPRESSOR, **texts).context
    assert (field in context["motor"].errors, "words" in context) == (True, False)


@pytest.mark.parametrize(
    ("parameters", "reason"),
    [
        (GENERATING_SET, "Only an electric motor"),
        (SCREW_COMPRESSOR | {"range": "poly"}, "stiffness and damping"),
    ],
)
def test_what_prevents_a_simulation_is_named(start, parameters, reason):
    assert reason in start(parameters).text


def test_unknown_inertias_are_asked_for_with_their_fields(start):
    page = start(SMALL_MOTOR, load_kind="fan")
    assert "needs the inertias" in page.text
    assert all(f'<input id="{side}_inertia_kgm2"' in page.text for side in ("drive", "load"))
    entered = start(SMALL_MOTOR, load_kind="fan", drive_inertia_kgm2="0.2", load_inertia_kgm2="1")
    assert "words" in entered.context
    assert entered.text.count('name="load_inertia_kgm2"') == 1
    assert "load_inertia_kgm2=1" in entered.context["inputs"].query


@pytest.mark.parametrize("speed", ["1500", "3000", "1800", "2200", "300", "45", "6000"])
def test_a_speed_that_is_no_motors_rated_one_gets_a_typical_motor(start, speed):
    page = start({"power_kw": "7.5", "speed_rpm": speed}, drive_inertia_kgm2="0.05", load_inertia_kgm2="0.05")
    assert page.context["words"].start.run.run_up_s > 0
    assert "Rated speed" in page.context["motor"].assumed


def test_the_page_takes_the_supply_and_the_starting_method(start):
    def top(**more):
        return start(SCREW_COMPRESSOR, **more).context["words"].start.range[1].torque_nm

    assert top(starting_method="soft-starter") < top(transformer_kva="630") < top()


def test_the_star_stage_is_never_shown_as_a_proof(start):
    page = start(SCREW_COMPRESSOR, starting_method="star-delta")
    assert page.context["words"].finding["label"] == "warning"
    assert "changeover to delta" in page.text


@pytest.mark.parametrize("known", [{}, {"drive_inertia_kgm2": "0.2"}, {"load_inertia_kgm2": "0.2"}])
def test_typical_inertias_give_no_verdict(start, known):
    page = start(SMALL_MOTOR | known, load_kind="centrifugal-pump")
    assert ("words" in page.context, "Enter the real ones" in page.text) == (False, True)


def test_a_disagreement_with_the_makers_method_is_explained_in_one_sentence(start):
    def said(**more):
        return start(SCREW_COMPRESSOR, **more).context["words"].disagreement

    assert "start more gently" in said()
    assert said().count(".") == 1
    assert said(starting_method="soft-starter") == ""
    too_small = {"coupling": "rotex/98-sha-t-pur/75", "peak_torque_ratio": "2.5"}
    assert "keep to the maker’s method" in said(starting_method="soft-starter", **too_small)


def test_inertias_are_typed_in_us_units_and_other_inputs_keep_their_meaning(client, start):
    page = start(SMALL_MOTOR, units="us", drive_inertia_kgm2="0.2")
    motor, load = page.context["motor"].widgets["inertias"]
    assert (motor["text"], motor["unit"], load["text"]) == ("4.7461", "lb·ft²", "")
    typed = {"drive_inertia_kgm2": motor["text"], "load_inertia_kgm2": "10"}
    duty = start(page.context["motor"].hidden | typed).context["inputs"].duty
    assert (duty.drive.power_kw, duty.drive.inertia) == (22, 0.2)
    assert duty.load.inertia == pytest.approx(0.4214, rel=1e-3)


def test_a_chosen_motor_on_a_slow_shaft_starts_through_its_gearbox(start):
    page = start({"motor": "180L-4-22", "speed_rpm": "147"}, drive_inertia_kgm2="0.2", load_inertia_kgm2="20")
    assert page.context["words"].start.plant.machine.speed_ratio == pytest.approx(10, rel=0.02)
    assert "times as fast as the coupling" in page.text


def test_poles_in_place_of_a_speed_reach_both_the_sizing_and_the_motor(start):
    page = start(
        {"power_kw": "22", "poles": "6", "frequency_hz": "60"},
        drive_inertia_kgm2="0.3",
        load_inertia_kgm2="0.3",
    )
    motor = page.context["words"].start.plant.machine.motor
    assert (motor.poles, motor.frequency_hz, page.text.count('name="poles"')) == (6, 60, 1)
    assert "Number of poles" not in page.context["motor"].assumed
