"""The rules around an engine's vibration calculation. The figures are model-computed."""

import math

import pytest

from catalogue.models import Element
from tests.support.drive_trains import CRANKSHAFT
from tests.support.duties import SCREW_COMPRESSOR, changed


def rows(*pairs, side="drive", **more):
    return [{"side": side, "order": order, "amplitude_nm": amplitude, **more} for order, amplitude in pairs]


def checking(body, range_, size, element):
    return body | {"coupling": {"range": range_, "size": size, "element": element}}


ENGINE = {"kind": "combustion-engine", "connection": "flywheel", "flywheel": "14"}
GENSET = {
    "drive": ENGINE | {"power_kw": 200, "speed_rpm": 1500, "inertia_kgm2": 2.4},
    "load": {"kind": "generator", "inertia_kgm2": 2.0},
    "conditions": {"temperature_c": 60},
    "vibration": {"excitations": rows((3, 2444.8), (6, 662.1), (9, 152.8))},
}
CHECKED_GENSET = checking(GENSET, "bowex-elastic", "G 100 HE", "t50-sh")
PUMP_SET = {
    "drive": ENGINE | {"flywheel": "11.5", "power_kw": 100, "speed_rpm": 2200, "inertia_kgm2": 1.0},
    "load": {"kind": "centrifugal-pump", "inertia_kgm2": 0.15},
    "conditions": {"temperature_c": 60},
    "vibration": {"excitations": rows((2, 1193.8), (4, 555.6), (6, 225.7))},
}
ESTIMATED = changed(PUMP_SET, drive={"cylinders": 4, "speed_min_rpm": 800}, vibration={"excitations": []})
EXCAVATOR = checking(
    changed(
        ESTIMATED,
        load={
            "kind": "hydraulic-pump",
            "hydrostatic_application": "hydraulic-excavator",
            "inertia_kgm2": 0.19,
        },
    ),
    *("bowex-fle-pa", "65", "pa-6-gf"),
)
PISTON_PUMP = {
    "drive": {"power_kw": 75, "speed_rpm": 735, "inertia_kgm2": 5.282, "peak_torque_ratio": 2},
    "load": {"kind": "piston-pump", "inertia_kgm2": 1.056},
    "vibration": {"excitations": rows((3, 78.9), (6, 55.5), (9, 4.9), side="load")},
}
ONE_CYLINDER = (
    (0.5, 421.9),
    (1, 638.2),
    (1.5, 526.6),
    (2, 334.6),
    (2.5, 397.1),
    (3, 260.6),
    (3.5, 275.9),
    (4, 215),
)
FIRING_ORDER = [1, 5, 3, 6, 2, 4]


def crank_train(excitations, damping=0.22, numbered=False, **drive):
    chain = [
        {name: value for name, value in mass.items() if numbered or name != "cylinder"} for mass in CRANKSHAFT
    ]
    if damping is not None:
        chain = [mass | {"relative_damping": damping} for mass in chain]
    drive = ENGINE | {"torque_nm": 1047, "speed_rpm": 1500, "chain": chain} | drive
    body = GENSET | {"drive": drive, "vibration": {"excitations": excitations, "stiffness_tolerance": 0}}
    return checking(body, "bowex-elastic", "100 HE", "t50-sh")


@pytest.fixture
def judged(post):
    """The checked or the recommended coupling, with its checks by key."""

    def judge(body, **objects):
        answer = post("verify" if "coupling" in body else "select", changed(body, **objects))
        assert answer.status_code == 200, answer.content
        candidate = answer.json().get("recommended", answer.json())
        return candidate | {check["key"]: check for check in candidate["checks"]}

    return judge


def test_a_misfire_warns_or_where_required_fails(judged):
    assert "misfire" in judged(CHECKED_GENSET)["not_checked"]
    warned = judged(CHECKED_GENSET, drive={"cylinders": 6})
    assert (warned["status"], warned["misfire"]["verdict"]) == ("suitable", "warn")
    assert (
        judged(CHECKED_GENSET, drive={"cylinders": 6}, vibration={"misfire": "required"})["status"]
        == "unsuitable"
    )


def test_a_misfire_is_the_residual_added_to_the_excitations(judged, catalogue):
    mean = 9550 * 200 / 1500 / 6
    residual = rows(*((each.order, each.misfire_residual * mean) for each in catalogue.cylinder_harmonics))
    exact = {"stiffness_tolerance": 0}
    by_hand = judged(
        CHECKED_GENSET, vibration=exact | {"excitations": GENSET["vibration"]["excitations"] + residual}
    )
    misfire = judged(CHECKED_GENSET, drive={"cylinders": 6}, vibration=exact)["misfire"]
    assert misfire["required"] == pytest.approx(by_hand["vibratory-torque"]["required"])
    assert (misfire["required"], misfire["permitted"]) == pytest.approx((1035, 893), rel=0.03)


def test_a_size_that_bears_a_misfire_is_recommended_before_one_that_warns(judged):
    body = changed(GENSET, drive={"power_kw": 160}, vibration={"excitations": rows((3, 1956))})
    unaware, aware = judged(body), judged(body, drive={"cylinders": 6})
    smallest = checking(body, unaware["range"], unaware["size"], unaware["element"])
    assert judged(smallest, drive={"cylinders": 6})["misfire"]["verdict"] == "warn"
    assert (aware["status"], aware["misfire"]["verdict"]) == ("suitable", "pass")


@pytest.mark.parametrize(
    ("excitations", "cylinders", "missing"),
    [
        (rows((3, 1)), None, ["weak-excitation"]),
        (rows((3, 20), (6, 5)), None, ["weak-excitation"]),
        (rows((3, 20), (6, 6)), None, []),
        (rows((3, 900), phase_deg=0) + rows((3, 900), phase_deg=180), None, ["weak-excitation"]),
        (rows((6, 662.1)), None, ["low-orders"]),
        (rows((4, 662.1)), None, []),
        (rows((6, 662.1)), 12, []),
        (rows((6, 662.1)), 6, ["firing-order-amplitude"]),
        (rows((3, 240), (6, 662.1)), 6, ["firing-order-amplitude"]),
        (rows((3, 250), (6, 662.1)), 6, []),
        (rows((3, 42), per_cylinder=True), 6, []),
    ],
)
def test_too_little_excitation_leaves_the_checks_open(judged, excitations, cylinders, missing):
    answer = judged(CHECKED_GENSET, drive={"cylinders": cylinders}, vibration={"excitations": excitations})
    assert answer["vibratory-torque"]["missing"] == missing
    assert answer["status"] == ("open" if missing else "suitable")


def test_high_orders_alone_only_warn_between_shafts(judged):
    between_shafts = {"connection": "shafts", "flywheel": None}
    answer = judged(GENSET, drive=between_shafts, vibration={"excitations": rows((6, 662.1))})
    assert "low-orders-missing" in answer["warnings"]
    assert answer["vibratory-torque"]["missing"] == []


def test_an_engine_without_its_idle_stays_open_and_may_fail_from_it(judged):
    without = judged(PUMP_SET)
    assert (without["status"], without["vibratory-torque"]["missing"]) == ("open", ["idle-speed"])
    assert "– the idle speed" in without["vibration"]["request"]
    body = checking(PUMP_SET, without["range"], without["size"], without["element"])
    idling = judged(body, drive={"speed_min_rpm": 800}, vibration={"stiffness_tolerance": 0})
    assert (idling["status"], round(idling["damping-power"]["required"])) == ("unsuitable", 938)
    assert judged(body | {"assume": "typical"})["status"] == "unsuitable"
    idle = next(case for case in idling["vibration"]["cases"] if case["case"] == "idle")
    assert (idle["speed_rpm"], round(idle["required"]), idle["unit"]) == (800, 938, "W")


def test_a_generating_set_is_assumed_to_run_a_tenth_slower_too(judged):
    speeds = [
        judged(CHECKED_GENSET | more)["vibratory-torque"]["speed_rpm"] for more in ({}, {"assume": "typical"})
    ]
    assert speeds == pytest.approx([1500, 1350])


def test_an_absent_tolerance_is_a_fifth_and_an_entered_zero_stays(judged):
    body = checking(PISTON_PUMP, "rotex", "90", "92-sha-t-pur")
    absent, fifth, none = (judged(body, vibration={"stiffness_tolerance": each}) for each in (None, 0.2, 0))
    assert (absent["status"], none["status"]) == ("unsuitable", "suitable")
    assert absent["checks"] == fifth["checks"]
    assert judged(PISTON_PUMP)["size"] == "100"


def test_an_elements_published_tolerance_takes_the_usual_ones_place(judged):
    element = Element.objects.get(range__key="rotex", key="92-sha-t-pur")
    element.stiffness_tolerance = 0.05
    element.save()
    answer = judged(checking(PISTON_PUMP, "rotex", "90", "92-sha-t-pur"))
    assert (answer["vibration"]["stiffness_tolerance"], answer["status"]) == (0.05, "suitable")


def test_cylinders_and_plungers_give_a_computed_provisional_choice(judged):
    for body, by_hand in (
        (ESTIMATED, PUMP_SET),
        (changed(PISTON_PUMP, load={"plungers": 3}, vibration={"excitations": []}), PISTON_PUMP),
    ):
        answer = judged(body)
        assert (answer["status"], answer["vibratory-torque"]["verdict"]) == ("open", "pass")
        assert "excitation-estimated" in answer["warnings"]
        assert "exciting torque" in answer["vibration"]["request"]
        amplitudes = [row["amplitude_nm"] for row in answer["vibration"]["estimated_excitations"][:3]]
        assert amplitudes == pytest.approx(
            [row["amplitude_nm"] for row in by_hand["vibration"]["excitations"]], rel=0.01
        )


def test_the_reciprocating_mass_opposes_the_gas_in_the_second_order(judged, catalogue):
    body = checking(changed(ESTIMATED, drive={"speed_min_rpm": 2200}), "bowex-elastic", "80 HE", "t65-sh")
    unit = 4 * 2 * (0.06 * 2200 * math.tau / 60) ** 2
    mean, by_hand = 9550 * 100 / 2200, []
    for each in catalogue.cylinder_harmonics[3::4]:
        sine = each.fired_sin * mean + each.inertia_sin_over_m_r2_w2 * unit
        by_hand += rows((each.order, math.hypot(each.fired_cos * mean, sine)))
    gas, both, entered = (
        judged(body, **change)["vibratory-torque"]["required"]
        for change in (
            {},
            {"drive": {"bore_mm": 105, "stroke_mm": 120, "reciprocating_mass_kg": 2}},
            {"vibration": {"excitations": by_hand}},
        )
    )
    assert both == pytest.approx(entered, rel=0.01)
    assert both < 0.6 * gas
    assert "engine-size-doubtful" in judged(body, drive={"bore_mm": 40, "stroke_mm": 120})["warnings"]


def test_a_gearbox_before_the_coupling_refers_orders_and_amplitudes(judged):
    geared = {"speed_ratio": 2, "inertia_kgm2": 0.6, "cylinders": 6}
    at_the_engine = judged(CHECKED_GENSET, drive=geared, vibration={"excitations": rows((3, 1200))})
    referred = judged(CHECKED_GENSET, drive={"cylinders": 12}, vibration={"excitations": rows((6, 2400))})
    assert at_the_engine["vibratory-torque"]["required"] == pytest.approx(
        referred["vibratory-torque"]["required"]
    )


def test_cylinders_and_estimates_leave_the_hydrostatic_rule_standing_but_warn(judged):
    flagged = {"vibration": PUMP_SET["vibration"] | {"estimated": True}}
    for change in ({}, {"drive": {"cylinders": None}}, flagged):
        answer = judged(EXCAVATOR, **change)
        assert (answer["status"], answer["method"]) == ("suitable", "service-factor")
        assert "resonance-distance" in answer["warnings"]
    assert (
        "resonance-distance"
        not in judged(EXCAVATOR, drive={"cylinders": None}, load={"inertia_kgm2": 0.01})["warnings"]
    )
    entered = judged(EXCAVATOR, vibration=PUMP_SET["vibration"])
    assert (entered["status"], round(entered["vibratory-torque"]["required"])) == ("unsuitable", 1682)


def test_an_engine_on_a_hydraulic_pump_is_told_of_that_rule(judged):
    assert "hydrostatic-route" in judged(ESTIMATED, load={"kind": "hydraulic-pump"})["warnings"]
    assert "hydrostatic-route" not in judged(EXCAVATOR)["warnings"]


def test_an_inverter_drive_is_warned_of_a_natural_frequency_in_reach(judged):
    body = checking(SCREW_COMPRESSOR, "rotex", "90", "92-sha-t-pur") | {"assume": "typical"}
    warned = judged(body, drive={"inverter": True})
    assert (warned["status"], warned["resonance-distance"]["verdict"]) == ("suitable", "warn")
    assert "resonance-distance" not in judged(body)
    assert "resonance-distance" not in judged(body, drive={"inverter": True}, load={"inertia_kgm2": 0.05})


def test_a_generator_is_asked_for_its_short_circuit_and_told_the_largest(judged):
    asked = judged(CHECKED_GENSET)
    assert "short-circuit-torque" in asked["warnings"]
    assert "short circuit" in asked["vibration"]["request"]
    for share, verdict in ((0.999, "pass"), (1.001, "fail")):
        answer = judged(CHECKED_GENSET, load={"peak_torque_nm": share * asked["largest_load_peak_nm"]})
        assert (answer["vibration"]["cases"][-1]["case"], answer["vibration"]["cases"][-1]["verdict"]) == (
            "short-circuit",
            verdict,
        )
        assert answer["vibration"]["request"] == ""


@pytest.mark.parametrize(
    ("body", "side"),
    [(CHECKED_GENSET, "load"), (CHECKED_GENSET, "drive"), (crank_train(rows((3, 1564), mass=5)), "load")],
)
def test_with_one_inertia_unknown_the_values_that_hold_are_named(judged, body, side):
    answer = judged(body, **{side: {"inertia_kgm2": None}})
    found = answer["vibration"]["inertia_range"]
    assert (answer["status"], found["field"]) == ("open", f"{side}.inertia_kgm2")
    edges = [
        (edge, step) for span in found["holds_within"] for edge, step in zip(span, (0.97, 1.03), strict=True)
    ]
    edges = [(edge, step) for edge, step in edges if edge not in found["tried"]]
    assert edges
    for edge, outwards in edges:
        statuses = [
            judged(body, **{side: {"inertia_kgm2": value}})["status"] for value in (edge, edge * outwards)
        ]
        assert statuses == ["suitable", "unsuitable"]


def test_cylinders_add_with_their_phases_and_without_them_as_before(judged):
    bare = [row for mass in range(3, 9) for row in rows(*ONE_CYLINDER, mass=mass)]
    phased = [row | {"phase_deg": -row["order"] * 120 * FIRING_ORDER.index(row["mass"] - 2)} for row in bare]
    summed, by_row = judged(crank_train(bare)), judged(crank_train(phased))
    once = judged(crank_train(rows(*ONE_CYLINDER), numbered=True, firing_order=FIRING_ORDER))
    assert summed["vibratory-torque"]["required"] == pytest.approx(6310, rel=1e-3)
    assert "phases-missing" in summed["warnings"]
    assert (by_row["status"], once["status"]) == ("suitable", "suitable")
    assert once["vibratory-torque"]["required"] == pytest.approx(by_row["vibratory-torque"]["required"])
    assert once["vibratory-torque"]["required"] == pytest.approx(78, rel=0.05)  # without orders 6, 9 and 12
    assert [(shaft["from_mass"], shaft["to_mass"]) for shaft in once["vibration"]["shafts"]] == [
        (n, n + 1) for n in range(1, 9)
    ]


def test_a_crankshafts_damping_is_assumed_only_where_none_is_entered(judged):
    majors = rows((3, 1563.6), (6, 550.8), (9, 126.6), (12, 35.2), mass=5)
    undamped = judged(crank_train(majors, damping=0) | {"assume": "typical"})
    assert (undamped["status"], "shafts-undamped" in undamped["warnings"]) == ("unsuitable", True)
    assert judged(crank_train(majors, damping=None))["status"] == "unsuitable"
    assumed = judged(crank_train(majors, damping=None) | {"assume": "typical"})
    assert assumed["status"] == "suitable"
    assert ("drive.chain.0.relative_damping", 0.2) in [
        (each["field"], each["value"]) for each in assumed["assumptions"]
    ]


NUMBERED = crank_train([], numbered=True, firing_order=FIRING_ORDER)


@pytest.mark.parametrize(
    ("body", "change", "field"),
    [
        (NUMBERED, {"drive": {"firing_order": []}}, "drive.firing_order"),
        (NUMBERED, {"drive": {"firing_order": [1, 5, 3, 6, 2, 2]}}, "drive.firing_order"),
        (NUMBERED, {"drive": {"cylinders": 4}}, "drive.firing_order"),
        (NUMBERED, {"drive": {"firing_order": [1, 3, 4, 2]}}, "drive.chain.6.cylinder"),
        (NUMBERED, {"drive": {"firing_order": list(range(1, 9))}}, "drive.firing_order"),
        (
            NUMBERED,
            {"vibration": {"excitations": rows((1, 5), mass=3, per_cylinder=True)}},
            "vibration.excitations.0.mass",
        ),
        (GENSET, {"vibration": {"excitations": rows((1, 5), per_cylinder=True)}}, "drive.cylinders"),
        (GENSET, {"vibration": {"misfire": "required"}}, "drive.cylinders"),
        (GENSET, {"drive": {"reciprocating_mass_kg": 2}}, "drive.stroke_mm"),
        (
            GENSET,
            {"load": {"inertia_kgm2": None, "chain": [{"inertia_kgm2": 1, "joined_to": 1}]}},
            "load.chain.0.joined_to",
        ),
        (
            GENSET,
            {"load": {"inertia_kgm2": None, "chain": [{"inertia_kgm2": 1, "cylinder": 1}]}},
            "load.chain.0.cylinder",
        ),
        (PISTON_PUMP, {"load": {"plungers": 11}, "vibration": {"excitations": []}}, "load.plungers"),
    ],
)
def test_cylinders_and_branches_that_make_no_sense_are_refused_by_field(post, body, change, field):
    answer = post("verify" if "coupling" in body else "select", changed(body, **change))
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, field)
