"""Figures as a reader sees them: rounded, in their language and their system of units."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from django.utils.formats import get_format
from django.utils.translation import get_language

from couplingsite.quantities.numbers import DecimalMark
from couplingsite.quantities.units import Quantity, get_unit

NO_BREAK_SPACE, GROUP_SPACE = "\u00a0", "\u202f"


class Units(StrEnum):
    SI = "si"
    US = "us"


US_UNITS = {
    Quantity.POWER: "hp",
    Quantity.TORQUE: "lbf·in",
    Quantity.LENGTH: "in",
    Quantity.TEMPERATURE: "°F",
    Quantity.INERTIA: "lb·ft²",
    Quantity.STIFFNESS: "lbf·in/rad",
    Quantity.PRESSURE: "psi",
    Quantity.MASS: "lb",
    Quantity.DENSITY: "lb/in³",
    Quantity.VELOCITY: "ft/s",
}


def decimal_mark() -> DecimalMark:
    return "," if get_format("DECIMAL_SEPARATOR") == "," else "."


def language() -> str:
    return "de" if (get_language() or "").startswith("de") else "en"


@cache
def _conversion(quantity: Quantity, units: Units, language: str) -> tuple[str, float, float]:
    unit = get_unit(US_UNITS.get(quantity) if units is Units.US else None, quantity)
    symbol = "1/min" if (quantity, language) == (Quantity.SPEED, "de") else unit.symbol
    return symbol, float(unit.factor), float(unit.offset)


@dataclass(frozen=True, slots=True)
class Figures:
    units: Units
    language: str

    @classmethod
    def active(cls, units: Units = Units.SI) -> "Figures":
        return cls(units, language())

    def number(self, value: float, digits: int = 4) -> str:
        """At least that many significant digits, and every digit before the decimal mark."""
        size = abs(value)
        if size < 1e-12:
            return "0"
        decimals = max(digits - 1 - math.floor(math.log10(size)), 0)
        # The nudge rounds 1348.5 up, as people do.
        text = f"{size * (1 + 1e-12):.{decimals}f}" if size < 1e4 else f"{size * (1 + 1e-12):_.{decimals}f}"
        if decimals:
            text = text.rstrip("0").rstrip(".")
            if self.language == "de":
                text = text.replace(".", ",")
        return ("−" if value < 0 else "") + text.replace("_", GROUP_SPACE)

    def unit(self, quantity: Quantity) -> str:
        return _conversion(quantity, self.units, self.language)[0]

    def converted(self, value: float, quantity: Quantity) -> float:
        _, factor, offset = _conversion(quantity, self.units, self.language)
        return (value - offset) / factor

    def bare(self, value: float, quantity: Quantity, digits: int = 4) -> str:
        return self.number(self.converted(value, quantity), digits)

    def of(self, value: float, quantity: Quantity, digits: int = 4) -> str:
        """With its unit."""
        symbol, factor, offset = _conversion(quantity, self.units, self.language)
        text = self.number((value - offset) / factor, digits)
        return text + symbol if symbol in ("", "°") else text + NO_BREAK_SPACE + symbol

    def torque(self, value: float) -> str:
        return self.of(value, Quantity.TORQUE)

    def speed(self, value: float) -> str:
        return self.of(value, Quantity.SPEED, 3)

    def length(self, value: float) -> str:
        return self.of(value, Quantity.LENGTH, 5 if self.units is Units.SI else 4)

    def temperature(self, value: float) -> str:
        return self.of(value, Quantity.TEMPERATURE)

    def frequency(self, value: float) -> str:
        return self.of(value, Quantity.FREQUENCY, 3)

    def watts(self, value: float) -> str:
        return self.number(value, 3) + NO_BREAK_SPACE + "W"

    def span(self, low: float, high: float, quantity: Quantity, digits: int = 3) -> str:
        first = self.bare(low, quantity, digits)
        last = self.of(high, quantity, digits)
        if first == self.bare(high, quantity, digits):
            return last
        return f"{first} … {last}" if first.startswith("−") else f"{first}–{last}"

    def percent(self, share: float) -> str:
        """A share just over 1 never reads as 100 %."""
        percent = 100 * share
        if 100 + 1e-7 < percent < 100.5:
            return self.number(math.ceil(percent * 10) / 10) + NO_BREAK_SPACE + "%"
        return self.number(math.floor(percent + 0.5), 1) + NO_BREAK_SPACE + "%"
