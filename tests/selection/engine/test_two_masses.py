"""The reference figures here are model-computed, not published."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from selection.engine.duty import Duty
from selection.engine.vibration.two_masses import TwoMasses
from tests.support.drive_trains import FullTrain, brute_force, oscillator, random_train
from tests.support.open_torsion import OpenTorsionTrain

seeds = st.integers(0, 10**6)


def compressor(*excitations, **speeds):
    return Duty.model_validate(
        {
            "drive": {"torque_nm": 930, "inertia_kgm2": 2.9673, **speeds},
            "load": {"inertia_kgm2": 6.8673},
            "vibration": {
                "excitations": [
                    {"side": side, "order": order, "amplitude_nm": amplitude}
                    for side, order, amplitude in excitations
                ]
            },
        }
    )


def response_of(duty, **coupling):
    return TwoMasses(duty).responses([oscillator(duty, 190_090, **coupling)])[0]


def test_the_worst_case_is_the_model_computed_resonance():
    worst = response_of(compressor(("drive", 2, 500), speed_rpm=1800, speed_min_rpm=700)).torque
    assert (worst.value, worst.speed_rpm) == pytest.approx((2764.27, 1446.19), rel=1e-5)


def test_a_load_side_excitation_takes_the_load_sides_mass_factor():
    worst = response_of(compressor(("load", 2, 500), speed_rpm=1800, speed_min_rpm=700)).torque
    assert worst.value == pytest.approx(2764.27 * 2.9673 / 6.8673, rel=1e-5)


def test_the_run_up_passes_only_resonances_at_or_below_the_highest_speed():
    assert response_of(compressor(("drive", 2, 500), speed_rpm=1446)).passage is None
    passage = response_of(compressor(("drive", 2, 300), ("drive", 2, 200), speed_rpm=1447)).passage
    assert passage.torque_nm == pytest.approx(500 * 6.8673 / 9.8346 * math.tau / 0.8)


@given(seeds, st.sampled_from([6, 48]))
def test_the_worst_case_is_within_one_percent_of_a_dense_sweep(seed, most_orders):
    duty, coupling = random_train(seed, most_masses=1, most_orders=most_orders)
    train = FullTrain(duty, coupling)

    def by_the_formula(stiffness, speeds):
        d, j_drive, j_load = coupling.psi / math.tau, coupling.j_drive, coupling.j_load
        f_e = math.sqrt(stiffness * (j_drive + j_load) / (j_drive * j_load)) / math.tau
        torques = np.zeros((len(train.orders), len(speeds)))
        for order, loads in train.loads(speeds):
            eta, excitation = order * speeds / 60 / f_e, abs(loads @ [j_load, j_drive]) / (j_drive + j_load)
            torques[train.orders.index(order)] += excitation * abs((1 + 1j * d) / (1 - eta**2 + 1j * d))
        return torques

    response = TwoMasses(duty).responses([coupling])[0]
    torque, heat = brute_force(duty, coupling, by_the_formula)
    assert response.torque.value >= 0.99 * torque
    assert response.power.value >= 0.99 * heat
    at_the_worst = by_the_formula(response.torque.stiffness, np.array([response.torque.speed_rpm]))
    assert at_the_worst.sum() == pytest.approx(response.torque.value, rel=1e-6)


@given(seeds)
def test_the_frequency_factor_methods_worst_case_is_within_one_percent_of_a_dense_sweep(seed):
    duty, coupling = random_train(seed, most_masses=1, by_frequency_factor=True)
    model = TwoMasses(duty)
    torque, _ = brute_force(duty, coupling, lambda c, speeds: model.order_torques(coupling, c, speeds))
    assert model.responses([coupling])[0].torque.value >= 0.99 * torque


@given(seeds)
def test_frequency_and_response_agree_with_opentorsion(seed):
    duty, coupling = random_train(seed, most_masses=1)
    ours, theirs = TwoMasses(duty), OpenTorsionTrain(duty, coupling, coupling.stiffness)
    speeds = np.linspace(100, 4000, 20)
    frequencies = ours.natural_frequencies(coupling, coupling.stiffness)
    assert frequencies == pytest.approx(theirs.natural_frequencies(), rel=1e-6)
    torques = ours.order_torques(coupling, coupling.stiffness, speeds)
    assert torques == pytest.approx(theirs.order_torques(speeds), rel=1e-6)
