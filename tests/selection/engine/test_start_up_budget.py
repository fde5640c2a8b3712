"""Runs that end at their peak, and the work that they share."""

import math

import pytest

from selection.engine.start_up import budget
from selection.engine.start_up.budget import Budget
from selection.engine.start_up.motor import InductionMachine, Motor
from selection.engine.start_up.plant import LoadCurve, Plant, Shaft
from selection.engine.start_up.simulation import Simulation
from selection.engine.start_up.supply import SoftStarter
from tests.support.drive_trains import START_UP

MOTOR = Motor.model_validate(START_UP["motor"])
MACHINE = InductionMachine.from_circuit(MOTOR, MOTOR.circuit)
PROGRESSIVE = ((600, 69_860), (1200, 117_860), (1800, 155_870), (2400, 190_090))
HARD_START = "/start-up/?power_kw=2.2&speed_rpm=2850&drive_inertia_kgm2=0.004&load_inertia_kgm2=0.4"


@pytest.mark.parametrize("ramp", [None, SoftStarter()])
@pytest.mark.parametrize("j_load", [1, 7, 60])
@pytest.mark.parametrize("spring", [PROGRESSIVE, ((0, 20_000),), ((0, 190_090),), ((0, 900_000),)])
def test_a_trial_finds_the_peak_of_the_whole_start(spring, j_load, ramp):
    plant = Plant(MACHINE, 1485 * math.tau / 60, 930, LoadCurve.QUADRATIC, ramp)
    shaft = Shaft(3, j_load, spring, 0.8)
    whole = Simulation(plant, shaft).run().peak_nm
    assert Budget().trial(plant, shaft, 3 * whole).peak_nm == pytest.approx(whole, rel=0.01)
    assert Budget().trial(plant, shaft, 0.95 * whole).peak_nm > 0.95 * whole


@pytest.mark.django_db
def test_a_shaft_that_never_stops_swinging_leaves_work_for_the_options(client, monkeypatch):
    made = []

    class Counted(Simulation):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            made.append(self)

    monkeypatch.setattr(budget, "Simulation", Counted)
    assert client.get(HARD_START).status_code == 200
    assert len(made) > 10
    assert sum(each.evaluations for each in made) <= budget.EVALUATIONS + len(made)
