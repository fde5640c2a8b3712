import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.models import Alternator
from selection.engine.choice.choose import verify as verify_choice
from selection.engine.duty import CouplingChoice, Duty
from selection.engine.result import Gap, Status, Verdict
from selection.engine.verdict.load_cases import excitation_margin
from selection.engine.vibration.checks import VIBRATION_CHECKS
from selection.rows.alternators import alternator_fits
from tests.support.duties import changed, select, verify
from tests.support.generated import sample_of

SET = {
    "assume": "typical",
    "drive": {"kind": "combustion-engine", "connection": "flywheel", "speed_rpm": 1500}
    | {"inertia_kgm2": 2.4, "cylinders": 6},
    "load": {"kind": "generator", "rating_kva": 250, "subtransient_reactance": 0.12, "inertia_kgm2": 2.64},
}
ON_SHAFTS = changed(SET, drive={"connection": "shafts", "cylinders": None})
TYPICAL_ALTERNATOR = changed(SET, load={"inertia_kgm2": None})
SOFT = ("bowex-elastic", "100 HE", "t50-sh")
T_N, T_B = 9550 * 0.8 * 250 / 0.93 / 1500, 9550 * 250 / (1500 * 0.12)
J_A, J_L = 2.4, 2.64


def on_a_sheet(catalogue, body, f_e, psi):
    stiffness = (math.tau * f_e) ** 2 * J_A * J_L / (J_A + J_L)
    sheet = {"t_kn_nm": 1e6, "t_kmax_nm": 1e7, "c_dyn_nm_per_rad": stiffness, "relative_damping": psi}
    choice = CouplingChoice(range="rotex", element="92-sha-t-pur", data_sheet=sheet)
    return verify_choice(Duty.model_validate(body), choice, catalogue).check("short-circuit")


def simulated_peak(stiffness_at, psi, j_drive, j_load, t_n, t_b):
    """Of the coupling's torque between two masses, from steady running, by Runge and Kutta at 50 Hz."""
    step, omega, reduced = 2e-4, math.tau * 50, j_drive * j_load / (j_drive + j_load)

    def rates(time, state):
        spring, slip = state
        stiffness = stiffness_at(spring)
        torque = spring + psi / math.tau * np.sqrt(stiffness * reduced) * slip
        air_gap = t_b * (math.sin(omega * time) - math.sin(2 * omega * time) / 2)
        return np.array([stiffness * slip, (t_n - torque) / j_drive - (torque - air_gap) / j_load]), torque

    peak = 0 * stiffness_at(t_n)
    state = np.array([t_n + peak, peak])
    for time in np.arange(0, 0.4, step):
        first, torque = rates(time, state)
        second = rates(time + step / 2, state + step / 2 * first)[0]
        third = rates(time + step / 2, state + step / 2 * second)[0]
        state = state + step / 6 * (
            first + 2 * second + 2 * third + rates(time + step, state + step * third)[0]
        )
        peak = np.maximum(peak, abs(torque))
    return peak


def test_the_rule_bounds_a_simulation_in_time_within_a_factor_of_two(catalogue):
    frequencies = [3, 5, 8, 12, 18, 25, 35, 42, 47, 50, 53, 60, 75, 90, 100, 110, 140, 200, 400]
    f_e, psi = (each.ravel() for each in np.meshgrid(frequencies, [0.6, 1.2]))
    exact = changed(ON_SHAFTS, vibration={"stiffness_tolerance": 0})
    by_rule = [
        on_a_sheet(catalogue, exact, *each).required for each in zip(f_e.tolist(), psi.tolist(), strict=True)
    ]
    stiffnesses = (math.tau * f_e) ** 2 * J_A * J_L / (J_A + J_L)
    shares = simulated_peak(lambda torque: stiffnesses, psi, J_A, J_L, T_N, T_B) / by_rule
    assert 0.5 < shares.min() < 0.9 < shares.max() < 1


def test_a_progressive_element_that_stiffens_into_resonance_is_open_although_the_rule_holds(catalogue):
    body = changed(ON_SHAFTS, drive={"inertia_kgm2": 0.9}, load={"rating_kva": 8, "inertia_kgm2": 0.9})
    body = changed(body, load={"subtransient_reactance": 0.11})
    candidate = verify(catalogue, body, "rotex", "55", "92-sha-t-pur")
    check, coupling, built = candidate.check("short-circuit"), candidate.coupling, candidate.assembly
    shares, stiffnesses = np.array(coupling.stiffness).T
    peak = simulated_peak(
        lambda torque: 1.2 * np.interp(abs(torque) / coupling.t_kn_nm, shares, stiffnesses),
        *(0.8, built.j_drive, built.j_load, check.terms["t_n"], check.terms["t_b"]),
    )
    assert check.demand < check.limit < peak
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (Gap.STIFFENING,))


@sample_of(15)
@given(f_e=st.floats(3, 300), psi=st.floats(0.3, 2), supply=st.sampled_from([(1500, 50), (1800, 60)]))
def test_the_demand_is_the_worst_of_a_dense_sweep_over_the_band(catalogue, f_e, psi, supply):
    speed, mains = supply
    check = on_a_sheet(catalogue, changed(ON_SHAFTS, drive={"speed_rpm": speed}), f_e, psi)
    eta = mains / (f_e * np.sqrt(np.linspace(0.8, 1.2, 20_001)))
    k_1, k_2 = (1 / np.maximum(abs(1 - each), psi / math.tau) for each in (eta, 2 * eta))
    expected = (T_N + J_A / (J_A + J_L) * T_B * (k_1 + k_2 / 2).max()) * 1500 / speed
    assert check.required == pytest.approx(expected, rel=1e-3)


def test_a_speed_that_suits_both_supplies_takes_the_worse_unless_one_is_named(catalogue):
    slow = changed(ON_SHAFTS, drive={"speed_rpm": 600})
    at = {
        hz: on_a_sheet(catalogue, changed(slow, drive={"frequency_hz": hz}), 65, 0.8).required
        for hz in (None, 50, 60)
    }
    assert at[None] == at[60] > at[50]


def test_a_stiff_chain_is_judged_like_one_mass(catalogue):
    def halves(inertia):
        chain = [{"inertia_kgm2": inertia / 4, "stiffness_nm_per_rad": 1e9}, {"inertia_kgm2": 0.75 * inertia}]
        return {"inertia_kgm2": None, "chain": chain}

    whole, chained = (
        verify(catalogue, body, *SOFT).check("short-circuit").required
        for body in (SET, changed(SET, drive=halves(J_A), load=halves(J_L)))
    )
    assert chained == pytest.approx(whole, rel=0.002)


def test_an_entered_peak_replaces_the_rule_and_the_reactance_is_named_as_unused(post):
    best = post("select", changed(SET, load={"peak_torque_nm": 4000})).json()["recommended"]
    keys = {check["key"] for check in best["checks"]}
    assert "shock-load" in keys and "short-circuit" not in keys
    assert "reactance-not-used" in best["warnings"]


def test_a_coupling_that_fails_a_short_circuit_is_mended(post):
    named = {"coupling": {"range": "bowex-elastic", "size": "100 HE", "element": "t65-sh"}}
    checked = post("verify", changed(SET, drive={"cylinders": None}) | named).json()
    assert [check["key"] for check in checked["checks"] if check["verdict"] == "fail"] == ["short-circuit"]
    assert checked["mends"]


def test_the_typical_alternator_chooses_as_if_it_were_entered_and_closes_no_check(catalogue):
    best = select(catalogue, TYPICAL_ALTERNATOR).recommended
    inertia = best.typical["load.inertia_kgm2"]
    assert (inertia, best.typical["drive.power_kw"]) == pytest.approx((0.003 * 250**1.238, 0.8 * 250 / 0.93))
    entered = select(catalogue, changed(SET, load={"inertia_kgm2": inertia})).recommended
    assert (best.coupling, best.assembly.m_l) == (entered.coupling, 1)
    for key in VIBRATION_CHECKS:
        assert best.check(key).demand == pytest.approx(entered.check(key).demand)
        assert best.verdict(key) is not Verdict.PASS


def test_an_engines_inertia_is_asked_for(catalogue):
    best = select(catalogue, changed(TYPICAL_ALTERNATOR, drive={"inertia_kgm2": None})).recommended
    assert Gap.DRIVE_INERTIA in best.check("short-circuit").gaps
    assert not best.typical.keys() & {"drive.inertia_kgm2", "load.inertia_kgm2"}


def test_a_size_that_must_run_up_unloaded_is_open_and_comes_last(catalogue):
    on_sae_14 = changed(SET, drive={"flywheel": "14"})
    best = select(catalogue, on_sae_14).recommended
    assert (best.coupling.size, best.verdict("short-circuit")) == ("G 100 HE", Verdict.PASS)
    assert best.check("resonance-passage").gaps == (Gap.RUN_UP_EXCITATION,)
    assert 0.73 < excitation_margin(best) < 1
    assert verify(catalogue, on_sae_14, "bowex-elastic", "100 HE", "t40-sh").status is Status.UNSUITABLE
    options = select(catalogue, changed(on_sae_14, load={"subtransient_reactance": None})).options
    assert not options[0].must_run_up_unloaded and options[-1].must_run_up_unloaded


def test_it_is_recommended_before_a_far_larger_one(catalogue):
    found = select(catalogue, SET)
    assert found.options[0].coupling.t_kn_nm > 10 * T_N
    assert found.recommended.coupling.size == "G 100 HE"
    small = changed(SET, drive={"cylinders": 4, "inertia_kgm2": 1.2})
    small = changed(small, load={"rating_kva": 63, "subtransient_reactance": 0.09, "inertia_kgm2": 0.41})
    found = select(catalogue, small)
    assert found.recommended.coupling.t_kn_nm < found.options[0].coupling.t_kn_nm / 3


def test_the_margin_is_where_larger_harmonics_fail(catalogue):
    best = select(catalogue, SET).options[0]
    names = best.coupling.range.key, best.coupling.size, best.coupling.element.key

    def status(factor):
        rows = [
            {"side": "drive", "order": row.order, "amplitude_nm": factor * row.amplitude_nm}
            for row in best.duty.vibration.estimates
        ]
        return verify(catalogue, changed(SET, vibration={"excitations": rows}), *names).status

    margin = excitation_margin(best)
    assert (best.status, status(0.999 * margin), status(1.001 * margin)) == (
        Status.OPEN,
        Status.SUITABLE,
        Status.UNSUITABLE,
    )


def test_the_fit_follows_the_table_and_needs_two_ratings(catalogue):
    fit = catalogue.alternator_fits[4]
    shares = [row.inertia_kgm2 / (fit.a * row.rating_kva**fit.b) for row in Alternator.objects.all()]
    assert (len(shares), round(min(shares), 2), round(max(shares), 2)) == (57, 0.72, 1.59)
    rows = [{"poles": 2, "rating_kva": kva, "inertia_kgm2": kva / 500} for kva in (10, 40)]
    assert (alternator_fits(rows)[2].a, alternator_fits(rows[:1])) == (0.002, {})


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (changed(SET, load={"kind": "fan"}), "load.rating_kva"),
        (changed(SET, drive={"power_kw": 200}, load={"rating_kva": None}), "load.rating_kva"),
        (changed(SET, load={"subtransient_reactance": 12}), "load.subtransient_reactance"),
        (SET | {"assume": None}, "drive.power_kw"),
    ],
)
def test_what_contradicts_itself_is_refused_at_its_field(post, body, field):
    answer = post("select", body)
    assert (answer.status_code, answer.json()["detail"][0]["field"]) == (422, field)
