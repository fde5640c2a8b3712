import math

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from couplingsite.quantities.numbers import NumberError, decimal_mark_of, parse_number, write_number
from couplingsite.quantities.units import Quantity, from_base, get_unit, to_base, unit_symbols

ALL_UNITS = [(quantity, symbol) for quantity in Quantity for symbol in unit_symbols(quantity)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("160", 160),
        (" 1,5 ", 1.5),
        ("2400,5", 2400.5),
        (",5", 0.5),
        ("5.", 5),
        ("+7", 7),
        ("−20", -20),
        ("– 20,5", -20.5),
        ("1 485", 1485),
        ("1\u00a0485,5", 1485.5),
        ("1\u202f485.500", 1485.5),
        ("1'485.5", 1485.5),
        ("1’485", 1485),
        ("1.485,5", 1485.5),
        ("1,485.5", 1485.5),
        ("1.250.000", 1250000),
        ("1,250,000", 1250000),
        ("0.485", 0.485),
        ("0,485", 0.485),
        ("0.000 125", 0.000125),
        ("1.4850", 1.485),
        ("1234.567", 1234.567),
        ("8e-05", 0.00008),
        ("1,485E+03", 1485),
        ("1,2 x 10^6", 1.2e6),
        ("1.2·10⁻³", 0.0012),
        ("１６０", 160),
        ("1/2", 0.5),
    ],
)
def test_a_number_is_read_as_it_was_meant(text, value):
    reading = parse_number(text)
    assert (reading.value, reading.ambiguous) == (value, False)


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("1,5 kW", "power", 1.5),
        ("1,5KW", "power", 1.5),
        ("750 W", "power", 0.75),
        ("1.2 MW", "power", 1200),
        ("20 HP", "power", 14.913997),
        ("1 1/2 hp", "power", 1.118550),
        ("100 PS", "power", 73.549875),
        ("1485 1/min", "speed", 1485),
        ("1 485 min⁻¹", "speed", 1485),
        ("1485min-1", "speed", 1485),
        ("1485 min^-1", "speed", 1485),
        ("1481/min", "speed", 1481),
        ("1485 U/min", "speed", 1485),
        ("1485 r.p.m.", "speed", 1485),
        ("2,4 kNm", "torque", 2400),
        ("930 N·m", "torque", 930),
        ("100 ft-lbs", "torque", 135.581795),
        ("1000 lb.in", "torque", 112.984829),
        ("Ø 80", "length", 80),
        ("8 cm", "length", 80),
        ("158 °F", "temperature", 70),
        ("70ºC", "temperature", 70),
        ("293.15 K", "temperature", 20),
        ("6,8 kgm²", "inertia", 6.8),
        ("250 kg cm^2", "inertia", 0.025),
        ("100 lb-ft2", "inertia", 4.214011),
        ("1000 lb·in²", "inertia", 0.2926397),
        ("1.2 MNm/rad", "stiffness", 1.2e6),
        ("1e6 in-lb/rad", "stiffness", 112984.829),
        ("30 ksi", "pressure", 206.84272),
        ("225 N/mm2", "pressure", 225),
        ("0,5°", "angle", 0.5),
        ("25 %", "percent", 25),
        ("6,6 kV", "voltage", 6600),
        ("13.8 mΩ", "resistance", 0.0138),
        ("7.7 mH", "inductance", 0.0077),
    ],
)
def test_a_unit_is_converted_to_the_base_unit(text, quantity, value):
    assert parse_number(text, Quantity(quantity)).value == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    "text", ["1 1/8 in", '1-1/8"', "1⅛″", "1 ⅛ Zoll", "1.1250''", "1 1/8''", "1,1250 inch"]
)
def test_inches_convert_exactly(text):
    assert parse_number(text, Quantity.LENGTH) == (28.575, 1.125, "in", False)


def test_a_bare_number_has_the_unit_of_its_field_and_a_typed_unit_wins():
    assert parse_number("1⅛", Quantity.LENGTH, "in").value == 28.575
    assert parse_number("25 mm", Quantity.LENGTH, "in") == (25, 25, "mm", False)


@pytest.mark.parametrize(
    ("text", "plausible", "mark", "value"),
    [
        ("1.485", (10, 1e5), ".", 1485),
        ("1,485", (10, 1e5), None, 1485),
        ("1.485", (0, 100), ",", 1.485),
        ("1.485", (0, 1e5), ",", 1485),
        ("1,485", (0, 1e5), ",", 1.485),
        ("1,485", None, ".", 1485),
        ("-1.485", None, ".", -1.485),
    ],
)
def test_the_plausible_range_and_then_the_decimal_mark_settle_an_ambiguous_number(
    text, plausible, mark, value
):
    reading = parse_number(text, plausible=plausible, decimal_mark=mark)
    assert (reading.value, reading.ambiguous) == (value, True)


def test_the_plausible_range_is_in_base_units():
    assert parse_number("1.125 in", Quantity.LENGTH, plausible=(3, 1000), decimal_mark=",").value == 28.575


@pytest.mark.parametrize(
    ("text", "quantity", "code"),
    [
        ("1.485", "number", "ambiguous"),
        ("  ", "number", "empty"),
        ("nan", "number", "not-a-number"),
        ("inf", "number", "not-a-number"),
        ("1_000", "number", "not-a-number"),
        ("10³", "number", "not-a-number"),
        ("14 85", "speed", "not-a-number"),
        ("10-20", "power", "not-a-number"),
        ("--5", "number", "not-a-number"),
        ("5\x00", "power", "not-a-number"),
        ("1,5 100", "number", "grouping"),
        ("1 4850", "number", "grouping"),
        ("1.2.3", "number", "grouping"),
        ("01.05.2024", "number", "grouping"),
        ("1,48,5", "number", "grouping"),
        ("1e999", "number", "range"),
        ("1e-350", "number", "range"),
        ("1e308 MW", "power", "range"),
        ("9" * 500, "number", "too-long"),
        ("5 Nm", "power", "unit"),
        ("5 mW", "power", "unit"),
        ("5 mNm/rad", "stiffness", "unit"),
        ("5 MΩ", "resistance", "unit"),
        ("5'", "length", "unit"),
        ("50/60", "frequency", "fraction"),
        ("11/15", "power", "fraction"),
        ("1/0", "number", "fraction"),
        ("1 1/8", "length", "fraction"),
    ],
)
def test_what_is_no_single_number_is_refused_with_its_cause(text, quantity, code):
    with pytest.raises(NumberError) as error:
        parse_number(text, Quantity(quantity))
    assert error.value.code == code


def test_an_error_is_in_the_readers_language():
    with translation.override("de"), pytest.raises(NumberError, match="„viel“ ist keine Zahl"):
        parse_number("viel")


@pytest.mark.parametrize(
    ("text", "mark"),
    [("7,5", ","), ("0.123", "."), ("1.250.000", ","), ("-1,250.5 Nm", "."), ("1.250", None), ("12", None)],
)
def test_only_an_unambiguous_figure_proves_a_decimal_mark(text, mark):
    assert decimal_mark_of(text) == mark


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1.485, "1.4850"),
        (-12.125, "-12.1250"),
        (0.485, "0.485"),
        (1500.0, "1500"),
        (8e-5, "0.00008"),
        (-0.0, "0"),
    ],
)
def test_a_number_is_written_short_and_unambiguous(value, text):
    assert write_number(value) == text


def test_a_value_is_written_in_another_unit_as_it_was_typed():
    assert write_number(parse_number("20 hp", Quantity.POWER).value, Quantity.POWER, "hp") == "20"
    assert write_number(28.575, Quantity.LENGTH, "in", decimal_mark=",") == "1,1250"
    assert from_base(70, Quantity.TEMPERATURE, "°F") == 158
    assert to_base(1.125, Quantity.LENGTH, "in") == 28.575


@pytest.mark.parametrize(("quantity", "symbol"), ALL_UNITS)
def test_no_spelling_hides_another_unit(quantity, symbol):
    assert get_unit(symbol, quantity).symbol == symbol


@given(
    st.floats(-1e200, 1e200).filter(lambda x: abs(x) > 1e-15),
    st.sampled_from(ALL_UNITS),
    st.sampled_from(".,"),
)
def test_what_is_written_reads_back_exactly_with_no_hint(value, unit, mark):
    reading = parse_number(write_number(value, *unit, decimal_mark=mark), *unit)
    assert (reading.value, reading.ambiguous) == (value, False)


@given(
    st.text(st.characters()) | st.text("0123456789.,' -+eE/x^⅛²\"kWin\x00\ud800", max_size=14),
    st.sampled_from(Quantity),
)
def test_any_text_gives_a_finite_number_or_a_printable_error(text, quantity):
    assert decimal_mark_of(text) in {".", ",", None}
    try:
        assert math.isfinite(parse_number(text, quantity, decimal_mark=",").value)
    except NumberError as error:
        assert str(error).isprintable()


def test_a_value_whose_decimal_is_halfway_between_two_floats_reads_back():
    value = 4.01439058273595e16
    assert {parse_number(write_number(value, *unit), *unit).value for unit in ALL_UNITS} == {value}


@pytest.mark.parametrize(
    ("text", "millimetres"),
    [("42k6", 42), ("60m6", 60), ("Ø42 mm H7", 42), ("42x110", 42), ("42k6x110", 42), ('1 5/8 x 4"', 41.275)],
)
def test_a_shaft_may_have_its_fit_and_its_length(text, millimetres):
    assert parse_number(text, Quantity.LENGTH, shaft=True).value == millimetres


@pytest.mark.parametrize(("text", "shaft"), [("42x110", False), ("110x42", True), ("30x2x14", True)])
def test_other_products_are_no_length(text, shaft):
    with pytest.raises(NumberError):
        parse_number(text, Quantity.LENGTH, shaft=shaft)


def test_two_motors_are_not_one_power():
    with pytest.raises(NumberError, match="two motors"):
        parse_number("2 x 15 kW", Quantity.POWER)


@pytest.mark.parametrize(
    ("text", "nm"),
    [("24 kg-cm", 2.3536), ("100 oz·in", 0.70616), ("2 kgf·m", 19.6133), ("500 mNm", 0.5), ("2 MNm", 2e6)],
)
def test_the_torques_of_small_motors_and_old_plates(text, nm):
    assert parse_number(text, Quantity.TORQUE).value == pytest.approx(nm, rel=1e-4)
