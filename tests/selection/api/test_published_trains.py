"""Published calculations of drive trains. None is a measurement."""

import math

import pytest

SI = 0.11298  # of lb·in·s², lb·in/rad and lb·in·s/rad
FIRST_STAGE, LOW_PRESSURE, HIGH_PRESSURE = 9.4094, 40.0424, 78.2365
# Gunter and Chen, example 8.1: propeller, bull gear, then the gear and the turbine of each branch.
MARINE = {
    "inertias_kgm2": [SI * each for each in (2_454_000, 826_000, 12_830, 15_090, 27_230, 261.2)],
    "stiffnesses_nm_per_rad": [SI * each for each in (826e6, 203.94e6, 30.51e6, 24.17e6, 14.26e6)],
    "speed_ratios": [1, 1, FIRST_STAGE, LOW_PRESSURE, FIRST_STAGE, HIGH_PRESSURE],
    "joined_to": [1, 2, 3, 2, 5],
}
MARINE_PSI = 4 * math.pi * 0.00398  # the modal damping in openTorsion's version of the example
MARINE_HZ = [2.9617, 3.67, 21.3767]


def frequencies(post, body):
    return post("modes", body).json()["natural_frequencies_hz"]


def test_friswells_drive_geared_to_two_equal_branches(post):
    def shaft(diameter_m, length_m):
        return 68e9 * math.pi * diameter_m**4 / 32 / length_m

    ratio = 0.5 / 0.8
    body = {
        "inertias_kgm2": [3200, 200 + 2 * 800 * ratio**2 + 200, 450, 450],
        "stiffnesses_nm_per_rad": [shaft(0.2, 2.5), shaft(0.25, 3.5), shaft(0.25, 3.5)],
        "speed_ratios": [1, 1, ratio, ratio],
        "joined_to": [1, 2, 2],
    }
    assert frequencies(post, body) == pytest.approx([10.304, 20.479, 24.423], rel=1e-3)


def test_the_ieee_first_benchmark_model(post):
    body = {
        "inertias_kgm2": [492.834, 825.425, 4555.386, 4690.906, 4607.509, 181.524],
        "stiffnesses_nm_per_rad": [19.303e6, 34.929e6, 52.038e6, 70.858e6, 2.822e6],
    }
    assert frequencies(post, body) == pytest.approx([15.71, 20.21, 25.55, 32.28, 47.46], rel=1e-3)


def test_the_marine_trains_frequencies(post):
    assert frequencies(post, MARINE)[:3] == pytest.approx(MARINE_HZ, rel=1e-3)


@pytest.fixture
def from_the_turbines():
    """As the power flows, so that each shaft lies before its gear. The propeller shaft is the coupling."""
    j, c = MARINE["inertias_kgm2"], MARINE["stiffnesses_nm_per_rad"]

    def mass(inertia, ratio, stiffness=None, spring_ratio=None, damping=0, joined_to=None):
        return {
            "inertia_kgm2": inertia,
            "speed_ratio": ratio,
            "stiffness_nm_per_rad": stiffness,
            "relative_damping": MARINE_PSI,
            "spring_speed_ratio": spring_ratio,
            "damping_to_ground_nms_per_rad": SI * damping,
            "joined_to": joined_to,
        }

    turbines = [
        mass(j[3], LOW_PRESSURE, c[2], LOW_PRESSURE, damping=108.77),
        mass(j[2], FIRST_STAGE, c[1], FIRST_STAGE),
        mass(j[1] / 2, 1, c[3], FIRST_STAGE),
        mass(j[4], FIRST_STAGE, c[4], HIGH_PRESSURE),
        mass(j[5], HIGH_PRESSURE, 1e13, 1, damping=42.738),
        mass(j[1] / 2, 1, joined_to=3),  # the bull gear's other half, which carries the coupling
    ]
    torque = SI * 22.24e6
    blades = {"side": "load", "order": 5, "amplitude_nm": torque / 10, "with_speed_squared": True}
    sheet = {"t_kn_nm": 1e7, "t_kw_nm": 1e6, "c_dyn_nm_per_rad": c[0], "relative_damping": MARINE_PSI}
    return {
        "drive": {
            "kind": "turbine",
            "torque_nm": torque,
            "speed_rpm": 85,
            "speed_min_rpm": 10,
            "chain": turbines,
        },
        "load": {"chain": [mass(j[0], 1, damping=3_860_000)]},
        "vibration": {"excitations": [blades], "stiffness_tolerance": 0},
        "coupling": {"range": "rotex", "element": "92-sha-pur", "data_sheet": sheet},
    }


def test_the_marine_trains_damped_propeller_gives_the_published_peak(post, from_the_turbines):
    answer = post("verify", from_the_turbines).json()
    normal = next(check for check in answer["checks"] if check["key"] == "vibratory-torque")
    assert answer["vibration"]["natural_frequencies_hz"][:3] == pytest.approx(MARINE_HZ, rel=1e-3)
    assert normal["required"] == pytest.approx(468_747, rel=0.03)  # read from a chart
    assert normal["speed_rpm"] == pytest.approx(35.46, rel=0.01)
    assert "spring-speed-assumed" not in answer["warnings"]


def test_a_shaft_before_a_gear_without_its_own_speed_is_warned_of(post, from_the_turbines):
    for mass in from_the_turbines["drive"]["chain"]:
        del mass["spring_speed_ratio"]
    answer = post("verify", from_the_turbines).json()
    assert answer["values"]["f_e_hz"] < 0.5 * MARINE_HZ[0]
    assert "spring-speed-assumed" in answer["warnings"]


def test_modes_take_a_springs_own_speed(post):
    before_the_gear = {"inertias_kgm2": [1, 100], "stiffnesses_nm_per_rad": [1e4], "speed_ratios": [1, 0.1]}
    referred = {"inertias_kgm2": [1, 1], "stiffnesses_nm_per_rad": [1e4]}
    own = frequencies(post, before_the_gear | {"spring_speed_ratios": [1]})
    assert own == pytest.approx(frequencies(post, referred))


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"joined_to": [1, 2]}, "joined_to"),
        ({"joined_to": [1, 3, 3, 2, 5]}, "joined_to.1"),
        ({"joined_to": [0, 2, 3, 2, 5]}, "joined_to.0"),
        ({"spring_speed_ratios": [1]}, "spring_speed_ratios"),
    ],
)
def test_a_senseless_branch_is_refused_by_field(post, change, field):
    answer = post("modes", MARINE | change)
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, field)


def test_the_modelica_librarys_direct_on_line_start(post):
    sheet = {"t_kn_nm": 1000, "t_kmax_nm": 3000, "c_dyn_nm_per_rad": 2e6, "relative_damping": 0.8}
    circuit = {
        "rs_ohm": 0.01,
        "rr_ohm": 0.04 / 3,
        "ls_h": 0.0031830989,
        "lr_h": 0.0031830989,
        "lm_h": 0.0030751107,
    }
    body = {
        "drive": {"torque_nm": 161.4, "speed_rpm": 1440.45, "inertia_kgm2": 0.29},
        "load": {"torque_nm": 161.4, "inertia_kgm2": 0.29},
        "coupling": {"range": "rotex", "element": "92-sha-t-pur", "data_sheet": sheet},
        "motor": {"voltage_v": 100, "frequency_hz": 50, "poles": 4, "circuit": circuit},
    }
    answer = post("start-up", body).json()
    assert (answer["peak_air_gap_torque_nm"], answer["run_up_s"]) == pytest.approx(
        (586.28, 0.43615), rel=0.01
    )
