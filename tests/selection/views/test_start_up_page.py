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
    ],
)
def test_the_start_is_offered_for_a_motor_on_the_mains_and_advised_for_a_heavy_load(
    client, parameters, offer
):
    response = client.get(link(parameters))
    assert (response.context["start_up"], "/start-up/" in response.text) == (offer, bool(offer))


def test_the_page_simulates_the_same_peak_as_the_api(start, post):
    coupling = {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}
    peak = post("start-up", START_UP | {"coupling": coupling}).json()["peak_torque_nm"]
    text = start(SCREW_COMPRESSOR, **CIRCUIT).text
    assert f"{peak:.0f}\u00a0Nm" in text
    assert all(words in text for words in ("exceeds the maximum", "BoWex HEW Compact", "Not validated"))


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
        ({"breakdown_torque_ratio": "1.5"}, "breakdown_torque_ratio"),
    ],
)
def test_a_wrong_figure_of_the_motor_is_refused_at_its_field(start, texts, field):
    context = start(SCREW_COMPRESSOR, **texts).context
    assert (field in context["motor"].errors, "words" in context) == (True, False)


@pytest.mark.parametrize(
    ("parameters", "reason"),
    [
        (SMALL_MOTOR, "needs the inertias"),
        (GENERATING_SET, "Only an electric motor"),
        (SCREW_COMPRESSOR | {"range": "poly"}, "stiffness and damping"),
    ],
)
def test_what_prevents_a_simulation_is_named(start, parameters, reason):
    assert reason in start(parameters).text
