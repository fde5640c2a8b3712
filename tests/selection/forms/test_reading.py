from urllib.parse import parse_qsl

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from selection.forms import read_inputs
from selection.forms.display import form_state
from tests.support.links import DIESEL, orders


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("power_kw", "1,5", 1.5),
        ("power_kw", "20 hp", 14.914),
        ("speed_rpm", "1 485", 1485),
        ("speed_rpm", "1.485", 1485),
        ("speed_rpm", "1,485", 1485),
        ("drive_shaft_mm", "1 1/8 in", 28.575),
        ("temperature_c", "−20", -20),
        ("temperature_c", "158 °F", 70),
    ],
)
def test_a_number_is_taken_as_people_type_it(read, language, name, text, value):
    with translation.override(language):
        assert read(**{name: text}).value(name) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(("language", "value", "echo"), [("en", 1.485, "1.485"), ("de", 1485, "1485")])
def test_the_language_decides_an_ambiguous_number_and_the_link_keeps_it(
    read, snapshot, language, value, echo
):
    with translation.override(language):
        inputs = read(power_kw="1.485")
        assert echo in form_state(inputs, snapshot)["echoes"]["power_kw"]
    for other in ("en", "de"):
        with translation.override(other):
            assert read_inputs(dict(parse_qsl(inputs.query)), snapshot).duty.drive.power_kw == value


@given(st.decimals("0.001", "9999", places=3), st.sampled_from(["", " hp", " kW"]), st.sampled_from(".,"))
def test_a_link_gives_the_same_duty_in_either_language(read, snapshot, number, unit, mark):
    inputs = read(power_kw=str(number).replace(".", mark) + unit, typed_in="us", temperature_c="104")
    with translation.override("de"):
        for query in (inputs.query, inputs.plain_query):
            assert read_inputs(dict(parse_qsl(query)), snapshot).duty == inputs.duty is not None


def test_equal_figures_give_equal_plain_links(read):
    spelt = read(power_kw="1,5 kW", speed_rpm="1 470", load_wk2_lbft2="1e1", drive_shaft_mm='1 1/8"')
    plain = read(power_kw="1.5", speed_rpm="1470", load_wk2_lbft2="10", drive_shaft_mm="1.1250 in")
    assert spelt.plain_query == plain.plain_query == plain.query


@pytest.mark.parametrize(
    ("texts", "name", "cause"),
    [
        ({"power_kw": "abc"}, "power_kw", "abc"),
        ({"power_kw": "nan"}, "power_kw", "nan"),
        ({"power_kw": "5 mm"}, "power_kw", "mm"),
        ({"power_kw": "-5"}, "power_kw", "greater than zero"),
        ({"temperature_c": "-300"}, "temperature_c", "at least"),
        ({"load_kind": "toaster"}, "load_kind", "not among the choices"),
        ({"speed_min_rpm": "2000"}, "speed_min_rpm", "above the highest"),
        (orders((0, 100)), "order_1", "greater than zero"),
        (orders((-2, 100)), "order_1", "greater than zero"),
        ({"order_1": "2"}, "order_1_amplitude_nm", "missing"),
        ({"order_49": "2"}, "order_paste", "48 rows"),
        ({"peak_torque_ratio": "2", "drive_peak_torque_nm": "300"}, "peak_torque_ratio", "not both"),
    ],
)
def test_a_bad_input_is_refused_at_its_field_with_the_cause(read, texts, name, cause):
    inputs = read(**texts)
    assert (inputs.duty, list(inputs.errors)) == (None, [name])
    assert cause in inputs.errors[name]


def test_an_electric_motor_gets_a_marked_starting_torque_and_an_engine_none(read):
    motor = read()
    assert (motor.duty.drive.peak_torque_ratio, motor.mark("peak_torque_ratio")) == (2.5, "assumed")
    assert read(drive_peak_torque_nm="300").duty.drive.peak_torque == 300
    assert read(drive_shock="none").duty.drive.peak_torque is None
    assert read(**DIESEL).duty.drive.peak_torque is None


def test_a_preset_fills_only_what_is_empty(snapshot):
    inputs = read_inputs({"motor": "180L-4-22", "drive_shaft_mm": "50"}, snapshot)
    assert (inputs.duty.drive.power_kw, inputs.mark("power_kw")) == (22, "typical")
    assert (inputs.duty.drive.shaft_mm, inputs.mark("drive_shaft_mm")) == (50, "")


def test_a_nema_frame_gives_an_inch_shaft(read):
    drive = read(nema_frame="286T").duty.drive
    assert (drive.shaft_mm, drive.inch_shaft) == (pytest.approx(1.875 * 25.4), True)


def test_a_variable_frequency_drive_gets_a_speed_range(read):
    drive = read(drive_kind="variable-frequency").duty.drive
    assert (drive.lowest_speed, drive.highest_speed) == (294, 1470)


def test_a_link_that_names_a_flywheel_means_an_engine(read):
    assert read(flywheel="11.5").duty.drive.is_engine
    assert "flywheel" in read(flywheel="11.5", drive_kind="electric-motor").errors


@pytest.mark.parametrize(
    ("texts", "inertia"),
    [
        ({"load_gd2_kgm2": "8"}, 2),
        ({"load_wk2_lbft2": "100"}, 4.2140),
        ({"load_inertia_kgm2": "32", "load_speed_ratio": "0.25"}, 2),
        ({"load_cylinder_mm": "400", "load_cylinder_length_mm": "100"}, 1.9729),
        (
            {"load_cylinder_mm": "400", "load_cylinder_bore_mm": "200", "load_cylinder_length_mm": "100"},
            1.8496,
        ),
    ],
)
def test_an_inertia_can_be_given_in_other_ways(read, texts, inertia):
    assert read(**texts).duty.load.inertia == pytest.approx(inertia, rel=1e-4)


def test_the_cylinders_give_estimated_orders_until_real_ones_are_entered(read):
    estimated = read(**DIESEL, cylinders="6").duty.vibration
    assert estimated.estimated
    assert [each.order for each in estimated.excitations][:2] == [3, 6]
    real = read(**DIESEL, cylinders="6", **orders((3, 500))).duty.vibration
    assert (real.estimated, len(real.excitations)) == (False, 1)
