"""Units of measurement: their spellings, and exact conversion to and from the base units."""

import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import lru_cache


class Quantity(StrEnum):
    NUMBER = "number"
    POWER = "power"
    APPARENT_POWER = "apparent-power"
    SPEED = "speed"
    TORQUE = "torque"
    LENGTH = "length"
    TEMPERATURE = "temperature"
    INERTIA = "inertia"
    STIFFNESS = "stiffness"
    DAMPING = "damping"
    PRESSURE = "pressure"
    ANGLE = "angle"
    PERCENT = "percent"
    MASS = "mass"
    DENSITY = "density"
    VELOCITY = "velocity"
    TIME = "time"
    VOLTAGE = "voltage"
    FREQUENCY = "frequency"
    CURRENT = "current"
    RESISTANCE = "resistance"
    INDUCTANCE = "inductance"


@dataclass(frozen=True, slots=True)
class Unit:
    """A figure in this unit is ``figure * factor + offset`` in its quantity's base unit."""

    symbol: str
    factor: Fraction
    offset: Fraction
    is_base: bool


# Exact by definition (NIST SP 811), so that 1 1/8 in is 28.575 mm and not a hair less.
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("0.45359237")
_GRAVITY = Fraction("9.80665")
_LBF = _POUND * _GRAVITY
_PSI = _LBF / _INCH**2 / 10**6
_PI = Fraction("3.14159265358979323846")
_FOREIGN_RPM = "tr/mn t/min obr/min giri/min rot/min об/мин"
# What a count is written with. A count per minute or per day is another figure, and is refused.
_PER_HOUR = " ".join(
    count + per
    for count in ("", "1", "starts", "start", "Anläufe", "Schaltungen", "cycles")
    for per in ("/h", "/hr", "/hour", "/Std", "/Stunde", "perhour", "anhour", "proStunde", "jeStunde")
)
_PER_DAY = " ".join(
    hours + per
    for hours in ("h", "hr", "hrs", "hours", "Std", "Stunden")
    for per in ("", "/d", "/day", "/Tag", "perday", "aday", "proTag", "amTag")
)
_POUND_NAMES = ("lb", "lbs", "lbf", "pound", "pounds", "poundforce", "poundsforce")


def _pounds_at(*arms: str) -> str:
    """A torque in pounds, either way round. People also write it with a slash."""
    pairs = [(arm, pound) for arm in arms for pound in _POUND_NAMES]
    return " ".join(f"{arm}{sign}{pound} {pound}{sign}{arm}" for arm, pound in pairs for sign in ("", "/"))


_OFFSETS = {"°F": Fraction(-160, 9), "K": Fraction("-273.15")}

# Symbol, factor, other spellings. The first unit of a quantity is its base.
_DEFINITIONS: dict[Quantity, list[tuple[str, Fraction | int | str, str]]] = {
    Quantity.NUMBER: [("", 1, f"x × {_PER_HOUR} {_PER_DAY}")],
    Quantity.POWER: [
        ("kW", 1, "kilowatt kilowatts кВт"),
        ("W", "0.001", "watt watts"),
        ("MW", 1000, "megawatt"),
        ("hp", 550 * _FOOT * _LBF / 1000, "bhp horsepower"),
        ("PS", 75 * _GRAVITY / 1000, "cv ch"),
    ],
    Quantity.APPARENT_POWER: [("kVA", 1, "кВА"), ("MVA", 1000, "")],
    Quantity.SPEED: [
        (
            "rpm",
            1,
            "1/min /min min-1 U/min Upm r/min rev/min revs/min rpms Umdr/min tr/min " + _FOREIGN_RPM,
        ),
        ("1/s", 60, "/s s-1 U/s rps"),
        ("rad/s", 30 / _PI, ""),
    ],
    Quantity.TORQUE: [
        ("Nm", 1, "newtonmeter newtonmetre newtonmeters newtonmetres"),
        ("kNm", 1000, "kilonewtonmeter kilonewtonmetre kilonewtonmeters kilonewtonmetres"),
        ("daNm", 10, ""),
        ("dNm", "0.1", ""),
        ("Ncm", "0.01", "cNm"),
        ("lbf·in", _LBF * _INCH, _pounds_at("in", "inch", "inches")),
        ("lbf·ft", _LBF * _FOOT, _pounds_at("ft", "foot", "feet")),
        ("kpm", _GRAVITY, "kgfm kgm mkp mkg"),
        ("kgf·cm", _GRAVITY / 100, "kgcm kpcm cmkg"),
        ("gf·cm", _GRAVITY / 100_000, "gcm"),
        ("ozf·in", _LBF * _INCH / 16, "ozin inoz inozf ounceinch ounceinches inchounces"),
        ("Nmm", "0.001", "mNm"),
        ("MNm", 10**6, ""),
    ],
    Quantity.LENGTH: [
        ("mm", 1, "millimeter millimetre millimeters millimetres"),
        ("cm", 10, ""),
        ("m", 1000, ""),
        ("in", 1000 * _INCH, "\" '' inch inches Zoll pouces pulg pulgadas polegadas pollici"),
        ("ft", 1000 * _FOOT, ""),
    ],
    Quantity.TEMPERATURE: [
        ("°C", 1, "C ° degC Grad GradC Celsius"),
        ("°F", Fraction(5, 9), "F degF Fahrenheit"),
        ("K", 1, "Kelvin"),
    ],
    Quantity.INERTIA: [
        ("kg·m²", 1, "Nms2"),
        ("kg·cm²", "1e-4", ""),
        ("kg·mm²", "1e-6", ""),
        ("g·cm²", "1e-7", ""),
        ("kgf·cm·s²", _GRAVITY / 100, "kgcms2"),
        ("oz·in²", _POUND * _INCH**2 / 16, ""),
        ("ozf·in·s²", _LBF * _INCH / 16, "ozins2"),
        ("lb·ft²", _POUND * _FOOT**2, "lbmft2 lbsft2 lbfft2"),
        ("lb·in²", _POUND * _INCH**2, "lbmin2 lbsin2 lbfin2"),  # WR²: a weight in lbf is that mass in lb
        ("lbf·ft·s²", _LBF * _FOOT, "lbfts2 ftlbs2 ftlbfs2 slugft2"),
        ("lbf·in·s²", _LBF * _INCH, "lbins2 inlbs2 inlbfs2 lbinsec2 lbfinsec2 inlbsec2"),
    ],
    Quantity.STIFFNESS: [
        ("Nm/rad", 1, ""),
        ("kNm/rad", 1000, ""),
        ("MNm/rad", 10**6, ""),
        ("lbf·in/rad", _LBF * _INCH, "lbin/rad inlb/rad inlbf/rad inlbs/rad"),
        ("lbf·ft/rad", _LBF * _FOOT, "lbft/rad ftlb/rad ftlbf/rad ftlbs/rad"),
        ("Nm/°", 180 / _PI, "Nm/deg Nm/Grad"),
    ],
    Quantity.DAMPING: [("Nms/rad", 1, "Nms"), ("lbf·in·s/rad", _LBF * _INCH, "lbins/rad inlbs/rad")],
    Quantity.PRESSURE: [
        ("N/mm²", 1, ""),
        ("MPa", 1, "mpa MPA"),
        ("GPa", 1000, "kN/mm2"),
        ("psi", _PSI, "lbf/in2"),
        ("ksi", 1000 * _PSI, ""),
    ],
    Quantity.ANGLE: [("°", 1, "deg degree degrees Grad"), ("rad", 180 / _PI, "")],
    Quantity.PERCENT: [("%", 1, "percent Prozent")],
    Quantity.MASS: [("kg", 1, ""), ("g", "0.001", ""), ("t", 1000, ""), ("lb", _POUND, "lbs lbm")],
    Quantity.DENSITY: [
        ("kg/m³", 1, ""),
        ("kg/dm³", 1000, "g/cm3"),
        ("lb/in³", _POUND / _INCH**3, ""),
        ("lb/ft³", _POUND / _FOOT**3, ""),
    ],
    Quantity.VELOCITY: [("m/s", 1, ""), ("ft/s", _FOOT, ""), ("ft/min", _FOOT / 60, "fpm")],
    Quantity.TIME: [("s", 1, "sec Sek"), ("ms", "0.001", ""), ("min", 60, "")],
    Quantity.VOLTAGE: [("V", 1, "volt volts VAC"), ("kV", 1000, "")],
    Quantity.FREQUENCY: [("Hz", 1, "hertz 1/s"), ("kHz", 1000, "")],
    Quantity.CURRENT: [("A", 1, "amp amps ampere"), ("kA", 1000, "")],
    Quantity.RESISTANCE: [("Ω", 1, "ohm ohms"), ("mΩ", "0.001", "mOhm")],
    Quantity.INDUCTANCE: [("H", 1, "henry"), ("mH", "0.001", ""), ("µH", "1e-6", "uH")],
}

_JOINERS = re.compile(r"[\s·⋅∙•*.^_]|-(?!1$)")
_LOOKALIKES = str.maketrans(
    {"º": "°", "˚": "°", "−": "-", "⁻": "-", "–": "-", "”": '"', "“": '"', "″": '"', "’": "'"}
)


@lru_cache(maxsize=4096)
def _plain(spelling: str) -> str:
    """``lbf·ft``, ``lbf-ft`` and ``lbf ft`` are one spelling, and so are ``m²`` and ``m^2``."""
    return _JOINERS.sub("", unicodedata.normalize("NFKC", spelling.translate(_LOOKALIKES)))


def _spellings(quantity: Quantity) -> dict[str, Unit]:
    found = {}
    for symbol, factor, others in _DEFINITIONS[quantity]:
        offset = _OFFSETS.get(symbol, Fraction(0))
        unit = Unit(symbol, Fraction(factor), offset, is_base=Fraction(factor) == 1 and not offset)
        for spelling in (symbol, *others.split()):
            found[spelling] = found[_plain(spelling)] = unit
            # Letter case is free, except that milli must never be read as mega.
            if not spelling.startswith(("M", "mN")):
                found[_plain(spelling).lower()] = unit
    return found


_UNITS = {quantity: _spellings(quantity) for quantity in Quantity}
_EVERY_SPELLING = {spelling for units in _UNITS.values() for spelling in units}


def is_any_unit(spelling: str) -> bool:
    return not _EVERY_SPELLING.isdisjoint((spelling, plain := _plain(spelling), plain.lower()))


def find_unit(spelling: str, quantity: Quantity) -> Unit | None:
    """The unit that someone means by ``U/min`` or ``ft-lbs``, if it measures this quantity."""
    units = _UNITS[quantity]
    if spelling in units:
        return units[spelling]
    plain = _plain(spelling)
    unit = (units.get(plain) or units.get(plain.lower())) if plain else None
    return None if unit and plain.startswith("MΩ") else unit


def get_unit(symbol: str | None, quantity: Quantity) -> Unit:
    """A unit that the program names itself; ``None`` is the base unit."""
    unit = find_unit(_DEFINITIONS[quantity][0][0] if symbol is None else symbol, quantity)
    if unit is None:
        raise LookupError(f"{symbol!r} is not a unit of {quantity}")
    return unit


def unit_symbols(quantity: Quantity) -> list[str]:
    """The quantity's units, the base unit first."""
    return [symbol for symbol, _, _ in _DEFINITIONS[quantity] if symbol]


def to_base(figure: float, quantity: Quantity, unit: str | None) -> float:
    """A finite figure in the given unit, in the base unit."""
    source = get_unit(unit, quantity)
    return figure if source.is_base else float(Fraction(str(figure)) * source.factor + source.offset)


def from_base(value: float, quantity: Quantity, unit: str | None) -> float:
    """A finite value in the base unit, in the given unit."""
    target = get_unit(unit, quantity)
    return value if target.is_base else float((Fraction(str(value)) - target.offset) / target.factor)
