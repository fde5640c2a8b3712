import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from selection.engine.choice.nearest_miss import nearest_miss
from selection.engine.duty import Duty
from selection.engine.duty.chain import spring_ratios
from selection.engine.result import Status, Verdict
from selection.engine.vibration.shaft_torques import ShaftTorques
from selection.engine.vibration.train import DriveTrain
from selection.engine.vibration.two_masses import TwoMasses
from tests.support.drive_trains import (
    CRANKSHAFT,
    ENGINE_AND_GENERATOR,
    FullTrain,
    brute_force,
    oscillator,
    random_train,
)
from tests.support.duties import GENERATING_SET, changed, select, verify
from tests.support.open_torsion import OpenTorsionTrain

seeds = st.integers(0, 10**6)
SPEEDS = np.linspace(100, 4000, 20)
slow = settings(max_examples=settings().max_examples // 2)


def figures(response):
    return response.torque.value, response.power.value, response.passage.torque_nm if response.passage else 0


@given(seeds, st.booleans())
def test_random_trains_agree_with_opentorsion_on_frequencies_and_response(seed, branches):
    duty, coupling = random_train(seed, most_masses=8, branches=branches)
    ours, theirs = DriveTrain(duty), OpenTorsionTrain(duty, coupling, coupling.stiffness)
    frequencies = ours.natural_frequencies(coupling, coupling.stiffness)
    assert frequencies == pytest.approx(theirs.natural_frequencies(), rel=1e-6)
    torques = ours.order_torques(coupling, coupling.stiffness, SPEEDS)
    assert torques == pytest.approx(theirs.order_torques(SPEEDS), rel=1e-4, abs=1e-9)


@given(seeds, st.booleans())
def test_random_trains_agree_with_a_dense_solve_in_each_shafts_own_angle(seed, branches):
    duty, coupling = random_train(seed, branches=branches)
    torques = DriveTrain(duty).order_torques(coupling, coupling.stiffness, SPEEDS)
    expected = FullTrain(duty, coupling).order_torques(coupling.stiffness, SPEEDS)
    assert torques == pytest.approx(expected, rel=1e-4, abs=1e-9)


@given(seeds)
def test_mode_shapes_solve_the_equations_of_motion(seed):
    duty, coupling = random_train(seed, gears=False, branches=True)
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
    assert_the_worst_case_is_found(*random_train(seed, by_frequency_factor=by_frequency_factor))


@slow
@given(seeds, st.booleans())
def test_so_is_that_of_a_branched_phased_and_damped_train(seed, by_frequency_factor):
    assert_the_worst_case_is_found(
        *random_train(seed, by_frequency_factor=by_frequency_factor, branches=True)
    )


def assert_the_worst_case_is_found(duty, coupling):
    model, by_frequency_factor = DriveTrain(duty), coupling.by_frequency_factor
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


@given(seeds)
def test_phases_never_raise_a_torque_above_the_sum_of_amplitudes(seed):
    duty, coupling = random_train(seed, branches=True)
    rows = [row.model_copy(update={"phase_deg": None}) for row in duty.vibration.excitations]
    bare = duty.with_values(vibration=duty.vibration.with_values(excitations=tuple(rows)))
    phased, summed = (
        DriveTrain(each).order_torques(coupling, coupling.stiffness, SPEEDS) for each in (duty, bare)
    )
    assert (phased <= summed * (1 + 1e-9)).all()


def engine(chain, firing_order, rows):
    drive = {"kind": "combustion-engine", "torque_nm": 1000, "speed_rpm": 1500, "chain": chain}
    load = {"chain": [{"inertia_kgm2": 2}]}
    return Duty.model_validate(
        {"drive": drive | {"firing_order": firing_order}, "load": load, "vibration": {"excitations": rows}}
    )


@given(st.integers(1, 12).flatmap(lambda count: st.permutations(range(1, count + 1))))
def test_an_evenly_firing_rigid_engine_leaves_only_its_major_orders(firing_order):
    count, orders = len(firing_order), np.arange(1, 25) / 2
    throws = [{"inertia_kgm2": 0.05, "stiffness_nm_per_rad": 1e13, "cylinder": n + 1} for n in range(count)]
    rows = [{"side": "drive", "order": order, "amplitude_nm": 100} for order in orders.tolist()]
    duty = engine([*throws, {"inertia_kgm2": 2}], firing_order, rows)
    coupling = oscillator(duty, 20_000)
    torques = DriveTrain(duty).order_torques(coupling, 20_000, np.array([1500.0]))[:, 0]
    lumped = engine(
        [{"inertia_kgm2": duty.drive.inertia}], firing_order, [row | {"per_cylinder": True} for row in rows]
    )
    is_major = orders % (count / 2) == 0
    assert TwoMasses(lumped).orders.tolist() == orders[is_major].tolist()
    assert torques[is_major] == pytest.approx(
        TwoMasses(lumped).order_torques(coupling, 20_000, np.array([1500.0]))[:, 0], rel=1e-4
    )
    assert (torques[~is_major] < 1e-3).all()


@slow
@given(st.permutations(range(1, 7)), st.floats(-180, 180))
def test_a_firing_order_equals_a_phased_row_for_each_cylinder(firing_order, phase):
    chain = [mass | {"relative_damping": 0.2} for mass in CRANKSHAFT]
    once = [
        {"side": "drive", "order": order, "amplitude_nm": 300, "phase_deg": phase}
        for order in (0.5, 2.5, 3, 4.5)
    ]
    each = [
        row | {"mass": cylinder + 2, "phase_deg": phase - row["order"] * 120 * place}
        for row in once
        for place, cylinder in enumerate(firing_order)
    ]
    duty, spelt_out = engine(chain, firing_order, once), engine(chain, firing_order, each)
    coupling = oscillator(duty, 20_000)
    expected = FullTrain(spelt_out, coupling).order_torques(20_000, SPEEDS)
    assert DriveTrain(duty).order_torques(coupling, 20_000, SPEEDS) == pytest.approx(
        expected, rel=1e-4, abs=1e-6
    )


@given(seeds)
def test_the_torque_in_every_shaft_agrees_with_a_dense_solve(seed):
    duty, coupling = random_train(seed, branches=True)
    ratios = np.array([*spring_ratios(duty.drive.chain), 1, *spring_ratios(duty.load.chain)])
    referred = ShaftTorques(DriveTrain(duty), coupling).at(SPEEDS, np.full(len(SPEEDS), coupling.stiffness))
    expected = FullTrain(duty, coupling).spring_torques(coupling.stiffness, SPEEDS).sum(axis=1)
    assert referred / ratios[:, None] == pytest.approx(expected, rel=1e-4, abs=1e-6)


def test_the_shafts_worst_cases_are_nearly_always_within_one_percent_of_a_dense_sweep():
    shares = []
    for seed in range(40):
        duty, coupling = random_train(seed, branches=True)
        model, train, drive = DriveTrain(duty), FullTrain(duty, coupling), duty.drive
        shafts, largest = ShaftTorques(model, coupling), 0
        for c in np.unique(np.geomspace(*coupling.band, 9)):
            speeds = train.dense_speeds(
                c, max(drive.lowest_speed, drive.highest_speed / 300), drive.highest_speed
            )
            largest = np.maximum(largest, shafts.at(speeds, np.full(len(speeds), c)).max(axis=1))
        found = shafts.worst(model.responses([coupling])[0].torque)
        shares.append(min([each.value for each in found] / largest))
    assert np.percentile(shares, 10) > 0.99
    assert min(shares) > 0.7


@given(seeds, st.booleans(), st.booleans())
def test_a_lower_bound_never_exceeds_the_worst_case(seed, by_frequency_factor, as_a_large_train):
    duty, coupling = random_train(seed, by_frequency_factor=by_frequency_factor, branches=True)
    model = DriveTrain(duty)
    model.is_large = as_a_large_train
    bounds, worst = (figures(each([coupling])[0]) for each in (model.lower_bounds, model.responses))
    assert all(bound <= value for bound, value in zip(bounds, worst, strict=True))


@pytest.mark.parametrize(("damping", "scale"), [(0.2, 1), (0, 1), (0.02, 0.2), (0.2, 300)])
def test_ruling_sizes_out_by_bounds_changes_no_choice(catalogue, monkeypatch, damping, scale):
    chain = [mass | {"relative_damping": damping} for mass in ENGINE_AND_GENERATOR["drive"]["chain"]]
    rows = ENGINE_AND_GENERATOR["vibration"]["excitations"]
    body = changed(
        ENGINE_AND_GENERATOR,
        drive={"chain": chain, "cylinders": 6},
        vibration={"excitations": [row | {"amplitude_nm": scale * row["amplitude_nm"]} for row in rows]},
        wanted={"maker": "KTR"},
    )

    def choices():
        selection = select(catalogue, body)
        found = [*selection.options, nearest_miss(selection.assessor)]
        return [
            (each.coupling, [(check.key, check.verdict, round(check.demand or 0)) for check in each.checks])
            for each in found
        ]

    screened = choices()
    monkeypatch.setattr(DriveTrain, "lower_bounds", DriveTrain.responses)
    assert screened == choices()
