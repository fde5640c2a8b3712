"""Everyday duties on typical values, with the answers that a sales engineer would sign."""

import math

import pytest

from selection.engine.choice.choose import Search
from selection.engine.duty import Duty
from tests.support.duties import changed

ROTEX_38 = {"range": "rotex", "size": "38", "element": "92-sha-t-pur"}
ROTEX_75 = ROTEX_38 | {"size": "75"}


def duty(power, speed, shaft, kind, **parts):
    drive = {"power_kw": power, "speed_rpm": speed, "shaft_mm": shaft}
    return changed({"assume": "typical", "drive": drive, "load": {"kind": kind}}, **parts)


@pytest.fixture
def best(post):
    return lambda body: post("select", body).json()["recommended"]


@pytest.fixture
def checked(post):
    return lambda body, coupling: post("verify", body | {"coupling": coupling}).json()


def name(answer):
    return answer["range"], answer["size"], answer["status"]


def check(answer, key):
    return next((each for each in answer["checks"] if each["key"] == key), None)


@pytest.mark.parametrize("power", [3.9, 4.0, 4.1, 4.5])
def test_the_key_does_not_choose_a_conveyor_s_maker(best, power):
    assert name(best(duty(power, 60, 50, "belt-conveyor"))) == ("rotex", "75", "suitable")


def test_a_key_is_loaded_alike_under_every_method(post):
    answer = post("select", duty(315, 1489, 85, "cooling-tower-fan")).json()
    assert name(answer["recommended"]) == ("rotex", "110", "suitable")
    keys = [
        check(option, "key-drive")
        for option in answer["options"]
        if option["range"] in ("rotex", "rathi-rrj")
    ]
    torque = 2.5 * 9550 * 315 / 1489
    assert keys[0]["required"] == pytest.approx(2000 * torque / (85 * 5 * 1.3 * 85))
    assert keys[-1]["required"] == pytest.approx(2000 * torque / (85 * 5 * 100))


def test_a_maximum_torque_below_the_bare_start_fails(best, checked):
    press = duty(500, 1488, 95, "printing-press")
    assert name(best(press)) == ("rotex", "140", "suitable")
    start = check(checked(press, {"range": "rathi-rrj", "size": "90", "element": "95-sha"}), "shock-drive")
    assert (start["verdict"], start["required"]) == ("fail", pytest.approx(2.5 * 9550 * 500 / 1488))


@pytest.mark.parametrize(("ratio", "verdict"), [(None, "pass"), (2.5, "pass"), (2.6, "open")])
def test_with_no_maximum_torque_the_factor_covers_an_ordinary_start(checked, ratio, verdict):
    fan = duty(30, 1470, None, "fan", drive={"peak_torque_ratio": ratio})
    answer = checked(fan, {"range": "renold-spiderflex", "size": "RSC130", "element": "standard"})
    assert check(answer, "shock-drive")["verdict"] == verdict


def test_a_rotor_s_inertia_counts_behind_the_typical_gearbox(best, checked):
    def conveyor(inertia):
        return duty(4, 60, None, "belt-conveyor", drive={"inertia_kgm2": inertia, "peak_torque_ratio": 3.4})

    rotor = checked(conveyor(0.0095), ROTEX_75)
    ratio = next(each["value"] for each in rotor["assumptions"] if each["field"] == "drive.speed_ratio")
    referred = checked(conveyor(0.0095 * ratio**2), ROTEX_75)
    assert (rotor["status"], 23 < ratio < 25) == ("unsuitable", True)
    assert referred["values"]["m_a"] == pytest.approx(rotor["values"]["m_a"])
    assert ("inertia-of-rotor" in rotor["warnings"], "inertia-already-referred" in referred["warnings"]) == (
        True,
        True,
    )
    assert name(best(conveyor(0.0095))) == ("rotex", "90", "suitable")


@pytest.mark.parametrize(
    "drive", [{"speed_rpm": 450}, {"poles": 16, "speed_rpm": 365}, {"kind": "hydraulic-motor"}]
)
def test_no_gearbox_is_assumed_where_the_drive_itself_can_turn_that_slowly(best, drive):
    assumed = best(duty(30, 300, None, "mixer", drive=drive))["assumptions"]
    assert "drive.speed_ratio" not in [each["field"] for each in assumed]


@pytest.mark.parametrize("poles", [4, 6])
def test_a_geared_start_is_simulated_with_its_gearbox_and_its_machine_s_load(post, poles):
    body = duty(4, 60, None, "belt-conveyor", drive={"inertia_kgm2": 0.0095})
    nameplate = {"starting_torque_ratio": 3.4, "breakdown_torque_ratio": 3.8, "starting_current_ratio": 7}
    motor = {"voltage_v": 400, "frequency_hz": 50, "poles": poles, "nameplate": nameplate}
    answer = post("start-up", body | {"coupling": ROTEX_75 | {"size": "90"}, "motor": motor}).json()
    assert answer["load_curve"] == "constant"
    assert answer["peak_torque_nm"] > 3.4 * 637


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (duty(11, 1460, 42, "goods-lift", conditions={"misalignment": {"radial_mm": 0.5}}), "suitable"),
        (duty(22, 1470, 48, "hoist", conditions={"temperature_c": -45}), "open"),
    ],
)
def test_what_lifts_a_load_gets_no_shear_type(post, body, status):
    answer = post("select", body).json()
    assert (answer["recommended"]["range"], answer["recommended"]["status"]) == ("rotex", status)
    shearing = [each for each in answer["options"] if each["range"] in ("poly", "bowex")]
    assert {(each["status"], check(each, "fail-safe")["verdict"]) for each in shearing} == {("open", "open")}


@pytest.mark.parametrize(("starts", "verdict"), [(99, "pass"), (100, "open"), (1500, "open")])
def test_without_a_table_only_few_starts_pass(best, starts, verdict):
    parts = {"conditions": {"starts_per_hour": starts}, "wanted": {"range": "sati-sg-hrc"}}
    assert check(best(duty(7.5, 1450, 38, "crane-travel", **parts)), "starts")["verdict"] == verdict


def test_misalignment_at_a_high_speed_does_not_favour_a_maker_who_names_none(best):
    def pump(speed, radial):
        return best(
            duty(22, speed, 48, "centrifugal-pump", conditions={"misalignment": {"radial_mm": radial}})
        )

    assert name(pump(3550, 0.05)) == ("rotex", "38", "suitable")
    assert (pump(6000, 0.3)["range"], pump(6000, 0.3)["status"]) == ("rotex", "open")


@pytest.mark.parametrize(("speed", "verdict"), [(3500, "warn"), (3700, "open")])
def test_without_a_speed_limit_a_slow_rim_only_warns(checked, speed, verdict):
    answer = checked(duty(5, speed, None, "fan"), {"range": "rotex-gs", "size": "38", "element": "98-sha-gs"})
    assert check(answer, "speed")["verdict"] == verdict


@pytest.mark.parametrize(
    ("kind", "plungers", "order", "amplitude", "is_weak"),
    [
        ("piston-compressor", None, 1, 1, True),
        ("piston-compressor", None, 1, 100, False),
        ("piston-pump", 3, 1, 100, True),
        ("piston-pump", 2, 2, 15, True),
        ("piston-pump", 2, 2, 100, False),
    ],
)
def test_a_token_amplitude_proves_nothing(best, kind, plungers, order, amplitude, is_weak):
    rows = [{"side": "load", "order": order, "amplitude_nm": amplitude}]
    load = {"inertia_kgm2": 2, "plungers": plungers}
    answer = best(
        duty(30, 980, 60, kind, drive={"inertia_kgm2": 0.8}, load=load, vibration={"excitations": rows})
    )
    assert ("weak-excitation" in check(answer, "vibratory-torque")["missing"]) is is_weak
    assert (answer["range"], answer["status"]) == ("rotex", "open" if is_weak else "suitable")


def test_the_limits_of_a_pump_hold_together_and_a_lighter_rotor_fails(best, checked):
    body = duty(160, 1485, 80, "centrifugal-pump")
    limits = {each["field"]: each for each in best(body)["assumptions"]}
    together = body
    for path, each in limits.items():
        part, field = path.split(".")
        together = changed(
            together, **{part: {field: each["holds_together_up_to"] or each["holds_together_down_to"]}}
        )
    assert checked(together, ROTEX_75)["status"] == "suitable"
    too_light = 0.99 * limits["drive.inertia_kgm2"]["holds_down_to"]
    assert checked(changed(body, drive={"inertia_kgm2": too_light}), ROTEX_75)["status"] == "unsuitable"


def test_a_chosen_motor_s_breakdown_torque_counts(best):
    assert name(best(duty(15, 1465, 42, "fan", drive={"motor": "160L-4-15"}))) == ("rotex", "42", "suitable")


@pytest.mark.parametrize(("motor", "warns"), [("280M-2-90", True), ("180L-4-22", False)])
def test_a_chosen_motor_of_another_power_warns(best, motor, warns):
    answer = best(duty(22, 1470, None, "centrifugal-pump", drive={"motor": motor}))
    assert ("motor-differs-from-power" in answer["warnings"]) is warns


def test_a_mend_says_when_the_hubs_change_with_the_element(checked):
    answer = checked(duty(18.5, 1460, None, None, conditions={"temperature_c": 60}), ROTEX_38)
    (mend,) = [each for each in answer["mends"] if each["instead"] and each["instead"]["size"] == "38"]
    assert (mend["field"], mend["instead"]["element"]) == ("coupling", "64-shd-t-pur")
    assert (answer["hubs"]["drive"]["material"], mend["hubs"]["drive"]["material"]) == ("GJL", "St")


def test_equivalents_respect_a_temperature_without_a_duty(post, catalogue):
    body = {"coupling": ROTEX_38 | {"element": "peek"}, "conditions": {"temperature_c": 150}}
    found = post("equivalents", body).json()["equivalents"]
    for each in found:
        most = catalogue.series[each["range"], each["element"]].element.max_c
        assert most >= 150 if most else "temperature_c" in each["unpublished"]
    assert 0 < len(found) < len(post("equivalents", {"coupling": body["coupling"]}).json()["equivalents"])


def test_an_overloaded_key_leaves_the_coupling_s_own_verdict_and_is_offered_its_mends(best, checked):
    body = duty(4, 60, 38, "belt-conveyor")
    answer = best(body)
    assert (answer["size"], answer["status"], answer["coupling_status"], answer["joint"]) == (
        "75",
        "suitable",
        "suitable",
        "warn",
    )
    thin = best(changed(body, drive={"shaft_mm": 32}))
    assert (thin["size"], thin["status"], thin["coupling_status"], thin["joint"]) == (
        "75",
        "open",
        "suitable",
        "open",
    )
    assert [(each["field"], each["at_least"]) for each in thin["mends"]] == [("drive.keys", 2)]
    assert checked(changed(body, drive={"shaft_mm": 32, "keys": 2}), ROTEX_75)["joint"] == "warn"


def test_a_larger_size_is_offered_where_its_longer_hub_relieves_the_key(checked):
    answer = checked(duty(400, 985, 100, "fan"), {"range": "rotex", "size": "110", "element": "64-shd-t-pur"})
    mends = [(each["field"], each["instead"]["size"]) for each in answer["mends"]]
    assert (answer["joint"], mends) == ("warn", [("drive.keys", "110"), ("coupling.size", "125")])


@pytest.mark.parametrize("kind", ["belt-conveyor", "agitator"])
def test_a_gearmotor_with_an_ordinary_output_shaft_is_suitable_from_the_first_maker(catalogue, kind):
    for shaft in range(20, 131, 5):
        for speed in (15, 60, 250):
            power = 40 * math.pi * shaft**3 / 16_000 * speed / 9550
            found = Search(Duty(**duty(power, speed, shaft, kind)), catalogue).recommended
            assert (found.coupling.range.maker, found.status) == ("KTR", "suitable"), (shaft, speed)


def test_entered_excitations_end_the_exception_for_small_engines(best):
    parts = {"drive": {"kind": "combustion-engine"}, "wanted": {"range": "sati-sg-hrc"}}
    body = duty(10, 3000, None, "hydraulic-pump", **parts)
    excited = body | {"vibration": {"excitations": [{"side": "drive", "order": 1, "amplitude_nm": 60}]}}
    assert [check(best(each), "vibratory-torque")["verdict"] for each in (body, excited)] == ["warn", "open"]


@pytest.mark.parametrize(("kind", "counts"), [("hydraulic-pump", True), (None, True), ("crusher", False)])
def test_a_hydrostatic_application_counts_only_for_a_hydraulic_pump(checked, catalogue, kind, counts):
    drive = {"kind": "combustion-engine", "connection": "flywheel"}
    load = {"hydrostatic_application": next(iter(catalogue.service_factors))}
    answer = checked(
        duty(75, 2200, None, kind, drive=drive, load=load),
        {"range": "bowex-fle-pa", "size": "T80", "element": "pa-6-gf"},
    )
    assert (answer["method"] == "service-factor", "service-factor-not-applicable" in answer["warnings"]) == (
        counts,
        not counts,
    )
