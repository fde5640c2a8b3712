"""Whatever the figures, the answer is a field error or finite: never NaN, a numerical warning or a 500."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.drive_trains import ENGINE_AND_GENERATOR, START_UP
from tests.support.duties import GENERATING_SET, changed

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture(autouse=True)
def _no_rate_limit(settings):
    settings.RATE_LIMIT = 0


def anywhere(least, most):
    """Over all the decades between the limits, and often on them."""
    decades = st.floats(math.log(least), math.log(most)).map(lambda x: min(max(math.exp(x), least), most))
    return st.sampled_from([least, most]) | decades


inertias, stiffnesses = anywhere(1e-9, 1e9), anywhere(0.01, 1e13)
sheets = st.fixed_dictionaries(
    {"t_kn_nm": anywhere(1e-4, 1e9), "c_dyn_nm_per_rad": stiffnesses, "relative_damping": anywhere(0.01, 6)},
    optional={"resonance_factor": anywhere(1, 700)},
)
couplings = st.builds(
    lambda names, sheet: {"range": names[0], "element": names[1], "data_sheet": sheet},
    st.sampled_from([("rotex", "92-sha-pur"), ("buckle", "nbr")]),
    sheets,
)


@st.composite
def duties(draw, most_masses):
    body = {}
    for side, at_coupling in (("drive", -1), ("load", 0)):
        mass = {
            "inertia_kgm2": inertias,
            "stiffness_nm_per_rad": stiffnesses,
            "relative_damping": st.sampled_from([0, 0.1, 6]),
            "speed_ratio": st.just(1) | anywhere(1e-3, 1e3),
            "spring_speed_ratio": st.none() | anywhere(1e-3, 1e3),
            "damping_to_ground_nms_per_rad": st.just(0) | anywhere(1e-300, 1e12),
            "joined_to": st.sampled_from([None, 1]),
        }
        chain = draw(st.lists(st.fixed_dictionaries(mass), min_size=1, max_size=most_masses))
        chain[at_coupling]["speed_ratio"], chain[-1]["stiffness_nm_per_rad"] = 1, None
        chain[0]["joined_to"] = None
        body[side] = {"chain": chain}
    speed = draw(anywhere(0.01, 2e5))
    slowest = speed * draw(st.sampled_from([0, 1e-300, 0.5, 1]))
    body["drive"] |= {"torque_nm": 500, "speed_rpm": speed, "speed_min_rpm": slowest}
    body["drive"] |= draw(st.sampled_from([{}, {"kind": "combustion-engine", "cylinders": 3}]))
    excitation = {
        "side": st.sampled_from(["drive", "load"]),
        "mass": st.just(1),
        "order": anywhere(0.01, 1000),
        "amplitude_nm": st.just(0) | anywhere(1e-300, 1e9),
        "phase_deg": st.sampled_from([None, 0, 180]),
        "with_speed_squared": st.booleans(),
    }
    body["vibration"] = {
        "excitations": draw(st.lists(st.fixed_dictionaries(excitation), min_size=1, max_size=4)),
        "stiffness_tolerance": draw(st.sampled_from([0, 0.99])),
    }
    return body


def finite_json(answer):
    assert answer.status_code == 200, answer.content
    return json.loads(answer.content, parse_constant=pytest.fail)


@pytest.mark.parametrize("most_masses", [1, 4])
@given(st.data())
def test_extreme_duties_give_finite_vibration_checks(post, most_masses, data):
    duty = data.draw(duties(most_masses))
    checks = finite_json(post("verify", duty | {"coupling": data.draw(couplings)}))["checks"]
    assert "vibratory-torque" in {check["key"] for check in checks}
    finite_json(post("select", duty | {"wanted": {"element": "92-sha-pur"}}))


@pytest.mark.parametrize("body", [GENERATING_SET, ENGINE_AND_GENERATOR])
@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"vibration": {"excitations": [{"side": "drive", "order": 0, "amplitude_nm": 5}]}}, "order"),
        ({"vibration": {"excitations": [{"side": "drive", "order": -2, "amplitude_nm": 5}]}}, "order"),
        ({"drive": {"speed_min_rpm": 1800, "speed_max_rpm": 900}}, "speed_min_rpm"),
        ({"load": {"chain": [], "inertia_kgm2": 1e-300}}, "inertia_kgm2"),
        ({"load": {"chain": [], "inertia_kgm2": 1e300}}, "inertia_kgm2"),
    ],
)
def test_senseless_vibration_inputs_are_refused_by_field(post, body, change, named):
    answer = post("select", changed(body, **change))
    assert (answer.status_code, answer.json()["detail"][0]["loc"][-1]) == (422, named)


@st.composite
def motors(draw):
    motor = {"voltage_v": draw(st.just(400) | anywhere(1, 5e4)), "frequency_hz": 50, "poles": 4}
    if draw(st.booleans()):
        starting = draw(anywhere(0.2, 6))
        nameplate = {
            "starting_torque_ratio": starting,
            "breakdown_torque_ratio": draw(anywhere(max(starting, 1.2), 8)),
            "starting_current_ratio": draw(anywhere(2, 15)),
        }
        return motor | {"nameplate": nameplate}
    l_m, resistances = draw(anywhere(1e-7, 400)), anywhere(1e-6, 1e5)
    circuit = {name: l_m * (1 + draw(anywhere(1e-12, 1))) for name in ("ls_h", "lr_h")}
    return motor | {
        "circuit": circuit | {"lm_h": l_m, "rs_ohm": draw(resistances), "rr_ohm": draw(resistances)}
    }


@pytest.mark.filterwarnings("ignore::scipy.integrate.ODEintWarning")
@settings(max_examples=settings().max_examples // 4)
@given(motors(), st.just(2.9) | inertias, st.just(6.8) | inertias, st.sampled_from(["quadratic", "constant"]))
def test_extreme_start_ups_are_finite_or_refused(post, motor, j_drive, j_load, curve):
    body = changed(
        START_UP, drive={"inertia_kgm2": j_drive}, load={"inertia_kgm2": j_load}, wanted={"element": "peek"}
    )
    answer = post("start-up", body | {"motor": motor, "load_curve": curve})
    if answer.status_code == 422:
        assert answer.json()["detail"][0]["field"] == "motor"
    else:
        assert finite_json(answer)["peak_torque_nm"] >= 0
