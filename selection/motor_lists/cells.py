"""From the cells of a row to what someone would type into the sizing page."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.numbers import DecimalMark, NumberError, parse_number, quoted, write_number
from couplingsite.quantities.plausible import PLAUSIBLE
from couplingsite.spreadsheets.sheets import (
    Cell,
    Formatted,
    Row,
    Unreadable,
    as_shown,
    as_text,
    is_dash,
    looks_like_date,
)
from couplingsite.spreadsheets.writer import unguarded
from selection.engine.duty import torque_from_power
from selection.forms.entries import EntryError, read_entry
from selection.forms.field import Kind
from selection.forms.machines import ELECTRIC
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists.frames import FASTEST_WITH_FOUR_POLES_RPM, Frames
from selection.motor_lists.headings import FRAME, TAG, Column, is_figure, unit_symbol
from selection.motor_lists.vocabulary import OTHER_NAMES, folded
from selection.snapshot import Snapshot

ValueChoices = Mapping[str, Mapping[str, str]]
"""By input and by a cell's text, what the user says it means. An empty text leaves it out."""

SAME_FIGURE = 0.03  # 30 kW and 40 hp
SAME_RATING = 0.1  # 4 kW and 5 hp
WIDEST_RATED_SPEEDS = 1.25  # 50 and 60 Hz
SLOWEST_MOTOR_RPM = 450
MOST_VALUES_LOOKED_UP = 200

_NOT_KNOWN = re.compile(
    r"n\.?/?[ad]\.?|k\. ?a\.|tb[acd]|\?+|unknown|unbekannt|nil|null|nan|s/[dn]", re.IGNORECASE
)
_ABOUT = re.compile(r"^(?:[~≈']|ca\.?|approx\.?) ?", re.IGNORECASE)
_AT_MOST = re.compile(r"^(?:<=?|≤|max\.?|up to|bis) ?", re.IGNORECASE)
_OWN_UNIT = re.compile(r"""[°"″”%]|''|(?![eEØø])[^\W\d_]""")
_FIT_OR_LENGTH = re.compile(r"(?<=\d) ?(?:(?:js|[fghjkmnprs])\d+|x(?= ?\d))", re.IGNORECASE)
_POLES = re.compile(r"(\d{1,2}) ?-? ?(?:p|pol\w*|bieg\w*)\.?")
_SPAN = re.compile(
    r"([-+−]?\d[\d.,' ]*?)(?: ?[^\W\d]{3}| ?°[CF]?)? ?(?:[-–—/~…]|\.{2,3}|to|bis|à) ?([-+−]?\d[\d.,' ]*)(.*)"
)
_WITH_A_POWER_OF_MINUS_ONE = re.compile(r"[\d.,' ]+min ?[-–]1", re.IGNORECASE)
_PAIR = re.compile(r"(\d[^/(]*?) ?[/(] ?(\d[^/()]*?)\)?")
_TIME = re.compile(r"01:\d\d:00")
_PER_HOUR = re.compile(r"(?<=\d) ?(?:1?/h|/hr|h/d|h)$")


@dataclass
class Typed:
    texts: dict[str, str] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    """Where each text is from."""
    causes: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    stays_open: bool = False
    """One of the doubts is such that no coupling is proven."""


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell or is_dash(cell) or bool(_NOT_KNOWN.fullmatch(cell)))


def is_choice(name: str) -> bool:
    return name in FIELDS_AND_CELLS and FIELDS_AND_CELLS[name].kind in (Kind.CHOICE, Kind.FLAG)


def has_own_unit(text: str) -> bool:
    return bool(_OWN_UNIT.search(_FIT_OR_LENGTH.sub("", text)))


class RowReader:
    def __init__(
        self,
        headings: list[str],
        columns: list[Column],
        mark: DecimalMark | None,
        snapshot: Snapshot,
        values: ValueChoices | None = None,
    ) -> None:
        self.mark, self.snapshot, self.values = mark, snapshot, values or {}
        self.headings = [quoted(heading) for heading in headings]
        self.indexes: dict[str, list[int]] = defaultdict(list)
        self.other_units: dict[int, str] = {}
        for index, (name, spelling) in enumerate(columns):
            self.indexes[FRAME if name == "nema_frame" else name].append(index)
            if (unit := unit_symbol(name, spelling)) and unit != unit_symbol(name, ""):
                self.other_units[index] = unit
        self.indexes.pop("", None)
        self.tag_indexes = self.indexes.pop(TAG, [])
        self.frames = Frames(snapshot)
        self.keys: dict[tuple[str, str], str | None] = {}

    def tag(self, row: Row) -> Cell:
        cell = next((row.cells[index] for index in self.tag_indexes if row.cells[index] != ""), "")
        return cell if isinstance(cell, Unreadable) else unguarded(as_shown(cell))

    def read(self, row: Row) -> Typed:
        typed = Typed()
        for name, indexes in self.indexes.items():
            typed.headings[name] = self.headings[indexes[0]]
            for index in indexes:
                if not is_blank(row.cells[index]):
                    self._take(typed, name, index, row.cells[index])
        self._speed(typed)
        self._temperature(typed)
        self._frame(typed)
        if "drive_torque_nm" in typed.texts:
            self._torque(typed)
        if "speed_rpm" in typed.texts:  # then these add nothing, and “50/60” must not spoil the row
            for name in ("poles", "frequency_hz"):
                typed.texts.pop(name, None)
                typed.causes.pop(name, None)
        return typed

    def key(self, name: str, text: str) -> str | None:
        """The choice that this text names, or None."""
        if (name, text) not in self.keys:
            spelling = OTHER_NAMES.get(name, {}).get(folded(text[:100]), text)
            try:
                found = read_entry(
                    FIELDS_AND_CELLS[name], spelling, self.snapshot, Figures.active(), None
                ).text
            except EntryError:
                found = None
            self.keys[name, text] = found
        return self.keys[name, text]

    def unknown_values(self, rows: list[Row], also: Collection[str] = ()) -> dict[str, dict[str, int]]:
        """By input, the texts that name nothing, each with its number of rows."""
        unknown: dict[str, dict[str, int]] = defaultdict(dict)
        for name, indexes in self.indexes.items():
            if name == FRAME or is_choice(name):
                cells = (row.cells[index] for row in rows for index in indexes)
                texts = Counter(as_text(cell) for cell in cells if _is_value(cell))
                for place, (text, count) in enumerate(texts.most_common()):
                    if text in also or (place < MOST_VALUES_LOOKED_UP and not self._is_known(name, text)):
                        unknown[name][text] = count
        return unknown

    def _is_known(self, name: str, text: str) -> bool:
        return bool(self.frames.shaft(text, None, None) if name == FRAME else self.key(name, text))

    def _take(self, typed: Typed, name: str, index: int, cell: Cell) -> None:
        heading = self.headings[index]
        if (
            isinstance(cell, Unreadable)
            and name.endswith(("_shaft_mm", "_taper"))
            and _TIME.fullmatch(cell.shown)
        ):
            cell = cell.shown  # what a spreadsheet makes of the taper 1:8
        if isinstance(cell, Unreadable):
            typed.headings[name], typed.causes[name] = heading, cell.cause()
            typed.texts[name] = cell.flaw.value  # the page must refuse it too
            return
        text = self._figure(name, index, cell) if is_figure(name) else self._word(typed, name, index, cell)
        if not text or name in typed.causes:
            return
        if name not in typed.texts:
            typed.texts[name], typed.headings[name] = text, heading
        elif agreed := self._agreed(name, typed.texts[name], text):
            typed.texts[name] = agreed
        else:
            pair = {"first": quoted(typed.texts[name]), "second": quoted(text), "heading": heading}
            typed.causes[name] = _("“%(first)s” does not agree with “%(second)s” under “%(heading)s”.") % pair
            typed.texts[name] = f"{typed.texts[name]} / {text}"

    def _figure(self, name: str, index: int, cell: str | float) -> str:
        unit = self.other_units.get(index, "")
        if isinstance(cell, float) and not isinstance(cell, Formatted):
            return f"{write_number(cell)} {unit}".strip()
        text = _ABOUT.sub("", as_shown(cell))
        if name in ("temperature_c", "starts_per_hour", "hours_per_day"):
            text = _AT_MOST.sub("", text)  # the highest is what counts
        if name in ("starts_per_hour", "hours_per_day"):
            return _PER_HOUR.sub("", text)
        if name == "power_kw" and (pair := _PAIR.fullmatch(text)):
            first, second = pair.groups()
            if re.search("kw.+hp", self.headings[index], re.IGNORECASE) and not has_own_unit(text):
                first, second = f"{first} kW", f"{second} hp"
            if has_own_unit(first) and has_own_unit(second) and (agreed := self._agreed(name, first, second)):
                return agreed
        is_a_number = text.lstrip("+-−Øø⌀ .,")[:1].isnumeric() and ":" not in text  # not a spline or a taper
        return f"{text} {unit}" if unit and is_a_number and not has_own_unit(text) else text

    def _word(self, typed: Typed, name: str, index: int, cell: str | float) -> str:
        text = as_text(cell)
        if not is_choice(name):
            return text
        if (chosen := self.values.get(name, {}).get(text)) is not None:
            return chosen
        key = self.key(name, text)
        if key is None and name == "load_kind":
            doubt = _("The machine “%(name)s” is not known, so the row is sized for an unnamed one.")
            typed.doubts.append(doubt % {"name": quoted(text)})
            typed.not_checked.append(f"{self.headings[index]}: {quoted(text)}")
            return ""
        return key or text

    def value(self, name: str, text: str | None) -> float | None:
        """In the base unit."""
        known = FIELDS_AND_CELLS[name]
        try:
            options = {"plausible": PLAUSIBLE.get(known.quantity), "decimal_mark": self.mark}
            return parse_number(text or "", known.quantity, shaft=True, **options).value  # type: ignore[arg-type]
        except NumberError:
            return None

    def _agreed(self, name: str, first: str, second: str) -> str | None:
        """One figure in two units is one. Of two standard powers that are nearly one, the larger counts."""
        if first == second:
            return first
        one, other = (self.value(name, text) if is_figure(name) else None for text in (first, second))
        if one is None or other is None:
            return None
        if math.isclose(one, other, rel_tol=SAME_FIGURE):
            return second if has_own_unit(first) and not has_own_unit(second) else first
        is_same_rating = name == "power_kw" and math.isclose(one, other, rel_tol=SAME_RATING)
        return (first if one > other else second) if is_same_rating else None

    def _span(self, name: str, text: str) -> list[tuple[float, str]]:
        """The two ends of “1450-1480”, the lower first, or nothing."""
        is_one = text.isdecimal() or looks_like_date(text) or _WITH_A_POWER_OF_MINUS_ONE.fullmatch(text)
        found = None if is_one else _SPAN.fullmatch(text)
        texts = [f"{end.strip()} {found[3].strip()}".strip() for end in found.groups()[:2]] if found else []
        ends = [(value, each) for each in texts if (value := self.value(name, each)) is not None]
        return sorted(ends) if len(ends) == 2 else []

    def _speed(self, typed: Typed) -> None:
        texts = typed.texts
        for name in ("speed_rpm", "poles"):
            if not texts.get(name, "0").isdecimal() and (poles := _POLES.fullmatch(folded(texts[name]))):
                del texts[name]
                texts["poles"], typed.headings["poles"] = poles[1], typed.headings[name]
        if "speed_rpm" in typed.causes:
            return
        if ends := self._span("speed_rpm", texts.get("speed_rpm", "")):
            (low, lower), (high, higher) = ends
            if high > WIDEST_RATED_SPEEDS * low:
                cause = _("“%(text)s” is two speeds. Give the one at which the drive has its rated power.")
                typed.causes["speed_rpm"] = cause % {"text": quoted(texts["speed_rpm"])}
                return
            typed.assumed.append(_("the lower speed of “%(text)s”") % {"text": quoted(texts["speed_rpm"])})
            texts["speed_rpm"] = lower
            if high > (1 + SAME_RATING) * low:
                texts.setdefault("speed_max_rpm", higher)
        elif "speed_max_rpm" in texts and not texts.keys() & {"speed_rpm", "poles", "motor"}:
            texts["speed_rpm"], typed.headings["speed_rpm"] = (
                texts["speed_max_rpm"],
                typed.headings["speed_max_rpm"],
            )
            typed.assumed.append(_("the rated power is reached at the highest speed"))

    def _temperature(self, typed: Typed) -> None:
        if ends := self._span("temperature_c", typed.texts.get("temperature_c", "")):
            (low, lower), (_high, typed.texts["temperature_c"]) = ends
            if low < 0:
                typed.texts.setdefault("peak_temperature_c", lower)
                typed.assumed.append(_("the lowest temperature is reached only briefly"))

    def _torque(self, typed: Typed) -> None:
        """The page lets a torque outrank the power. In a list, a low one is more likely in another unit."""
        names = ("drive_torque_nm", "power_kw", "speed_rpm")
        torque, power, speed = (self.value(name, typed.texts.get(name)) for name in names)
        if torque and power and speed and torque < (1 - SAME_RATING) * torque_from_power(power, speed):
            typed.doubts.append(_("The rated torque is lower than power and speed give. Check its unit."))
            typed.stays_open = True

    def _frame(self, typed: Typed) -> None:
        texts = typed.texts
        frame, is_unreadable = texts.pop(FRAME, ""), typed.causes.pop(FRAME, None)
        if (
            not frame
            or "drive_shaft_mm" in texts
            or texts.get("drive_kind", ELECTRIC[1][0]) not in ELECTRIC[1]
        ):
            return
        speed, poles = (self.value(name, texts.get(name)) for name in ("speed_rpm", "poles"))
        has_two_poles = poles == 2 if poles else speed > FASTEST_WITH_FOUR_POLES_RPM if speed else None
        shaft = self.frames.shaft(
            frame, max(self.value("power_kw", texts.get("power_kw")) or 0, 0), has_two_poles
        )
        given = {"frame": "" if is_unreadable else quoted(frame)}
        if chosen := self.values.get(FRAME, {}).get(frame):
            texts["drive_shaft_mm"], typed.headings["drive_shaft_mm"] = chosen, typed.headings[FRAME]
        elif self.value("drive_speed_ratio", texts.get("drive_speed_ratio")) not in (None, 1) or (
            speed and speed < SLOWEST_MOTOR_RPM
        ):
            typed.doubts.append(
                _("At this speed the coupling is behind a gearbox, whose shaft is not known.")
            )
        elif shaft is None:
            typed.doubts.append(_("The shaft of frame “%(frame)s” is not known. Enter its diameter.") % given)
            typed.not_checked.append(f"{typed.headings[FRAME]}: {given['frame']}")
            typed.stays_open |= is_unreadable is not None or any(map(str.isdigit, frame))
        elif shaft.nema_frame:
            texts["nema_frame"], typed.headings["drive_shaft_mm"] = shaft.nema_frame, typed.headings[FRAME]
        else:
            texts["drive_shaft_mm"] = write_number(shaft.millimetres)
            typed.headings["drive_shaft_mm"] = typed.headings[FRAME]
            given["shaft"] = texts["drive_shaft_mm"]
            typed.assumed.append(_("shaft of %(shaft)s mm for frame %(frame)s") % given)


def _is_value(cell: Cell) -> bool:
    return not isinstance(cell, Unreadable) and not is_blank(cell)
