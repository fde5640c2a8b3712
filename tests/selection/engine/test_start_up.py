import math
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from selection.engine.start_up.motor import Circuit, InductionMachine, Motor, Nameplate
from selection.engine.start_up.motor_estimate import estimate_machine
from selection.engine.start_up.plant import LoadCurve, Plant, Shaft
from selection.engine.start_up.simulation import TOLERANCE, Simulation, TooMuchWork
from selection.engine.start_up.springs import through_twists
from selection.engine.start_up.supply import Feed, SoftStarter, StartingMethod, Supply
from tests.support.drive_trains import CIRCUIT, NAMEPLATE, START_UP

MOTOR = Motor.model_validate(START_UP["motor"])
SINGLE_CAGE = InductionMachine.from_circuit(MOTOR, MOTOR.circuit)
PROGRESSIVE = ((600, 69_860), (1200, 117_860), (1800, 155_870), (2400, 190_090))
LINEAR = ((0, 69_860),)


def estimated(speed_rpm=1485, **ratios):
    return estimate_machine(MOTOR, Nameplate(**NAMEPLATE | ratios), 1029, speed_rpm)


def simulation(machine=SINGLE_CAGE, spring=PROGRESSIVE, j_load=6.8673, load_nm=930, tolerance=TOLERANCE):
    plant = Plant(machine, 1485 * math.tau / 60, load_nm, LoadCurve.QUADRATIC)
    return Simulation(plant, Shaft(2.9673, j_load, spring, 0.8), tolerance)


@pytest.mark.parametrize("cages", [1, 2])
def test_the_motor_settles_on_the_equivalent_circuits_steady_torque(cages):
    machine = SINGLE_CAGE if cages == 1 else estimated()[0]
    # So heavy a load that the run-up never ends, and the motor has all the time to settle.
    run = simulation(machine, j_load=0.5, load_nm=20_000).run()
    slip = 1 - run.speed_rpm[-1:] / 1500
    assert run.air_gap_nm[-1] == pytest.approx(machine.steady_state(slip)[0][0], rel=0.005)


def test_after_the_run_up_the_motor_carries_its_load_at_the_circuits_slip():
    run = simulation().run()
    last_cycles = run.time_s > run.time_s[-1] - 0.1
    speed = run.speed_rpm[last_cycles].mean()
    slips = np.linspace(0.001, 0.02, 2000)
    steady = slips[np.argmax(SINGLE_CAGE.steady_state(slips)[0] >= 930 * ((1 - slips) * 1500 / 1485) ** 2)]
    assert speed == pytest.approx(1500 * (1 - steady), abs=1)
    assert run.air_gap_nm[last_cycles].mean() == pytest.approx(930 * (speed / 1485) ** 2, rel=0.02)


@pytest.mark.parametrize("spring", [PROGRESSIVE, LINEAR, ((0, 190_090),)])
def test_a_tighter_tolerance_moves_the_peak_by_less_than_half_a_percent(spring):
    usual, tight = simulation(spring=spring).run(), simulation(spring=spring, tolerance=1e-9).run()
    assert usual.peak_nm == pytest.approx(tight.peak_nm, rel=0.005)
    assert usual.run_up_s == pytest.approx(tight.run_up_s, rel=0.005)


def test_the_turning_frame_gives_what_stator_coordinates_give():
    r_s, r_r, l_s, l_r, l_m = CIRCUIT.values()
    j_drive, j_load, stiffness, omega = 2.9673, 6.8673, 69_860, math.tau * 50
    damper = 0.8 * stiffness / (math.tau * math.sqrt(stiffness * (1 / j_drive + 1 / j_load)))
    per_inductance = np.linalg.inv([[l_s, l_m], [l_m, l_r]])

    def derivatives(time, state):
        flux_s, flux_r, motor, load, twist = state
        i_s, i_r = per_inductance @ (flux_s, flux_r)
        coupling = stiffness * twist + damper * (motor - load)
        return [
            math.sqrt(2 / 3) * 400 * np.exp(1j * omega * time) - r_s * i_s,
            -r_r * i_r + 2j * motor * flux_r,
            (3 * (flux_s.conjugate() * i_s).imag - coupling) / j_drive,
            (coupling - 930 * (load / (1485 * math.tau / 60)) ** 2) / j_load,
            motor - load,
        ]

    run = simulation(spring=LINEAR).run()
    times = run.time_s[:300]
    _, _, motor, load, twist = solve_ivp(
        derivatives, (0, 0.1), np.zeros(5, complex), t_eval=times, rtol=1e-7
    ).y
    assert run.coupling_nm[:300] == pytest.approx((stiffness * twist + damper * (motor - load)).real, abs=5)


def test_a_long_run_up_along_the_steady_curve_takes_as_long_as_a_fully_integrated_one(monkeypatch):
    shortened = simulation(j_load=60)
    quick = shortened.run()
    monkeypatch.setattr("selection.engine.start_up.simulation.SLOW_CYCLES", math.inf)
    integrated = simulation(j_load=60)
    full = integrated.run()
    assert shortened.evaluations < integrated.evaluations
    assert (quick.run_up_s, quick.peak_nm) == pytest.approx((full.run_up_s, full.peak_nm), rel=0.01)


def test_when_the_work_runs_out_the_run_says_so():
    assert simulation().run(most_evaluations=2500).cut_short
    with pytest.raises(TooMuchWork):
        simulation().run(most_evaluations=10)


def test_the_estimated_circuit_reproduces_an_ordinary_nameplate():
    machine, matches = estimated()
    torques, currents = machine.steady_state(np.append([0.01, 1], np.linspace(0.001, 1, 5000)))
    assert (*torques[:2], torques.max()) == pytest.approx((1029, 2.2 * 1029, 2.8 * 1029), rel=0.005)
    assert currents[1] / currents[0] == pytest.approx(7, rel=0.005)
    assert not any(match.is_off for match in matches)


def test_a_nameplate_that_no_circuit_fits_says_which_figures_are_off():
    _, matches = estimated(
        1400, starting_torque_ratio=1, breakdown_torque_ratio=1.5, starting_current_ratio=9
    )
    assert {"breakdown-torque", "starting-current"} <= {match.key for match in matches if match.is_off}


def softly(j_load, **starter):
    plant = Plant(estimated()[0], 1485 * math.tau / 60, 930, LoadCurve.QUADRATIC, SoftStarter(**starter))
    return Simulation(plant, Shaft(2.9673, j_load, PROGRESSIVE, 0.8))


def test_a_ramp_along_the_steady_curve_agrees_with_a_fully_integrated_one(monkeypatch):
    shortened, integrated = softly(30), softly(30)
    quick = shortened.run()
    monkeypatch.setattr("selection.engine.start_up.simulation.SLOW_CYCLES", math.inf)
    full = integrated.run(10**6)
    assert shortened.evaluations < integrated.evaluations
    assert quick.run_up_s == pytest.approx(full.run_up_s, rel=0.01)
    # A motor that accelerates stays a little under its steady breakdown torque.
    assert full.peak_nm < quick.peak_nm < 1.1 * full.peak_nm


def test_a_ramp_from_the_full_voltage_is_a_direct_start():
    direct = simulation(estimated()[0]).run()
    assert softly(6.8673, initial_voltage_ratio=1).run().peak_nm == pytest.approx(direct.peak_nm)


def test_in_star_the_motor_has_three_times_its_impedance_on_the_same_supply():
    supply, slips = Supply(resistance_ohm=0.007, reactance_ohm=0.017), np.array([1, 0.3, 0.02])
    tripled = Circuit(**{name: 3 * value for name, value in CIRCUIT.items()})
    rewired = Feed(supply).connected(InductionMachine.from_circuit(MOTOR, tripled))
    in_star = Feed(supply, StartingMethod.STAR_DELTA).connected(SINGLE_CAGE)
    assert in_star.steady_state(slips)[0] == pytest.approx(rewired.steady_state(slips)[0])


@given(st.floats(1, 1e5), st.floats(1.2, 3), st.floats(0.5, 10), st.floats(1.05, 3))
def test_the_second_spring_passes_through_both_published_twists(t_kn, overload, twist, further):
    figures = {"t_kn_nm": t_kn, "t_kmax_nm": overload * t_kn, "twist_t_kn_deg": twist}
    curve = through_twists(SimpleNamespace(**figures, twist_t_kmax_deg=further * twist))
    assume(curve and 0.2 < curve[8][1] / curve[0][1] < 10)
    for torque, degrees in ((t_kn, twist), (overload * t_kn, further * twist)):
        torques = np.linspace(0, torque, 2000)
        reached = np.trapezoid(1 / np.interp(torques, *zip(*curve, strict=True)), torques)
        assert math.degrees(reached) == pytest.approx(degrees, rel=0.02)
