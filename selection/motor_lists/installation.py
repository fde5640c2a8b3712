"""A row's starter, mounting, explosive area, spacer and brake: as inputs, or else as doubts."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import quoted
from selection.forms.doubts import SLOWEST_MOTOR_RPM, Topic
from selection.forms.machines import ELECTRIC, VARIABLE_FREQUENCY
from selection.motor_lists import wording
from selection.motor_lists.gearboxes import rounded
from selection.motor_lists.meanings import BRAKE, BRAKE_TORQUE, EX_ZONE, MOUNTING, SPACER, STARTER
from selection.motor_lists.typed import TypedRow

_TORQUE = re.compile(
    r"\d[\d.,]* ?(?:k?N ?m|lbf?[ .·-]?(?:ft|in)|(?:ft|in)[ .·-]?lbf?|k[gp]f?[ .·-]?m)\b", re.IGNORECASE
)
_DIAMETER = re.compile(r"(?:^|[ Øø⌀dD=])([1-9]\d\d|1\d{3})(?![\d.,]| ?V)")


class Said(NamedTuple):
    """A cell in words, under its heading."""

    name: str
    heading: str
    text: str

    def __str__(self) -> str:
        return f"{self.heading}: {quoted(self.text)}"


def selects(typed: TypedRow) -> bool:
    """A row that checks a given coupling takes no wishes."""
    return "coupling" not in typed.texts and typed.texts.get("use", "select") == "select"


def _leave_unused(typed: TypedRow, said: Said) -> None:
    typed.doubt(Topic.UNUSED, str(said))
    typed.not_checked.append(str(said))


def _starter(typed: TypedRow, said: Said) -> None:
    has_inverter = wording.names_an_inverter(said.text)
    if wording.yes_or_no(said.text):  # to what the heading asks
        has_inverter = bool(wording.names_an_inverter(said.heading)) or "speed" in said.heading.lower()
    if has_inverter is None:
        _leave_unused(typed, said)
    elif has_inverter and typed.texts.get("drive_kind", VARIABLE_FREQUENCY) in ELECTRIC[1]:
        typed.texts["drive_kind"] = VARIABLE_FREQUENCY


def _mounting(typed: TypedRow, said: Said) -> None:
    is_vertical = wording.is_vertical(said.text)
    if is_vertical and (not wording.yes_or_no(said.text) or wording.is_vertical(said.heading)):
        typed.texts["vertical"] = "yes"
    elif wording.may_be_vertical(said.text):
        typed.doubt(Topic.CELL, str(said))
    elif is_vertical is None:
        _leave_unused(typed, said)


def _explosive_area(typed: TypedRow, said: Said) -> None:
    is_yes_or_no = said.text in ("0", "1") and "zon" not in said.heading.lower()
    is_explosive = wording.yes_or_no(said.text) if is_yes_or_no else wording.is_explosive(said.text)
    if is_explosive is None:
        typed.doubt(Topic.CELL, str(said))
    if not is_explosive:
        return
    zones = [] if is_yes_or_no else wording.zones(said.text)
    if len(zones) != 1:  # the page takes one zone, and no marking
        typed.doubt(Topic.EXPLOSIVE_AREA, str(said))
    if not zones and selects(typed):
        typed.texts["atex"] = "yes"
    elif not zones:
        zones = ["1"]  # as which the wish for ATEX counts
    if zones := [*zones[:1], *filter(None, [typed.texts.get(EX_ZONE)])]:
        typed.texts[EX_ZONE] = min(zones, key=wording.STRICTEST_ZONE_FIRST.index)


def _brake(typed: TypedRow, said: Said) -> None:
    if wording.yes_or_no(said.text) is False:
        return
    if torque := _TORQUE.search(said.text):
        typed.texts.setdefault(BRAKE_TORQUE, torque[0])
        typed.headings.setdefault(BRAKE_TORQUE, said.heading)
    if part := wording.brake_part(said.text) or wording.brake_part(said.heading):
        typed.texts[BRAKE] = part.value
        if diameter := _DIAMETER.search(_TORQUE.sub("", said.text)):
            typed.texts.setdefault("brake_diameter_mm", diameter[1])
    elif BRAKE_TORQUE not in typed.texts:
        typed.doubt(Topic.BRAKE, str(said))


def refer_braking_torque(typed: TypedRow) -> None:
    """Behind a gearbox, a brake that is not on the coupling is taken to be the motor's."""
    torque, is_on_the_coupling = typed.value(BRAKE_TORQUE), BRAKE in typed.texts
    if not torque or is_on_the_coupling or typed.headings[BRAKE_TORQUE] == BRAKE_TORQUE:
        return
    if ratio := typed.value("drive_speed_ratio"):
        typed.texts[BRAKE_TORQUE] = rounded(torque * ratio)
        typed.assumed.append(_("the brake is on the motor, and the gearbox multiplies its torque"))
    elif (speed := typed.value("speed_rpm")) and speed < SLOWEST_MOTOR_RPM:
        typed.doubt(Topic.BRAKE, typed.cited(BRAKE_TORQUE))
        del typed.texts[BRAKE_TORQUE]


def _spacer(typed: TypedRow) -> None:
    if (text := typed.texts.pop(SPACER, None)) is None:
        return
    answer = wording.yes_or_no(text.partition(" ")[0]) if len(text.split()) < 3 else None
    typed.put("spacer", "no" if answer is False else "yes", SPACER)
    if answer is None and any(map(str.isdigit, text)):
        typed.texts[SPACER] = text
        if "shaft_gap_mm" not in typed.texts:
            typed.put("shaft_gap_mm", text, SPACER)
        elif typed.value(SPACER) != typed.value("shaft_gap_mm"):
            typed.doubt(Topic.CONTRADICTION, typed.cited("shaft_gap_mm", SPACER))
        del typed.texts[SPACER]
    elif answer is None and wording.wants_a_spacer(text) is None:
        typed.texts["spacer"] = text  # the page refuses it


READERS = {STARTER: _starter, MOUNTING: _mounting, EX_ZONE: _explosive_area, BRAKE: _brake}


def read_installation(typed: TypedRow, cells: Iterable[Said]) -> None:
    for said in cells:
        if read := READERS.get(said.name):
            read(typed, said)
    _spacer(typed)
