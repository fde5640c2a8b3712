"""From a cell of a file to the value of a catalogue field."""

import re
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext as _

from catalogue.models import split_list
from couplingsite.quantities.numbers import DecimalMark, NumberError, parse_number, quoted
from couplingsite.quantities.plausible import COUPLING_SPEED_LIMIT, PLAUSIBLE, UNDER_A_THOUSAND
from couplingsite.quantities.units import Quantity, get_unit
from couplingsite.spreadsheets.sheets import (
    Cell,
    Flaw,
    Formatted,
    MarkedText,
    Unreadable,
    as_text,
    is_dash,
    looks_like_date,
    plain_name,
    spellings,
)
from couplingsite.spreadsheets.writer import guarded, unguarded

CONVERTED_DIGITS = 5
YES = {"yes", "y", "ja", "j", "true", "wahr", "1", "x", "✓", "✔"}
NO = {"no", "n", "nein", "false", "falsch", "0"}


class CellError(ValueError):
    """The text is translated and names the cause."""


class Figure(NamedTuple):
    quantity: Quantity = Quantity.NUMBER
    unit: str | None = None
    plausible: tuple[float, float] | None = None  # settles 1.485, in the quantity's base unit
    often_thousands: bool = False  # 2.400 here is more likely a German 2400 than a figure to three decimals


# By the column's name, which ends in its unit.
_FIGURES = {
    r".*_nm": Figure(Quantity.TORQUE, often_thousands=True),
    r".*_rpm": Figure(Quantity.SPEED, plausible=COUPLING_SPEED_LIMIT),
    r".*_mm": Figure(Quantity.LENGTH),
    r".*_in": Figure(Quantity.LENGTH, "in", plausible=PLAUSIBLE[Quantity.LENGTH]),
    r".*_kw": Figure(Quantity.POWER),
    r".*_w": Figure(Quantity.POWER, "W"),
    r".*_c": Figure(Quantity.TEMPERATURE),
    r".*_deg": Figure(Quantity.ANGLE, plausible=PLAUSIBLE[Quantity.ANGLE]),
    r".*_kgm2": Figure(Quantity.INERTIA),
    r".*_kg": Figure(Quantity.MASS),
    r".*_mpa": Figure(Quantity.PRESSURE),
    r".*_m_per_s": Figure(Quantity.VELOCITY),
    r"c_dyn_\d+": Figure(Quantity.STIFFNESS, often_thousands=True),
    r".*_hp": Figure(Quantity.POWER, "hp"),
    r".*_price": Figure(often_thousands=True),
    r".*(factor|ratio|damping|mean_torque)": Figure(plausible=UNDER_A_THOUSAND),
}


@cache
def figure_of(name: str) -> Figure:
    return next((figure for pattern, figure in _FIGURES.items() if re.fullmatch(pattern, name)), Figure())


def is_figure(column: Any) -> bool:
    return isinstance(column, models.FloatField | models.IntegerField | models.DecimalField)


class Notation(NamedTuple):
    mark: DecimalMark | None = None  # proven by other cells
    standard: bool = False  # comma-separated, as the format prescribes, and nothing speaks against its point


def read_cell(column: Any, cell: Cell, notation: Notation) -> Any:
    """``None`` for "not published". A reference to another table comes back as its text."""
    if isinstance(cell, Unreadable):
        raise CellError(cell.cause())
    if (
        isinstance(cell, MarkedText)
        and isinstance(column, models.CharField | models.TextField | models.ForeignKey)
        and not column.choices
    ):
        cell = guarded(cell)
    if isinstance(cell, str) and (not cell or is_dash(cell)):
        return None
    if is_figure(column):
        return _number(column, cell, notation)
    text = unguarded(as_text(cell))
    if isinstance(column, models.BooleanField):
        return _flag(text)
    if column.choices:
        return _choice(column, text)
    if column.name == "cardanic" and not text.islower():
        return ";".join(split_list(text.lower()))
    return text


def _number(column: Any, cell: str | float, notation: Notation) -> float | Decimal:
    if isinstance(cell, Formatted) and figure_of(column.name).quantity is not Quantity.NUMBER:
        cell = cell.text  # with the unit that the sheet shows
    value = cell if isinstance(cell, float) else _typed_number(cell, figure_of(column.name), notation)
    if isinstance(column, models.DecimalField):
        return Decimal(f"{value + 0.0:.15g}")
    if not isinstance(column, models.IntegerField):
        return value + 0.0  # no negative zero
    if not value.is_integer():
        raise CellError(_("“%(text)s” is not a whole number.") % {"text": quoted(as_text(cell))})
    return int(value)


def _typed_number(text: str, figure: Figure, notation: Notation) -> float:
    text = text.removeprefix("'")
    quantity, unit = figure.quantity, figure.unit
    mark = notation.mark
    if notation.standard and "," not in text and not (figure.often_thousands or figure.plausible):
        mark = "."
    try:
        reading = parse_number(text, quantity, unit, plausible=figure.plausible, decimal_mark=mark)
        if reading.ambiguous and mark and reading != parse_number(text, quantity, unit, decimal_mark=mark):
            parse_number(text, quantity, unit)  # the other cells contradict what is plausible: refuse
    except NumberError as error:
        raise CellError(
            Unreadable(Flaw.DATE, text).cause() if looks_like_date(text) else str(error)
        ) from None
    if reading.unit == get_unit(unit, quantity).symbol:
        return reading.number
    converted = float(f"{reading.value / get_unit(unit, quantity).factor:.15g}")
    # An inch converts exactly. A pound does not, and its further digits are none of the maker's.
    is_exact = quantity is Quantity.LENGTH or converted == float(f"{converted:.10g}")
    typed_digits = len(Decimal(repr(reading.number)).normalize().as_tuple().digits)
    return converted if is_exact else float(f"{converted:.{max(CONVERTED_DIGITS, typed_digits + 1)}g}")


def _flag(text: str) -> bool:
    word = text.casefold().rstrip(".")
    if word not in YES | NO:
        raise CellError(_("“%(text)s” is neither yes nor no.") % {"text": quoted(text)})
    return word in YES


@cache
def _choices(column: Any) -> dict[str, str]:
    return {text: value for value, label in column.choices for text in spellings(value, label)}


def _choice(column: Any, text: str) -> str:
    if value := _choices(column).get(plain_name(text)):
        return value
    raise CellError(
        _("“%(text)s” is not allowed here. Write one of: %(values)s.")
        % {"text": quoted(text), "values": ", ".join(value for value, _label in column.choices)}
    )
