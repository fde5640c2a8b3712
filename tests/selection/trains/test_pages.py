import re

import pytest

from selection.charts.plot import TOP
from selection.forms import read_inputs
from tests.support.drive_trains import ENGINE_AND_GENERATOR, SIX_CYLINDER_SET, as_page_inputs
from tests.support.links import DIESEL, DIESEL_FROM_IDLE, GENERATING_SET, WHEEL_LOADER, link
from tests.support.sales import pdf_text, squeezed

pytestmark = pytest.mark.django_db
TRAIN = as_page_inputs(ENGINE_AND_GENERATOR)
PUMP = {"inertia_kgm2": 3, "speed_ratio": 0.4}
GEARBOX_AND_PUMPS = (
    {"name": "Gearbox", "inertia_kgm2": 0.3, "stiffness_nm_per_rad": 9e4, "spring_speed_ratio": 1},
    PUMP | {"name": "Pump A", "stiffness_nm_per_rad": 4e5, "damping_to_ground_nms_per_rad": 30},
    PUMP | {"name": "Pump B", "joined_to": 1},
)
BRANCHED = (
    {"power_kw": 110, "speed_rpm": 1480, "drive_inertia_kgm2": 1.9, "load_kind": "piston-pump"}
    | {"order_1": 3, "order_1_amplitude_nm": 150, "order_1_mass": 2}
    | {f"load_mass_{n}_{name}": mass[name] for n, mass in enumerate(GEARBOX_AND_PUMPS, 1) for name in mass}
)


def test_a_chain_is_drawn_with_its_modes_on_the_page_and_in_the_report(client, post):
    page = client.get(link(TRAIN))
    answer = post("select", ENGINE_AND_GENERATOR).json()["recommended"]
    shown = page.context["outcome"].shown
    assert (shown.coupling.size, shown.f_e_hz) == (answer["size"], pytest.approx(answer["values"]["f_e_hz"]))
    report = pdf_text(client.get(f"/report.pdf{link(TRAIN)[1:]}").content)
    for text in ("Masses and springs", "Mode 11", "Campbell diagram", "Cylinder 6 – Flywheel"):
        assert (text in page.text, squeezed(text) in report) == (True, True)


def explained(client, parameters, **more):
    return client.get(link(parameters, **more)).context["explanation"]


def tables_of(explanation):
    return {
        table["title"]: table["rows"] for section in explanation["sections"] for table in section["tables"]
    }


def test_an_engines_cases_shafts_and_request_are_on_the_page_and_in_the_report(client):
    page = client.get(link(SIX_CYLINDER_SET))
    tables = tables_of(page.context["explanation"])
    cases = ["Normal running", "Misfire", "Passing through resonance", "Short circuit"]
    assert [row[0] for row in tables["Load cases (estimate)"]] == cases
    assert [row[1] for row in tables["Shafts of the train"]] == ["0.2 (assumed)"] * 8
    assert len(tables["Estimated excitations"]) == 24
    assert re.search(r'name="drive_mass_1_relative_damping" value="0.2"', page.text)
    report = pdf_text(client.get(f"/report.pdf{link(SIX_CYLINDER_SET)[1:]}").content)
    for text in (
        *cases,
        "Cylinder 5 – Cylinder 6",
        "1-5-3-6-2-4",
        "the damping of the crankshaft",
        "This coupling takes up to",
    ):
        assert (text, text in page.text, squeezed(text) in report) == (text, True, True)


@pytest.mark.parametrize("parameters", [SIX_CYLINDER_SET, TRAIN, GENERATING_SET, DIESEL_FROM_IDLE, BRANCHED])
def test_the_torque_chart_cuts_off_no_peak(client, parameters):
    chart = explained(client, parameters)["sections"][0]["figures"][0]["svg"]
    curves = re.findall(r'scale\(\.1\)[^>]* d="M([^"]*)"', chart)
    highest = min(int(y) for curve in curves for y in curve.split()[1::2]) / 10
    assert highest >= TOP


def test_the_chart_reaches_a_resonance_far_below_the_operating_range(client):
    page = client.get(link(GENERATING_SET, minimum_load_percent="100", stiffness_tolerance_percent="0"))
    chart = page.context["explanation"]["sections"][0]["figures"][0]["svg"]
    labels = [float(text.replace("\u202f", "")) for text in re.findall(r">([\d.\u202f]+)\u00a0Nm<", chart)]
    assert max(labels) == pytest.approx(
        page.context["outcome"].shown.check("resonance-passage").demand, rel=0.1
    )


def test_a_branch_is_drawn_and_named_as_it_was_understood(client):
    explanation = explained(client, BRANCHED)
    shafts = tables_of(explanation)["Shafts of the train"]
    assert [(row[0], row[2]) for row in shafts] == [("Gearbox – Pump A", "1"), ("Gearbox – Pump B", "0.4")]
    drawing = explanation["sections"][1]["figures"][0]["svg"]
    assert all(words in drawing for words in ("0.4×", "gear stage", "damping to ground"))
    assert any("lies before the gear" in warning for warning in explanation["warnings"])


def test_the_request_asks_each_maker_for_only_what_is_missing(client):
    engine, machine = explained(client, {name: DIESEL[name] for name in DIESEL if "inertia" not in name})[
        "request"
    ].split("\n\n")
    assert all(
        words in engine for words in ("75\u00a0kW", "with the flywheel", "amplitude and phase", "idle speed")
    )
    assert machine.splitlines()[2:] == ["– the moment of inertia"]
    assert explained(client, DIESEL_FROM_IDLE)["request"] == ""


def test_the_page_says_for_which_inertias_the_checks_hold(client):
    parameters = {name: text for name, text in GENERATING_SET.items() if name != "load_inertia_kgm2"}
    assert any(
        "the load’s inertia lies within" in point for point in explained(client, parameters)["open_points"]
    )


def test_cylinders_keep_a_hydrostatic_drive_suitable(client):
    plain, with_cylinders = explained(client, WHEEL_LOADER), explained(client, WHEEL_LOADER, cylinders="4")
    assert (with_cylinders["title"], with_cylinders["status"]) == (plain["title"], "suitable")


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"firing_order": "one, five"}, "firing_order"),
        ({"firing_order": "1-²"}, "firing_order"),
        ({"firing_order": "1-5-3"}, "firing_order"),
        ({"firing_order": ""}, "firing_order"),
        ({"cylinders": "25"}, "cylinders"),
        ({"drive_mass_4_cylinder": "1"}, "drive_mass_3_cylinder"),
        ({"drive_mass_4_joined_to": "4"}, "drive_mass_4_joined_to"),
        ({"drive_mass_4_damping_to_ground_nms_per_rad": "-1"}, "drive_mass_4_damping_to_ground_nms_per_rad"),
        ({"reciprocating_mass_kg": "2"}, "stroke_mm"),
    ],
)
def test_a_wrong_figure_of_the_engine_is_refused_at_its_field(snapshot, change, field):
    errors = read_inputs(SIX_CYLINDER_SET | change, snapshot).errors
    assert list(errors) == [field]
    assert "too large or too small" not in errors[field]
