import csv
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from selection.engine.choice.choose import Search
from selection.engine.choice.mends import whatever_the_inertia
from selection.engine.duty import Duty
from selection.engine.kinds import PERIODIC_LOADS
from selection.engine.result import Gap, Status, Verdict
from selection.engine.verdict.advice import advice_for
from selection.engine.verdict.typical import completed
from tests.support.duties import DATA, SMALL_MOTOR, changed, select, verify

TYPICAL = {"assume": "typical"}
PUMP = SMALL_MOTOR | TYPICAL | {"load": {"kind": "centrifugal-pump"}}
CRUSHER = changed(PUMP, load={"kind": "crusher"})
ROTEX_42, ROTEX_55 = (("rotex", size, "92-sha-t-pur") for size in ("42", "55"))
T_N = 9550 * 22 / 1470


def recommended(catalogue, body):
    return Search(Duty(**body), catalogue).recommended


def entered(body, path, value):
    part, name = path.split(".")
    return changed(body, **{part: {name: value}})


def warnings(candidate):
    return {advice.key for advice in advice_for(candidate.duty, candidate)}


def test_a_pump_on_a_standard_motor_gets_the_makers_size_or_one_smaller(catalogue):
    sizes = [coupling.size for coupling in catalogue.series["rotex", "92-sha-t-pur"].couplings]
    smaller_by, joints = Counter(), Counter()
    with (DATA / "makers_iec_sizes.csv").open() as file:
        for row in (row for row in csv.DictReader(file) if row["makers_size"] in sizes):
            power = float(row["power_kw"])
            drive = {"power_kw": power, "speed_rpm": 9550 * power / float(row["torque_nm"])}
            best = recommended(catalogue, PUMP | {"drive": drive | {"shaft_mm": float(row["shaft_mm"])}})
            assert (best.coupling.range.key, best.coupling.element.key) == ("rotex", "92-sha-t-pur"), row
            assert best.status is Status.SUITABLE, row
            smaller_by[sizes.index(row["makers_size"]) - sizes.index(best.coupling.size)] += 1
            joints[best.joint] += 1
    assert smaller_by == {0: 115, 1: 33}
    assert joints[Verdict.PASS] >= 0.97 * 148, joints


@pytest.mark.parametrize(("power", "speed"), [(0.75, 1400), (22, 1470), (250, 990)])
def test_behind_a_motor_every_machine_that_does_not_pulse_is_decided(catalogue, power, speed):
    for key, machine in catalogue.machines.items():
        if key == "ball-screw":  # It asks for a backlash-free coupling, and none is made for 250 kW.
            continue
        body = TYPICAL | {"drive": {"power_kw": power, "speed_rpm": speed}, "load": {"kind": key}}
        expected = Status.OPEN if machine.behaves_as in PERIODIC_LOADS else Status.SUITABLE
        assert recommended(catalogue, body).status is expected, key


def test_the_typical_inertias_follow_from_the_torque_and_the_machine(catalogue):
    typical = verify(catalogue, changed(PUMP, load={"kind": "mixer"}), *ROTEX_55).typical
    assert typical["drive.inertia_kgm2"] == pytest.approx(0.0003432 * T_N**1.2971)
    assert typical["load.inertia_kgm2"] == pytest.approx(3 * typical["drive.inertia_kgm2"])


@pytest.mark.parametrize("load", [{}, {"kind": "fan"}])
def test_without_a_ratio_the_whole_starting_shock_counts(catalogue, load):
    candidate = verify(catalogue, PUMP | {"load": load}, *ROTEX_55)
    assert (candidate.assembly.m_a, candidate.typical.keys()) == (
        1,
        {"drive.peak_torque_ratio", "conditions.temperature_c"},
    )


def test_typical_inertias_never_lessen_a_shock_from_the_load(catalogue):
    assembly = verify(catalogue, changed(PUMP, load={"peak_torque_nm": 100}), *ROTEX_55).assembly
    assert (assembly.m_a, assembly.m_l) == (pytest.approx(0.5, abs=0.01), 1)


@pytest.mark.parametrize(
    ("drive", "ratio"),
    [
        ({}, 2.5),
        ({"inverter": True}, 1.5),
        ({"peak_torque_ratio": 3.1, "inverter": True}, 3.1),
        ({"no_shocks": True}, None),
    ],
)
def test_the_starting_torque(catalogue, drive, ratio):
    assert completed(Duty(**changed(PUMP, drive=drive)), catalogue).drive.peak_torque_ratio == ratio


@pytest.mark.parametrize(("frequency", "low", "high"), [(None, 1460, 1485), (60, 1750, 1785)])
def test_poles_give_a_real_motors_speed_only_when_asked_to_assume(catalogue, frequency, low, high):
    body = {"drive": {"power_kw": 22, "poles": 4, "frequency_hz": frequency}}
    assert low <= recommended(catalogue, body | TYPICAL).typical["drive.speed_rpm"] <= high
    with pytest.raises(ValidationError, match=r"drive\.speed_rpm"):
        select(catalogue, body)


def test_behind_a_gearbox_the_torque_follows_the_speed_and_the_inertia_the_ratio_squared(catalogue):
    drive = {"power_kw": 22, "speed_rpm": 147, "speed_ratio": 10}
    geared = verify(catalogue, PUMP | {"drive": drive}, *ROTEX_55)
    assert geared.loading.t_n == pytest.approx(10 * T_N)
    assert geared.duty.shock_inertias == pytest.approx([100 * 0.0003432 * T_N**1.2971] * 2)
    known = {"drive": drive | {"inertia_kgm2": 0.2}, "load": {"inertia_kgm2": 20, "power_kw": 11}}
    candidate = verify(catalogue, known, *ROTEX_55)
    assert (candidate.assembly.j_drive, candidate.loading.t_n) == pytest.approx((20, 5 * T_N), rel=1e-3)


@pytest.mark.parametrize(
    ("load", "factor"),
    [
        ({"kind": "belt-conveyor"}, 1.5),
        ({"kind": "mixer"}, 2),
        ({"kind": "crusher"}, 2.5),
        ({"kind": "crusher", "shock": "light"}, 1.5),
        ({"shock": "medium"}, 2),
    ],
)
def test_a_general_factor_stands_in_for_the_loads_peak(catalogue, load, factor):
    body = PUMP | {"load": load, "conditions": {"temperature_c": 60}}
    candidate = verify(catalogue, body, *ROTEX_55)
    assert candidate.check("application-factor").required == pytest.approx(T_N * 1.3 * factor)
    assert (candidate.check("shock-load"), candidate.basis) == (None, "typical")


def test_an_entered_peak_brings_back_the_shock_check_with_the_machines_class(catalogue):
    candidate = verify(catalogue, changed(CRUSHER, load={"peak_torque_nm": 200}), *ROTEX_55)
    assert candidate.check("application-factor") is None
    assert candidate.check("shock-load").required == pytest.approx(200 * 2.5 + T_N)


def test_no_shocks_for_a_heavy_machine_warns(catalogue):
    for kind, warns in (("crusher", True), ("conveyor", False)):
        candidate = verify(catalogue, changed(PUMP, load={"kind": kind, "no_shocks": True}), *ROTEX_55)
        assert ("heavy-machine-without-shocks" in warnings(candidate)) is warns
        assert candidate.check("application-factor") is None


def test_unasked_a_crusher_does_not_pass_on_its_rated_torque(catalogue):
    drive, load = (
        {"power_kw": 160, "speed_rpm": 1485, "inertia_kgm2": 2.9},
        {"torque_nm": 930, "inertia_kgm2": 60},
    )
    candidate = verify(
        catalogue, {"drive": drive, "load": load | {"kind": "crusher"}}, "rotex", "75", "92-sha-t-pur"
    )
    assert (candidate.status, candidate.check("shock-load").gaps) == (Status.OPEN, (Gap.LOAD_PEAK,))
    assert ("start-not-checked" in warnings(candidate), candidate.basis, candidate.typical) == (
        True,
        "entered",
        {},
    )


def test_a_coupling_rated_below_its_motor_is_warned_of(catalogue):
    drive = {"power_kw": 160, "speed_rpm": 1485, "inertia_kgm2": 2.9, "peak_torque_ratio": 2.5}
    best = recommended(catalogue, {"drive": drive, "load": {"torque_nm": 400, "inertia_kgm2": 0.3}})
    assert (best.coupling.size, "rated-below-drive" in warnings(best)) == ("55", True)
    assert "rated-below-drive" not in warnings(recommended(catalogue, PUMP))


def test_the_size_for_any_inertia_takes_the_whole_shock(catalogue):
    search = Search(Duty(**PUMP), catalogue)
    other = whatever_the_inertia(search.assessor, search.recommended)
    assert (other.coupling.size, other.coupling.element.key, other.assembly.m_a) == ("38", "98-sha-t-pur", 1)
    search = Search(Duty(**PUMP, wanted={"element": "92-sha-t-pur"}), catalogue)
    other = whatever_the_inertia(search.assessor, search.recommended)
    assert (search.recommended.coupling.size, other.coupling.size, other.assembly.m_a) == ("38", "55", 1)


def test_a_completed_duty_dumps_as_it_was_asked(catalogue):
    body = TYPICAL | {"drive": {"power_kw": 22, "poles": 4}, "load": {"kind": "lobe-blower", "power_kw": 18}}
    assert completed(Duty(**body), catalogue).model_dump(mode="json", exclude_unset=True) == body


MACHINES = "centrifugal-pump screw-compressor belt-conveyor mixer hoist fan crusher agitator piston-pump"
nameplates = st.fixed_dictionaries(
    {
        "assume": st.just("typical"),
        "drive": st.fixed_dictionaries(
            {
                "power_kw": st.floats(-0.5, 2.6).map(lambda x: 10**x),
                "speed_rpm": st.sampled_from([95, 985, 1470, 2950]),
            },
            optional={"shaft_mm": st.sampled_from([28, 48, 75]), "speed_ratio": st.just(4)},
        ),
        "load": st.fixed_dictionaries({"kind": st.sampled_from(MACHINES.split())}),
    }
)


@given(nameplates, st.sampled_from([{}, {"drive": {"inertia_kgm2": 1}}, {"load": {"inertia_kgm2": 1}}]))
def test_typical_values_never_close_a_vibration_check(catalogue, body, known):
    excited = {"excitations": [{"side": "load", "order": 2, "amplitude_nm": 1}]}
    for option in select(catalogue, changed(body, vibration=excited, **known)).options:
        assert (option.status, option.check("vibratory-torque").verdict) == (Status.OPEN, "open")


@given(nameplates)
def test_a_heavier_shock_class_never_gives_a_smaller_coupling(catalogue, body):
    classes = ({"no_shocks": True}, {"shock": "light"}, {"shock": "medium"}, {"shock": "heavy"})
    searches = [Search(Duty(**changed(body, load=each)), catalogue) for each in classes]
    for series in searches[0].series:
        sizes = [each.size for each in series.couplings]
        options = [search.option(series) for search in searches]
        positions = [sizes.index(each.coupling.size) if each else len(sizes) for each in options]
        assert positions == sorted(positions), series.range.key
