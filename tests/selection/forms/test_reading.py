from urllib.parse import parse_qsl

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from selection.forms import read_inputs
from selection.forms.display import form_state
from selection.forms.machine_names import machine_named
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
        ({"load_kind": "compressor"}, "load_kind", "Screw compressor"),
        ({"coupling": "rotex 38"}, "coupling", "ROTEX 38, 98 ShA T-PUR"),
        ({"drive_shaft_mm": "1.875"}, "drive_shaft_mm", "inches"),
        ({"load_shaft_mm": "11"}, "load_shaft_mm", "inches"),
        ({"poles": "3"}, "poles", "even"),
        ({"load_power_kw": "15", "load_torque_nm": "90"}, "load_power_kw", "not both"),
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
    estimated = read(**DIESEL, cylinders="6").duty
    assert estimated.is_estimated
    assert [each.order for each in estimated.vibration.estimates][:2] == [3, 6]
    real = read(**DIESEL, cylinders="6", **orders((3, 500))).duty
    assert (real.is_estimated, len(real.vibration.excitations)) == (False, 1)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Förderband", "belt-conveyor"),
        ("foerderband", "belt-conveyor"),
        ("roots", "lobe-blower"),
        ("pump", "centrifugal-pump"),
        ("Pump P-101", "centrifugal-pump"),
        ("Kreiselpumpen", "centrifugal-pump"),
        ("centrifugal pmup", "centrifugal-pump"),
        ("RECIPROCATING COMPRESSOR", "piston-compressor"),
        ("diaphragm pump", None),
        ("conv", None),
    ],
)
def test_a_machine_is_found_by_what_people_call_it_and_never_guessed(read, text, key):
    assert read(load_kind=text).value("load_kind") == key


def test_every_machine_is_found_by_both_its_names(catalogue):
    for machine in catalogue.machines.values():
        assert [machine_named(name, catalogue) for name in machine.names.values()] == [machine] * 2


@pytest.mark.parametrize("text", ["2.2", "220 %", "220%", "220"])
def test_a_starting_torque_may_be_a_percentage(read, snapshot, text):
    inputs = read(peak_torque_ratio=text)
    assert (inputs.duty.drive.peak_torque_ratio, inputs.parameters["peak_torque_ratio"]) == (2.2, "2.2")


def test_a_chosen_motor_with_a_much_lower_speed_has_a_gearbox_and_not_its_own_shaft(snapshot):
    inputs = read_inputs({"motor": "132S-4-5.5", "speed_rpm": "48"}, snapshot)
    drive, motor = inputs.duty.drive, snapshot.motors["132S-4-5.5"]
    assert (drive.shaft_mm, drive.rated_torque) == (None, pytest.approx(9550 * 5.5 / 48))
    assert (drive.speed_ratio, inputs.mark("drive_speed_ratio")) == (motor.speed_rpm / 48, "typical")
    by_ratio = read_inputs({"motor": "132S-4-5.5", "drive_speed_ratio": "10"}, snapshot).duty.drive
    assert (by_ratio.shaft_mm, by_ratio.speed_rpm) == (None, pytest.approx(motor.speed_rpm / 10))


def test_poles_give_a_marked_speed_that_stays_out_of_the_link(snapshot):
    inputs = read_inputs({"power_kw": "22", "poles": "4"}, snapshot)
    assert (1460 <= inputs.duty.drive.speed_rpm <= 1485, inputs.mark("speed_rpm")) == (True, "typical")
    assert inputs.query == "power_kw=22&poles=4"


def test_us_units_offer_nema_motors_in_horsepower_with_inch_shafts(client, snapshot):
    us, si = (client.get("/", {"units": units}).text for units in ("us", "si"))
    assert ("20 hp, 4 poles, frame 256T" in us, "frame 180L" in us, " hp, 4 poles" in si) == (
        True,
        False,
        False,
    )
    drive = read_inputs({"motor": "256T-4-20hp"}, snapshot).duty.drive
    assert (drive.power_kw, drive.shaft_mm) == pytest.approx((14.914, 1.625 * 25.4), rel=1e-4)
    assert (1740 < drive.speed_rpm < 1800, drive.inch_shaft) == (True, True)
