import html

import pytest

from selection.forms import read_inputs
from tests.support.links import link

SET = {"power_kw": "250 kVA", "speed_rpm": "1500"}
ENGINE = {"drive_kind": "combustion-engine", "load_kind": "generator", "power_kw": "200", "speed_rpm": "1500"}


@pytest.mark.parametrize("typed", ["250 kVA", "250kva", "250 KVA", "0.25 MVA"])
@pytest.mark.parametrize(
    "form", [{}, {"typed_in": "us", "drive_kind": "electric-motor"}], ids=["link", "form"]
)
def test_kva_typed_as_the_power_is_a_generating_set_and_so_is_its_link(snapshot, typed, form):
    inputs = read_inputs(SET | form | {"power_kw": typed}, snapshot)
    for duty in (inputs.duty, read_inputs(inputs.parameters, snapshot).duty):
        assert (duty.load.kind, duty.load.rating_kva) == ("generator", 250)
        assert (duty.drive.kind, duty.drive.connection) == ("combustion-engine", "flywheel")
        assert duty.drive.power_kw == pytest.approx(0.8 * 250 / 0.93)


@pytest.mark.parametrize(
    ("more", "field"),
    [
        ({"load_kind": "fan"}, "power_kw"),
        ({"rating_kva": "300"}, "power_kw"),
        ({"power_kw": "many kVA"}, "power_kw"),
        ({"power_kw": "0 kVA"}, "rating_kva"),
        ({"power_kw": "200", "subtransient_reactance": "0.12"}, "rating_kva"),
        ({"power_kw": "200", "load_kind": "fan", "rating_kva": "250"}, "rating_kva"),
    ],
)
def test_a_contradiction_is_refused_at_its_field(client, snapshot, more, field):
    errors = read_inputs(SET | more, snapshot).errors
    assert list(errors) == [field]
    assert errors[field] in html.unescape(client.get(link(SET | more)).text)


@pytest.mark.parametrize("typed", ["0.117", "11.7", "11.7 %"])
def test_a_reactance_is_read_per_unit_or_in_per_cent(snapshot, typed):
    load = read_inputs(SET | {"subtransient_reactance": typed}, snapshot).duty.load
    assert load.subtransient_reactance == pytest.approx(0.117)


@pytest.mark.parametrize(
    ("said", "connection"),
    [
        ({}, "flywheel"),
        ({"range": "bowex-elastic"}, "flywheel"),
        ({"connection": "shafts", "typed_in": "si"}, "shafts"),
        ({"drive_shaft_mm": "80"}, "shafts"),
        ({"coupling": "rotex/92-sha-t-pur/90"}, "shafts"),
        ({"maker": "Renold"}, "shafts"),
        ({"load_kind": "fan"}, "shafts"),
    ],
)
def test_an_engine_with_a_generator_is_on_a_flywheel_unless_said_otherwise(snapshot, said, connection):
    assert read_inputs(ENGINE | said, snapshot).duty.drive.connection == connection


def test_the_page_shows_the_short_circuits_working_and_the_margin(client, db):
    sheets = {"subtransient_reactance": "12 %", "drive_inertia_kgm2": "2.4", "cylinders": "6"}
    text = html.unescape(client.get(link(SET | sheets)).text)
    assert "9550 · 250 / (1500 · 0.12)" in text and "times the estimated harmonics" in text
