"""The live update, and a plain selection by the API with all its options."""

from selection.api.couplings import EXAMPLE_DUTY
from tests.benchmarks.harness import HTMX, requester
from tests.support.duties import changed
from tests.support.links import SCREW_COMPRESSOR, link


def keystrokes(parameters):
    """No two requests in a row are the same."""
    power = float(parameters["power_kw"])
    return [link(parameters, power_kw=f"{power * (0.8 + step / 100):.1f}") for step in range(40)]


def measure(bench):
    first_answer = {"power_kw": "160", "speed_rpm": "1485"}
    pump = {"power_kw": "22", "speed_rpm": "1470", "load_kind": "Centrifugal pump"}
    pump |= {"drive_shaft_mm": "48", "load_shaft_mm": "32"}
    complete = SCREW_COMPRESSOR | {"drive_shaft_mm": "80", "load_shaft_mm": "60", "radial_mm": "0.1"}
    for name, parameters in (
        ("power and speed alone", first_answer),
        ("a pump with its shafts, on typical values", pump),
        ("the 160 kW example", SCREW_COMPRESSOR),
        ("with shafts and misalignment", complete),
    ):
        update = requester(bench.server, keystrokes(parameters), headers=HTMX)
        yield bench.against_healthz(f"Live update, {name}", update, at_most=10)
    unfolded = keystrokes(pump | {"unfolded": "fitting,options,working"})
    folded, opened = (requester(bench.server, each, headers=HTMX) for each in (keystrokes(pump), unfolded))
    yield bench.ratio("Live update of the pump, with every fold open", opened, folded, at_most=2)
    typical_pump = {
        "assume": "typical",
        "drive": {"power_kw": 22, "speed_rpm": 1470, "shaft_mm": 48},
        "load": {"kind": "centrifugal-pump", "shaft_mm": 32},
    }
    for name, body in (("the 160 kW example", EXAMPLE_DUTY), ("a pump on typical values", typical_pump)):
        powers = (body["drive"]["power_kw"] * (0.8 + step / 100) for step in range(40))
        select = requester(
            bench.server, "/api/v1/select", [changed(body, drive={"power_kw": p}) for p in powers]
        )
        yield bench.against_healthz(f"API selection, {name}", select, at_most=10)
    large, shipped = (
        requester(server, keystrokes(SCREW_COMPRESSOR), headers=HTMX)
        for server in (bench.large_server, bench.server)
    )
    yield bench.ratio("Live update, ten times the catalogue", large, shipped, at_most=10)
