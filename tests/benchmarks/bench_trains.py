"""Drive trains and the start-up, and both response sweeps against openTorsion."""

from urllib.parse import urlencode

import numpy as np

from selection.engine.duty import Duty
from selection.engine.vibration.train import DriveTrain
from selection.engine.vibration.two_masses import TwoMasses
from tests.benchmarks.harness import HTMX, requester
from tests.support.drive_trains import (
    ENGINE_AND_GENERATOR,
    NAMEPLATE,
    SIX_CYLINDER_SET,
    START_UP,
    as_page_inputs,
    largest_train,
    oscillator,
)
from tests.support.duties import changed
from tests.support.links import link
from tests.support.open_torsion import OpenTorsionTrain

SPEEDS = np.linspace(700, 1800, 200)
STIFFNESSES = np.geomspace(5e3, 3e6, 51).tolist()
TWO_MASSES = changed(
    ENGINE_AND_GENERATOR,
    drive={"chain": [{"inertia_kgm2": 2.3}]},
    load={"chain": [{"inertia_kgm2": 2.45}]},
    vibration={
        "excitations": [row | {"mass": 1} for row in ENGINE_AND_GENERATOR["vibration"]["excitations"]]
    },
)


def against_opentorsion(bench, name, model, body, at_least):
    """51 couplings, 6 orders and 200 speeds. Ours includes building the model; openTorsion's does not."""
    duty = Duty.model_validate(body)
    couplings = [oscillator(duty, c, own=(c * 3e-7, c * 3e-7)) for c in STIFFNESSES]
    trains = [OpenTorsionTrain(duty, each, each.stiffness) for each in couplings]

    def ours():
        return model(duty).sweep(couplings, STIFFNESSES, SPEEDS)

    def theirs():
        return [train.order_torques(SPEEDS) for train in trains]

    np.testing.assert_allclose(
        ours()[::10], [train.order_torques(SPEEDS) for train in trains[::10]], rtol=1e-3
    )
    return bench.ratio(f"Sweep of {name}: openTorsion's time over ours", theirs, ours, at_least=at_least)


def measure(bench):
    def request(name, path, body=None, headers=None, **bounds):
        return bench.against_healthz(name, requester(bench.server, path, body, headers), **bounds)

    yield against_opentorsion(bench, "two masses", TwoMasses, TWO_MASSES, at_least=200)
    yield against_opentorsion(bench, "12 masses", DriveTrain, ENGINE_AND_GENERATOR, at_least=100)
    live = f"/?{urlencode(as_page_inputs(ENGINE_AND_GENERATOR))}"
    yield request("Live update, 12 masses and 6 orders", live, headers=HTMX, at_most=30)
    on_a_pump = SIX_CYLINDER_SET | {
        "load_kind": "centrifugal-pump",
        "speed_rpm": "2100",
        "load_inertia_kgm2": "0.8",
    }
    for name, parameters, target in (
        ("6 cylinders, 24 orders, misfire: generator", SIX_CYLINDER_SET, 50),
        ("6 cylinders, 24 orders, misfire: from idle", on_a_pump, 50),
        ("the largest train, too rough for any size", largest_train(), 300),
        ("the largest train, where only peaks fail it", largest_train(amplitude_nm=60), 300),
    ):
        yield request(f"Live update, {name}", link(parameters), headers=HTMX, at_most=target)
    yield request(
        "API selection, 12 masses and 6 orders", "/api/v1/select", ENGINE_AND_GENERATOR, at_most=100
    )
    yield request("API start-up, with the search for options", "/api/v1/start-up", START_UP, at_most=300)
    by_nameplate = changed(START_UP, motor={"circuit": None, "nameplate": NAMEPLATE})
    yield request("API start-up from the nameplate", "/api/v1/start-up", by_nameplate, at_most=300)
    page = "/start-up/?power_kw=160&speed_rpm=1485&drive_inertia_kgm2=2.9&load_inertia_kgm2=6.8"
    yield request("Start-up page, with charts and options", page, at_most=300)
