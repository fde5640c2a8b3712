import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from selection.engine.duty import Duty
from selection.engine.result import Status, Verdict
from selection.engine.vibration.train import DriveTrain
from selection.engine.vibration.two_masses import TwoMasses
from tests.support.drive_trains import ENGINE_AND_GENERATOR, FullTrain, brute_force, oscillator, random_train
from tests.support.duties import GENERATING_SET, changed, select, verify
from tests.support.open_torsion import OpenTorsionTrain

seeds = st.integers(0, 10**6)
SPEEDS = np.linspace(100, 4000, 20)
slow = settings(max_examples=settings().max_examples // 2)


def figures(response):
    return response.torque.value, response.power.value, response.passage.torque_nm if response.passage else 0


@given(seeds)
def test_random_chains_agree_with_opentorsion_on_frequencies_and_response(seed):
    duty, coupling = random_train(seed, most_masses=8, gears=False)
    ours, theirs = DriveTrain(duty), OpenTorsionTrain(duty, coupling, coupling.stiffness)
    frequencies = ours.natural_frequencies(coupling, coupling.stiffness)
    assert frequencies == pytest.approx(theirs.natural_frequencies(), rel=1e-6)
    torques = ours.order_torques(coupling, coupling.stiffness, SPEEDS)
    assert torques == pytest.approx(theirs.order_torques(SPEEDS), rel=1e-4, abs=1e-9)


@given(seeds)
def test_gear_stages_agree_with_equations_in_each_shafts_own_angle(seed):
    duty, coupling = random_train(seed)
    torques = DriveTrain(duty).order_torques(coupling, coupling.stiffness, SPEEDS)
    expected = FullTrain(duty, coupling).order_torques(coupling.stiffness, SPEEDS)
    assert torques == pytest.approx(expected, rel=1e-4, abs=1e-9)


@given(seeds)
def test_mode_shapes_solve_the_equations_of_motion(seed):
    duty, coupling = random_train(seed, gears=False)
    model, train = DriveTrain(duty), FullTrain(duty, coupling)
    omegas = math.tau * np.array(model.natural_frequencies(coupling, coupling.stiffness))
    shapes = model.mode_shapes(coupling, coupling.stiffness)
    spring_torques = shapes @ train.matrix(coupling.stiffness).real
    assert spring_torques == pytest.approx(omegas[:, None] ** 2 * shapes * train.inertias, abs=1e-3)
    assert shapes.max(axis=1) == pytest.approx(1)


@given(seeds, st.booleans())
def test_two_masses_equal_the_closed_form(seed, by_frequency_factor):
    duty, coupling = random_train(seed, most_masses=1, by_frequency_factor=by_frequency_factor)
    chain, closed = DriveTrain(duty), TwoMasses(duty)
    torques = chain.order_torques(coupling, coupling.stiffness, SPEEDS)
    assert torques == pytest.approx(closed.order_torques(coupling, coupling.stiffness, SPEEDS), rel=1e-9)
    (ours,), (theirs,) = chain.responses([coupling]), closed.responses([coupling])
    assert figures(ours) == pytest.approx(figures(theirs), rel=0.01)
    if theirs.passage:
        assert (ours.passage.torque_nm, ours.passage.order) == pytest.approx(
            (theirs.passage.torque_nm, theirs.passage.order), rel=1e-6
        )


@slow
@given(seeds, st.booleans())
@example(804, False)  # a narrow peak that is highest at the stiff end of the band
@example(1345, True)  # a peak that is highest at both ends of the band
@example(757, False)  # two narrow peaks that cross inside the band
@example(1422, False)  # a narrow peak that grows with the stiffness without moving
@example(1558, False)  # two orders whose peaks merge between their tops
def test_the_worst_case_is_within_one_percent_of_a_dense_sweep(seed, by_frequency_factor):
    duty, coupling = random_train(seed, by_frequency_factor=by_frequency_factor)
    model = DriveTrain(duty)
    (response,) = model.responses([coupling])
    torque, heat = brute_force(duty, coupling, lambda c, speeds: model.order_torques(coupling, c, speeds), 25)
    assert response.torque.value >= 0.99 * torque
    assert by_frequency_factor or response.power.value >= 0.99 * heat
    at_the_worst = model.order_torques(
        coupling, response.torque.stiffness, np.array([response.torque.speed_rpm])
    )
    assert at_the_worst.sum() == pytest.approx(response.torque.value, rel=1e-3)


def test_an_undamped_shafts_peak_is_found_though_a_sweep_of_ten_thousand_speeds_misses_it():
    crank = {"inertia_kgm2": 0.1, "stiffness_nm_per_rad": 2e5}
    duty = Duty.model_validate(
        {
            "drive": {
                "torque_nm": 900,
                "speed_rpm": 3000,
                "speed_min_rpm": 900,
                "chain": [crank, {"inertia_kgm2": 5}],
            },
            "load": {"chain": [{"inertia_kgm2": 2}]},
            "vibration": {"excitations": [{"side": "drive", "mass": 1, "order": 6, "amplitude_nm": 1}]},
        }
    )
    coupling = oscillator(duty, 3000)
    (response,) = DriveTrain(duty).responses([coupling])
    train = FullTrain(duty, coupling)
    true_peak = train.order_torques(3000, train.dense_speeds(3000, 900, 3000)).max()
    assert train.order_torques(3000, np.linspace(900, 3000, 10_000)).max() < true_peak / 5
    assert response.torque.value == pytest.approx(true_peak, rel=0.002)
    assert response.passage.torque_nm == pytest.approx(true_peak, rel=0.01)


@slow
@given(seeds)
def test_splitting_a_mass_across_a_very_stiff_spring_changes_nothing(seed):
    duty, coupling = random_train(seed)
    *rest, last = duty.load.chain
    half = last.model_copy(update={"inertia_kgm2": last.inertia_kgm2 / 2})
    chain = (*rest, half.model_copy(update={"stiffness_nm_per_rad": 1e13}), half)
    split = duty.model_copy(update={"load": duty.load.model_copy(update={"chain": chain})})
    whole, parted = DriveTrain(duty), DriveTrain(split)
    assert parted.natural_frequencies(coupling, coupling.stiffness)[:-1] == pytest.approx(
        whole.natural_frequencies(coupling, coupling.stiffness), rel=1e-5
    )
    assert figures(parted.responses([coupling])[0]) == pytest.approx(
        figures(whole.responses([coupling])[0]), rel=0.002
    )


def test_a_couplings_result_does_not_depend_on_the_others_in_the_sweep():
    duty = Duty.model_validate(ENGINE_AND_GENERATOR)
    couplings = [oscillator(duty, c, band=(0.4, 1.1), own=(0.05, 0.05)) for c in np.geomspace(3e3, 3e6, 12)]
    couplings[5] = replace(couplings[5], by_frequency_factor=True)
    together = DriveTrain(duty).responses(couplings)
    for coupling, response in zip(couplings, together, strict=True):
        assert figures(DriveTrain(duty).responses([coupling])[0]) == pytest.approx(figures(response))


def test_a_rigid_chain_selects_what_two_masses_select(catalogue):
    drive = dict(GENERATING_SET["drive"])
    half = {"inertia_kgm2": drive.pop("inertia_kgm2") / 2}
    excitations = [each | {"mass": 1} for each in GENERATING_SET["vibration"]["excitations"]]
    as_chain = changed(GENERATING_SET, vibration={"excitations": excitations}) | {
        "drive": drive | {"chain": [half | {"stiffness_nm_per_rad": 1e12}, half]}
    }
    options = [select(catalogue, body).options for body in (as_chain, GENERATING_SET)]
    assert [(each.coupling, each.status) for each in options[0]] == [
        (each.coupling, each.status) for each in options[1]
    ]


def test_a_shaft_resonance_that_two_masses_cannot_show_rules_a_coupling_out(catalogue):
    coupling = select(catalogue, ENGINE_AND_GENERATOR).recommended.coupling
    choice = coupling.range.key, coupling.size, coupling.element.key
    assert verify(catalogue, ENGINE_AND_GENERATOR, *choice).status is Status.SUITABLE
    undamped = [mass | {"relative_damping": 0} for mass in ENGINE_AND_GENERATOR["drive"]["chain"]]
    without_damper = verify(catalogue, changed(ENGINE_AND_GENERATOR, drive={"chain": undamped}), *choice)
    assert without_damper.check("vibratory-torque").verdict is Verdict.FAIL


def test_a_chain_with_the_other_sides_inertia_unknown_stays_open(catalogue):
    body = ENGINE_AND_GENERATOR | {"load": {"kind": "generator"}}
    assert {option.status for option in select(catalogue, body).options} == {Status.OPEN}
